package implied

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/shoptest"
)

func TestBudget(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		b := &budget{limit: r.IntN(9) - 2, scale: r.IntN(7) - 3, x: m.Int(-2, 3)}
		for range 1 + r.IntN(3) {
			options, vars := []option{}, []cp.IntVar{}
			for weight := 0; len(options) < 2 || len(options) < 3 && r.IntN(2) == 0; weight += r.IntN(4) {
				x := m.Int(0, 1)
				options, vars = append(options, option{x.AtLeast(1), weight}), append(vars, x)
			}
			m.Add(cp.Sum(vars...).Equal(1))
			b.choices = append(b.choices, options)
		}
		return b
	}, cptest.Options{})
}

// descend visits ever cheaper solutions of a shop, and returns the last cost.
func descend(t *testing.T, shop *shoptest.Shop, visit func(cp.Solution)) int {
	cost := cp.MaxValue
	for misses := 0; misses < 4; {
		v, found := shop.Complete(t, shop.Cost.AtMost(cost-1))
		if !found {
			misses++
			continue
		}
		visit(v)
		cost = v.Value(shop.Cost)
	}
	return cost
}

func TestSolutionsObeyWhatIsImplied(t *testing.T) {
	checked := 0
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(5, seed))
		shop := shoptest.Draw(t, r, 2+r.IntN(3), shoptest.All)
		constraints := Constraints(shop.Solver, shop.Cost, cp.Minimize)
		descend(t, shop, func(v cp.Solution) {
			for _, c := range constraints {
				require.True(t, c.Check(v), "seed %d: %+v", seed, c)
				checked++
			}
		})
	}
	require.Greater(t, checked, 500)
}

// Each task can take any machine, so enumerating the machines gives the least makespan.
func TestLoadBoundsTheMakespan(t *testing.T) {
	reached := 0
	for seed := range uint64(100) {
		r, m := rand.New(rand.NewPCG(6, seed)), cp.NewModel()
		machines, lengths, tasks := make([]globals.NoOverlap, 2+r.IntN(2)), make([][]int, 7), []cp.Task{}
		for i := range lengths {
			var ranges []cp.Range
			for range machines {
				length := r.IntN(6)
				lengths[i], ranges = append(lengths[i], length), append(ranges, cp.Range{Min: length, Max: length})
			}
			tasks = append(tasks, m.ElasticTask(0, 5, 0, 100))
			for k, way := range m.ElasticAlternatives(tasks[i], ranges) {
				machines[k].Tasks = append(machines[k].Tasks, way)
			}
		}
		for _, machine := range machines {
			m.Add(machine)
		}
		makespan := m.Makespan(tasks...)
		for _, c := range Constraints(rootOf(t, m), makespan, cp.Minimize) {
			m.Add(c)
		}
		bound, least := rootOf(t, m).Store().Min(makespan), leastLoad(lengths, make([]int, len(machines)))
		require.LessOrEqual(t, bound, least, "seed %d", seed)
		if bound == least {
			reached++
		}
	}
	require.Greater(t, reached, 50)
}

func rootOf(t *testing.T, m *cp.Model) *cp.Solver {
	solver, err := cp.NewSolver(t.Context(), m)
	require.NoError(t, err)
	require.True(t, solver.Assume())
	return solver
}

func leastLoad(lengths [][]int, loads []int) int {
	if len(lengths) == 0 {
		return slices.Max(loads)
	}
	least := cp.MaxValue
	for k, length := range lengths[0] {
		loads[k] += length
		least = min(least, leastLoad(lengths[1:], loads))
		loads[k] -= length
	}
	return least
}

// bestPrice returns the best bound of a market, if there is one for the model.
func bestPrice(solver *cp.Solver, cost cp.IntVar, upper, horizon int) (best int, priced bool) {
	market := NewMarket(layout.New(solver, layout.Aim{Objective: cost, Sense: cp.Minimize}), horizon)
	best = -cp.MaxValue
	for round, more := 0, market != nil; more && round < 150; round++ {
		var bound int
		bound, _, more = market.Round(upper)
		best = max(best, bound)
	}
	return best, market != nil
}

func TestPricesStayBelowEverySolution(t *testing.T) {
	markets := 0
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(7, seed))
		shop := shoptest.Draw(t, r, 2+r.IntN(3), shoptest.All)
		if !shop.Has(shoptest.DueDates) {
			continue
		}
		cost := descend(t, shop, func(cp.Solution) {})
		if bound, priced := bestPrice(shop.Solver, shop.Cost, min(cost, 500), 5+r.IntN(50)); priced {
			require.LessOrEqual(t, bound, cost, "seed %d", seed)
			markets++
		}
	}
	require.Greater(t, markets, 40)
}

// Long tasks put the market on a coarse grid. On one machine, enumerating the orders gives the least tardiness.
func TestPricesBoundTardinessOnAnyGrid(t *testing.T) {
	bounds, optima := 0, 0
	for seed := range uint64(40) {
		r, m, scale := rand.New(rand.NewPCG(8, seed)), cp.NewModel(), 1+3000*int(seed%2)
		var machine globals.NoOverlap
		var jobs []dueJob
		var dues []cp.Due
		for range 5 {
			j := dueJob{r.IntN(6 * scale), r.IntN(4 * scale), r.IntN(9 * scale), r.IntN(4)}
			task := m.Task(j.length, j.release, 100*scale)
			jobs, machine.Tasks, dues = append(jobs, j), append(machine.Tasks, task), append(dues, cp.Due{End: task.End, Date: j.due, Weight: j.weight})
		}
		m.Add(machine)
		cost, least := m.Tardiness(dues...), leastTardiness(jobs, 0)
		if bound, priced := bestPrice(rootOf(t, m), cost, least, (8+r.IntN(25))*scale); priced {
			require.LessOrEqual(t, bound, least, "seed %d", seed)
			bounds, optima = bounds+bound/scale, optima+least/scale
		}
	}
	require.Greater(t, 4*bounds, 3*optima)
}

type dueJob struct{ length, release, due, weight int }

func leastTardiness(jobs []dueJob, free int) int {
	if len(jobs) == 0 {
		return 0
	}
	least := cp.MaxValue
	for i, j := range jobs {
		end, next := j.release, free
		if j.length > 0 {
			end = max(free, j.release) + j.length
			next = end
		}
		least = min(least, j.weight*max(end-j.due, 0)+leastTardiness(slices.Delete(slices.Clone(jobs), i, i+1), next))
	}
	return least
}
