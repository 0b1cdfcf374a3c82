package flowshop

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

func TestAutoAndAllBoundsMatchEnumeration(t *testing.T) {
	for seed := range 350 {
		in := smallInstance(seed, 7)
		problemtest.Agrees(t, optimum(in), in, []string{"auto"}, nil, append([]string{"auto"}, boundKinds...))
	}
}

func TestAutoMatchesEnumerationNearTheLimitOnNumbers(t *testing.T) {
	const scale = 100_000_000_003
	for seed := range 70 {
		in := smallInstance(seed, 6)
		for _, job := range in.Jobs {
			for k := range job.Durations {
				job.Durations[k] = job.Durations[k]*scale + k
			}
			for k, most := range job.MaxLags {
				if job.MinLags[k] *= scale; most != nil {
					*most *= scale
				}
			}
		}
		result := problemtest.Solve(t, in, problemtest.Options("auto"))
		require.Equal(t, []int{optimum(in), optimum(in)}, []int{*result.Bound, *result.Objective}, "seed %d", seed)
	}
}

func TestConcurrentWorkersAgreeWithThePapersSearch(t *testing.T) {
	for i, maxLag := range []*int{nil, new(0), new(20), new(100)} {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 9, Machines: 8, Seed: i, MinLag: 5 * i, MaxLag: maxLag}))
		want := *problemtest.Solve(t, in, problemtest.Options("branch-and-bound")).Objective
		for _, workers := range []int{2, 8, 64} {
			result := problemtest.Solve(t, in, models.Options{Workers: workers})
			require.Equal(t, []int{want, want}, []int{*result.Bound, *result.Objective})
		}
	}
	small := &Instance{Jobs: []Job{{Durations: []int{1, 4}}, {Durations: []int{2, 2}}, {Durations: []int{3, 2}}}}
	for _, workers := range []int{1, 2, 8, 64} {
		require.Equal(t, 9, *problemtest.Solve(t, small, models.Options{Workers: workers}).Objective)
	}
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 40, Machines: 10, MaxLag: new(30)}))
	o := models.Options{Workers: 1, Seed: 3, NodeLimit: 20_000}
	first, second := problemtest.Solve(t, in, o), problemtest.Solve(t, in, o)
	first.Seconds = second.Seconds
	require.Equal(t, first, second)
	require.Equal(t, search.Feasible, first.Status)
	require.Less(t, *first.Objective, *problemtest.Solve(t, in, problemtest.Options("neh")).Objective)
}

func TestIteratedGreedyFindsSmallOptima(t *testing.T) {
	for seed := range 70 {
		in := smallInstance(seed, 7)
		require.Equal(t, optimum(in), *problemtest.Solve(t, in, problemtest.Options("iterated-greedy iterations=400")).Objective, "seed %d", seed)
	}
}

func TestEveryMethodKeepsItsStart(t *testing.T) {
	problemtest.KeepsItsStart(t, problemtest.Must(Generate(GenerateOptions{Jobs: 10, Machines: 5, MaxLag: new(30)})), Methods)
}

func TestAStoppedSearchProvesNothingFalse(t *testing.T) {
	for i, maxLag := range []*int{nil, new(0), new(40)} {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 14, Machines: 8, Seed: i, MaxLag: maxLag}))
		want := *problemtest.Solve(t, in, problemtest.Options("auto")).Objective
		for _, words := range []string{"auto", "branch-and-bound heuristic=none merge-first=3", "beam heuristic=none width=2000"} {
			for reports := range 6 {
				ctx, cancel := context.WithCancel(t.Context())
				o := problemtest.Options(words)
				o.NodeLimit = 20_000
				o.OnProgress = func(models.Progress) {
					if reports--; reports < 0 {
						cancel()
					}
				}
				result, err := in.Solve(ctx, o)
				cancel()
				require.NoError(t, err)
				require.LessOrEqual(t, *result.Bound, want, words)
			}
		}
	}
}

func BenchmarkNEH(b *testing.B) {
	for name, maxLag := range map[string]*int{"no lags": nil, "maximal lags": new(50)} {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 500, Machines: 20, MaxLag: maxLag}))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				problemtest.Solve(b, in, problemtest.Options("neh"))
			}
		})
	}
}

func BenchmarkProof(b *testing.B) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 13, Machines: 10, MaxLag: new(50)}))
	for _, words := range []string{
		"auto", "branch-and-bound bound=machine", "branch-and-bound bound=johnson", "branch-and-bound bound=johnson-all",
	} {
		b.Run(words, func(b *testing.B) {
			nodes := 0
			for b.Loop() {
				nodes += problemtest.Solve(b, in, problemtest.Options(words)).Nodes
			}
			b.ReportMetric(float64(nodes)/float64(b.N), "nodes/op")
			b.ReportMetric(float64(nodes)/b.Elapsed().Seconds(), "nodes/s")
		})
	}
}
