package cp

import (
	"math/bits"
	"slices"
)

// SetLess is the constraint that a comes before b when each is written as its rising list
// of elements, as words do in a dictionary: {} < {1} < {1,2} < {2}. For a ≤ b, write
// SetLess(b, a).Not(). It decides every element that can be decided, in O(n²/64) a run.
func SetLess(a, b SetVar) Predicate {
	if a == b {
		return SameSet(a, b).Not()
	}
	return Predicate{statement: setOrder{a, b}}
}

type setOrder struct{ a, b SetVar }

func (c setOrder) check(v Solution) bool { return slices.Compare(v.Members(c.a), v.Members(c.b)) < 0 }

func (c setOrder) judge(p *Setup, r Registration) judge {
	r.Priority(Cheap).WatchSets(OnDomain, c.a, c.b)
	words := wordsFor(max(p.Universe(c.a), p.Universe(c.b)))
	return &setOrderFilter{c, make(Bits, words), make(Bits, words)}
}

type setOrderFilter struct {
	setOrder
	first, last Bits // the first value of the lesser set, and the last of the greater
}

func (f *setOrderFilter) allows(s *Store, wanted bool) bool {
	return f.allowsWith(s, wanted, Literal{})
}

// allowsWith tells whether the order can hold if a literal on one of the sets does.
func (f *setOrderFilter) allowsWith(s *Store, wanted bool, assumed Literal) bool {
	lesser, greater := f.a, f.b
	if !wanted {
		lesser, greater = greater, lesser
	}
	// The first value holds all that is possible up to the greatest required element.
	// The last holds what is required, and the greatest possible element.
	seenRequired, seenPossible := false, false
	for i := len(f.first) - 1; i >= 0; i-- {
		required, possible := assuming(s, lesser, i, assumed)
		if !seenRequired {
			possible &= 1<<bits.Len64(required) - 1
			seenRequired = required != 0
		}
		f.first[i] = possible
		required, possible = assuming(s, greater, i, assumed)
		if !seenPossible && possible != 0 {
			required |= 1 << (bits.Len64(possible) - 1)
			seenPossible = true
		}
		f.last[i] = required
	}
	if wanted {
		return listLess(f.first, f.last)
	}
	return !listLess(f.last, f.first)
}

// assuming returns word i of a set's required and possible elements under a literal.
func assuming(s *Store, set SetVar, i int, l Literal) (required, possible uint64) {
	required, possible = s.Required(set).word(i), s.Possible(set).word(i)
	switch bit := uint64(1) << (l.value & 63); {
	case l.key&^1 != set.memberKey() || l.value>>6 != i:
	case !l.key.negative():
		required |= bit
	default:
		possible &^= bit
	}
	return required, possible
}

// listLess compares two sets of as many words. The one with their least differing element
// is the lesser, unless the other ends before it.
func listLess(a, b Bits) bool {
	for i := range a {
		if differing := a[i] ^ b[i]; differing != 0 {
			least := differing & -differing
			goesOn := func(set Bits) bool { return set[i] >= least || set[i+1:].Len() > 0 }
			if a[i]&least != 0 {
				return goesOn(b)
			}
			return !goesOn(a)
		}
	}
	return false
}

func (f *setOrderFilter) enforce(s *Store, wanted bool) bool {
	for _, set := range [...]SetVar{f.a, f.b} {
		for element := range s.Undecided(set) {
			if element%1024 == 1023 && s.Stopped() {
				return false
			}
			for _, l := range [...]Literal{set.Has(element), set.Has(element).Not()} {
				if !s.Holds(l.Not()) && !f.allowsWith(s, wanted, l) && !s.Apply(l.Not()) {
					return false
				}
			}
		}
	}
	return true
}
