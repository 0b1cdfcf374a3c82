package anneal

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// maxPasses is how often a list is timed again for the sake of its maximal lags.
const maxPasses = 6

// decoder turns the list into a schedule. After a move it times only the operations that the move
// has disturbed, and those that these disturb in turn.
type decoder struct {
	// table has the times of the move that is being tried, and else those of the current schedule.
	table *timetable.Timetable
	tally *layout.Tally

	placements   []placement
	overrun      int
	replaced     []replaced       // by the move
	oldCharges   []layout.Load    // of those, one after the other
	soonest      []int            // the least start from each position on
	floors       []timetable.Wish // as the arcs that lead backward have raised them
	raised, held []int            // those whose floors are, and those whose were for the current schedule
	keys         []int
	ovens        bool
	decoded      bool // the move has been
	disturbance
	delayer
}

// placement is what the decoder knows of an operation besides its mode and its times.
type placement struct {
	blocker, overrun int
	charges          []layout.Load // for each need of its mode; nil if no load counts
	work             int           // of timing it
}

type replaced struct{ op, blocker, overrun int }

func (a *annealer) prepareDecoder() {
	count := len(a.Ops)
	a.decoder = decoder{
		table: timetable.New(a.Layout, false), tally: layout.NewTally(a.Layout), placements: make([]placement, count),
		keys: make([]int, count), floors: make([]timetable.Wish, count), soonest: slices.Repeat([]int{cp.MaxValue}, len(a.list)+1),
		ovens:       slices.ContainsFunc(a.Resources, func(r layout.Resource) bool { return r.Batch }),
		disturbance: disturbance{ops: make([]int, count), resources: make([]unrest, len(a.Resources))},
	}
	for i, op := range a.Ops {
		m, p := &op.Modes[len(op.Modes)-1], &a.placements[i]
		if a.floors[i], p.work = a.floor(i), 24+6*len(op.Preds); m.Hours != nil {
			p.work += 40
		}
		for _, need := range m.Needs {
			if p.work += 8; !a.table.Queues(need.Resource) {
				p.work += 30
			}
		}
		if slices.ContainsFunc(op.Uses, func(u layout.Use) bool { return a.tally.Charges(u.Resource) }) {
			p.charges = make([]layout.Load, len(op.Uses))
		}
		a.tally.SetOp(i, a.table.Schedule)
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

// decode times what the move has disturbed. It gives up once the excess is above a limit.
func (a *annealer) decode(limit int) score {
	from := a.first
	if a.ovens {
		from = a.batchStart(max(from-1, 0))
	}
	if len(a.Backward) > 0 {
		from, a.last, a.all = a.lowerFloors(from), len(a.list), true
	}
	a.first, a.decoded = from, true
	allowed, broken := limit-a.ledger.Shortage, 0
	for pass := 0; from < len(a.list) && pass <= maxPasses; pass++ {
		if allowed < 0 || !a.fill(from, allowed) {
			return worst
		}
		from, broken = a.raiseFloors()
		a.first = min(a.first, from)
	}
	if a.targets == nil {
		for _, r := range a.replaced {
			a.tally.SetOp(r.op, a.table.Schedule)
		}
	} else {
		late := a.delay(a.list, a.table.Schedule)
		for _, op := range a.timed {
			a.tally.SetOp(op, late)
		}
	}
	cost, excess := a.tally.Total()
	a.steps, a.tally.Steps = a.steps+a.tally.Steps, 0
	return score{excess + a.overrun + a.ledger.Shortage + broken, cost}
}

// fill places the list from a position on, until all is as it was. It reports false if the
// overrun gets above a limit, even should that of the rest vanish.
func (a *annealer) fill(from, allowed int) bool {
	t, overrun := a.table, 0
	i := min(from, t.Placed())
	a.steps += 4 * (t.Placed() - i)
	for t.Rewind(i); i < len(a.list) && (i < a.last || !a.calm(i)) && overrun <= allowed; i++ {
		if op := a.list[i]; i < from || !a.disturbed(op) {
			t.Place(op, t.Modes[op], t.Starts[op], t.Ends[op])
			a.steps += 2 + a.placements[op].work/6
		} else {
			a.retime(i)
			overrun += a.placements[op].overrun
		}
	}
	a.last = max(a.last, i)
	return overrun <= allowed
}

// retime places the operation at a position as early as it can be.
func (a *annealer) retime(i int) {
	t, op := a.table, a.list[i]
	mode, p := a.ledger.Modes[op], &a.placements[op]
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
	slot.Overrun = min(slot.Overrun, cp.MaxValue/len(a.list))
	a.replaced = append(a.replaced, replaced{op, p.blocker, p.overrun})
	p.blocker, p.overrun, a.overrun, a.steps = slot.Blocker, slot.Overrun, a.overrun+slot.Overrun-p.overrun, a.steps+p.work
	if p.charges != nil {
		a.recharge(op, m, slot)
	}
	if mode != t.Modes[op] || slot.Start != t.Starts[op] || slot.End != t.Ends[op] {
		a.spread(op, m, slot)
	} else if i >= a.last && !joined && slot.End > slot.Start {
		a.settle(m)
	}
	t.Place(op, mode, slot.Start, slot.End)
}

// recharge replaces what an operation adds to the loads.
func (a *annealer) recharge(op int, m *layout.Mode, slot timetable.Slot) {
	charges := a.placements[op].charges
	a.oldCharges = append(a.oldCharges, charges...)
	for k, need := range a.Ops[op].Modes[a.table.Modes[op]].Needs {
		a.tally.AddLoad(need.Resource, charges[k], -1)
	}
	for k, need := range m.Needs {
		charges[k] = a.table.Charge(need, slot)
		a.tally.AddLoad(need.Resource, charges[k], 1)
	}
	a.steps += 10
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
		a.floors[op] = a.floor(op)
	}
	for _, op := range a.held {
		from = min(from, a.batchStart(a.position[op]))
	}
	a.raised = a.raised[:0]
	return from
}

// keep makes the table the current schedule.
func (a *annealer) keep() {
	t := a.table
	for _, r := range a.replaced {
		a.Modes[r.op], a.Starts[r.op], a.Ends[r.op] = t.Modes[r.op], t.Starts[r.op], t.Ends[r.op]
	}
	for i := a.last - 1; i >= 0; i-- {
		soonest := min(a.Starts[a.list[i]], a.soonest[i+1])
		if i < a.first && soonest == a.soonest[i] {
			break
		}
		a.soonest[i] = soonest
	}
	a.tally.Keep()
	a.held = append(a.held[:0], a.raised...)
	a.replaced, a.oldCharges = a.replaced[:0], a.oldCharges[:0]
}

// discard makes the table's times those of the current schedule again.
func (a *annealer) discard() {
	t := a.table
	if a.decoded {
		a.steps += 4 * (t.Placed() - min(a.first, t.Placed()))
		t.Rewind(min(a.first, t.Placed()))
	}
	for _, r := range slices.Backward(a.replaced) {
		p := &a.placements[r.op]
		t.Modes[r.op], t.Starts[r.op], t.Ends[r.op] = a.Modes[r.op], a.Starts[r.op], a.Ends[r.op]
		p.blocker, p.overrun, a.overrun = r.blocker, r.overrun, a.overrun+r.overrun-p.overrun
		a.oldCharges = a.oldCharges[:len(a.oldCharges)-copy(p.charges, a.oldCharges[len(a.oldCharges)-len(p.charges):])]
	}
	a.tally.Undo()
	a.replaced = a.replaced[:0]
}
