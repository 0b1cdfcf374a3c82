package cp

// inequality is Σ terms ≤ target.
type inequality struct {
	sum
	when condition
	suspect
}

func postInequality(p *Setup, terms []term, limit int, when condition) {
	limit = reduce(terms, limit)
	if len(terms) == 1 {
		if x := terms[0].x; terms[0].coefficient > 0 {
			when.imply(p, x.AtMost(limit))
		} else {
			when.imply(p, x.AtLeast(-limit))
		}
		return
	}
	if p.joinNetwork(terms, limit, when) {
		return
	}
	q := inequality{newSum(p, terms, limit), when, suspect{crawl: crawlBreakerFor(p, terms)}}
	var filter Propagator
	if x, y, ok := asDifference(terms); ok {
		filter = &difference{x, y, q}
	} else {
		filter = new(q)
	}
	r := p.Add(filter).Priority(sumPriority(terms))
	when.watch(r)
	for _, t := range terms {
		if t.coefficient > 0 {
			r.Watch(OnMin, t.x)
		} else {
			r.Watch(OnMax, t.x)
		}
	}
}

// reduce divides an inequality by its coefficients' common divisor, and returns its limit
// rounded down. That is what refutes 2y < 2x < 2y + 2.
func reduce(terms []term, limit int) int {
	divisor := commonDivisor(terms)
	if divisor <= 1 {
		return limit
	}
	for i := range terms {
		terms[i].coefficient /= divisor
	}
	return floorDiv(limit, divisor)
}

func (q *inequality) Propagate(s *Store) bool {
	if q.when.refuted(s) {
		s.Retire()
		return true
	}
	open, slack, excess, widest := q.room(s)
	switch {
	case slack < 0:
		return q.when.refute(s)
	case excess <= 0:
		s.Retire()
		return true
	case widest <= slack || !q.when.holds(s):
		return true
	}
	crawl := q.recorder(s)
	s.hint.a = 0
	tighten(s, open, slack, crawl, q)
	return crawl == nil || crawl.check(s, q)
}

func (q *inequality) Explain(r *Reason, l Literal) { q.explain(r, 1, l, q.when.explain(r, l)) }

// tighten lets no term grow by more than the slack, which empties no domain.
// It tells the crawl breaker, if there is one, the cause of each new bound.
func tighten(s *Store, terms []term, slack int, crawl *crawlBreaker, cause *inequality) {
	for _, t := range terms {
		d := &s.ints[t.x.index]
		switch width := d.max - d.min; {
		case t.coefficient*width > slack:
			s.lowerMax(t.x, d.min+slack/t.coefficient)
		case -t.coefficient*width > slack:
			s.raiseMin(t.x, d.max+slack/t.coefficient)
		default:
			continue
		}
		if crawl != nil {
			crawl.record(t, cause)
		}
	}
}

// difference is a faster filter for the commonest inequality, x - y ≤ target.
type difference struct {
	x, y IntVar
	inequality
}

func (q *difference) Propagate(s *Store) bool {
	x, y := &s.ints[q.x.index], &s.ints[q.y.index]
	switch {
	case x.min-y.max > q.target:
		return q.when.refute(s)
	case x.max-y.min <= q.target:
		s.Retire()
		return true
	}
	lowersX, raisesY := x.max-y.max > q.target, x.min-y.min > q.target
	if !lowersX && !raisesY || !q.when.holds(s) {
		return true
	}
	s.hint.a = 0
	if lowersX {
		s.lowerMax(q.x, y.max+q.target)
	}
	if raisesY {
		s.raiseMin(q.y, x.min-q.target)
	}
	crawl := q.recorder(s)
	if crawl == nil {
		return true
	}
	if lowersX {
		crawl.record(term{1, q.x}, &q.inequality)
	}
	if raisesY {
		crawl.record(term{-1, q.y}, &q.inequality)
	}
	return crawl.check(s, &q.inequality)
}
