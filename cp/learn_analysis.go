package cp

import (
	"cmp"
	"fmt"
	"slices"
)

// analysis is the scratch space for turning a failure into a nogood. The nogood in the making
// is a set of events of the log, each with the one of its literals that is needed.
type analysis struct {
	notes     []note  // per event
	noted     []int32 // the events whose notes are not blank
	strongest []int32 // per bound's key, its event in the nogood, or none
	level     int32   // of the failure
	open      int     // how many events of that level the nogood has
	levels    []int32 // per level, the latest conflict whose nogood had it

	explained int32 // the propagator that last gave a reason
	causes    []cause
	forbidden []Literal
	found     []cause // the nogood, the latest literal first
	nogood    []Literal
}

type note struct {
	value   int // of the needed literal
	needed  bool
	verdict verdict // on whether the rest of the nogood implies the literal with that value
}

type verdict uint8

const (
	untried verdict = iota
	redundant
	essential
)

// cause is a literal that holds, and the event that made it.
type cause struct {
	Literal
	position, level int32
}

// falseReason is a literal in a reason that did not hold.
type falseReason struct{ literal Literal }

func (f falseReason) Error() string {
	return fmt.Sprintf("its reason has %v, which did not hold before the change", f.literal)
}

// byForbidding is the source of a failure that the search reported.
const byForbidding = byCopy - 1

// implies reports whether the nogood in the making has a bound that implies a literal.
func (l *Learner) implies(literal Literal) bool {
	if !literal.key.isBound() {
		return false
	}
	i := l.strongest[literal.key]
	return i != none && l.notes[i].value >= literal.value
}

// resolve locates the literals of the reason from an index on, and moves them to the causes.
func (l *Learner) resolve(first int, before int32) {
	s, r := l.store, &l.reason
	s.work += 4 * (len(r.literals) - first)
	for len(r.literals) > first {
		wanted := r.literals[len(r.literals)-1]
		r.literals = r.literals[:len(r.literals)-1]
		literal, position := s.locate(wanted, before)
		x := IntVar{literal.key.variable()}
		switch {
		case position >= before || !s.Holds(wanted):
			s.running = l.explained
			panic(falseReason{wanted})
		case position == none && literal.key == x.equalKey():
			r.Add(x.AtLeast(literal.value), x.AtMost(literal.value))
		case position == none:
		case s.events[position].transparent():
			s.explain(&s.events[position], position, literal)
		default:
			l.causes = append(l.causes, cause{literal, position, s.events[position].level})
		}
	}
}

// transparent reports whether a nogood takes the event's reason in its place: a copy of a bound
// says nothing new, and no one literal stands for a range of values.
func (e *event) transparent() bool {
	return e.source == byCopy || !e.key.isBound() && e.low < e.high
}

// causesOf appends the causes of a literal of an event, and returns where they begin.
func (l *Learner) causesOf(position int32, value int) (first int) {
	e := &l.store.events[position]
	first = len(l.causes)
	l.store.explain(e, position, e.key.at(value))
	l.resolve(0, position)
	return first
}

// causesOfFailure lists literals that hold and cannot all do so.
func (l *Learner) causesOfFailure() {
	s, r := l.store, &l.reason
	r.literals, l.causes = r.literals[:0], l.causes[:0]
	end, f := int32(len(s.events)), &s.refused
	switch literal := f.key.at(f.high); {
	case f.source == byForbidding:
		r.Add(l.forbidden...)
	case f.key == none:
		s.explain(&f.event, end, noLiteral)
	default:
		if literal.key.isBound() {
			literal.value = min(literal.value, s.openValues(literal.key, false).max+1)
		}
		s.explain(&f.event, end, literal)
		r.Add(literal.Not())
	}
	l.resolve(0, end)
}

// analyse replaces the latest literal of the failure by its causes, until only one is of the
// failure's level (the first unique implication point). It leaves the nogood in found.
func (l *Learner) analyse() {
	s := l.store
	if missing := len(s.events) - len(l.notes); missing > 0 {
		l.notes = append(l.notes, make([]note, missing)...)
	}
	l.causesOfFailure()
	l.level, l.open, l.found = 0, 0, l.found[:0]
	for _, c := range l.causes {
		l.level = max(l.level, c.level)
	}
	l.require()
	for i := int32(len(s.events)) - 1; l.open > 1 && i >= int32(s.marks[l.level-1].events); i-- {
		if e := &s.events[i]; l.notes[i].needed && e.source != byDecision {
			l.release(i)
			l.causesOf(i, l.notes[i].value)
			l.require()
		}
	}
	l.minimise()
	for _, i := range l.noted {
		if l.notes[i].needed {
			l.release(i)
		}
		l.notes[i] = note{}
	}
	l.noted = l.noted[:0]
	l.simplify()
}

// require moves the causes into the nogood.
func (l *Learner) require() {
	for _, c := range l.causes {
		n := &l.notes[c.position]
		if l.implies(c.Literal) || n.needed && !c.key.isBound() {
			continue
		}
		if c.key.isBound() {
			if weaker := l.strongest[c.key]; weaker != none {
				l.release(weaker)
			}
			l.strongest[c.key] = c.position
		}
		if c.level == l.level {
			l.open++
		}
		n.needed, n.value = true, c.value
		l.noted = append(l.noted, c.position)
		l.activity.bump(l.store, l.store.onStart(c.Literal))
	}
	l.causes = l.causes[:0]
}

// release takes an event out of the nogood.
func (l *Learner) release(position int32) {
	e := &l.store.events[position]
	l.notes[position].needed = false
	if e.key.isBound() {
		l.strongest[e.key] = none
	}
	if e.level == l.level {
		l.open--
	}
}

// traceDepth is how many causes back a literal is traced to see whether it is redundant.
const traceDepth = 10

// minimise lists the literals of the nogood, less those that follow from earlier ones.
func (l *Learner) minimise() {
	s := l.store
	slices.Sort(l.noted)
	l.noted = slices.Compact(l.noted)
	for len(l.levels) <= int(s.depth) {
		l.levels = append(l.levels, 0)
	}
	for _, i := range l.noted {
		if l.notes[i].needed {
			l.levels[s.events[i].level] = l.conflicts
			l.found = append(l.found, cause{s.events[i].key.at(l.notes[i].value), i, s.events[i].level})
		}
	}
	l.found = slices.DeleteFunc(l.found, func(c cause) bool { return c.level < l.level && l.follows(c, c.position, traceDepth) })
}

// follows reports whether the causes of a literal lead back, within a depth, to literals of the
// nogood from before a position. Asking for earlier ones rules out circles.
func (l *Learner) follows(c cause, before int32, depth int) bool {
	if e := &l.store.events[c.position]; depth == 0 || l.levels[c.level] != l.conflicts || !l.store.cheapToExplain(e) {
		return false
	}
	first := l.causesOf(c.position, c.value)
	implied := true
	for i := first; implied && i < len(l.causes); i++ {
		implied = l.covered(l.causes[i], before, depth-1)
	}
	l.causes = l.causes[:first]
	return implied
}

// covered reports whether a literal is in the nogood before a position, or follows from such.
func (l *Learner) covered(c cause, before int32, depth int) bool {
	n := &l.notes[c.position]
	switch {
	case l.implies(c.Literal) && l.strongest[c.key] < before, n.needed && !c.key.isBound():
		return true
	case n.verdict == essential || n.needed:
		return false
	case n.verdict == redundant && n.value >= c.value:
		return true
	}
	l.noted = append(l.noted, c.position)
	if n.verdict = essential; l.follows(c, before, depth) {
		n.verdict, n.value = redundant, c.value
	}
	return n.verdict == redundant
}

func (s *Store) cheapToExplain(e *event) bool {
	if e.source >= 0 {
		return s.propagators[e.source].explainer != nil
	}
	return e.source != byDecision && e.source != byDecisions
}

// simplify rewrites the nogood in the fewest literals, and sorts it by falling level.
func (l *Learner) simplify() {
	s := l.store
	for i := range l.found {
		l.found[i].Literal = s.onStart(asBound(l.found[i].Literal, s.declared))
	}
	slices.SortFunc(l.found, func(a, b cause) int { return compareLiterals(a.Literal, b.Literal) })
	kept := l.found[:0]
	for _, c := range l.found {
		last := len(kept) - 1
		switch {
		case last < 0 || !c.key.isBound() || c.key|1 != kept[last].key|1:
			kept = append(kept, c)
		case c.key == kept[last].key: // it is the stronger
			kept[last] = c
		case c.value == -kept[last].value:
			kept[last].key |= valueKind
			kept[last].level = max(kept[last].level, c.level)
		default:
			kept = append(kept, c)
		}
	}
	slices.SortFunc(kept, func(a, b cause) int {
		return cmp.Or(cmp.Compare(b.level, a.level), cmp.Compare(b.position, a.position))
	})
	l.found = kept
}

// glue counts the levels of the nogood (Audemard and Simon 2009).
func (l *Learner) glue() int {
	count := 1
	for i := 1; i < len(l.found); i++ {
		if l.found[i].level != l.found[i-1].level {
			count++
		}
	}
	return count
}

// why is [Learner.Why].
func (l *Learner) why(literal Literal) (reason []Literal) {
	s := l.store
	if f := &s.refused; literal == (Literal{}) && f.source == byDecision {
		refused := s.model.claim(f.key.at(f.high))
		return []Literal{refused, refused.Not()}
	}
	if literal == (Literal{}) {
		l.causesOfFailure()
	} else {
		l.reason.literals, l.causes = append(l.reason.literals[:0], literal), l.causes[:0]
		l.resolve(0, int32(len(s.events)))
		if c := l.causes; len(c) == 1 && c[0].same(literal) && s.events[c[0].position].source != byDecision {
			l.causes = c[:0]
			l.causesOf(c[0].position, literal.value)
		}
	}
	for len(l.causes) > 0 {
		c := l.causes[len(l.causes)-1]
		l.causes = l.causes[:len(l.causes)-1]
		if _, hidden := slices.BinarySearch(s.model.hidden, c.key.index()); hidden && !c.onSet() {
			l.causesOf(c.position, c.value)
		} else {
			reason = append(reason, s.model.claim(c.Literal))
		}
	}
	return reason
}
