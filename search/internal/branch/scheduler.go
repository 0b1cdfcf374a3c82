package branch

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// Scheduler makes one worker's plans for a model with tasks. Each first resolves the competition
// for resources, then leaps to the earliest times, and last fixes whatever else is open.
type Scheduler struct {
	*tree.Worker
	*layout.Layout
	Guide Guide

	learner *cp.Learner
	finish  tree.Brancher
	plans   [Tactics]tree.Plan

	lineups  []lineup
	weights  []float64 // per operation, how often ordering it has failed
	literals map[pair]cp.Literal
	ordered  []pair // the pair that each literal was made for, in order
	latest   clash
	choices  []int // the operations that have ways

	open    []timed
	urgency float64 // the weight of the latest start, beside the earliest, in choosing what goes next

	running []*slot
	nogood  []cp.Literal
}

// Tactic is a way to branch on a schedule.
type Tactic int

// The tactics.
const (
	ByOrder    Tactic = iota // orders the tasks that clash, and backtracks
	ByTime                   // fixes starts in order of time, and learns
	ByActivity               // follows recent failures, and learns
	ByOthers                 // begins with the variables outside tasks, such as the terms of a cost
	Tactics
)

// NewScheduler returns a scheduler for a worker at its root.
func NewScheduler(w *tree.Worker, l *layout.Layout) *Scheduler {
	x := &Scheduler{
		Worker: w, Layout: l, learner: w.Solver.Learner(), finish: Finish(w, w.Solver.Model()),
		weights: slices.Repeat([]float64{1}, len(l.Ops)), literals: map[pair]cp.Literal{},
	}
	for i := range l.Resources {
		x.lineups = append(x.lineups, newLineup(&l.Resources[i]))
	}
	for _, op := range l.Busy {
		if len(l.Ops[op].Ways) > 0 {
			x.choices = append(x.choices, op)
		}
	}
	rest := x.orders
	if slices.ContainsFunc(l.Resources, func(r layout.Resource) bool { return !r.Unary }) {
		rest = x.times
	}
	x.plans = [Tactics]tree.Plan{
		ByOrder:    {Branch: x.orders, Observe: x.blame},
		ByTime:     {Branch: x.times, Learns: true},
		ByActivity: {Branch: Sequence(Active(w), rest), Learns: true},
		ByOthers:   {Branch: Sequence(x.others, x.orders), Observe: x.blame},
	}
	for i := range x.plans {
		x.plans[i].Leap, x.plans[i].Finish, x.plans[i].Orders = x.earliest, x.rest, true
	}
	return x
}

// Plan returns a plan for the tree below the node that the solver is at.
func (x *Scheduler) Plan(t Tactic) tree.Plan {
	x.dropOrders()
	for i := range x.lineups {
		x.lineups[i].setAsidePast(x.Store)
	}
	x.listOpen()
	return x.plans[t]
}

// dropOrders forgets the literals whose ground is gone.
func (x *Scheduler) dropOrders() {
	for last := len(x.ordered) - 1; last >= x.learner.Orders(); last-- {
		key := x.ordered[last]
		if reverse := (pair{key.second, key.first}); x.literals[reverse] == x.literals[key].Not() {
			delete(x.literals, reverse)
		}
		delete(x.literals, key)
		x.ordered = x.ordered[:last]
	}
}

// OrderAll makes the literal of each pair of tasks on a machine, unless they are more than a limit.
// Nogoods can then speak of orders from the start. It reports whether that covers most resources.
func (x *Scheduler) OrderAll(limit int) bool {
	machines := slices.DeleteFunc(slices.Clone(x.lineups), func(l lineup) bool { return !l.Unary || l.Batch })
	pairs := 0
	for i := range machines {
		certain := slices.DeleteFunc(slices.Clone(machines[i].slots), func(a *slot) bool { return !a.certain })
		machines[i].slots, pairs = certain, pairs+len(certain)*(len(certain)-1)/2
	}
	if pairs > limit {
		return false
	}
	for _, l := range machines {
		for i, a := range l.slots {
			for _, b := range l.slots[:i] {
				if s := x.Store; a.op != b.op && s.Max(a.end)+a.gapTo(b) > s.Min(b.start) && s.Max(b.end)+b.gapTo(a) > s.Min(a.start) {
					x.before(a, b, true)
				}
			}
		}
	}
	return 2*len(machines) > len(x.lineups)
}

// others picks an open variable outside the tasks, from a random place on.
func (x *Scheduler) others(s *cp.Store) (cp.Literal, bool) {
	if len(x.Others) == 0 {
		return cp.Literal{}, false
	}
	from := x.Random.IntN(len(x.Others))
	for _, part := range [...][]cp.IntVar{x.Others[from:], x.Others[:from]} {
		for _, v := range part {
			switch {
			case s.Fixed(v):
			case x.Guide.Given && s.Contains(v, x.Guide.Value(v)):
				return v.Equal(x.Guide.Value(v)), true
			default:
				return v.AtMost(s.Min(v) + (s.Max(v)-s.Min(v))/4), true
			}
		}
	}
	return cp.Literal{}, false
}

// earliest returns the literals that start each operation at its earliest.
func (x *Scheduler) earliest(s *cp.Store) []cp.Literal {
	x.nogood = x.nogood[:0]
	for _, i := range x.Busy {
		if start := x.Ops[i].Start; !s.Fixed(start) {
			x.nogood = append(x.nogood, start.AtMost(s.Min(start)))
		}
	}
	return x.nogood
}

// rest fixes what is open. Where the earliest times were not the best, halving the cost finds
// those that are.
func (x *Scheduler) rest(s *cp.Store) (cp.Literal, bool) {
	if least, most := x.Run.Costs(s); least < most && x.Run.HasCeiling() && len(x.earliest(s)) > 0 {
		return x.Run.CostAtMost(least + (most-least)/2), true
	}
	return x.finish(s)
}
