package general

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
)

func TestChartsTellWorkFromPauses(t *testing.T) {
	paused := 0
	for seed := range 60 {
		in := tinyInstance(seed)
		_, schedule := bruteForce(in, tinyHorizon)
		if schedule == nil {
			continue
		}
		chart, err := in.Chart(schedule, models.Units{})
		require.NoError(t, err)
		durations := map[string]int{}
		for i, row := range schedule {
			durations[row.Task] = in.Tasks[i].Modes[row.Mode-1].Duration
		}
		for _, lane := range chart.Lanes {
			for _, bar := range lane.Bars {
				worked := bar.End - bar.Start
				for _, pause := range bar.Pauses {
					worked, paused = worked-(pause.To-pause.From), paused+1
				}
				require.True(t, bar.Kind != gantt.Work || worked == durations[bar.Label], "seed %d: %+v", seed, bar)
			}
		}
	}
	require.Positive(t, paused)
}

func TestTheCriticalPathCrossesNightsAndQueues(t *testing.T) {
	in := &Instance{
		Resources: []Resource{{Name: "Ana", Shifts: []Shift{{0, 8}, {24, 32}}}, {Name: "Crew", Capacity: new(3)}},
		Links:     []Link{{From: "survey", To: "dig"}, {From: "order", To: "pour"}, {From: "fence", To: "pour", MinLag: 1}},
	}
	var schedule models.Schedule
	add := func(name string, start, end int, uses map[string]int) {
		in.Tasks = append(in.Tasks, Task{Name: name, Modes: []Mode{{Duration: end - start, Uses: uses}}})
		schedule = append(schedule, models.Row{Task: name, Mode: 1, Start: start, End: end})
	}
	add("survey", 0, 6, nil)
	add("order", 0, 5, nil)                         // has time to spare
	add("dig", 24, 28, map[string]int{"Ana": 1})    // no longer fitted in the first day
	add("fence", 28, 30, map[string]int{"Ana": 1})  // waits for Ana
	add("sweep", 29, 31, map[string]int{"Crew": 1}) // leaves room for the next
	add("pour", 31, 35, map[string]int{"Crew": 2})
	add("roof", 35, 40, map[string]int{"Crew": 2}) // waits for the crew
	chart, err := in.Chart(schedule, models.Units{})
	require.NoError(t, err)

	var critical []string
	for _, lane := range chart.Lanes {
		for _, bar := range lane.Bars {
			if bar.Critical {
				critical = append(critical, bar.Label)
			}
		}
	}
	require.ElementsMatch(t, []string{"survey", "dig", "fence", "pour", "roof"}, critical)
	require.Equal(t, []gantt.Link{{From: "survey", To: "dig", Critical: true}, {From: "order", To: "pour"}, {From: "fence", To: "pour", Critical: true}}, chart.Links)
	require.Equal(t, []gantt.Period{{From: 8, To: 24}, {From: 32, To: 40}}, chart.Lanes[0].Closed)
	require.Equal(t, "38% busy", chart.Lanes[0].Note)
}

func TestALagIsAnArrowAndNoBar(t *testing.T) {
	const list = "ID,Task,Duration,Predecessors\n1,A,2 h,\n2,B,1 h,1SS+1d\n"
	in, units, err := Read(strings.NewReader(list), models.ReadOptions{PlanStart: "2027-01-08", Shifts: "Mon-Fri 06:00-14:00"})
	require.NoError(t, err)
	result, err := in.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)
	chart, err := in.Chart(result.Schedule, units)
	require.NoError(t, err)
	require.Len(t, chart.Lanes, 1)
	require.Len(t, chart.Lanes[0].Bars, 2)
	require.Equal(t, []gantt.Link{{From: "A", To: "B", FromStart: true, Critical: true}}, chart.Links)
}
