package rcpsp

import (
	"context"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

type method = driver.Method[*Instance, plan]

var problem = driver.Problem[*Instance, plan]{
	Name:     "rcpsp",
	Schedule: (*Instance).schedule,
	Solution: (*Instance).planOf,
	Solvers: []method{
		{Name: "auto", Summary: "the same as cp", Run: solveCP},
		{Name: "cp", Summary: "the plain constraint model with the default search", Run: solveCP},
	},
	Bounds: []method{
		{Name: "auto", Summary: "the least makespan that propagation cannot refute", Run: boundDestructive},
	},
}

// Methods lists the methods of [Instance.Solve] and of [Instance.Bound].
func Methods() (solve, bound []models.Method) {
	return driver.Describe(problem.Solvers), driver.Describe(problem.Bounds)
}

// Solve implements [models.Instance].
func (in *Instance) Solve(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Solve(ctx, in, options)
}

// Bound implements [models.Instance].
func (in *Instance) Bound(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Bound(ctx, in, options)
}

func solveCP(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	m := newModel(in)
	return driver.Link[plan]{Model: m.Model, Decode: m.decode, Encode: m.encode}.Solve(ctx, b, settings, search.Options{})
}
