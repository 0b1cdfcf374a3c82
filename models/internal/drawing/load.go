package drawing

import (
	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models/internal/usage"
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
	profile := usage.Profile{}
	for _, u := range r.Uses {
		profile.Add(u.Start, u.End, u.Amount)
	}
	lane := gantt.Lane{Name: name, Note: s.Size("load, capacity", r.Capacity), High: max(r.Capacity, 1)}
	used, since := 0, 0
	for time, load := range profile.Steps() {
		if used > 0 {
			bar := gantt.Bar{Label: s.units.Size.Format(used), Start: since, End: time, Kind: gantt.Level, High: used}
			if used == r.Capacity {
				bar.Kind = gantt.Full
			}
			lane.Bars = append(lane.Bars, bar)
		}
		used, since = load, time
	}
	return lane
}
