// Package cptest tests a constraint's propagators and their reasons against its definition, on
// random cases that are small enough to enumerate. Call [Run] from a test.
//
// Start reading at trial.go, which makes random decisions and judges what propagation leaves.
package cptest

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/cpsolve/cpsolve/cp"
)

// Builder declares a few variables with small domains, and returns the constraint to test
// on them. It must draw whatever varies from the given source, and from nothing else.
// Constraints that it adds to the model are trusted, and only restrict the assignments.
type Builder func(m *cp.Model, random *rand.Rand) cp.Constraint

// Strength is how much pruning a constraint promises.
type Strength int

// The strengths.
const (
	Checking Strength = iota // it rejects a full assignment that breaks it
	Bounds                   // and each bound left belongs to a solution
	Domain                   // and each value left belongs to a solution
)

// Options tune a test. The zero value is good.
type Options struct {
	Cases    int // how many to build; 200 if zero
	Seed     int
	Strength Strength
}

// Run fails the test if [Verify] finds a fault.
func Run(t testing.TB, build Builder, options Options) {
	t.Helper()
	if err := Verify(build, options); err != nil {
		t.Fatal(err)
	}
}

// Verify builds random cases. For each it finds the solutions by calling Check on every
// assignment, and then prunes and backtracks at random: plainly, hurried, and while learning.
//
// It returns the first fault: propagation that loses a solution, accepts what Check rejects,
// stops short of its fixpoint, or prunes less than promised; a reason that does not imply its
// change; or a declared resource that a solution overloads.
func Verify(build Builder, options Options) error {
	cases := options.Cases
	if cases <= 0 {
		cases = 200
	}
	for i := range cases {
		if err := verifyCase(build, options, uint64(i)); err != nil {
			return fmt.Errorf("case %d of seed %d: %w", i, options.Seed, err)
		}
	}
	return nil
}

func verifyCase(build Builder, options Options, number uint64) error {
	m := cp.NewModel()
	random := rand.New(rand.NewPCG(uint64(options.Seed), number))
	constraint := build(m, random)
	solutions, err := enumerate(m, constraint)
	if err != nil {
		return err
	}
	m.Add(constraint)
	t := &trial{model: m, names: nameVariables(m, constraint), random: random, strength: options.Strength}
	if err := t.run(solutions); err != nil {
		return fmt.Errorf("%T: %w", constraint, err)
	}
	return nil
}
