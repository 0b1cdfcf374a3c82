package minizinc

import (
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// builtin is a constraint that a file may call.
type builtin struct {
	arity int // without the condition of a reified form
	forms forms
	post  func(c *call)
}

// forms says which reified forms a constraint has.
type forms uint8

const (
	plainOnly  forms = iota
	withReif         // _reif and _imp
	withResult       // those, and a result as one more argument under the plain name
)

// builtins are the integer, boolean and set constraints of the FlatZinc specification.
var builtins = map[string]builtin{
	"int_eq":     {2, withReif, equate},
	"int_ne":     {2, withReif, func(c *call) { c.state(c.difference().NotEqual(0)) }},
	"int_le":     {2, withReif, func(c *call) { c.state(c.difference().AtMost(0)) }},
	"int_lt":     {2, withReif, func(c *call) { c.state(c.difference().AtMost(-1)) }},
	"int_lin_eq": {3, withReif, linearEquation},
	"int_lin_ne": {3, withReif, func(c *call) { c.state(c.weighted().NotEqual(c.intAt(2))) }},
	"int_lin_le": {3, withReif, func(c *call) { c.state(c.weighted().AtMost(c.intAt(2))) }},

	"int_plus":          {3, plainOnly, func(c *call) { c.add(cp.Sum(c.varAt(0), c.varAt(1)).Minus(c.varAt(2)).Equal(0)) }},
	"int_abs":           {2, plainOnly, func(c *call) { c.add(cp.Abs(c.varAt(1), c.varAt(0))) }},
	"int_times":         operation(cp.Product),
	"int_div":           operation(cp.Quotient),
	"int_mod":           operation(cp.Remainder),
	"int_pow":           operation(cp.Power),
	"int_pow_fixed":     operation(cp.Power),
	"int_max":           operation(func(result, x, y cp.IntVar) cp.Constraint { return cp.Max(result, x, y) }),
	"int_min":           operation(func(result, x, y cp.IntVar) cp.Constraint { return cp.Min(result, x, y) }),
	"array_int_maximum": {2, plainOnly, func(c *call) { c.add(cp.Max(c.varAt(0), c.varsAt(1)...)) }},
	"array_int_minimum": {2, plainOnly, func(c *call) { c.add(cp.Min(c.varAt(0), c.varsAt(1)...)) }},

	"bool2int":       {2, plainOnly, equate},
	"bool_eq":        {2, withReif, boolEquation},
	"bool_not":       {2, withReif, func(c *call) { c.stateOdd(c.literalAt(0), c.literalAt(1)) }},
	"bool_xor":       {2, withResult, func(c *call) { c.stateOdd(c.literalAt(0), c.literalAt(1)) }},
	"bool_le":        {2, withReif, func(c *call) { c.state(cp.Or(c.literalAt(0).Not(), c.literalAt(1))) }},
	"bool_lt":        {2, withReif, func(c *call) { c.stateAll(c.literalAt(0).Not(), c.literalAt(1)) }},
	"bool_or":        {2, withResult, func(c *call) { c.state(cp.Or(c.literalAt(0), c.literalAt(1))) }},
	"bool_and":       {2, withResult, func(c *call) { c.stateAll(c.literalAt(0), c.literalAt(1)) }},
	"bool_clause":    {2, withReif, func(c *call) { c.state(cp.Or(append(c.literalsAt(0), opposites(c.literalsAt(1))...)...)) }},
	"array_bool_or":  {1, withResult, func(c *call) { c.state(cp.Or(c.literalsAt(0)...)) }},
	"array_bool_and": {1, withResult, func(c *call) { c.stateAll(c.literalsAt(0)...) }},
	"array_bool_xor": {1, withReif, func(c *call) { c.stateOdd(c.literalsAt(0)...) }},
	"bool_lin_eq":    {3, withReif, func(c *call) { c.state(c.weighted().Minus(c.varAt(2)).Equal(0)) }},
	"bool_lin_le":    {3, withReif, func(c *call) { c.state(c.weighted().Minus(c.varAt(2)).AtMost(0)) }},

	"array_int_element":      {3, plainOnly, element},
	"array_bool_element":     {3, plainOnly, element},
	"array_var_int_element":  {3, plainOnly, varElement},
	"array_var_bool_element": {3, plainOnly, varElement},
	"array_set_element":      {3, plainOnly, setElement},
	"array_var_set_element":  {3, plainOnly, setElement},

	"set_in":        {2, withReif, member},
	"set_card":      {2, plainOnly, func(c *call) { c.add(cp.Cardinality(c.varAt(1), c.setAt(0))) }},
	"set_eq":        {2, withReif, func(c *call) { c.state(cp.SameSet(c.setAt(0), c.setAt(1))) }},
	"set_ne":        {2, withReif, func(c *call) { c.state(cp.SameSet(c.setAt(0), c.setAt(1)).Not()) }},
	"set_subset":    {2, withReif, func(c *call) { c.state(cp.Subset(c.setAt(0), c.setAt(1))) }},
	"set_superset":  {2, withReif, func(c *call) { c.state(cp.Subset(c.setAt(1), c.setAt(0))) }},
	"set_lt":        {2, withReif, func(c *call) { c.state(cp.SetLess(c.setAt(0), c.setAt(1))) }},
	"set_le":        {2, withReif, func(c *call) { c.state(cp.SetLess(c.setAt(1), c.setAt(0)).Not()) }},
	"set_union":     setOperation(cp.Union),
	"set_intersect": setOperation(cp.Intersection),
	"set_diff":      setOperation(cp.Difference),
	"set_symdiff":   setOperation(cp.SymmetricDifference),
}

func operation(constraint func(result, x, y cp.IntVar) cp.Constraint) builtin {
	return builtin{3, plainOnly, func(c *call) { c.add(constraint(c.varAt(2), c.varAt(0), c.varAt(1))) }}
}

func setOperation(constraint func(result, a, b cp.SetVar) cp.Constraint) builtin {
	return builtin{3, plainOnly, func(c *call) { c.add(constraint(c.setAt(2), c.setAt(0), c.setAt(1))) }}
}

func (c *call) difference() cp.Expr {
	return cp.Weighted([]int{1, -1}, []cp.IntVar{c.varAt(0), c.varAt(1)})
}

func (c *call) weighted() cp.Expr {
	c.sameLengths(0, 1)
	return cp.Weighted(c.intsAt(0), c.varsAt(1))
}

// sameLengths reports whether the arrays at some positions have one length, and fails if not.
func (c *call) sameLengths(positions ...int) bool {
	for _, i := range positions[1:] {
		if first, other := len(c.array(c.args[positions[0]])), len(c.array(c.args[i])); first != other {
			c.failf("argument %d has %d elements, but argument %d has %d", positions[0]+1, first, i+1, other)
		}
	}
	return c.err == nil
}

// equate adds nothing for two variables that were declared as one.
func equate(c *call) {
	if c.form != plain || c.varAt(0) != c.varAt(1) {
		c.state(c.difference().Equal(0))
	}
}

func boolEquation(c *call) {
	if a, b := c.literalAt(0), c.literalAt(1); c.form != plain || a != b {
		c.stateOdd(a, b.Not())
	}
}

func linearEquation(c *call) {
	equation := c.weighted().Equal(c.intAt(2))
	if c.form == plain && c.consistency == flatzinc.DomainConsistent && len(c.array(c.args[1])) == 3 && c.err == nil {
		c.add(globals.Equation{Coefficients: [3]int(c.intsAt(0)), Vars: [3]cp.IntVar(c.varsAt(1)), Value: c.intAt(2)})
		return
	}
	c.state(equation)
}

// FlatZinc counts from 1 and the engine from 0, so an element constraint gets a copy of its
// array with one more entry in front, which its index may not choose.

func element(c *call) {
	c.add(cp.Element(c.varAt(2), padded(c, &c.paddedNumbers, c.intsAt(1)), c.varAt(0)))
}

func varElement(c *call) {
	c.add(cp.VarElement(c.varAt(2), padded(c, &c.paddedVariables, c.varsAt(1)), c.varAt(0)))
}

func setElement(c *call) {
	c.add(cp.SetElement(c.setAt(2), padded(c, &c.paddedSets, c.setsAt(1)), c.varAt(0)))
}

func padded[T any](c *call, known *cache[flatzinc.Value, []T], entries []T) []T {
	if c.declaredRange(c.args[0]).Min < 1 {
		c.add(c.varAt(0).AtLeast(1))
	}
	if len(entries) == 0 {
		return nil
	}
	return known.get(c.args[1], func() []T { return append([]T{entries[0]}, entries...) })
}
