package preparation

import (
	"context"

	"github.com/cpsolve/cpsolve/models/internal/driver"
)

const (
	// timelineBudget is the most numbers, 128 MB of them, in the timelines of all workers.
	timelineBudget = 1 << 24
	// The most tasks on which each exact search repays its share of the time.
	exhaustLimit, modelLimit, probeLimit = 40, 200, 1000
)

// solveAuto improves the best priority list at once. Meanwhile one member solves the
// relaxation, passes its prices to the exact searches, and improves a plan built from it.
func solveAuto(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	l := begin(in, settings, b)
	listed := l.byAllRules()[0]
	if !b.Yield() {
		return nil
	}
	streams := 0
	spawn := func(member func(*lister)) {
		streams++
		own := newLister(l.shop, b, settings.Seed, streams)
		own.conflicts = l.conflicts
		b.Do(func() { member(own) })
	}
	count := len(l.tasks)
	improvers := min(max(settings.Workers, 2), timelineBudget/(count*(l.resources+l.machines)))
	startImprovers := func() {
		for range improvers - 1 {
			spawn(func(own *lister) { own.improve(listed.starts) })
		}
	}
	if count > exhaustLimit {
		startImprovers() // the relaxation may take a while
	}
	relaxed := l.relax(l.meter, l.prove)
	if count <= exhaustLimit {
		spawn(func(own *lister) { own.newExactSearch(relaxed.tariff).exhaust() })
		if !b.Yield() {
			return nil
		}
		startImprovers()
	}
	if count <= probeLimit && l.loadIsTheLimit() {
		spawn(func(own *lister) { own.newExactSearch(relaxed.tariff).probe() })
	}
	// The model's strength is resources. Where the load is the limit, it only helps on few tasks.
	if count <= modelLimit && (count <= exhaustLimit || !l.loadIsTheLimit()) {
		b.Go(func(ctx context.Context, b *board) error {
			m := newModel(in, l.shop)
			m.addCliques(relaxed.tariff)
			return m.link().Assist(ctx, b, settings)
		})
	}
	rounded := listed
	if len(relaxed.patterns) > 0 && l.going() {
		rounded = l.evaluate(l.fromPatterns(relaxed.patterns))
	}
	if improvers > 0 {
		l.improve(rounded.starts)
	} else {
		l.descend(rounded)
	}
	return nil
}

// descend follows the paper's neighbours downhill, in the memory of two lists.
func (l *lister) descend(current candidate) {
	for l.going() {
		if next := l.evaluate(l.neighbour(current)); next.makespan <= current.makespan {
			current = next
		}
	}
}
