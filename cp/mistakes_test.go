package cp_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

// faulty says that x is not 0, and leaves the work to the given filter.
type faulty struct {
	x      cp.IntVar
	filter func() bool
}

func (c faulty) Post(p *cp.Setup) error   { p.Add(c).Watch(cp.OnFix, c.x); return nil }
func (c faulty) Propagate(*cp.Store) bool { return c.filter() }
func (c faulty) Check(v cp.Solution) bool { return v.Value(c.x) != 0 }

func TestMistakesNameTheirConstraint(t *testing.T) {
	foreign := cp.NewModel().Int(0, 1)
	for want, build := range map[string]func(m *cp.Model, x cp.IntVar){
		`constraint "big" (cp.Linear): its terms are too large`: func(m *cp.Model, x cp.IntVar) {
			m.AddNamed("big", cp.Sum().PlusTimes(1<<62, x).AtMost(10))
		},
		"constraint 2 (cp.Linear): its terms are too large": func(m *cp.Model, x cp.IntVar) {
			m.Add(x.AtLeast(0), cp.Sum().PlusTimes(math.MinInt, x).Equal(0))
		},
		"constraint 1 (cp.Linear): 2 coefficients for 1 variables": func(m *cp.Model, x cp.IntVar) {
			m.Add(cp.Weighted([]int{1, 2}, []cp.IntVar{x}).AtMost(0))
		},
		"constraint 1 (cp.extremum): a variable is unset or belongs to another model": func(m *cp.Model, x cp.IntVar) {
			m.Add(cp.Max(x, foreign))
		},
		"constraint 1 (cp.Literal): a variable is unset": func(m *cp.Model, _ cp.IntVar) { m.Add(cp.Literal{}) },
		"constraint 1 (<nil>): it is nil":                func(m *cp.Model, _ cp.IntVar) { m.Add(nil) },
		"objective: a variable is unset":                 func(m *cp.Model, _ cp.IntVar) { m.Minimize(foreign) },
		"integer variable 2: the range":                  func(m *cp.Model, _ cp.IntVar) { m.Int(0, math.MaxInt) },
		"cannot declare -1 variables":                    func(m *cp.Model, _ cp.IntVar) { m.Ints(-1, 0, 1) },
		"constraint 1 (cp_test.faulty): its propagators accepted values that its Check rejects": func(m *cp.Model, x cp.IntVar) {
			m.Add(faulty{x, func() bool { return true }})
		},
		`constraint "mine" (cp_test.faulty): panic: oops`: func(m *cp.Model, x cp.IntVar) {
			m.AddNamed("mine", faulty{x, func() bool { panic("oops") }})
		},
	} {
		m := cp.NewModel()
		build(m, m.Int(0, 4))
		_, err := search.Solve(t.Context(), m, search.Options{})
		require.ErrorContains(t, err, want)
	}
}

func TestExtremeConstantsKeepTheirMeaning(t *testing.T) {
	for _, v := range []int{math.MinInt, math.MaxInt} {
		m := cp.NewModel()
		x := m.Int(-cp.MaxValue, cp.MaxValue)
		holds := func(c cp.Linear) bool {
			b := m.Bool()
			m.Add(c.Iff(b.True()), x.Equal(cp.MaxValue))
			result, err := search.Solve(t.Context(), m, search.Options{})
			require.NoError(t, err)
			return result.Solution.True(b)
		}
		sum := cp.Sum().PlusTimes(3, x)
		require.Equal(t, []bool{v > 0, v < 0, false}, []bool{holds(sum.AtMost(v)), holds(sum.AtLeast(v)), holds(sum.Equal(v))})
	}
}

func TestVariablesDeclaredAfterACopyBelongToOneModel(t *testing.T) {
	for name, use := range map[string]func(m *cp.Model, x cp.IntVar, set cp.SetVar, task cp.Task){
		"objective":  func(m *cp.Model, x cp.IntVar, _ cp.SetVar, _ cp.Task) { m.Maximize(x) },
		"constraint": func(m *cp.Model, x cp.IntVar, _ cp.SetVar, _ cp.Task) { m.Add(x.AtLeast(1)) },
		"condition": func(m *cp.Model, x cp.IntVar, _ cp.SetVar, _ cp.Task) {
			m.Add(cp.Precedence{From: m.Const(0), To: m.Const(0), If: []cp.Literal{x.Equal(1)}})
		},
		"set":  func(m *cp.Model, _ cp.IntVar, set cp.SetVar, _ cp.Task) { m.Add(set.Has(0)) },
		"task": func(m *cp.Model, _ cp.IntVar, _ cp.SetVar, task cp.Task) { m.Makespan(task) },
	} {
		for _, swapped := range []bool{false, true} {
			m := cp.NewModel()
			shared := m.Int(0, 3)
			other := m.Without()
			if swapped {
				m, other = other, m
			}
			x, set, task := other.Int(0, 5), other.Set(2), other.Task(1, 0, 5)
			m.Int(0, 100)
			m.Set(2)
			m.Task(1, 0, 5)
			m.Add(shared.AtLeast(1))
			result, err := search.Solve(t.Context(), m, search.Options{})
			require.NoError(t, err)
			require.Equal(t, 1, result.Solution.Value(shared))
			require.Panics(t, func() { result.Solution.Value(x) })

			use(m, x, set, task)
			_, err = search.Solve(t.Context(), m, search.Options{})
			require.ErrorContains(t, err, "model", name)
		}
	}
}

func TestPanicKeepsItsStack(t *testing.T) {
	m := cp.NewModel()
	m.Add(faulty{m.Int(0, 4), func() bool { panic("oops") }})
	_, err := search.Solve(t.Context(), m, search.Options{})
	require.ErrorContains(t, err, "mistakes_test.go")
}

func TestFlexibleTaskTakesAnyDeadlineThatTaskDoes(t *testing.T) {
	m := cp.NewModel()
	m.Task(2, 0, cp.MaxValue)
	task, _ := m.FlexibleTask([]int{2, 5}, 0, cp.MaxValue)
	m.Minimize(task.End)
	result, err := search.Solve(t.Context(), m, search.Options{})
	require.NoError(t, err)
	require.Equal(t, 2, result.Objective)
}

func TestAlternativesThatCannotFitAreAMistake(t *testing.T) {
	m := cp.NewModel()
	m.Alternatives(m.Task(5, 0, 20), []int{3, 4})
	_, err := cp.NewSolver(t.Context(), m)
	require.EqualError(t, err, "task 1: its length is 5..5, which none of its alternatives has")
}

func TestContradictionsOnOneVariableFailAtOnce(t *testing.T) {
	for name, build := range map[string]func(x cp.IntVar, set cp.SetVar, task cp.Task) cp.Constraint{
		"less":      func(_ cp.IntVar, set cp.SetVar, _ cp.Task) cp.Constraint { return cp.SetLess(set, set) },
		"other set": func(_ cp.IntVar, set cp.SetVar, _ cp.Task) cp.Constraint { return cp.SameSet(set, set).Not() },
		"no subset": func(_ cp.IntVar, set cp.SetVar, _ cp.Task) cp.Constraint { return cp.Subset(set, set).Not() },
		"xor":       func(x cp.IntVar, _ cp.SetVar, _ cp.Task) cp.Constraint { return cp.Xor(x.AtMost(5), x.AtMost(5)) },
		"different": func(x cp.IntVar, _ cp.SetVar, _ cp.Task) cp.Constraint {
			return globals.AllDifferent{Vars: []cp.IntVar{x, x}}
		},
		"no overlap": func(_ cp.IntVar, _ cp.SetVar, task cp.Task) cp.Constraint {
			return globals.NoOverlap{Tasks: []cp.Task{task, task}}
		},
		"table": func(x cp.IntVar, _ cp.SetVar, _ cp.Task) cp.Constraint {
			return globals.Table{Vars: []cp.IntVar{x, x}, Rows: [][]int{{1, 2}, {2, 1}}}
		},
	} {
		m := cp.NewModel()
		m.Add(build(m.Int(0, 1e9), m.Set(40), m.Task(3, 0, 1e9)))
		solver, err := cp.NewSolver(t.Context(), m)
		require.NoError(t, err)
		require.False(t, solver.Assume(), name)
	}
}
