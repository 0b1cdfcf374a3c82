package preparation

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

// BenchmarkPaper reports each method's mean gap to the load bound, in percent, on sizes of
// Labbi and Boudhar with times from 10 to 50. Each iteration draws a new instance.
func BenchmarkPaper(b *testing.B) {
	for _, shape := range [][2]int{{2, 2}, {2, 7}, {5, 2}, {5, 7}} {
		for _, jobs := range []int{50, 100, 500} {
			b.Run(fmt.Sprintf("m=%d,k=%d,n=%d", shape[0], shape[1], jobs), func(b *testing.B) {
				gaps := map[string]float64{}
				for seed := 1; b.Loop(); seed++ {
					addGaps(b, gaps, problemtest.Must(Generate(GenerateOptions{
						Jobs: jobs, Machines: shape[0], Resources: shape[1], MinTime: 10, MaxTime: 50, Seed: seed,
					})))
				}
				for name, total := range gaps {
					b.ReportMetric(total/float64(b.N), name+"-%")
				}
			})
		}
	}
}

func addGaps(b *testing.B, gaps map[string]float64, in *Instance) {
	load := in.shop().loadBound()
	above := func(value int) float64 { return 100 * float64(value-load) / float64(load) }
	for _, name := range []string{"list", "annealing", "genetic", "hybrid"} {
		result, err := in.Solve(b.Context(), models.Options{Method: name, Workers: 1})
		require.NoError(b, err)
		gaps[name] += above(*result.Objective)
	}
	result, err := in.Bound(b.Context(), models.Options{})
	require.NoError(b, err)
	gaps["patterns"] += above(*result.Bound)
}
