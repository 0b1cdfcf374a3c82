package rcpsp

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows the jobs, and the use of each resource.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	jobs := gantt.Lane{Name: "jobs"}
	for j, job := range in.Jobs {
		row := sheet.Rows[j][0]
		bar := gantt.Bar{Label: row.Job, Start: row.Start, End: row.End}
		for k, demand := range job.Demands {
			if demand > 0 {
				bar.Details = append(bar.Details, sheet.Size(fmt.Sprintf("resource %d:", k+1), demand))
			}
		}
		jobs.Bars = append(jobs.Bars, bar)
	}
	sheet.Lanes = []gantt.Lane{jobs}
	for k := range in.Capacities {
		sheet.Lanes = append(sheet.Lanes, in.usageLane(sheet, k, units.Size))
	}
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "job", gantt.Level: "in use", gantt.Alert: "at capacity"}
	return sheet.Chart, nil
}

func (in *Instance) usageLane(sheet *drawing.Sheet, resource int, unit models.Unit) gantt.Lane {
	changes := map[int]int{}
	for j, job := range in.Jobs {
		changes[sheet.Rows[j][0].Start] += job.Demands[resource]
		changes[sheet.Rows[j][0].End] -= job.Demands[resource]
	}
	maps.DeleteFunc(changes, func(_, change int) bool { return change == 0 })
	name, capacity := fmt.Sprint("resource ", resource+1), in.Capacities[resource]
	lane := gantt.Lane{Name: sheet.Size(name+", capacity", capacity), High: capacity}
	used, since := 0, 0
	for _, time := range slices.Sorted(maps.Keys(changes)) {
		if used > 0 {
			bar := gantt.Bar{Label: unit.Format(used), Start: since, End: time, Kind: gantt.Level, Group: fmt.Sprint(name, " from ", since), High: used}
			if used == capacity {
				bar.Kind = gantt.Alert
			}
			lane.Bars = append(lane.Bars, bar)
		}
		used, since = used+changes[time], time
	}
	return lane
}
