package search_test

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
	"github.com/cpsolve/cpsolve/search/internal/team"
)

const wide = 1_000_000_000_000

// machine returns a model of tasks that run one at a time and end by the horizon.
func machine(horizon int, lengths ...int) (*cp.Model, []cp.Task) {
	m := cp.NewModel()
	var tasks []cp.Task
	for _, length := range lengths {
		tasks = append(tasks, m.Task(length, 0, horizon))
	}
	m.Add(globals.NoOverlap{Tasks: tasks})
	return m, tasks
}

func sumOfEnds(m *cp.Model, tasks []cp.Task) cp.IntVar {
	total := m.Int(0, 100*wide)
	var ends []cp.IntVar
	for _, t := range tasks {
		ends = append(ends, t.End)
	}
	m.Add(cp.Sum(ends...).Minus(total).Equal(0))
	return total
}

func requireOptimum(t *testing.T, want int, result search.Result) {
	t.Helper()
	require.Equal(t, []any{search.Optimal, want, want}, []any{result.Status, result.Objective, result.Bound})
}

func TestCumulativeIsNotFilteredTooEagerly(t *testing.T) {
	for _, horizon := range []int{7, 8, 9, 1000} {
		m := cp.NewModel()
		tasks := []cp.Task{m.Task(3, 0, horizon), m.Task(3, 0, horizon), m.Task(3, 0, horizon), m.Task(2, 0, horizon)}
		m.Add(globals.Cumulative{Tasks: tasks, Demands: []int{1, 1, 1, 2}, Capacity: 2})
		m.Minimize(m.Makespan(tasks...))
		if result := solve(t, m, search.Options{}); horizon == 7 {
			require.Equal(t, search.Infeasible, result.Status)
		} else {
			requireOptimum(t, 8, result)
		}
	}
}

// Every neighbourhood that keeps the two long jobs apart ends at 7.
func TestNeighbourhoodProvesNothing(t *testing.T) {
	m := cp.NewModel()
	var jobs []cp.Task
	var machines [2]globals.NoOverlap
	var start []cp.Literal
	for j, length := range []int{3, 3, 2, 2, 2} {
		job, ways := m.FlexibleTask([]int{length, length}, 0, 12)
		jobs, start = append(jobs, job), append(start, ways[j%2].Present.True())
		for k := range machines {
			machines[k].Tasks = append(machines[k].Tasks, ways[k])
		}
	}
	m.Add(machines[0], machines[1])
	m.Minimize(m.Makespan(jobs...))
	for limit := 1; limit < 300; limit += 7 {
		result := solve(t, m, search.Options{Workers: 1, NodeLimit: limit, Start: start})
		require.LessOrEqual(t, result.Bound, 6)
		require.Equal(t, result.Objective == result.Bound, result.Status == search.Optimal)
	}
	stopped := solve(t, m, search.Options{SolutionLimit: 1, Start: start})
	require.Equal(t, []any{search.Feasible, 7}, []any{stopped.Status, stopped.Objective})
	requireOptimum(t, 6, solve(t, m, search.Options{Start: start}))
}

func TestWideDomainsCostNothing(t *testing.T) {
	work := func(horizon int) int {
		m, tasks := machine(horizon, 2, 3, 4)
		m.Minimize(m.Makespan(tasks...))
		result := solve(t, m, search.Options{Workers: 1})
		requireOptimum(t, 9, result)
		return result.Stats.Propagations
	}
	require.LessOrEqual(t, work(wide), work(20))
}

func TestLagCycleIsRefutedAtOnce(t *testing.T) {
	for name, rule := range map[string]func(m *cp.Model, a, b cp.Task){
		"lags": func(m *cp.Model, a, b cp.Task) {
			m.Add(globals.TimeLags{Lags: []globals.Lag{{From: a.Start, To: b.Start, Min: 5, Max: new(4)}}})
		},
		"linear": func(m *cp.Model, a, b cp.Task) {
			m.Add(cp.Sum(b.Start).Minus(a.Start).AtLeast(5), cp.Sum(b.Start).Minus(a.Start, a.Length).AtMost(3))
		},
		"through a sum": func(m *cp.Model, a, b cp.Task) {
			m.Add(a.Before(b), cp.Sum(b.End, m.Int(0, 9)).Minus(a.Start).AtMost(0))
		},
		"through a variable length": func(m *cp.Model, a, _ cp.Task) {
			c := m.TaskOf(m.Int(0, wide), m.Int(0, wide))
			m.Add(a.Before(c), c.Before(a))
		},
	} {
		m, tasks := machine(wide, 1, 1)
		rule(m, tasks[0], tasks[1])
		result := solve(t, m, search.Options{})
		require.Equal(t, search.Infeasible, result.Status, name)
		require.Less(t, result.Stats.Propagations, 10_000, name)
	}
}

func TestLagCycleMadeBySearch(t *testing.T) {
	for _, unit := range []int{1, 1_000_000_000} {
		m, tasks := machine(wide, 3*unit, 2*unit, 2*unit)
		m.Add(globals.TimeLags{Lags: []globals.Lag{{From: tasks[0].Start, To: tasks[1].Start, Min: 3 * unit, Max: new(5*unit - 1)}}})
		m.Minimize(m.Makespan(tasks...))
		result := solve(t, m, search.Options{})
		requireOptimum(t, 7*unit, result)
		require.Less(t, result.Stats.Propagations, 10_000)

		// The machine itself deduces that the third task lies between the others.
		m.Add(tasks[0].Start.AtMost(unit), tasks[2].Start.AtLeast(3*unit), tasks[2].Start.AtMost(9*unit/2))
		result = solve(t, m, search.Options{})
		require.Equal(t, search.Infeasible, result.Status)
		require.Less(t, result.Stats.Propagations, 10_000)
	}
}

func TestNoOrderFitsOnWideDomains(t *testing.T) {
	for capacity := 1; capacity <= 2; capacity++ {
		m := cp.NewModel()
		resource := globals.Cumulative{Capacity: capacity}
		var lags globals.TimeLags
		for range 2*capacity + 1 {
			task := m.Task(10, 0, wide)
			for _, other := range resource.Tasks {
				lags.Lags = append(lags.Lags, globals.Lag{From: other.Start, To: task.Start, Min: -19, Max: new(19)})
			}
			resource.Tasks, resource.Demands = append(resource.Tasks, task), append(resource.Demands, 1)
		}
		m.Add(resource, lags)
		require.Equal(t, search.Infeasible, solve(t, m, search.Options{NodeLimit: 1_000_000}).Status)
	}
}

func TestLateTimesDoNotCreep(t *testing.T) {
	m, tasks := machine(wide, 2, 3, 4)
	m.Maximize(sumOfEnds(m, tasks))
	result := solve(t, m, search.Options{NodeLimit: 100_000})
	requireOptimum(t, 3*wide-2-5, result)
}

func TestLimitOnManyTasks(t *testing.T) {
	lengths := make([]int, 20_000)
	for i := range lengths {
		lengths[i] = 1
	}
	m, tasks := machine(len(lengths), lengths...)
	m.Minimize(sumOfEnds(m, tasks))
	result := solve(t, m, search.Options{TimeLimit: 200 * time.Millisecond})
	require.NotEqual(t, search.Infeasible, result.Status)
	require.Less(t, result.Stats.Elapsed, 5*time.Second) // generous, for busy machines
}

func TestWarmStartIsNeverLost(t *testing.T) {
	m, tasks := machine(100, 2, 3, 4)
	m.Minimize(sumOfEnds(m, tasks))
	start := []cp.Literal{tasks[0].Start.Equal(7), tasks[1].Start.Equal(4), tasks[2].Start.Equal(0)}
	for _, options := range []search.Options{{NodeLimit: 1}, {TimeLimit: time.Nanosecond}, {SolutionLimit: 1}} {
		options.Start = start
		result := solve(t, m, options)
		require.Equal(t, search.Feasible, result.Status)
		require.LessOrEqual(t, result.Objective, 20)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := search.Solve(cancelled, m, search.Options{Start: start[:2]})
	require.NoError(t, err)
	require.Equal(t, 20, result.Objective)
	requireOptimum(t, 16, solve(t, m, search.Options{Start: start}))
}

func TestBadWarmStartChangesNothing(t *testing.T) {
	for _, deadline := range []int{5, 6} {
		m, tasks := machine(deadline, 3, 3)
		m.Minimize(m.Makespan(tasks...))
		result := solve(t, m, search.Options{Start: []cp.Literal{tasks[0].Start.Equal(0), tasks[1].Start.Equal(2)}})
		if deadline == 5 {
			require.Equal(t, search.Infeasible, result.Status)
		} else {
			requireOptimum(t, 6, result)
		}
	}
}

func TestSameSeedSameSchedule(t *testing.T) {
	small, tasks := machine(4, 1, 1, 1, 1)
	small.Minimize(sumOfEnds(small, tasks))
	for _, m := range []*cp.Model{small, mixedModel(rand.New(rand.NewPCG(7, 7)), 30)} {
		options := search.Options{Workers: 1, Seed: 3, NodeLimit: 10_000}
		first := solve(t, m, options)
		for range 2 {
			again := solve(t, m, options)
			again.Stats.Elapsed = first.Stats.Elapsed
			require.Equal(t, first, again)
		}
	}
}

// mixedModel has tasks of every kind on machines and resources, with lags, a side
// constraint and one of several objectives.
func mixedModel(r *rand.Rand, count int) *cp.Model {
	m := cp.NewModel()
	horizon := count + 2 + r.IntN(count)
	plain := r.IntN(3) == 0 // only fixed tasks, lags and the makespan
	var tasks []cp.Task
	var machines [2]globals.NoOverlap
	crew := globals.Cumulative{Capacity: 2 + r.IntN(3)}
	for i := range count {
		length, release := r.IntN(4), r.IntN(3)
		var task cp.Task
		var ways []cp.Task
		switch kind := r.IntN(7); {
		case plain || kind > 2:
			task = m.Task(length, release, horizon)
		case kind == 0:
			task = m.OptionalTask(length, release, horizon)
		case kind == 1:
			task = m.TaskOf(m.Int(release, horizon-2), m.Int(length/2, length/2+1))
		default:
			task, ways = m.FlexibleTask([]int{length, 1 + r.IntN(3)}, release, horizon)
		}
		for k := range machines {
			if ways != nil {
				machines[k].Tasks = append(machines[k].Tasks, ways[k])
			} else if r.IntN(5) < 2 {
				machines[k].Tasks = append(machines[k].Tasks, task)
			}
		}
		crew.Tasks, crew.Demands = append(crew.Tasks, task), append(crew.Demands, r.IntN(3))
		if i > 0 {
			linkTasks(m, r, tasks[r.IntN(i)], task)
		}
		tasks = append(tasks, task)
	}
	m.Add(machines[0], machines[1])
	if r.IntN(3) > 0 {
		m.Add(crew)
	}
	if plain {
		m.Minimize(m.Makespan(tasks...))
		return m
	}
	if r.IntN(3) == 0 {
		m.Add(cp.Sum(tasks[0].Start, tasks[1].End).Minus(tasks[2].Start).AtLeast(r.IntN(6)))
	}
	addObjective(m, r, tasks, horizon)
	return m
}

func linkTasks(m *cp.Model, r *rand.Rand, a, b cp.Task) {
	switch r.IntN(8) {
	case 0, 1:
		m.Add(a.Before(b))
	case 2:
		m.Add(cp.Sum(a.Start, a.Length).Minus(b.Start).AtMost(0))
	case 3:
		least := r.IntN(4) - 2
		m.Add(globals.TimeLags{Lags: []globals.Lag{{From: a.End, To: b.Start, Min: least, Max: new(least + r.IntN(3))}}})
	}
}

func addObjective(m *cp.Model, r *rand.Rand, tasks []cp.Task, horizon int) {
	kind := r.IntN(5)
	if kind == 0 {
		return
	}
	if kind == 1 {
		m.Minimize(m.Makespan(tasks...))
		return
	}
	total := m.Int(-100*horizon*len(tasks), 100*horizon*len(tasks))
	sum := cp.Sum().Minus(total)
	for _, t := range tasks {
		term := t.Start
		if kind == 2 { // tardiness
			term = m.Int(0, 2*horizon)
			m.Add(cp.Max(term, m.Const(r.IntN(horizon)), t.End))
		}
		sum = sum.PlusTimes(r.IntN(4)-kind/3, term).PlusTimes(-r.IntN(5), t.Present.IntVar)
	}
	m.Add(sum.Equal(0))
	if kind == 4 {
		m.Maximize(total)
	} else {
		m.Minimize(total)
	}
}

// requireAgreement compares the default search with a plain tree search that tries every
// value in turn. On the smallest models it compares that with enumeration.
func requireAgreement(t *testing.T, seeds int, parts team.Part, workers func(seed int) int) {
	eachSeed(t, seeds, func(seed int, r *rand.Rand) {
		count := 3 + seed%4
		m := mixedModel(r, count)
		want := solve(t, m, search.Options{Workers: 1, Branching: search.InOrder(m.IntVars(), search.Lowest)})
		if objective, sense := m.Objective(); count == 3 && sense != cp.Satisfy {
			found := false
			_, err := search.All(t.Context(), m, search.Options{Workers: 1, OnSolution: func(v cp.Solution) {
				require.GreaterOrEqual(t, int(sense)*v.Value(objective), int(sense)*want.Objective)
				found = true
			}})
			require.NoError(t, err)
			require.Equal(t, found, want.Status == search.Optimal)
		}
		got := solveWith(t, m, search.Options{Workers: workers(seed), Seed: seed}, parts)
		require.Equal(t, []any{want.Status, want.Objective}, []any{got.Status, got.Objective})
	})
}

func TestConcurrentSchedulingAgreesWithEnumeration(t *testing.T) {
	requireAgreement(t, 200, ^team.Part(0), func(seed int) int { return []int{1, 2, 8}[seed%3] })
}

func TestEachSearchAloneAgreesWithEnumeration(t *testing.T) {
	for name, parts := range map[string]team.Part{
		"neighbourhoods": team.Neighbourhoods, "failure-directed": team.FailureDirected, "learning": team.Learning,
		"local search": team.LocalSearch | team.Learning,
	} {
		t.Run(name, func(t *testing.T) { requireAgreement(t, 300, parts, func(int) int { return 1 }) })
	}
}

func solveWith(t *testing.T, m *cp.Model, options search.Options, parts team.Part) search.Result {
	t.Helper()
	result, err := search.SolveWith(t.Context(), m, options, parts)
	require.NoError(t, err)
	return result
}
