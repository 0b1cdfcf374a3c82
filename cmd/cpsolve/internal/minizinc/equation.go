package minizinc

import "github.com/cpsolve/cpsolve/cp"

const (
	// maxPairs is how many pairs of values a valueEquation tries in one run.
	// While there are more, only its bounds are filtered.
	maxPairs = 1 << 14
	// maxEquationWidth bounds the room that it takes to mark a variable's values.
	maxEquationWidth = 1 << 18
)

// valueEquation is an equation on three variables that removes every value without support.
// MiniZinc asks for that when it flattens an index into a matrix.
type valueEquation struct {
	cp.Linear
	coefficients [3]int
	vars         [3]cp.IntVar
	value        int
}

// valueMarks is scratch space for all equations: the run in which each value of each of
// the three variables last had support.
type valueMarks struct {
	run   int
	marks [3][]int
	inner []int // the values of the second variable
}

type valueFilter struct {
	valueEquation
	*valueMarks
}

func (c valueEquation) Post(p *cp.Setup) error {
	if err := c.Linear.Post(p); err != nil {
		return err
	}
	// The widest variable comes last, and is computed from the others.
	width := func(i int) int { return p.Max(c.vars[i]) - p.Min(c.vars[i]) + 1 }
	for i := range 2 {
		if width(i) > width(2) {
			c.vars[i], c.vars[2] = c.vars[2], c.vars[i]
			c.coefficients[i], c.coefficients[2] = c.coefficients[2], c.coefficients[i]
		}
	}
	if width(2) > maxEquationWidth || c.coefficients[2] == 0 {
		return nil
	}
	shared, _ := cp.Shared[valueMarks](p)
	for i, marks := range shared.marks {
		if width(i) > len(marks) {
			shared.marks[i] = make([]int, 2*width(i))
		}
	}
	r := p.Add(&valueFilter{c, shared}).Priority(cp.Cheap).Watch(cp.OnDomain, c.vars[:]...)
	if x, y, z := c.vars[0], c.vars[1], c.vars[2]; x != y && y != z && z != x {
		r.Idempotent()
	}
	return nil
}

func (f *valueFilter) Propagate(s *cp.Store) bool {
	x, y, z := f.vars[0], f.vars[1], f.vars[2]
	if s.Size(x)*s.Size(y) > maxPairs {
		return true
	}
	f.run++
	origins := [3]int{s.Min(x), s.Min(y), s.Min(z)}
	f.inner = f.inner[:0]
	for b := range s.Values(y) {
		f.inner = append(f.inner, b)
	}
	for a := range s.Values(x) {
		f.markPairs(s, a, &origins)
	}
	for i, variable := range f.vars {
		for v := range s.Values(variable) {
			if f.marks[i][v-origins[i]] != f.run && !s.Remove(variable, v) {
				return false
			}
		}
	}
	return true
}

// markPairs marks the solutions in which the first variable is a.
func (f *valueFilter) markPairs(s *cp.Store, a int, origins *[3]int) {
	rest, divisor := f.value-f.coefficients[0]*a, f.coefficients[2]
	for _, b := range f.inner {
		multiple := rest - f.coefficients[1]*b
		c := multiple * divisor
		if divisor != 1 && divisor != -1 {
			c = multiple / divisor
		}
		if c*divisor == multiple && s.Contains(f.vars[2], c) {
			f.marks[0][a-origins[0]], f.marks[1][b-origins[1]], f.marks[2][c-origins[2]] = f.run, f.run, f.run
		}
	}
}
