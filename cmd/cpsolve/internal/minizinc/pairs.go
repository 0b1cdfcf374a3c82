package minizinc

import (
	"slices"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
)

// Many models keep tasks apart pair by pair: a + 3 <= b \/ b + 5 <= a. This file finds such
// pairs, and machines.go makes machines of them, so that the search for schedules applies.

// order is a constraint by which a boolean implies that first + length ≤ second.
// Variables and constraints are positions in the file.
type order struct {
	first, length, second int
	boolean, constraint   int
}

// taskPair is a clause that one of two opposite orders holds.
type taskPair struct {
	orders [2]order
	clause int
}

// maxOrderMatches bounds the work for one clause, so that translation stays linear.
const maxOrderMatches = 400

func findPairs(file *flatzinc.File) []taskPair {
	orders := map[flatzinc.Value][]order{} // half reification lets one boolean imply several
	for i, c := range file.Constraints {
		if o, ok := asOrder(file, c.Call); ok {
			o.constraint = i
			orders[c.Args[3]] = append(orders[c.Args[3]], o)
		}
	}
	var pairs []taskPair
	for i, c := range file.Constraints {
		either := asClause(file, c.Call)
		if len(either) != 2 || len(orders[either[0]])*len(orders[either[1]]) > maxOrderMatches {
			continue
		}
		for _, a := range orders[either[0]] {
			for _, b := range orders[either[1]] {
				if a.first == b.second && a.second == b.first {
					pairs = append(pairs, taskPair{[2]order{a, b}, i})
				}
			}
		}
	}
	return pairs
}

// elementsOf returns nil for anything but an array. Faults are the translation's to report.
func elementsOf(file *flatzinc.File, v flatzinc.Value) []flatzinc.Value {
	if v.Kind() != flatzinc.Array {
		return nil
	}
	return file.Array(v)
}

func asOrder(file *flatzinc.File, c flatzinc.Call) (o order, ok bool) {
	if c.Name != "int_lin_le_reif" && c.Name != "int_lin_le_imp" || len(c.Args) != 4 {
		return o, false
	}
	coefficients, vars, limit, boolean := elementsOf(file, c.Args[0]), elementsOf(file, c.Args[1]), c.Args[2], c.Args[3]
	if len(coefficients) != 2 || len(vars) != 2 || limit >= 0 || boolean.Kind() != flatzinc.BoolVar {
		return o, false
	}
	first, second := slices.Index(coefficients, 1), slices.Index(coefficients, -1)
	if first < 0 || second < 0 || vars[0] == vars[1] || vars[0].Kind() != flatzinc.IntVar || vars[1].Kind() != flatzinc.IntVar {
		return o, false
	}
	return order{first: vars[first].Number(), length: -limit.Number(), second: vars[second].Number(), boolean: boolean.Number()}, true
}

// asClause returns the booleans of which a constraint says just that one is true.
func asClause(file *flatzinc.File, c flatzinc.Call) []flatzinc.Value {
	if len(c.Args) != 2 {
		return nil
	}
	switch other := c.Args[1]; {
	case c.Name == "array_bool_or" && other.Kind() == flatzinc.Bool && other.Number() == 1,
		c.Name == "bool_clause" && other.Kind() == flatzinc.Array && len(file.Array(other)) == 0:
		return elementsOf(file, c.Args[0])
	}
	return nil
}

// countUses returns how often each variable is an argument or one of some other values.
func countUses(file *flatzinc.File, others []flatzinc.Value) []int {
	uses, arrayUses := make([]int, len(file.Variables)), map[flatzinc.Value]int{}
	count := func(v flatzinc.Value, times int) {
		if isScalarVar(v) {
			uses[v.Number()] += times
		}
	}
	note := func(v flatzinc.Value) {
		count(v, 1)
		if elements := elementsOf(file, v); len(elements) > shortArray {
			arrayUses[v]++
		} else {
			for _, element := range elements {
				count(element, 1)
			}
		}
	}
	for _, c := range file.Constraints {
		for _, arg := range c.Args {
			note(arg)
		}
	}
	for _, v := range others {
		note(v)
	}
	for array, times := range arrayUses {
		for _, element := range file.Array(array) {
			count(element, times)
		}
	}
	return uses
}
