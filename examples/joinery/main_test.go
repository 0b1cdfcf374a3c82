package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/search"
)

func Example() {
	main()
	// Output: optimal [3 33]
}

func Example_file() {
	file, err := os.Open("joinery.json")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	in, _, err := general.Read(file, models.ReadOptions{})
	if err != nil {
		log.Panic(err)
	}
	m, err := general.NewModel(in)
	if err != nil {
		log.Panic(err)
	}
	solve := func() {
		result, err := search.Solve(context.Background(), m.Model, search.Options{})
		if err != nil {
			log.Panic(err)
		}
		fmt.Println(in.Objectives(m.Schedule(result.Solution)))
	}
	solve()

	const cutShelf, cutTable = 2, 4 // positions in the file
	m.Add(cp.Precedence{From: m.Tasks[cutShelf].End, To: m.Tasks[cutTable].Start})
	solve()
	// Output:
	// [3 33] <nil>
	// [13 37] <nil>
}
