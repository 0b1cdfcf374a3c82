package search_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search"
	"github.com/cpsolve/cpsolve/search/internal/anneal"
	"github.com/cpsolve/cpsolve/search/internal/genetic"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/tabu"
	"github.com/cpsolve/cpsolve/search/internal/team"
)

type projectKind struct{ machines, maxLags bool }

// project has tasks with releases, zeros and lags, each on one machine or on shared resources.
func project(r *rand.Rand, count int, kind projectKind) (*cp.Model, []cp.Task) {
	m := cp.NewModel()
	resources := make([]globals.Cumulative, 1+r.IntN(3))
	for k := range resources {
		// Large units make the resources take more than one word.
		resources[k].Capacity = (3 + r.IntN(4)) << (30 * r.IntN(2))
	}
	var tasks []cp.Task
	for i := range count {
		task, machine := m.Task(r.IntN(6), r.IntN(6)-3, 8*count), r.IntN(len(resources))
		for k := range resources {
			c := &resources[k]
			if !kind.machines {
				c.Tasks, c.Demands = append(c.Tasks, task), append(c.Demands, c.Capacity/3*r.IntN(4))
			} else if k == machine {
				c.Tasks, c.Demands = append(c.Tasks, task), append(c.Demands, c.Capacity)
			}
		}
		for i > 0 && r.IntN(2) == 0 {
			lag := globals.Lag{From: tasks[r.IntN(i)].End, To: task.Start, Min: r.IntN(4) / 2}
			if kind.maxLags && r.IntN(3) == 0 {
				lag.Min, lag.Max = r.IntN(5)-3, new(1+r.IntN(6))
			}
			m.Add(globals.TimeLags{Lags: []globals.Lag{lag}})
		}
		tasks = append(tasks, task)
	}
	for _, resource := range resources {
		m.Add(resource)
	}
	m.Minimize(m.Makespan(tasks...))
	return m, tasks
}

// strictHost fails the test on any schedule that the solver rejects.
type strictHost struct {
	t           *testing.T
	solver      *cp.Solver
	layout      *layout.Layout
	upper       int
	goal, steps int
}

func (h *strictHost) Best() *layout.Schedule { return nil }
func (h *strictHost) Upper() int             { return h.upper }

func (h *strictHost) Spend(steps int) bool {
	h.steps += steps
	return h.steps < 1e8 && h.upper > h.goal
}

func (h *strictHost) Rested() bool { return true }

func (h *strictHost) Offer(s *layout.Schedule) bool {
	h.solver.Push()
	defer h.solver.Pop()
	require.True(h.t, h.solver.Assume(h.layout.Times(h.layout.Choices(nil, s), s, false)...))
	tally := layout.NewTally(h.layout)
	for op := range h.layout.Ops {
		tally.SetOp(op, s)
	}
	cost, _ := tally.Total()
	require.Equal(h.t, h.solver.Store().Min(h.layout.Ops[h.layout.Goal].Start), cost)
	h.upper = min(h.upper, cost)
	return true
}

// eachProject runs a test on random projects, whose optimum failure-directed search provides.
func eachProject(t *testing.T, count int, kind projectKind, test func(h *strictHost, optimum int, r *rand.Rand)) {
	for seed := range count {
		r := rand.New(rand.NewPCG(6, uint64(seed)))
		m, _ := project(r, 4+seed%9, kind)
		solver, err := cp.NewSolver(t.Context(), m)
		require.NoError(t, err)
		if !solver.Assume() {
			continue
		}
		optimum := portfolio.Infinity
		if result := solveWith(t, m, search.Options{Workers: 1}, team.FailureDirected); result.Status == search.Optimal {
			optimum = result.Objective
		}
		test(&strictHost{t: t, solver: solver, layout: layoutOf(m, solver), upper: portfolio.Infinity, goal: -100}, optimum, r)
	}
}

func layoutOf(m *cp.Model, solver *cp.Solver) *layout.Layout {
	objective, sense := m.Objective()
	return layout.New(solver, layout.Aim{Objective: objective, Sense: sense, Declared: len(m.IntVars())})
}

func TestLearningProvesTheOptimum(t *testing.T) {
	eachSeed(t, 200, func(seed int, r *rand.Rand) {
		m, _ := project(r, 4+seed%9, projectKind{maxLags: true})
		want, got := solveWith(t, m, search.Options{Workers: 1}, team.FailureDirected), solveWith(t, m, search.Options{Workers: 1}, team.Learning)
		require.Equal(t, []any{want.Status, want.Objective}, []any{got.Status, got.Objective})
	})
}

func TestTabuSearchFindsTheOptimum(t *testing.T) {
	eachProject(t, 150, projectKind{machines: true}, func(h *strictHost, optimum int, r *rand.Rand) {
		h.goal = optimum
		tabu.New(h.layout).Run(h, r)
		require.Equal(t, optimum, h.upper)
	})
}

func TestGeneticSearchFindsTheOptimum(t *testing.T) {
	eachProject(t, 100, projectKind{}, func(h *strictHost, optimum int, r *rand.Rand) {
		h.goal = optimum
		genetic.New(h.layout).Run(h, r)
		require.Equal(t, optimum, h.upper)
	})
}

func TestAnnealingFindsTheOptimum(t *testing.T) {
	eachProject(t, 100, projectKind{}, func(h *strictHost, optimum int, r *rand.Rand) {
		h.goal = optimum
		anneal.Run(h.layout, h, r, h.layout.NewSchedule())
		require.Equal(t, optimum, h.upper)
	})
}

// The specialists see none of the side constraints, so much of what they find is invalid.
func TestSideConstraintsOverruleSpecialists(t *testing.T) {
	for seed := range 40 {
		r := rand.New(rand.NewPCG(8, uint64(seed)))
		m, tasks := project(r, 9, projectKind{machines: seed%2 == 0})
		m.Add(globals.AllDifferent{Vars: []cp.IntVar{tasks[0].Start, tasks[1].Start, tasks[2].End, tasks[3].End}})
		m.Add(cp.Sum(tasks[4].Start, tasks[5].Start, tasks[6].Start).AtLeast(30))
		want := solveWith(t, m, search.Options{Workers: 1}, team.FailureDirected)
		requireOptimum(t, want.Objective, solveWith(t, m, search.Options{Workers: 1}, team.LocalSearch|team.Learning))
	}
}

// This is how MiniZinc states a job shop: the ends are variables of their own.
func TestPrecedencesWrittenAsArithmeticReachTheLayout(t *testing.T) {
	m := cp.NewModel()
	starts, ends, makespan := m.Ints(3, 0, 50), m.Ints(3, 0, 50), m.Int(0, 50)
	m.Add(cp.Max(makespan, ends...), cp.Sum(starts[0]).Minus(starts[1]).AtMost(-2))
	var machine globals.NoOverlap
	for i, start := range starts {
		m.Add(cp.Sum(ends[i]).Minus(start).Equal(2))
		machine.Tasks = append(machine.Tasks, m.TaskOf(start, m.Const(2)))
	}
	m.Add(machine)
	m.Minimize(makespan)
	solver, err := cp.NewSolver(t.Context(), m)
	require.NoError(t, err)
	require.True(t, solver.Assume())
	l := layoutOf(m, solver)
	require.Equal(t, []layout.Arc{{From: 0, To: 1, Lag: 2}, {From: 0, To: l.Goal, Lag: 2}}, l.Ops[0].Out)
	require.NotNil(t, tabu.New(l))
}
