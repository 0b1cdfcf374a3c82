package general

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/require"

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
