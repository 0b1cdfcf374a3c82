package tree

import (
	"context"
	"sync"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// Board holds the best solution and the best bound.
type Board = portfolio.Board[cp.Solution]

// Run is what the workers of one search share.
//
// It deals in costs, which are always minimised: the objective, its negation if that is
// maximised, or 0 if there is none.
type Run struct {
	Model     *cp.Model
	Objective cp.IntVar
	Sense     cp.Sense
	Board     *Board
	// Implied follow from the model. They must be set before there are two workers.
	Implied []cp.Constraint

	Workers, Seed int
	ExactNodes    bool // each node is counted at once, for the sake of a limit
	// Cutoff, if set, may report an objective value that solutions must beat.
	Cutoff func() (objective int, ok bool)
	// Each, if set, gets every solution, and no solution limits the search.
	Each func(cp.Solution)

	exchange  exchange
	mu        sync.Mutex
	workers   []*Worker
	exhausted bool
}

// Cost returns the cost of a solution.
func (r *Run) Cost(solution cp.Solution) int {
	if r.Sense == cp.Satisfy {
		return 0
	}
	return int(r.Sense) * solution.Value(r.Objective)
}

// CostOf turns an objective value from the user into a cost that is safe to count with.
func (r *Run) CostOf(objective int) int {
	return int(r.Sense) * min(max(objective, -cp.MaxValue-1), cp.MaxValue+1)
}

// CostAtMost is the literal that limits the cost. There must be an objective.
func (r *Run) CostAtMost(cost int) cp.Literal {
	if r.Sense == cp.Maximize {
		return r.Objective.AtLeast(-cost)
	}
	return r.Objective.AtMost(cost)
}

// Costs returns the least and the greatest cost within a store's domains.
func (r *Run) Costs(s *cp.Store) (least, greatest int) {
	switch r.Sense {
	case cp.Minimize:
		return s.Min(r.Objective), s.Max(r.Objective)
	case cp.Maximize:
		return -s.Max(r.Objective), -s.Min(r.Objective)
	}
	return 0, 0
}

// HasCeiling reports whether there is a cost to beat.
func (r *Run) HasCeiling() bool { return r.Ceiling() != portfolio.Infinity }

// Ceiling returns the cost that a solution must beat to be of interest. It only falls.
func (r *Run) Ceiling() int {
	if r.Each != nil {
		return portfolio.Infinity
	}
	ceiling := r.Board.Upper()
	if r.Cutoff != nil && r.Sense != cp.Satisfy {
		if objective, ok := r.Cutoff(); ok {
			ceiling = min(ceiling, r.CostOf(objective))
		}
	}
	return ceiling
}

// Prove records that no solution of interest costs less than bound.
func (r *Run) Prove(bound int) {
	if r.Each == nil {
		r.Board.Prove(min(bound, r.Ceiling()))
	}
}

// Exhaust records that no solution of interest is left.
func (r *Run) Exhaust() {
	r.mu.Lock()
	r.exhausted = true
	r.mu.Unlock()
	r.Prove(portfolio.Infinity)
	r.Board.Stop()
}

// Offer hands over a solution, and reports whether it is the best so far.
func (r *Run) Offer(solution cp.Solution) bool {
	if r.Each != nil {
		r.Each(solution)
	}
	return r.Board.Offer(r.Cost(solution), solution)
}

// Recruit adds a member with a worker of its own, at the root's fixpoint.
func (r *Run) Recruit(job func(*Worker) error) {
	r.Board.Go(func(ctx context.Context, _ *Board) error {
		w, err := r.NewWorker(ctx)
		if err != nil {
			return err
		}
		w.Solver.Assume()
		return job(w)
	})
}

// Totals are what all workers have done.
type Totals struct {
	Nodes, Failures, Propagations int
	Exhausted                     bool // the whole tree has been searched
}

// Totals is for a run that is over.
func (r *Run) Totals() Totals {
	t := Totals{Exhausted: r.exhausted}
	for _, w := range r.workers {
		t.Nodes, t.Failures, t.Propagations = t.Nodes+w.Nodes, t.Failures+w.Failures, t.Propagations+w.Solver.Propagations()
	}
	return t
}
