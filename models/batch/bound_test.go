package batch

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

// dasteFile reads a public benchmark, which is kept beside the repository and not in it.
func dasteFile(t testing.TB, jobs, number int) *Instance {
	t.Helper()
	file, err := os.Open(fmt.Sprintf("../../../shared/data/batch/daste/bp%d-%02d.txt", jobs, number))
	if os.IsNotExist(err) {
		t.Skip("Daste's benchmark is not in ../shared")
	}
	require.NoError(t, err)
	defer file.Close()
	in, _, err := Read(file, models.ReadOptions{})
	require.NoError(t, err)
	return in
}

// Malapert's table 8.1 gives 100·(bound + dmax)/(optimum + dmax), averaged over 40 files.
// Ours must reach it, and also stay near the figures in our manual: a bound that rises for no
// known reason may prune too much. Run with -v to see them.
func TestBoundsMatchTable81(t *testing.T) {
	table := map[int][9]float64{
		10: {89.4, 89.4, 89.7, 89.4, 97.9, 98.1, 93.4, 99.0, 99.2},
		20: {90.1, 90.1, 90.4, 90.1, 95.6, 95.7, 93.6, 96.8, 97.0},
		50: {89.7, 89.7, 90.2, 89.7, 93.6, 93.6, 91.8, 94.1, 94.1},
	}
	manual := map[int][9]float64{
		10: {91.3, 91.3, 91.7, 91.3, 98.5, 98.5, 98.8, 100.0, 100.0},
		20: {91.7, 91.7, 92.1, 91.7, 96.3, 96.3, 96.9, 99.3, 99.3},
		50: {91.1, 91.1, 91.8, 91.1, 94.4, 94.4, 94.6, 96.6, 96.6},
	}
	for jobs, published := range table {
		var ours [9]float64
		for number := 1; number <= 40; number++ {
			in := dasteFile(t, jobs, number)
			solved, err := in.Solve(t.Context(), models.Options{Workers: 1})
			require.NoError(t, err)
			latest := 0
			for _, job := range in.Jobs {
				latest = max(latest, job.Due)
			}
			for column := range ours {
				result, err := in.Bound(t.Context(), models.Options{
					Method: []string{"root", "destructive", "shaving"}[column/3],
					Params: map[string]string{"rules": []string{"lf", "af", "pf"}[column%3]},
				})
				require.NoError(t, err)
				require.LessOrEqual(t, *result.Bound, *solved.Objective)
				ours[column] += 100 * float64(*result.Bound+latest) / float64(*solved.Objective+latest) / 40
			}
		}
		t.Logf("%d jobs: %.1f", jobs, ours)
		for column, quality := range ours {
			assert.Greater(t, quality, published[column], "%d jobs, column %d", jobs, column+1)
			assert.InDelta(t, manual[jobs][column], quality, 0.1, "%d jobs, column %d", jobs, column+1)
		}
	}
}
