package search

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Conflict says why a model has no solution.
type Conflict struct {
	// Status is Infeasible, or Feasible if there is nothing to explain, or Unknown if a limit
	// came before either was shown.
	Status Status
	// Names are named constraints that cannot all hold, given the domains and the constraints
	// without a name. It is empty if those alone have no solution.
	Names []string
	// Minimal reports that dropping any one of the names would leave the rest of them a
	// solution. It is false if a limit came first.
	Minimal bool
}

// Explain finds a minimal set of the names given to [cp.Model.AddNamed] whose constraints
// conflict. Where there are several, it favours those of the names added first.
//
// It solves the model without some of its names, O(k log n) times for a conflict of k among
// n. Of the options it uses Workers, Seed, Branching, TimeLimit, which is for all of that,
// and NodeLimit, which is for each solve.
func Explain(ctx context.Context, m *cp.Model, options Options) (Conflict, error) {
	if err := options.validate(solving); err != nil {
		return Conflict{}, err
	}
	ctx, cancel := options.limit(ctx)
	defer cancel()
	options = Options{Workers: options.Workers, Seed: options.Seed, Branching: options.Branching, NodeLimit: options.NodeLimit, SolutionLimit: 1}
	whole, err := Solve(ctx, m, options)
	if whole.Status == Optimal {
		whole.Status = Feasible
	}
	if err != nil || whole.Status != Infeasible {
		return Conflict{Status: whole.Status}, err
	}

	// The model stays infeasible without the names dropped, so stopping at any time is safe.
	conflict := Conflict{Status: Infeasible, Minimal: true}
	var dropped []string
	for pending := [][]string{m.Names()}; len(pending) > 0; {
		group := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		status := Unknown
		if ctx.Err() == nil {
			result, err := Solve(ctx, m.Without(slices.Concat(dropped, group)...), options)
			if err != nil {
				return Conflict{}, err
			}
			status = result.Status
		}
		switch {
		case status == Infeasible || len(group) == 0:
			dropped = append(dropped, group...)
		case len(group) > 1 && ctx.Err() == nil:
			pending = append(pending, group[:len(group)/2], group[len(group)/2:])
		case status == Unknown || len(group) > 1:
			conflict.Minimal = false
		}
	}
	conflict.Names = m.Without(dropped...).Names()
	return conflict, nil
}
