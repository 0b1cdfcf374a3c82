package general

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

func TestValidateGivesThePlaceAndTheCause(t *testing.T) {
	for _, c := range []struct {
		field, reason string
		spoil         func(in *Instance)
	}{
		{"resources/1/name", `resource "Lathe": the name is used twice`, func(in *Instance) { in.Resources[kiln].Name = "Lathe" }},
		{"resources/1/capacity", "capacity -1 is negative", func(in *Instance) { in.Resources[kiln].Capacity = new(-1) }},
		{"resources/3/stock", "cannot have a capacity", func(in *Instance) { in.Resources[lacquer].Capacity = new(2) }},
		{"resources/0/shifts/1", "shift 2 starts at 5, before shift 1 ends at 6", func(in *Instance) { in.Resources[lathe].Shifts[1][0] = 5 }},
		{"resources/0/shifts/0", "ends before it starts", func(in *Instance) { in.Resources[lathe].Shifts[0][0] = 7 }},
		{"resources/0/setups", "setups need a machine or an oven", func(in *Instance) { in.Resources[lathe].Capacity = new(2) }},
		{"resources/0/setups/families", `the family "steel" twice`, func(in *Instance) { in.Resources[lathe].Setups.Families[1] = "steel" }},
		{"resources/0/setups/initial", `"tin" is not among`, func(in *Instance) { in.Resources[lathe].Setups.Initial = "tin" }},
		{"resources/0/setups/costs", "a row for each of the 2 families, but have 0", func(in *Instance) { in.Resources[lathe].Setups.Costs = [][]int{} }},
		{"resources/0/setups/times/1", "has -3", func(in *Instance) { in.Resources[lathe].Setups.Times[1][0] = -3 }},
		{"jobs/1/weight", `job "Gear": weight -1 is negative`, func(in *Instance) { in.Jobs[1].Weight = new(-1) }},
		{"jobs/1/due", "too large", func(in *Instance) { in.Jobs[1].Due = new(-1 << 63) }},
		{"tasks/5/name", "task 6: the name is empty", func(in *Instance) { in.Tasks[pack].Name = "" }},
		{"tasks/5/modes", "at least one mode", func(in *Instance) { in.Tasks[pack].Modes = nil }},
		{"tasks/2/pausable", "both pausable and blocking", func(in *Instance) { in.Tasks[turnGear].Pausable = true }},
		{"tasks/4/modes/1/duration", `task "paint": mode 2: duration -4 is negative`, func(in *Instance) { in.Tasks[paint].Modes[1].Duration = -4 }},
		{"tasks/4/modes/0/uses", `there is no resource "Brush"`, func(in *Instance) { in.Tasks[paint].Modes[0].Uses["Brush"] = 0 }},
		{"tasks/4/modes/0/uses", `the amount -1 of "Hands" is negative`, func(in *Instance) { in.Tasks[paint].Modes[0].Uses["Hands"] = -1 }},
		{"tasks/4/modes/0/uses", "past the limit of 10^15", func(in *Instance) { in.Tasks[paint].Modes[0].Uses["Hands"] = 1e15 }},
		{"tasks/4/modes/0/uses", "cannot use the oven", func(in *Instance) { in.Tasks[paint].Modes[0].Uses["Kiln"] = 1 }},
		{"tasks/0/modes/0/uses", "needs a family", func(in *Instance) { in.Tasks[turnAxle].Family = "" }},
		{"tasks/0/modes/0/uses", `do not list the task's family "tin"`, func(in *Instance) { in.Tasks[turnAxle].Family = "tin" }},
		{"links/0/to", `link 1: there is no task "ship"`, func(in *Instance) { in.Links[0].To = "ship" }},
		{"links/0/kind", `there is no kind "SS"`, func(in *Instance) { in.Links[0].Kind = "SS" }},
		{"objective/1/cost", "the weight -1 of cost", func(in *Instance) { in.Objective = []Level{{}, {Cost: -1}} }},
		{"objective", "could pass the limit of 10^18", func(in *Instance) { in.Objective = []Level{{Completion: 1e15}, {}}; in.Jobs[0].Weight = new(1000) }},
		{"tasks", "add up to more than 10^15", func(in *Instance) { in.Tasks[pack].Modes[0].Duration = 1e15 }},
		{"tasks", "more than 200000 tasks", func(in *Instance) { in.Tasks = make([]Task, maxTasks+1) }},
	} {
		in, _ := workshop()
		c.spoil(in)
		var fault *models.FieldError
		require.ErrorAs(t, in.Validate(), &fault, c.reason)
		require.Contains(t, fault.Reason, c.reason)
		require.Equal(t, c.field, fault.Field, c.reason)
	}
}

// Without deadlines, a later horizon must bring no better schedule.
func TestHorizonLosesNothing(t *testing.T) {
	for seed := range 60 {
		in := relaxation(tinyInstance(seed), 0, 2)
		whole := tinyInstance(seed)
		in.Resources, in.Objective = whole.Resources, whole.Objective
		for j := range in.Jobs {
			in.Jobs[j].Deadline = nil
		}
		want, _ := bruteForce(in, in.horizon()+3)
		got, _ := bruteForce(in, in.horizon())
		require.Equal(t, want, got, seed)
	}
}
