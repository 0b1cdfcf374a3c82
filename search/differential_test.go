package search_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

var soak = flag.Duration("soak", 0, "go on with new seeds for this long in each differential test")

// eachSeed runs a test on so many seeds, and on more if the soak flag asks for it.
func eachSeed(t *testing.T, count int, test func(seed int, r *rand.Rand)) {
	seed := 0
	defer func() { t.Logf("stopped at seed %d", seed) }()
	for began := time.Now(); seed < count || time.Since(began) < *soak; seed++ {
		test(seed, rand.New(rand.NewPCG(9, uint64(seed))))
	}
}

// medley draws constraints of every kind on a few variables.
type medley struct {
	*cp.Model
	r     *rand.Rand
	ints  []cp.IntVar
	tasks []cp.Task
	set   cp.SetVar
	rules []cp.Constraint
}

func newMedley(r *rand.Rand, ints, tasks, rules int) *medley {
	m := &medley{Model: cp.NewModel(), r: r}
	m.set = m.Set(3)
	for range ints {
		low := r.IntN(3) - 1
		m.ints = append(m.ints, m.Int(low, low+1+r.IntN(ints)))
	}
	for range tasks {
		declare := m.Task
		if r.IntN(4) == 0 {
			declare = m.OptionalTask
		}
		task := declare(r.IntN(4), 0, 2+2*tasks)
		m.tasks, m.ints = append(m.tasks, task), append(m.ints, task.Start, task.End)
	}
	for range rules {
		m.rules = append(m.rules, m.rule())
	}
	m.AddNamed("rules", m.rules...)
	cost := m.Int(-1000, 1000)
	m.Add(m.sum(4).Minus(cost).Equal(0))
	m.Minimize(cost)
	return m
}

func (m *medley) x() cp.IntVar { return m.ints[m.r.IntN(len(m.ints))] }

func (m *medley) vars(count int) (vars []cp.IntVar) {
	for _, i := range m.r.Perm(len(m.ints))[:min(count, len(m.ints))] {
		vars = append(vars, m.ints[i])
	}
	return vars
}

func (m *medley) numbers(count, low, high int) (numbers []int) {
	for range count {
		numbers = append(numbers, low+m.r.IntN(high-low+1))
	}
	return numbers
}

func (m *medley) sum(count int) cp.Expr {
	vars := m.vars(count)
	return cp.Weighted(m.numbers(len(vars), -3, 3), vars)
}

func (m *medley) literal() cp.Literal {
	v := m.r.IntN(4)
	l := [...]cp.Literal{m.x().AtMost(v), m.x().AtMost(v), m.x().Equal(v), m.set.Has(v % 3)}[m.r.IntN(4)]
	if m.r.IntN(2) == 0 {
		return l.Not()
	}
	return l
}

func (m *medley) rule() cp.Constraint {
	r := m.r
	switch kind := r.IntN(30); {
	case kind < 6:
		return cp.Or(m.literal(), m.literal(), m.literal())
	case kind < 8:
		return m.sum(4).AtMost(r.IntN(6))
	case kind < 10:
		return m.sum(3).AtMost(r.IntN(4)).Iff(m.literal())
	case kind < 11:
		return m.sum(3).Equal(r.IntN(4)).If(m.literal())
	case kind < 13:
		return cp.Sum(m.x()).Minus(m.x()).Equal(r.IntN(3)).Iff(m.literal())
	case kind < 15:
		return cp.Precedence{From: m.x(), To: m.x(), Lag: r.IntN(5) - 2, If: []cp.Literal{m.literal(), m.literal()}[:1+r.IntN(2)]}
	case kind < 17:
		return globals.AllDifferent{Vars: m.vars(3 + r.IntN(2))}
	case kind < 18:
		return globals.NoOverlap{Tasks: m.tasks}
	case kind < 20:
		return globals.Cumulative{Tasks: m.tasks, Demands: m.numbers(len(m.tasks), 0, 3), Capacity: 3 + r.IntN(2)}
	case kind < 21:
		table := globals.Table{Vars: m.vars(3)}
		for range 60 {
			table.Rows = append(table.Rows, m.numbers(len(table.Vars), -1, 4))
		}
		return table
	}
	return [...]cp.Constraint{
		cp.Max(m.x(), m.vars(3)...), cp.Min(m.x(), m.vars(2)...), cp.Element(m.x(), m.numbers(5, 0, 4), m.x()),
		cp.VarElement(m.x(), m.vars(4), m.x()), cp.Product(m.x(), m.x(), m.x()), cp.Xor(m.literal(), m.literal(), m.literal()),
		globals.MaxOfASet{Result: m.x(), Set: m.set, Weights: m.numbers(3, 0, 4)}, cp.In(m.x(), m.set).Iff(m.literal()),
		cp.Within(m.x(), cp.Range{Min: -1, Max: 0}, cp.Range{Min: 3, Max: 9}).If(m.literal()),
		unexplained{m.x(), m.x(), false}, unexplained{m.x(), m.x(), true},
	}[r.IntN(11)]
}

// unexplained is a user's constraint that gives no reasons: x + y is no multiple of 3.
type unexplained struct {
	x, y   cp.IntVar
	scoped bool
}

func (c unexplained) Check(v cp.Solution) bool { return (v.Value(c.x)+v.Value(c.y))%3 != 0 }

func (c unexplained) Post(p *cp.Setup) error {
	if r := p.Add(c).Watch(cp.OnFix, c.x, c.y); c.scoped {
		r.Scoped()
	}
	return nil
}

func (c unexplained) Propagate(s *cp.Store) bool {
	for v := range s.Values(c.y) {
		if s.Fixed(c.x) && (s.Min(c.x)+v)%3 == 0 && !s.Remove(c.y, v) {
			return false
		}
	}
	return true
}

// solutions lists them by the rules' definitions alone.
func (m *medley) solutions(t *testing.T) (all []cp.Solution) {
	_, err := search.All(t.Context(), m.Without("rules"), search.Options{Workers: 1, OnSolution: func(v cp.Solution) {
		if !slices.ContainsFunc(m.rules, func(c cp.Constraint) bool { return !c.Check(v) }) {
			all = append(all, v)
		}
	}})
	require.NoError(t, err)
	return all
}

func TestLearningAgreesWithEnumeration(t *testing.T) {
	nogoods := 0
	eachSeed(t, 150, func(seed int, r *rand.Rand) {
		m := newMedley(r, 4+seed%2, 2-seed%2, 3+r.IntN(6))
		solutions := m.solutions(t)
		nogoods += m.requireTrueNogoods(t, solutions)
		result := solve(t, m.Model, search.Options{Workers: 1 + seed%2, Seed: seed})
		if len(solutions) == 0 {
			require.Equal(t, search.Infeasible, result.Status)
			return
		}
		cost, _ := m.Objective()
		requireOptimum(t, slices.MinFunc(solutions, func(a, b cp.Solution) int { return a.Value(cost) - b.Value(cost) }).Value(cost), result)
	})
	require.Greater(t, nogoods, 200)
}

// requireTrueNogoods learns from random decisions, and returns how many nogoods that gave.
func (m *medley) requireTrueNogoods(t *testing.T, solutions []cp.Solution) (count int) {
	solver, err := cp.NewSolver(t.Context(), m.Model)
	require.NoError(t, err)
	learner, s := solver.Learner(), solver.Store()
	learner.Ground(true)
	for step := range 600 {
		if solver.Assume() {
			if decision := m.literal(); step%30 == 0 {
				solver.PopTo(0)
			} else if !s.Holds(decision) && !s.Holds(decision.Not()) {
				solver.Push()
				solver.Assume([]cp.Literal{decision, m.literal()}[:1+step%4/3]...)
			}
			continue
		}
		nogood, glue := learner.Learn()
		require.NoError(t, solver.Err())
		if glue == 0 {
			require.Empty(t, solutions)
			break
		}
		for i := 0; i < len(solutions) && len(nogood) > 0; i++ {
			if !slices.ContainsFunc(nogood, func(l cp.Literal) bool { return !l.Check(solutions[i]) }) {
				t.Fatalf("a solution satisfies the nogood %v", nogood)
			}
		}
		count += min(len(nogood), 1)
	}
	return count
}

// These models are too large to enumerate, so a plain tree search gives the optimum.
func TestLearningAgreesWithATreeSearch(t *testing.T) {
	failures := 0
	eachSeed(t, 200, func(seed int, r *rand.Rand) {
		m := newMedley(r, 8+seed%4, seed%6, 10+r.IntN(14))
		want := solve(t, m.Model, search.Options{Workers: 1, NodeLimit: 100_000, Branching: search.FirstFail(m.IntVars(), search.Lowest)})
		if !want.Complete {
			return
		}
		options := search.Options{Workers: 1 + seed%3, Seed: seed}
		if seed%4 == 0 {
			options.Branching, options.Restarts = search.InOrder(m.ints, search.Highest), func(int) int { return 3 }
		}
		got := solve(t, m.Model, options)
		require.Equal(t, []any{want.Status, want.Objective}, []any{got.Status, got.Objective})
		failures += got.Stats.Failures
	})
	require.Greater(t, failures, 1000)
}
