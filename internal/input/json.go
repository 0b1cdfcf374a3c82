package input

import (
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// jsonNotes are the only unknown fields that JSON may hold.
var jsonNotes = []string{"note", "notes", "comment", "comments", "remark", "remarks", "description", "title", "name"}

// jsonReader fills a document from JSON.
type jsonReader struct {
	*jsonScanner
	doc     *Document
	skipped []string // fields that have had their notice
}

func (d *Document) parseJSON() error {
	scanner, err := d.source.instanceJSON()
	if err != nil {
		return err
	}
	if err := scanner.checkProblem(d.format.Problem); err != nil {
		return err
	}
	d.reserve(min(strings.Count(d.source.text, "{"), MaxJobs))
	r := jsonReader{jsonScanner: scanner, doc: d}
	return r.instance()
}

// checkVersion looks ahead, since any other complaint about a newer file would mislead.
func (s *jsonScanner) checkVersion() error {
	if ahead := *s; ahead.find("format") {
		at := ahead.place()
		version, err := ahead.number(&Field{Name: "format", Kind: Count})
		switch {
		case err != nil:
			return err
		case version.digits > models.FormatVersion:
			return s.source.errorf(at, "the file has format %v, and this cpsolve reads up to format %d: use a newer release", version, models.FormatVersion)
		case version.digits < 1:
			return s.source.errorf(at, "there is no format %v", version)
		}
	}
	return nil
}

// checkProblem looks ahead for the same reason.
func (s *jsonScanner) checkProblem(problem string) error {
	if ahead := *s; ahead.find("problem") {
		at := ahead.place()
		named, err := ahead.label("problem")
		if err == nil && !strings.EqualFold(named, problem) {
			return s.source.errorf(at, "the file is for the problem %s, not %q", quote(named), problem)
		}
		return err
	}
	return nil
}

func (r *jsonReader) instance() error {
	top := r.place()
	var keys []string
	for r.token(); r.more(); {
		key, at, err := r.key(&keys)
		if err != nil {
			return err
		}
		switch key {
		case "format", "problem":
			r.skip()
		case "jobs":
			err = r.jobs()
		default:
			err = r.member(key, at, r.doc.slots, "problem", "jobs")
		}
		if err != nil {
			return err
		}
	}
	if !slices.Contains(keys, "jobs") {
		return r.source.errorf(top, `the field "jobs" is missing`)
	}
	r.doc.slots.endRecord()
	return nil
}

// key consumes a key, and adds it to those seen in its object.
func (s *jsonScanner) key(seen *[]string) (string, place, error) {
	at := s.place()
	key := s.string()
	if slices.Contains(*seen, key) {
		return "", at, s.source.errorf(at, "the field %s appears twice", quote(key))
	}
	*seen = append(*seen, key)
	return key, at, nil
}

func (r *jsonReader) jobs() error {
	if r.peek() != '[' {
		return r.errorf("jobs: expected a list, found %s", r.describe())
	}
	var keys []string
	for r.token(); r.more(); {
		keys = keys[:0]
		if err := r.job(&keys); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) job(keys *[]string) error {
	start := r.place()
	if r.peek() != '{' {
		return r.errorf("jobs: expected an object for each job, found %s", r.describe())
	}
	for r.token(); r.more(); {
		key, at, err := r.key(keys)
		if err != nil {
			return err
		}
		if err := r.member(key, at, r.doc.jobs); err != nil {
			return err
		}
	}
	for _, s := range r.doc.jobs {
		if !s.Optional && !slices.Contains(*keys, s.Name) {
			return r.source.errorf(start, "job %d has no %q", len(r.doc.jobPlaces)+1, s.Name)
		}
	}
	r.doc.endJob(start)
	return nil
}

// member reads the value of a key into its slot. The other keys are those
// that the caller handles.
func (r *jsonReader) member(key string, at place, all slots, others ...string) error {
	s := all.named(key)
	switch {
	case len(r.doc.options.Ignore) > 0 && (s == nil || s.Optional) && ignores(r.doc.options, key):
		r.skip()
		return nil
	case s != nil && !s.TableOnly:
		return r.field(s)
	case slices.Contains(jsonNotes, key):
		if !slices.Contains(r.skipped, key) {
			r.skipped = append(r.skipped, key)
			r.doc.notice(at, "skipped the field %q", key)
		}
		r.skip()
		return nil
	}
	known := slices.Clone(others)
	for _, s := range all {
		if !s.TableOnly {
			known = append(known, s.Name)
		}
	}
	return r.source.errorf(at, "unknown field %s: here the %s problem has only %s", quote(key), r.doc.format.Problem, strings.Join(known, ", "))
}

func (r *jsonReader) field(s *slot) error {
	if r.atNull() && (s.Optional || s.List) {
		r.skip()
		return nil
	}
	if !s.List {
		return r.entry(s)
	}
	if r.peek() != '[' {
		return r.errorf("%s: expected a list, found %s", s.Name, r.describe())
	}
	for r.token(); r.more(); {
		if err := r.entry(s); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) entry(s *slot) error {
	at := r.place()
	switch {
	case s.Kind == Label:
		text, err := r.label(s.Name)
		if err != nil {
			return err
		}
		s.addLabel(s.canonical(text), at)
	case s.Unlimited && r.atNull():
		r.skip()
		s.add(decimal{unlimited: true}, at)
	default:
		value, err := r.number(s.Field)
		if err != nil {
			return err
		}
		s.add(value, at)
	}
	return nil
}
