package cp

// equality is Σ terms = value, over distinct variables.
type equality struct {
	sum
	when condition
	suspect
	halves *[2]inequality // ≤ and ≥, as causes for the crawl breaker; made when first needed
}

func postEquality(p *Setup, terms []term, value int, when condition) {
	divisor := max(commonDivisor(terms), 1)
	if value%divisor != 0 {
		postInequality(p, nil, -1, when)
		return
	}
	for i := range terms {
		terms[i].coefficient /= divisor
	}
	value /= divisor
	if len(terms) == 1 {
		when.imply(p, terms[0].x.Equal(value*terms[0].coefficient))
		return
	}
	if p.joinNetwork(terms, value, when) && p.joinNetwork(negated(terms), -value, when) {
		return
	}
	if x, y, ok := asDifference(terms); ok && p.byValue(x) && p.byValue(y) {
		r := p.Add(&shift{x, y, value, when}).Idempotent().Watch(OnDomain, x, y)
		when.watch(r)
		return
	}
	crawl := crawlBreakerFor(p, terms)
	if q, ok := asAddition(terms, value); ok && !when.given && crawl == nil {
		p.Add(q).Idempotent().Watch(OnBounds, q.x, q.y, q.z)
		return
	}
	q := &equality{sum: newSum(p, terms, value), when: when, suspect: suspect{crawl: crawl}}
	r := p.Add(q).Idempotent().Priority(sumPriority(terms))
	when.watch(r)
	for _, t := range terms {
		r.Watch(OnBounds, t.x)
	}
}

func (q *equality) Propagate(s *Store) bool {
	if q.when.refuted(s) {
		s.Retire()
		return true
	}
	open, rise, fall, widest := q.room(s)
	if min(rise, fall) < 0 {
		return q.when.refute(s)
	}
	if widest <= min(rise, fall) || !q.when.holds(s) {
		return true
	}
	s.hint.a = 0
	crawl := q.recorder(s)
	if crawl != nil {
		q.updateHalves()
	}
	return q.tighten(s, open, rise, fall, crawl) &&
		(crawl == nil || crawl.check(s, &q.halves[0]) && crawl.check(s, &q.halves[1]))
}

func (q *equality) Explain(r *Reason, l Literal) {
	failed := q.when.explain(r, l)
	q.explain(r, q.violatedSign(r, l, failed), l, failed)
}

// tighten lets no term rise or fall by more than the sum can, which shrinks as it goes.
func (q *equality) tighten(s *Store, open []term, rise, fall int, crawl *crawlBreaker) bool {
	widest := 0
	for _, t := range open {
		d := &s.ints[t.x.index]
		size := max(t.coefficient, -t.coefficient)
		if size*(d.max-d.min) > min(rise, fall) {
			gained, lost, ok := t.limit(s, rise, fall)
			if rise, fall = rise-gained, fall-lost; !ok || min(rise, fall) < 0 {
				return false
			}
			if crawl != nil && lost > 0 {
				crawl.record(t, &q.halves[0])
			}
			if crawl != nil && gained > 0 {
				crawl.record(term{-t.coefficient, t.x}, &q.halves[1])
			}
		}
		widest = max(widest, size*(d.max-d.min))
	}
	if widest > min(rise, fall) {
		s.rerun()
	}
	return true
}

// limit keeps a term within rise of its least value and fall of its greatest.
// It returns what the least has gained and the greatest has lost.
func (t term) limit(s *Store, rise, fall int) (gained, lost int, ok bool) {
	size, old := t.coefficient, s.bounds(t.x)
	if size < 0 {
		size, rise, fall = -size, fall, rise
	}
	if size > 1 {
		rise, fall = rise/size, fall/size
	}
	ok = s.narrow(t.x, span{old.max - fall, old.min + rise})
	gained, lost = size*(s.Min(t.x)-old.min), size*(old.max-s.Max(t.x))
	if t.coefficient < 0 {
		return lost, gained, ok
	}
	return gained, lost, ok
}

func (q *equality) updateHalves() {
	if q.halves == nil {
		q.halves = &[2]inequality{
			{sum: sum{terms: q.terms, target: q.target}, when: q.when},
			{sum: sum{terms: negated(q.terms), target: -q.target}, when: q.when},
		}
	}
	q.halves[0].suspect, q.halves[1].suspect = q.suspect, q.suspect
}

// addition is a faster filter for the commonest equality, x + y = z + offset.
type addition struct {
	x, y, z IntVar
	offset  int
}

func asAddition(terms []term, value int) (*addition, bool) {
	if len(terms) != 3 {
		return nil, false
	}
	for i, z := range terms {
		x, y := terms[(i+1)%3], terms[(i+2)%3]
		if magnitude(z.coefficient) == 1 && x.coefficient == -z.coefficient && y.coefficient == -z.coefficient {
			return &addition{x.x, y.x, z.x, value * x.coefficient}, true
		}
	}
	return nil, false
}

// Propagate needs a second round only if a bound jumps over a hole.
func (q *addition) Propagate(s *Store) bool {
	for {
		x, y, z := s.bounds(q.x), s.bounds(q.y), s.bounds(q.z)
		total := span{z.min + q.offset, z.max + q.offset}
		forX := x.meet(span{total.min - y.max, total.max - y.min})
		forY := y.meet(span{total.min - x.max, total.max - x.min})
		forZ := z.meet(span{x.min + y.min - q.offset, x.max + y.max - q.offset})
		if !s.narrow(q.x, forX) || !s.narrow(q.y, forY) || !s.narrow(q.z, forZ) {
			return false
		}
		if s.bounds(q.x) == forX && s.bounds(q.y) == forY && s.bounds(q.z) == forZ {
			return true
		}
	}
}

func (q *addition) Explain(r *Reason, l Literal) {
	terms := [...]term{{1, q.x}, {1, q.y}, {-1, q.z}}
	whole := sum{terms: terms[:], target: q.offset}
	whole.explain(r, whole.violatedSign(r, l, false), l, false)
}

// shift is x = y + offset on narrow domains. It removes every value that has no partner.
type shift struct {
	x, y   IntVar
	offset int
	when   condition
}

func (q *shift) Propagate(s *Store) bool {
	switch {
	case q.when.holds(s):
		s.hint.a = 0
		return s.keepShifted(q.x, q.y, q.offset) && s.keepShifted(q.y, q.x, -q.offset)
	case q.when.refuted(s):
		s.Retire()
		return true
	}
	return s.meetsShifted(q.x, q.y, q.offset) || q.when.refute(s)
}

func (q *shift) Explain(r *Reason, l Literal) {
	switch {
	case q.when.explain(r, l):
		r.addApart(q.x, q.y, q.offset)
	case l.key.index() == q.x.index:
		r.Add(l.onto(q.y, -q.offset))
	default:
		r.Add(l.onto(q.x, q.offset))
	}
}

// onto returns the same literal on another variable, which is greater by an offset.
func (l Literal) onto(x IntVar, offset int) Literal {
	if l.key.isBound() && l.key.negative() {
		offset = -offset
	}
	return (l.key.kind() | x.minKey() | l.key&1).at(l.value + offset)
}

// addApart adds why x could not be y plus the offset.
func (r *Reason) addApart(x, y IntVar, offset int) {
	a, b := span{r.Min(x), r.Max(x)}, span{r.Min(y) + offset, r.Max(y) + offset}
	switch {
	case a.min == a.max:
		r.Add(x.Equal(a.min), y.NotEqual(a.min-offset))
	case b.min == b.max:
		r.Add(y.Equal(b.min-offset), x.NotEqual(b.min))
	case a.max < b.min:
		r.Add(x.AtMost(b.min-1), y.AtLeast(b.min-offset))
	case b.max < a.min:
		r.Add(x.AtLeast(b.max+1), y.AtMost(b.max-offset))
	default:
		r.AddDomain(x)
		r.AddDomain(y)
	}
}
