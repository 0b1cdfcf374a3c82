package cp_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

func TestLinearCyclesFailAtOnceOnWideDomains(t *testing.T) {
	for name, cycle := range map[string]func(x, y, z cp.IntVar) []cp.Constraint{
		"scaled": func(x, y, z cp.IntVar) []cp.Constraint {
			return []cp.Constraint{
				cp.Sum(x, x).Minus(y).AtMost(-1), cp.Sum(y).Minus(z).AtMost(0), cp.Sum(z).Minus(x, x).AtMost(0),
			}
		},
		"sums": func(x, y, z cp.IntVar) []cp.Constraint {
			return []cp.Constraint{cp.Sum(x, y, z).AtMost(1e12), cp.Sum(x, y).AtLeast(1e12 + 1)}
		},
		"parity": func(x, y, _ cp.IntVar) []cp.Constraint {
			return []cp.Constraint{cp.Sum(x, x).Minus(y, y).Equal(1)}
		},
	} {
		m := cp.NewModel()
		m.Add(cycle(m.Int(0, 1e12), m.Int(0, 1e12), m.Int(0, 1e12))...)
		solver, err := cp.NewSolver(t.Context(), m)
		require.NoError(t, err)
		require.False(t, solver.Assume(), name)
		require.Less(t, solver.Propagations(), 1000, name)
	}
}

// Nearly parallel inequalities around a planted point make long crawls, whose shortcuts
// must keep that point.
func TestShortcutsKeepAPlantedSolution(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	crawls := 0
	for range 2000 {
		m := cp.NewModel()
		vars, point := m.Ints(3, -1e6, 1e6), []int{r.IntN(100), r.IntN(100), r.IntN(100)}
		for i := range 4 {
			coefficients := make([]int, 3)
			coefficients[i%3], coefficients[(i+1)%3] = 20+r.IntN(3), -20-r.IntN(3)
			value := coefficients[0]*point[0] + coefficients[1]*point[1] + coefficients[2]*point[2]
			if r.IntN(5) == 0 { // it cuts the point off, but only under a condition
				m.Add(cp.Weighted(coefficients, vars).AtMost(value - 50).If(m.Bool().True()))
			} else {
				m.Add(cp.Weighted(coefficients, vars).AtMost(value + r.IntN(3)))
			}
		}
		solver, err := cp.NewSolver(t.Context(), m)
		require.NoError(t, err)
		for _, condition := range m.IntVars()[3:] {
			solver.Push()
			solver.Assume(condition.Equal(1))
			solver.Pop()
		}
		require.True(t, solver.Assume(vars[0].AtMost(9e5), vars[1].AtLeast(-9e5)))
		if solver.Propagations() > 100 {
			crawls++
		}
		require.True(t, solver.Assume(vars[0].Equal(point[0]), vars[1].Equal(point[1]), vars[2].Equal(point[2])))
	}
	require.Greater(t, crawls, 500)
}

func TestCyclesOfEqualitiesAndInequalitiesFailAtOnce(t *testing.T) {
	for name, cycle := range map[string]func(x, y, z, gap cp.IntVar) []cp.Constraint{
		"differences": func(x, y, z, _ cp.IntVar) []cp.Constraint {
			return []cp.Constraint{cp.Sum(x).Minus(y).AtMost(-1), cp.Sum(y).Minus(z).AtMost(0), cp.Sum(z).Minus(x).AtMost(0)}
		},
		"equalities": func(x, y, z, gap cp.IntVar) []cp.Constraint {
			return []cp.Constraint{cp.Sum(x, gap).Minus(y).Equal(0), cp.Sum(y).Minus(z).Equal(-1), cp.Sum(z, gap).Minus(x).Equal(0)}
		},
		"mixed": func(x, y, z, gap cp.IntVar) []cp.Constraint {
			return []cp.Constraint{cp.Sum(x, x, gap).Minus(y).Equal(-1), cp.Sum(y).Minus(z, z).AtMost(0), cp.Sum(z).Minus(x).AtMost(0)}
		},
	} {
		m := cp.NewModel()
		wide := m.Ints(3, 0, 1e15)
		m.Add(cycle(wide[0], wide[1], wide[2], m.Int(0, 3))...)
		solver, err := cp.NewSolver(t.Context(), m)
		require.NoError(t, err)
		require.False(t, solver.Assume(), name)
		require.Less(t, solver.Propagations(), 1000, name)
	}
}

func TestSpanFromTheFirstStartDoesNotCrawl(t *testing.T) {
	m := cp.NewModel()
	a, b := m.Task(3, 0, 1e12), m.Task(4, 0, 1e12)
	first, span := m.Int(0, 1e12), m.Int(0, 1e12)
	m.Add(a.Before(b), cp.Min(first, a.Start, b.Start), cp.Sum(m.Makespan(a, b)).Minus(first, span).Equal(0))
	solver, err := cp.NewSolver(t.Context(), m)
	require.NoError(t, err)
	require.False(t, solver.Assume(span.AtMost(6)))
	require.Less(t, solver.Propagations(), 5000)
}

// creeping says that x is its greatest value, and gets there a unit at a time.
type creeping struct{ x cp.IntVar }

func (c creeping) Post(p *cp.Setup) error     { p.Add(c).Watch(cp.OnMin, c.x); return nil }
func (c creeping) Propagate(s *cp.Store) bool { return s.Fixed(c.x) || s.SetMin(c.x, s.Min(c.x)+1) }
func (c creeping) Check(cp.Solution) bool     { return true }

func TestNodeLimitStopsAnyCrawl(t *testing.T) {
	m := cp.NewModel()
	m.Add(creeping{m.Int(0, 1e15)})
	result, err := search.Solve(t.Context(), m, search.Options{NodeLimit: 10})
	require.NoError(t, err)
	require.Equal(t, search.Unknown, result.Status)
}

func TestLearningSurvivesALongCrawl(t *testing.T) {
	m := cp.NewModel()
	on, other, x := m.Bool(), m.Bool(), m.Int(0, 1e6)
	m.Add(creepingIf{creeping{x}, on}, cp.Or(x.AtMost(9e5), other.False()))
	solver, err := cp.NewSolver(t.Context(), m)
	require.NoError(t, err)
	learner := solver.Learner()
	learner.Ground(true)
	solver.Push()
	require.True(t, solver.Assume(on.True()))
	require.Equal(t, []cp.Literal{on.True()}, learner.Why(x.AtLeast(5e5)))
	require.True(t, solver.Store().Holds(other.False()))
}

type creepingIf struct {
	creeping
	on cp.BoolVar
}

func (c creepingIf) Post(p *cp.Setup) error { p.Add(c).Watch(cp.OnMin, c.x, c.on.IntVar); return nil }

func (c creepingIf) Propagate(s *cp.Store) bool {
	return !s.Holds(c.on.True()) || c.creeping.Propagate(s)
}
