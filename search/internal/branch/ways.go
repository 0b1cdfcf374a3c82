package branch

import (
	"math"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

func (x *Scheduler) undecidedWays(op *layout.Op) (count int) {
	for i := range op.Ways {
		if !x.Store.Fixed(op.Ways[i].Present.IntVar) {
			count++
		}
	}
	return count
}

// earliestWay decides on the operation that can start first, of those whose way is open.
func (x *Scheduler) earliestWay(s *cp.Store) (cp.Literal, bool) {
	var first *layout.Op
	for _, i := range x.choices {
		op := &x.Ops[i]
		if (first == nil || s.Min(op.Start) < s.Min(first.Start)) && x.undecidedWays(op) > 0 {
			first = op
		}
	}
	if first == nil {
		return cp.Literal{}, false
	}
	return x.chooseWay(first), true
}

// chooseWay tries the way that would end soonest, give or take. A lone optional task is left
// out while any schedule will do, and otherwise more often tried than not.
func (x *Scheduler) chooseWay(op *layout.Op) cp.Literal {
	var best cp.Literal
	soonest := math.Inf(1)
	for i := range op.Ways {
		way := &op.Ways[i]
		if x.Store.Fixed(way.Present.IntVar) {
			continue
		}
		if x.Guide.Given && x.Guide.True(way.Present) && x.Random.IntN(4) > 0 {
			return way.Present.True()
		}
		if delay := float64(x.wait(op, way)+x.Store.Min(way.Length)) * (1 + x.Random.Float64()/2); delay < soonest {
			best, soonest = way.Present.True(), delay
		}
	}
	if len(op.Ways) == 1 && (!x.Run.HasCeiling() || x.Random.IntN(4) == 0) {
		best = best.Not()
	}
	return best
}

// wait estimates how long a way would wait for the tasks that are already on its machines.
func (x *Scheduler) wait(op *layout.Op, way *cp.Task) (longest int) {
	est, length := x.Store.Min(op.Start), x.Store.Min(way.Length)
	for i := range op.Uses {
		l := &x.lineups[op.Uses[i].Resource]
		if op.Uses[i].Task.Present != way.Present || !l.Unary {
			continue
		}
		start := est
		for _, other := range l.refresh(x.Store) {
			if other.est >= start+length {
				break
			}
			if other.ect > other.est {
				start = max(start, other.ect)
			}
		}
		longest = max(longest, start-est)
	}
	return longest
}
