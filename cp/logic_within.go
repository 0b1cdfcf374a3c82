package cp

import (
	"cmp"
	"slices"
	"sort"
)

// Range is the integers from Min to Max.
type Range struct{ Min, Max int }

// Within is the constraint that x is in one of the ranges, which may overlap and come in
// any order. It removes every other value.
func Within(x IntVar, ranges ...Range) Predicate {
	spans := make([]span, 0, len(ranges))
	for _, r := range ranges {
		if values := (span{r.Min, r.Max}).meet(span{-MaxValue, MaxValue}); !values.empty() {
			spans = append(spans, values)
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.min, b.min) })
	var inside, outside []span
	next := -MaxValue
	for _, values := range spans {
		if values.min > next {
			outside = append(outside, span{next, values.min - 1})
		}
		if last := len(inside) - 1; last >= 0 && values.min <= next {
			inside[last] = inside[last].hull(values)
		} else {
			inside = append(inside, values)
		}
		next = max(next, values.max+1)
	}
	if next <= MaxValue {
		outside = append(outside, span{next, MaxValue})
	}
	return Predicate{statement: &within{x, inside, outside}}
}

// within splits all values between two lists of rising, separate spans.
type within struct {
	x               IntVar
	inside, outside []span
}

// spansFrom returns the spans that do not end before v.
func spansFrom(spans []span, v int) []span {
	return spans[sort.Search(len(spans), func(i int) bool { return spans[i].max >= v }):]
}

func (c *within) check(v Solution) bool {
	rest := spansFrom(c.inside, v.Value(c.x))
	return len(rest) > 0 && rest[0].has(v.Value(c.x))
}

func (c *within) judge(_ *Setup, r Registration) judge {
	r.Watch(OnDomain, c.x)
	return c
}

func (c *within) side(inside bool) []span {
	if inside {
		return c.inside
	}
	return c.outside
}

func (c *within) allows(s *Store, wanted bool) bool {
	for _, values := range spansFrom(c.side(wanted), s.Min(c.x)) {
		if values.min > s.Max(c.x) {
			break
		}
		if s.Next(c.x, values.min-1) <= values.max {
			return true
		}
	}
	return false
}

func (c *within) enforce(s *Store, wanted bool) bool {
	s.Retire()
	for _, values := range spansFrom(c.side(!wanted), s.Min(c.x)) {
		if !s.RemoveRange(c.x, values.min, values.max) {
			return false
		}
	}
	return true
}

// withinFilter has better reasons than the other predicates' filters.
type withinFilter struct {
	*predicateFilter
	*within
}

func (f withinFilter) Explain(r *Reason, l Literal) {
	if !f.when.explain(r, l) {
		return
	}
	low, high := r.Min(f.x), r.Max(f.x)
	if around := spansFrom(f.side(!f.wanted), low); len(around) > 0 && around[0].has(low) && around[0].has(high) {
		r.Add(f.x.AtLeast(around[0].min), f.x.AtMost(around[0].max))
	} else {
		r.AddDomain(f.x)
	}
}
