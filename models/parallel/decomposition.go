package parallel

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

var decompositionParams = []driver.Param{
	driver.Float("epsilon", "a pair of machines is done within this percentage of its bound", 0.5, 0, 100),
	driver.Int("nodes", "search nodes for a pair of machines, times ⌈n/20m⌉", 2000, 1, 1e9),
}

// decomposition is the heuristic of Gharbi and Haouari. It solves the machine that
// delivers last together with each other one, earliest first, and starts again whenever
// that helps.
type decomposition struct {
	*run
	meter   *portfolio.Meter
	epsilon float64
	nodes   int // stands in for the paper's time limit, so that runs can be repeated
}

func solveDecomposition(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	r := begin(in, b)
	s := in.shop()
	d := decomposition{
		run: r, meter: b.Meter(), epsilon: settings.Float("epsilon") / 100,
		nodes: settings.Int("nodes") * arith.CeilDiv(len(s.tasks), 20*s.machines),
	}
	r.proveEnergy(quickBudget, d.meter)
	best, _, _ := b.Best()
	for current := slices.Clone(best); d.improve(current); {
		b.Offer(max(r.floor, current.makespan()), slices.Clone(current))
	}
	return nil
}

// improve replaces two sequences of a plan by better ones, if it can.
func (d *decomposition) improve(p plan) bool {
	deliveries := make([]int, len(p))
	for k, sequence := range p {
		deliveries[k] = delivery(sequence)
	}
	order := rank.ByKey(len(p), func(k int) int { return deliveries[k] })
	last, others := order[len(p)-1], order[:len(p)-1]
	for _, k := range others {
		pair := shop{machines: 2, tasks: slices.Concat(p[k], p[last])}
		if !d.meter.Spend(200*len(pair.tasks) + 10*len(d.core.tasks)) {
			return false
		}
		if better := d.solvePair(pair, deliveries[last], deliveries[others[len(others)-1]]); better != nil {
			p[k], p[last] = better[0], better[1]
			return true
		}
	}
	return false
}

// solvePair returns a plan for two machines that beats upper, or nil. The search is exact
// but for three rules: it stops after so many nodes, within epsilon of the bound, or below
// the runner-up among all machines.
func (d *decomposition) solvePair(pair shop, upper, runnerUp int) plan {
	lower := pair.simpleBound()
	if lower >= upper {
		return nil
	}
	var best plan
	keep := func(p plan) (goOn bool) {
		if p.makespan() >= upper {
			return true
		}
		best, upper = p, p.makespan()
		return upper >= runnerUp && float64(upper-lower) > d.epsilon*float64(lower)
	}
	if !keep(pair.improvedJackson()) {
		return best
	}
	nodes := d.nodes + len(pair.tasks) // the first dive is free
	pair.searchExactly(func() int { return upper - 1 }, keep, func(steps int) bool {
		nodes--
		d.board.AddNodes(1)
		return nodes >= 0 && d.meter.Spend(steps)
	})
	return best
}
