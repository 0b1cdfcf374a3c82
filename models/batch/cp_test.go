package batch

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

func TestChapterOptimum(t *testing.T) {
	problemtest.Proves(t, 12, chapter(), models.Options{Method: "cp"})
}

func TestModelAgreesWithEnumerationUnderEveryRuleSet(t *testing.T) {
	for seed := range 600 {
		in := tinyInstance(seed)
		want := optimumByEnumeration(in, nil)
		for i, rules := range rulesParam.Choices {
			params := map[string]string{
				"rules": rules, "value": valueParam.Choices[(seed+i)%3],
				"order": orderParam.Choices[seed%2], "layers": layersParam.Choices[seed/2%2],
			}
			problemtest.Proves(t, want, in, models.Options{Method: "cp", Params: params, Workers: 1})

			previous := -1 << 62
			for _, name := range []string{"root", "destructive", "shaving"} {
				result, err := in.Bound(t.Context(), models.Options{Method: name, Params: map[string]string{"rules": rules}})
				require.NoError(t, err)
				require.True(t, previous <= *result.Bound && *result.Bound <= want, "%s %s gives %d on %+v", name, rules, *result.Bound, in)
				previous = *result.Bound
			}
		}
	}
}

func TestEveryHelperKeepsTheOptimum(t *testing.T) {
	for seed := range 360 {
		in := tinyInstance(seed)
		words := "cp heuristic=" + heuristics.Param().Choices[seed%3] + " bound=" + cpBounds.Param().Choices[seed/3%4]
		problemtest.Proves(t, optimumByEnumeration(in, nil), in, problemtest.Options(words))
	}
}

func TestTheChaptersSearchStartsFromNothing(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 150, Seed: 1}))
	options := problemtest.Options("cp order=size layers=off heuristic=none bound=none")
	options.NodeLimit = 5
	result := problemtest.Solve(t, in, options)
	require.Nil(t, result.Objective)
	require.Equal(t, problemtest.Bound(t, in, "root"), *result.Bound)
	require.Less(t, *result.Bound, problemtest.Bound(t, in, "destructive"))
}

func TestHeuristicsFeedTheModel(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 40, Families: 2}))
	m := problemtest.Must(NewModel(in))
	m.BreakSymmetry()
	problemtest.Feeds(t, in, m.Model, m.Heuristic, "greedy", 1)
	problemtest.Feeds(t, in, m.Model, m.Heuristic, "local-search", 10)
}

func TestDastesBoundFeedsTheModel(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 60, Seed: 4}))
	want := problemtest.Bound(t, in, "colgen")
	for words, reaches := range map[string]bool{"cp layers=off bound=colgen pricing=ilp": true, "cp layers=off bound=none": false} {
		options := problemtest.Options(words)
		options.NodeLimit = 40_000
		require.Equal(t, reaches, *problemtest.Solve(t, in, options).Bound >= want, words)
	}

	m := problemtest.Must(newModel(in, globals.RulePF))
	require.Less(t, problemtest.Must(search.Bound(t.Context(), m.Model, search.Options{})).Bound, want)
	members := search.Options{Members: []search.Member{problemtest.Must(m.Bound(models.Options{}))}}
	require.Equal(t, want, problemtest.Must(search.Bound(t.Context(), m.Model, members)).Bound)
	m.Minimize(m.Used)
	_, err := search.Bound(t.Context(), m.Model, members)
	require.ErrorContains(t, err, "the model no longer minimises")
}

func TestLayerBoundLosesNoSolution(t *testing.T) {
	raised := 0
	for seed := range 400 {
		in := tinyInstance(seed)
		in.Jobs = in.Jobs[:min(len(in.Jobs), 6)]
		limit := optimumByEnumeration(in, nil) + seed%3
		var solutions, bounds [2]int
		for withLayers := range 2 {
			m, err := newModel(in, globals.RulePF)
			require.NoError(t, err)
			if withLayers == 1 {
				m.addLayerBound()
			}
			root, err := search.Bound(t.Context(), m.Model, search.Options{})
			require.NoError(t, err)
			m.BreakSymmetry()
			m.Add(m.Lateness.AtMost(limit))
			all, err := search.All(t.Context(), m.Model, search.Options{Workers: 1})
			require.NoError(t, err)
			solutions[withLayers], bounds[withLayers] = all.Stats.Solutions, root.Bound
		}
		require.Equal(t, solutions[0], solutions[1], "%+v", in)
		raised += min(bounds[1]-bounds[0], 1)
	}
	require.Greater(t, raised, 40, "the bound must prune for this test to mean anything")
}

func TestOwnRulesKeepTheTrueOptimum(t *testing.T) {
	for seed := range 300 {
		in := tinyInstance(seed)
		n := len(in.Jobs)
		if n < 2 {
			continue
		}
		in.Capacity *= 2
		m, err := NewModel(in)
		require.NoError(t, err)
		m.Add(cp.Sum(m.Batches[0]).Minus(m.Batches[1]).NotEqual(0))
		m.Add(globals.Pack{Bins: m.Batches, Sizes: slices.Repeat([]int{1}, n), Loads: m.Ints(n, 0, 3)})
		if n > 5 || seed%2 == 0 {
			m.BreakSymmetry()
		}
		want := optimumByEnumeration(in, func(batch uint) bool { return batch&3 != 3 && bits.OnesCount(batch) <= 3 })
		problemtest.ModelProves(t, want, in, m.Model, m.Schedule, search.Options{Branching: m.Branching()})
	}
}

// BenchmarkSearchNode times the nodes of one long search, so set-up vanishes from the
// allocations per node.
func BenchmarkSearchNode(b *testing.B) {
	in, err := Generate(GenerateOptions{Jobs: 100, Seed: 1})
	require.NoError(b, err)
	b.ReportAllocs()
	result, err := in.Solve(b.Context(), models.Options{Method: "cp", Workers: 1, NodeLimit: b.N})
	require.NoError(b, err)
	require.GreaterOrEqual(b, result.Nodes, b.N, "the search must last until the limit")
}
