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
}

// outline is what the constraints have told the search about the model.
type outline struct {
	resources []Resource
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
