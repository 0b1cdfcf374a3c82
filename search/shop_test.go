package search_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/search"
	"github.com/cpsolve/cpsolve/search/internal/shoptest"
	"github.com/cpsolve/cpsolve/search/internal/team"
)

// A search with a branching of its own has no layout, no local search and no implied constraints.
func TestSearchForSchedulesAgreesWithOneThatKnowsNoTasks(t *testing.T) {
	compared := 0
	eachSeed(t, 150, func(seed int, r *rand.Rand) {
		shop := shoptest.Draw(t, r, 2+r.IntN(3), shoptest.All)
		plain, err := search.Solve(t.Context(), shop.Model, search.Options{
			Workers: 1, NodeLimit: 3000, Branching: search.MostFailed(shop.Model.IntVars(), search.Lowest), Restarts: func(int) int { return 100 },
		})
		require.NoError(t, err)
		result, err := search.Solve(t.Context(), shop.Model, search.Options{Workers: 1, Seed: seed, NodeLimit: 3000})
		require.NoError(t, err)
		for _, pair := range [...][2]search.Result{{plain, result}, {result, plain}} {
			if bounding, finding := pair[0], pair[1]; finding.Stats.Solutions > 0 {
				require.NotEqual(t, search.Infeasible, bounding.Status)
				require.LessOrEqual(t, bounding.Bound, finding.Objective, "features %b", shop.Features)
			}
		}
		if plain.Status == search.Optimal && result.Status == search.Optimal {
			compared++
		}
	})
	require.Greater(t, compared, 100)
}

// Provers of both kinds pass nogoods to each other, and those that learn speak of orders in them.
func TestConcurrentProversAgreeWithOneAlone(t *testing.T) {
	eachSeed(t, 12, func(seed int, r *rand.Rand) {
		shop := shoptest.Draw(t, r, 7+r.IntN(3), shoptest.DueDates|shoptest.Earliness|shoptest.MaxLags|shoptest.Blocking|shoptest.Zeros)
		alone := solveWith(t, shop.Model, search.Options{Workers: 1, NodeLimit: 20_000}, team.Learning)
		together := solveWith(t, shop.Model, search.Options{Workers: 3, Seed: seed, NodeLimit: 20_000}, team.Learning|team.FailureDirected)
		require.LessOrEqual(t, alone.Bound, together.Objective)
		require.LessOrEqual(t, together.Bound, alone.Objective)
	})
}
