package search

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/team"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// Solve looks for a best solution, or for any solution if the model has no objective.
//
// Reaching a limit or the end of ctx is no error, and neither is infeasibility. An error is
// a mistake in the model or the options, or a faulty propagator, which it names.
//
// Objectives in order of priority are minimised one after the other. Under a limit, each leaves
// a fifth of what is left to those after it. The result's objective and bound are the first one's,
// and so are the options' Target, Cutoff and Members; Optimal holds for all.
func Solve(ctx context.Context, m *cp.Model, options Options) (Result, error) {
	if m != nil && len(m.TieBreaks()) > 0 {
		return solveInOrder(ctx, m, options)
	}
	return execute(ctx, m, options, solving, (*run).solve)
}

// All passes every solution to options.OnSolution, whatever its objective. The result
// holds the first one, and says how many there were and whether that is all of them.
// It refuses Start, Members, Cutoff, Target and Gap, which serve to find a best solution.
func All(ctx context.Context, m *cp.Model, options Options) (Result, error) {
	return execute(ctx, m, options, enumerating, (*run).enumerate)
}

// solve is the first member of Solve's portfolio.
func (r *run) solve(lead *team.Member) error {
	for _, member := range r.options.Members {
		r.Board.Go(r.adapt(member))
	}
	switch {
	case !r.Board.Yield():
		return nil
	case r.options.Branching == nil:
		return lead.Search()
	case r.options.Restarts == nil:
		return (&tree.Split{Plan: r.plan}).Search(lead.Worker)
	}
	for range r.Workers - 1 {
		r.Recruit(r.restart)
	}
	return r.restart(lead.Worker)
}

// plan follows the user's strategy, and then fixes whatever is left.
func (r *run) plan(w *tree.Worker) tree.Plan {
	return tree.Plan{Branch: r.options.Branching(w.Solver, w.Random), Finish: branch.Finish(w, w.Solver.Model())}
}

// restart follows the user's strategy and restarts, until the search ends.
func (r *run) restart(w *tree.Worker) error {
	restarter, plan := tree.NewRestarter(w, r.plan), r.plan(w)
	plan.Learns = true
	for run := 0; ; run++ {
		if over, err := restarter.Search(plan, max(r.options.Restarts(run), 1)); over || err != nil {
			return err
		}
	}
}

// enumerate branches on what tells solutions apart. Anything else it fixes in one way only.
func (r *run) enumerate(lead *team.Member) error {
	split := tree.Split{Plan: func(w *tree.Worker) tree.Plan {
		if r.options.Branching == nil {
			return tree.Plan{Branch: branch.MostFailed(w.Solver, r.Model.IntVars(), NearZero), Finish: branch.Finish(w, r.Model)}
		}
		plan := tree.Plan{Branch: r.options.Branching(w.Solver, w.Random)}
		if !r.options.Project {
			plan.Finish = branch.Finish(w, r.Model)
		}
		return plan
	}}
	if r.options.Project || lead.Solver.Model() != r.Model {
		split.Completion = func(w *tree.Worker) tree.Plan { return tree.Plan{Branch: branch.Finish(w, w.Solver.Model())} }
	}
	return split.Search(lead.Worker)
}
