package driver

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search"
)

// Link ties a constraint model to the board of its problem.
type Link[S any] struct {
	// Model minimises the problem's objective, and has one of its optimal solutions.
	Model *cp.Model
	// Decode reads a solution of the model, and returns it with its objective.
	Decode func(cp.Solution) (solution S, objective int)
	// Encode, if set, lets the search start from the board's best solution and improve on
	// it. Without it, that solution only limits the objective.
	Encode func(S) []cp.Literal
}

// Solve searches the model from within a member of the board. It passes on every solution
// and bound, and follows the improvements of the other members.
func (l Link[S]) Solve(ctx context.Context, board *portfolio.Board[S], settings Settings, options search.Options) error {
	options.Workers, options.Seed = settings.Workers, settings.Seed
	options.OnSolution = func(found cp.Solution) {
		solution, objective := l.Decode(found)
		board.Offer(objective, solution)
	}
	started := portfolio.Infinity
	if best, objective, found := board.Best(); found && l.Encode != nil {
		options.Start, started = l.Encode(best), objective
	}
	if len(l.Model.TieBreaks()) > 0 {
		board.BreakTies(true)
		options.Gap = settings.gap
	} else {
		// The cutoff must let the start through, so it begins once that has been beaten.
		options.Cutoff = func() (int, bool) { return board.Upper(), board.Upper() < started }
	}
	return relay(ctx, search.Solve, l.Model, board, options)
}

// BoundModel passes on the bound that propagation and the members prove for a model.
func BoundModel[S any](ctx context.Context, m *cp.Model, board *portfolio.Board[S], members ...search.Member) error {
	return relay(ctx, search.Bound, m, board, search.Options{Members: members})
}

type searcher func(context.Context, *cp.Model, search.Options) (search.Result, error)

func relay[S any](ctx context.Context, run searcher, m *cp.Model, board *portfolio.Board[S], options search.Options) error {
	// A model may leave out what is no better than the board's solution.
	options.OnBound = func(bound int) { board.Prove(min(bound, board.Upper())) }
	options.Within = board.Pool()
	result, err := run(ctx, m, options)
	if result.Status == search.Optimal {
		board.BreakTies(false)
	}
	if result.Status == search.Infeasible {
		board.Prove(board.Upper())
	}
	return err
}

// headStart is the turns that other members get before a model assists them.
const headStart = 20

// Assist is [Link.Solve] as one member among several: it takes one worker's share, and
// first leaves the others time to settle easy instances and to find it a good start.
func (l Link[S]) Assist(ctx context.Context, board *portfolio.Board[S], settings Settings) error {
	for range headStart {
		if !board.Yield() {
			return nil
		}
	}
	settings.Workers = 1
	return l.Solve(ctx, board, settings, search.Options{})
}
