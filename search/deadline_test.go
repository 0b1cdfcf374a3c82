package search_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

func randomJobShop(r *rand.Rand, deadline int) *cp.Model {
	m, machines := cp.NewModel(), make([]globals.NoOverlap, 9)
	var tasks []cp.Task
	for range 9 {
		for i, machine := range r.Perm(len(machines)) {
			task := m.Task(1+r.IntN(99), 0, deadline)
			if i > 0 {
				m.Add(tasks[len(tasks)-1].Before(task))
			}
			tasks, machines[machine].Tasks = append(tasks, task), append(machines[machine].Tasks, task)
		}
	}
	for _, machine := range machines {
		m.Add(machine)
	}
	m.Minimize(m.Makespan(tasks...))
	return m
}

func randomProject(r *rand.Rand, deadline int) *cp.Model {
	m, demands := cp.NewModel(), make([][]int, 4)
	var tasks []cp.Task
	for i := range 25 {
		task := m.Task(1+r.IntN(10), 0, deadline)
		for range min(i, r.IntN(3)) {
			m.Add(tasks[r.IntN(i)].Before(task))
		}
		tasks = append(tasks, task)
		for k := range demands {
			demands[k] = append(demands[k], r.IntN(10))
		}
	}
	for _, crew := range demands {
		m.Add(globals.Cumulative{Tasks: tasks, Demands: crew, Capacity: 18})
	}
	m.Minimize(m.Makespan(tasks...))
	return m
}

// BenchmarkDistantDeadline counts the nodes that eight proofs take, with a near and a distant deadline.
func BenchmarkDistantDeadline(b *testing.B) {
	for _, c := range []struct {
		name string
		draw func(*rand.Rand, int) *cp.Model
		near int
	}{{"job shops", randomJobShop, 5000}, {"projects", randomProject, 250}} {
		for _, deadline := range []int{c.near, 1e12} {
			b.Run(fmt.Sprint(c.name, " by ", deadline), func(b *testing.B) {
				for b.Loop() {
					nodes, proved := 0, 0
					for seed := range uint64(8) {
						result, err := search.Solve(b.Context(), c.draw(rand.New(rand.NewPCG(1, seed)), deadline), search.Options{Workers: 1, NodeLimit: 100_000})
						require.NoError(b, err)
						if nodes += result.Stats.Nodes; result.Status == search.Optimal {
							proved++
						}
					}
					b.ReportMetric(float64(nodes), "nodes")
					b.ReportMetric(float64(proved), "proved")
				}
			})
		}
	}
}
