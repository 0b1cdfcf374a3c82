package input

import (
	"fmt"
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
	r := jsonReader{jsonScanner: scanner, doc: d}
	if d.format.Nested {
		return r.object(d.slots, func() string { return "the instance" }, "format", "problem")
	}
	d.reserve(min(strings.Count(d.source.text, "{"), MaxJobs))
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
		key, at, err := r.key(keys)
		if err != nil {
			return err
		}
		switch keys = append(keys, key); key {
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

// key consumes a key, which must not be among those seen in its object.
func (s *jsonScanner) key(seen []string) (string, place, error) {
	at := s.place()
	key := s.string()
	if slices.Contains(seen, key) {
		return "", at, s.source.errorf(at, "the field %s appears twice", quote(key))
	}
	return key, at, nil
}

func (r *jsonReader) jobs() error {
	if r.peek() != '[' {
		return r.errorf("jobs: expected a list, found %s", r.describe())
	}
	name := func() string { return fmt.Sprint("job ", len(r.doc.jobPlaces)+1) }
	for r.token(); r.more(); {
		start := r.place()
		if r.peek() != '{' {
			return r.errorf("jobs: expected an object for each job, found %s", r.describe())
		}
		if err := r.object(r.doc.jobs, name); err != nil {
			return err
		}
		r.doc.jobPlaces = append(r.doc.jobPlaces, start)
	}
	return nil
}

// object reads one record, which a message calls by its name. It passes over the
// keys that were checked by looking ahead.
func (r *jsonReader) object(all slots, name func() string, checked ...string) error {
	const usual = 8
	start, keys := r.place(), make([]string, 0, usual)
	for r.token(); r.more(); {
		key, at, err := r.key(keys)
		if err != nil {
			return err
		}
		if keys = append(keys, key); slices.Contains(checked, key) {
			r.skip()
		} else if err := r.member(key, at, all, checked...); err != nil {
			return err
		}
	}
	for _, s := range all {
		if !s.Optional && !slices.Contains(keys, s.Name) {
			return r.source.errorf(start, "%s has no %q", name(), s.Name)
		}
	}
	all.endRecord()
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
	switch {
	case r.atNull() && (s.Optional || s.List):
		r.skip()
		return nil
	case s.Keyed:
		return r.keyed(s)
	case !s.List, s.Lone && r.peek() != '[':
		return r.entry(s)
	}
	return r.list(s)
}

func (r *jsonReader) list(s *slot) error {
	if r.peek() != '[' {
		return r.errorf("%s: expected a list, found %s", s.Name, r.describe())
	}
	for r.token(); r.more(); {
		if s.Most > 0 && len(s.entries) == s.Most {
			return r.errorf("more than %d entries in %q, which is the limit", s.Most, s.Name)
		}
		if err := r.entry(s); err != nil {
			return err
		}
	}
	if len(s.inner) > 0 && len(s.open()) == 0 {
		s.empty = append(s.empty, len(s.ends))
	}
	return nil
}

func (r *jsonReader) keyed(s *slot) error {
	if r.peek() != '{' {
		return r.errorf(`%s: expected an object such as {"name": 1}, found %s`, s.Name, r.describe())
	}
	seen := map[string]bool{}
	for r.token(); r.more(); {
		at, key := r.place(), r.string()
		if seen[key] {
			return r.source.errorf(at, "%s: %s appears twice", s.Name, quote(key))
		}
		seen[key] = true
		if err := r.entry(s); err != nil {
			return err
		}
		s.labels = append(s.labels, s.canonical(key))
	}
	return nil
}

func (r *jsonReader) entry(s *slot) error {
	at := r.place()
	var value decimal
	var err error
	switch {
	case s.Kind == Label:
		text, err := r.label(s.Name)
		s.addLabel(s.canonical(text), at)
		return err
	case s.Kind == Object:
		err = r.innerObject(s)
	case s.Matrix:
		err = r.row(s)
	case s.Kind == Flag:
		value.digits, err = r.flag(s.Name)
	case s.Unlimited && r.atNull():
		r.skip()
		value.unlimited = true
	default:
		value, err = r.number(s.Field)
	}
	s.add(value, at)
	return err
}

func (r *jsonReader) innerObject(s *slot) error {
	if r.peek() != '{' {
		return r.errorf("%s: expected an object, found %s", s.Name, r.describe())
	}
	return r.object(s.inner, func() string {
		if s.List {
			return fmt.Sprint(singular(s.Name), " ", len(s.open())+1)
		}
		return quote(s.Name)
	})
}

func (r *jsonReader) row(s *slot) error {
	start, numbers := r.place(), &s.inner[0]
	if r.peek() != '[' {
		return r.errorf("%s: expected a list of lists, such as [[0, 8], [24, 32]], found %s in it", s.Name, r.describe())
	}
	if err := r.list(numbers); err != nil {
		return err
	}
	if width := len(numbers.open()); s.Width > 0 && width != s.Width {
		return r.source.errorf(start, "%s: expected %d numbers in each entry, found %d", s.Name, s.Width, width)
	}
	s.inner.endRecord()
	return nil
}
