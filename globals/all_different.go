package globals

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// AllDifferent gives each variable a value of its own.
//
// If all values lie within a range of 64, it removes every value that is in no solution
// (Régin 1994), in O(n²) a run. Otherwise it removes the values that are taken, and narrows
// bounds past every interval that is full (a Hall interval), in O(n log n) and
// n²/64 operations on words at worst, however wide the range.
type AllDifferent struct {
	Vars []cp.IntVar
	// Light removes only the values that are taken. That is faster where values are plenty.
	Light bool
}

// Post implements [cp.Constraint].
func (c AllDifferent) Post(p *cp.Setup) error {
	low, high := cp.MaxValue, -cp.MaxValue
	for _, x := range c.Vars {
		low, high = min(low, p.Min(x)), max(high, p.Max(x))
	}
	if repeats(c.Vars) {
		return cp.Or().Post(p)
	}
	taken := &takenValues{vars: c.Vars}
	taken.fixed = p.Add(taken).Track(cp.OnFix, c.Vars...)
	if len(c.Vars) < 3 || c.Light {
		return nil
	}
	if high-low < 64 {
		p.Add(newMatching(c.Vars, low)).Priority(cp.Expensive).Watch(cp.OnDomain, c.Vars...)
		return nil
	}
	p.Add(newHallIntervals(c.Vars, low, high)).Priority(cp.Costly).Watch(cp.OnBounds, c.Vars...)
	return nil
}

// Check implements [cp.Constraint].
func (c AllDifferent) Check(v cp.Solution) bool {
	values := v.Values(c.Vars...)
	slices.Sort(values)
	return len(slices.Compact(values)) == len(c.Vars)
}

// takenValues removes the value of a fixed variable from all others.
type takenValues struct {
	vars  []cp.IntVar
	fixed *cp.Changes
}

func (t *takenValues) Propagate(s *cp.Store) bool {
	for i, ok := t.fixed.Next(); ok; i, ok = t.fixed.Next() {
		if !s.Fixed(t.vars[i]) {
			continue
		}
		if len(t.vars) > 1000 && s.Stopped() {
			return false
		}
		value := s.Min(t.vars[i])
		s.Hint(i, 0)
		for j, x := range t.vars {
			if j != i && !s.Remove(x, value) {
				return false
			}
		}
	}
	return true
}

func (t *takenValues) Explain(r *cp.Reason, l cp.Literal) {
	owner, _ := r.Hint()
	r.Add(t.vars[owner].Equal(l.Value()))
}
