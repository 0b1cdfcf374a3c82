package cp

// disequality is Σ terms ≠ value, over distinct variables.
type disequality struct {
	terms []term
	value int
	when  condition
}

func postDisequality(p *Setup, terms []term, value int, when condition) {
	if len(terms) == 1 && value%terms[0].coefficient == 0 {
		when.imply(p, terms[0].x.NotEqual(value/terms[0].coefficient))
		return
	}
	if x, y, ok := asDifference(terms); ok && !when.given {
		keepApart(p, x, y, -value)
		keepApart(p, y, x, value)
		return
	}
	r := p.Add(&disequality{terms, value, when})
	when.watch(r)
	for _, t := range terms {
		r.Watch(OnFix, t.x)
	}
}

func (q *disequality) Propagate(s *Store) bool {
	rest := q.value
	var open term
	for _, t := range q.terms {
		switch {
		case s.Fixed(t.x):
			rest -= t.coefficient * s.Min(t.x)
		case open.coefficient != 0:
			return true
		default:
			open = t
		}
	}
	if open.coefficient == 0 {
		return rest != 0 || q.when.refute(s)
	}
	if !q.when.holds(s) {
		return true
	}
	s.Retire()
	s.hint.a = 0
	return rest%open.coefficient != 0 || s.Remove(open.x, rest/open.coefficient)
}

func (q *disequality) Explain(r *Reason, l Literal) {
	failed := q.when.explain(r, l)
	for _, t := range q.terms {
		if failed || t.x.index != l.key.index() {
			r.Add(t.x.Equal(r.Min(t.x)))
		}
	}
}

// apart is all the constraints y ≠ x + offset of one variable x, which act once it is fixed.
type apart struct {
	x      IntVar
	others []neighbour
}

type neighbour struct {
	y      IntVar
	offset int
}

func keepApart(p *Setup, x, y IntVar, offset int) {
	byVariable, isNew := Shared[map[IntVar]*apart](p)
	if isNew {
		*byVariable = map[IntVar]*apart{}
	}
	q := (*byVariable)[x]
	if q == nil {
		q = &apart{x: x}
		(*byVariable)[x] = q
		p.Add(q).Watch(OnFix, x)
	}
	q.others = append(q.others, neighbour{y, offset})
}

func (q *apart) Propagate(s *Store) bool {
	if !s.Fixed(q.x) {
		return true
	}
	v := s.Min(q.x)
	for _, n := range q.others {
		if !s.Remove(n.y, v+n.offset) {
			s.blame(n.y.index)
			return false
		}
	}
	return true
}

func (q *apart) Explain(r *Reason, _ Literal) { r.Add(q.x.Equal(r.Min(q.x))) }
