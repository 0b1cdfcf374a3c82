package cp

import (
	"errors"
	"slices"
)

// Max is the constraint that result is the greatest of at least one variable.
// It filters bounds, in O(n) a run.
func Max(result IntVar, vars ...IntVar) Constraint { return extremum{result, vars, later} }

// Min is the constraint that result is the least of at least one variable.
// It filters bounds, in O(n) a run.
func Min(result IntVar, vars ...IntVar) Constraint { return extremum{result, vars, earlier} }

// extremum is a maximum. A minimum is that of the negated variables, so its bounds swap sides.
type extremum struct {
	result IntVar
	vars   []IntVar
	side   key
}

// The rules of an extremum.
const (
	belowResult = iota // no variable is above the result
	aboveOne           // the result is at least one variable
	belowAll           // and at most the greatest
	onlySupport        // the only variable that can reach the result does
)

func (c extremum) Post(p *Setup) error {
	if len(c.vars) == 0 {
		return errors.New("the least or greatest of no variables is undefined")
	}
	p.Add(&c).Priority(Cheap).Watch(OnBounds, c.result).Watch(OnBounds, c.vars...)
	p.extrema = append(p.extrema, c)
	if p.outlines() {
		p.outline.Extremes = append(p.outline.Extremes, Extreme{c.result, c.vars, c.side == earlier})
	}
	return nil
}

func (c extremum) Check(v Solution) bool {
	if c.side == later {
		return v.Value(c.result) == slices.Max(v.Values(c.vars...))
	}
	return v.Value(c.result) == slices.Min(v.Values(c.vars...))
}

func (c *extremum) low(x IntVar) key  { return x.minKey() ^ c.side }
func (c *extremum) high(x IntVar) key { return x.maxKey() ^ c.side }

func (c *extremum) Propagate(s *Store) bool {
	result := span{s.bound(c.low(c.result)), -s.bound(c.high(c.result))}
	reach := span{-MaxValue, -MaxValue}
	supports, support, highest := 0, 0, 0
	s.Hint(belowResult, 0)
	for i, x := range c.vars {
		b := s.bounds(x)
		if c.side == earlier {
			b = b.negated()
		}
		if b.max > result.max && !s.pushBound(c.high(x), -result.max) {
			return false
		}
		if b.min > reach.min {
			reach.min, highest = b.min, i
		}
		reach.max = max(reach.max, b.max)
		if b.max >= result.min {
			supports, support = supports+1, i
		}
	}
	if s.Hint(aboveOne, highest); !s.pushBound(c.low(c.result), reach.min) {
		return false
	}
	// No one inequality stands for this rule, so no cycle through it can be cut short.
	if s.Hint(belowAll, 0); (supports == 0 || !s.Crawling()) && !s.pushBound(c.high(c.result), -reach.max) {
		return false
	}
	s.Hint(onlySupport, support)
	return supports != 1 || s.pushBound(c.low(c.vars[support]), result.min)
}

func (c *extremum) Explain(r *Reason, l Literal) {
	switch rule, subject := r.Hint(); rule {
	case belowResult:
		r.Add(c.high(c.result).at(l.value))
	case aboveOne:
		r.Add(c.low(c.vars[subject]).at(l.value))
	case belowAll:
		for _, x := range c.vars {
			r.Add(c.high(x).at(l.value))
		}
	default:
		least := l.value // the others stay below it, and the result reaches it
		for i, x := range c.vars {
			if i != subject {
				least = max(least, 1-r.bound(c.high(x)))
			}
		}
		for i, x := range c.vars {
			if i != subject {
				r.Add(c.high(x).at(1 - least))
			}
		}
		r.Add(c.low(c.result).at(least))
	}
}
