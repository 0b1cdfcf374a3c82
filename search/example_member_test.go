package search_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

// On one machine, running the shortest job first gives the least sum of ends. A member
// that knows this gives the search both a schedule and a bound.
func ExampleMember() {
	m := cp.NewModel()
	var machine globals.NoOverlap
	var jobs []cp.Due
	lengths := []int{7, 3, 9, 4, 12, 6, 2, 11, 8, 5, 10, 1, 14, 13, 16, 15}
	for _, length := range lengths {
		task := m.Task(length, 0, 1000)
		machine.Tasks, jobs = append(machine.Tasks, task), append(jobs, cp.Due{End: task.End, Weight: 1})
	}
	m.Add(machine)
	m.Minimize(m.Completion(jobs...))

	shortestFirst := func(_ context.Context, p *search.Portfolio) error {
		tasks := slices.Clone(machine.Tasks)
		slices.SortFunc(tasks, func(a, b cp.Task) int { return cmp.Compare(lengths[a.Index()], lengths[b.Index()]) })
		var starts []cp.Literal
		time, sum := 0, 0
		for _, task := range tasks {
			starts = append(starts, task.Start.Equal(time))
			time += lengths[task.Index()]
			sum += time
		}
		p.Prove(sum) // true of any schedule, whatever other rules the model has
		_, err := p.Offer(starts)
		return err
	}
	result, err := search.Solve(context.Background(), m, search.Options{Members: []search.Member{shortestFirst}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective)
	// Output: optimal 816
}
