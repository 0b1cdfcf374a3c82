package general

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
)

func TestShopResolvesNames(t *testing.T) {
	in, _ := workshop()
	in.Jobs = in.Jobs[1:]
	s := newShop(in)
	require.Equal(t, []job{
		{name: "Gear", route: []int{turnGear, bakeGear}, ordered: true, deadline: 20, hasDue: true, due: 17, weight: 1, earlinessWeight: 3},
		{name: "Box", route: []int{paint, pack}, deadline: noLimit, weight: 1},
		{name: "Axle", route: []int{turnAxle, bakeAxle}, ordered: true, deadline: noLimit, weight: 1},
	}, s.jobs)
	require.Equal(t, []string{"steel", "", "brass"}, s.families)
	require.Equal(t, task{name: "turn gear", job: 0, family: 2, maxLag: noLimit, blocking: true, modes: []mode{{
		duration: 2, maxDuration: noLimit, shifts: []Shift{{0, 6}, {6, 12}},
		uses: []use{{task: turnGear, resource: lathe, amount: 1, state: 1}, {task: turnGear, resource: hands, amount: 1, state: none}},
	}}}, s.tasks[turnGear])
	require.Equal(t, task{name: "bake axle", job: 2, family: 1, minLag: 1, maxLag: 8, modes: []mode{{
		duration: 2, maxDuration: 4, shifts: alwaysOpen, inOven: true, uses: []use{{task: bakeAxle, resource: kiln, amount: 2, state: none}},
	}}}, s.tasks[bakeAxle])
	require.Equal(t, resource{name: "Lacquer", kind: stock, capacity: 4, shifts: alwaysOpen, initial: none, uses: []use{
		{task: paint, mode: 0, resource: lacquer, amount: 5, state: none}, {task: paint, mode: 1, resource: lacquer, amount: 4, state: none},
	}}, s.resources[lacquer])
	require.Equal(t, []link{{from: turnAxle, to: pack, toEnd: true, minLag: 2, maxLag: 12}}, s.links)
	require.Equal(t, []Level{{Makespan: 1}}, s.levels)
}

// A task of a fixed length must fit in a mode's shifts exactly where the checker allows it.
func TestCommonShiftsAgreeWithTheChecker(t *testing.T) {
	for seed := range 200 {
		in := tinyInstance(seed)
		for r := range in.Resources {
			in.Resources[r] = Resource{Name: in.Resources[r].Name, Capacity: new(9), Shifts: in.Resources[r].Shifts}
		}
		for i, task := range newShop(in).tasks {
			uses := in.Tasks[i].Modes[0].Uses
			alone := &Instance{Resources: in.Resources, Tasks: []Task{{Name: "a", Modes: []Mode{{Duration: 2, Uses: uses}}}}}
			for start := range tinyHorizon {
				fits := false
				for _, shift := range task.modes[0].shifts {
					fits = fits || shift[0] <= start && start+2 <= shift[1]
				}
				_, err := alone.Check(models.Schedule{{Task: "a", Mode: 1, Start: start, End: start + 2}})
				require.Equal(t, fits, err == nil, "seed %d, task %d, start %d", seed, i, start)
			}
		}
	}
}

func TestRowsNameMachinesBatchesAndSetups(t *testing.T) {
	in, want := workshop()
	s := newShop(in)
	require.Equal(t, want, s.schedule(s.planOf(want)))
}

func TestChartsShowTheSetupsThatTheCheckerCounts(t *testing.T) {
	for seed := range 30 {
		in := tinyInstance(seed)
		_, schedule := bruteForce(in, tinyHorizon)
		if schedule == nil {
			continue
		}
		in.Objective = []Level{{SetupTime: 1}}
		s := newShop(in)
		want, err := in.Check(s.schedule(s.planOf(schedule)))
		require.NoError(t, err)
		chart, err := in.Chart(schedule, models.Units{})
		require.NoError(t, err)
		setups, shown := 0, map[string]bool{}
		for _, lane := range chart.Lanes {
			for _, bar := range lane.Bars {
				if bar.Kind == gantt.Setup {
					setups += bar.End - bar.Start
				} else if lane.High == 0 { // and not a load
					shown[bar.Label] = true
				}
			}
		}
		require.Equal(t, want, setups, seed)
		require.Len(t, shown, len(in.Tasks), seed)
	}
}
