package preparation

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/internal/base/pqueue"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// serial takes the tasks in order, and starts each as soon as a machine and its resources
// are done with the earlier ones.
func (s *shop) serial(order list) plan {
	starts := make(plan, len(order))
	machines, resourceFree := pqueue.Machines(s.machines), make([]int, s.resources)
	for _, i := range order {
		t := &s.tasks[i]
		starts[i] = t.Ready(resourceFree, machines[0].Key)
		t.Hold(resourceFree, starts[i])
		machines.Delay(starts[i] + t.Length)
	}
	return starts
}

// parallel starts, whenever any task can start, the first in the list that can.
// Only the first task of each kind is in the running, so a start costs O(kinds).
// It returns nil if the meter stops it.
func (s *shop) parallel(order list, meter *portfolio.Meter) plan {
	// next links each position to the following one of the same kind, or else holds 0.
	next, last := make([]int, len(order)), slices.Repeat([]int{-1}, len(s.kinds))
	var firsts []int
	for position, i := range order {
		k := s.tasks[i].Kind
		if last[k] < 0 {
			firsts = append(firsts, position)
		} else {
			next[last[k]] = position
		}
		last[k] = position
	}
	starts := make(plan, len(order))
	machines, resourceFree := pqueue.Machines(s.machines), make([]int, s.resources)
	for len(firsts) > 0 {
		chosen, start, scanned := 0, math.MaxInt, 0
		for ; scanned < len(firsts) && start > machines[0].Key; scanned++ {
			if at := s.tasks[order[firsts[scanned]]].Ready(resourceFree, machines[0].Key); at < start {
				chosen, start = scanned, at
			}
		}
		position := firsts[chosen]
		t := &s.tasks[order[position]]
		starts[order[position]] = start
		t.Hold(resourceFree, start)
		machines.Delay(start + t.Length)
		firsts = slices.Delete(firsts, chosen, chosen+1)
		if next[position] > 0 {
			at, _ := slices.BinarySearch(firsts, next[position])
			firsts = slices.Insert(firsts, at, next[position])
		}
		if !meter.Spend(20 + scanned*(2+len(t.Resources))) {
			return nil
		}
	}
	return starts
}

// rules are the priority rules. A leading minus makes the order falling.
var rules = []string{"preparation", "-preparation", "duration", "-duration", "length", "-length", "conflicts", "-conflicts"}

var listParams = []driver.Param{
	driver.Choice("rule", "the priority, rising, or falling with a minus", "all", append([]string{"all"}, rules...)...),
	driver.Choice("selection", "how a list becomes a schedule", "both", "both", "serial", "parallel"),
}

// lister is one member's means to turn lists into plans, all of which it offers.
type lister struct {
	*shop
	board     *board
	meter     *portfolio.Meter
	rng       *rand.Rand
	conflicts []int // by kind, once counted
}

// candidate is a list with the better of its two selections.
type candidate struct {
	order    list
	starts   plan
	makespan int
}

func newLister(s *shop, b *board, seed, stream int) *lister {
	return &lister{shop: s, board: b, meter: b.Meter(), rng: rand.New(rand.NewPCG(uint64(seed), uint64(stream)))}
}

func (l *lister) going() bool { return l.meter.Spend(0) }

func (l *lister) prove(bound int) { l.board.Prove(arith.RoundUp(bound, l.grain)) }

// loadIsTheLimit reports whether the bound leaves the machines next to no idle time.
func (l *lister) loadIsTheLimit() bool {
	return float64(l.board.Lower()-l.grain) <= 1.01*float64(l.work)/float64(l.machines)
}

// offer posts a plan, which may be nil, and returns it as the candidate of a list.
func (l *lister) offer(order list, starts plan) candidate {
	made := candidate{order: order, starts: starts, makespan: math.MaxInt}
	if starts != nil {
		made.makespan = l.makespan(starts)
		l.board.Offer(made.makespan, starts)
	}
	return made
}

// evaluate applies both selections to a list.
func (l *lister) evaluate(order list) candidate {
	best := l.offer(order, l.serial(order))
	l.board.AddNodes(1)
	l.meter.Spend(20 * len(order))
	if other := l.offer(order, l.parallel(order, l.meter)); other.makespan < best.makespan {
		return other
	}
	return best
}

func (l *lister) conflictCounts() []int {
	if l.conflicts == nil {
		l.conflicts = l.countConflicts(l.meter)
	}
	return l.conflicts
}

// byRule returns the list of one of the rules.
func (l *lister) byRule(rule string) list {
	sign := 1
	if rule[0] == '-' {
		sign, rule = -1, rule[1:]
	}
	keys := map[string]func(t *task) int{
		"preparation": func(t *task) int { return t.Preparation },
		"duration":    duration,
		"length":      func(t *task) int { return t.Length },
		"conflicts":   func(t *task) int { return l.conflictCounts()[t.Kind] },
	}
	key := keys[rule]
	return l.listBy(func(task int) int { return sign * key(&l.tasks[task]) })
}

// byAllRules evaluates the list of each rule, and returns the best first.
func (l *lister) byAllRules() []candidate {
	var all []candidate
	for _, rule := range rules {
		all = append(all, l.evaluate(l.byRule(rule)))
		if !l.going() {
			break
		}
	}
	bestFirst(all)
	return all
}

func bestFirst(candidates []candidate) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.makespan - b.makespan })
}

// begin proves the load bound, and returns the lister of a method's first member.
func begin(in *Instance, settings driver.Settings, b *board) *lister {
	l := newLister(in.shop(), b, settings.Seed, 0)
	l.prove(l.loadBound())
	return l
}

func solveList(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	l := begin(in, settings, b)
	chosen := rules
	if rule := settings.Choice("rule"); rule != "all" {
		chosen = []string{rule}
	}
	for i := 0; i < len(chosen) && l.going(); i++ {
		switch order := l.byRule(chosen[i]); settings.Choice("selection") {
		case "serial":
			l.offer(order, l.serial(order))
			l.meter.Spend(100 * len(order))
		case "parallel":
			l.offer(order, l.parallel(order, l.meter))
		default:
			l.evaluate(order)
		}
	}
	return nil
}
