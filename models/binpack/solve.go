package binpack

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

type method = driver.Method[*Instance, plan]

var problem = driver.Problem[*Instance, plan]{
	Name:     "binpack",
	Schedule: (*Instance).schedule,
	Solution: (*Instance).planOf,
	Solvers: []method{
		{Name: "auto", Summary: "first fit, dives on the pattern program, and the constraint model", Run: solveAuto},
		{Name: "cp", Summary: "branch and bound on the Pack constraint", Run: solveCP},
	},
	Bounds: []method{
		{Name: "auto", Summary: "Gilmore and Gomory's pattern program, by column generation", Run: boundPatterns},
		{Name: "counting", Summary: "total size under dual feasible functions", Run: boundCounting},
	},
}

// Methods lists the methods of [Instance.Solve] and of [Instance.Bound].
func Methods() (solve, bound []models.Method) { return problem.Methods() }

// Solve implements [models.Instance].
func (in *Instance) Solve(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Solve(ctx, in, options)
}

// Bound implements [models.Instance].
func (in *Instance) Bound(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Bound(ctx, in, options)
}

// solveAuto starts the constraint model once a first dive has left a gap. Dives prove nothing
// beyond the program's bound, so only the model can close a gap that is real.
func solveAuto(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	order := in.start(b)
	if ctx.Err() != nil {
		return nil
	}
	p := newPatterns(in, order, b)
	if p == nil {
		return nil
	}
	limited := p.dive(0, nil)
	if len(in.Jobs) <= maxModelJobs {
		settings.Workers = max(settings.Workers-1, 1)
		b.Go(func(ctx context.Context, b *board) error { return searchModel(ctx, in, settings, b) })
	}
	for discrepancies := 1; limited && b.Yield(); discrepancies++ {
		limited = p.dive(discrepancies, nil)
	}
	return nil
}

func solveCP(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	in.start(b)
	if ctx.Err() != nil {
		return nil
	}
	return searchModel(ctx, in, settings, b)
}

// searchModel looks for a packing with fewer bins than the board's.
func searchModel(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	m, err := newModel(in, b.Upper())
	if err != nil {
		return err
	}
	m.BreakSymmetry()
	m.orderEqualJobs()
	link := driver.Link[plan]{
		Model:  m.Model,
		Decode: func(solution cp.Solution) (plan, int) { return m.decode(solution), solution.Value(m.Used) },
	}
	return link.Solve(ctx, b, settings, search.Options{Branching: m.Branching()})
}
