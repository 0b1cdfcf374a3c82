package rcpsp

import (
	"fmt"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows the jobs with their links and the critical
// path, and the load of each resource.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	bars := make([]gantt.Bar, len(in.Jobs))
	uses := make([][]drawing.Use, len(in.Capacities))
	for j, job := range in.Jobs {
		row := sheet.Rows[j][0]
		bars[j] = gantt.Bar{Label: row.Job, Start: row.Start, End: row.End}
		for k, demand := range job.Demands {
			if demand > 0 {
				bars[j].Details = append(bars[j].Details, sheet.Size(fmt.Sprintf("resource %d:", k+1), demand))
				uses[k] = append(uses[k], drawing.Use{Task: j, Start: row.Start, End: row.End, Amount: demand})
			}
		}
	}
	project := drawing.Project{Bars: bars, Idle: func(_, from, to int) bool { return from >= to }}
	for j, job := range in.Jobs {
		for _, successor := range job.Successors {
			project.Links = append(project.Links, drawing.Link{From: j, To: successor - 1})
		}
	}
	sheet.Lanes = []gantt.Lane{{Note: "jobs", Bars: bars}}
	for k, capacity := range in.Capacities {
		project.Resources = append(project.Resources, drawing.Resource{Capacity: capacity, Uses: uses[k]})
		sheet.Lanes = append(sheet.Lanes, sheet.Load(fmt.Sprint("resource ", k+1), project.Resources[k]))
	}
	sheet.Links = project.MarkCriticalPath()
	sheet.LaneNoun = "resource"
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "job", gantt.Level: "in use", gantt.Full: "at capacity"}
	return sheet.Chart, nil
}
