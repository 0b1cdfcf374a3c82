package globals_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
	"github.com/cpsolve/cpsolve/globals"
)

// smallShifts may touch, and may be none.
func smallShifts(r *rand.Rand) []cp.Shift {
	shifts := []cp.Shift{}
	for time := r.IntN(4) - 3; time < 9 && r.IntN(12) > 0; time += r.IntN(3) {
		shifts = append(shifts, cp.Shift{From: time, To: time + 1 + r.IntN(4)})
		time = shifts[len(shifts)-1].To
	}
	return shifts
}

// elasticTask may have several lengths, may be optional, and may be one of two ways.
func elasticTask(m *cp.Model, r *rand.Rand, stretch, slack int) cp.Task {
	least, release := r.IntN(3), r.IntN(4)-1
	most := least + r.IntN(stretch+1)
	task := m.ElasticTask(least, most, release, release+most+r.IntN(slack+1))
	switch r.IntN(5) {
	case 0:
		return m.TaskIf(task, m.Bool())
	case 1:
		return m.ElasticAlternatives(task, []cp.Range{{Min: least + r.IntN(most-least+1), Max: most}, {Min: least, Max: least}})[0]
	}
	return task
}

func TestShifts(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		return globals.Shifts{Task: elasticTask(m, r, 6, 7), Open: smallShifts(r), Work: r.IntN(2) * r.IntN(5)}
	}, cptest.Options{Cases: 500})
}

func TestPausesDoNotCrawlAcrossALongShift(t *testing.T) {
	const noon = 100_000_000_000
	open := []cp.Shift{{From: 0, To: noon}, {From: noon + 10, To: 3 * noon}}
	for _, c := range []struct{ shortest, longest, release, start int }{
		{noon / 2, noon / 2, noon/2 + 1, noon + 10}, // it may not pause
		{noon/2 + 1, noon, 0, noon/2 + 1},           // it must
	} {
		m := cp.NewModel()
		task := m.ElasticTask(c.shortest, c.longest, c.release, 3*noon)
		m.Add(globals.Shifts{Task: task, Open: open, Work: noon / 2})
		require.Equal(t, c.start, atRoot(t, m).Store().Min(task.Start))
	}
}

// smallSetups have zeros, and break the triangle inequality.
func smallSetups(m *cp.Model, r *rand.Rand, families int) cp.Setups {
	var setups cp.Setups
	costs := r.IntN(2) == 0
	for range families {
		setups.Times = append(setups.Times, draw(r, families, 0, 1+2*r.IntN(2)))
		if costs {
			setups.Costs = append(setups.Costs, draw(r, families, 0, 1))
		}
	}
	if r.IntN(2) == 0 {
		setups.Initial = new(r.IntN(families))
	}
	switch r.IntN(5) {
	case 0:
		setups.Shifts = smallShifts(r)
	case 1:
		setups.TotalTime = m.Int(0, 4)
	case 2:
		setups.TotalCost = m.Int(r.IntN(2), 3)
	}
	return setups
}

func TestSequence(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		c := globals.Sequence{Setups: smallSetups(m, r, 3)}
		for range r.IntN(5) {
			c.Tasks, c.Families = append(c.Tasks, elasticTask(m, r, r.IntN(4)/3, 7)), append(c.Families, r.IntN(3))
		}
		return c
	}, cptest.Options{Cases: 300})
}

func TestOven(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		c := globals.Oven{Capacity: 2 + r.IntN(3)}
		for range r.IntN(5) {
			c.Tasks, c.Sizes = append(c.Tasks, elasticTask(m, r, 1, 4)), append(c.Sizes, r.IntN(3))
		}
		if kind := r.IntN(3); kind > 0 {
			c.Families = append([]int{}, draw(r, len(c.Tasks), 0, 1)...)
			if kind > 1 {
				c.Setups = new(smallSetups(m, r, 2))
			}
		}
		if r.IntN(3) == 0 {
			c.BusyTime = m.Int(1, 4)
		}
		return c
	}, cptest.Options{Cases: 300})
}

func TestStock(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		tasks := smallTasks(m, r, r.IntN(4))
		return globals.Stock{Tasks: tasks, Amounts: draw(r, len(tasks), 0, 3), Limit: r.IntN(6)}
	}, cptest.Options{Cases: 60})
}

func TestEachMachineNarrowsItsOwnWindow(t *testing.T) {
	m := cp.NewModel()
	task, ways := m.FlexibleTask([]int{3, 4}, 0, 100)
	m.Add(globals.NoOverlap{Tasks: []cp.Task{ways[0], m.Task(20, 0, 20)}})
	m.Add(globals.Shifts{Task: ways[1], Open: []cp.Shift{{From: 0, To: 3}, {From: 12, To: 30}}})
	solver := atRoot(t, m)
	require.Equal(t, 12, solver.Store().Min(task.Start))
	require.True(t, solver.Assume(task.End.AtMost(22)))
	require.True(t, solver.Store().Holds(ways[1].Present.True()))
}

func TestFactoryMistakesAreErrors(t *testing.T) {
	square := cp.Setups{Times: [][]int{{0, 1}, {1, 0}}}
	for want, build := range map[string]func(task cp.Task) cp.Constraint{
		"shift 1, from 2 to 6, is empty, out of order": func(task cp.Task) cp.Constraint {
			return globals.Shifts{Task: task, Open: []cp.Shift{{From: 0, To: 3}, {From: 2, To: 6}}}
		},
		"row 0 of the setups has 1 values, for 2 families": func(cp.Task) cp.Constraint {
			return globals.Sequence{Setups: cp.Setups{Times: [][]int{{0}, {1, 0}}}}
		},
		"the family 2 is not among the 2": func(task cp.Task) cp.Constraint {
			return globals.Sequence{Tasks: []cp.Task{task}, Families: []int{2}, Setups: square}
		},
		"0 families for 1 tasks": func(task cp.Task) cp.Constraint {
			return globals.Oven{Tasks: []cp.Task{task}, Sizes: []int{1}, Capacity: 1, Setups: &square}
		},
		"0 amounts for 1 tasks": func(task cp.Task) cp.Constraint { return globals.Stock{Tasks: []cp.Task{task}} },
		"0 demands for 1 tasks": func(task cp.Task) cp.Constraint { return globals.Oven{Tasks: []cp.Task{task}} },
	} {
		m := cp.NewModel()
		m.Add(build(m.Task(2, 0, 9)))
		_, err := cp.NewSolver(t.Context(), m)
		require.ErrorContains(t, err, want)
	}
}
