package models

import (
	"fmt"
	"io"
)

// FormatVersion is the version of the JSON in which instances and results are
// saved. A file without a "format" field has version 1.
const FormatVersion = 1

// ReadOptions adjusts how a problem's Read function takes a file. The zero
// value suits a file that holds one complete instance.
type ReadOptions struct {
	// File names the input in messages. Its extension, if any, hints at the format.
	File string

	// Capacity, Machines, MinLag and MaxLag supply or override the file's
	// values. They are text so that decimals stay exact. Capacity takes a list
	// ("4 6") where there are several resources, and MaxLag takes "none".
	// Setting one that the problem does not have is an error.
	Capacity, Machines, MinLag, MaxLag string

	// Instance picks, by name or by position from 1, one instance of a file
	// that holds several.
	Instance string
	// DecimalMark, '.' or ',', settles what 1.234 and 1,234 mean in a table.
	// If it is zero and the table does not tell, such a number is an error.
	DecimalMark rune
	// Ignore names table columns or JSON fields to skip.
	Ignore []string
	// Columns says which field a table's header means, as in {"Dauer": "duration"}.
	Columns map[string]string
	// Notice, if not nil, hears of what was skipped or assumed.
	Notice func(message string)

	// The rest is for the general problem, which reads a planner's sheets.

	// PlanStart, as in "2027-01-04T06:00", is the date of time 0, and makes all times minutes.
	PlanStart string
	// Shifts, as in "Mon-Fri 06:00-14:00", hold for the resources without their own.
	Shifts string
	// DateOrder, "dmy" or "mdy", settles what 03/04/2027 means.
	DateOrder string
	// Objective replaces the file's, as in "tardy_jobs,setup_time+makespan".
	Objective string
	// Resources, Setups and Orders, unless they are nil, are tables that go with the sheet.
	Resources, Setups, Orders io.Reader
}

// InputError says where a file is wrong and why.
type InputError struct {
	// File is the file's name.
	File string
	// Line counts from 1. It is 0 when the fault lies in no one line.
	Line int
	// Cell is set for workbooks only, as in "Jobs!C14".
	Cell string
	// Err is the cause. It may be a [*FieldError].
	Err error
}

// Error gives the place and the cause, as in "jobs.csv:14: size 12 exceeds the capacity 10".
func (e *InputError) Error() string {
	switch {
	case e.Cell != "":
		return fmt.Sprintf("%s:%s: %v", e.File, e.Cell, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	}
	return fmt.Sprintf("%s: %v", e.File, e.Err)
}

// Unwrap returns the cause.
func (e *InputError) Unwrap() error { return e.Err }
