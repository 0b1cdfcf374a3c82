package cp

import (
	"cmp"
	"errors"
	"slices"
)

// Learner makes a solver learn from its failures (lazy clause generation: Ohrimenko, Stuckey and
// Codish 2009). From each it works out a nogood: a few literals that cannot all hold. It keeps
// the nogood as a clause, so that no later branch fails for the same cause.
//
// A search drives it like this: call Ground; Push a level and Assume a decision; after a failure, call Learn
// and Assume nothing, until that succeeds or nothing is left.
type Learner struct {
	solver *Solver
	store  *Store

	grounds   []ground // the root is the first
	conflicts int32
	capacity  int // how many nogoods it keeps before forgetting some

	analysis
	orders
	reason     Reason
	activity   activity
	forgetting clauseStore // scratch space
}

// ground is a level whose literals are taken for granted, and how much there was before it.
type ground struct{ depth, clauses, orders int }

const (
	// The capacity grows by a twentieth at each forgetting, up to a cap, so that memory levels off.
	firstCapacity, lastCapacity = 4000, 24_000
	// maxLearnedLiterals caps the memory of nogoods that are very long.
	maxLearnedLiterals = 1 << 21
	// lastingGlue is the glue up to which a nogood is kept while there is room.
	lastingGlue = 3
	// glueCost is how many conflicts without use weigh as much as one more level of glue.
	glueCost = 200
)

// Learner returns the solver's learner, which learns nothing until [Learner.Ground] says so.
func (s *Solver) Learner() *Learner {
	store := s.store
	if store.learner != nil {
		return store.learner
	}
	store.clauses.cover(store)
	l := &Learner{solver: s, store: store, capacity: firstCapacity, reason: Reason{store: store}}
	l.grounds = []ground{{clauses: len(store.clauses.clauses)}}
	store.latest[memberKind>>kindShift] = slices.Repeat([]int32{none}, 2*len(store.sets))
	l.activity.begin(len(store.sets))
	for range store.ints {
		l.coverVariable()
	}
	store.learner = l
	return l
}

// coverVariable makes room for one more integer variable.
func (l *Learner) coverVariable() {
	for _, kind := range [...]key{boundKind, valueKind} {
		chains := &l.store.latest[kind>>kindShift]
		*chains = append(*chains, none, none)
	}
	l.strongest = append(l.strongest, none, none)
	l.activity.coverVariable()
}

func (l *Learner) ground() *ground { return &l.grounds[len(l.grounds)-1] }

// Ground takes all that holds at the current level for granted, such as a neighbourhood of a
// solution, and says whether to learn from the failures above it. That makes propagation slower.
// When the level is popped, the learning ends, and its nogoods and orders are forgotten.
func (l *Learner) Ground(learn bool) {
	l.solver.Assume()
	l.stop()
	if depth := int(l.store.depth); depth > l.ground().depth {
		l.grounds = append(l.grounds, ground{depth, len(l.store.clauses.clauses), l.count})
	}
	l.store.learning = learn
}

// stop ends the learning. The log keeps only what the clauses have yet to see.
func (l *Learner) stop() {
	s := l.store
	unseen := s.events[s.seen:]
	s.rewindLog(0)
	s.learning, s.events = false, append(s.events, unseen...)
	if l.solver.failedAt != notFailed {
		s.events = s.events[:0]
	}
}

// beforePush runs at a fixpoint that is about to get a level above it.
func (l *Learner) beforePush() {
	s := l.store
	if int(s.depth) != l.ground().depth {
		return
	}
	if l.fill() > 1 {
		l.forget()
	}
	s.rewindLog(0)
}

// afterPop drops what was learned on the grounds that are gone.
func (l *Learner) afterPop() {
	for l.ground().depth > int(l.store.depth) {
		l.store.rewindLog(0)
		l.stop()
		l.store.clauses.truncate(l.store, l.ground().clauses)
		l.dropOrders(l.ground().orders)
		l.grounds = l.grounds[:len(l.grounds)-1]
	}
	l.activity.restore(l.store.depth)
}

// fill returns the share of their room that the ground's nogoods take.
func (l *Learner) fill() float64 {
	c := &l.store.clauses
	learned := c.clauses[l.ground().clauses:]
	if len(learned) == 0 {
		return 0
	}
	return max(float64(len(learned))/float64(l.capacity), float64(len(c.literals)-int(learned[0].start))/maxLearnedLiterals)
}

// forget drops the less useful half of the ground's nogoods. The solver is at the ground.
func (l *Learner) forget() {
	s, c, old := l.store, &l.store.clauses, &l.forgetting
	first := l.ground().clauses
	offset := c.clauses[first].start
	old.literals, old.clauses = append(old.literals[:0], c.literals[offset:]...), append(old.clauses[:0], c.clauses[first:]...)
	c.truncate(s, first)
	slices.SortFunc(old.clauses, func(a, b clause) int { return cmp.Compare(b.used-glueCost*b.glue, a.used-glueCost*a.glue) })
	l.capacity = min(l.capacity+l.capacity/20, lastCapacity)
	for rank, kept := range old.clauses {
		if 2*rank >= len(old.clauses) && kept.glue > lastingGlue || l.fill() > 0.75 {
			continue
		}
		literals := old.literals[kept.start-offset:][:kept.size]
		c.refit(s, literals[0].key^1)
		c.refit(s, literals[1].key^1)
		if !c.add(s, literals, kept.glue, kept.used) {
			l.solver.fail()
			return
		}
	}
	s.work += 8 * len(old.literals)
	l.solver.Assume()
}

// Learn learns from the failure of the latest Assume. It pops the levels that have no part in
// it, and makes the nogood take effect on the one that is left; Assume then propagates that.
//
// It returns the nogood, valid until the next call, and its glue: the number of levels that its
// literals came from. If the ground itself has no solution, or [Solver.Err] is set, the glue is
// 0 and the solver stays failed.
func (l *Learner) Learn() (nogood []Literal, glue int) {
	s, solver, ground := l.store, l.solver, l.ground().depth
	if solver.err != nil || solver.failedAt <= ground {
		return nil, 0
	}
	if !s.learning {
		solver.err = errors.New("there is nothing to learn from: the ground was not made for learning")
		return nil, 0
	}
	l.conflicts++
	if f := &s.refused; f.source == byDecision && f.run == s.propagations {
		solver.PopTo(solver.failedAt - 1) // a decision contradicts one made with it, which teaches nothing
		return nil, 1
	}
	if solver.guard(l.analyse); solver.err != nil {
		return nil, 0
	}
	if len(l.found) == 0 {
		solver.PopTo(ground)
		solver.fail()
		return nil, 0
	}
	glue = l.glue()
	l.activity.fade()
	l.adopt(glue)
	l.nogood = l.nogood[:0]
	for _, f := range l.found {
		l.nogood = append(l.nogood, s.model.claim(f.Literal))
	}
	return l.nogood, glue
}

// adopt goes back to where the nogood that was found first prunes, and stores it.
func (l *Learner) adopt(glue int) {
	s, found := l.store, l.found
	clause := l.reason.literals[:0]
	for _, f := range found {
		clause = append(clause, f.Not())
	}
	l.reason.literals = clause
	if len(found) == 1 || l.fill() > 2 { // only at the ground can it forget
		l.solver.PopTo(l.ground().depth)
		if !s.clauses.add(s, clause, int32(glue), l.conflicts) {
			l.solver.fail()
		}
		return
	}
	// Several decisions on one level can leave two literals there, and then none is implied.
	implied := found[1].level < found[0].level
	l.solver.PopTo(int(min(found[1].level, found[0].level-1)))
	s.hint.a = s.clauses.store(s, clause, int32(glue), l.conflicts)
	if implied {
		s.running = byClause
		s.Apply(clause[0])
		s.running = byDecision
	}
}

// Forbid states that some literals cannot all hold, as another solver of the model has learned
// or the search has worked out. At the ground it keeps them as a nogood. Above the ground it has
// an effect only if they do all hold: it is then a failure to learn from. Call Assume afterwards.
func (l *Learner) Forbid(literals ...Literal) {
	s := l.store
	if l.solver.failedAt != notFailed || !l.solver.owns(literals) {
		return
	}
	if s.aboveGround() {
		if !slices.ContainsFunc(literals, func(literal Literal) bool { return !s.Holds(literal) }) {
			l.forbidden = append(l.forbidden[:0], literals...)
			s.refused = refusal{event{source: byForbidding}, s.propagations}
			l.solver.fail()
		}
		return
	}
	l.conflicts++
	clause := l.reason.literals[:0]
	for _, literal := range literals {
		clause = append(clause, literal.Not())
	}
	l.reason.literals = clause
	if !s.clauses.add(s, normalise(clause), lastingGlue+1, l.conflicts) {
		l.solver.fail()
	}
}

// Why returns the reason for a literal that holds, or for the latest failure if it is the zero
// Literal. The reason's literals came to hold earlier, are on variables of [Solver.Model], and
// imply the literal given the constraints and the ground. A decision is its own reason.
func (l *Learner) Why(literal Literal) (reason []Literal) {
	s := l.store
	if s.learning && s.aboveGround() {
		l.solver.guard(func() { reason = l.why(literal) })
	}
	return reason
}
