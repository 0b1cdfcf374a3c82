package search

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/team"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// Member is a heuristic or a bound that runs beside the search. It returns when it has no
// more to give or when ctx ends; any other error fails the search.
//
// Members take turns on the workers, so one that runs for long must call [Portfolio.Yield]
// every few milliseconds.
type Member func(ctx context.Context, p *Portfolio) error

// Portfolio is one member's view of a running search.
type Portfolio struct {
	run    *run
	ctx    context.Context
	member *team.Member // made when first needed
}

func (r *run) adapt(member Member) portfolio.Member[cp.Solution] {
	return func(ctx context.Context, _ *tree.Board) error { return member(ctx, &Portfolio{run: r, ctx: ctx}) }
}

// Best returns the best solution so far.
func (p *Portfolio) Best() (solution cp.Solution, found bool) {
	solution, _, found = p.run.Board.Best()
	return solution, found
}

// Offer completes a full or partial assignment with a short search, and reports whether
// that gave a better solution. An assignment that breaks a constraint is no error.
func (p *Portfolio) Offer(assignment []cp.Literal) (bool, error) {
	w, err := p.ownMember()
	if err != nil {
		return false, err
	}
	return w.Complete(assignment)
}

// Prove declares that no solution has a better objective than bound. The search trusts it,
// unless it finds a solution that proves it wrong, which is an error.
func (p *Portfolio) Prove(bound int) { p.run.Board.Prove(p.run.CostOf(bound)) }

// Yield lets the search and other members run, and reports whether to go on.
func (p *Portfolio) Yield() bool { return p.run.Board.Yield() }

// Pool is the workers of a running search.
type Pool = portfolio.Pool

// Pool is for a member that starts a search of its own, and passes it as [Options.Within].
// The two searches then take turns on the same workers, and count their nodes together.
func (p *Portfolio) Pool() *Pool { return p.run.Board.Pool() }

func (p *Portfolio) ownMember() (*team.Member, error) {
	if p.member == nil {
		w, err := p.run.NewWorker(p.ctx)
		if err != nil {
			return nil, err
		}
		p.member = p.run.team.Join(w)
	}
	return p.member, nil
}
