package main

import (
	"encoding/json"
	"os"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

func parse(t *testing.T, results string) (outcomes []outcome) {
	require.NoError(t, json.Unmarshal([]byte(results), &outcomes))
	return outcomes
}

func TestRowsComeFromTheFolder(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, fstest.MapFS{
		"shops/a.txt": {}, "shops/b.txt": {},
		"best.json":       {Data: []byte(`[{"instance": "a", "upper_bound": 100}, {"instance": "b", "upper_bound": 200}]`)},
		"best.properties": {Data: []byte("# comment\r\na=100\r\nb=200\r\n")},
		"best.csv":        {Data: []byte("problem,instance,bks\nJSP,a,100\nJSP,b,200\nOSP,b,1\n")},
		"Experiments/data/results.csv": {Data: []byte(`problem,solver,time_limit,instance,status,objective
JSP,ortools,900,2.txt,Feasible,230.0
JSP,ortools,60,2.txt,Feasible,999.0
JSP,cpoptimizer,900,2.txt,Optimal,200.0`)},
	}))
	outcomes := parse(t, `[{"status": "optimal", "objective": 100, "bound": 100}, {"status": "feasible", "objective": 210, "bound": 175}]`)
	for _, references := range []string{"best.json", "best.properties", "best.csv"} {
		s := set{name: "Shops", limit: usual, files: named("*/%s.txt", "a b"), references: references, problem: "JSP", compared: "shop"}
		s.files[1].run = "2.txt"
		require.NoError(t, s.locate(folder))
		require.Equal(t, "| Shops | 10 s | 1 of 2 | 2.50% | 10.00% | 0.0 |", resultsRow(s, outcomes))
		require.Equal(t, "| 1 shop | 5.00% (0) | 15.00% (0) | 0 (1) |", comparisonRow(s, outcomes))
	}
	require.ErrorContains(t, (&set{files: named("*/%s.txt", "c")}).locate(folder), "c.txt")
}

func TestLatenessIsShiftedAndFailuresAreCounted(t *testing.T) {
	outcomes := parse(t, `[{"problem": "batch", "objective": -6, "bound": -10, "schedule": [{"due": 5}, {"due": 50}]}, {"status": "unknown"}]`)
	s := set{name: "Ovens", limit: short, files: random("batch", "--jobs 5 9")}
	require.Equal(t, "| Ovens | 2 s | 0 of 2; 1 with no schedule |  | 10.00% | 0.0 |", resultsRow(s, outcomes))
}
