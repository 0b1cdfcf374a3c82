package globals

import "github.com/cpsolve/cpsolve/cp"

const (
	// maxPairs is how many pairs of values an Equation tries in one run.
	// While there are more, only its bounds are filtered.
	maxPairs = 1 << 14
	// maxEquationWidth bounds the room that it takes to mark a variable's values.
	maxEquationWidth = 1 << 18
)

// Equation says that three variables, each times its coefficient, add up to a value.
//
// Where [cp.Linear] narrows bounds, it removes every value that is in no solution, which pays for
// an index into a matrix: cell = width·row + column. It tries all pairs of values of the two
// narrower variables, once there are at most 16,384 of them.
type Equation struct {
	Coefficients [3]int
	Vars         [3]cp.IntVar
	Value        int
}

func (c Equation) linear() cp.Linear { return cp.Weighted(c.Coefficients[:], c.Vars[:]).Equal(c.Value) }

// Check implements [cp.Constraint].
func (c Equation) Check(v cp.Solution) bool { return c.linear().Check(v) }

// valueMarks is scratch space for all equations: the run in which each value of each of
// the three variables last had support.
type valueMarks struct {
	run   int
	marks [3][]int
	inner []int // the values of the second variable
}

type equationFilter struct {
	Equation
	*valueMarks
}

// Post implements [cp.Constraint].
func (c Equation) Post(p *cp.Setup) error {
	if err := c.linear().Post(p); err != nil {
		return err
	}
	// The widest variable comes last, and is computed from the others.
	width := func(i int) int { return p.Max(c.Vars[i]) - p.Min(c.Vars[i]) + 1 }
	for i := range 2 {
		if width(i) > width(2) {
			c.Vars[i], c.Vars[2] = c.Vars[2], c.Vars[i]
			c.Coefficients[i], c.Coefficients[2] = c.Coefficients[2], c.Coefficients[i]
		}
	}
	if width(2) > maxEquationWidth || c.Coefficients[2] == 0 {
		return nil
	}
	shared, _ := cp.Shared[valueMarks](p)
	for i, marks := range shared.marks {
		if width(i) > len(marks) {
			shared.marks[i] = make([]int, 2*width(i))
		}
	}
	r := p.Add(&equationFilter{c, shared}).Priority(cp.Cheap).Watch(cp.OnDomain, c.Vars[:]...)
	if x, y, z := c.Vars[0], c.Vars[1], c.Vars[2]; x != y && y != z && z != x {
		r.Idempotent()
	}
	return nil
}

func (f *equationFilter) Propagate(s *cp.Store) bool {
	x, y, z := f.Vars[0], f.Vars[1], f.Vars[2]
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
	for i, variable := range f.Vars {
		s.Hint(i, 0)
		for v := range s.Values(variable) {
			if f.marks[i][v-origins[i]] != f.run && !s.Remove(variable, v) {
				return false
			}
		}
	}
	return true
}

func (f *equationFilter) Explain(r *cp.Reason, _ cp.Literal) {
	pruned, _ := r.Hint()
	r.AddDomain(f.Vars[(pruned+1)%3])
	r.AddDomain(f.Vars[(pruned+2)%3])
}

// markPairs marks the solutions in which the first variable is a.
func (f *equationFilter) markPairs(s *cp.Store, a int, origins *[3]int) {
	rest, divisor := f.Value-f.Coefficients[0]*a, f.Coefficients[2]
	for _, b := range f.inner {
		multiple := rest - f.Coefficients[1]*b
		c := multiple * divisor
		if divisor != 1 && divisor != -1 {
			c = multiple / divisor
		}
		if c*divisor == multiple && s.Contains(f.Vars[2], c) {
			f.marks[0][a-origins[0]], f.marks[1][b-origins[1]], f.marks[2][c-origins[2]] = f.run, f.run, f.run
		}
	}
}
