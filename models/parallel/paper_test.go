package parallel

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

// BenchmarkPaper reports each method's mean gap to the simple bound, in percent, and its
// time, on the sizes of Gharbi and Haouari. Each iteration draws a new instance.
func BenchmarkPaper(b *testing.B) {
	for _, jobs := range []int{100, 300, 500, 1000, 1500, 2000} {
		counts := []int{5, 10, 20}
		if jobs >= 1000 {
			counts = []int{40, 80, 100}
		}
		for _, machines := range counts {
			b.Run(fmt.Sprintf("n=%d,m=%d", jobs, machines), func(b *testing.B) {
				compareMethods(b, GenerateOptions{Jobs: jobs, Machines: machines})
			})
		}
	}
}

func compareMethods(b *testing.B, size GenerateOptions) {
	totals := map[string]float64{}
	for b.Loop() {
		size.Seed++
		in := problemtest.Must(Generate(size))
		bound := float64(in.shop().simpleBound())
		for _, name := range []string{"jackson", "jackson-improved", "decomposition", "auto"} {
			result, err := in.Solve(b.Context(), models.Options{Method: name, Workers: 1, TimeLimit: 10 * time.Second})
			require.NoError(b, err)
			totals[name+"-%"] += 100 * (float64(*result.Objective) - bound) / bound
			totals[name+"-ms"] += 1000 * result.Seconds
		}
	}
	for unit, total := range totals {
		b.ReportMetric(total/float64(b.N), unit)
	}
}
