package rcpsp

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

var problem = driver.Plain("rcpsp", func(in *Instance) (*cp.Model, []cp.Task) {
	m := newModel(in)
	return m.Model, m.Jobs
}, (*Instance).schedule, (*Instance).starts)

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
