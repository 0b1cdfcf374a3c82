// Command first is the smallest of models: two orders that are cut and then painted.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

func main() {
	m := cp.NewModel()
	var saw, booth globals.NoOverlap // each does one task at a time
	for _, hours := range [][2]int{{4, 2}, {1, 5}} {
		cut, paint := m.Task(hours[0], 0, 24), m.Task(hours[1], 0, 24) // between hours 0 and 24
		m.Add(cut.Before(paint))
		saw.Tasks, booth.Tasks = append(saw.Tasks, cut), append(booth.Tasks, paint)
	}
	m.Add(saw, booth)
	m.Minimize(m.Makespan(booth.Tasks...))

	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective) // optimal 8
}
