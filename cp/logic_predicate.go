package cp

// Predicate is a constraint that can be negated, or tied to a literal.
// Those on sets are predicates, and so is [Within].
type Predicate struct {
	statement statement
	negative  bool
}

// statement is what a predicate says, before any negation.
type statement interface {
	check(v Solution) bool
	// judge returns one solver's filter, after watching its variables.
	judge(p *Setup, r Registration) judge
}

// judge filters a statement. The wanted truth value is false for its negation.
type judge interface {
	// allows may be true in error, but not once all variables are fixed.
	allows(s *Store, wanted bool) bool
	enforce(s *Store, wanted bool) bool
}

// Not returns the opposite constraint.
func (c Predicate) Not() Predicate { return Predicate{c.statement, !c.negative} }

// If returns the constraint that c holds whenever the condition does.
func (c Predicate) If(condition Literal) Constraint { return reified[Predicate]{c, condition, false} }

// Iff returns the constraint that c holds exactly when the condition does.
func (c Predicate) Iff(condition Literal) Constraint { return reified[Predicate]{c, condition, true} }

// Post implements [Constraint].
func (c Predicate) Post(p *Setup) error { return c.post(p, condition{}) }

// Check implements [Constraint].
func (c Predicate) Check(v Solution) bool { return c.statement.check(v) != c.negative }

func (c Predicate) post(p *Setup, when condition) error {
	filter := &predicateFilter{wanted: !c.negative, when: when}
	var r Registration
	if w, ok := c.statement.(*within); ok {
		r = p.Add(withinFilter{filter, w})
	} else {
		r = p.Add(filter).Scoped()
	}
	when.watch(r)
	filter.judge = c.statement.judge(p, r)
	return nil
}

type predicateFilter struct {
	judge  judge
	wanted bool
	when   condition
}

func (f *predicateFilter) Propagate(s *Store) bool {
	switch {
	case f.when.refuted(s):
		s.Retire()
		return true
	case !f.judge.allows(s, f.wanted):
		return f.when.refute(s)
	}
	s.hint.a = 0
	return !f.when.holds(s) || f.judge.enforce(s, f.wanted)
}
