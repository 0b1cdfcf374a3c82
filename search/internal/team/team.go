// Package team is the default search. It reads the model, and gives each worker a team of methods
// that take turns: some look for good solutions, and some for a proof. Start reading at Search.
package team

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/implied"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/lns"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

const (
	// openingFailures is the effort that settles a small model before others are called in.
	openingFailures = 50
	// maxOpeningOps is the most operations on which that is tried.
	maxOpeningOps = 100
	// largeModel is above how many operations further teams only search locally, which spares memory.
	largeModel = 1000
	// maxTeamOps bounds memory: it is the most operations that all teams together have.
	maxTeamOps = 100_000
	// minorShare is the part of a turn that a search gets while others are likelier to pay.
	minorShare = 0.1
)

// Part is a set of the methods that make up the search for schedules.
type Part int

// The parts.
const (
	Opening Part = 1 << iota
	LocalSearch
	Learning
	FailureDirected
	Neighbourhoods
)

// Team is the default search of one run.
type Team struct {
	Run *tree.Run
	// Advice, if set, makes a brancher that the search follows part of the time.
	Advice func(*tree.Worker) tree.Brancher
	// Held are earlier objectives, which the model keeps within bounds.
	Held []cp.IntVar
	// Without are parts to leave out, so that tests can make each stand on its own.
	Without Part

	layout        *layout.Layout                  // nil unless tasks compete
	first         *layout.Schedule                // by the dispatching rule; it may break rules, or be nil
	suggestion    atomic.Pointer[layout.Schedule] // for the next annealer that asks; may be nil
	provers       atomic.Int32
	localSearches atomic.Int32 // how many are at work
}

func (t *Team) has(part Part) bool {
	return t.Without&part == 0
}

// Lead returns a worker at the root's fixpoint, or nil if nothing is left to search. It is for the
// first member, before there are others. If asked to, it reads the model's tasks.
func (t *Team) Lead(ctx context.Context, schedules bool) (*Member, error) {
	w, err := t.Run.NewWorker(ctx)
	if err != nil {
		return nil, err
	}
	if w.Solver.Assume() && schedules && t.layout == nil && len(w.Solver.Resources()) > 0 {
		aim := layout.Aim{Objective: t.Run.Objective, Sense: t.Run.Sense, Held: t.Held, Declared: len(t.Run.Model.IntVars())}
		if l := layout.New(w.Solver, aim); len(l.Busy) > 0 {
			t.layout, t.Run.Implied = l, implied.Constraints(w.Solver, aim.Objective, aim.Sense)
		}
		if t.Run.Implied != nil {
			return t.Lead(ctx, schedules)
		}
	}
	// The ceiling stays off the root, since a neighbourhood search may go above it.
	w.Solver.Push()
	defer w.Solver.Pop()
	if feasible, err := w.BoundRoot(); !feasible {
		return nil, err
	}
	return t.Join(w), nil
}

// Search is the default search, with the team's first member.
func (m *Member) Search() error {
	if m.layout == nil {
		return m.searchWithoutTasks()
	}
	if err := m.open(); err != nil || m.Ctx.Err() != nil {
		return err
	}
	specialists := specialistsFor(m.layout)
	for team := range min(m.Run.Workers, 2+maxTeamOps/len(m.layout.Ops)) {
		if m.has(LocalSearch) {
			m.recruit(func(m *Member) error { return m.searchLocally(specialists) })
		}
		large := len(m.layout.Busy) > largeModel
		if team == 0 || !large {
			m.recruitProvers(team)
		}
		if team > 0 && m.has(Neighbourhoods) && (!large || m.tangled()) {
			m.recruit((*Member).findAndImprove)
		}
	}
	if !m.has(Neighbourhoods) {
		return nil
	}
	return m.findAndImprove()
}

// recruitProvers calls in the kind that suits the model. The first team has both for a sum of costs.
func (t *Team) recruitProvers(team int) {
	refutes := t.has(FailureDirected) && (t.suitsFDS() || !t.has(Learning))
	if refutes {
		t.recruit((*Member).refute)
	}
	if t.has(Learning) && (!refutes || t.layout.Goal < 0 && team == 0) {
		t.recruit((*Member).learn)
	}
}

// mostlyOthers reports whether tasks are the lesser part of the model.
func (t *Team) mostlyOthers() bool { return len(t.layout.Others) > 2*len(t.layout.Busy) }

func (t *Team) recruit(job func(*Member) error) {
	t.Run.Recruit(func(w *tree.Worker) error { return job(t.Join(w)) })
}

// searchWithoutTasks settles an easy model alone, and calls in the others for any other.
func (m *Member) searchWithoutTasks() error {
	p := m.newProver()
	if over, err := p.runs(openingRuns); over {
		return err
	}
	for range m.Run.Workers - 1 {
		m.recruit((*Member).learn)
	}
	p.relaxes = true
	_, err := p.runs(portfolio.Infinity)
	return err
}

// open finds a first schedule and a first bound, which settle an easy model.
func (m *Member) open() error {
	if err := m.dispatch(timetable.FirstRule); err != nil {
		return err
	}
	if m.layout.Goal < 0 && slices.ContainsFunc(m.layout.Resources, func(r layout.Resource) bool { return r.Limit != cp.IntVar{} }) {
		if err := m.squeeze(); err != nil {
			return err
		}
	}
	if !m.has(Opening) {
		return nil
	}
	if len(m.layout.Busy) <= maxOpeningOps {
		if err := m.attempt(branch.ByOrder, openingFailures, true); err != nil {
			return err
		}
	}
	if m.Run.Sense != cp.Satisfy {
		m.Run.Recruit(func(w *tree.Worker) error { return w.Destroy(nil) })
	}
	return nil
}

// dispatch builds a schedule by a rule, within the capacities that some wishes leave, and offers it.
func (m *Member) dispatch(rule timetable.Rule, wishes ...cp.Literal) error {
	var s *layout.Schedule
	if m.Solver.Push(); m.Solver.Assume(wishes...) {
		d := timetable.NewDispatcher(m.layout, m.Random)
		d.KeepTo(m.Store)
		s = d.Run(rule, m.Store.Stopped)
	}
	if m.Solver.Pop(); s == nil {
		return m.Err()
	}
	m.first = s
	_, err := m.Complete(m.layout.Times(m.layout.Choices(nil, s), s, false))
	return err
}

// squeeze is for a cost that may depend on capacities. It dispatches under a limit on the cost,
// from the bound upwards, until the tasks fit.
func (m *Member) squeeze() error {
	least, most := m.Run.Costs(m.Store)
	for stride := 0; least+stride < min(most, m.Run.Ceiling()); stride = min(3*stride+1, 2*cp.MaxValue) {
		if err := m.dispatch(timetable.PackingRule, m.Run.CostAtMost(least+stride)); err != nil {
			return err
		}
	}
	return nil
}

// findAndImprove looks for a first solution, each way in turn and with ever more effort,
// and then improves on it.
func (m *Member) findAndImprove() error {
	tactics := [...]branch.Tactic{branch.ByTime, branch.ByOrder, branch.ByOthers}
	for i, failures := 0, 100; m.Run.Board.Upper() == portfolio.Infinity; i, failures = i+1, failures+failures/8 {
		if err := m.attempt(tactics[i%len(tactics)], failures, false); err != nil {
			return err
		}
	}
	if err := m.Err(); err != nil {
		return err
	}
	if m.layout.Goal < 0 {
		m.Run.Board.Do(m.priceResources)
	}
	return lns.Improve(m.scheduler(), func() float64 {
		if m.localSearches.Load() > 0 {
			return minorShare
		}
		return 1
	})
}

// attempt walks the whole model, for one solution or for all that are better.
func (m *Member) attempt(t branch.Tactic, failures int, more bool) error {
	var walk tree.Walk
	walk.Begin(m.Worker, m.scheduler().Plan(t))
	defer walk.End()
	for limit := m.Failures + failures; m.Failures < limit; {
		why, err := walk.Advance(limit - m.Failures)
		if why == tree.AtEnd {
			m.Run.Exhaust()
		}
		if why != tree.AtSolution {
			return err
		}
		if _, err := m.Offer(); err != nil || !more {
			return err
		}
	}
	return m.Err()
}
