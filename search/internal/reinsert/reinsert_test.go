package reinsert

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/shoptest"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// eachShop runs a test on those random shops that the search handles, with a first schedule.
func eachShop(t *testing.T, count int, test func(shop *shoptest.Shop, s *Search, first *layout.Schedule, r *rand.Rand)) {
	seed := uint64(0)
	defer func() { t.Logf("stopped at seed %d", seed) }()
	for ; count > 0; seed++ {
		r := rand.New(rand.NewPCG(4, seed))
		shop := shoptest.Draw(t, r, 2+r.IntN(5), shoptest.MaxLags|shoptest.Blocking|shoptest.Zeros|shoptest.NoWait)
		l := layout.New(shop.Solver, layout.Aim{Objective: shop.Cost, Sense: cp.Minimize})
		if s := New(l); s != nil {
			first := timetable.NewDispatcher(l, r).Run(timetable.FirstRule, func() bool { return false })
			require.NotNil(t, first)
			test(shop, s, first, r)
			count--
		}
	}
}

// longestPaths finds the heads and the tails of a graph by Bellman and Ford's algorithm. It reports
// false if there is a cycle of positive length.
func longestPaths(g *graph) (paths [2][]int, consistent bool) {
	type arc struct{ from, to, lag int }
	var arcs []arc
	paths = [2][]int{make([]int, len(g.nodes)), make([]int, len(g.nodes))}
	for _, i := range g.Order {
		v := g.nodes[i]
		paths[heads][i], paths[tails][i] = v.floor[heads], v.floor[tails]
		for _, e := range v.edges[heads] {
			arcs = append(arcs, arc{i, int(e.to), e.lag})
		}
		if next := g.neighbours[heads][i]; next != none {
			arcs = append(arcs, arc{int(v.releasing), int(next), v.offset})
		}
	}
	for range len(g.nodes) + 1 {
		consistent = true
		for _, a := range arcs {
			head, tail := paths[heads][a.from]+a.lag, paths[tails][a.to]+a.lag
			consistent = consistent && head <= paths[heads][a.to] && tail <= paths[tails][a.from]
			paths[heads][a.to], paths[tails][a.from] = max(paths[heads][a.to], head), max(paths[tails][a.from], tail)
		}
	}
	return paths, consistent
}

func TestInsertionAgreesWithFreshLongestPaths(t *testing.T) {
	eachShop(t, 100, func(_ *shoptest.Shop, s *Search, first *layout.Schedule, r *rand.Rand) {
		w := &worker{graph: newGraph(s.shop), random: r, schedule: s.shop.NewSchedule()}
		for _, op := range w.Order {
			w.order = append(w.order, int32(op))
		}
		require.True(t, w.load(first))
		w.limit = w.cost + r.IntN(4)
		w.takeOut(w.Groups[r.IntN(len(w.Groups))])
		require.True(t, w.measure(w.order))
		for _, op := range w.out {
			fits := tryEveryPlace(t, w, op)
			if len(fits) == 0 {
				return
			}
			p := fits[r.IntN(len(fits))]
			require.True(t, w.insert(op, p.before, p.after))
		}
	})
}

// tryEveryPlace returns those where an operation fits.
func tryEveryPlace(t *testing.T, w *worker, op int32) (fits []place) {
	for before, after := int32(none), w.firsts[w.nodes[op].machine]; ; before, after = after, w.neighbours[heads][after] {
		mark, span := len(w.trail), w.span(op, before, after)
		inserted := w.insert(op, before, after)
		paths, consistent := longestPaths(w.graph)
		makespan := 0
		for _, i := range w.Order {
			makespan = max(makespan, paths[heads][i]+paths[tails][i])
		}
		require.Equal(t, consistent && makespan <= w.limit, inserted)
		if inserted {
			require.Equal(t, paths, w.paths)
			require.LessOrEqual(t, span, makespan)
			fits = append(fits, place{op: op, before: before, after: after})
		}
		w.remove(op)
		if w.undo(mark); after == none {
			return fits
		}
	}
}

// strictHost checks every schedule with the solver.
type strictHost struct {
	t      *testing.T
	shop   *shoptest.Shop
	layout *layout.Layout
	best   *layout.Schedule
	costs  []int
	steps  int
}

func (h *strictHost) Upper() int   { return h.costs[len(h.costs)-1] }
func (h *strictHost) Rested() bool { return true }

func (h *strictHost) Spend(int) bool {
	h.steps++
	return h.steps < 300
}

func (h *strictHost) Best() *layout.Schedule {
	best := h.layout.NewSchedule()
	best.Set(h.best)
	return best
}

func (h *strictHost) Offer(s *layout.Schedule) bool {
	v, found := h.shop.Complete(h.t, h.layout.Times(nil, s, false)...)
	require.True(h.t, found, "%v", *s)
	h.best, h.costs = h.layout.ScheduleOf(v), append(h.costs, v.Value(h.shop.Cost))
	return true
}

func TestOfferedSchedulesPassTheModelAndGetShorter(t *testing.T) {
	improved, spliced := 0, 0
	eachShop(t, 200, func(shop *shoptest.Shop, s *Search, first *layout.Schedule, r *rand.Rand) {
		h := &strictHost{t: t, shop: shop, layout: s.shop.Layout}
		h.Offer(first)
		s.Run(h, r)
		require.True(t, slices.IsSortedFunc(h.costs, func(a, b int) int { return b - a }), "%v", h.costs)
		require.Len(t, slices.Compact(slices.Clone(h.costs)), len(h.costs))
		if improved += min(len(h.costs)-1, 1); s.rigid != nil {
			spliced += min(len(h.costs)-1, 1)
		}
	})
	require.Greater(t, improved-spliced, 30)
	require.Greater(t, spliced, 30)
}
