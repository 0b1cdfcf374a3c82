package anneal

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// disturbance is what a move may have given other times. Its marks are numbers of moves.
type disturbance struct {
	move      int
	all       bool
	ops       []int
	resources []unrest
	farthest  int // the last position of a marked operation
	queues    int // how many are marked
	until     int // the time up to which any profile is
}

// unrest marks a queue whose last task is not as it was, or a profile that differs up to a time.
type unrest struct{ move, until int }

func (d *disturbance) reset() {
	d.move, d.all, d.farthest, d.queues, d.until = d.move+1, false, -1, 0, -cp.MaxValue
}

// calm reports whether all from a position on stays as it was.
func (a *annealer) calm(position int) bool {
	return a.queues == 0 && position > a.farthest && a.soonest[position] >= a.until
}

func (a *annealer) disturbed(op int) bool {
	if a.all || a.ops[op] == a.move {
		return true
	}
	for _, need := range a.needs(op) {
		if r := &a.resources[need.Resource]; r.move == a.move && (a.Starts[op] < r.until || a.placements[op].blocker == timetable.Crowd) {
			return true
		}
	}
	return false
}

// disturb marks an operation that the move itself changes.
func (a *annealer) disturb(op int) {
	a.ops[op], a.first, a.last = a.move, min(a.first, a.position[op]), max(a.last, a.position[op]+1)
	a.unsettle(a.needs(op), a.Ends[op])
}

func (a *annealer) unsettle(needs []layout.Need, until int) {
	for _, need := range needs {
		r := &a.resources[need.Resource]
		switch queues := a.table.Queues(need.Resource); {
		case queues && r.move != a.move:
			*r, a.queues = unrest{a.move, 2 * cp.MaxValue}, a.queues+1
		case queues:
		case r.move != a.move || until > r.until:
			*r, a.until = unrest{a.move, until}, max(a.until, until)
		}
	}
}

// spread marks what comes after an operation that gets another slot.
func (a *annealer) spread(op int, m *layout.Mode, slot timetable.Slot) {
	a.unsettle(m.Needs, max(slot.End, a.Ends[op]))
	for _, arc := range a.Ops[op].Succs {
		a.ops[arc.To], a.farthest = a.move, max(a.farthest, a.position[arc.To])
		if a.ovens {
			a.ops[a.list[a.batchStart(a.position[arc.To])]] = a.move
		}
	}
}

// settle takes the marks off the queues of an operation that keeps its slot.
func (a *annealer) settle(m *layout.Mode) {
	for _, need := range m.Needs {
		if r := &a.resources[need.Resource]; r.move == a.move && a.table.Queues(need.Resource) {
			r.move, a.queues = 0, a.queues-1
		}
	}
}
