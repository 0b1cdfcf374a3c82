package batch

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

func TestBranchAndPriceMatchesEnumeration(t *testing.T) {
	for seed := range 2000 {
		in := tinyInstance(seed)
		want := optimumByEnumeration(in, nil)
		problemtest.Proves(t, want, in, models.Options{Method: "branch-and-price", Workers: 1})
		if seed%4 == 0 {
			require.LessOrEqual(t, problemtest.Bound(t, in, "lp"), want, "%+v", in)
		}
	}
}

// Tiny instances rarely branch. These do, and the constraint model is the reference.
func TestBranchAndPriceMatchesTheModel(t *testing.T) {
	for seed := range 60 {
		in := problemtest.Must(Generate(GenerateOptions{
			Jobs: 15, Capacity: 10 + seed%3*6, MaxSize: 10, DueSpread: 0.1 + float64(seed%2), Families: seed % 5 / 2, Seed: seed,
		}))
		want, err := in.Solve(t.Context(), models.Options{Method: "cp", Workers: 1})
		require.NoError(t, err)
		problemtest.Proves(t, *want.Objective, in, models.Options{Workers: 1})
	}
}

func TestLargeUnrelatedNumbers(t *testing.T) {
	for seed := range 300 {
		r := rand.New(rand.NewPCG(3, uint64(seed)))
		unit := []int{1e4, 1e7, 1e10, 1e13}[seed%4]
		in := &Instance{Capacity: unit + r.IntN(unit), Jobs: make([]Job, 7)}
		for j := range in.Jobs {
			in.Jobs[j] = Job{Duration: r.IntN(unit), Size: r.IntN(unit), Due: r.IntN(2 * unit)}
			if seed%3 == 0 { // near ties, which only exact pruning tells apart
				in.Jobs[j].Duration = unit*r.IntN(3) + r.IntN(3)
				in.Jobs[j].Size = in.Capacity/(2+r.IntN(2)) + r.IntN(3) - 1
			}
		}
		problemtest.Proves(t, optimumByEnumeration(in, nil), in, models.Options{Workers: 1})
	}
}

func TestUnitsChangeNothing(t *testing.T) {
	const factor = 1_000_000
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 40, DueSpread: 0.8, Seed: 2}))
	want, err := in.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)

	scaled := &Instance{Capacity: in.Capacity*factor + 1, Jobs: slices.Clone(in.Jobs)}
	for j, job := range in.Jobs {
		scaled.Jobs[j] = Job{Duration: job.Duration * factor, Size: job.Size * factor, Due: job.Due*factor + 7}
	}
	got, err := scaled.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)
	require.EqualValues(t, "optimal", got.Status)
	require.Equal(t, *want.Objective*factor-7, *got.Objective)
	require.Equal(t, want.Nodes, got.Nodes)
}

func TestConcurrentWorkersAgree(t *testing.T) {
	for seed := range 3 {
		problemtest.WorkersAgree(t, problemtest.Must(Generate(GenerateOptions{Jobs: 30, DueSpread: 0.8, Seed: seed})), "auto", 4)
		words := []string{"cp", "cp heuristic=local-search", "cp bound=colgen"}[seed]
		problemtest.WorkersAgree(t, problemtest.Must(Generate(GenerateOptions{Jobs: 30, Seed: seed})), words, 2, 8)
	}
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	problemtest.Repeats(t, problemtest.Must(Generate(GenerateOptions{Jobs: 120, DueSpread: 0.8, Seed: 1})), 12, "auto", "local-search")
}

func TestEveryMethodKeepsItsStart(t *testing.T) {
	problemtest.KeepsItsStart(t, problemtest.Must(Generate(GenerateOptions{Jobs: 20})), Methods)
}

func TestLocalSearchFindsTinyOptima(t *testing.T) {
	for seed := range 150 {
		in := tinyInstance(seed)
		result, err := in.Solve(t.Context(), models.Options{Method: "local-search", Workers: 1, NodeLimit: 2})
		require.NoError(t, err, "%+v", in)
		require.Equal(t, optimumByEnumeration(in, nil), *result.Objective, "%+v", in)
	}
}

func TestStoppedSearchKeepsScheduleAndBound(t *testing.T) {
	for _, jobs := range []int{2000, 25_000} {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: jobs, Seed: 1}))
		ctx, cancel := context.WithCancel(t.Context())
		result, err := in.Solve(ctx, models.Options{Workers: 1, OnProgress: func(p models.Progress) {
			if p.Bound != nil {
				cancel()
			}
		}})
		cancel()
		require.NoError(t, err)
		require.EqualValues(t, "feasible", result.Status)
		require.Less(t, *result.Bound, *result.Objective)
	}
}

func BenchmarkAuto100Jobs(b *testing.B) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 100, DueSpread: 0.8, Seed: 1}))
	for b.Loop() {
		_, err := in.Solve(b.Context(), models.Options{Workers: 1})
		require.NoError(b, err)
	}
}
