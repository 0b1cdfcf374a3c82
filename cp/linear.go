package cp

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// Expr is a sum of variables, each times a coefficient. Compare it with a number to get a
// constraint: x + 3 ≤ y is Sum(x).Minus(y).AtMost(-3).
type Expr struct {
	terms []term
	err   error
}

type term struct {
	coefficient int
	x           IntVar
}

// Sum returns the sum of variables.
func Sum(vars ...IntVar) Expr { return Expr{}.Plus(vars...) }

// Weighted returns the sum of coefficients[i]·vars[i].
func Weighted(coefficients []int, vars []IntVar) Expr {
	if len(coefficients) != len(vars) {
		return Expr{err: fmt.Errorf("%d coefficients for %d variables", len(coefficients), len(vars))}
	}
	terms := make([]term, len(vars))
	for i, x := range vars {
		terms[i] = term{coefficients[i], x}
	}
	return Expr{terms: terms}
}

// Plus returns e with variables added.
func (e Expr) Plus(vars ...IntVar) Expr { return e.PlusTimes(1, vars...) }

// Minus returns e with variables subtracted.
func (e Expr) Minus(vars ...IntVar) Expr { return e.PlusTimes(-1, vars...) }

// PlusTimes returns e with variables added, each times the coefficient.
func (e Expr) PlusTimes(coefficient int, vars ...IntVar) Expr {
	e.terms = slices.Grow(slices.Clip(e.terms), len(vars)) // never share room with another Expr
	for _, x := range vars {
		e.terms = append(e.terms, term{coefficient, x})
	}
	return e
}

// AtMost is the constraint e ≤ v.
func (e Expr) AtMost(v int) Linear { return Linear{e, atMost, v} }

// AtLeast is the constraint e ≥ v.
func (e Expr) AtLeast(v int) Linear { return Linear{e, above, max(v, -linearLimit-1) - 1} }

// Equal is the constraint e = v.
func (e Expr) Equal(v int) Linear { return Linear{e, equal, v} }

// NotEqual is the constraint e ≠ v.
func (e Expr) NotEqual(v int) Linear { return Linear{e, unequal, v} }

// relation is laid out so that flipping the lowest bit negates it.
type relation uint8

const (
	atMost relation = iota
	above
	equal
	unequal
)

// Linear compares an [Expr] with a number.
//
// Equalities and inequalities filter bounds, in O(n) a run; ≠ waits until one variable is
// left; x - y = v on domains of up to 1024 values also passes on holes.
// A model in which the terms' magnitudes could add up beyond 2^62 is refused.
type Linear struct {
	expr     Expr
	relation relation
	value    int
}

// linearLimit bounds the magnitude of a sum, and of the number it is compared with.
const linearLimit = 1<<62 - 4

var errTooLarge = errors.New("its terms are too large: their sum could overflow")

// Not returns the opposite constraint.
func (c Linear) Not() Linear {
	c.relation ^= 1
	return c
}

// If returns the constraint that c holds whenever the condition does.
func (c Linear) If(condition Literal) Constraint { return reified[Linear]{c, condition, false} }

// Iff returns the constraint that c holds exactly when the condition does.
func (c Linear) Iff(condition Literal) Constraint { return reified[Linear]{c, condition, true} }

// Post implements [Constraint].
func (c Linear) Post(p *Setup) error { return c.post(p, condition{}) }

// Check implements [Constraint].
func (c Linear) Check(v Solution) bool {
	sum := 0
	for _, t := range c.expr.terms {
		sum += t.coefficient * v.Value(t.x)
	}
	positive := sum <= c.value
	if c.relation&^1 == equal {
		positive = sum == c.value
	}
	return positive == (c.relation&1 == 0)
}

func (c Linear) post(p *Setup, when condition) error {
	if c.expr.err != nil {
		return c.expr.err
	}
	if !fits(p, c.expr.terms) {
		return errTooLarge
	}
	terms := make([]term, 0, len(c.expr.terms))
	constant := 0
	for _, t := range c.expr.terms {
		if p.Min(t.x) == p.Max(t.x) {
			constant += t.coefficient * p.Min(t.x)
		} else {
			terms = append(terms, t)
		}
	}
	terms = merge(terms)
	value := clampSum(clampSum(c.value) - constant)
	if !when.given && c.relation == above {
		p.outlineRow(negated(terms), -value-1, false)
	} else if !when.given && c.relation != unequal {
		p.outlineRow(terms, value, c.relation == equal)
	}
	switch c.relation {
	case atMost:
		postInequality(p, terms, value, when)
	case above:
		postInequality(p, negated(terms), -value-1, when)
	case equal:
		postEquality(p, terms, value, when)
	default:
		postDisequality(p, terms, value, when)
	}
	return nil
}

// clampSum moves a number that is beyond every sum to just beyond, so its meaning stays.
func clampSum(v int) int { return min(max(v, -linearLimit-2), linearLimit+1) }

// bounded is a source of bounds: a [Setup] or a [Store].
type bounded interface {
	Min(IntVar) int
	Max(IntVar) int
}

// fits reports whether the magnitudes of the terms add up to at most linearLimit.
func fits(bounds bounded, terms []term) bool {
	var total uint64
	for _, t := range terms {
		largest := max(magnitude(bounds.Min(t.x)), magnitude(bounds.Max(t.x)), 1)
		overflow, product := bits.Mul64(magnitude(t.coefficient), largest)
		total += product
		if overflow != 0 || product > linearLimit || total > linearLimit {
			return false
		}
	}
	return true
}

// merge adds up, in place, the terms of each variable, and drops those that cancel.
func merge(terms []term) []term {
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.x.index, b.x.index) })
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].x == t.x {
			merged[last].coefficient += t.coefficient
		} else {
			merged = append(merged, t)
		}
	}
	return slices.DeleteFunc(merged, func(t term) bool { return t.coefficient == 0 })
}

func negated(terms []term) []term {
	opposite := make([]term, len(terms))
	for i, t := range terms {
		opposite[i] = term{-t.coefficient, t.x}
	}
	return opposite
}
