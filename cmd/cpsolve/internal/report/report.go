// Package report writes results, progress and instances for people and for
// programs, always in the units of the user's file. Start with [Entry].
package report

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// Objective describes what a problem minimises.
type Objective struct {
	Name string
	// Then has the later levels, if there are several in order of priority.
	Then []Objective
	// Unitless is set if it counts late jobs or costs, and so has no unit of time.
	Unitless bool
	// Timeless is set if the objective is a count, and schedules have no times.
	Timeless bool
}

// Unit returns the scale of the objective and its bounds.
func (o Objective) Unit(units models.Units) models.Unit {
	if o.Timeless {
		return models.Unit{}
	}
	if o.Unitless {
		return models.Unit{Decimals: units.Time.Decimals}
	}
	return units.Time
}

// Entry is the outcome for one instance.
type Entry struct {
	models.Result
	File string
	// Instance is set if the file holds several.
	Instance string
	Measure  Objective
	Units    models.Units
	Details
	// Conflict has the rules that make the instance infeasible, if they were sought.
	Conflict search.Conflict
	// Interrupted is set if a signal ended the run.
	Interrupted bool
	// Err is set if the instance could not be read or solved.
	Err error
}

// Details are what an instance adds to the rows of its schedule. Each may be empty.
type Details struct {
	MachineNames []string
	Due          map[string]int // by job
	Overview     *Overview      // of a planner's sheet, or of any plan with dates
}

// machineName is empty for a machine that has only a number.
func (d Details) machineName(row models.Row) string {
	if row.Machine < 1 || row.Machine > len(d.MachineNames) {
		return row.MachineName
	}
	return d.MachineNames[row.Machine-1]
}

func (e Entry) hasMachineNames() bool {
	return len(e.MachineNames) > 0 || e.has(func(r models.Row) bool { return r.MachineName != "" })
}

func (e Entry) has(test func(models.Row) bool) bool { return slices.ContainsFunc(e.Schedule, test) }

func (e Entry) isDated() bool { return !e.Units.Start.IsZero() }

// date writes a time as --plan-start takes it, with seconds only if it has any.
func (e Entry) date(time int) string {
	if !e.isDated() {
		return ""
	}
	return strings.TrimSuffix(e.Units.Date(time).Format("2006-01-02T15:04:05"), ":00")
}

func (e Entry) due(row models.Row) string { return e.Units.Time.Format(e.Due[row.Job]) }

func (e Entry) lateness(row models.Row) string { return e.Units.Time.Format(row.End - e.Due[row.Job]) }

// Title names the entry's instance.
func (e Entry) Title() string {
	if e.Instance == "" {
		return e.File
	}
	return e.File + "#" + e.Instance
}

// value writes an objective or a bound, or the given text if there is none.
func (e Entry) value(value *int, none string) string {
	if value == nil {
		return none
	}
	return e.Measure.Unit(e.Units).Format(*value)
}

// gap is relative to whichever value is nearer to zero, as in [models.Options].
// It is rounded up, so that only a proof shows as 0%. Where the two values lie
// around zero no percentage makes sense, and the gap is their difference.
func (e Entry) gap(none string) string {
	if e.Objective == nil || e.Bound == nil {
		return none
	}
	upper, lower := *e.Objective, *e.Bound
	switch {
	case upper == lower:
		return "0%"
	case lower <= 0 && 0 <= upper:
		return e.value(new(upper-lower), none)
	}
	percent := 100 * float64(upper-lower) / min(math.Abs(float64(upper)), math.Abs(float64(lower)))
	hundredths := max(math.Ceil(100*percent-1e-9), 1)
	return strconv.FormatFloat(hundredths/100, 'f', -1, 64) + "%"
}

func (e Entry) seconds() string { return strconv.FormatFloat(e.Seconds, 'f', 3, 64) }

// field is a column of a schedule.
type field struct {
	name  string
	value func(models.Row) string
}

// names returns the columns that say what a row is for, as spell writes them.
func (e Entry) names(spell func(string) string) []field {
	job := field{"job", func(r models.Row) string { return spell(r.Job) }}
	task := field{"task", func(r models.Row) string { return spell(r.Task) }}
	switch {
	case !e.has(func(r models.Row) bool { return r.Task != "" }):
		return []field{job}
	case !e.has(func(r models.Row) bool { return r.Job != "" }):
		return []field{task}
	}
	return []field{job, task}
}

// fields returns the columns of numbers that the entry's schedule has.
func (e Entry) fields() []field {
	var fields []field
	optional := func(name string, unit models.Unit, value func(models.Row) int) {
		if e.has(func(r models.Row) bool { return value(r) > 0 }) {
			fields = append(fields, field{name, func(r models.Row) string {
				if value(r) == 0 {
					return ""
				}
				return unit.Format(value(r))
			}})
		}
	}
	optional("machine", models.Unit{}, func(r models.Row) int { return r.Machine })
	optional("mode", models.Unit{}, func(r models.Row) int { return r.Mode })
	optional("batch", models.Unit{}, func(r models.Row) int { return r.Batch })
	optional("setup", e.Units.Time, func(r models.Row) int { return r.Setup })
	if !e.Measure.Timeless {
		fields = append(fields,
			field{"start", func(r models.Row) string { return e.Units.Time.Format(r.Start) }},
			field{"end", func(r models.Row) string { return e.Units.Time.Format(r.End) }})
	}
	if len(e.Due) > 0 {
		fields = append(fields, field{"due", e.due}, field{"lateness", e.lateness})
	}
	return fields
}

// Printable replaces control characters, with which a name in a file could
// break a table's lines or command the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
