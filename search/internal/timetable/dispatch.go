package timetable

import (
	"math"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/pqueue"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

const (
	// patientTries is how often a group is moved on by just what a broken lag asks for.
	// After that it moves in ever longer strides.
	patientTries = 200
	maxTries     = patientTries + 100
	// lookBack is among how many of the groups before it a group looks for gaps.
	lookBack = 12
	// maxRatings is how many ready groups are compared for one choice.
	maxRatings = 64
	// repairsPerOp is the effort of making the modes fit the stocks.
	repairsPerOp = 2000
)

// Dispatcher builds schedules by a [Rule], in nearly linear time, so that even a huge model gets
// one quickly. It takes the operations that maximal lags tie together as one, gives each the mode
// that the rule likes best as far as the stocks allow, and leaves optional ones out.
type Dispatcher struct {
	*Timetable
	// Steps counts its work.
	Steps int

	ledger *Ledger
	stakes []stake
	unit   float64 // the mean length
	rule   Rule
	ready  pqueue.Queue
	biases []float64 // of each group, the part of its key that never changes
	wishes []Wish    // of the backward arcs
	placed []bool
	begun  []int // when each group of several operations has
	end    int   // of all groups so far
}

// NewDispatcher returns a dispatcher whose modes fit the stocks, if it can find such.
func NewDispatcher(l *layout.Layout, random *rand.Rand) *Dispatcher {
	g := &Dispatcher{
		Timetable: New(l, true), ledger: NewLedger(l), unit: 1,
		biases: make([]float64, len(l.Groups)), wishes: make([]Wish, len(l.Ops)), placed: make([]bool, len(l.Ops)),
	}
	for _, op := range l.Busy {
		g.unit += float64(l.Ops[op].Length) / float64(len(l.Busy))
	}
	g.stakes = stakes(l, int(g.unit))
	g.ledger.Repair(random, min(repairsPerOp*len(l.Ops), 1<<22))
	return g
}

// KeepTo makes it keep to the capacities that a store has left.
func (g *Dispatcher) KeepTo(s *cp.Store) {
	for i := range g.resources {
		if r := &g.resources[i]; r.Limit != (cp.IntVar{}) {
			r.capacity = s.Max(r.Limit)
		}
	}
}

// Run returns a schedule that is valid until the next call, and may miss deadlines. It is nil if
// the lags could not be kept, or it is told to stop.
func (g *Dispatcher) Run(rule Rule, stopped func() bool) *layout.Schedule {
	g.Rewind(0)
	clear(g.placed)
	g.rule, g.ready, g.begun, g.end = rule, g.ready[:0], g.begun[:0], -cp.MaxValue
	waitsFor := make([]int, len(g.Groups))
	for k := range g.Groups {
		if waitsFor[k] == 0 { // all earlier groups have been counted
			g.release(k)
		}
		g.eachSuccessor(k, func(next int) { waitsFor[next]++ })
	}
	for len(g.ready) > 0 {
		k := g.next()
		if !g.placeGroup(g.Groups[k], stopped) {
			return nil
		}
		g.eachSuccessor(k, func(next int) {
			if waitsFor[next]--; waitsFor[next] == 0 {
				g.release(next)
			}
		})
	}
	return g.Schedule
}

func (g *Dispatcher) eachSuccessor(k int, visit func(next int)) {
	for _, op := range g.Groups[k] {
		for _, a := range g.Ops[op].Out {
			if next := g.Ops[a.To].Group; next != k && next >= 0 {
				visit(next)
			}
		}
	}
}

// release makes a group ready.
func (g *Dispatcher) release(k int) {
	for _, op := range g.Groups[k] {
		g.wishes[op] = Wish{g.Ops[op].Earliest, -cp.MaxValue, None}
	}
	op := g.Groups[k][0]
	relative := func(length float64) float64 { return math.Log(length/g.unit + 0.1) }
	g.biases[k] = g.unit * (g.rule.Work*relative(g.stakes[op].work) + g.rule.Length*relative(float64(g.Ops[op].Length)) -
		g.rule.Price*math.Log(g.stakes[op].price+0.01))
	g.ready.Push(g.rate(k))
}

// rate returns a group with its key, by where its first operation would go now.
func (g *Dispatcher) rate(k int) pqueue.Item {
	op := g.Groups[k][0]
	_, slot, key := g.bestSlot(op)
	if s := &g.stakes[op]; slot.Start <= s.latest {
		key += g.rule.Slack / (1 + g.rule.Slack) * float64(s.latest-slot.Start)
	} else if s.capped {
		key += g.rule.TooLate * g.unit
	}
	return pqueue.Item{Key: int(min(max(key+g.biases[k], -cp.MaxValue), cp.MaxValue)), ID: k}
}

// next takes the ready group with the least key. Keys mostly rise as the timetable fills, so it
// rates them again only until one stays ahead, and at most a few.
func (g *Dispatcher) next() int {
	best := g.rate(g.ready.Pop().ID)
	var passed [maxRatings]pqueue.Item
	count := 0
	for ; count < maxRatings && len(g.ready) > 0 && g.ready[0].Key < best.Key; count++ {
		if passed[count] = g.rate(g.ready.Pop().ID); passed[count].Key < best.Key {
			passed[count], best = best, passed[count]
		}
	}
	for _, item := range passed[:count] {
		g.ready.Push(item)
	}
	return best.ID
}

// placeGroup starts again, a little later, whenever an operation comes too late for
// one that is already placed.
func (g *Dispatcher) placeGroup(group []int, stopped func() bool) bool {
	first := &g.wishes[group[0]]
	if len(group) > 1 && len(g.begun) > 8*lookBack {
		first.Start = max(first.Start, min(g.begun[len(g.begun)-lookBack], g.begun[len(g.begun)-2*lookBack]))
	}
	before, stride := g.Placed(), 1
	for try := 0; try < maxTries && !stopped(); try++ {
		if g.placeAll(group) {
			for _, op := range group {
				g.end = max(g.end, g.Ends[op])
			}
			if len(group) > 1 {
				g.begun = append(g.begun, g.Starts[group[0]])
			}
			return true
		}
		g.Rewind(before)
		for _, op := range group {
			g.placed[op] = false
		}
		if try >= patientTries {
			first.Start = max(first.Start, min(g.Starts[group[0]]+stride, g.end))
			stride = min(2*stride, cp.MaxValue)
		}
	}
	return false
}

// placeAll reports false at the first operation that is too late for one that is placed.
func (g *Dispatcher) placeAll(group []int) bool {
	for _, op := range group {
		mode, slot, _ := g.bestSlot(op)
		g.ledger.Choose(op, mode)
		g.Place(op, mode, slot.Start, slot.End)
		g.placed[op] = true
		kept := true
		for _, a := range g.Ops[op].Out {
			if !g.placed[a.To] || g.Ops[a.To].Modes[g.Modes[a.To]].Absent {
				continue
			}
			w := &g.wishes[a.To]
			if g.Heed(a, w); w.Start > g.Starts[a.To] || w.End > g.Ends[a.To] {
				kept = false
			}
		}
		if !kept {
			return false
		}
	}
	return true
}

// bestSlot returns the mode and the slot that the rule likes best for an operation, and their key.
func (g *Dispatcher) bestSlot(i int) (mode int, best Slot, least float64) {
	op, wish, current := &g.Ops[i], g.wishes[i], g.ledger.Modes[i]
	for _, a := range op.In {
		if g.placed[a.From] {
			g.Heed(a, &wish)
		}
	}
	best.Overrun = math.MaxInt
	for k := range op.Modes {
		m := &op.Modes[k]
		if m.Absent != op.Modes[current].Absent || !g.ledger.Try(i, k) {
			continue
		}
		g.ledger.Choose(i, current)
		s, joins := g.Join(i, m, wish)
		waste := -op.Length
		if !joins {
			s = g.Fit(i, m, m.Shortest, wish)
			waste += s.End - s.Start
			for _, need := range m.Needs {
				waste += g.Charge(need, s).SetupTime
			}
		}
		if key := float64(s.Start) + g.rule.Waste*float64(waste); s.Overrun < best.Overrun || s.Overrun == best.Overrun && key < least {
			mode, best, least = k, s, key
		}
		g.Steps += 40
	}
	return mode, best, least
}
