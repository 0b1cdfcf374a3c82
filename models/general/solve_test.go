package general

import (
	"context"
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

var seeds = flag.Int("seeds", 400, "how many tiny instances to compare with enumeration")

func TestTinyInstancesAgreeWithEnumeration(t *testing.T) {
	for seed := range *seeds {
		in := tinyInstance(seed)
		want, _ := bruteForce(in, tinyHorizon)
		result, err := in.Solve(t.Context(), models.Options{Workers: 1 + seed%2, Seed: seed})
		require.NoError(t, err, "seed %d", seed)
		if want == nil {
			require.Equal(t, search.Infeasible, result.Status, "seed %d", seed)
			continue
		}
		require.Equal(t, []any{search.Optimal, want}, []any{result.Status, result.Objectives}, "seed %d", seed)
		bound, err := in.Bound(t.Context(), models.Options{Workers: 1})
		require.NoError(t, err)
		require.LessOrEqual(t, *bound.Bound, want[0], "seed %d", seed)
	}
}

func TestConflictsOfTinyInstancesAreMinimal(t *testing.T) {
	isFeasible := func(m *cp.Model) bool {
		result, err := search.Solve(t.Context(), m, search.Options{Workers: 1, SolutionLimit: 1})
		require.NoError(t, err)
		return result.Status != search.Infeasible
	}
	explained := 0
	for seed := range 60 {
		in := tinyInstance(seed)
		conflict, err := in.Explain(t.Context(), models.Options{Workers: 1}, models.Units{})
		require.NoError(t, err)
		if conflict.Status != search.Infeasible {
			continue
		}
		explained++
		m, err := NewModel(in)
		require.NoError(t, err)
		core := m.Without(slices.DeleteFunc(m.Names(), func(name string) bool { return slices.Contains(conflict.Names, name) })...)
		require.NotEmpty(t, conflict.Names, seed)
		require.False(t, isFeasible(core), seed)
		for _, name := range conflict.Names {
			require.True(t, isFeasible(core.Without(name)), "seed %d: %s", seed, name)
		}
	}
	require.Greater(t, explained, 10)
}

func TestAConflictIsInThePlannersWords(t *testing.T) {
	minutes := models.Units{Time: models.Unit{Name: "min"}, Start: time.Date(2027, 1, 4, 6, 0, 0, 0, time.UTC)}
	for want, spoil := range map[string]func(*Instance){
		"the stock of Lacquer is 3":                                  func(in *Instance) { in.Resources[lacquer].Stock = new(3) },
		"turn axle (7 min) must fit in one shift of Lathe and Hands": func(in *Instance) { in.Tasks[turnAxle].Modes[0].Duration = 7 },
		"Kiln holds 2 in a batch of one family":                      func(in *Instance) { in.Resources[kiln].Capacity = new(2) },
		"bake axle needs 2 min, but may last at most 1 min":          func(in *Instance) { in.Tasks[bakeAxle].Modes[0].MaxDuration = new(1) },
		"Gear must end by Mon 2027-01-04 06:05; bake gear starts after turn gear ends": func(in *Instance) {
			in.Jobs[1].Deadline, in.Tasks[turnGear].Blocking = new(5), false
		},
		"pack ends at least 2 min after turn axle starts; pack ends at most 1 min after turn axle starts": func(in *Instance) { in.Links[0].MaxLag = new(1) },
	} {
		in, _ := workshop()
		spoil(in)
		conflict, err := in.Explain(t.Context(), models.Options{Workers: 1}, minutes)
		require.NoError(t, err)
		require.Equal(t, want, strings.Join(conflict.Names, "; "))
	}
}

func TestAStartIsNeverLost(t *testing.T) {
	in, start := workshop()
	in.Objective = []Level{{Tardiness: 1}, {Makespan: 1}}
	for i := range start[:2] { // The axle alone is late, and now far beyond the horizon.
		start[i].Start, start[i].End = start[i].Start+1000, start[i].End+1000
	}
	in.Resources[lathe].Shifts, in.Resources[hands].Shifts, in.Links = nil, nil, nil
	start[paint].End = start[paint].Start + 4
	given, err := in.Objectives(start)
	require.NoError(t, err)

	stopped, stop := context.WithCancel(t.Context())
	stop()
	kept, err := in.Solve(stopped, models.Options{Start: start})
	require.NoError(t, err)
	require.Equal(t, []any{search.Feasible, given}, []any{kept.Status, kept.Objectives})

	fresh, err := in.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)
	improved, err := in.Solve(t.Context(), models.Options{Workers: 1, Start: start})
	require.NoError(t, err)
	require.Equal(t, []any{search.Optimal, fresh.Objectives}, []any{improved.Status, improved.Objectives})
}

// A first level that is proved at once must not make the whole optimal, nor starve the second.
func TestLevelsUnderALimit(t *testing.T) {
	in, err := Generate(GenerateOptions{Jobs: 12, Seed: 1})
	require.NoError(t, err)
	in.Objective = []Level{{Cost: 1}}
	first, err := in.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)

	in.Objective = append(in.Objective, Level{Completion: 1})
	given, err := in.Objectives(first.Schedule)
	require.NoError(t, err)
	result, err := in.Solve(t.Context(), models.Options{Workers: 1, NodeLimit: 2000, Start: first.Schedule})
	require.NoError(t, err)
	require.Equal(t, []any{search.Feasible, 0, 0}, []any{result.Status, *result.Objective, *result.Bound})
	require.Less(t, result.Objectives[1], given[1])
}

func TestAUsersRuleAgreesWithEnumeration(t *testing.T) {
	for seed := range 60 {
		in := tinyInstance(seed)
		var want []int
		enumerate(in, tinyHorizon, func(rows models.Schedule, values []int) {
			if rows[0].Start+rows[1].End >= 6 && (want == nil || slices.Compare(values, want) < 0) {
				want = values
			}
		})
		m, err := NewModel(in)
		require.NoError(t, err)
		m.Add(cp.Sum(m.Tasks[0].Start, m.Tasks[1].End).AtLeast(6))
		result, err := search.Solve(t.Context(), m.Model, search.Options{Workers: 1})
		require.NoError(t, err)
		var got []int
		if result.Status == search.Optimal {
			got, err = in.Objectives(m.Schedule(result.Solution))
			require.NoError(t, err)
		}
		require.Equal(t, want, got, seed)
	}
}
