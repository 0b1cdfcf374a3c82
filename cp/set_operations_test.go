package cp_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
)

// smallSets returns sets of few possible elements, which in some cases straddle two words.
func smallSets(m *cp.Model, r *rand.Rand, count int) []cp.SetVar {
	sets := make([]cp.SetVar, count)
	wide := r.IntN(8) == 0
	for i := range sets {
		if !wide {
			sets[i] = m.Set(r.IntN(4))
			continue
		}
		universe := 64 + r.IntN(2)
		sets[i] = m.Set(universe)
		for element := range universe {
			if !slices.Contains([]int{1, 63, 64}, element) {
				m.Add(sets[i].Has(element).Not())
			}
		}
	}
	return sets
}

func randomSetConstraint(m *cp.Model, r *rand.Rand, sets []cp.SetVar) cp.Constraint {
	switch kind := r.IntN(9); {
	case kind < 4:
		operations := []func(result, a, b cp.SetVar) cp.Constraint{cp.Union, cp.Intersection, cp.Difference, cp.SymmetricDifference}
		return operations[kind](sets[0], sets[1], sets[2])
	case kind < 7:
		relations := []func(a, b cp.SetVar) cp.Predicate{cp.Subset, cp.SameSet, cp.SetLess}
		return anyForm(m, r, relations[kind-4](sets[0], sets[1]))
	case kind == 7:
		low := []int{-1, 0, 61}[r.IntN(3)]
		return anyForm(m, r, cp.In(m.Int(low, low+r.IntN(5)), sets[0]))
	}
	return cp.Cardinality(m.Int(-1, 3), sets[0])
}

func TestSetConstraintsDecideAllTheyCan(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		return randomSetConstraint(m, r, smallSets(m, r, 3))
	}, cptest.Options{Cases: 400, Strength: cptest.Domain})
}

func TestSetUsedTwice(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		pair := smallSets(m, r, 2)
		return randomSetConstraint(m, r, []cp.SetVar{pair[0], pair[r.IntN(2)], pair[r.IntN(2)]})
	}, cptest.Options{})
}

func TestSetElement(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		sets := smallSets(m, r, 1+r.IntN(3))
		return cp.SetElement(sets[r.IntN(len(sets))], sets[1:], m.Int(-1, 2))
	}, cptest.Options{Cases: 100})
}
