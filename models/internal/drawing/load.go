package drawing

import (
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
)

// Resource is a machine, a crew or an oven, with what a schedule asks of it.
type Resource struct {
	Capacity int
	Uses     []Use
}

// Use is the amount of a resource that a task holds for a time.
type Use struct{ Task, Start, End, Amount int }

// Load returns a lane that shows how much of a resource is in use at each time.
func (s *Sheet) Load(name string, r Resource) gantt.Lane {
	changes := map[int]int{}
	for _, u := range r.Uses {
		changes[u.Start] += u.Amount
		changes[u.End] -= u.Amount
	}
	maps.DeleteFunc(changes, func(_, change int) bool { return change == 0 })
	lane := gantt.Lane{Name: name, Note: s.Size("load, capacity", r.Capacity), High: max(r.Capacity, 1)}
	used, since := 0, 0
	for _, time := range slices.Sorted(maps.Keys(changes)) {
		if used > 0 {
			bar := gantt.Bar{Label: s.units.Size.Format(used), Start: since, End: time, Kind: gantt.Level, High: used}
			if used == r.Capacity {
				bar.Kind = gantt.Full
			}
			lane.Bars = append(lane.Bars, bar)
		}
		used, since = used+changes[time], time
	}
	return lane
}
