package cp

import "math/bits"

// eventLog lists the changes to the variables that are logged, in order.
//
// While it learns, a solver logs all variables, and keeps the events of the current branch above
// the ground: they tell when and why each literal came to hold. Otherwise it logs only the
// variables of clauses, and forgets each event once the clauses have seen it.
type eventLog struct {
	learning bool
	inClause []bool // per integer variable

	events []event
	seen   int // by the clauses

	// latest holds the last event of each key, by the key's kind and then its other bits.
	latest  [3][]int32
	hint    hint
	refused refusal
}

// event says that the literals of a key with the values low..high came to hold.
// No two events of a branch have a literal in common.
type event struct {
	key       key
	previous  int32 // the event before it with the same key, or none
	level     int32
	source    int32 // a propagator, or one of the causes below
	low, high int
	hint      hint
}

const none = -1

// The causes of an event besides propagators.
const (
	byDecision  = -1 - iota
	byDecisions // it follows from the decisions before it, and that is all we know
	byClause    // whose number is the hint
	byHoles     // a bound moved on past values that were gone
	byEquality  // a bound moved because the variable was given a value
	byArc       // a bound follows another at a distance; the hint is the other's key and that distance
	byCopy      // the same, for a bound that only mirrors the other
)

// hint is what the source of an event needs to explain it.
type hint struct{ a, b int }

// refusal is the latest change that would have emptied a domain.
type refusal struct {
	event
	run int // the count of propagations at the time
}

// Hint labels the running propagator's next changes, or its failure, with two numbers of its
// own choice. An [Explainer] gets them back from [Reason.Hint].
func (s *Store) Hint(a, b int) { s.hint = hint{a, b} }

// Learning reports whether the search learns from failures. A rule without a good reason is
// then best left out, unless it is needed to reject a full assignment.
func (s *Store) Learning() bool { return s.learning }

func (g *eventLog) logs(x IntVar) bool { return g.learning || g.inClause[x.index] }

func (g *eventLog) latestOf(k key) *int32 { return &g.latest[k>>kindShift][k&(1<<kindShift-1)] }

func (s *Store) log(k key, low, high int, source int32) {
	previous := int32(none)
	if s.learning {
		latest := s.latestOf(k)
		previous, *latest = *latest, int32(len(s.events))
		if source == byDecision && s.aboveGround() {
			s.marks[s.depth-1].decided = len(s.events) + 1
		}
	}
	s.events = append(s.events, event{k, previous, s.depth, source, low, high, s.hint})
}

// logBound logs a bound that was asked to move, and may have gone further over holes.
func (s *Store) logBound(k key, old, asked, reached int) {
	s.log(k, old+1, asked, s.running)
	if reached != asked {
		s.log(k, asked+1, reached, byHoles)
	}
}

func (s *Store) logElements(k key, word int, elements uint64) {
	for ; elements != 0; elements &= elements - 1 {
		element := word<<6 + bits.TrailingZeros64(elements)
		s.log(k, element, element, s.running)
	}
}

// refuse notes a literal that cannot be applied, and returns false.
func (s *Store) refuse(l Literal) bool {
	if s.learning {
		s.refused = refusal{event{l.key, none, s.depth, s.running, l.value, l.value, s.hint}, s.propagations}
	}
	return false
}

func (s *Store) aboveGround() bool { return int(s.depth) > s.learner.ground().depth }

// rewindLog forgets the events from length on.
func (s *Store) rewindLog(length int) {
	if !s.learning {
		s.events, s.seen = s.events[:0], 0
		return
	}
	for i := len(s.events) - 1; i >= length; i-- {
		*s.latestOf(s.events[i].key) = s.events[i].previous
	}
	s.events, s.seen = s.events[:length], min(s.seen, length)
}

// pushBy moves a bound for one of the causes that the engine can explain itself.
func (s *Store) pushBy(cause int32, k key, v int) bool {
	running := s.running
	s.running = cause
	ok := s.pushBound(k, v)
	s.running = running
	return ok
}

// follow keeps a bound that only mirrors another at a distance above it.
func (s *Store) follow(leader key, distance int, k key) bool {
	reach := s.bound(leader) + distance
	if reach <= s.bound(k) {
		return true
	}
	s.hint = hint{int(leader), distance}
	return s.pushBy(byCopy, k, reach)
}

// The methods below are those of a solver that learns. They log the literal that was asked for
// first, and the bounds that move with it as its consequences. So a propagator has to explain
// only what it did.

func (s *Store) fixLogged(x IntVar, v int) bool {
	s.log(x.equalKey(), v, v, s.running)
	return s.pushBy(byEquality, x.minKey(), v) && s.pushBy(byEquality, x.maxKey(), -v)
}

// removeLogged removes a range, one unbroken run of values at a time.
func (s *Store) removeLogged(x IntVar, values span) bool {
	d := &s.ints[x.index]
	for low := s.Next(x, values.min-1); low <= min(values.max, d.max); low = s.Next(x, low) {
		if d.min == d.max {
			return s.refuse(x.NotEqual(low))
		}
		high := low
		if low < values.max {
			high = min(values.max, s.runEnd(d, low))
		}
		if low == d.min {
			high = min(high, d.max-1)
		}
		s.log(x.unequalKey(), low, high, s.running)
		switch {
		case low == d.min:
			s.pushBy(byHoles, x.minKey(), high+1)
		case high == d.max:
			return s.pushBy(byHoles, x.maxKey(), 1-low)
		default:
			s.punch(x, d, low, high)
			s.wake(intKey(x) + holeEvent)
		}
	}
	return true
}

// keepLogged is keep, value by value. The bounds go last, so that each moves once.
func (s *Store) keepLogged(x IntVar, first int, words []uint64) bool {
	if !s.narrow(x, span{first << 6, (first+len(words))<<6 - 1}) {
		return false
	}
	ends := s.bounds(x)
	for i := ends.min >> 6; i <= ends.max>>6; i++ {
		for lost := s.Word(x, i) &^ words[i-first]; lost != 0; lost &= lost - 1 {
			if v := i<<6 + bits.TrailingZeros64(lost); v != ends.min && v != ends.max {
				s.Remove(x, v)
			}
		}
	}
	kept := func(v int) bool { return Bits(words).Has(v - first<<6) }
	return (kept(ends.min) || s.Remove(x, ends.min)) && (kept(ends.max) || s.Remove(x, ends.max))
}

// longLevel is how many events a level may have, beyond a few per variable, before they are condensed.
const longLevel = 1 << 18

// condense keeps the log short while constraints push bounds a step at a time. It merges the
// level's events on each bound, at the price of their reasons. The clauses must have seen them.
func (s *Store) condense() {
	first := 0
	if s.aboveGround() {
		first = s.marks[s.depth-1].events
	}
	if len(s.events)-first < longLevel+16*len(s.ints) {
		return
	}
	old, decided := s.events[first:], first
	s.rewindLog(first)
	for _, e := range old { // it writes no further than it has read
		latest := int(*s.latestOf(e.key))
		switch {
		case !s.aboveGround():
		case e.source == byDecision:
			s.log(e.key, e.low, e.high, byDecision)
			decided = len(s.events)
		case e.key.isBound() && latest >= decided:
			s.events[latest].high = e.high
		default:
			s.log(e.key, e.low, e.high, byDecisions)
		}
	}
	s.seen = len(s.events)
}
