package binpack

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It shows each bin as a lane, along an axis of size.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, len(in.Jobs), in.jobName)
	if err != nil {
		return nil, err
	}
	sheet.Chart = &gantt.Chart{Axis: drawing.Measure("size", units.Size), Decimals: units.Size.Decimals, LaneNoun: "bin", GroupNoun: "item"}
	items, loads := map[int][]gantt.Bar{}, map[int]int{}
	for j, job := range in.Jobs {
		row := sheet.Rows[j][0]
		item := gantt.Bar{Label: row.Job, Start: loads[row.Batch], End: loads[row.Batch] + job.Size, Details: []string{sheet.Size("size", job.Size)}}
		items[row.Batch], loads[row.Batch] = append(items[row.Batch], item), item.End
	}
	for _, bin := range slices.Sorted(maps.Keys(items)) {
		lane := gantt.Lane{Name: fmt.Sprint("bin ", bin), Bars: items[bin]}
		if loads[bin] < in.Capacity {
			lane.Bars = append(lane.Bars, gantt.Bar{Label: "room in " + lane.Name, Start: loads[bin], End: in.Capacity, Kind: gantt.Frame})
		}
		sheet.Lanes = append(sheet.Lanes, lane)
	}
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "item", gantt.Frame: "room left"}
	return sheet.Chart, nil
}
