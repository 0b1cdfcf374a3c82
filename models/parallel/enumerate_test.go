package parallel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

// tinyInstance has up to 7 jobs, with ties and zeros. Some have a common factor in their
// times, and some have huge unrelated ones.
func tinyInstance(seed int) *Instance {
	rng := rand.New(rand.NewPCG(uint64(seed), 1))
	in := &Instance{Machines: 1 + rng.IntN(3), Jobs: make([]Job, max(rng.IntN(8), rng.IntN(8)))}
	spread, longest, factor := 1+rng.IntN(14), 2+rng.IntN(12), 1
	switch seed % 10 {
	case 0:
		spread, longest = spread*1e12, longest*1e12
	case 1:
		factor = 6
	}
	for j := range in.Jobs {
		in.Jobs[j] = Job{Release: factor * rng.IntN(spread), Duration: factor * rng.IntN(longest), Tail: factor * rng.IntN(spread)}
	}
	return in
}

// optimumByEnumeration tries every order of every set of jobs on one machine, and then
// every way to split the jobs into sets.
func optimumByEnumeration(in *Instance) int {
	alone := make([]int, 1<<len(in.Jobs))
	for set := 1; set < len(alone); set++ {
		alone[set] = math.MaxInt
	}
	var extend func(set, free, makespan int)
	extend = func(set, free, makespan int) {
		alone[set] = min(alone[set], makespan)
		for j, job := range in.Jobs {
			switch end := max(free, job.Release) + job.Duration; {
			case set&(1<<j) != 0:
			case job.Duration == 0:
				extend(set|1<<j, free, max(makespan, job.Release+job.Tail))
			default:
				extend(set|1<<j, end, max(makespan, end+job.Tail))
			}
		}
	}
	extend(0, 0, 0)
	var split func(set, machines int) int
	split = func(set, machines int) int {
		best := alone[set]
		for part := set; part > 0 && machines > 1; part = (part - 1) & set {
			best = min(best, max(alone[part], split(set&^part, machines-1)))
		}
		return best
	}
	return split(len(alone)-1, in.Machines)
}

func TestModelSpellsOutValidSchedules(t *testing.T) {
	for seed := range 200 {
		in := tinyInstance(seed)
		m := problemtest.Must(NewModel(in))
		problemtest.ModelProves(t, optimumByEnumeration(in), in, m.Model, m.Schedule, search.Options{Workers: 1})
	}
}

func TestExactSearchAgreesWithEnumerationInBothDirections(t *testing.T) {
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		for _, s := range []shop{in.shop(), in.shop().mirror()} {
			upper := int(1e17)
			found := func(p plan) bool { upper = p.makespan(); return true }
			require.True(t, s.searchExactly(func() int { return upper - 1 }, found, func(int) bool { return true }))
			require.Equal(t, optimum, max(upper, in.floor()), in)
		}
	}
}

func TestDecompositionWithoutEarlyStopsIsExactOnTwoMachines(t *testing.T) {
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		if in.Machines == 2 {
			result, err := in.Solve(t.Context(), models.Options{Method: "decomposition", Params: map[string]string{"epsilon": "0"}})
			require.NoError(t, err)
			require.Equal(t, optimum, *result.Objective, in)
		}
	}
}

func TestMethodsAgreeWithEnumeration(t *testing.T) {
	helpers := heuristics.Param().Choices
	for seed := range 3000 {
		in := tinyInstance(seed)
		problemtest.Agrees(t, optimumByEnumeration(in), in, []string{"auto", "cp heuristic=" + helpers[seed%len(helpers)]},
			[]string{"jackson", "jackson-improved", "decomposition"}, []string{"auto", "simple"})
	}
}
