package cp

// Union is the constraint result = a ∪ b. Like the other operations on sets, it takes sets
// of any universes, and decides every element that can be decided, 64 at a time.
func Union(result, a, b SetVar) Constraint { return setOperation{result, a, b, onlyA | onlyB | both} }

// Intersection is the constraint result = a ∩ b.
func Intersection(result, a, b SetVar) Constraint { return setOperation{result, a, b, both} }

// Difference is the constraint that result holds the elements of a that are not in b.
func Difference(result, a, b SetVar) Constraint { return setOperation{result, a, b, onlyA} }

// SymmetricDifference is the constraint that result holds the elements of just one of a and b.
func SymmetricDifference(result, a, b SetVar) Constraint {
	return setOperation{result, a, b, onlyA | onlyB}
}

// regions are parts of the Venn diagram of two sets. The region of an element is bit
// inA + 2·inB, each being 0 or 1.
type regions uint8

const (
	onlyA regions = 2 << iota
	onlyB
	both
)

type setOperation struct {
	result, a, b SetVar
	kept         regions
}

func (c setOperation) Post(p *Setup) error {
	p.Add(&c).Scoped().WatchSets(OnDomain, c.result, c.a, c.b)
	return nil
}

func (c setOperation) Check(v Solution) bool {
	result, a, b := v.bits(c.result), v.bits(c.a), v.bits(c.b)
	for i := range max(len(result), len(a), len(b)) {
		inA, inB := sides{^a.word(i), a.word(i)}, sides{^b.word(i), b.word(i)}
		var expected uint64
		for region := range 4 {
			if c.kept>>region&1 == 1 {
				expected |= inA[region&1] & inB[region>>1]
			}
		}
		if result.word(i) != expected {
			return false
		}
	}
	return true
}

func (c *setOperation) Propagate(s *Store) bool {
	for i := range max(s.words(c.result), s.words(c.a), s.words(c.b)) {
		result, a, b := s.sides(c.result, i), s.sides(c.a, i), s.sides(c.b, i)
		var forResult, forA, forB sides
		for region := range 4 {
			inA, inB, inResult := region&1, region>>1, c.kept>>region&1
			supported := a[inA] & b[inB] & result[inResult]
			forA[inA] |= supported
			forB[inB] |= supported
			forResult[inResult] |= supported
		}
		if !s.keepSides(c.result, i, forResult) || !s.keepSides(c.a, i, forA) || !s.keepSides(c.b, i, forB) {
			return false
		}
	}
	return true
}

// Cardinality is the constraint that the set has count elements.
// It removes every value and element that is in no solution.
func Cardinality(count IntVar, set SetVar) Constraint { return cardinality{count, set} }

type cardinality struct {
	count IntVar
	set   SetVar
}

func (c cardinality) Post(p *Setup) error {
	p.Add(&c).Scoped().Idempotent().Watch(OnBounds, c.count).WatchSets(OnDomain, c.set)
	return nil
}

func (c cardinality) Check(v Solution) bool { return v.Value(c.count) == v.bits(c.set).Len() }

func (c *cardinality) Propagate(s *Store) bool {
	required, possible := s.Required(c.set), s.Possible(c.set)
	sizes := span{required.Len(), possible.Len()}
	if !s.narrow(c.count, sizes) {
		return false
	}
	var final Bits
	switch {
	case s.Max(c.count) == sizes.min:
		final = required
	case s.Min(c.count) == sizes.max:
		final = possible
	}
	for i, word := range final {
		s.keepSides(c.set, i, sides{^word, word})
	}
	return true
}

// SetElement is the constraint result = sets[index], with the index counted from 0.
// It removes every index whose set cannot be the result, in O(n) a run.
func SetElement(result SetVar, sets []SetVar, index IntVar) Constraint {
	return setElement{result, sets, index}
}

type setElement struct {
	result SetVar
	sets   []SetVar
	index  IntVar
}

func (c setElement) Post(p *Setup) error {
	p.Add(&c).Scoped().Priority(Cheap).Watch(OnDomain, c.index).WatchSets(OnDomain, c.result).WatchSets(OnDomain, c.sets...)
	return nil
}

func (c setElement) Check(v Solution) bool {
	i := v.Value(c.index)
	return 0 <= i && i < len(c.sets) && SameSet(c.result, c.sets[i]).Check(v)
}

func (c *setElement) Propagate(s *Store) bool {
	if !s.narrow(c.index, span{0, len(c.sets) - 1}) {
		return false
	}
	for i := range s.Values(c.index) {
		same := inclusion{c.result, c.sets[i], onlyA | onlyB}
		if !same.allows(s, true) && !s.Remove(c.index, i) {
			return false
		}
	}
	if s.Fixed(c.index) {
		same := inclusion{c.result, c.sets[s.Min(c.index)], onlyA | onlyB}
		return same.enforce(s, true)
	}
	for word := range s.words(c.result) {
		var supported sides
		for i := range s.Values(c.index) {
			entry := s.sides(c.sets[i], word)
			supported = sides{supported[sideOut] | entry[sideOut], supported[sideIn] | entry[sideIn]}
		}
		if !s.keepSides(c.result, word, supported) {
			return false
		}
	}
	return true
}
