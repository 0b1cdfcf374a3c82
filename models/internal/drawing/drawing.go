// Package drawing has what the charts of the ready-made problems share.
package drawing

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// Sheet is a chart in the making, of a checked schedule.
type Sheet struct {
	*gantt.Chart
	// Rows holds the rows of each job.
	Rows      [][]models.Row
	Objective int

	units    models.Units
	machines map[int][]gantt.Bar
}

// New checks an instance with count jobs and its schedule, and starts a chart along time.
func New(in driver.Instance, schedule models.Schedule, units models.Units, count int, name func(job int) string) (*Sheet, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	objective, err := in.Check(schedule)
	if err != nil {
		return nil, fmt.Errorf("the schedule is invalid: %w", err)
	}
	var checked audit.Report
	chart := &gantt.Chart{Axis: Measure("time", units.Time), Decimals: units.Time.Decimals, Unit: units.Time.Name, Start: units.Start, GroupNoun: "job"}
	if chart.Unit == "min" || chart.Unit == "s" {
		chart.Axis = "time" // each tick has its own unit
	}
	return &Sheet{
		Chart:     chart,
		Rows:      checked.RowsByJob(schedule, count, name),
		Objective: objective, units: units, machines: map[int][]gantt.Bar{},
	}, nil
}

// Measure names a quantity, with its unit if that is known.
func Measure(name string, unit models.Unit) string {
	if unit.Name == "" {
		return name
	}
	return name + " (" + unit.Name + ")"
}

// Time words a duration, as in "waits 4.5 h".
func (s *Sheet) Time(what string, value int) string { return what + " " + s.Span(value) }

// Work words how long a task is worked on. It never counts in days, which might be taken for working days.
func (s *Sheet) Work(value int) string {
	if minutes := float64(value) / math.Pow10(s.Decimals); s.Unit == "min" && minutes >= 24*60 {
		return fmt.Sprintf("duration %g h", math.Round(minutes/60*100)/100)
	}
	return s.Time("duration", value)
}

// Date words a point in time, as in "due Mon 4 Jan 2027 14:00".
func (s *Sheet) Date(what string, value int) string { return what + " " + s.Moment(value) }

// Size words a size or a capacity.
func (s *Sheet) Size(what string, value int) string { return what + " " + s.units.Size.Format(value) }

// Add puts a bar on the machine of a row, in the colour of its job.
// A wait or a tail of no length is left out.
func (s *Sheet) Add(row models.Row, kind gantt.Kind, start, end int, details ...string) {
	if start < end || kind == gantt.Work {
		s.machines[row.Machine] = append(s.machines[row.Machine], gantt.Bar{Label: row.Job, Start: start, End: end, Kind: kind, Details: details})
	}
}

// AddMachines makes a lane of each machine that has a bar. The names are optional.
func (s *Sheet) AddMachines(names ...string) {
	for _, machine := range slices.Sorted(maps.Keys(s.machines)) {
		name := fmt.Sprint("machine ", machine)
		if machine <= len(names) {
			name = cmp.Or(names[machine-1], name)
		}
		s.Lanes = append(s.Lanes, gantt.Lane{Name: name, Bars: s.machines[machine]})
	}
}

// AddRoute draws the operations of a shop's job, given in order, and the waits between them.
// The lags may be empty, and a nil maximal lag is no limit.
func (s *Sheet) AddRoute(route []models.Row, minLags []int, maxLags []*int) {
	if s.Legend == nil {
		s.Legend = map[gantt.Kind]string{gantt.Work: "operation", gantt.Wait: "waits for the machine"}
	}
	for i, row := range route {
		s.Add(row, gantt.Work, row.Start, row.End, fmt.Sprintf("step %d of %d", i+1, len(route)), s.Time("duration", row.End-row.Start))
		if i+1 == len(route) {
			break
		}
		next, ready := route[i+1], row.End
		details := []string{s.Time("waits", next.Start-row.End)}
		if len(minLags) > 0 && minLags[i] > 0 {
			s.Legend[gantt.Tail] = "minimal lag"
			ready += minLags[i]
			details = append(details, s.Time("at least", minLags[i]))
		}
		if len(maxLags) > 0 && maxLags[i] != nil {
			details = append(details, s.Time("at most", *maxLags[i]))
		}
		s.Add(row, gantt.Tail, row.End, ready, details...)
		s.Add(next, gantt.Wait, ready, next.Start, details...)
	}
}
