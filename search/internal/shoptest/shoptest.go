// Package shoptest draws small scheduling models with a planner's rules in any combination, for
// the tests of the searches that work on schedules without the solver. Start at [Draw].
package shoptest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// Feature is a set of the things that a shop may have, beyond jobs on machines and a makespan.
type Feature uint

// The features.
const (
	Choices Feature = 1 << iota
	Setups
	Shifts
	Pauses
	Crew
	Oven
	Stock
	MaxLags
	Blocking
	Optional
	Zeros
	DueDates
	Earliness
	// NoWait leaves no room for most of the others.
	NoWait
	All = NoWait - 1
)

const (
	machines, families = 3, 2
	// horizon leaves room for any order of the tasks.
	horizon = 1000
)

// Shop is a model that minimises a cost, and a solver at the fixpoint of its root.
type Shop struct {
	Model    *cp.Model
	Solver   *cp.Solver
	Cost     cp.IntVar
	Features Feature

	random   *rand.Rand
	machines [machines]globals.Sequence
	open     [machines][]cp.Shift
	crew     globals.Cumulative
	stock    globals.Stock
	dues     []cp.Due
	lasts    []cp.Task
	costs    []cp.IntVar
}

// Draw returns a shop with some of the given features.
func Draw(t testing.TB, r *rand.Rand, jobs int, features Feature) *Shop {
	s := &Shop{Model: cp.NewModel(), random: r, Features: features & Feature(r.Uint32()) & Feature(r.Uint32()|r.Uint32())}
	for k := range s.open {
		for time := r.IntN(3); time < horizon; time += r.IntN(4) {
			s.open[k] = append(s.open[k], cp.Shift{From: time, To: time + 9 + r.IntN(8)})
			time = s.open[k][len(s.open[k])-1].To
		}
	}
	for range jobs {
		s.addJob()
	}
	s.addResources()
	s.addCost()
	var err error
	s.Solver, err = cp.NewSolver(t.Context(), s.Model)
	require.NoError(t, err)
	require.True(t, s.Solver.Assume())
	return s
}

// Has reports whether the shop has any of some features.
func (s *Shop) Has(f Feature) bool { return s.Features&f != 0 }

func (s *Shop) sometimes(f Feature) bool { return s.Has(f) && s.random.IntN(2) == 0 }

func (s *Shop) addJob() {
	m, r := s.Model, s.random
	var previous cp.Task
	blocked, route := false, r.Perm(machines)[:1+r.IntN(machines)]
	for i, machine := range route {
		blocks := i+1 < len(route) && s.sometimes(Blocking)
		step := s.addStep(machine, blocks)
		switch {
		case blocked:
			m.Add(previous.Until(step))
		case i > 0 && s.Has(NoWait):
			lag := r.IntN(2) * r.IntN(3)
			m.Add(globals.TimeLags{Lags: []globals.Lag{{From: previous.End, To: step.Start, Min: lag, Max: &lag}}})
		case i > 0 && s.sometimes(MaxLags):
			m.Add(globals.TimeLags{Lags: []globals.Lag{{From: previous.End, To: step.Start, Max: new(s.slack() + r.IntN(4))}}})
		case i > 0:
			m.Add(cp.Precedence{From: previous.End, To: step.Start, Lag: r.IntN(2) * r.IntN(3)})
		}
		previous, blocked = step, blocks
	}
	s.lasts, s.dues = append(s.lasts, previous), append(s.dues, cp.Due{End: previous.End, Date: r.IntN(25), Weight: r.IntN(4)})
	if s.sometimes(Optional) {
		extra := m.OptionalTask(1+r.IntN(3), 0, horizon)
		m.Add(previous.Before(extra))
		s.put(extra, 1, 0)
		s.costs = append(s.costs, m.Total(cp.Weighted([]int{-r.IntN(4)}, []cp.IntVar{extra.Present.IntVar})))
	}
}

// slack is what a maximal lag must allow for a job to get through the shifts.
func (s *Shop) slack() int {
	if s.Has(Shifts) {
		return 8
	}
	return 0
}

// addStep declares a task on a machine, and perhaps on the next as well.
func (s *Shop) addStep(machine int, blocks bool) cp.Task {
	m, r := s.Model, s.random
	ranges, works := make([]cp.Range, 1), make([]int, 2)
	if s.sometimes(Choices) {
		ranges = make([]cp.Range, 2)
	}
	hull := cp.Range{Min: horizon}
	for k := range ranges {
		length, inOven := 1+r.IntN(5), s.Has(Oven) && (machine+k)%machines == 0
		switch ranges[k] = (cp.Range{Min: length, Max: length}); {
		case blocks:
			ranges[k].Max = horizon
		case inOven:
			ranges[k].Max += r.IntN(4)
		case s.Has(Shifts) && s.sometimes(Pauses):
			ranges[k].Max, works[k] = horizon, length
		case s.sometimes(Zeros) && r.IntN(2) == 0:
			ranges[k] = cp.Range{}
		}
		hull = cp.Range{Min: min(hull.Min, ranges[k].Min), Max: max(hull.Max, ranges[k].Max)}
	}
	step := m.ElasticTask(hull.Min, hull.Max, r.IntN(2)*r.IntN(8), horizon)
	ways := []cp.Task{step}
	if len(ranges) > 1 {
		ways = m.ElasticAlternatives(step, ranges)
		s.stock.Tasks, s.stock.Amounts = append(s.stock.Tasks, ways[r.IntN(2)]), append(s.stock.Amounts, r.IntN(3))
	}
	for k, way := range ways {
		s.put(way, (machine+k)%machines, works[k])
	}
	s.crew.Tasks, s.crew.Demands = append(s.crew.Tasks, step), append(s.crew.Demands, r.IntN(3))
	return step
}

func (s *Shop) put(task cp.Task, machine, work int) {
	c := &s.machines[machine]
	c.Tasks, c.Families = append(c.Tasks, task), append(c.Families, s.random.IntN(families))
	if s.Has(Shifts) {
		s.Model.Add(globals.Shifts{Task: task, Open: s.open[machine], Work: work})
	}
}

func (s *Shop) addResources() {
	m, r := s.Model, s.random
	for k, c := range s.machines {
		var setups *cp.Setups
		if len(c.Tasks) > 0 && s.sometimes(Setups) {
			setups = s.drawSetups(k)
		}
		switch {
		case len(c.Tasks) == 0:
		case k == 0 && s.Has(Oven):
			oven := globals.Oven{Tasks: c.Tasks, Sizes: s.numbers(len(c.Tasks), 3), Capacity: 4, Families: c.Families, Setups: setups}
			oven.BusyTime = s.maybeCost()
			m.Add(oven)
		case setups != nil:
			c.Setups = *setups
			m.Add(c)
		default:
			m.Add(globals.NoOverlap{Tasks: c.Tasks})
		}
	}
	if s.crew.Capacity = 2 + r.IntN(2); s.Has(Crew) {
		m.Add(s.crew)
	}
	if s.stock.Limit = r.IntN(3); s.Has(Stock) {
		m.Add(s.stock)
	}
}

func (s *Shop) numbers(count, greatest int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = s.random.IntN(greatest + 1)
	}
	return numbers
}

func (s *Shop) drawSetups(machine int) *cp.Setups {
	setups := &cp.Setups{TotalTime: s.maybeCost(), TotalCost: s.maybeCost()}
	for range families {
		setups.Times, setups.Costs = append(setups.Times, s.numbers(families, 3)), append(setups.Costs, s.numbers(families, 2))
	}
	if s.random.IntN(2) == 0 {
		setups.Initial = new(s.random.IntN(families))
	}
	if s.sometimes(Shifts) {
		setups.Shifts = s.open[machine]
	}
	return setups
}

// maybeCost returns a new part of the cost, or no variable.
func (s *Shop) maybeCost() (cost cp.IntVar) {
	if s.sometimes(DueDates) {
		cost = s.Model.Int(0, horizon)
		s.costs = append(s.costs, cost)
	}
	return cost
}

func (s *Shop) addCost() {
	m := s.Model
	if s.Has(DueDates) {
		regular := []func(...cp.Due) cp.IntVar{m.Tardiness, m.Tardiness, m.LateJobs, m.Completion, m.MaxLateness}
		s.costs = append(s.costs, regular[s.random.IntN(len(regular))](s.dues...))
	} else {
		s.costs = append(s.costs, m.Makespan(s.lasts...))
	}
	if s.Has(Earliness) {
		s.costs = append(s.costs, m.Earliness(s.dues...))
	}
	if s.Cost = s.costs[0]; len(s.costs) > 1 {
		s.Cost = m.Total(cp.Sum(s.costs...))
	}
	m.Minimize(s.Cost)
}

// Complete extends an assignment to a solution that has passed every constraint's definition, with
// early times but otherwise at random. It gives up after a few failures.
func (s *Shop) Complete(t testing.TB, assignment ...cp.Literal) (v cp.Solution, found bool) {
	failures, store, vars := 0, s.Solver.Store(), s.Solver.Model().IntVars()
	var extend func(literals ...cp.Literal) bool
	extend = func(literals ...cp.Literal) bool {
		s.Solver.Push()
		defer s.Solver.Pop()
		if failures > 50 || !s.Solver.Assume(literals...) {
			failures++
			return false
		}
		open := slices.IndexFunc(vars, func(x cp.IntVar) bool { return !store.Fixed(x) })
		if open < 0 {
			var err error
			v, err = s.Solver.Solution()
			require.NoError(t, err)
			return true
		}
		x := vars[open]
		decision := x.Equal(store.Next(x, min(store.Min(x)+s.random.IntN(12), store.Max(x)-s.random.IntN(2))-1))
		return extend(decision) || extend(decision.Not())
	}
	found = extend(assignment...)
	require.NoError(t, s.Solver.Err())
	return v, found
}
