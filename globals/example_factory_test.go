package globals_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

// The shop is open from 8 to 12 and from 13 to 18. Welding cannot be interrupted, but sanding can.
func ExampleShifts() {
	m := cp.NewModel()
	open := []cp.Shift{{From: 8, To: 12}, {From: 13, To: 18}}
	weld := m.Task(5, 0, 24)
	sand := m.ElasticTask(5, 24, 0, 24) // its length includes the pauses
	m.Add(globals.Shifts{Task: weld, Open: open})
	m.Add(globals.Shifts{Task: sand, Open: open, Work: 5})
	m.Minimize(m.Total(cp.Sum(weld.End, sand.End)))

	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weld", result.Solution.Values(weld.Start, weld.End))
	fmt.Println("sand", result.Solution.Values(sand.Start, sand.End))
	// Output:
	// weld [13 18]
	// sand [8 14]
}

// A paint booth takes an hour to change from white to black, and four to change back.
func ExampleSequence() {
	m := cp.NewModel()
	const white, black = 0, 1
	door, frame, sill := m.Task(2, 0, 100), m.Task(3, 0, 100), m.Task(1, 2, 100)
	m.Add(globals.Sequence{
		Tasks:    []cp.Task{door, frame, sill},
		Families: []int{white, black, white},
		Setups:   cp.Setups{Times: [][]int{white: {0, 1}, black: {4, 0}}, Initial: new(white)},
	})
	m.Minimize(m.Makespan(door, frame, sill))

	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Objective, result.Solution.Values(door.Start, sill.Start, frame.Start))
	// Output: 7 [0 2 4]
}

// The cups can stand the vase's firing time, but the tiles cannot.
func ExampleOven() {
	m := cp.NewModel()
	vase := m.ElasticTask(6, 8, 0, 100) // 6 to 8 hours
	cups := m.ElasticTask(4, 7, 0, 100)
	tiles := m.ElasticTask(2, 3, 0, 5)
	m.Add(globals.Oven{Tasks: []cp.Task{vase, cups, tiles}, Sizes: []int{5, 4, 1}, Capacity: 10})
	m.Minimize(m.Makespan(vase, cups, tiles))

	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Objective, result.Solution.Values(tiles.Start, vase.Start, cups.Start))
	// Output: 8 [0 2 2]
}

// Each job can be rushed at a price, and the budget allows only one of them to be.
func ExampleStock() {
	m := cp.NewModel()
	dig, digWays := m.FlexibleTask([]int{8, 5}, 0, 100) // at the usual pace, or rushed
	pave, paveWays := m.FlexibleTask([]int{6, 2}, 0, 100)
	m.Add(dig.Before(pave))
	m.Add(globals.Stock{Tasks: []cp.Task{digWays[1], paveWays[1]}, Amounts: []int{300, 400}, Limit: 500})
	m.Minimize(pave.End)

	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Objective, result.Solution.Values(dig.Length, pave.Length))
	// Output: 10 [8 2]
}

// The shortest round of four places, with one-way streets.
func ExampleCircuit() {
	distances := [][]int{{0, 2, 9, 7}, {5, 0, 6, 3}, {4, 8, 0, 9}, {8, 7, 1, 0}}

	m := cp.NewModel()
	next, legs := m.Ints(4, 0, 3), m.Ints(4, 0, 9)
	m.Add(globals.Circuit{Next: next})
	for place, row := range distances {
		m.Add(cp.Element(legs[place], row, next[place])) // legs[place] = row[next[place]]
	}
	m.Minimize(m.Total(cp.Sum(legs...)))

	result, err := search.Solve(context.Background(), m, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Objective, result.Solution.Values(next...))
	// Output: 10 [1 3 0 2]
}
