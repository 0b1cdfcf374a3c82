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
	oven := gantt.Lane{Name: sheet.Size("oven, capacity", in.Capacity), High: max(in.Capacity, 1)}
	var lateness gantt.Lane
	for _, r := range in.sequence(in.planOf(schedule)) {
		row := sheet.Rows[r.jobs[0]][0]
		name, late := fmt.Sprint("batch ", row.Batch), row.End-r.due
		jobs := in.stackJobs(sheet, r.jobs, name)
		frame := gantt.Bar{
			Label: name, Start: row.Start, End: row.End, Kind: gantt.Frame, High: oven.High,
			Details: []string{sheet.Size("holds", jobs[len(jobs)-1].High), sheet.Time("due", r.due), sheet.Time("lateness", late)},
		}
		oven.Bars = append(append(oven.Bars, frame), jobs...)

		column := frame
		column.Label, column.Group, column.Kind, column.High = units.Time.Format(late), name, gantt.Level, late
		if late > 0 {
			column.Kind = gantt.Alert
		}
		lateness.Bars = append(lateness.Bars, column)
		lateness.Low, lateness.High = min(lateness.Low, late), max(lateness.High, late, 1)
	}
	lateness.Name = sheet.Time("lateness, up to", sheet.Objective)
	sheet.Lanes = []gantt.Lane{oven, lateness}
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "job, as tall as its size", gantt.Frame: "batch", gantt.Level: "early", gantt.Alert: "late"}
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
			Label: row.Job, Start: row.Start, End: row.Start + job.Duration, Group: cmp.Or(job.Family, batch), Low: load, High: load + job.Size,
			Details: []string{batch, sheet.Size("size", job.Size), sheet.Time("due", job.Due), sheet.Time("lateness", row.End-job.Due)},
		}
		if job.Family != "" {
			bars[i].Details = append(bars[i].Details, "family "+job.Family)
		}
		load += job.Size
	}
	return bars
}
