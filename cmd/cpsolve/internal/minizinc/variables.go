package minizinc

import (
	"math"
	"strings"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
)

// The magnitude of an integer without bounds is as large as its sums allow, within these.
const (
	leastLimit    = 1 << 31
	greatestLimit = 1 << 58
)

// declareInts declares one variable for each group of integers and booleans that are equal.
func (t *translator) declareInts() {
	variables := t.file.Variables
	leaders := t.aliases()
	t.limit = t.unboundedLimit()
	everything := cp.Range{Min: -cp.MaxValue - 1, Max: cp.MaxValue + 1}
	ranges := make([]cp.Range, len(variables))
	for i, v := range variables {
		ranges[i] = everything
		own := everything
		switch {
		case t.machines.spareBooleans[i]:
			own = cp.Range{}
		case v.Kind == flatzinc.BoolVar:
			own = cp.Range{Min: 0, Max: 1}
		case v.Bounded:
			own = hull(v.Domain)
		}
		shared := &ranges[leaders[i]]
		*shared = cp.Range{Min: max(shared.Min, own.Min), Max: min(shared.Max, own.Max)}
	}
	t.ints = make([]cp.IntVar, len(variables))
	for i, v := range variables {
		switch {
		case v.Kind == flatzinc.SetVar:
			continue
		case leaders[i] != i:
			t.ints[i] = t.ints[leaders[i]]
		default:
			if ranges[i] == everything {
				ranges[i] = cp.Range{Min: -t.limit, Max: t.limit}
				t.unbounded = append(t.unbounded, i)
			}
			t.ints[i] = t.model.Int(ranges[i].Min, ranges[i].Max)
			t.ranges = append(t.ranges, ranges[i])
		}
		if len(v.Domain) > 1 {
			t.begin(v.Name, v.Line)
			t.add(cp.Within(t.ints[i], v.Domain...))
		}
	}
}

func hull(set flatzinc.Set) cp.Range {
	if len(set) == 0 {
		return cp.Range{Min: 1, Max: 0}
	}
	return cp.Range{Min: set[0].Min, Max: set[len(set)-1].Max}
}

// aliases returns, for each variable, the first that the constraints make equal to it.
func (t *translator) aliases() []int {
	leaders := make([]int, len(t.file.Variables))
	for i := range leaders {
		leaders[i] = i
	}
	find := func(i int) int {
		for leaders[i] != i {
			leaders[i] = leaders[leaders[i]]
			i = leaders[i]
		}
		return i
	}
	for _, c := range t.file.Constraints {
		equates := c.Name == "bool2int" || c.Name == "int_eq" || c.Name == "bool_eq"
		if equates && len(c.Args) == 2 && isScalarVar(c.Args[0]) && isScalarVar(c.Args[1]) {
			a, b := find(c.Args[0].Number()), find(c.Args[1].Number())
			leaders[max(a, b)] = min(a, b)
		}
	}
	for i := range leaders {
		leaders[i] = leaders[leaders[i]]
	}
	return leaders
}

func isScalarVar(v flatzinc.Value) bool {
	return v.Kind() == flatzinc.IntVar || v.Kind() == flatzinc.BoolVar
}

// unboundedLimit leaves half of the range that a sum may have to its bounded terms.
func (t *translator) unboundedLimit() int {
	heaviest := 1.0
	for _, c := range t.file.Constraints {
		if !strings.HasPrefix(c.Name, "int_lin_") || len(c.Args) < 2 {
			continue
		}
		coefficients, weight := elementsOf(t.file, c.Args[0]), 0.0
		for i, v := range elementsOf(t.file, c.Args[1]) {
			if i < len(coefficients) && v.Kind() == flatzinc.IntVar && !t.file.Variables[v.Number()].Bounded {
				weight += math.Abs(float64(coefficients[i].Number()))
			}
		}
		heaviest = max(heaviest, weight)
	}
	return min(max(int(2*cp.MaxValue/heaviest), leastLimit), greatestLimit)
}

// declaredRange returns a range that holds every value of an integer.
func (t *translator) declaredRange(v flatzinc.Value) cp.Range {
	if !isScalarVar(v) {
		return cp.Range{Min: t.number(v), Max: t.number(v)}
	}
	return t.ranges[t.intVar(v).Index()]
}

func (t *translator) constant(value int) cp.IntVar {
	return t.constants.get(value, func() cp.IntVar { return t.model.Const(value) })
}

// is reports whether v is of a kind, and fails the translation if not.
func (t *translator) is(v flatzinc.Value, kind flatzinc.Kind) bool {
	switch v.Kind() {
	case kind:
		return true
	case flatzinc.Float:
		t.failf(flatzinc.NoFloats)
	default:
		t.failf("expected %v, not %v", kind, v.Kind())
	}
	return false
}

// number returns an integer, or a boolean as 0 or 1.
func (t *translator) number(v flatzinc.Value) int {
	if v.Kind() == flatzinc.Bool || t.is(v, flatzinc.Int) {
		return v.Number()
	}
	return 0
}

// intVar returns the variable for an integer or a boolean, fixed or not.
func (t *translator) intVar(v flatzinc.Value) cp.IntVar {
	if isScalarVar(v) {
		return t.ints[v.Number()]
	}
	return t.constant(t.number(v))
}

// literal returns the literal that a boolean is true.
func (t *translator) literal(v flatzinc.Value) cp.Literal {
	if v.Kind() != flatzinc.BoolVar {
		t.is(v, flatzinc.Bool)
	}
	return t.intVar(v).AtLeast(1)
}

func (t *translator) array(v flatzinc.Value) []flatzinc.Value {
	if !t.is(v, flatzinc.Array) {
		return nil
	}
	return t.file.Array(v)
}

// shortArray is the length up to which converting an array again is cheaper than a cache.
const shortArray = 8

// convert converts an array's elements. The result is shared, so it must not be changed.
func convert[T any](t *translator, known *cache[flatzinc.Value, []T], v flatzinc.Value, one func(flatzinc.Value) T) []T {
	elements := t.array(v)
	if len(elements) <= shortArray {
		return each(elements, one)
	}
	return known.get(v, func() []T { return each(elements, one) })
}

// The methods below return the call's argument at a position.

func (c *call) intAt(i int) int { return c.number(c.args[i]) }

func (c *call) intsAt(i int) []int { return convert(c.translator, &c.numbers, c.args[i], c.number) }

func (c *call) varAt(i int) cp.IntVar { return c.intVar(c.args[i]) }

func (c *call) varsAt(i int) []cp.IntVar {
	return convert(c.translator, &c.variables, c.args[i], c.intVar)
}

func (c *call) literalAt(i int) cp.Literal { return c.literal(c.args[i]) }

func (c *call) literalsAt(i int) []cp.Literal { return each(c.array(c.args[i]), c.literal) }

func (c *call) setAt(i int) cp.SetVar { return c.setVar(c.args[i]) }

func (c *call) setsAt(i int) []cp.SetVar {
	return convert(c.translator, &c.setArrays, c.args[i], c.setVar)
}
