package input_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

func problemOf(t *testing.T, text string, o options) (string, error) {
	source, err := input.Decode(text, "stdin")
	require.NoError(t, err)
	instances, err := source.Instances("")
	require.NoError(t, err)
	return instances[len(instances)-1].Problem(o)
}

func TestFilesThatTellTheirProblem(t *testing.T) {
	for problem, texts := range map[string][]string{
		"batch":       {ovenCSV, ovenJSON, daste, `{"problem": "Batch"}`},
		"binpack":     {"item;weight\na;3\n", "size\n3\n", "2\n10\n4\n7\n", "1\n10\n4\n", orBins},
		"flowshop":    {"job,M1,M2\na,1,2\n", "job,Machine 1,Machine 2\n", "saw,drill,max_lag_1\n", taillard, "3 2\n1 2 3\n4 5 6\n"},
		"jobshop":     {"machines,durations\n", "machine_1,duration_1\n", "Order,Route,Durations\n", orJob, orCollection, taillardJob},
		"parallel":    {"name,release,duration,tail\n"},
		"preparation": {"preparation,duration,resources\n"},
		"rcpsp":       {"duration,demands,successors\n", patterson, psplib},
		"general":     {"Task,Days,Depends on\n", "Order,Op,Machine,Minutes\n", "name,duration,size\n", "duration,size,due,release\n"},
	} {
		for _, text := range texts {
			told, err := problemOf(t, text, options{})
			require.NoError(t, err, text)
			require.Equal(t, problem, told, text)
		}
	}
}

func TestFilesThatDoNotTell(t *testing.T) {
	for text, want := range map[string]string{
		orFlow:                   "this could be flowshop or jobshop: pass --problem",
		"job,saw,drill\na,1,2\n": "cannot tell which problem this is",
		"hello":                  "cannot tell which problem this is",
		`{"problem": "sudoku"}`:  `stdin:1: unknown problem "sudoku"`,
	} {
		_, err := problemOf(t, text, options{})
		require.ErrorContains(t, err, want)
	}
}

func TestOptionsSettleATie(t *testing.T) {
	_, err := problemOf(t, "name,duration\n", options{})
	require.ErrorContains(t, err, "this could be parallel or rcpsp")
	told, err := problemOf(t, "name,duration\n", options{Machines: "2"})
	require.NoError(t, err)
	require.Equal(t, "parallel", told)
}
