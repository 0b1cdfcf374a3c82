package cp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

// best returns an optimal solution.
func best(m *cp.Model) cp.Solution {
	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil || result.Status != search.Optimal {
		log.Fatal(result.Status, err)
	}
	return result.Solution
}

// There is time for only some of the orders, so take those that pay best.
func ExampleModel_OptionalTask() {
	m := cp.NewModel()
	var lathe globals.NoOverlap
	var accepted []cp.IntVar
	for _, hours := range []int{5, 4, 3} {
		order := m.OptionalTask(hours, 0, 8)
		lathe.Tasks, accepted = append(lathe.Tasks, order), append(accepted, order.Present.IntVar)
	}
	m.Add(lathe)
	m.Maximize(m.Total(cp.Weighted([]int{60, 50, 40}, accepted)))

	fmt.Println(best(m).Values(accepted...))
	// Output: [1 0 1]
}

// The fast machine is being serviced until 6, so the slow one finishes first.
func ExampleModel_Alternatives() {
	m := cp.NewModel()
	job := m.ElasticTask(3, 7, 0, 100)
	ways := m.Alternatives(job, []int{3, 7})
	fast, slow, service := ways[0], ways[1], m.Task(6, 0, 6)
	m.Add(globals.NoOverlap{Tasks: []cp.Task{fast, service}})
	m.Minimize(job.End)

	v := best(m)
	fmt.Println(v.True(fast.Present), v.True(slow.Present), v.Value(job.End))
	// Output: false true 7
}

// A part needs 5 to 6 hours in the gas kiln or 7 to 9 in the electric one. The gas kiln is
// booked by a load that stays for 7 hours, which is too long for the part to join it.
func ExampleModel_ElasticAlternatives() {
	m := cp.NewModel()
	part, booked := m.ElasticTask(5, 9, 0, 100), m.Task(7, 0, 7)
	ways := m.ElasticAlternatives(part, []cp.Range{{Min: 5, Max: 6}, {Min: 7, Max: 9}})
	gas, electric := ways[0], ways[1]
	m.Add(globals.Oven{Tasks: []cp.Task{gas, booked}, Sizes: []int{1, 1}, Capacity: 2})
	m.Minimize(part.End)

	v := best(m)
	fmt.Println(v.True(electric.Present), v.Values(part.Start, part.End))
	// Output: true [0 7]
}

// There is nowhere to put a casting down, so it stays in the mould until the mill is free at 5.
func ExampleTask_Until() {
	m := cp.NewModel()
	cast := m.ElasticTask(2, 100, 0, 100) // 2 hours of work, and then perhaps a wait
	mill := m.Task(3, 5, 100)
	m.Add(cast.Until(mill))
	nextCast := m.Task(2, 1, 100)
	m.Add(cast.Start.Equal(0), globals.NoOverlap{Tasks: []cp.Task{cast, nextCast}})
	m.Minimize(nextCast.Start)

	fmt.Println(best(m).Values(cast.End, nextCast.Start))
	// Output: [5 5]
}

// threeOrders declares orders that share a press.
func threeOrders(m *cp.Model) (dues []cp.Due) {
	var press globals.NoOverlap
	for _, order := range []struct{ hours, date, weight int }{{4, 4, 1}, {3, 5, 3}, {2, 8, 2}} {
		task := m.Task(order.hours, 0, 100)
		press.Tasks = append(press.Tasks, task)
		dues = append(dues, cp.Due{End: task.End, Date: order.date, Weight: order.weight})
	}
	m.Add(press)
	return dues
}

func ExampleModel_Tardiness() {
	m := cp.NewModel()
	cost := m.Tardiness(threeOrders(m)...)
	m.Minimize(cost)
	fmt.Println(best(m).Value(cost))
	// Output: 5
}

// Just in time: being early costs as much as being late.
func ExampleModel_Earliness() {
	m := cp.NewModel()
	dues := threeOrders(m)
	cost := m.Total(cp.Sum(m.Earliness(dues...), m.Tardiness(dues...)))
	m.Minimize(cost)
	fmt.Println(best(m).Value(cost))
	// Output: 8
}

func ExampleModel_LateJobs() {
	m := cp.NewModel()
	cost := m.LateJobs(threeOrders(m)...)
	m.Minimize(cost)
	fmt.Println(best(m).Value(cost))
	// Output: 1
}

func ExampleModel_Completion() {
	m := cp.NewModel()
	cost := m.Completion(threeOrders(m)...)
	m.Minimize(cost)
	fmt.Println(best(m).Value(cost))
	// Output: 28
}

func ExampleModel_MaxLateness() {
	m := cp.NewModel()
	cost := m.MaxLateness(threeOrders(m)...)
	m.Minimize(cost)
	fmt.Println(best(m).Value(cost))
	// Output: 2
}

// First keep the worst delay short. Among the schedules that do, take the least tardy.
func ExampleModel_MinimizeInOrder() {
	m := cp.NewModel()
	dues := threeOrders(m)
	worst, tardiness := m.MaxLateness(dues...), m.Tardiness(dues...)
	m.MinimizeInOrder(worst, tardiness)
	fmt.Println(best(m).Values(worst, tardiness))
	// Output: [2 8]
}
