package cp

// Explainer is a [Propagator] that can say why it made a change. The search then learns
// something short and general from each failure that the change leads to.
//
// Any other propagator is explained by all decisions so far, which is always right but teaches
// little, or by its variables' domains if it is [Registration.Scoped].
type Explainer interface {
	Propagator
	// Explain adds to the reason literals that held before the change and that, under the
	// constraint, imply l. That is the literal which the propagator applied, or a weaker bound.
	// The reason for one value of [Store.RemoveRange] must do for the whole range.
	//
	// If Propagate returned false though no change was refused, l is the zero Literal, and the
	// literals must break the constraint.
	//
	// It is called long after the change, and only if needed, so it must read the domains from
	// the reason, and no state that Propagate changes. Package cptest checks all this.
	Explain(r *Reason, l Literal)
}

// Reason collects the literals that explain a change, and shows the domains as they were just
// before it.
type Reason struct {
	store    *Store
	before   int32 // the position of the change in the event log
	hint     hint
	literals []Literal
}

// Hint returns the numbers last given to [Store.Hint] before the change.
func (r *Reason) Hint() (a, b int) { return r.hint.a, r.hint.b }

// Add adds literals, which must have held before the change.
func (r *Reason) Add(literals ...Literal) { r.literals = append(r.literals, literals...) }

// Min returns the least value that x had.
func (r *Reason) Min(x IntVar) int { return r.bound(x.minKey()) }

// Max returns the greatest value that x had.
func (r *Reason) Max(x IntVar) int { return -r.bound(x.maxKey()) }

func (r *Reason) bound(k key) int { return r.store.boundBefore(k, r.before) }

func (s *Store) boundBefore(k key, position int32) int {
	v := s.bound(k)
	for i := s.latest[0][k]; i >= position; i = s.events[i].previous {
		v = s.events[i].low - 1
	}
	return v
}

// Holds reports whether a literal held.
func (r *Reason) Holds(l Literal) bool {
	s, x := r.store, IntVar{l.key.variable()}
	switch {
	case l.key.isBound():
		return r.bound(l.key) >= l.value
	case l.key == x.equalKey():
		return r.Min(x) == l.value && r.Max(x) == l.value
	case l.onSet():
		return s.Holds(l) && !r.cameLater(l)
	case l.value < r.Min(x) || l.value > r.Max(x):
		return true
	}
	d := &s.ints[x.index]
	return d.holes != noHoles && s.inHole(d, l.value) && !r.cameLater(l)
}

func (r *Reason) cameLater(l Literal) bool {
	events := r.store.events
	for i := *r.store.latestOf(l.key); i >= r.before; i = events[i].previous {
		if events[i].has(l.value) {
			return true
		}
	}
	return false
}

func (e *event) has(value int) bool { return e.low <= value && value <= e.high }

// Cost helps to choose among literals that held. It is 0 for one that adds nothing to what is
// being learned, and otherwise greater the later the literal came to hold.
func (r *Reason) Cost(l Literal) int {
	s := r.store
	if x := (IntVar{l.key.variable()}); l.key == x.equalKey() {
		return max(r.Cost(x.AtLeast(l.value)), r.Cost(x.AtMost(l.value)))
	}
	if s.learner.implies(l) {
		return 0
	}
	_, position := s.locate(l, r.before)
	return int(position) + 1
}

// AddDomain adds all that was known of x: its bounds, and the values missing between them.
func (r *Reason) AddDomain(x IntVar) {
	low, high := r.Min(x), r.Max(x)
	r.Add(x.AtLeast(low), x.AtMost(high))
	r.addHoles(x, span{low, high})
}

func (r *Reason) addBounds(vars ...IntVar) {
	for _, x := range vars {
		r.Add(x.AtLeast(r.Min(x)), x.AtMost(r.Max(x)))
	}
}

// addHoles adds the values of x within a span that had been removed. One value of a range
// stands for it all, since both have one reason.
func (r *Reason) addHoles(x IntVar, within span) {
	events := r.store.events
	for i := *r.store.latestOf(x.unequalKey()); i != none; i = events[i].previous {
		if e := &events[i]; i < r.before && e.low <= within.max && within.min <= e.high {
			r.Add(x.NotEqual(max(e.low, within.min)))
		}
	}
}

// addSet adds the elements that had been included or excluded.
func (r *Reason) addSet(set SetVar) {
	events := r.store.events
	for _, k := range [...]key{set.memberKey(), set.memberKey() ^ 1} {
		for i := *r.store.latestOf(k); i != none; i = events[i].previous {
			if i < r.before {
				r.Add(k.at(events[i].low))
			}
		}
	}
}

// addScope adds the domains of the variables that a propagator watches.
func (r *Reason) addScope(propagator int32) {
	scope := &r.store.scopes()[propagator]
	for _, x := range scope.ints {
		r.AddDomain(IntVar{handle{index: x}})
	}
	for _, set := range scope.sets {
		r.addSet(SetVar{handle{index: set}})
	}
}

// addDecisions adds the decisions above the ground. They open their levels.
func (r *Reason) addDecisions() {
	s := r.store
	for _, m := range s.marks[s.learner.ground().depth:] {
		for i := m.events; i < min(m.decided, int(r.before)); i++ {
			if e := &s.events[i]; e.source == byDecision {
				r.Add(e.key.at(e.high))
			}
		}
	}
}

// explain appends to the learner's reason why an event made a literal hold. The event is the one
// at a position of the log, or else a failure, with the log's length as its position.
func (s *Store) explain(e *event, position int32, l Literal) {
	r := &s.learner.reason
	r.before, r.hint = position, e.hint
	switch e.source {
	case byDecision, byDecisions:
		r.addDecisions()
	case byClause:
		s.clauses.explain(r, e.hint.a, e.key.at(e.high))
	case byEquality:
		r.Add((valueKind | l.key&^1).at(e.key.at(e.high).Value()))
	case byArc, byCopy:
		r.Add(key(e.hint.a).at(l.value - e.hint.b))
	case byHoles:
		r.Add(l.key.at(e.low - 1))
		skipped := span{e.low - 1, l.value - 1}
		if l.key.negative() {
			skipped = skipped.negated()
		}
		r.addHoles(IntVar{l.key.variable()}, skipped)
	default:
		s.askPropagator(e.source, r, l)
	}
}

// noLiteral stands for "false" as the consequence of a failure.
var noLiteral = Literal{key: none}

func (s *Store) askPropagator(propagator int32, r *Reason, l Literal) {
	p := &s.propagators[propagator]
	s.running, s.learner.explained = propagator, propagator // which a fault is blamed on
	s.work += int(p.cost)
	switch {
	case p.explainer != nil && l == noLiteral:
		p.explainer.Explain(r, Literal{})
	case p.explainer != nil:
		p.explainer.Explain(r, s.model.claim(l))
	case p.scoped:
		r.addScope(propagator)
	default:
		r.addDecisions()
	}
	s.running = byDecision
}

// locate finds the event that made a literal hold, which it did before a position of the log.
// It returns none if the literal holds at the ground. For a value that went with a bound, it
// returns that bound's literal. For x = v it returns none unless x was given the value at once.
func (s *Store) locate(l Literal, before int32) (Literal, int32) {
	i := *s.latestOf(l.key)
	if l.key.isBound() {
		for i != none && s.events[i].low > l.value {
			i = s.events[i].previous
		}
	} else {
		for i != none && (i >= before || !s.events[i].has(l.value)) {
			i = s.events[i].previous
		}
		if x := (IntVar{l.key.variable()}); i == none && l.key == x.unequalKey() {
			return s.locateByBounds(x, l.value, before)
		}
	}
	return l, i
}

func (s *Store) locateByBounds(x IntVar, v int, before int32) (Literal, int32) {
	switch d := &s.ints[x.index]; {
	case !s.declared[x.index].has(v), d.holes != noHoles && s.inHole(d, v): // a hole since the ground
	case v < s.boundBefore(x.minKey(), before):
		return s.locate(x.AtLeast(v+1), before)
	default:
		return s.locate(x.AtMost(v-1), before)
	}
	return x.NotEqual(v), none
}
