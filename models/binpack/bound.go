package binpack

import (
	"context"

	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/models/internal/packing"
)

// start offers first fit decreasing and proves the quick bound. It returns the jobs by
// falling size.
func (in *Instance) start(b *board) []int {
	order := in.largestFirst()
	p := in.firstFit(order)
	b.Offer(len(p), p)
	b.Prove(in.countingBound())
	return order
}

// countingBound is the most bins that the sizes fill under any of a few measures.
func (in *Instance) countingBound() int {
	bound := min(len(in.Jobs), 1)
	for _, measure := range packing.Measures(in.Capacity, in.sizes()) {
		total := 0
		for _, size := range measure.Sizes {
			total += size
		}
		bound = max(bound, measure.Bins(total))
	}
	return bound
}

func boundCounting(_ context.Context, in *Instance, _ driver.Settings, b *board) error {
	b.Prove(in.countingBound())
	return nil
}

func boundPatterns(ctx context.Context, in *Instance, _ driver.Settings, b *board) error {
	order := in.start(b)
	if ctx.Err() == nil {
		if p := newPatterns(in, order, b); p != nil {
			p.solve()
		}
	}
	return nil
}
