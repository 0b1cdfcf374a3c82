package cp

import "slices"

// Clause is a disjunction of literals. All clauses of a model share one filter with two
// watched literals a clause, so a clause costs nothing until most of it is false.
type Clause struct{ literals []Literal }

// Or is the constraint that at least one of the literals holds.
// "a implies b" is Or(a.Not(), b).
func Or(literals ...Literal) Clause { return Clause{literals} }

// If returns the constraint that c holds whenever the condition does.
func (c Clause) If(condition Literal) Constraint {
	return Clause{append(slices.Clip(c.literals), condition.Not())}
}

// Iff returns the constraint that c holds exactly when the condition does.
// So Or(a).Iff(b) makes two literals equivalent, and Or(a.Not(), b.Not()).Iff(r.Not())
// makes r the conjunction of a and b.
func (c Clause) Iff(condition Literal) Constraint { return reifiedClause{c, condition} }

// Post implements [Constraint].
func (c Clause) Post(p *Setup) error {
	postClause(p, c.literals...)
	return nil
}

// Check implements [Constraint].
func (c Clause) Check(v Solution) bool {
	return slices.ContainsFunc(c.literals, func(l Literal) bool { return l.Check(v) })
}

type reifiedClause struct {
	clause    Clause
	condition Literal
}

func (c reifiedClause) Post(p *Setup) error {
	postClause(p, append(slices.Clip(c.clause.literals), c.condition.Not())...)
	for _, l := range c.clause.literals {
		postClause(p, l.Not(), c.condition)
	}
	return nil
}

func (c reifiedClause) Check(v Solution) bool { return c.clause.Check(v) == c.condition.Check(v) }

// postClause sets a clause aside until the variables have their domains.
func postClause(p *Setup, literals ...Literal) {
	c := &p.clauses
	start := len(c.literals)
	for _, l := range literals {
		if p.accept(p.model.has(l)) {
			c.literals = append(c.literals, asBound(l, p.model.ints))
		}
	}
	size := len(normalise(c.literals[start:]))
	p.outlineClause(c.literals[start : start+size])
	c.literals, c.clauses = c.literals[:start+size], append(c.clauses, clause{start: int32(start), size: int32(size)})
}

// asBound rewrites x = v and x ≠ v as a bound if v is the least or greatest value declared.
func asBound(l Literal, declared []span) Literal {
	if l.key.kind() != valueKind {
		return l
	}
	var bound Literal
	switch x := l.Var(); l.value {
	case declared[x.index].min:
		bound = x.AtMost(l.value)
	case declared[x.index].max:
		bound = x.AtLeast(l.value)
	default:
		return l
	}
	if l.key.negative() {
		return bound.Not()
	}
	return bound
}

// normalise sorts a clause, and drops the literals that repeat or imply another.
func normalise(literals []Literal) []Literal {
	slices.SortFunc(literals, compareLiterals)
	return slices.CompactFunc(literals, func(a, b Literal) bool { return a.key == b.key && (a.key.isBound() || a.value == b.value) })
}

// postClauses takes over the clauses that were set aside, and reports false if one cannot hold.
func (s *Store) postClauses(posted *clauseStore) bool {
	if len(posted.clauses) > 0 {
		s.clauses.cover(s)
	}
	s.clauses.literals = posted.literals[:0] // storing writes no further than has been read
	for number := range posted.clauses {
		if !s.clauses.add(s, posted.literalsOf(number), 0, 0) {
			return false
		}
	}
	return true
}

// Xor is the constraint that an odd number of the literals hold.
// It decides the last one left, in O(n) a run.
func Xor(literals ...Literal) Constraint { return parity{literals} }

type parity struct{ literals []Literal }

func (c parity) Post(p *Setup) error {
	c.literals = slices.SortedFunc(slices.Values(c.literals), compareLiterals)
	for i := len(c.literals) - 1; i > 0; i-- {
		if i < len(c.literals) && c.literals[i] == c.literals[i-1] { // the two cancel
			c.literals = slices.Delete(c.literals, i-1, i+1)
		}
	}
	r := p.Add(&c)
	for _, l := range c.literals {
		r.WatchLiterals(l, l.Not())
	}
	return nil
}

func (c parity) Check(v Solution) bool {
	odd := false
	for _, l := range c.literals {
		odd = odd != l.Check(v)
	}
	return odd
}

// Explain gives the values of the literals that were decided.
func (c *parity) Explain(r *Reason, _ Literal) {
	for _, l := range c.literals {
		if r.Holds(l) {
			r.Add(l)
		} else if r.Holds(l.Not()) {
			r.Add(l.Not())
		}
	}
}

func (c *parity) Propagate(s *Store) bool {
	odd, open := false, -1
	for i, l := range c.literals {
		switch {
		case s.Holds(l):
			odd = !odd
		case s.Holds(l.Not()):
		case open >= 0:
			return true
		default:
			open = i
		}
	}
	if open < 0 {
		return odd
	}
	s.Retire()
	if odd {
		return s.Apply(c.literals[open].Not())
	}
	return s.Apply(c.literals[open])
}
