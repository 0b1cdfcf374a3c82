package minizinc

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// classic is a model of testdata/models, with a size for tests and one for benchmarks.
type classic struct {
	name         string
	small, large int
}

var classics = []classic{
	{"all_interval", 7, 11}, {"assignment", 6, 8}, {"autocorrelation", 10, 18}, {"bins", 12, 21},
	{"costas", 7, 10}, {"golomb", 7, 10}, {"job_shop", 5, 7}, {"knapsacks", 15, 30},
	{"langford", 7, 11}, {"magic_sequence", 12, 70}, {"magic_square", 3, 4}, {"open_shop", 3, 4},
	{"queens", 8, 12}, {"rcpsp", 10, 16}, {"tables", 10, 14}, {"triples", 7, 8}, {"waerden", 26, 27},
}

func (c classic) source(size int) string {
	return fmt.Sprintf("include \"%s.mzn\"; n = %d;", c.name, size)
}

func isOptimisation(source string) bool { return !strings.HasSuffix(source, "satisfy;\n") }

// withObjective makes a FlatZinc model print its objective, as "goal".
func withObjective(source string) string {
	objective := strings.TrimSuffix(source[strings.LastIndex(source, " ")+1:], ";\n")
	return strings.Replace(source, "\nconstraint ", "\nvar int: goal :: output_var = "+objective+";\nconstraint ", 1)
}

// outcome sums up a complete search: its optimum, or how many solutions it found.
func outcome(t testing.TB, output string) string {
	t.Helper()
	require.True(t, strings.Contains(output, complete) || strings.Contains(output, unsatisfiable), "the search is not complete")
	if last := strings.LastIndex(output, "goal = "); last >= 0 {
		optimum, _, _ := strings.Cut(output[last:], ";")
		return optimum
	}
	return fmt.Sprint(strings.Count(output, solutionEnd), " solutions")
}

// compileBoth returns a model's FlatZinc for us and for Gecode.
func compileBoth(t testing.TB, library []string, model string) (ours, gecodes string) {
	ours, gecodes = compile(t, library, model), compile(t, gecodeLibrary, model)
	if isOptimisation(ours) {
		return withObjective(ours), withObjective(gecodes)
	}
	return ours, gecodes
}

func TestClassicModelsAgreeWithGecode(t *testing.T) {
	needMiniZinc(t)
	library := ourLibrary(t)
	for _, c := range classics {
		t.Run(c.name, func(t *testing.T) {
			ours, gecodes := compileBoth(t, library, c.source(c.small))
			want := outcome(t, runGecode(t, gecodes, "-a"))
			require.NotEqual(t, "0 solutions", want)
			for _, options := range []Options{{All: true}, {All: true, Free: true, Workers: 2}} {
				require.Equal(t, want, outcome(t, runOurs(t, ours, options)), "%+v", options)
			}
		})
	}
}

// BenchmarkFixedSearch runs each model's own search to its end on one thread, here and in
// Gecode, and reports how many times faster we are. Both times include reading the file.
func BenchmarkFixedSearch(b *testing.B) {
	needMiniZinc(b)
	library := ourLibrary(b)
	seconds := func(stats map[string]float64) float64 { return stats["initTime"] + stats["solveTime"] }
	logSum, count := 0.0, 0.0
	for _, c := range classics {
		b.Run(c.name, func(b *testing.B) {
			ours, gecodes := compileBoth(b, library, c.source(c.large))
			theirs, mine := runGecode(b, gecodes, "-a", "-s"), ""
			for b.Loop() {
				mine = runOurs(b, ours, Options{All: true, Statistics: true})
			}
			require.Equal(b, outcome(b, theirs), outcome(b, mine))
			myStats, theirStats := statisticsIn(mine), statisticsIn(theirs)
			speedup := seconds(theirStats) / seconds(myStats)
			b.ReportMetric(myStats["nodes"], "nodes")
			b.ReportMetric(theirStats["nodes"], "gecode-nodes")
			b.ReportMetric(seconds(theirStats), "gecode-s")
			b.ReportMetric(speedup, "speedup")
			logSum, count = logSum+math.Log(speedup), count+1
		})
	}
	fmt.Printf("geometric mean of %v speedups: %.2f\n", count, math.Exp(logSum/count))
}

// BenchmarkFreeSearch reports the makespans after three seconds on one thread. Gecode gets
// two tries, with the model's search and with its own default under restarts.
func BenchmarkFreeSearch(b *testing.B) {
	needMiniZinc(b)
	library := ourLibrary(b)
	for _, c := range []classic{{"job_shop", 0, 10}, {"job_shop", 0, 15}, {"open_shop", 0, 7}, {"open_shop", 0, 12}, {"rcpsp", 0, 40}, {"rcpsp", 0, 90}} {
		b.Run(fmt.Sprint(c.name, "-", c.large), func(b *testing.B) {
			ours, gecodes := compileBoth(b, library, c.source(c.large))
			var output strings.Builder
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), 3*time.Second)
				require.NoError(b, Solve(ctx, ours, Options{Free: true, Workers: 1, Seed: 1, Statistics: true}, &output))
				cancel()
			}
			b.ReportMetric(statisticsIn(output.String())["objective"], "makespan")
			b.ReportMetric(statisticsIn(output.String())["objectiveBound"], "bound")

			bare := gecodes[:strings.LastIndex(gecodes, "solve ")] + "solve " + gecodes[strings.LastIndex(gecodes, "minimize "):]
			for unit, output := range map[string]string{
				"gecode-annotated": runGecode(b, gecodes, "-f", "-t", "3000"),
				"gecode-restarts":  runGecode(b, bare, "-restart", "luby", "-nogoods", "-t", "3000"),
			} {
				makespan := math.Inf(1)
				_, _ = fmt.Sscanf(output[max(strings.LastIndex(output, "goal = "), 0):], "goal = %g;", &makespan) // none if it found nothing
				b.ReportMetric(makespan, unit)
			}
		})
	}
}
