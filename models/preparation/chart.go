package preparation

import (
	"maps"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows the machines, and below them the resources
// that the preparations hold.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	uses := map[string][]gantt.Bar{}
	for j, job := range in.Jobs {
		row := sheet.Rows[j][0]
		prepared := row.Start + job.Preparation
		details := []string{sheet.Time("preparation", job.Preparation), sheet.Time("duration", job.Duration)}
		if len(job.Resources) > 0 {
			details = append(details, "needs "+strings.Join(job.Resources, ", "))
		}
		sheet.Add(row, gantt.Setup, row.Start, prepared, details...)
		sheet.Add(row, gantt.Work, prepared, row.End, details...)
		for _, resource := range job.Resources {
			uses[resource] = append(uses[resource], gantt.Bar{Label: row.Job, Start: row.Start, End: prepared, Kind: gantt.Setup, Details: details})
		}
	}
	sheet.AddMachines()
	for _, resource := range slices.Sorted(maps.Keys(uses)) {
		sheet.Lanes = append(sheet.Lanes, gantt.Lane{Name: resource, Bars: uses[resource]})
	}
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "processing", gantt.Setup: "preparation"}
	return sheet.Chart, nil
}
