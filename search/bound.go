package search

import (
	"context"
	"errors"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/team"
)

// Bound bounds the objective without looking for solutions: by propagation at the root,
// and then by options.Members, such as [Destructive].
func Bound(ctx context.Context, m *cp.Model, options Options) (Result, error) {
	return execute(ctx, m, options, bounding, func(r *run, _ *team.Member) error {
		if r.Sense == cp.Satisfy {
			return errors.New("the model has no objective to bound")
		}
		for _, member := range options.Members {
			r.Board.Go(r.adapt(member))
		}
		return nil
	})
}

// Destructive returns a member that finds, by bisection, the best objective value that
// propagation cannot refute. Each trial also shaves the given variables: it tries each of
// their values once, and removes those that fail.
func Destructive(shave ...cp.IntVar) Member {
	return func(_ context.Context, p *Portfolio) error {
		if p.run.Sense == cp.Satisfy {
			return nil
		}
		w, err := p.ownMember()
		if err != nil {
			return err
		}
		// Plain trials are cheap, and leave the shaving a narrow range.
		if err := w.Destroy(nil); err != nil || len(shave) == 0 {
			return err
		}
		return w.Destroy(shave)
	}
}
