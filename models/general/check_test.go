package general

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

// The positions of the workshop's tasks and resources.
const (
	turnAxle, bakeAxle, turnGear, bakeGear, paint, pack = 0, 1, 2, 3, 4, 5
	lathe, kiln, hands, lacquer                         = 0, 1, 2, 3
)

// workshop returns an instance with every rule, and a valid schedule.
func workshop() (*Instance, models.Schedule) {
	type uses = map[string]int
	in := &Instance{
		Resources: []Resource{
			{Name: "Lathe", Shifts: []Shift{{0, 6}, {6, 12}}, Setups: &Setups{
				Families: []string{"steel", "brass"}, Times: [][]int{{1, 2}, {3, 0}}, Costs: [][]int{{0, 5}, {7, 0}}, Initial: "steel",
			}},
			{Name: "Kiln", Capacity: new(5), Batch: true},
			{Name: "Hands", Capacity: new(2), Shifts: []Shift{{0, 12}, {14, 30}}},
			{Name: "Lacquer", Stock: new(4)},
		},
		Jobs: []Job{
			{Name: "Axle", Release: 1, Due: new(10), Weight: new(2)},
			{Name: "Gear", Deadline: new(20), Due: new(17), EarlinessWeight: 3},
			{Name: "Box", Ordered: new(false)},
		},
		Tasks: []Task{
			{Name: "turn axle", Job: "Axle", Family: "steel", Modes: []Mode{{Duration: 3, Uses: uses{"Lathe": 1, "Hands": 1}}}},
			{Name: "bake axle", Job: "Axle", MinLag: 1, MaxLag: new(8), Modes: []Mode{{Duration: 2, MaxDuration: new(4), Uses: uses{"Kiln": 2}}}},
			{Name: "turn gear", Job: "Gear", Family: "brass", Blocking: true, Modes: []Mode{{Duration: 2, Uses: uses{"Lathe": 1, "Hands": 1}}}},
			{Name: "bake gear", Job: "Gear", Modes: []Mode{{Duration: 4, Uses: uses{"Kiln": 3}}}},
			{Name: "paint", Job: "Box", Pausable: true, Modes: []Mode{
				{Duration: 1, Uses: uses{"Lacquer": 5}},
				{Duration: 4, Cost: 6, Uses: uses{"Hands": 1, "Lacquer": 4}},
			}},
			{Name: "pack", Job: "Box", Modes: []Mode{{Duration: 2}}},
		},
		Links: []Link{{From: "turn axle", To: "pack", Kind: StartEnd, MinLag: 2, MaxLag: new(12)}},
	}
	return in, models.Schedule{
		{Job: "Axle", Task: "turn axle", Mode: 1, Machine: 1, MachineName: "Lathe", With: "Hands", Setup: 1, Start: 1, End: 4},
		{Job: "Axle", Task: "bake axle", Mode: 1, Machine: 2, MachineName: "Kiln", Batch: 1, Start: 11, End: 15},
		{Job: "Gear", Task: "turn gear", Mode: 1, Machine: 1, MachineName: "Lathe", With: "Hands", Setup: 2, Start: 8, End: 11},
		{Job: "Gear", Task: "bake gear", Mode: 1, Machine: 2, MachineName: "Kiln", Batch: 1, Start: 11, End: 15},
		{Job: "Box", Task: "paint", Mode: 2, With: "Hands", Start: 10, End: 16},
		{Job: "Box", Task: "pack", Mode: 1, Start: 3, End: 5},
	}
}

func TestEveryTerm(t *testing.T) {
	in, schedule := workshop()
	makespan, err := in.Check(schedule)
	require.NoError(t, err)
	require.Equal(t, 16, makespan)

	in.Objective = []Level{
		{MaxLateness: 1}, {Tardiness: 1}, {TardyJobs: 1}, {Completion: 1}, {Earliness: 1},
		{BusyTime: 1}, {SetupTime: 1}, {SetupCost: 1}, {Cost: 1}, {Makespan: 2, Cost: 3},
	}
	slices.Reverse(schedule)
	values, err := in.Objectives(schedule)
	require.NoError(t, err)
	require.Equal(t, []int{5, 2 * 5, 2, 2*15 + 15 + 16, 3 * 2, 3 + 3 + 4 + 6 + 2, 1 + 2, 5, 6, 2*16 + 3*6}, values)

	in.Jobs[0].Due = new(19)
	lateness, err := in.Check(schedule)
	require.NoError(t, err)
	require.Equal(t, -2, lateness)
	require.Equal(t, "2 × makespan + 3 × cost", in.Objective[9].String())
}

func TestEachBrokenRuleIsNamed(t *testing.T) {
	type rows = models.Schedule
	move := func(task, start, end int) func(*Instance, rows) {
		return func(_ *Instance, s rows) { s[task].Start, s[task].End = start, end }
	}
	for want, spoil := range map[string]func(*Instance, rows){
		"task x is not in the instance\ntask pack is missing":          func(_ *Instance, s rows) { s[pack].Task = "x" },
		"a row of job Box names no task\ntask pack is missing":         func(_ *Instance, s rows) { s[pack].Task = "" },
		"task paint appears 2 times\ntask pack is missing":             func(_ *Instance, s rows) { s[pack].Task = "paint" },
		"task paint has mode 3, but its modes are 1 to 2":              func(_ *Instance, s rows) { s[paint].Mode = 3 },
		"task pack is on Lathe, which its mode 1 does not use":         func(_ *Instance, s rows) { s[pack].MachineName = "Lathe" },
		"task pack starts at -1, before time 0":                        move(pack, -1, 1),
		"task pack ends at 2, before it starts at 3":                   move(pack, 3, 2),
		"task pack runs past the limit of 10^17":                       move(pack, 3, 1<<62),
		"task pack lasts 3, but needs 2":                               move(pack, 3, 6),
		"task bake gear lasts 4, but needs 5":                          func(in *Instance, _ rows) { in.Tasks[bakeGear].Modes[0].Duration = 5 },
		"task bake axle lasts 4, but may last at most 3":               func(in *Instance, _ rows) { in.Tasks[bakeAxle].Modes[0].MaxDuration = new(3) },
		"task paint works for 5 within its shifts, but needs 4":        move(paint, 10, 17),
		"task paint starts at 13, while Hands is closed":               move(paint, 13, 18),
		"task paint ends at 14, while Hands is closed":                 move(paint, 8, 14),
		"the tasks use 4 of Lacquer, but its stock is 3":               func(in *Instance, _ rows) { in.Resources[lacquer].Stock = new(3) },
		"task turn axle needs 2 of Lathe, whose capacity is 1":         func(in *Instance, _ rows) { in.Tasks[turnAxle].Modes[0].Uses["Lathe"] = 2 },
		"tasks turn axle and turn gear overlap on Lathe at time 8":     func(in *Instance, s rows) { in.Links, s[turnAxle].Start, s[turnAxle].End = nil, 6, 9 },
		"tasks pack and paint overlap in job Box at time 10":           move(pack, 9, 11),
		"task turn axle starts at 1, before job Axle is released at 2": func(in *Instance, _ rows) { in.Jobs[0].Release = 2 },
		"task bake gear ends at 15, past the deadline 14 of job Gear":  func(in *Instance, _ rows) { in.Jobs[1].Deadline = new(14) },
		"task pack starts at 3, before paint ends at 16":               func(in *Instance, _ rows) { in.Jobs[2].Ordered = nil },

		"task turn gear ends at 10, but blocks its resources until bake gear starts at 11":                   move(turnGear, 8, 10),
		"task turn axle starts at 1 and pack ends at 2, but the lag between them must be at least 2":         move(pack, 0, 2),
		"the setup on Lathe from 5 to 7 is not within the shift of task turn gear":                           move(turnGear, 7, 11),
		"tasks bake axle and bake gear overlap on Kiln, without sharing a batch's start and end, at time 11": move(bakeAxle, 11, 14),

		"task turn axle runs from 1 to 4, which is not within one shift of Hands": func(in *Instance, _ rows) {
			in.Resources[hands].Shifts = []Shift{{0, 2}, {2, 12}, {14, 30}}
		},
		"task turn axle ends at 4 and bake axle starts at 11, but the lag between them must be at most 6": func(in *Instance, _ rows) {
			in.Tasks[bakeAxle].MaxLag = new(6)
		},
		"the setup from brass to steel on Lathe takes 3, but only 1 is free before task turn axle": func(in *Instance, _ rows) {
			in.Resources[lathe].Setups.Initial = "brass"
		},
		"Hands carries 3 at time 10, above its capacity 2 (tasks turn gear, paint)": func(in *Instance, _ rows) {
			in.Tasks[paint].Modes[1].Uses["Hands"] = 2
		},
		"Kiln carries 5 at time 11, above its capacity 4 (tasks bake axle, bake gear)": func(in *Instance, _ rows) {
			in.Resources[kiln].Capacity = new(4)
		},
		"tasks bake axle and bake gear share a batch on Kiln but not a family": func(in *Instance, _ rows) {
			in.Tasks[bakeGear].Family = "brass"
		},
		"the schedule ends so late that its objective could pass the limit of 10^18": func(in *Instance, s rows) {
			in.Objective, in.Links = []Level{{Makespan: 1000}}, nil
			s[pack].Start, s[pack].End = 1e16, 1e16+2
		},
	} {
		in, schedule := workshop()
		spoil(in, schedule)
		_, err := in.Check(schedule)
		require.EqualError(t, err, want)
	}
}

func TestATaskOfLengthZeroNeedsOnlyItsStock(t *testing.T) {
	in, schedule := workshop()
	in.Objective = []Level{{SetupTime: 1}}
	uses := map[string]int{"Lathe": 7, "Hands": 7}
	in.Tasks = append(in.Tasks, Task{Name: "sign", Family: "brass", Modes: []Mode{{Uses: uses}}})
	schedule = append(schedule, models.Row{Task: "sign", Mode: 1})
	for _, time := range []int{2, 13} {
		schedule[6].Start, schedule[6].End = time, time
		setups, err := in.Check(schedule)
		require.NoError(t, err)
		require.Equal(t, 3, setups)
	}
	uses["Lacquer"] = 1
	_, err := in.Check(schedule)
	require.EqualError(t, err, "the tasks use 5 of Lacquer, but its stock is 4")
}
