package batch

import (
	"context"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/batch/internal/anneal"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
	"github.com/cpsolve/cpsolve/models/batch/internal/price"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

const (
	// autoModelJobs is the most jobs on which auto also runs the constraint model.
	autoModelJobs = 60
	// quickBoundJobs is the most jobs on which the default bound solves a master.
	quickBoundJobs = 1500
)

// ovenMethod is a method that works on the restated instance, from the greedy schedule.
type ovenMethod func(in *Instance, o oven.Board, settings driver.Settings, b *board) error

func (method ovenMethod) run(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	in.offerGreedy(b)
	if len(in.Jobs) == 0 {
		b.Prove(0)
	}
	if ctx.Err() != nil {
		return nil
	}
	families := in.familyNumbers()
	jobs := make([]oven.Job, len(in.Jobs))
	for j, job := range in.Jobs {
		jobs[j] = oven.Job{Duration: job.Duration, Size: job.Size, Due: job.Due, Family: families[j]}
	}
	return method(in, oven.New(in.Capacity, jobs).On(ctx, b), settings, b)
}

// solve is run after a first bound, so that even the shortest run has one.
func (method ovenMethod) solve(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	alone := portfolio.NoBound
	for _, job := range in.Jobs {
		alone = max(alone, job.Duration-job.Due)
	}
	b.Prove(alone)
	return method.run(ctx, in, settings, b)
}

// solveAuto adds the constraint model to branch and price, but only once that has failed to
// finish quickly, since it mostly does.
func solveAuto(in *Instance, o oven.Board, settings driver.Settings, b *board) error {
	branchAndPrice(o, settings, b, func() {
		if len(in.Jobs) <= autoModelJobs {
			settings.Workers = 1
			b.Go(func(ctx context.Context, b *board) error { return solveCP(ctx, in, settings, b) })
		}
	})
	return nil
}

func solveBranchAndPrice(_ *Instance, o oven.Board, settings driver.Settings, b *board) error {
	branchAndPrice(o, settings, b, nil)
	return nil
}

// branchAndPrice calls patient, if that is not nil, when the search has gone on for a while.
func branchAndPrice(o oven.Board, settings driver.Settings, b *board, patient func()) {
	if len(o.Jobs) > price.MaxJobs {
		localSearch(o, settings, b)
		return
	}
	search := price.New(o, uint64(settings.Seed))
	// The root can take long, so even a lone worker has a companion that anneals meanwhile.
	workers := settings.Workers
	settings.Workers = max(workers, 2)
	onEachWorker(settings, b, func(worker int, seed uint64) {
		if worker == 0 {
			search.Work(seed, patient)
			return
		}
		anneal.New(o, seed).Work(search.AtRoot)
		if worker < workers {
			search.Work(seed, nil)
		}
	})
}

func solveLocalSearch(_ *Instance, o oven.Board, settings driver.Settings, b *board) error {
	localSearch(o, settings, b)
	return nil
}

func localSearch(o oven.Board, settings driver.Settings, b *board) {
	b.Do(func() {
		bound, _ := o.CountingBound(o.Yield)
		o.Prove(bound)
	})
	onEachWorker(settings, b, func(_ int, seed uint64) { anneal.New(o, seed).Work(o.Running) })
}

// onEachWorker starts one member per worker, each with a seed of its own.
func onEachWorker(settings driver.Settings, b *board, work func(worker int, seed uint64)) {
	for worker := range settings.Workers {
		b.Do(func() { work(worker, uint64(settings.Seed)<<16+uint64(worker)) })
	}
}

func boundAuto(_ *Instance, o oven.Board, settings driver.Settings, _ *board) error {
	if len(o.Jobs) > quickBoundJobs {
		bound, _ := o.CountingBound(o.Running)
		o.Prove(bound)
		return nil
	}
	price.New(o, uint64(settings.Seed)).Relax()
	return nil
}

func boundLP(_ *Instance, o oven.Board, settings driver.Settings, _ *board) error {
	if len(o.Jobs) > price.MaxJobs {
		return tooManyJobs("the linear program", price.MaxJobs, len(o.Jobs))
	}
	price.New(o, uint64(settings.Seed)).Relax()
	return nil
}
