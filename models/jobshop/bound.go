package jobshop

import (
	"context"

	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

func boundDestructive(ctx context.Context, in *Instance, _ driver.Settings, b *board) error {
	return driver.BoundModel(ctx, newModel(in).Model, b, search.Destructive())
}
