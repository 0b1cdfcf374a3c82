package jobshop

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows the operations, the waits and the lags.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	for j, route := range sheet.Rows {
		slices.SortStableFunc(route, func(a, b models.Row) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
		sheet.AddRoute(route, in.Jobs[j].MinLags, in.Jobs[j].MaxLags)
	}
	sheet.AddMachines(in.MachineNames...)
	return sheet.Chart, nil
}
