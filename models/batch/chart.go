package batch

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows how the jobs fill each batch, and how late
// each batch is.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	oven := gantt.Lane{Name: "oven", Note: sheet.Size("capacity", in.Capacity), High: max(in.Capacity, 1)}
	lateness := gantt.Lane{Name: "lateness", Note: sheet.Time("up to", sheet.Objective)}
	sheet.LaneNoun, sheet.Due = "batch", map[string]int{}
	for _, r := range in.sequence(in.planOf(schedule)) {
		row := sheet.Rows[r.jobs[0]][0]
		name, late := fmt.Sprint("batch ", row.Batch), row.End-r.due
		jobs := in.stackJobs(sheet, r.jobs, name)
		frame := gantt.Bar{
			Label: name, Group: name, Start: row.Start, End: row.End, Kind: gantt.Frame, High: oven.High,
			Details: []string{sheet.Size("holds", jobs[len(jobs)-1].High), sheet.Date("due", r.due), sheet.Time("lateness", late)},
		}
		oven.Bars = append(append(oven.Bars, frame), jobs...)

		column := frame
		column.Label, column.Kind, column.High = sheet.Span(late), gantt.Level, late
		if late > 0 {
			column.Kind = gantt.Alert
		}
		lateness.Bars = append(lateness.Bars, column)
		lateness.Low, lateness.High = min(lateness.Low, late), max(lateness.High, late, 1)
	}
	sheet.Lanes = []gantt.Lane{oven, lateness}
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "job, as tall as its size", gantt.Frame: "batch", gantt.Level: "batch on time", gantt.Alert: "late batch"}
	return sheet.Chart, nil
}

// stackJobs piles up the jobs of a batch, the longest at the bottom.
func (in *Instance) stackJobs(sheet *drawing.Sheet, jobs []int, batch string) []gantt.Bar {
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(in.Jobs[b].Duration, in.Jobs[a].Duration) })
	bars := make([]gantt.Bar, len(jobs))
	load := 0
	for i, j := range jobs {
		job, row := in.Jobs[j], sheet.Rows[j][0]
		bars[i] = gantt.Bar{
			Label: row.Job, Start: row.Start, End: row.End, Family: job.Family, Low: load, High: load + job.Size,
			Details: []string{batch, sheet.Size("size", job.Size), sheet.Time("duration", job.Duration)},
		}
		if done := row.Start + job.Duration; done < row.End {
			bars[i].Pauses = []gantt.Period{{From: done, To: row.End}}
		}
		sheet.Due[row.Job] = job.Due
		load += job.Size
	}
	return bars
}
