package flowshop

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop/shoptest"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

var boundKinds = []string{simpleBound, machineBound, johnsonBound, johnsonAllBound}

func TestPaperOrders(t *testing.T) {
	in := paperExample()
	for want, order := range map[int][]int{33: {0, 1, 3, 2}, 34: {1, 2, 0, 3}} {
		schedule, err := in.Schedule(order)
		require.NoError(t, err)
		makespan, err := in.Check(schedule)
		require.NoError(t, err)
		require.Equal(t, want, makespan)
	}
	require.Equal(t, 30, optimum(in))
}

func TestPaperMethods(t *testing.T) {
	for words, want := range map[string]int{
		"neh": 30, "append-idle": 30, "cds": 31, "beam width=2 heuristic=none": 30, "branch-and-bound heuristic=none": 30, "auto": 30,
	} {
		require.Equal(t, want, *problemtest.Solve(t, paperExample(), problemtest.Options(words)).Objective, words)
	}
}

func TestPaperBoundsAfterJobOne(t *testing.T) {
	s := paperExample().shop()
	p := emptyPrefix(s)
	p.push(s, 0)
	shoptest.Run(t, 1, func(meter *shop.Meter) {
		require.Equal(t, 26, newBounder(s, meter, simpleBound).bound(p))
		require.Equal(t, 28, newBounder(s, meter, machineBound).bound(p))
	})
}

// directJohnsonBound is the paper's third bound, word for word, on machines k and k+1.
func directJohnsonBound(s *shop.Shop, p *prefix, k int) int {
	bound := math.MaxInt
	for last := range s.Jobs {
		if p.placed[last] {
			continue
		}
		front := slices.Clone(p.front)
		for _, job := range s.PairOrder(k, k+1) {
			if job == last || p.placed[job] {
				continue
			}
			ops := s.Ops(job)
			front[k+1] = max(front[k+1], front[k]+ops[k+1].Start-ops[k].Start)
			for machine, op := range ops {
				front[machine] += op.Duration()
			}
		}
		s.Append(front, front, last)
		bound = min(bound, front[s.Machines-1])
	}
	return bound
}

func TestBoundsOfPrefixesRiseAndHold(t *testing.T) {
	for seed := range 400 {
		s := smallInstance(seed, 6).shop()
		p, best := emptyPrefix(s), math.MaxInt
		for job := range min(seed%4, s.Jobs) {
			p.push(s, job)
		}
		for order := range shoptest.Orders(s) {
			if slices.Equal(order[:len(p.order)], p.order) {
				best = min(best, s.Makespan(order))
			}
		}
		var bounds []int
		shoptest.Run(t, 1, func(meter *shop.Meter) {
			for _, kind := range boundKinds {
				bounds = append(bounds, newBounder(s, meter, kind).bound(p))
			}
		})
		require.True(t, slices.IsSorted(append(bounds, best)), "seed %d: %v, best %d", seed, bounds, best)

		direct := 0
		for k := 0; k < s.Machines-1 && len(p.order) < s.Jobs; k++ {
			direct = max(direct, directJohnsonBound(s, p, k))
			if k == 0 {
				require.Equal(t, direct, bounds[2], "seed %d", seed)
			}
			if k == s.Machines-2 {
				require.Equal(t, direct, bounds[3], "seed %d", seed)
			}
		}
	}
}

func TestBranchAndBoundMatchesEnumeration(t *testing.T) {
	for seed := range 420 {
		in := smallInstance(seed, 6)
		want := optimum(in)
		for i, children := range []string{"best", "ranked", "sorted", "classes"} {
			words := fmt.Sprintf("branch-and-bound children=%s bound=%s merge-first=%d merge-last=%s heuristic=%s",
				children, boundKinds[(seed+i)%4], 1+(seed/4+i)%3, []string{"no", "yes"}[seed/12%2], []string{"none", "none", "all"}[seed/24%3])
			result := problemtest.Solve(t, in, problemtest.Options(words))
			require.Equal(t, search.Optimal, result.Status, "seed %d: %s", seed, words)
			require.Equal(t, want, *result.Objective, "seed %d: %s", seed, words)
		}
	}
}

func TestEqualFrontsDoNotRemoveEachOther(t *testing.T) {
	// The twins must come first, and their two orders have the same front.
	in := &Instance{Jobs: []Job{{Durations: []int{9, 1}}, {Durations: []int{1, 5}}, {Durations: []int{1, 5}}}}
	result := problemtest.Solve(t, in, problemtest.Options("branch-and-bound heuristic=none merge-first=2"))
	require.Equal(t, 12, *result.Objective)
}

func TestChildrenAreArranged(t *testing.T) {
	for want, b := range map[string]*branchAndBound{
		"[10 50 30 15 10 20]": {ranked: 1},
		"[10 10 15 50 30 20]": {ranked: 3},
		"[10 10 15 20 30 50]": {ranked: 6},
		"[10 10 30 15 20 50]": {classes: true, lambda: 0.5},
		"[10 10 50 30 15 20]": {classes: true},
	} {
		var children []child
		for job, bound := range []int{50, 30, 10, 15, 10, 20} {
			children = append(children, child{jobs: [3]int{job}, bound: bound})
		}
		b.arrange(children)
		var bounds []int
		for _, c := range children {
			bounds = append(bounds, c.bound)
		}
		require.Equal(t, want, fmt.Sprint(bounds))
	}
}

func TestEpsilonKeepsItsPromise(t *testing.T) {
	inexact := 0
	for seed := range 200 {
		in := smallInstance(seed, 6)
		want := optimum(in)
		result := problemtest.Solve(t, in, problemtest.Options("branch-and-bound heuristic=none epsilon=0.25"))
		require.LessOrEqual(t, *result.Bound, want, "seed %d", seed)
		require.LessOrEqual(t, portfolio.Gap(*result.Bound, *result.Objective), 0.25, "seed %d", seed)
		if *result.Objective > want {
			inexact++
		}
	}
	require.Positive(t, inexact)
}

func TestBeamIsExactOnlyWhenWideEnough(t *testing.T) {
	for seed := range 150 {
		in := smallInstance(seed, 5)
		want := optimum(in)
		wide := problemtest.Solve(t, in, problemtest.Options("beam heuristic=none width=5 growth=4 bound="+boundKinds[seed%4]))
		require.Equal(t, []int{want, want}, []int{*wide.Bound, *wide.Objective}, "seed %d", seed)
		narrow := problemtest.Solve(t, in, problemtest.Options("beam heuristic=none width=1"))
		require.LessOrEqual(t, *narrow.Bound, want, "seed %d", seed)
	}
}

func TestAppendingHeuristicsFollowTheirOwnRule(t *testing.T) {
	// After job 1, job 2 ends sooner but leaves machine 2 idle, and job 3 does not.
	in := &Instance{Jobs: []Job{{Durations: []int{1, 2}}, {Durations: []int{4, 1}}, {Durations: []int{2, 9}}}}
	for method, want := range map[string][]int{"append-makespan": {0, 1, 2}, "append-idle": {0, 2, 1}} {
		require.Equal(t, want, in.orderOf(problemtest.Solve(t, in, problemtest.Options(method)).Schedule), method)
	}
}
