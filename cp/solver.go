package cp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
)

// Solver is one worker's state on a model: its domains, its propagators, and the levels
// it can backtrack to. Package search is built on it.
type Solver struct {
	store    *Store
	failedAt int // the depth of a standing failure, or notFailed
	err      error

	resources []Resource
	outline   Outline
}

const notFailed = -1

// NewSolver posts a model's constraints. It returns the model's first mistake, if any, or
// the error of ctx. When ctx ends, propagation stops and [Solver.Err] says so.
func NewSolver(ctx context.Context, m *Model) (*Solver, error) { return NewSolverWith(ctx, m, nil) }

// NewSolverWith also posts constraints that follow from the model, and so only speed the search.
// They may speak of its helper variables. Solutions are not checked against them.
func NewSolverWith(ctx context.Context, m *Model, implied []Constraint) (*Solver, error) {
	if m == nil || m.lineage == nil {
		return nil, errors.New("the model was not made by NewModel")
	}
	if m.err != nil {
		return nil, m.err
	}
	p := &Setup{model: m, store: &Store{ctx: ctx}}
	if p.postTasks(); p.err != nil {
		return nil, p.err
	}
	for p.current = range m.constraints {
		if err := guard(func() error { return p.postWithHelpers(m.constraints[p.current]) }); err != nil {
			return nil, m.blame(p.current, err)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for _, c := range implied {
		if err := guard(func() error { return p.postWithHelpers(c) }); err != nil {
			return nil, fmt.Errorf("an implied constraint (%T): %w", c, err)
		}
	}
	s := &Solver{store: p.store, failedAt: notFailed, resources: p.resources, outline: p.outline}
	if !p.finish() {
		s.fail()
	}
	return s, nil
}

// postWithHelpers posts a constraint, and then what it has added to the solver's own model.
func (p *Setup) postWithHelpers(c Constraint) error {
	count := len(p.model.constraints)
	err := c.Post(p)
	for i := count; err == nil && p.model.err == nil && i < len(p.model.constraints); i++ {
		p.postTasks()
		err = p.model.constraints[i].Post(p)
	}
	if p.forked {
		p.postTasks()
		p.model.constraints = p.model.constraints[:count:count]
	}
	return cmp.Or(p.err, p.model.err, err)
}

// finish makes the store ready to propagate. It reports false if it sees that there is no solution.
func (p *Setup) finish() bool {
	s := p.store
	if s.network != nil {
		p.postExtrema()
		s.network.post(p)
	}
	s.declareVariables(p.model)
	s.onInts, s.onSets = p.onInts.table(len(s.ints)), p.onSets.table(len(s.sets))
	s.start()
	s.running = byDecision
	return !slices.ContainsFunc(s.declared, span.empty) && s.postClauses(&p.clauses)
}

// Model returns the model with the helpers that its constraints have declared. Do not change it.
func (s *Solver) Model() *Model { return s.store.model }

// Store returns the solver's domains.
func (s *Solver) Store() *Store { return s.store }

// NewCell returns an integer that is restored on backtracking, for use by a brancher.
func (s *Solver) NewCell(value int) Cell { return s.store.newCell(value) }

// Depth returns the number of levels pushed and not yet popped.
func (s *Solver) Depth() int { return int(s.store.depth) }

// Propagations returns how often propagators have run, a repeatable measure of work.
func (s *Solver) Propagations() int { return s.store.propagations }

// Work returns a repeatable stand-in for the time that the solver has taken, in steps of a few
// nanoseconds.
func (s *Solver) Work() int { return s.store.work }

// OnStall has a function called again and again during a propagation that takes unusually long,
// so that a search can count that against its limits. It must not use the solver.
func (s *Solver) OnStall(call func()) { s.store.onStall = call }

// Err returns why the solver cannot go on: its context ended, it was given a foreign
// literal, or a propagator panicked. From then on a failure proves nothing.
func (s *Solver) Err() error { return s.err }

// Assume applies literals, perhaps none, and propagates to a fixpoint. It returns false if
// that leaves no solution, and then keeps doing so until the level is popped. Check
// [Solver.Err] before drawing a conclusion.
func (s *Solver) Assume(literals ...Literal) bool {
	if s.failedAt != notFailed || s.err != nil {
		return false
	}
	if s.owns(literals) && s.propagate(literals) {
		return true
	}
	s.fail()
	s.err = cmp.Or(s.err, s.store.ctx.Err())
	return false
}

func (s *Solver) owns(literals []Literal) bool {
	for _, l := range literals {
		if !s.store.model.has(l) {
			s.err = fmt.Errorf("literal %v: %w", l, errForeign)
			return false
		}
	}
	return true
}

// fail makes a failure stand until the current level is popped.
func (s *Solver) fail() {
	s.failedAt = s.Depth()
	s.store.flush()
}

func (s *Solver) propagate(literals []Literal) (consistent bool) {
	for _, l := range literals {
		if !s.store.Apply(l) {
			return false
		}
	}
	defer s.catch()
	return s.store.fixpoint()
}

// guard runs code that calls propagators.
func (s *Solver) guard(call func()) {
	defer s.catch()
	call()
}

// catch turns a propagator's panic into the solver's error. It must be deferred.
func (s *Solver) catch() {
	store := s.store
	if cause := recover(); cause != nil {
		s.err = panicked(cause)
		if store.running >= 0 && len(store.model.constraints) > 0 {
			s.err = store.model.blame(int(store.propagators[store.running].constraint), s.err)
		}
	}
	store.running = byDecision
}

// Push finishes any pending propagation and begins a level.
func (s *Solver) Push() {
	store := s.store
	if store.nonEmpty != 0 || store.seen < len(store.events) {
		s.Assume()
	}
	if store.learner != nil && s.failedAt == notFailed {
		store.learner.beforePush()
	}
	store.push()
}

// Pop undoes everything since the latest Push.
func (s *Solver) Pop() { s.PopTo(s.Depth() - 1) }

// PopTo pops levels until the given depth is left.
func (s *Solver) PopTo(depth int) {
	if depth < 0 || depth >= s.Depth() {
		return
	}
	s.store.flush()
	s.store.popTo(depth)
	if s.store.learner != nil {
		s.store.learner.afterPop()
	}
	if s.failedAt > depth {
		s.failedAt = notFailed
	}
}

// Solution returns the values of the variables, which must all be fixed, after checking
// them against every constraint's definition. A helper variable need not be fixed.
func (s *Solver) Solution() (Solution, error) {
	store, m := s.store, s.store.model
	v := Solution{owner: m.lineage, ints: make([]int, len(m.ints)), sets: make([]Bits, len(store.sets))}
	ints, sets := v.declared()
	for i, d := range store.ints[:len(m.ints)] {
		if d.min != d.max && i < len(ints) {
			return Solution{}, fmt.Errorf("integer variable %d is not fixed", i+1)
		}
		v.ints[i] = d.min
	}
	for i, d := range store.sets {
		if !slices.Equal(d.required, d.possible) && i < len(sets) {
			return Solution{}, fmt.Errorf("set variable %d is not fixed", i+1)
		}
		v.sets[i] = slices.Clone(d.required)
	}
	if err := m.checkTasks(v, len(ints)); err != nil {
		return Solution{}, err
	}
	current := 0
	err := guard(func() error {
		for current = range m.constraints {
			if !m.constraints[current].Check(v) {
				return errors.New("its propagators accepted values that its Check rejects")
			}
		}
		return nil
	})
	if err != nil {
		return Solution{}, m.blame(current, err)
	}
	return v, nil
}

// guard turns a panic in a user's code into an error.
func guard(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = panicked(cause)
		}
	}()
	return call()
}

func panicked(cause any) error {
	if fault, ok := cause.(falseReason); ok {
		return fault
	}
	return fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
}
