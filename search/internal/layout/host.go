package layout

import "slices"

// Host is the search as a specialist sees it: a method that works on the layout alone and
// minimises the start of its goal. A schedule is the start of every operation.
type Host interface {
	// Best returns the best schedule so far, or nil.
	Best() []int
	// Upper returns the cost that a schedule must beat.
	Upper() int
	// Offer hands over a schedule, which the model's other constraints may yet reject.
	Offer(starts []int)
	// Spend counts steps of a few nanoseconds each, and reports whether to go on.
	Spend(steps int) bool
}

// Rigid reports whether the objective is a time and all that is left to choose is starts.
func (l *Layout) Rigid() bool {
	return l.Goal >= 0 && !slices.ContainsFunc(l.Ops, func(op Op) bool { return op.Elastic || len(op.Ways) > 0 })
}

// Forward returns the operations of a rigid layout so that each comes after those it waits
// for. It returns nil unless every arc makes one operation wait for the end of another, and
// nothing waits for the goal.
func (l *Layout) Forward() []int {
	if !l.Rigid() || len(l.Ops[l.Goal].Out)+len(l.Ops[l.Goal].Uses)+l.Ops[l.Goal].Length > 0 {
		return nil
	}
	for _, op := range l.Ops {
		if slices.ContainsFunc(op.Out, func(a Arc) bool { return a.Lag < op.Length }) {
			return nil
		}
	}
	components := l.Components()
	if len(components) < len(l.Ops) {
		return nil
	}
	return slices.Concat(components...)
}
