package input

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Document holds what a file says, field by field. Its own record is that of
// the settings.
type Document struct {
	Record
	jobs      slots
	jobPlaces []place

	source  *Source
	format  *Format
	options models.ReadOptions
	units   *models.Units

	// A sheet and the tables that come with it each fill a document, and all share these.
	*shared
}

// shared is what the documents of one instance have in common.
type shared struct {
	tables []*table // the sheet comes first
	calendar
	knownRoutes []Route
	fault       error // the first that building the instance has met
}

// slot holds one field of every record. A record has no entry in it, one, or
// for a list any number.
type slot struct {
	*Field
	entries []entry
	labels  []string // parallel to entries, for the kind Label and for the keys of a Keyed field
	ends    []int32  // record r has the entries before ends[r], from ends[r-1]
	inner   slots    // has a record for each entry that is an object or a row
	empty   []int    // the records, in order, that give an empty list of those
}

type slots []slot

// entry is a value and its place. Once the document is scaled, digits is the value.
type entry struct {
	decimal
	at place
}

func newDocument(source *Source, format *Format, options models.ReadOptions) *Document {
	return &Document{
		Record:  Record{slots: newSlots(format.Settings)},
		jobs:    newSlots(format.Job),
		source:  source,
		format:  format,
		options: options,
		units:   &models.Units{},
		shared:  &shared{},
	}
}

func newSlots(fields []Field) slots {
	all := make(slots, len(fields))
	for i := range fields {
		field := &fields[i]
		all[i] = slot{Field: field, inner: newSlots(field.Fields)}
		switch {
		case field.Matrix:
			all[i].inner = newSlots([]Field{{Name: field.Name, Kind: field.Kind, List: true}})
		case field.Kind == Needs:
			all[i].inner = newSlots(needFields)
		}
	}
	return all
}

// named returns nil if there is no such field.
func (all slots) named(name string) *slot {
	for i := range all {
		if all[i].Name == name {
			return &all[i]
		}
	}
	return nil
}

// endRecord closes the record that entries were being added to.
func (all slots) endRecord() {
	for i := range all {
		all[i].ends = append(all[i].ends, int32(len(all[i].entries)))
	}
}

func (s *slot) add(value decimal, at place) {
	if s.entries == nil {
		s.entries = make([]entry, 0, cap(s.ends)) // Room for the jobs that were reserved.
	}
	s.entries = append(s.entries, entry{value, at})
}

func (s *slot) addLabel(label string, at place) {
	s.add(decimal{}, at)
	if s.labels == nil {
		s.labels = make([]string, 0, cap(s.ends))
	}
	s.labels = append(s.labels, label)
}

// start returns the index of a record's first entry.
func (s *slot) start(record int) int {
	if record == 0 {
		return 0
	}
	return int(s.ends[record-1])
}

// of returns the entries of a closed record.
func (s *slot) of(record int) []entry {
	return s.entries[s.start(record):s.ends[record]]
}

// open returns the entries of the record that is not closed yet.
func (s *slot) open() []entry {
	return s.entries[s.start(len(s.ends)):]
}

// reserve makes room for a known number of jobs.
func (d *Document) reserve(jobs int) {
	d.jobPlaces = slices.Grow(d.jobPlaces, jobs)
	for i := range d.jobs {
		d.jobs[i].ends = slices.Grow(d.jobs[i].ends, jobs)
	}
}

// endJob closes the job that began at a place.
func (d *Document) endJob(at place) {
	d.jobs.endRecord()
	d.jobPlaces = append(d.jobPlaces, at)
}

// placeOf finds a field of a job, counted from 0, or else of the settings.
func (d *Document) placeOf(job int, field string) place {
	if job < 0 || job >= len(d.jobPlaces) {
		return d.follow(strings.Split(field, "/"), place{})
	}
	if s := d.jobs.named(field); s != nil && len(s.of(job)) > 0 && s.of(job)[0].at.line > 0 {
		return s.of(job)[0].at
	}
	return d.jobPlaces[job]
}

// follow finds a path such as tasks/3/modes/0/duration, or as much of it as the file has.
func (r Record) follow(path []string, reached place) place {
	if len(path) == 0 {
		return reached
	}
	s, position := r.slots.named(path[0]), 0
	if path = path[1:]; s != nil && s.List && len(path) > 0 {
		position, _ = strconv.Atoi(path[0])
		path = path[1:]
	}
	if s == nil || position >= len(s.of(r.index)) {
		return reached
	}
	index := s.start(r.index) + position
	return Record{s.inner, index}.follow(path, s.entries[index].at)
}

// allSlots yields the settings and then the jobs' fields, each with those within it, and then
// the fields of any further tables. With each comes the document that it belongs to.
func (d *Document) allSlots() iter.Seq2[*Document, *slot] {
	return func(yield func(*Document, *slot) bool) {
		walk := func(d *Document) bool {
			own := func(s *slot) bool { return yield(d, s) }
			return d.slots.walk(own) && d.jobs.walk(own)
		}
		_ = walk(d) && every(d.tables, func(t *table) bool { return t.doc == d || walk(t.doc) })
	}
}

func (all slots) walk(yield func(*slot) bool) bool {
	for i := range all {
		if !yield(&all[i]) || !all[i].inner.walk(yield) {
			return false
		}
	}
	return true
}

// NoticeAt tells the user something about the field at a path, such as tasks/3/min_lag.
func (d *Document) NoticeAt(path, format string, args ...any) {
	d.notice(d.placeOf(-1, path), format, args...)
}

func (d *Document) notice(at place, format string, args ...any) {
	if d.options.Notice != nil && d.fault == nil {
		d.options.Notice(d.source.errorf(at, format, args...).Error())
	}
}
