package general

import (
	"context"
	"errors"

	"github.com/cpsolve/cpsolve/models"
)

var errNoMethod = errors.New("the general problem has no method yet")

// Methods lists the methods of [Instance.Solve] and of [Instance.Bound].
func Methods() (solve, bound []models.Method) { return nil, nil }

// Solve implements [models.Instance].
func (in *Instance) Solve(context.Context, models.Options) (models.Result, error) {
	return models.Result{}, errNoMethod
}

// Bound implements [models.Instance].
func (in *Instance) Bound(context.Context, models.Options) (models.Result, error) {
	return models.Result{}, errNoMethod
}
