package globals

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// NoOverlap lets at most one of the present tasks run at a time, as on a machine.
//
// It filters by overload checking, detectable precedences, not-first/not-last and edge
// finding (Vilím 2007), in O(n log n) a pass. An optional task has its window narrowed, and
// becomes absent if it cannot fit.
type NoOverlap struct {
	Tasks []cp.Task
	// Strict keeps a task of length zero from lying inside another.
	// Without it such a task takes no room, and can be anywhere.
	Strict bool
}

// Post implements [cp.Constraint].
func (c NoOverlap) Post(p *cp.Setup) error {
	if p.Declare(cp.Resource{Tasks: c.Tasks, Demands: slices.Repeat([]int{1}, len(c.Tasks)), Capacity: 1}) {
		postMachine(p, c.Tasks, c.Strict)
	}
	return nil
}

// Check implements [cp.Constraint].
func (c NoOverlap) Check(v cp.Solution) bool {
	var runs [][2]int
	for _, t := range c.Tasks {
		if v.True(t.Present) && (c.Strict || v.Value(t.Length) > 0) {
			runs = append(runs, [2]int{v.Value(t.Start), v.Value(t.End)})
		}
	}
	slices.SortFunc(runs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	for i := 1; i < len(runs); i++ {
		if runs[i][0] < runs[i-1][1] {
			return false
		}
	}
	return true
}
