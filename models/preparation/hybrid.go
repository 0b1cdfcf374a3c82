package preparation

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/models/internal/driver"
)

var hybridParams = slices.Concat(geneticParams, annealingParams, []driver.Param{
	driver.Choice("variant", "the last stage: compatible or incompatible neighbours, either reversed, or a random swap",
		"cji", "cj", "cji", "icj", "icji", "er"),
})

// solveHybrid runs the three stages of Labbi and Boudhar, each from the best list of the
// one before: the genetic algorithm, annealing, and a rearrangement.
func solveHybrid(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	l := begin(in, settings, b)
	best := l.anneal(l.evolve(settings), settings)
	if l.going() {
		l.evaluate(l.rearrange(best.order, settings.Choice("variant")))
	}
	return nil
}

func (l *lister) rearrange(order list, variant string) list {
	order = slices.Clone(order)
	switch variant {
	case "cj", "cji":
		l.chain(order, true)
	case "icj", "icji":
		l.chain(order, false)
	case "er":
		l.swapTwo(order)
	}
	if variant == "cji" || variant == "icji" {
		slices.Reverse(order)
	}
	return order
}

// chain swaps into each position the first later task that is compatible with the one
// before, or the first that is not. Without one, the position keeps its task.
func (l *lister) chain(order list, compatible bool) {
	for at := 1; at < len(order) && l.meter.Spend(len(order)-at); at++ {
		before := l.tasks[order[at-1]].Kind
		offset := slices.IndexFunc(order[at:], func(i int) bool { return l.compatible(before, l.tasks[i].Kind) == compatible })
		if offset > 0 {
			order[at], order[at+offset] = order[at+offset], order[at]
		}
	}
}
