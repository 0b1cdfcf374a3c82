package binpack

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

func instanceOf(capacity int, sizes ...int) *Instance {
	in := &Instance{Capacity: capacity}
	for _, size := range sizes {
		in.Jobs = append(in.Jobs, Job{Size: size})
	}
	return in
}

// fewestBins packs the jobs in every order, keeping the best count and last load per set.
func fewestBins(in *Instance) int {
	type state struct{ bins, load int }
	best := make([]state, 1<<len(in.Jobs))
	for set := 1; set < len(best); set++ {
		best[set].bins = len(in.Jobs) + 1
		for j, job := range in.Jobs {
			if set>>j&1 == 0 {
				continue
			}
			next := best[set&^(1<<j)]
			if next.load += job.Size; next.bins == 0 || next.load > in.Capacity {
				next = state{next.bins + 1, job.Size}
			}
			if next.bins < best[set].bins || next.bins == best[set].bins && next.load < best[set].load {
				best[set] = next
			}
		}
	}
	return best[len(best)-1].bins
}

func TestMethodsMatchEnumeration(t *testing.T) {
	hard := 0
	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 0))
		in := instanceOf(r.IntN([]int{4, 30, 100, 1e13}[seed%4]))
		for range r.IntN(13) {
			size := in.Capacity/5 + r.IntN(in.Capacity/3+1)
			if r.IntN(8) == 0 {
				size = r.IntN(2) * r.IntN(in.Capacity+1)
			}
			in.Jobs = append(in.Jobs, Job{Size: size})
		}
		problemtest.Agrees(t, fewestBins(in), in, []string{"auto", "cp"}, nil, []string{"auto", "counting"})
		if in.countingBound() < len(in.firstFit(in.largestFirst())) {
			hard++
		}
	}
	require.Greater(t, hard, 50, "too few instances needed more than the first steps")
}

// The pattern program needs 3 bins here and the optimum is 4, so only the search can prove it.
func TestConcurrentSearchClosesARealGap(t *testing.T) {
	in := instanceOf(81, 4, 6, 6, 9, 16, 29, 32, 37, 40, 62)
	bound, err := in.Bound(t.Context(), models.Options{})
	require.NoError(t, err)
	require.Equal(t, [2]int{3, 4}, [2]int{*bound.Bound, fewestBins(in)})
	problemtest.Proves(t, 4, in, models.Options{Workers: 3})
}

func TestTripletsArePackedPerfectly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	in := instanceOf(1000)
	for range 15 {
		first := 380 + r.IntN(110)
		second := 250 + r.IntN((1000-first)/2-249)
		in.Jobs = append(in.Jobs, Job{Size: first}, Job{Size: second}, Job{Size: 1000 - first - second})
	}
	problemtest.Proves(t, 15, in, models.Options{Workers: 1})
}

func TestOwnRuleOnTheModel(t *testing.T) {
	in := instanceOf(10, 5, 5, 5, 5)
	m, err := NewModel(in)
	require.NoError(t, err)
	for _, other := range m.Bins[1:] {
		m.Add(cp.Sum(m.Bins[0]).Minus(other).NotEqual(0))
	}
	m.BreakSymmetry()
	problemtest.ModelProves(t, 3, in, m.Model, m.Schedule, search.Options{Branching: m.Branching()})
}

func TestCheckNamesEachFault(t *testing.T) {
	in := instanceOf(10, 6, 5, 1)
	_, err := in.Check(models.Schedule{{Job: "1", Batch: 4}, {Job: "2", Batch: 4}, {Job: "3"}})
	require.ErrorContains(t, err, "bin 4 holds 11, above the capacity 10")
	require.ErrorContains(t, err, "job 3 is in no bin")
	require.ErrorContains(t, instanceOf(4, 1, 5).Validate(), "job 2: size 5 exceeds the capacity 4")
}

func TestStartIsKept(t *testing.T) {
	in := instanceOf(10, 4, 4, 3, 3, 3, 3) // first fit needs 3 bins
	start := in.schedule(plan{{0, 2, 3}, {1, 4, 5}})
	problemtest.Proves(t, 2, in, models.Options{Start: start, NodeLimit: 1})
}
