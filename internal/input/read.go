package input

import (
	"errors"
	"fmt"
	"io"

	"github.com/cpsolve/cpsolve/models"
)

// Validator is an instance that can check its own fields.
type Validator interface{ Validate() error }

// Read reads one instance of a format's problem, and validates it. If r is a
// [*Source], its text is used as it stands. A fault in the file is returned as
// a [*models.InputError].
func Read[I Validator](r io.Reader, options models.ReadOptions, format *Format, build func(*Document) I) (I, models.Units, error) {
	var none I
	doc, err := readDocument(r, options, format)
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

// ReadNested is [Read] for a nested format. Its texts fill no document, but are parsed straight
// into an instance, which build then gets to finish. Otherwise build gets the zero value.
func ReadNested[I Validator](r io.Reader, options models.ReadOptions, format *Format, parse func(*Text) I, build func(*Document, I) I) (I, models.Units, error) {
	var parsed I
	own := *format
	own.Parse = func(t *Text) { parsed = parse(t) }
	return Read(r, options, &own, func(d *Document) I { return build(d, parsed) })
}

func readDocument(r io.Reader, options models.ReadOptions, format *Format) (*Document, error) {
	source, err := Load(r, options.File)
	if err != nil {
		return nil, err
	}
	source, err = source.only(options.Instance)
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
