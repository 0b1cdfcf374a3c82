package anneal

import (
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// editor changes the list, and takes a move's changes back.
type editor struct {
	first, last int // the move has changed the positions from the one up to the other
	saved       []segment
	oldList     []int // the saved segments as they were
	changes     []change

	marked  []bool // per operation
	taken   []bool // per resource
	carried []int
	batch   int // the latest number given to one
}

type segment struct{ from, to int }

// change is the old mode and batch of an operation.
type change struct{ op, mode, batch int }

func (a *annealer) beginMove() {
	a.first, a.last, a.saved, a.oldList, a.changes = len(a.list), 0, a.saved[:0], a.oldList[:0], a.changes[:0]
	a.decoded = false
	a.reset()
}

func (a *annealer) undoMove() {
	a.discard()
	for _, s := range slices.Backward(a.saved) {
		rest := len(a.oldList) - (s.to - s.from)
		copy(a.list[s.from:s.to], a.oldList[rest:])
		a.oldList = a.oldList[:rest]
		a.renumber(s)
	}
	for _, c := range slices.Backward(a.changes) {
		a.ledger.Choose(c.op, c.mode)
		a.batches[c.op] = c.batch
	}
}

func (a *annealer) renumber(s segment) {
	for i := s.from; i < s.to; i++ {
		a.position[a.list[i]] = i
	}
}

// assign gives an operation a mode and a batch.
func (a *annealer) assign(op, mode, batch int) {
	a.changes = append(a.changes, change{op, a.ledger.Modes[op], a.batches[op]})
	a.disturb(op)
	a.ledger.Choose(op, mode)
	a.disturb(op)
	a.batches[op] = batch
}

func (a *annealer) newBatch() int {
	a.batch++
	return a.batch
}

func (a *annealer) needs(op int) []layout.Need { return a.Ops[op].Modes[a.ledger.Modes[op]].Needs }

// moveTo carries an operation past a position and the rest of its batch, into a batch of its own.
func (a *annealer) moveTo(op, to int) {
	if a.ovens {
		if to < a.position[op] {
			to = a.batchStart(to)
		}
		for to >= a.position[op] && a.joins(to+1) {
			to++
		}
		a.assign(op, a.ledger.Modes[op], a.newBatch())
	}
	a.carry(op, to)
}

// carry moves an operation to just before a position if that is earlier, or else to just after it.
// It takes along what must stay on that side of it, and perhaps their neighbours on the machines.
func (a *annealer) carry(op, to int) {
	from, step := a.position[op], 1
	if to == from {
		return
	}
	if to < from {
		step = -1
	}
	span := segment{min(from, to), max(from, to) + 1}
	a.saved, a.oldList = append(a.saved, span), append(a.oldList, a.list[span.from:span.to]...)
	a.first, a.last = min(a.first, span.from), max(a.last, span.to)
	a.steps += 4 * (span.to - span.from)
	withMachines, free := a.random.IntN(2) == 0, from
	a.carried = a.carried[:0]
	for i := from; i != to+step; i += step {
		other := a.list[i]
		if other != op && !a.tied(other, step, withMachines && i != to) {
			a.list[free], free = other, free+step
			continue
		}
		a.marked[other], a.carried = true, append(a.carried, other)
		for _, need := range a.needs(other) {
			a.taken[need.Resource] = a.taken[need.Resource] || other != op && a.Resources[need.Resource].Unary
		}
	}
	for _, other := range a.carried {
		a.list[free], free, a.marked[other] = other, free+step, false
		a.disturb(other)
		for _, need := range a.needs(other) {
			a.taken[need.Resource] = false
		}
	}
	a.renumber(span)
}

// tied reports whether an operation must go along with those that are being carried past it.
func (a *annealer) tied(op, step int, withMachines bool) bool {
	arcs := a.Ops[op].Preds
	if step < 0 {
		arcs = a.Ops[op].Succs
	}
	for i := range arcs {
		if a.marked[arcs[i].From+arcs[i].To-op] {
			return true
		}
	}
	if withMachines && len(a.carried) > 1 {
		for _, need := range a.needs(op) {
			if a.taken[need.Resource] {
				return true
			}
		}
	}
	return false
}
