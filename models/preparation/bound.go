package preparation

import (
	"context"
	"math"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// loadBound is the largest of three: the longest task, the work shared among the machines,
// and the preparations on one resource followed by the shortest of their durations.
func (s *shop) loadBound() int {
	bound := arith.CeilDiv(s.work, s.machines)
	for _, t := range s.tasks {
		bound = max(bound, t.Length)
	}
	loads, shortest := make([]int, s.resources), make([]int, s.resources)
	for r := range shortest {
		shortest[r] = math.MaxInt
	}
	for _, k := range s.kinds {
		for _, r := range k.resources {
			loads[r] += k.load
			shortest[r] = min(shortest[r], k.shortest)
		}
	}
	for r, load := range loads {
		bound = max(bound, load+shortest[r])
	}
	return bound
}

func boundLoad(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	begin(in, settings, b)
	return nil
}

func boundPatterns(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	l := begin(in, settings, b)
	l.relax(l.meter, l.prove)
	return nil
}
