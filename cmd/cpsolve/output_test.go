package main

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// filesFirst is a standard output that expects the files to be there already.
type filesFirst struct{ t *testing.T }

func (f filesFirst) Write(data []byte) (int, error) {
	require.FileExists(f.t, "r.json")
	require.FileExists(f.t, "g.svg")
	return len(data), nil
}

func TestFilesAreWrittenBeforeAnythingIsPrinted(t *testing.T) {
	for _, output := range []string{"text", "json", "csv"} {
		inFolder(t, map[string]string{"oven.json": oven})
		line := "solve oven.json --save r.json --gantt g.svg --output " + output
		require.Zero(t, run(t.Context(), strings.Fields(line), os.Stdin, filesFirst{t}, io.Discard))
	}
}

func TestMachinesKeepTheirNames(t *testing.T) {
	inFolder(t, map[string]string{
		"line.csv":  "Job,Säge (min),=Press (min)\na,2,3\n",
		"route.csv": "Job,Machine,Time\na,Säge,2\na,=Press,3\n",
	})
	for _, line := range []string{"solve line.csv --problem flowshop", "solve route.csv --problem jobshop"} {
		require.Contains(t, cpsolve(t, line+" --gantt g.svg").stdout, "machine  start  end  job\n   Säge      0    2  a\n =Press      2    5  a\n")
		require.Contains(t, contents(t, "g.svg"), ">Säge<")
		require.Equal(t, "job,machine,start,end,machine_name\na,1,0,2,Säge\na,2,2,5,'=Press\n", cpsolve(t, line+" --output csv").stdout)
		require.Contains(t, cpsolve(t, line+" --output json").stdout, `{"job":"a","machine":1,"machine_name":"Säge","start":0,"end":2}`)
	}
}

func TestAnOvenShowsDueDatesAndLateness(t *testing.T) {
	inFolder(t, map[string]string{"oven.csv": "Capacity,1\nDauer,Size,Due\n2.5,1,4\n"})
	const line = "solve oven.csv --column Dauer=duration --output "
	require.Contains(t, cpsolve(t, line+"text").stdout, "end  due  lateness  job\n      1      1      0  2.5    4      -1.5  1\n")
	require.Equal(t, "job,machine,batch,start,end,due,lateness\n1,1,1,0,2.5,4,-1.5\n", cpsolve(t, line+"csv").stdout)
	require.Contains(t, cpsolve(t, line+"json").stdout, `"end":2.5,"due":4,"lateness":-1.5}`)
}

func TestAResultSaysThatItWasInterrupted(t *testing.T) {
	inFolder(t, map[string]string{"oven.json": oven})
	require.NotContains(t, cpsolve(t, "solve oven.json --save whole.json --output json").stdout, "interrupted")
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	cut := cpsolveWith(interrupted, "", "solve oven.json --start whole.json --output json").stdout
	require.Contains(t, cut, `"interrupted":true`)
	require.Contains(t, cpsolveWith(t.Context(), cut, "summary -").stderr, "was interrupted")
}

func TestAnInfeasibleInstanceSaysWhy(t *testing.T) {
	inFolder(t, map[string]string{"a.json": `{"resources": [{"name": "Saw"}],
		"jobs": [{"name": "A", "deadline": 2.5}, {"name": "B", "deadline": 3}, {"name": "C", "deadline": 9}], "tasks": [
		{"name": "a", "job": "A", "modes": [{"duration": 2, "uses": {"Saw": 1}}]},
		{"name": "b", "job": "B", "modes": [{"duration": 2, "uses": {"Saw": 1}}]},
		{"name": "c", "job": "C", "modes": [{"duration": 2, "uses": {"Saw": 1}}]}]}`})
	const why = "cannot all be kept:\n  A must end by 2.5\n  B must end by 3\n  Saw does one task at a time\n"
	o := cpsolve(t, "solve a.json")
	require.Equal(t, exitInfeasible, o.status)
	require.Contains(t, o.stdout, why)
	require.Contains(t, cpsolve(t, "solve a.json --output csv").stderr, "A must end by 2.5")
	require.Contains(t, cpsolve(t, "solve a.json --output json").stdout,
		`"conflict":["A must end by 2.5","B must end by 3","Saw does one task at a time"],"conflict_is_minimal":true`)
}
