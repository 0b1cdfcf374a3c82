package preparation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

// tinyInstance has up to 7 jobs, with ties and zeros. Some have a common factor in their
// times, and some have huge unrelated ones.
func tinyInstance(seed int) *Instance {
	rng := rand.New(rand.NewPCG(uint64(seed), 2))
	in := &Instance{Machines: 1 + rng.IntN(4), Jobs: make([]Job, max(rng.IntN(8), rng.IntN(7)))}
	preparations, durations, factor := 2+rng.IntN(9), 1+rng.IntN(9), 1
	switch seed % 10 {
	case 0:
		preparations, durations = preparations*1e13, durations*1e13
	case 1:
		factor = 6
	}
	names := []string{"a", "b", "c", "d", "e"}[:1+rng.IntN(5)]
	for j := range in.Jobs {
		needs := slices.DeleteFunc(slices.Clone(names), func(string) bool { return rng.IntN(5) < 3 })
		if seed%3 == 0 { // pairs make the triangles and odd cycles that only patterns see
			ring := []string{"a", "b", "c", "d", "e"}[:3+seed%2*2]
			first := rng.IntN(len(ring))
			needs = []string{ring[first], ring[(first+1)%len(ring)]}
		}
		in.Jobs[j] = Job{Preparation: factor * rng.IntN(preparations), Duration: factor * rng.IntN(durations), Resources: needs}
	}
	return in
}

// optimumByEnumeration tries every order of starts.
func optimumByEnumeration(in *Instance) int {
	jobs := slices.DeleteFunc(slices.Clone(in.Jobs), func(job Job) bool { return job.Preparation+job.Duration == 0 })
	starts := make([]int, len(jobs))
	best := math.MaxInt
	var extend func(placed, now, makespan int)
	extend = func(placed, now, makespan int) {
		if placed == len(jobs) {
			best = min(best, makespan)
		}
		for j := placed; j < len(jobs) && makespan < best; j++ {
			jobs[placed], jobs[j] = jobs[j], jobs[placed]
			next := jobs[placed]
			starts[placed] = max(now, earliestAfter(jobs[:placed], starts, next, in.Machines))
			extend(placed+1, starts[placed], max(makespan, starts[placed]+next.Preparation+next.Duration))
			jobs[placed], jobs[j] = jobs[j], jobs[placed]
		}
	}
	extend(0, 0, 0)
	return best
}

// earliestAfter returns when the jobs that started before have left room for the next.
func earliestAfter(before []Job, starts []int, next Job, machines int) int {
	earliest, ends := 0, make([]int, 0, 8)
	for i, job := range before {
		ends = append(ends, starts[i]+job.Preparation+job.Duration)
		for _, name := range job.Resources {
			if job.Preparation > 0 && next.Preparation > 0 && slices.Contains(next.Resources, name) {
				earliest = max(earliest, starts[i]+job.Preparation)
			}
		}
	}
	if slices.Sort(ends); len(ends) >= machines {
		earliest = max(earliest, ends[len(ends)-machines])
	}
	return earliest
}

// onBoard runs a part of a method that works on lists.
func onBoard(t *testing.T, in *Instance, member func(*lister)) portfolio.Outcome[plan] {
	t.Helper()
	return problemtest.OnBoard(t, func(b *board) { member(begin(in, driver.Settings{}, b)) })
}

func TestModelSpellsOutValidSchedules(t *testing.T) {
	for seed := range 200 {
		in := tinyInstance(seed)
		m := problemtest.Must(NewModel(in))
		problemtest.ModelProves(t, optimumByEnumeration(in), in, m.Model, m.Schedule, search.Options{Workers: 1})
	}
}

func TestCliquesCutOffNoOptimum(t *testing.T) {
	for seed := range 600 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		m := newModel(in, in.shop())
		onBoard(t, in, func(l *lister) { m.addCliques(l.relax(l.meter, l.prove).tariff) })
		problemtest.ModelProves(t, optimum, in, m.Model, m.Schedule, search.Options{Workers: 1})
	}
}

func TestEachExactSearchAloneAgreesWithEnumeration(t *testing.T) {
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		searches := []func(*exactSearch){(*exactSearch).exhaust}
		if optimum < 1000 { // probing raises the bound one unit at a time
			searches = append(searches, (*exactSearch).probe)
		}
		for _, run := range searches {
			outcome := onBoard(t, in, func(l *lister) { run(l.newExactSearch(l.relax(l.meter, l.prove).tariff)) })
			require.Equal(t, []int{optimum, optimum}, []int{outcome.Lower, outcome.Upper}, in)
		}
	}
}

func TestNoBoundExceedsTheOptimum(t *testing.T) {
	raised := 0
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		load, err := in.Bound(t.Context(), models.Options{Method: "load"})
		require.NoError(t, err)
		patterns, err := in.Bound(t.Context(), models.Options{})
		require.NoError(t, err)
		require.LessOrEqual(t, *load.Bound, *patterns.Bound, in)
		require.LessOrEqual(t, *patterns.Bound, optimum, in)
		raised += min(*patterns.Bound-*load.Bound, 1)
	}
	assert.Greater(t, raised, 50)
}

func TestMethodsAgreeWithEnumeration(t *testing.T) {
	papers := []string{
		"list", "list rule=-conflicts selection=serial", "list rule=length selection=parallel", "annealing", "annealing cooling=1",
		"genetic population=12 generations=2", "hybrid population=5 generations=3", "hybrid population=5 generations=3 variant=er",
	}
	helpers := append(papers, "none")
	for seed := range 2000 {
		in, tried := tinyInstance(seed), papers
		if seed >= 400 {
			tried = nil
		}
		problemtest.Agrees(t, optimumByEnumeration(in), in, []string{"auto", "cp heuristic=" + helpers[seed/3%len(helpers)]}, tried, nil)
	}
}
