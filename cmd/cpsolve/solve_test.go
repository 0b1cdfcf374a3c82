package main

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

func TestSolveAndBoundFromStandardInput(t *testing.T) {
	solved := cpsolveWith(t.Context(), oven, "solve --output json - --time-limit 0").result(t)
	require.Len(t, solved.Schedule, 4)
	solved.Schedule = nil
	require.Equal(t, result{Format: 1, File: "stdin", Problem: "batch", Status: "optimal", Objective: "12", Bound: "12"}, solved)

	bounded := cpsolveWith(t.Context(), oven, "bound - --method shaving --output json").result(t)
	require.Empty(t, bounded.Objective)
	require.Empty(t, bounded.Schedule)
	require.EqualValues(t, "12", bounded.Bound)
}

func TestDecimalsComeBackInTheUsersUnits(t *testing.T) {
	inFolder(t, map[string]string{"oven.csv": ovenInDecimals})
	o := cpsolve(t, "solve oven.csv --capacity 1 --save result.json")
	require.Zero(t, o.status, o.stderr)
	require.Contains(t, o.stdout, "objective  6 h (maximum lateness)\nbound      6 h\ngap        0%\n")
	require.Equal(t, outcome{stdout: "valid: maximum lateness 6\n"}, cpsolve(t, "check oven.csv result.json --capacity 1"))

	o = cpsolve(t, "solve oven.csv --capacity 1 --output csv")
	require.Contains(t, o.stdout, "\n'=1+1,1,")
	require.Equal(t, "cpsolve: note: optimal, maximum lateness 6 h, bound 6 h, gap 0%\n", o.stderr)
}

func TestCheck(t *testing.T) {
	const one = `{"problem": "batch", "capacity": 1, "jobs": [{"duration": 2, "size": 1, "due": 0}]}`
	const row = `"schedule": [{"job": "1", "machine": 1, "batch": 1, `
	inFolder(t, map[string]string{"one.json": one})
	for saved, want := range map[string]outcome{
		`{` + row + `"start": 0.25, "end": 2.25}]}`:           {stdout: "valid: maximum lateness 2.25\n"},
		`{"objective": 1, ` + row + `"start": 0, "end": 2}]}`: {status: exitFailed, stdout: "invalid:\n  the result claims the objective 1, but its schedule gives 2\n"},
		`{` + row + `"start": 0, "end": 1.5}]}`:               {status: exitFailed, stdout: "invalid:\n  batch 1 lasts 1.5, but its longest job takes 2\n"},
		`{"schedule": [{"job": "x"}]}`:                        {status: exitFailed, stdout: "invalid:\n  job x is not in the instance\n  job 1 is missing\n"},
	} {
		require.Equal(t, want, cpsolveWith(t.Context(), saved, "check one.json -"))
	}
	o := cpsolveWith(t.Context(), `{"schedule": []}`, "check one.json - --output json")
	require.JSONEq(t, `{"format": 1, "valid": false, "broken": ["job 1 is missing"]}`, o.stdout)
}

func TestCheckOfLevels(t *testing.T) {
	inFolder(t, map[string]string{
		"a.json": `{"tasks": [{"name": "a", "modes": [{"duration": 2, "cost": 7}]}], "objective": [{"cost": 2, "tardy_jobs": 3}, {"makespan": 1}]}`,
		"a.fjs":  "1 2\n1 2 1 5 2 2\n",
	})
	const rows = `"schedule": [{"task": "a", "mode": 1, "start": 0.5, "end": 2.5}]}`
	for saved, want := range map[string]outcome{
		`{"objectives": [14, 2.5], ` + rows: {stdout: "valid: 3 × tardy jobs + 2 × cost 14, then makespan 2.5\n"},
		`{"objectives": [14, 2], ` + rows:   {status: exitFailed, stdout: "invalid:\n  the result claims the objectives [14 2], but its schedule gives [14 2.5]\n"},
	} {
		require.Equal(t, want, cpsolveWith(t.Context(), saved, "check a.json -"))
	}
	require.JSONEq(t, `{"format": 1, "valid": true, "objective": 14, "objectives": [14, 2.5]}`,
		cpsolveWith(t.Context(), "{"+rows, "check a.json - --output json").stdout)
	require.Equal(t, outcome{stdout: "valid: makespan 2.5\n"},
		cpsolveWith(t.Context(), `{"schedule": [{"task": "J1.1", "mode": 2, "start": 0.5, "end": 2.5}]}`, "check a.fjs -"))
}

func TestOneBadFileDoesNotStopTheRest(t *testing.T) {
	inFolder(t, map[string]string{"a.json": oven, "bad.json": "{", "c.csv": "size,duration,due\n1,2,0\n"})
	o := cpsolve(t, "solve a.json bad.json c.csv --capacity 10 --save all.json")
	require.Equal(t, exitBadInput, o.status)
	require.Contains(t, o.stderr, "bad.json:1: invalid JSON")
	require.Regexp(t, `a.json +batch +auto +optimal +12 +12 +0% .*\nbad.json +- +auto +error .*\nc.csv +batch +auto +optimal +2 .*\n\n2 optimal, 1 error\n$`, o.stdout)

	results := outcome{stdout: contents(t, "all.json")}.results(t)
	require.Len(t, results, 3)
	require.Contains(t, results[1].Error, "invalid JSON")
	require.Equal(t, "valid: maximum lateness 2\n", cpsolve(t, "check c.csv all.json --capacity 10").stdout)
	require.Contains(t, cpsolve(t, "solve a.json a.json --output csv").stdout, "file,problem,method,status,objective,bound,gap,seconds\na.json,batch,auto,optimal,12,12,0%,")
}

func TestSummaryMergesResults(t *testing.T) {
	const (
		first  = `{"file":"a.csv","problem":"batch","method":"cp","status":"feasible","objective":1.5,"bound":1.25,"seconds":2,"schedule":[]}`
		second = `{"file":"=b.csv","problem":"batch","method":"auto","status":"unknown","objective":null,"error":"bad","schedule":[]}`
	)
	inFolder(t, map[string]string{"both.json": first + "\n" + second + "\n", "killed.json": ""})
	require.Equal(t, outcome{
		status: exitBadInput,
		stderr: "cpsolve: killed.json: the file is empty\n",
		stdout: "file,problem,method,status,objective,bound,gap,seconds\n" +
			"'=b.csv,batch,auto,error,,,,\na.csv,batch,cp,feasible,1.5,1.25,20%,2.000\nkilled.json,,,error,,,,\n",
	}, cpsolve(t, "summary killed.json both.json --output csv"))
}

func TestEveryInstanceOfAFileIsSolved(t *testing.T) {
	const caption = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n2 2 1 0 0\nprocessing times :\n"
	inFolder(t, map[string]string{"tai.txt": caption + "1 2\n3 4\n" + caption + "1 1\n1 1\n"})
	results := cpsolve(t, "solve tai.txt --output json").results(t)
	require.Len(t, results, 2)
	require.Equal(t, []string{"1", "8", "2", "3"},
		[]string{results[0].Instance, string(results[0].Objective), results[1].Instance, string(results[1].Objective)})

	second := cpsolve(t, "solve tai.txt --instance 2 --output json").stdout
	require.Equal(t, "valid: makespan 3\n", cpsolveWith(t.Context(), second, "check tai.txt -").stdout)
}

func TestAnInterruptedRunKeepsItsStart(t *testing.T) {
	inFolder(t, map[string]string{"oven.json": oven})
	require.Zero(t, cpsolve(t, "solve oven.json --save best.json").status)
	best := contents(t, "best.json")
	require.EqualValues(t, "12", cpsolve(t, "solve oven.json --start best.json --method greedy --node-limit 1 --output json").result(t).Objective)

	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	o := cpsolveWith(interrupted, "", "solve oven.json --method cp --save best.json --output json")
	require.Equal(t, exitUnsolved, o.status)
	require.Equal(t, "unknown", o.results(t)[0].Status)
	require.Equal(t, best, contents(t, "best.json"), "a run without a schedule must not replace a saved one")
}

func TestTheTimeLimitCoversReading(t *testing.T) {
	stalled, writer := io.Pipe()
	defer writer.Close()
	var stderr strings.Builder
	require.Equal(t, exitUnsolved, run(t.Context(), strings.Fields("solve - --time-limit 1ms"), stalled, io.Discard, &stderr))
	require.Equal(t, "cpsolve: stdin: stopped while still reading\n", stderr.String())
}

func TestAnInputIsKnownThroughALink(t *testing.T) {
	inFolder(t, map[string]string{"oven.json": oven})
	require.NoError(t, os.Symlink("oven.json", "link.json"))
	require.Contains(t, cpsolve(t, "solve oven.json --save link.json").stderr, "would be overwritten")

	stdin, err := os.Open("oven.json")
	require.NoError(t, err)
	defer stdin.Close()
	require.ErrorContains(t, checkPaths(stdin, []string{"-"}, []string{"oven.json"}), "would be overwritten")
}

func TestGantt(t *testing.T) {
	inFolder(t, map[string]string{"oven.csv": ovenInDecimals})
	for path, start := range map[string]string{"a.svg": "<svg", "a.HTML": "<!doctype html>"} {
		require.Zero(t, cpsolve(t, "solve oven.csv --capacity 1 --gantt "+path).status)
		require.Contains(t, strings.ToLower(contents(t, path)), start)
		require.Contains(t, contents(t, path), "optimal, maximum lateness 6 h, bound 6 h")
	}
}

func TestTheGravestStatusWins(t *testing.T) {
	solved := report.Entry{Result: models.Result{Objective: new(1)}}
	infeasible := report.Entry{Result: models.Result{Status: search.Infeasible}}
	require.Zero(t, exitStatus([]report.Entry{solved}, false))
	require.Equal(t, exitUnsolved, exitStatus([]report.Entry{solved, {}}, false))
	require.Equal(t, exitInfeasible, exitStatus([]report.Entry{{}, infeasible, solved}, false))
	require.Equal(t, exitFailed, exitStatus([]report.Entry{{Err: io.EOF}, {Err: failed(io.EOF)}}, false))
}

// Every problem must get from its generator to a schedule that check accepts.
func TestGenerateSolveCheck(t *testing.T) {
	for _, p := range problems {
		t.Run(p.name, func(t *testing.T) {
			generate := "generate " + p.name + " --jobs 4 --seed "
			instance := cpsolve(t, generate+"7")
			require.Zero(t, instance.status, instance.stderr)
			require.Equal(t, instance, cpsolve(t, generate+"7"))
			require.NotEqual(t, instance, cpsolve(t, generate+"8"))
			require.Contains(t, instance.stdout, `{"format":1,"problem":"`+p.name+`"`)

			inFolder(t, map[string]string{"a.json": instance.stdout})
			solved := cpsolve(t, "solve a.json --workers 1 --output json")
			require.Equal(t, "optimal", solved.result(t).Status)
			checked := cpsolveWith(t.Context(), solved.stdout, "check a.json -")
			require.Zero(t, checked.status, checked.stdout)
			require.Regexp(t, "^valid: [a-z ]+ "+string(solved.result(t).Objective)+"(, then .*)?\n$", checked.stdout)
			require.NotEmpty(t, cpsolve(t, "bound a.json --output json").result(t).Bound)
		})
	}
}
