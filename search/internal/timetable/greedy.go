package timetable

import (
	"math"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/pqueue"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

const (
	// patientTries is how often a group is moved on by just what a broken lag asks for.
	// After that it moves in ever longer strides.
	patientTries = 200
	maxTries     = patientTries + 100
	// lookBack is among how many of the groups before it a group looks for gaps.
	lookBack = 12
	// repairsPerOp is the effort of making the modes fit the stocks.
	repairsPerOp = 2000
)

// greedy is a dispatching rule.
type greedy struct {
	*Timetable
	store  *cp.Store
	ledger *Ledger
	wishes []Wish // of the backward arcs
	placed []bool
	begun  []int // when each group of several operations has
	end    int   // of all groups so far
}

// Greedy builds a schedule in nearly linear time, so that even a huge model gets one quickly.
// It takes the operations by their latest start in the store, which may hold a limit on the
// cost that the schedule misses, and those tied by maximal lags together. Each gets the mode in
// which it ends soonest, as far as the stocks allow, and optional ones are left out.
//
// The schedule may miss deadlines. It is nil if the lags could not be kept, or time is up.
func Greedy(l *layout.Layout, s *cp.Store, random *rand.Rand) *layout.Schedule {
	g := &greedy{
		Timetable: New(l, true), store: s, ledger: NewLedger(l),
		wishes: make([]Wish, len(l.Ops)), placed: make([]bool, len(l.Ops)), end: -cp.MaxValue,
	}
	for i := range g.resources {
		if r := &g.resources[i]; r.Limit != (cp.IntVar{}) {
			r.capacity = s.Max(r.Limit)
		}
	}
	g.ledger.Repair(random, min(repairsPerOp*len(l.Ops), 1<<22))
	for _, group := range g.byUrgency() {
		if !g.placeGroup(l.Groups[group]) {
			return nil
		}
	}
	return g.Schedule
}

// byUrgency orders the groups so that arcs lead forward, and otherwise by latest start.
func (g *greedy) byUrgency() (ordered []int) {
	waitsFor := make([]int, len(g.Groups))
	eachSuccessor := func(k int, visit func(next int)) {
		for _, op := range g.Groups[k] {
			for _, a := range g.Ops[op].Out {
				if next := g.Ops[a.To].Group; next != k && next >= 0 {
					visit(next)
				}
			}
		}
	}
	var ready pqueue.Queue
	release := func(k int) { ready.Push(pqueue.Item{Key: g.store.Max(g.Ops[g.Groups[k][0]].Start), ID: k}) }
	for k := range g.Groups {
		if waitsFor[k] == 0 { // all earlier groups have been counted
			release(k)
		}
		eachSuccessor(k, func(next int) { waitsFor[next]++ })
	}
	for len(ready) > 0 {
		k := ready.Pop().ID
		ordered = append(ordered, k)
		eachSuccessor(k, func(next int) {
			if waitsFor[next]--; waitsFor[next] == 0 {
				release(next)
			}
		})
	}
	return ordered
}

// placeGroup starts again, a little later, whenever an operation comes too late for
// one that is already placed.
func (g *greedy) placeGroup(group []int) bool {
	for _, op := range group {
		g.wishes[op] = Wish{g.Ops[op].Earliest, -cp.MaxValue, None}
	}
	first := &g.wishes[group[0]]
	if len(group) > 1 && len(g.begun) > 8*lookBack {
		first.Start = max(first.Start, min(g.begun[len(g.begun)-lookBack], g.begun[len(g.begun)-2*lookBack]))
	}
	before, stride := g.Placed(), 1
	for try := 0; try < maxTries && !g.store.Stopped(); try++ {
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
func (g *greedy) placeAll(group []int) bool {
	for _, op := range group {
		g.place(op)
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

// place puts an operation where it ends soonest.
func (g *greedy) place(i int) {
	op, wish := &g.Ops[i], g.wishes[i]
	for _, a := range op.In {
		if g.placed[a.From] {
			g.Heed(a, &wish)
		}
	}
	chosen, best := g.ledger.Modes[i], Slot{Overrun: math.MaxInt}
	for k := range op.Modes {
		m := &op.Modes[k]
		if m.Absent != op.Modes[chosen].Absent || !g.ledger.Try(i, k) {
			continue
		}
		s, joins := g.Join(i, m, wish)
		if !joins {
			s = g.Fit(i, m, m.Shortest, wish)
		}
		if s.Overrun < best.Overrun || s.Overrun == best.Overrun && s.End < best.End {
			chosen, best = k, s
		}
		g.ledger.Choose(i, chosen)
	}
	g.Place(i, chosen, best)
	g.placed[i] = true
}
