package general

import (
	"context"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

type (
	method = driver.Method[*Instance, plan]
	board  = portfolio.Board[plan]
)

var problem = driver.Problem[*Instance, plan]{
	Name:     "general",
	Schedule: func(in *Instance, p plan) models.Schedule { return newShop(in).schedule(p) },
	Solution: func(in *Instance, rows models.Schedule) plan { return newShop(in).planOf(rows) },
	Solvers: []method{
		{Name: "auto", Summary: "the same as cp", Run: solveCP},
		{Name: "cp", Summary: "the constraint model with the default search", Run: solveCP},
	},
	Bounds: []method{
		{Name: "auto", Summary: "the least objective that propagation cannot refute", Run: boundDestructive},
	},
}

// Methods lists the methods of [Instance.Solve] and of [Instance.Bound].
func Methods() (solve, bound []models.Method) {
	return driver.Describe(problem.Solvers), driver.Describe(problem.Bounds)
}

// Solve implements [models.Instance].
func (in *Instance) Solve(ctx context.Context, options models.Options) (models.Result, error) {
	result, err := problem.Solve(ctx, in, options)
	if err == nil && result.Objective != nil {
		result.Objectives, err = in.Objectives(result.Schedule)
	}
	return result, err
}

// Bound implements [models.Instance].
func (in *Instance) Bound(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Bound(ctx, in, options)
}

func solveCP(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	s := newShop(in)
	start, _, _ := b.Best()
	for _, at := range start { // the model must hold the start, to be sure of nothing worse
		s.horizon = max(s.horizon, at.end)
	}
	m := newModel(s, models.Units{})
	return driver.Link[plan]{Model: m.Model, Decode: m.decode, Encode: m.encode}.Solve(ctx, b, settings, search.Options{Start: m.earlierPlan()})
}

func boundDestructive(ctx context.Context, in *Instance, _ driver.Settings, b *board) error {
	return driver.BoundModel(ctx, newModel(newShop(in), models.Units{}).Model, b, search.Destructive())
}
