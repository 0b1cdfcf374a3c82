package report

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

var inHours = Entry{
	File:    "oven.csv",
	Measure: Objective{Name: "maximum lateness"},
	Units:   models.Units{Time: models.Unit{Decimals: 2, Name: "h"}},
	Result: models.Result{
		Problem: "batch", Method: "cp", Status: search.Feasible, Objective: new(125), Bound: new(100), Seconds: 0.5, Nodes: 7,
		Schedule: models.Schedule{
			{Job: "=1+1", Machine: 1, Batch: 2, Start: 5, End: 1000},
			{Job: "a,\x1b\nb", Machine: 1, Batch: 1, Start: 0, End: 5},
		},
	},
}

func written(t *testing.T, write func(io.Writer, Entry) error, e Entry) string {
	var text strings.Builder
	require.NoError(t, write(&text, e))
	return text.String()
}

func TestText(t *testing.T) {
	require.Equal(t, `problem    batch
method     cp
status     feasible
objective  1.25 h (maximum lateness)
bound      1 h
gap        25%
seconds    0.500

machine  batch  start   end  job
      1      1      0  0.05  a,  b
      1      2   0.05    10  =1+1
`, written(t, Text, inHours))
}

func TestCSVKeepsNamesAsText(t *testing.T) {
	require.Equal(t, "job,machine,batch,start,end\n\"a,\x1b\nb\",1,1,0,0.05\n'=1+1,1,2,0.05,10\n", written(t, CSV, inHours))
	for _, name := range []string{"+1", "-1", "@x", " =1", "\t=1"} {
		require.Equal(t, "'"+name, asText(name))
	}
}

func TestJSON(t *testing.T) {
	require.JSONEq(t, `{"format":1,"file":"oven.csv","problem":"batch","method":"cp","status":"feasible",
		"objective":1.25,"bound":1,"seconds":0.5,"nodes":7,"schedule":[
		{"job":"=1+1","machine":1,"batch":2,"start":0.05,"end":10},
		{"job":"a,\u001b\nb","machine":1,"batch":1,"start":0,"end":0.05}]}`, written(t, JSON, inHours))
}

func TestTasksAndLevels(t *testing.T) {
	e := inHours
	e.Measure, e.Objectives = Objective{Name: "tardiness", Then: []Objective{{Name: "setup time"}}}, []int{125, 50}
	e.Schedule = models.Schedule{
		{Job: "Axle", Task: "turn", Mode: 2, Machine: 1, MachineName: "Lathe", Setup: 50, Start: 50, End: 100},
		{Job: "Axle", Task: "=bake", Mode: 1, Machine: 3, MachineName: "Oven", Batch: 1, Start: 100, End: 300},
		{Task: "sign", Mode: 1},
	}
	require.Contains(t, written(t, Text, e), "objective  1.25 h (tardiness)\nthen       0.5 h (setup time)\n")
	require.Contains(t, written(t, Text, e), `
machine  mode  batch  setup  start  end   job  task
            1                    0    0        sign
  Lathe     2           0.5    0.5    1  Axle  turn
   Oven     1      1             1    3  Axle  =bake
`)
	require.Equal(t, `job,task,machine,mode,batch,setup,start,end,machine_name
,sign,,1,,,0,0,
Axle,turn,1,2,,0.5,0.5,1,Lathe
Axle,'=bake,3,1,1,,1,3,Oven
`, written(t, CSV, e))
	for _, part := range []string{
		`"objective":1.25,"objectives":[1.25,0.5],`,
		`{"job":"Axle","task":"turn","mode":2,"machine":1,"machine_name":"Lathe","setup":0.5,"start":0.5,"end":1}`,
		`{"task":"sign","mode":1,"start":0,"end":0}`,
	} {
		require.Contains(t, written(t, JSON, e), part)
	}
}

func TestCountsAreNotScaled(t *testing.T) {
	e := inHours
	e.Measure.Timeless, e.Schedule = true, models.Schedule{{Job: "a", Batch: 1}}
	require.Contains(t, written(t, JSON, e), `"objective":125,"bound":100,"seconds":0.500,"nodes":7,"schedule":[{"job":"a","batch":1}]`)
}

func TestGap(t *testing.T) {
	for want, values := range map[string][2]int{
		"0%": {-3, -3}, "1%": {101, 100}, "0.01%": {1_000_000_001, 1_000_000_000}, "33.34%": {4, 3},
		"50%": {-2, -3}, "5": {2, -3}, "2": {2, 0},
	} {
		e := Entry{Result: models.Result{Objective: &values[0], Bound: &values[1]}}
		require.Equal(t, want, e.gap("-"))
	}
}

func TestConcurrentProgressInALog(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		p := StartProgress(&log, inHours, time.Now())
		time.Sleep(1500 * time.Millisecond)
		p.Update(models.Progress{Objective: new(300)})
		p.Update(models.Progress{Objective: new(150), Bound: new(100)})
		time.Sleep(40 * time.Second)
		p.Stop()
		require.Equal(t, `   1.0s  best -  bound -  gap -  oven.csv
   2.0s  best 1.5  bound 1  gap 50%  oven.csv
  32.0s  best 1.5  bound 1  gap 50%  oven.csv
`, log.String())
	})
}

func TestConcurrentProgressOnATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		p := startProgress(&screen, inHours, time.Now(), func() int { return 16 })
		time.Sleep(500 * time.Millisecond)
		p.Stop()
		require.Equal(t, eraseLine+"   0.2s  best -"+eraseLine+"   0.4s  best -"+eraseLine, screen.String())
	})
}
