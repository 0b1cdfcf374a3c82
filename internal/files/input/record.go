package input

import "slices"

// Record is one job of a [Document], its settings, or an object within them. Its
// methods take the name of a field that the format declares, and give the zero
// value for an optional field that the file leaves out.
type Record struct {
	slots slots
	index int
}

// Jobs makes one value of each job of a document.
func Jobs[J any](d *Document, build func(Record) J) []J {
	jobs := make([]J, len(d.jobPlaces))
	for j := range jobs {
		jobs[j] = build(Record{d.jobs, j})
	}
	return jobs
}

// Objects makes one value of each object that a field holds. It returns nil only
// if the file leaves the field out.
func Objects[T any](r Record, field string, build func(Record) T) []T {
	s := r.slots.named(field)
	count := len(s.of(r.index))
	if _, isEmpty := slices.BinarySearch(s.empty, r.index); count == 0 && !isEmpty {
		return nil
	}
	objects := make([]T, count)
	for i := range objects {
		objects[i] = build(Record{s.inner, s.start(r.index) + i})
	}
	return objects
}

// Name returns a job's name.
func (r Record) Name() string { return r.Label(nameField.Name) }

// Int returns a number, scaled.
func (r Record) Int(field string) int {
	if entries := r.entries(field); len(entries) > 0 {
		return entries[0].digits
	}
	return 0
}

// Optional returns a number, scaled, or nil if the file leaves it out.
func (r Record) Optional(field string) *int {
	if len(r.entries(field)) == 0 {
		return nil
	}
	return new(r.Int(field))
}

// Flag tells whether a field is true.
func (r Record) Flag(field string) bool { return r.Int(field) != 0 }

// Ints returns a list of numbers, scaled.
func (r Record) Ints(field string) []int {
	entries := r.entries(field)
	if len(entries) == 0 {
		return nil
	}
	values := make([]int, len(entries))
	for i, e := range entries {
		values[i] = e.digits
	}
	return values
}

// Matrix returns rows of numbers, scaled.
func (r Record) Matrix(field string) [][]int {
	return Objects(r, field, func(row Record) []int { return row.Ints(field) })
}

// Keyed returns numbers by their names, scaled.
func (r Record) Keyed(field string) map[string]int {
	keys := r.Labels(field)
	if keys == nil {
		return nil
	}
	values := make(map[string]int, len(keys))
	for i, e := range r.entries(field) {
		values[keys[i]] = e.digits
	}
	return values
}

// Limits returns a list of numbers, scaled, with nil for no limit.
func (r Record) Limits(field string) []*int {
	values := r.Ints(field)
	if values == nil {
		return nil
	}
	limits := make([]*int, len(values))
	for i, e := range r.entries(field) {
		if !e.unlimited {
			limits[i] = &values[i]
		}
	}
	return limits
}

// Label returns a text.
func (r Record) Label(field string) string {
	if labels := r.Labels(field); len(labels) > 0 {
		return labels[0]
	}
	return ""
}

// Labels returns a list of texts.
func (r Record) Labels(field string) []string {
	s := r.slots.named(field)
	start, end := s.start(r.index), int(s.ends[r.index])
	if start == end {
		return nil
	}
	return s.labels[start:end:end]
}

func (r Record) entries(field string) []entry {
	return r.slots.named(field).of(r.index)
}
