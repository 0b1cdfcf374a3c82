package cptest

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// variables are some of a model's.
type variables struct {
	ints []cp.IntVar
	sets []cp.SetVar
}

func variablesOf(m *cp.Model) variables { return variables{m.IntVars(), m.SetVars()} }

// firstDecision returns an undecided literal, unless all variables are fixed.
func (t variables) firstDecision(s *cp.Store) (cp.Literal, bool) {
	for _, x := range t.ints {
		if !s.Fixed(x) {
			return x.Equal(s.Min(x)), true
		}
	}
	for _, set := range t.sets {
		for element := range s.Undecided(set) {
			return set.Has(element), true
		}
	}
	return cp.Literal{}, false
}

// randomDecisions returns one undecided literal, or at times several, which a propagator
// then sees all at once. It returns none if all variables are fixed.
func (t *trial) randomDecisions(s *cp.Store) []cp.Literal {
	var candidates []cp.Literal
	for _, x := range t.ints {
		if !s.Fixed(x) {
			values := slices.Collect(s.Values(x))
			candidates = append(candidates, x.Equal(values[t.random.IntN(len(values))]), x.AtMost(values[t.random.IntN(len(values)-1)]))
		}
	}
	for _, set := range t.sets {
		for element := range s.Undecided(set) {
			candidates = append(candidates, set.Has(element))
		}
	}
	var decisions []cp.Literal
	for len(candidates) > 0 && (len(decisions) == 0 || t.random.IntN(4) == 0) {
		decision := candidates[t.random.IntN(len(candidates))]
		if t.random.IntN(2) == 0 {
			decision = decision.Not()
		}
		decisions = append(decisions, decision)
	}
	return decisions
}

// allows reports whether a solution lies within the domains.
func (t variables) allows(s *cp.Store, solution cp.Solution) bool {
	for _, x := range t.ints {
		if !s.Contains(x, solution.Value(x)) {
			return false
		}
	}
	for _, set := range t.sets {
		for element := range s.Required(set).All() {
			if !set.Has(element).Check(solution) {
				return false
			}
		}
		for _, element := range solution.Members(set) {
			if !s.Possible(set).Has(element) {
				return false
			}
		}
	}
	return true
}

// promises returns the literals that, by a strength, some solution satisfies.
func (t variables) promises(s *cp.Store, strength Strength) []cp.Literal {
	if strength == Checking {
		return nil
	}
	var claims []cp.Literal
	for _, x := range t.ints {
		for v := range s.Values(x) {
			if strength == Domain || v == s.Min(x) || v == s.Max(x) {
				claims = append(claims, x.Equal(v))
			}
		}
	}
	for _, set := range t.sets {
		for element := range s.Undecided(set) {
			claims = append(claims, set.Has(element), set.Has(element).Not())
		}
	}
	return claims
}

// split sorts the values of the declared domains into facts that hold in s, and literals
// that s leaves undecided.
func (t variables) split(declared, s *cp.Store) (facts, open []cp.Literal) {
	sort := func(l cp.Literal) {
		switch {
		case s.Holds(l):
			facts = append(facts, l)
		case s.Holds(l.Not()):
			facts = append(facts, l.Not())
		default:
			open = append(open, l)
		}
	}
	for _, x := range t.ints {
		for v := range declared.Values(x) {
			sort(x.Equal(v))
		}
	}
	for _, set := range t.sets {
		for element := range declared.Undecided(set) {
			sort(set.Has(element))
		}
	}
	return facts, open
}

// literals returns every literal that is undecided in a store.
func (t variables) literals(s *cp.Store) (all []cp.Literal) {
	add := func(l cp.Literal) {
		if !s.Holds(l) && !s.Holds(l.Not()) {
			all = append(all, l, l.Not())
		}
	}
	for _, x := range t.ints {
		for v := range s.Values(x) {
			add(x.Equal(v))
			add(x.AtMost(v))
		}
	}
	for _, set := range t.sets {
		for element := range s.Undecided(set) {
			add(set.Has(element))
		}
	}
	return all
}
