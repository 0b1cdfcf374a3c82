package anneal

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// This file picks the operations and the places that moves work on.

// window is how many positions moves begin within. On a longer list it slides along, so that the
// table has never far to go.
const window = 100

func (a *annealer) focus() int {
	if len(a.list) <= window {
		return 0
	}
	return a.moves / 4 % len(a.list)
}

func (a *annealer) anyOp() int {
	return a.list[(a.focus()+a.random.IntN(min(window, len(a.list))))%len(a.list)]
}

func (a *annealer) inWindow(op int) bool {
	return (a.position[op]-a.focus()+len(a.list))%len(a.list) < window
}

func (a *annealer) anyStep() int { return 2*a.random.IntN(2) - 1 }

// reach returns a number from 1 to a limit, each order of magnitude being as likely.
func (a *annealer) reach(limit int) int { return int(math.Pow(float64(limit+1), a.random.Float64())) }

// near returns a position some way from that of an operation.
func (a *annealer) near(op int) int {
	return min(max(a.position[op]+a.anyStep()*a.reach(len(a.list)), 0), len(a.list)-1)
}

// find returns the nearest position from one on, in a direction, whose operation passes a test.
func (a *annealer) find(from, step int, wanted func(op int) bool) (position int, found bool) {
	for position = from; 0 <= position && position < len(a.list); position += step {
		if a.steps += 3; wanted(a.list[position]) {
			return position, true
		}
	}
	return 0, false
}

func uses(needs []layout.Need, resource int) bool {
	return slices.ContainsFunc(needs, func(n layout.Need) bool { return n.Resource == resource })
}

// rival returns the position of an operation that shares a resource with one, a few such away.
func (a *annealer) rival(op int) (position int, found bool) {
	needs := a.needs(op)
	if len(needs) == 0 {
		return 0, false
	}
	resource, step := needs[a.random.IntN(len(needs))].Resource, a.anyStep()
	count := a.reach(min(len(a.Resources[resource].Uses), 24) / 2)
	return a.find(a.position[op]+step, step, func(other int) bool {
		if uses(a.needs(other), resource) {
			count--
		}
		return count <= 0
	})
}

// modeOn returns a mode of an operation that uses the oven or the first resource of another.
func (a *annealer) modeOn(op, other int) (mode int, found bool) {
	theirs := a.needs(other)
	if len(theirs) == 0 {
		return 0, false
	}
	resource, modes := theirs[0].Resource, a.Ops[op].Modes
	if oven := a.ovenOf(other, a.ledger.Modes[other]); oven >= 0 {
		resource = oven
	}
	if uses(a.needs(op), resource) {
		return a.ledger.Modes[op], true
	}
	mode = slices.IndexFunc(modes, func(m layout.Mode) bool { return uses(m.Needs, resource) })
	return mode, mode >= 0
}

// partner returns an operation some way from one, whose machine that could use in a mode.
func (a *annealer) partner(op int, wanted func(other, mode int) bool) (other, mode int, found bool) {
	_, found = a.find(a.near(op), a.anyStep(), func(candidate int) (fits bool) {
		other = candidate
		mode, fits = a.modeOn(op, other)
		return fits && other != op && wanted(other, mode)
	})
	return other, mode, found
}

// critical returns an operation that the cost depends on, and that waits for a resource if it
// comes across one.
func (a *annealer) critical() (op int) {
	at := a.costly()
	if op = at; !a.inWindow(op) {
		op = a.anyOp()
	}
	for seen, focus := 0, a.focus(); ; {
		by := a.placements[at].blocker
		if a.steps += 4; (by == timetable.Crowd || by >= 0 && !a.follows(at, by)) && a.inWindow(at) {
			if seen++; a.random.IntN(seen) == 0 {
				op = at
			}
		}
		if by < 0 || a.position[by] >= a.position[at] || a.position[by] < focus {
			return op
		}
		at = by
	}
}

func (a *annealer) follows(op, other int) bool {
	return slices.ContainsFunc(a.Ops[op].Preds, func(arc layout.Arc) bool { return arc.From == other })
}

// costly follows the cost's formula down to a time that it depends on just now.
func (a *annealer) costly() int {
	for range 4 {
		at := a.Cost.Root
		for at >= 0 && len(a.Cost.Nodes[at].Terms) > 0 {
			at = a.activeTerm(at)
		}
		if at >= 0 && (a.Cost.Nodes[at].Kind == layout.StartOf || a.Cost.Nodes[at].Kind == layout.EndOf) {
			return a.Cost.Nodes[at].Op
		}
	}
	return a.anyOp()
}

// activeTerm returns a random node that the value of one depends on, or -1.
func (a *annealer) activeTerm(at int) int {
	n := &a.Cost.Nodes[at]
	offset := a.random.IntN(len(n.Terms))
	if n.Kind == layout.Sum || n.Kind == layout.Positive && a.tally.Values[at] == 1 {
		return n.Terms[offset].Node
	}
	for i := 0; i < len(n.Terms) && n.Kind != layout.Positive; i++ {
		if term := n.Terms[(offset+i)%len(n.Terms)].Node; a.tally.Values[term] == a.tally.Values[at] {
			return term
		}
	}
	return -1
}
