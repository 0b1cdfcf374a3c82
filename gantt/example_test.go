package gantt_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

func ExampleChart_AddTasks() {
	m := cp.NewModel()
	names := []string{"cut", "drill"}
	tasks := []cp.Task{m.Task(3, 0, 10), m.Task(2, 0, 10)}
	m.Add(globals.NoOverlap{Tasks: tasks}, tasks[0].Before(tasks[1]))
	m.Minimize(m.Makespan(tasks...))
	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}

	chart := gantt.Chart{Title: "Monday"}
	chart.AddTasks("bench", result.Solution, tasks, func(i int) string { return names[i] })
	var image strings.Builder // or a file
	if err := chart.WriteSVG(&image); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(image.String(), "drill\n3 to 5"))
	// Output: true
}
