package anneal

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// maxPasses is how often a list is timed again for the sake of its maximal lags.
const maxPasses = 6

// decoder turns the list into a schedule, from the first place that a move has changed.
type decoder struct {
	table *timetable.Timetable
	valid int // how much of the table is of the current list
	// blockers holds the one that each operation waits for; found, the same for the table.
	blockers, found []int
	floors          []timetable.Wish // as the arcs that lead backward have raised them
	raised          []int
	values, trial   []int // of the cost's nodes, for the current schedule and for the table
	costs           []int // the work of placing each operation
	keys            []int
	ovens           bool
	delayer
}

func (a *annealer) prepareDecoder() {
	count, nodes := len(a.Ops), len(a.Cost.Nodes)
	a.decoder = decoder{
		table: timetable.New(a.Layout, false), blockers: make([]int, count), found: make([]int, count), keys: make([]int, count),
		floors: make([]timetable.Wish, count), values: make([]int, nodes), trial: make([]int, nodes), costs: make([]int, count),
		ovens: slices.ContainsFunc(a.Resources, func(r layout.Resource) bool { return r.Batch }),
	}
	for i, op := range a.Ops {
		m := &op.Modes[len(op.Modes)-1]
		if a.floors[i], a.costs[i] = a.floor(i), 4+len(op.Preds); m.Hours != nil {
			a.costs[i] += 12
		}
		for _, need := range m.Needs {
			if a.costs[i] += 2; !a.Resources[need.Resource].Unary {
				a.costs[i] += 14
			}
		}
	}
	a.prepareDelays()
}

func (a *annealer) floor(op int) timetable.Wish {
	return timetable.Wish{Start: a.Ops[op].Earliest, End: -cp.MaxValue, By: timetable.None}
}

// ovenOf returns the first oven that a mode uses, or -1.
func (a *annealer) ovenOf(op, mode int) int {
	if a.ovens {
		for _, need := range a.Ops[op].Modes[mode].Needs {
			if a.Resources[need.Resource].Batch {
				return need.Resource
			}
		}
	}
	return -1
}

// joins reports whether the operation at a position is to share the batch of the one before it.
func (a *annealer) joins(i int) bool {
	return a.ovens && 0 < i && i < len(a.list) && a.batches[a.list[i]] == a.batches[a.list[i-1]]
}

func (a *annealer) batchStart(i int) int {
	for a.joins(i) {
		i--
	}
	return i
}

// decode times the list, which has changed from a position on. It gives up once the excess is
// above that of a score to beat. It also returns from where the table has been filled anew.
func (a *annealer) decode(changed int, beat score) (s score, from int) {
	from = min(a.valid, changed)
	if a.ovens {
		from = a.batchStart(max(from-1, 0))
	}
	from = a.lowerFloors(from)
	allowed, broken := beat.excess-a.ledger.Shortage, 0
	for pass, again := 0, from; again < len(a.list) && allowed >= 0 && pass <= maxPasses; pass++ {
		if from = min(from, again); a.fill(again, allowed) {
			again, broken = a.raiseFloors()
		} else {
			allowed = -1
		}
	}
	if a.valid = min(a.valid, changed); allowed < 0 {
		return worst, from
	}
	timed := a.table.Schedule
	if a.targets != nil {
		timed = a.delay(a.list, timed)
	}
	s.cost, s.excess = a.Evaluate(timed, a.table.Loads, a.trial)
	s.excess += a.table.Overrun() + a.ledger.Shortage + broken
	a.steps += 2 * len(a.trial)
	return s, from
}

// fill places the list from a position on, unless the overrun gets above a limit.
func (a *annealer) fill(from, allowed int) bool {
	t := a.table
	a.steps += 2 * (t.Placed() - from)
	t.Rewind(from)
	for i := from; i < len(a.list) && t.Overrun() <= allowed; i++ {
		op := a.list[i]
		mode := a.ledger.Modes[op]
		m, wish := &a.Ops[op].Modes[mode], t.Wish(op, a.floors[op])
		slot, joined := timetable.Slot{}, false
		if a.joins(i) {
			slot, joined = t.Join(op, m, wish)
		}
		if length := m.Shortest; !joined {
			if a.joins(i + 1) {
				length = a.heedBatch(i, m, &wish)
			}
			slot = t.Fit(op, m, length, wish)
		}
		t.Place(op, mode, slot)
		a.found[op] = slot.Blocker
		a.steps += a.costs[op]
	}
	a.valid = t.Placed()
	return t.Overrun() <= allowed
}

// heedBatch makes the first of a batch wait for the others, and returns the length that they need.
func (a *annealer) heedBatch(i int, m *layout.Mode, wish *timetable.Wish) (length int) {
	length = m.Shortest
	for k := i + 1; a.joins(k); k++ {
		op := a.list[k]
		if slices.ContainsFunc(a.Ops[op].Preds, func(arc layout.Arc) bool { return a.position[arc.From] >= i }) {
			break
		}
		w := a.table.Wish(op, a.floors[op])
		if wish.End = max(wish.End, w.End); w.Start > wish.Start {
			wish.Start, wish.By = w.Start, op
		}
		length = max(length, a.Ops[op].Modes[a.ledger.Modes[op]].Shortest)
	}
	return min(length, m.Longest)
}

// raiseFloors delays the operations that come too early for an arc that leads backward. It returns
// the first position to time again, and by how much such arcs are broken.
func (a *annealer) raiseFloors() (again, broken int) {
	t := a.table
	again = len(a.list)
	a.steps += 3 * len(a.Backward)
	for _, arc := range a.Backward {
		w := a.floors[arc.To]
		t.Heed(arc, &w)
		if by := max(w.Start-t.Starts[arc.To], w.End-t.Ends[arc.To]); by > 0 && !a.Ops[arc.To].Modes[t.Modes[arc.To]].Absent {
			a.floors[arc.To], a.raised = w, append(a.raised, arc.To)
			again, broken = min(again, a.batchStart(a.position[arc.To])), min(broken+by, cp.MaxValue)
		}
	}
	return again, broken
}

// lowerFloors undoes raiseFloors, and returns the first position to time again.
func (a *annealer) lowerFloors(from int) int {
	for _, op := range a.raised {
		a.floors[op], from = a.floor(op), min(from, a.batchStart(a.position[op]))
	}
	a.raised = a.raised[:0]
	return from
}

// keep makes the table the current schedule, from a position on.
func (a *annealer) keep(from int) {
	t := a.table
	for _, op := range a.list[from:] {
		a.Modes[op], a.Starts[op], a.Ends[op], a.blockers[op] = t.Modes[op], t.Starts[op], t.Ends[op], a.found[op]
	}
	a.values, a.trial, a.valid = a.trial, a.values, len(a.list)
	a.steps += len(a.list) - from
}
