package cp

import "errors"

// Setup is what [Constraint.Post] builds a solver with.
type Setup struct {
	model   *Model
	forked  bool // the model is the solver's own copy
	store   *Store
	current int // the constraint being posted
	err     error

	onInts, onSets watchList
	shared         []any // one pointer of each type that Shared was asked for
	clauses        clauseStore
	intervals      int // how many of the model's have been posted
	extrema        []extremum
	windows        map[int32]*window

	resources []Resource
	outline   Outline
}

// Model returns the solver's own copy of the model. In it a constraint may declare helper
// variables and tasks, and add the constraints that it is made of. Every solver must get the same
// ones. The search fixes them like any other, but solutions that differ only in them count as one.
func (p *Setup) Model() *Model {
	if !p.forked {
		p.model, p.forked = p.model.fork(p.model.id|helperBit), true
	}
	return p.model
}

// Min returns the least value that x was declared with.
func (p *Setup) Min(x IntVar) int { return p.declared(x).min }

// Max returns the greatest value that x was declared with.
func (p *Setup) Max(x IntVar) int { return p.declared(x).max }

func (p *Setup) declared(x IntVar) span {
	if !p.owns(x) {
		return span{}
	}
	return p.model.ints[x.index]
}

// Universe returns the number of elements that a set variable was declared with.
func (p *Setup) Universe(set SetVar) int {
	if !p.accept(p.model.hasSet(set)) {
		return 0
	}
	return p.model.universes[set.index]
}

func (p *Setup) owns(x IntVar) bool { return p.accept(p.model.hasInt(x)) }

// accept fails the set-up unless a variable is the model's.
func (p *Setup) accept(owned bool) bool {
	if !owned {
		p.err = errForeign
	}
	return owned
}

// NewCell returns an integer that is restored on backtracking.
func (p *Setup) NewCell(value int) Cell { return p.store.newCell(value) }

// Shared returns the one value of type T that all constraints of a solver have in common,
// and whether it is new and so still zero. Through it, separately added constraints can
// feed one propagator.
func Shared[T any](p *Setup) (value *T, isNew bool) {
	for _, candidate := range p.shared {
		if value, ok := candidate.(*T); ok {
			return value, false
		}
	}
	value = new(T)
	p.shared = append(p.shared, value)
	return value, true
}

// Add adds a propagator. Use the result to say what it watches.
func (p *Setup) Add(propagator Propagator) Registration {
	s := p.store
	explainer, _ := propagator.(Explainer)
	s.propagators = append(s.propagators, slot{Propagator: propagator, explainer: explainer, constraint: int32(p.current), cost: runCost})
	return Registration{p, int32(len(s.propagators) - 1)}
}

// Registration says when a propagator runs. Its methods can be chained.
type Registration struct {
	setup      *Setup
	propagator int32
}

// Priority sets the propagator's priority.
func (r Registration) Priority(priority Priority) Registration {
	r.setup.store.propagators[r.propagator].priority = min(priority, Expensive)
	return r
}

// Idempotent promises that running the propagator twice in a row never prunes more than
// running it once, so that its own changes need not wake it. Mind a variable that is
// passed twice, and a bound that jumps over a hole.
func (r Registration) Idempotent() Registration {
	r.setup.store.propagators[r.propagator].idempotent = true
	return r
}

// Scoped promises that the propagator reads only the variables that it watches. A search that
// learns then explains its changes by their domains, and not by all decisions so far.
// An [Explainer] can do better, and must leave this out.
func (r Registration) Scoped() Registration {
	p := &r.setup.store.propagators[r.propagator]
	p.scoped, p.explainer = true, nil
	return r
}

// Watch runs the propagator after an event on any of the variables.
func (r Registration) Watch(event Event, vars ...IntVar) Registration {
	for _, x := range vars {
		r.watchInt(event, x, untracked)
	}
	return r
}

// WatchSets runs the propagator after an event on any of the sets.
func (r Registration) WatchSets(event Event, sets ...SetVar) Registration {
	for _, set := range sets {
		r.watchSet(event, set, untracked)
	}
	return r
}

// WatchLiterals runs the propagator when any of the literals may have come to hold.
func (r Registration) WatchLiterals(literals ...Literal) Registration {
	for _, l := range literals {
		r.watchLiteral(l, untracked)
	}
	return r
}

// Track is like Watch, and also lists which of the variables the event happened to.
func (r Registration) Track(event Event, vars ...IntVar) *Changes {
	changes, first := r.setup.store.newChanges(len(vars))
	for i, x := range vars {
		r.watchInt(event, x, first+int32(i))
	}
	return changes
}

// TrackSets is like WatchSets, and also lists which of the sets the event happened to.
func (r Registration) TrackSets(event Event, sets ...SetVar) *Changes {
	changes, first := r.setup.store.newChanges(len(sets))
	for i, set := range sets {
		r.watchSet(event, set, first+int32(i))
	}
	return changes
}

func (r Registration) watchInt(event Event, x IntVar, tracker int32) {
	if r.setup.owns(x) {
		r.watch(&r.setup.onInts, event, intKey(x), tracker)
	}
}

func (r Registration) watchSet(event Event, set SetVar, tracker int32) {
	if event&OnFix != 0 {
		r.setup.err = errors.New("a set variable has no event OnFix")
	}
	if r.setup.accept(r.setup.model.hasSet(set)) {
		r.watch(&r.setup.onSets, event&OnBounds, setKey(set), tracker)
	}
}

func (r Registration) watchLiteral(l Literal, tracker int32) {
	if l.onSet() {
		r.watchSet(l.event(), l.set(), tracker)
	} else {
		r.watchInt(l.event(), l.Var(), tracker)
	}
}

func (r Registration) watch(list *watchList, event Event, variable, tracker int32) {
	for kind := range int32(eventKinds) {
		if event&(1<<kind) != 0 {
			list.add(keyedWatch{variable + kind, watch{r.propagator, tracker}})
		}
	}
}
