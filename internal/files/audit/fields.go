package audit

import (
	"fmt"
	"strconv"

	"github.com/cpsolve/cpsolve/models"
)

// Limit is the largest number in an instance, and the largest total of any amount.
// It keeps every sum exact, in an int and in a JSON reader's float alike.
const Limit = 1_000_000_000_000_000

// JobName returns what schedules call the job at an index: its name, or else its position.
func JobName(name string, index int) string {
	if name == "" {
		return strconv.Itoa(index + 1)
	}
	return name
}

// Fields finds the first bad value of an instance. Check the instance's own fields first,
// then call Job before those of each job. The zero value is ready.
type Fields struct {
	err    error
	job    int
	names  map[string]int
	totals map[string]int
}

// Err returns the first fault as a [*models.FieldError], or nil.
func (f *Fields) Err() error { return f.err }

// Fail records a fault in a field of the current job.
func (f *Fields) Fail(field, format string, args ...any) {
	if f.err == nil {
		f.err = &models.FieldError{Job: f.job, Field: field, Reason: fmt.Sprintf(format, args...)}
	}
}

// Job turns to the job at an index, whose name no earlier job may have.
func (f *Fields) Job(index int, name string) {
	if f.names == nil {
		f.names = map[string]int{}
	}
	f.job = index + 1
	name = JobName(name, index)
	if other, taken := f.names[name]; taken {
		f.Fail("name", "name %q is already that of job %d", name, other)
	}
	f.names[name] = f.job
}

// Signed checks a number that may be negative, such as a due date.
func (f *Fields) Signed(field string, value int) {
	if value > Limit || value < -Limit {
		f.Fail(field, "%s %d is too large; the limit is 10^15", field, value)
	}
}

// AtLeast checks a number with a least value, such as a capacity or a release date.
func (f *Fields) AtLeast(field string, value, least int) {
	switch {
	case value < least && least == 0:
		f.Fail(field, "%s %d is negative", field, value)
	case value < least:
		f.Fail(field, "%s %d must be at least %d", field, value, least)
	}
	f.Signed(field, value)
}

// Amount checks a number that methods add up over the jobs, such as a duration.
func (f *Fields) Amount(field string, value int) {
	f.AtLeast(field, value, 0)
	if f.totals == nil {
		f.totals = map[string]int{}
	}
	f.totals[field] += value
	if f.totals[field] > Limit {
		f.Fail(field, "%s %d takes the total past the limit of 10^15; use a coarser unit", field, value)
	}
}
