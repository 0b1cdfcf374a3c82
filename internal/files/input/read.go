package input

import (
	"errors"
	"fmt"
	"io"

	"github.com/cpsolve/cpsolve/models"
)

// Reader reads the instances of one problem, and validates them. A fault in a file is
// a [*models.InputError].
type Reader[I models.Instance] func(*Source, models.ReadOptions) (I, models.Units, error)

// Read reads one instance.
func (read Reader[I]) Read(r io.Reader, options models.ReadOptions) (I, models.Units, error) {
	source, err := Load(r, options.File)
	if err != nil {
		var none I
		return none, models.Units{}, err
	}
	return read(source, options)
}

// Register makes a problem known to [Source.Problem] and [Source.ReadAs], and returns its reader.
// Call it while the problem's package initialises.
func Register[I models.Instance](build func(*Document) I, format Format) Reader[I] {
	return register(&format, func(s *Source, options models.ReadOptions) (I, models.Units, error) {
		return readInstance(s, options, &format, build)
	})
}

// RegisterNested is [Register] for a nested format. Its texts fill no document, but are parsed
// straight into an instance, which build then gets to finish. Otherwise build gets the zero value.
func RegisterNested[I models.Instance](parse func(*Text) I, build func(*Document, I) I, format Format) Reader[I] {
	return register(&format, func(s *Source, options models.ReadOptions) (I, models.Units, error) {
		var parsed I
		own := format
		own.Parse = func(t *Text) { parsed = parse(t) }
		return readInstance(s, options, &own, func(d *Document) I { return build(d, parsed) })
	})
}

func register[I models.Instance](format *Format, read Reader[I]) Reader[I] {
	format.read = func(s *Source, options models.ReadOptions) (models.Instance, models.Units, error) {
		return read(s, options)
	}
	format.enlist()
	return read
}

// ReadAs reads an instance of a registered problem.
func (s *Source) ReadAs(problem string, options models.ReadOptions) (models.Instance, models.Units, error) {
	for _, format := range formats {
		if format.Problem == problem {
			return format.read(s, options)
		}
	}
	return nil, models.Units{}, s.errorf(place{}, "there is no problem %s", quote(problem))
}

func readInstance[I models.Instance](source *Source, options models.ReadOptions, format *Format, build func(*Document) I) (I, models.Units, error) {
	var none I
	doc, err := readDocument(source, options, format)
	if err != nil {
		return none, models.Units{}, err
	}
	instance := build(doc)
	if doc.fault != nil {
		return none, models.Units{}, doc.fault
	}
	if err := instance.Validate(); err != nil {
		return none, models.Units{}, doc.locate(err)
	}
	return instance, *doc.units, nil
}

func readDocument(source *Source, options models.ReadOptions, format *Format) (*Document, error) {
	source, err := source.only(options.Instance)
	if err != nil {
		return nil, err
	}
	if format.Sheet != nil && source.layout == tableLayout {
		format = format.Sheet
	}
	doc := newDocument(source, format, options)
	doc.noticeSource()
	for _, step := range []func() error{doc.readSheetOptions, doc.parse, doc.override, doc.checkSettings, doc.convertTimes, doc.scale, doc.checkRanges} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	doc.noticeLookalikes()
	return doc, nil
}

// Options returns those that the document is read with.
func (d *Document) Options() models.ReadOptions { return d.options }

func (d *Document) noticeSource() {
	for _, notice := range d.source.Notices {
		d.notice(place{}, "%s", notice)
	}
}

func (d *Document) parse() error {
	switch d.source.layout {
	case jsonLayout:
		return d.parseJSON()
	case tableLayout:
		return d.parseTables()
	default:
		return d.parseText()
	}
}

// locate traces a fault that Validate found back to its place in the file.
func (d *Document) locate(err error) error {
	var at place
	var fault *models.FieldError
	if errors.As(err, &fault) {
		at = d.placeOf(fault.Job-1, fault.Field)
		err = d.nameJob(fault)
	}
	if note := scaleNote(*d.units); note != "" {
		err = fmt.Errorf("%w (%s)", err, note)
	}
	return d.source.fault(at, err)
}

// namedFault is a fault of a job that has a name.
type namedFault struct {
	*models.FieldError
	name string
}

func (f namedFault) Error() string { return fmt.Sprintf("job %s: %s", quote(f.name), f.Reason) }

func (f namedFault) Unwrap() error { return f.FieldError }

// nameJob makes a fault call its job what the file calls it.
func (d *Document) nameJob(fault *models.FieldError) error {
	if fault.Job > 0 {
		if name := (Record{d.jobs, fault.Job - 1}).Name(); name != "" {
			return namedFault{fault, name}
		}
	}
	return fault
}
