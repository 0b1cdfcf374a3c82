package globals_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
	"github.com/cpsolve/cpsolve/globals"
)

// smallTasks returns tasks of every kind, with zeros, and at times the same one twice.
func smallTasks(m *cp.Model, r *rand.Rand, count int) []cp.Task {
	var tasks []cp.Task
	for len(tasks) < count {
		release, length := r.IntN(6)-2, r.IntN(4)
		deadline := release + length + r.IntN(5)
		switch kind := r.IntN(14); {
		case kind == 0 && len(tasks) > 0:
			tasks = append(tasks, tasks[r.IntN(len(tasks))])
		case kind <= 2:
			tasks = append(tasks, m.OptionalTask(length, release, deadline))
		case kind <= 4:
			tasks = append(tasks, m.TaskOf(m.Int(release, release+r.IntN(3)), m.Int(length/2, length/2+1)))
		case kind == 5:
			_, ways := m.FlexibleTask([]int{length, r.IntN(3)}, release, deadline)
			tasks = append(tasks, ways[:1+r.IntN(2)]...)
		default:
			tasks = append(tasks, m.Task(length, release, deadline))
		}
	}
	return tasks
}

func TestNoOverlap(t *testing.T) {
	build := func(m *cp.Model, r *rand.Rand) globals.NoOverlap {
		return globals.NoOverlap{Tasks: smallTasks(m, r, r.IntN(6)), Strict: r.IntN(3) == 0}
	}
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint { return build(m, r) }, cptest.Options{Cases: 300})
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint { return globals.ByTrees{NoOverlap: build(m, r)} }, cptest.Options{Cases: 300, Seed: 1})
}

// crowdedMachine has more tasks than enumeration can handle, in windows that are often tight.
func crowdedMachine(r *rand.Rand, count int) (*cp.Model, globals.NoOverlap) {
	m := cp.NewModel()
	tasks := make([]cp.Task, count)
	for i, end := 0, 0; i < count; i++ {
		length := 1 + r.IntN(9)
		end += length + r.IntN(2)
		declare := m.Task
		if r.IntN(8) == 0 {
			declare = m.OptionalTask
		}
		tasks[i] = declare(length, end-length-r.IntN(25), end+r.IntN(25))
	}
	return m, globals.NoOverlap{Tasks: tasks}
}

func TestTreesPruneAsScansDo(t *testing.T) {
	bounds := func(byTrees bool) (all []int) {
		for seed := range uint64(300) {
			m, machine := crowdedMachine(rand.New(rand.NewPCG(1, seed)), 3+int(seed%30))
			if byTrees {
				m.Add(globals.ByTrees{NoOverlap: machine})
			} else {
				m.Add(machine)
			}
			s := atRoot(t, m).Store()
			for _, x := range m.IntVars() {
				all = append(all, s.Min(x), s.Max(x))
			}
		}
		return all
	}
	require.Equal(t, bounds(false), bounds(true))
}

// Each case is one that only the named rule prunes, after Vilím's examples.
func TestNoOverlapRules(t *testing.T) {
	for name, c := range map[string]struct {
		tasks    [][3]int // length, release, deadline
		est, lct int      // of the first
	}{
		"edge finding":           {[][3]int{{4, 4, 40}, {3, 5, 15}, {3, 5, 15}, {2, 5, 15}}, 13, 40},
		"detectable precedences": {[][3]int{{5, 14, 35}, {11, 0, 25}, {10, 1, 27}}, 21, 35},
		"not last":               {[][3]int{{2, 4, 20}, {11, 0, 25}, {10, 1, 27}}, 4, 17},
	} {
		m := cp.NewModel()
		var machine globals.NoOverlap
		for _, task := range c.tasks {
			machine.Tasks = append(machine.Tasks, m.Task(task[0], task[1], task[2]))
		}
		m.Add(machine)
		s := atRoot(t, m).Store()
		require.Equal(t, []int{c.est, c.lct}, []int{s.Min(machine.Tasks[0].Start), s.Max(machine.Tasks[0].End)}, name)
	}
}

func TestZeroLengthOnAMachine(t *testing.T) {
	for strict, count := range map[bool]int{false: 9, true: 6} {
		m := cp.NewModel()
		a, z := m.Task(4, 2, 6), m.Task(0, 0, 8)
		m.Add(globals.NoOverlap{Tasks: []cp.Task{a, z}, Strict: strict})
		require.Len(t, allSolutions(t, m, func(v cp.Solution) []int { return v.Values(z.Start) }), count)
	}
}

func TestOptionalTaskWithoutRoomIsAbsent(t *testing.T) {
	m := cp.NewModel()
	busy, extra, cramped := m.Task(5, 0, 5), m.OptionalTask(3, 1, 6), m.OptionalTask(3, 7, 9)
	m.Add(globals.NoOverlap{Tasks: []cp.Task{busy, extra}})
	s := atRoot(t, m).Store()
	require.True(t, s.Holds(extra.Present.False()))
	require.True(t, s.Holds(cramped.Present.False()))
}

func TestCumulative(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		tasks := smallTasks(m, r, r.IntN(6))
		return globals.Cumulative{Tasks: tasks, Demands: draw(r, len(tasks), 0, 3), Capacity: r.IntN(5)}
	}, cptest.Options{Cases: 400})
}

func TestVarCumulative(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		low := r.IntN(4)
		c := globals.VarCumulative{Tasks: smallTasks(m, r, r.IntN(4)), Capacity: m.Int(low, low+r.IntN(3))}
		for range c.Tasks {
			if low := r.IntN(3); r.IntN(8) == 0 {
				c.Demands = append(c.Demands, c.Capacity)
			} else {
				c.Demands = append(c.Demands, m.Int(low, low+r.IntN(2)))
			}
		}
		return c
	}, cptest.Options{Cases: 400})
}

func TestTimeTableEdgeFinding(t *testing.T) {
	m := cp.NewModel()
	tasks := []cp.Task{m.Task(3, 0, 20), m.Task(2, 0, 4), m.Task(2, 0, 4), m.Task(2, 0, 4), m.Task(1, 0, 4)}
	m.Add(globals.Cumulative{Tasks: tasks, Demands: []int{1, 1, 1, 1, 1}, Capacity: 2})
	require.Equal(t, 3, atRoot(t, m).Store().Min(tasks[0].Start))
}

func TestDemandAboveCapacity(t *testing.T) {
	m := cp.NewModel()
	m.Add(globals.Cumulative{Tasks: []cp.Task{m.Task(1, 0, 9)}, Demands: []int{5}, Capacity: 4})
	require.Empty(t, allSolutions(t, m, func(cp.Solution) []int { return nil }))

	m = cp.NewModel()
	task := m.TaskOf(m.Int(0, 4), m.Int(0, 2))
	m.Add(globals.Cumulative{Tasks: []cp.Task{task}, Demands: []int{7}, Capacity: 3})
	lengths := allSolutions(t, m, func(v cp.Solution) []int { return v.Values(task.Length) })
	require.Equal(t, [][]int{{0}, {0}, {0}, {0}, {0}}, lengths)
}

func TestTimeLags(t *testing.T) {
	build := func(conditional bool) cptest.Builder {
		return func(m *cp.Model, r *rand.Rand) cp.Constraint {
			times := m.Ints(1, -2, 3)
			var conditions []cp.Literal
			for _, task := range smallTasks(m, r, 1+r.IntN(3)) {
				times = append(times, task.Start, task.End)
				conditions = append(conditions, task.Present.True(), task.Start.AtMost(r.IntN(4)))
			}
			var c globals.TimeLags
			for range r.IntN(4) {
				lag := globals.Lag{From: times[r.IntN(len(times))], To: times[r.IntN(len(times))], Min: r.IntN(7) - 4}
				if r.IntN(2) == 0 {
					lag.Max = new(lag.Min + r.IntN(5) - 1)
				}
				for conditional && r.IntN(2) == 0 {
					lag.If = append(lag.If, conditions[r.IntN(len(conditions))])
				}
				c.Lags = append(c.Lags, lag)
			}
			return c
		}
	}
	cptest.Run(t, build(false), cptest.Options{Cases: 400})
	cptest.Run(t, build(true), cptest.Options{Cases: 400})
}

func TestAllDifferent(t *testing.T) {
	build := func(spread bool) cptest.Builder {
		return func(m *cp.Model, r *rand.Rand) cp.Constraint {
			var c globals.AllDifferent
			for range r.IntN(6) {
				low := r.IntN(4) - 2
				c.Vars = append(c.Vars, m.Int(low, low+r.IntN(4)))
			}
			if spread {
				c.Vars = append(c.Vars, m.Const(1000))
			}
			if len(c.Vars) > 0 && spread && r.IntN(10) == 0 {
				c.Vars = append(c.Vars, c.Vars[0])
			}
			return c
		}
	}
	cptest.Run(t, build(false), cptest.Options{Cases: 400, Strength: cptest.Domain})
	cptest.Run(t, build(true), cptest.Options{Cases: 400})
}

func TestAllDifferentFindsHallIntervalsInWideDomains(t *testing.T) {
	m := cp.NewModel()
	wide := m.Int(1, 1_000_000_000_000)
	m.Add(globals.AllDifferent{Vars: append(m.Ints(3, 1, 3), wide)})
	require.Equal(t, 4, atRoot(t, m).Store().Min(wide))
}

func TestSchedulingMistakesAreErrors(t *testing.T) {
	stranger := cp.NewModel().Task(1, 0, 5)
	for want, build := range map[string]func(m *cp.Model) cp.Constraint{
		"not made by this model": func(*cp.Model) cp.Constraint { return globals.NoOverlap{Tasks: []cp.Task{stranger, {}}} },
		"1 demands for 0 tasks":  func(*cp.Model) cp.Constraint { return globals.Cumulative{Demands: []int{1}} },
		"capacity -1":            func(*cp.Model) cp.Constraint { return globals.Cumulative{Capacity: -1} },
		"another model":          func(*cp.Model) cp.Constraint { return globals.TimeLags{Lags: []globals.Lag{{}}} },
		"length -2 is negative":  func(m *cp.Model) cp.Constraint { return m.Task(-2, 0, 5).Before(m.Task(1, 0, 5)) },
	} {
		m := cp.NewModel()
		m.Add(build(m))
		_, err := cp.NewSolver(t.Context(), m)
		require.ErrorContains(t, err, want)
	}
}

// BenchmarkNoOverlapPass times all rules on one block in which every window has changed and
// nothing can be pruned. The time per n·log₂n should stay level.
func BenchmarkNoOverlapPass(b *testing.B) {
	for bits := 7; bits <= 15; bits += 2 {
		count := 1 << bits
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			r, m := rand.New(rand.NewPCG(1, 1)), cp.NewModel()
			var machine globals.NoOverlap
			for range count {
				machine.Tasks = append(machine.Tasks, m.Task(1+r.IntN(9), r.IntN(count), 7*count+r.IntN(count)))
			}
			m.Add(machine)
			solver := atRoot(b, m)
			first := machine.Tasks[0]
			for shift := 1; b.Loop(); shift = 3 - shift {
				solver.Push()
				solver.Assume(first.Start.AtLeast(solver.Store().Min(first.Start)+shift), first.End.AtMost(7*count-shift))
				solver.Pop()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count*bits), "ns/(n·log₂n)")
		})
	}
}

func TestCircuit(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		var c globals.Circuit
		for n := r.IntN(6); len(c.Next) < n; {
			c.Next = append(c.Next, m.Int([]int{-1, 0, 0, 0, 0, 1}[r.IntN(6)], n-1+r.IntN(5)/4))
		}
		return c
	}, cptest.Options{Cases: 100})
}
