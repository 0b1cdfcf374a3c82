package search

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/team"
)

// SolveWith is Solve with only some parts of the search for schedules.
func SolveWith(ctx context.Context, m *cp.Model, options Options, parts team.Part) (Result, error) {
	return execute(ctx, m, options, solving, func(r *run, lead *team.Member) error {
		r.team.Without = ^parts
		return r.solve(lead)
	})
}
