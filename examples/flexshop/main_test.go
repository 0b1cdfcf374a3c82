package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

func Example() {
	dir, err := os.MkdirTemp("", "flexshop")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "chart.html")
	if err := run(context.Background(), path); err != nil {
		log.Panic(err)
	}
	page, _ := os.ReadFile(path) // a missing page shows as no steps
	fmt.Println(strings.Count(string(page), `"label":"hub"`), "steps of the hub are drawn")
	// Output:
	// first plan: optimal 11
	// with a rush order: optimal 11
	// with another: infeasible, because of ["axle by 5" "hub by 7"]
	// 3 steps of the hub are drawn
}
