package cp

import "math/bits"

// Subset is the constraint a ⊆ b. It decides every element that can be decided.
func Subset(a, b SetVar) Predicate { return Predicate{statement: &inclusion{a, b, onlyA}} }

// SameSet is the constraint a = b. It decides every element that can be decided.
func SameSet(a, b SetVar) Predicate { return Predicate{statement: &inclusion{a, b, onlyA | onlyB}} }

// inclusion says that some regions, of onlyA and onlyB, hold no element.
type inclusion struct {
	a, b  SetVar
	empty regions
}

func (c *inclusion) check(v Solution) bool {
	a, b := v.bits(c.a), v.bits(c.b)
	for i := range max(len(a), len(b)) {
		if a.word(i)&^b.word(i) != 0 || c.empty&onlyB != 0 && b.word(i)&^a.word(i) != 0 {
			return false
		}
	}
	return true
}

func (c *inclusion) judge(_ *Setup, r Registration) judge {
	r.WatchSets(OnDomain, c.a, c.b)
	return c
}

// supports returns the sides that the elements of word i can take in each set so as to be
// outside the empty regions or, if wanted is false, inside one.
func (c *inclusion) supports(s *Store, i int, wanted bool) (forA, forB sides) {
	a, b := s.sides(c.a, i), s.sides(c.b, i)
	for region := range 4 {
		if inA, inB := region&1, region>>1; (c.empty>>region&1 == 0) == wanted {
			forA[inA] |= a[inA] & b[inB]
			forB[inB] |= a[inA] & b[inB]
		}
	}
	return forA, forB
}

func (c *inclusion) words(s *Store) int { return max(s.words(c.a), s.words(c.b)) }

func (c *inclusion) allows(s *Store, wanted bool) bool {
	if c.a == c.b {
		return wanted
	}
	for i := range c.words(s) {
		forA, _ := c.supports(s, i, wanted)
		if supported := forA[sideOut] | forA[sideIn]; wanted && supported != allBits || !wanted && supported != 0 {
			return !wanted
		}
	}
	return wanted
}

func (c *inclusion) enforce(s *Store, wanted bool) bool {
	if !wanted {
		return c.enforceWitness(s)
	}
	for i := range c.words(s) {
		if forA, forB := c.supports(s, i, true); !s.keepSides(c.a, i, forA) || !s.keepSides(c.b, i, forB) {
			return false
		}
	}
	return true
}

// enforceWitness makes an element break the inclusion, if no other can.
func (c *inclusion) enforceWitness(s *Store) bool {
	witnesses, word := 0, 0
	for i := range c.words(s) {
		if forA, _ := c.supports(s, i, false); forA != (sides{}) {
			witnesses += bits.OnesCount64(forA[sideOut] | forA[sideIn])
			word = i
		}
	}
	if witnesses != 1 {
		return witnesses > 0
	}
	forA, forB := c.supports(s, word, false)
	others := ^(forA[sideOut] | forA[sideIn])
	return s.keepSides(c.a, word, sides{forA[sideOut] | others, forA[sideIn] | others}) &&
		s.keepSides(c.b, word, sides{forB[sideOut] | others, forB[sideIn] | others})
}

// In is the constraint x ∈ set. It removes every value and element that is in no solution.
func In(x IntVar, set SetVar) Predicate { return Predicate{statement: &membership{x, set}} }

type membership struct {
	x   IntVar
	set SetVar
}

func (c *membership) check(v Solution) bool { return v.bits(c.set).Has(v.Value(c.x)) }

func (c *membership) judge(_ *Setup, r Registration) judge {
	r.Watch(OnDomain, c.x).WatchSets(OnDomain, c.set)
	return c
}

func (c *membership) allows(s *Store, wanted bool) bool {
	side := sideIn
	if !wanted {
		if s.Min(c.x) < 0 || s.Max(c.x)>>6 >= s.words(c.set) {
			return true
		}
		side = sideOut
	}
	for i := range s.words(c.set) {
		if s.Word(c.x, i)&s.sides(c.set, i)[side] != 0 {
			return true
		}
	}
	return false
}

func (c *membership) enforce(s *Store, wanted bool) bool {
	if wanted {
		return s.keep(c.x, 0, s.Possible(c.set)) && (!s.Fixed(c.x) || s.Include(c.set, s.Min(c.x)))
	}
	for element := range s.Required(c.set).All() {
		if !s.Remove(c.x, element) {
			return false
		}
	}
	return !s.Fixed(c.x) || s.Exclude(c.set, s.Min(c.x))
}
