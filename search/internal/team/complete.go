package team

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// completionFailures is the effort spent on completing a partial assignment.
const completionFailures = 1000

// Member is a worker in a team. Its branchers are made when first needed.
type Member struct {
	*Team
	*tree.Worker
	Run *tree.Run

	schedules *branch.Scheduler
	guide     branch.Guide
	unaided   tree.Plan

	lastCeiling, improvedAt int // the ceiling as it last saw it, and its work when it first did
}

// Join makes a member of a worker at its root.
func (t *Team) Join(w *tree.Worker) *Member { return &Member{Team: t, Worker: w, Run: t.Run} }

// scheduler is for a model with a layout.
func (m *Member) scheduler() *branch.Scheduler {
	if m.schedules == nil {
		m.schedules = branch.NewScheduler(m.Worker, m.layout)
	}
	return m.schedules
}

// plan returns the one that knows nothing of tasks.
func (m *Member) plan() tree.Plan {
	if m.unaided.Branch == nil {
		m.unaided = branch.Learning(m.Worker, &m.guide)
	}
	return m.unaided
}

// Complete extends an assignment to a solution of interest, and reports whether it could.
func (m *Member) Complete(assignment []cp.Literal) (found bool, err error) {
	return m.complete(assignment, completionFailures)
}

func (m *Member) complete(assignment []cp.Literal, failures int) (found bool, err error) {
	if m.layout == nil {
		plan := m.plan()
		if m.Advice != nil {
			plan.Branch = m.Advice(m.Worker)
		}
		why, err := m.Dive(plan, failures, assignment...)
		return why == tree.AtSolution && err == nil, err
	}
	x := m.scheduler()
	m.Solver.Push()
	defer m.Solver.Pop()
	if !m.Assume(assignment...) {
		return false, m.Solver.Err()
	}
	for _, t := range [...]branch.Tactic{branch.ByTime, branch.ByOrder} {
		why, err := m.Dive(x.Plan(t), failures)
		if why != tree.AtPause || err != nil {
			return why == tree.AtSolution && err == nil, err
		}
	}
	return false, nil
}
