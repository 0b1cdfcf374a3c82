package price

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

// onRandomOven runs a test on a small oven whose board holds only a poor schedule, with a
// worker that no heuristic helps.
func onRandomOven(t *testing.T, seed uint64, test func(r *rand.Rand, w *worker, root *node)) {
	r := rand.New(rand.NewPCG(seed, 0))
	unit := []int{1, 1, 1, 1e9}[seed%4]
	capacity, families := r.IntN(12*unit), 1+r.IntN(4)/3
	jobs := make([]oven.Job, 2+r.IntN(6))
	for j := range jobs {
		jobs[j] = oven.Job{Duration: r.IntN(12 * unit), Size: r.IntN(capacity+1) * 2 / 3, Due: r.IntN(12 * unit), Family: r.IntN(families)}
	}
	_, err := portfolio.Run(t.Context(), portfolio.Config[[][]int]{}, func(ctx context.Context, shared *portfolio.Board[[][]int]) error {
		shared.Offer(1000*unit, nil)
		board := oven.New(capacity, jobs).On(ctx, shared)
		base, latest := board.CountingBound(board.Running)
		s := newSearch(board, base, latest)
		test(r, s.newWorker(seed), s.root)
		return nil
	})
	require.NoError(t, err, "seed %d", seed)
}

// optimumIn enumerates the schedules of a node, whose cuts it ignores.
func optimumIn(o *oven.Oven, n *node) int {
	best := noSchedule
	var extend func(j int, batches [][]int)
	extend = func(j int, batches [][]int) {
		if j == len(o.Jobs) {
			if obeys(o, n, batches) {
				best = min(best, o.Lateness(batches))
			}
			return
		}
		extend(j+1, append(slices.Clone(batches), []int{j}))
		for i, jobs := range batches {
			load := o.Jobs[j].Size
			for _, other := range jobs {
				load += o.Jobs[other].Size
			}
			if load <= o.Capacity && o.Jobs[jobs[0]].Family == o.Jobs[j].Family {
				joined := slices.Clone(batches)
				joined[i] = append(slices.Clone(jobs), j)
				extend(j+1, joined)
			}
		}
	}
	extend(0, nil)
	return best
}

func obeys(o *oven.Oven, n *node, batches [][]int) bool {
	counts := make([]int, len(n.rows))
	for _, jobs := range batches {
		b := newBatch(o, jobs)
		if !n.allows(b) {
			return false
		}
		for i, r := range n.rows {
			if r.includes(b) {
				counts[i]++
			}
		}
	}
	for i, r := range n.rows {
		if r.kind == branchRow && (counts[i] < r.lower || counts[i] > r.upper) {
			return false
		}
	}
	return true
}

func randomNode(r *rand.Rand, o *oven.Oven, n *node) *node {
	for range r.IntN(4) {
		j := r.IntN(len(o.Jobs))
		c := candidate{count: count{j, r.IntN(len(o.Lengths))}, value: float64(r.IntN(3)) + 0.5}
		if first := r.IntN(j + 1); r.IntN(3) == 0 {
			n = n.withWindow(j, window{first, first + r.IntN(j+1-first)})
		} else {
			n = n.withRow(c.row(side(r.IntN(2))))
		}
	}
	for size := 3; size <= len(o.Jobs) && r.IntN(2) == 0; size += 2 {
		set := &oddSet{r.Perm(len(o.Jobs))[:size], make([]bool, len(o.Jobs))}
		for _, j := range set.jobs {
			set.has[j] = true
		}
		n = n.withRow(row{kind: oddRow, odd: set, upper: size / 2})
	}
	return n
}

func TestBoundsHoldInAnyNodeUnderAnyDuals(t *testing.T) {
	tight, empty := 0, 0
	for seed := range uint64(1500) {
		onRandomOven(t, seed, func(r *rand.Rand, w *worker, root *node) {
			n := randomNode(r, w.Oven, root)
			want := optimumIn(w.Oven, n)
			w.load(n)
			w.solve()
			require.LessOrEqual(t, w.bound, want, "seed %d", seed)
			switch w.bound {
			case noSchedule:
				empty++
			case want:
				tight++
			}
			for range 5 {
				duals := w.solutionDuals()
				for i := range duals {
					duals[i] += r.NormFloat64() * math.Pow(10, -float64(r.IntN(12)))
				}
				_, bound := w.pricer.run(lp.Prices{Duals: duals, Infeasible: r.IntN(4) == 0})
				require.LessOrEqual(t, bound, want, "seed %d", seed)
			}
		})
	}
	require.Greater(t, tight, 500)
	require.Greater(t, empty, 100)
}

func TestBranchingLosesNoSchedule(t *testing.T) {
	for seed := range uint64(1500) {
		onRandomOven(t, seed, func(_ *rand.Rand, w *worker, root *node) {
			split := w.expand
			if seed%5 == 0 && len(w.Jobs) < 6 { // as if the simplex always failed
				split = func(n *node) []*node {
					w.load(n)
					return w.splitAnyWindow()
				}
			}
			for open := []*node{root}; len(open) > 0; {
				open = append(split(open[0]), open[1:]...)
			}
			require.Equal(t, optimumIn(w.Oven, root), w.Upper(), "seed %d", seed)
		})
	}
}
