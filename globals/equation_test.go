package globals_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
	"github.com/cpsolve/cpsolve/globals"
)

// The cells of the first two columns of a matrix that is ten wide.
func ExampleEquation() {
	m := cp.NewModel()
	row, column, cell := m.Int(0, 2), m.Int(0, 1), m.Int(0, 29)
	m.Add(globals.Equation{Coefficients: [3]int{10, 1, -1}, Vars: [3]cp.IntVar{row, column, cell}})

	solver, err := cp.NewSolver(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solver.Assume(), slices.Collect(solver.Store().Values(cell)))
	// Output: true [0 1 10 11 20 21]
}

func TestEquation(t *testing.T) {
	build := func(m *cp.Model, r *rand.Rand, coefficients []int) globals.Equation {
		c := globals.Equation{Value: r.IntN(9) - 4}
		for i := range c.Vars {
			c.Coefficients[i], c.Vars[i] = coefficients[r.IntN(len(coefficients))], m.Int(-r.IntN(4), r.IntN(5))
		}
		return c
	}
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		return build(m, r, []int{-3, -1, 1, 2, 4})
	}, cptest.Options{Cases: 60, Strength: cptest.Domain})
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		c := build(m, r, []int{-2, -1, 0, 1, 3})
		c.Vars[r.IntN(3)] = c.Vars[r.IntN(3)]
		return c
	}, cptest.Options{Cases: 60})
}
