package cp

import (
	"errors"
	"slices"
)

// Resource tells the search that tasks compete: the demands of those that run at any one
// time add up to at most the capacity. The search uses it to choose what to decide, and may
// rely on it for bounds, so it must follow from the constraint that declares it.
type Resource struct {
	Tasks    []Task
	Demands  []int // of each task; the least if it varies
	Capacity int   // the greatest if it varies

	// Amounts and Limit are the demands and the capacity, if they vary.
	Amounts []IntVar
	Limit   IntVar

	// Batch says that tasks which run at the same time have one family, one start and one end.
	Batch    bool
	BusyTime IntVar // optional: the total length of the batches
	Families []int  // optional: of each task
	Setups   *Setups
	// Gaps goes with Setups: the least time from a task of one family to any later one of another.
	Gaps [][]int
}

// Setups are what a machine or an oven needs between neighbours of two families, which count from 0.
// A setup runs right before the later task. The times need not obey the triangle inequality.
type Setups struct {
	Times [][]int // by the family before, and then the one after
	Costs [][]int // optional: likewise
	// Initial is the family that the first task is set up from, starting at time 0 or later.
	// If it is nil, that task has no setup.
	Initial *int
	// Shifts, if not nil, are those of which one must hold a setup and the start of its task.
	Shifts []Shift

	TotalTime, TotalCost IntVar // optional: the sums over all setups
}

// Declare describes a resource to the search. It enforces nothing.
// It reports false, and fails the set-up, if a task is not the model's.
func (p *Setup) Declare(r Resource) bool {
	if len(r.Demands) != len(r.Tasks) {
		p.err = errors.New("a resource needs one demand per task")
	}
	if slices.ContainsFunc(r.Tasks, func(t Task) bool { return !p.model.made(t) }) {
		p.err = errForeignTask
	}
	p.resources = append(p.resources, r)
	return p.err == nil
}

// Resources returns the resources that the constraints declared. Do not change them.
func (s *Solver) Resources() []Resource { return s.resources }

// Precedences returns the precedences that the constraints posted. Do not change them.
func (s *Solver) Precedences() []Precedence {
	if s.store.network == nil {
		return nil
	}
	return s.store.network.declared
}

// Hurry asks propagators to skip their costlier rules, or to resume them. It suits a search
// that is after solutions rather than proofs.
func (s *Solver) Hurry(hurried bool) { s.store.hurried = hurried }

// Hurried reports whether a propagator should skip rules that it does not need in order
// to reject a full assignment.
func (s *Store) Hurried() bool { return s.hurried }
