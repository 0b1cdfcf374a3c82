package parallel

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// quickBudget is the work, some tens of milliseconds, for a bound that others wait for.
const quickBudget = 1 << 23

// run lets methods work on the core of an instance, and share the results as whole plans.
type run struct {
	reduction
	board *board
	floor int // the last delivery if no job ever waits
	grain int // divides all times, and so the optimum
}

// begin preprocesses, and posts the improved Jackson plan and the simple bound.
// If those leave a gap, the core has more tasks than machines.
func begin(in *Instance, b *board) *run {
	r := &run{reduction: in.shop().preprocess(), board: b, floor: in.floor(), grain: in.grain()}
	r.offer(r.core.jackson())
	r.prove(max(r.floor, r.core.simpleBound()))
	return r
}

func (in *Instance) floor() int {
	floor := 0
	for _, job := range in.Jobs {
		floor = max(floor, job.Release+job.Duration+job.Tail)
	}
	return floor
}

func (in *Instance) grain() int {
	grain := 0
	for _, job := range in.Jobs {
		grain = arith.GCD(arith.GCD(grain, job.Release), arith.GCD(job.Duration, job.Tail))
	}
	return max(grain, 1)
}

func (r *run) prove(bound int) { r.board.Prove(arith.RoundUp(bound, r.grain)) }

// offer posts a copy of a plan of the core.
func (r *run) offer(core plan) { r.board.Offer(max(r.floor, core.makespan()), r.restore(core)) }

// best returns the best plan of the core.
func (r *run) best() plan {
	whole, _, _ := r.board.Best()
	return r.restrict(whole)
}

// proveEnergy posts the energy bound, and returns the tightest window.
func (r *run) proveEnergy(budget int, meter *portfolio.Meter) window {
	if !r.board.Yield() {
		return window{}
	}
	return scan{lower: r.board.Lower(), upper: r.board.Upper(), budget: budget, meter: meter, prove: r.prove}.run(r.core)
}

// branch runs the exact search on the core, forwards or backwards in time.
func (r *run) branch(backwards bool) {
	s, meter := r.core, r.board.Meter()
	if backwards {
		s = s.mirror()
	}
	target := func() int { return r.board.Upper() - r.grain }
	found := func(p plan) bool {
		if backwards {
			p = p.mirror()
		}
		r.offer(p)
		return r.board.Yield()
	}
	visit := func(steps int) bool {
		r.board.AddNodes(1)
		return meter.Spend(steps)
	}
	if s.searchExactly(target, found, visit) {
		r.board.Prove(r.board.Upper())
	}
}

func solveAuto(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	r := begin(in, b)
	if !b.Yield() {
		return nil
	}
	r.offer(r.core.mirror().jackson().mirror())
	tightest := r.proveEnergy(quickBudget, b.Meter())
	if len(r.core.tasks) <= exactLimit {
		b.Do(func() { r.branch(false) })
		b.Do(func() { r.branch(true) })
	}
	for worker := range max(2, settings.Workers-1) {
		rng := rand.New(rand.NewPCG(uint64(settings.Seed), uint64(worker)))
		b.Do(func() { r.anneal(tightest, rng) })
	}
	if len(in.Jobs) <= modelLimit {
		b.Go(func(ctx context.Context, b *board) error { return newModel(in).link().Assist(ctx, b, settings) })
	}
	r.proveEnergy(math.MaxInt, b.Meter())
	return nil
}

// The most tasks on which each exact search repays its share of the time.
const exactLimit, modelLimit = 1000, 60
