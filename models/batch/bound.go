package batch

import (
	"context"

	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

// boundByModel returns a method that propagates the constraint model and runs the members.
func boundByModel(members func(*Model) []search.Member) func(context.Context, *Instance, driver.Settings, *board) error {
	return func(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
		m, err := searchModel(in, settings)
		if err != nil {
			return err
		}
		return driver.BoundModel(ctx, m.Model, b, members(m)...)
	}
}

var (
	boundRoot        = boundByModel(func(*Model) []search.Member { return nil })
	boundDestructive = boundByModel(func(*Model) []search.Member { return []search.Member{search.Destructive()} })
	boundShaving     = boundByModel(func(m *Model) []search.Member {
		return []search.Member{search.Destructive(m.batchesOf(m.instance.largestFirst())...)}
	})
)
