package preparation

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/models/internal/chrono"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// exactSearch is a chronological search for a plan that ends by a target, with its bound.
type exactSearch struct {
	*lister
	search  *chrono.Search
	tariff  tariff
	target  int
	nodes   int  // left until the next restart
	deepest list // the most tasks that were placed since the last restart

	loads, shortest []int // scratch, by resource
}

func (l *lister) newExactSearch(prices tariff) *exactSearch {
	e := &exactSearch{lister: l, tariff: prices, target: math.MaxInt, loads: make([]int, l.resources), shortest: make([]int, l.resources)}
	e.search = chrono.NewSearch(l.tasks, l.machines, l.resources, chrono.Rules{
		Target: func() int { return min(e.target, e.board.Upper()-e.grain) },
		Visit:  e.visit,
		Fits:   func(c *chrono.Clock, target int) bool { return e.bound(c) <= target },
		Found: func(int) bool {
			e.offer(nil, slices.Clone(e.search.Starts))
			return true
		},
	})
	return e
}

func (e *exactSearch) visit() bool {
	if path := e.search.Path; len(path) > len(e.deepest) {
		e.deepest = append(e.deepest[:0], path...)
	}
	e.board.AddNodes(1)
	e.nodes--
	return e.nodes >= 0 && e.meter.Spend(100+len(e.tasks)*(3+e.resources))
}

// exhaust looks for ever better plans until there is none, which proves the last optimal.
func (e *exactSearch) exhaust() {
	e.nodes = math.MaxInt
	if e.search.Run(e.priority(1, 0)) {
		e.board.Prove(e.board.Upper())
	}
}

// probe looks for a plan that meets the bound, with restarts. That target prunes at the
// first idle time, so where the load is the limit, a dive often reaches it.
func (e *exactSearch) probe() {
	for round := uint(1); e.going(); round++ {
		if lower := e.board.Lower(); lower != e.target {
			e.target = lower
			e.search.Forget()
		}
		e.nodes = len(e.tasks) + 200<<bits.TrailingZeros(round)
		priority := e.priority(2*e.rng.Float64(), 0.1*e.rng.Float64())
		if e.search.Run(priority) {
			e.prove(min(e.target+1, e.board.Upper()))
		}
		// Even a failed dive is a good plan but for its last tasks, which local search can mend.
		e.evaluate(cross(priority, e.deepest, 0, len(e.deepest)))
		e.deepest = e.deepest[:0]
	}
}

// priority puts the tasks that are hard to fit first: those with many conflicts, and,
// by some weight, those that are mostly preparation. Without noise, twins are neighbours.
func (e *exactSearch) priority(weight, noise float64) list {
	conflicts := e.conflictCounts()
	ease := make([]float64, len(e.tasks))
	for i, next := range e.tasks {
		ease[i] = noise*e.rng.Float64() - float64(conflicts[next.Kind])/float64(len(e.tasks)) -
			weight*float64(next.Preparation)/float64(next.Length)
	}
	return rank.By(len(e.tasks), func(a, b int) int {
		x, y := &e.tasks[a], &e.tasks[b]
		return cmp.Or(cmp.Compare(ease[a], ease[b]), x.Kind-y.Kind, x.Length-y.Length)
	})
}

// bound applies the load bounds and the tariff to the tasks that are left.
func (e *exactSearch) bound(c *chrono.Clock) int {
	clear(e.loads)
	now, bound := c.Now(), c.Machines[e.machines-1]
	priced := 0
	for i := range e.tasks {
		next := &e.tasks[i]
		price := e.tariff.price(next.Kind)
		if !e.search.Left(i) {
			priced += price * max(e.search.Starts[i]+next.Preparation-now, 0)
			continue
		}
		priced += price * next.Preparation
		bound = max(bound, next.Ready(c.Resources, now)+next.Length)
		for _, r := range next.Resources {
			if e.loads[r] == 0 || duration(next) < e.shortest[r] {
				e.shortest[r] = duration(next)
			}
			e.loads[r] += next.Preparation
		}
	}
	for r, load := range e.loads {
		if load > 0 {
			bound = max(bound, c.Resources[r]+load+e.shortest[r])
		}
	}
	if bound-now >= e.tariff.closing {
		priced += e.tariff.unused
	}
	if priced > 0 {
		bound = max(bound, now+arith.CeilDiv(priced, e.tariff.capacity))
	}
	return bound
}
