package cp

const (
	// conflictDecay is what a failure's weight is worth one failure later.
	conflictDecay = 0.995
	// rescaleAt keeps the weights, which grow instead of decaying, finite.
	rescaleAt = 1e100
)

// conflicts weighs the integer variables by the failures they took part in.
type conflicts struct {
	weights   []float64 // nil until someone asks
	increment float64
}

// Conflicts returns a weight for each integer variable, by [IntVar.Index], that grows
// whenever a constraint on the variable fails. Recent failures count most, and only the
// ratios mean anything. Counting begins with the first call; the slice follows later changes.
func (s *Solver) Conflicts() []float64 {
	if s.store.conflicts.weights == nil {
		s.store.countConflicts()
	}
	return s.store.conflicts.weights
}

func (s *Store) countConflicts() {
	c := &s.conflicts
	c.weights, c.increment = make([]float64, len(s.ints)), 1
	for x := range c.weights {
		c.weights[x] = 1
	}
	for _, scope := range s.scopes() {
		for _, x := range scope.ints {
			c.weights[x]++
		}
	}
	s.blameLiterals(s.clauses.literals)
}

// blame adds a variable to those of the failure that is about to be reported.
func (s *Store) blame(x int32) {
	if c := &s.conflicts; int(x) < len(c.weights) {
		c.weights[x] += c.increment
	}
}

func (s *Store) blameLiterals(literals []Literal) {
	for i := 0; i < len(literals) && s.conflicts.weights != nil; i++ {
		if !literals[i].onSet() {
			s.blame(literals[i].key.index())
		}
	}
}

// blameScope blames the variables that a propagator watches.
func (s *Store) blameScope(propagator int32) {
	if c := &s.conflicts; c.weights != nil {
		for _, x := range s.watched[propagator].ints {
			c.weights[x] += c.increment
		}
		c.fade()
	}
}

// fade ends a failure.
func (c *conflicts) fade() {
	c.increment /= conflictDecay
	if c.increment > rescaleAt {
		for x := range c.weights {
			c.weights[x] = max(c.weights[x]/rescaleAt, 1/rescaleAt)
		}
		c.increment /= rescaleAt
	}
}
