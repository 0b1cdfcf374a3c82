package tree

import (
	"context"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// nodeBatch is how many nodes a worker counts before it tells the others.
const nodeBatch = 32

// Worker is one solver and the means to search with it.
type Worker struct {
	Run    *Run
	Ctx    context.Context
	Solver *cp.Solver
	Store  *cp.Store
	Random *rand.Rand
	// Ceiling returns the cost that a solution must beat. It is the run's, unless the worker
	// is content with less.
	Ceiling func() int
	// Share is the length of its turns, as a multiple of the usual.
	Share float64

	Nodes, Failures int

	meter          *portfolio.Meter
	extra, charged int // work done without the solver, and all that the meter knows of
}

// NewWorker returns a worker whose solver has not propagated yet.
func (r *Run) NewWorker(ctx context.Context) (*Worker, error) {
	solver, err := cp.NewSolverWith(ctx, r.Model, r.Implied)
	if err != nil {
		return nil, err
	}
	w := &Worker{Run: r, Ctx: ctx, Solver: solver, Store: solver.Store(), Ceiling: r.Ceiling, Share: 1, meter: r.Board.Meter()}
	solver.OnStall(func() {
		r.Board.AddNodes(1)
		w.TakeTurns()
	})
	r.mu.Lock()
	defer r.mu.Unlock()
	w.Random = rand.New(rand.NewPCG(uint64(r.Seed), uint64(len(r.workers))))
	r.workers = append(r.workers, w)
	return w, nil
}

// BoundRoot propagates under the ceiling, on a level that takes nothing else for granted, and
// publishes what that proves. It reports whether anything is left to search.
func (w *Worker) BoundRoot() (bool, error) {
	if !w.Assume() {
		if w.Solver.Err() == nil {
			w.Run.Exhaust()
		}
		return false, w.Solver.Err()
	}
	least, _ := w.Run.Costs(w.Store)
	w.Run.Prove(least)
	return true, nil
}

// Assume applies literals, keeps only solutions of interest, and propagates.
func (w *Worker) Assume(literals ...cp.Literal) bool {
	if cut, needed := w.cut(); needed && !w.Store.Apply(cut) {
		return w.Solver.Assume(cut) // makes the failure stand
	}
	return w.Solver.Assume(literals...)
}

// cut returns the literal that keeps the cost under the ceiling, and whether it has yet to hold.
func (w *Worker) cut() (cut cp.Literal, needed bool) {
	ceiling := w.Ceiling()
	if ceiling == portfolio.Infinity || w.Run.Sense == cp.Satisfy {
		return cut, false
	}
	cut = w.Run.CostAtMost(ceiling - 1)
	return cut, !w.Store.Holds(cut)
}

// Count counts a node, takes turns, and passes on whether the node was consistent.
func (w *Worker) Count(consistent bool) bool {
	w.Nodes++
	switch {
	case w.Run.ExactNodes:
		w.Run.Board.AddNodes(1)
	case w.Nodes%nodeBatch == 0:
		w.Run.Board.AddNodes(nodeBatch)
	}
	if !consistent {
		w.Failures++
	}
	if w.Work()-w.charged >= chargeEvery {
		w.TakeTurns()
	}
	return consistent
}

// chargeEvery is how much work a search does between two calls of its meter.
const chargeEvery = 1 << 13

// Work is a repeatable stand-in for the time the worker has spent, in steps of a few nanoseconds.
func (w *Worker) Work() int { return solverStep*w.Solver.Work() + w.extra }

// solverStep is how many such steps one of the solver's takes.
const solverStep = 2

// Spend counts work done without the solver.
func (w *Worker) Spend(steps int) { w.extra += steps }

// TakeTurns lets other members run once this one has had its share.
func (w *Worker) TakeTurns() {
	work := w.Work()
	w.meter.Spend(int(float64(work-w.charged) / w.Share))
	w.charged = work
}

// Err returns why the worker must stop, if it must.
func (w *Worker) Err() error {
	if err := w.Solver.Err(); err != nil {
		return err
	}
	return w.Ctx.Err()
}

// Offer hands over the solution that the solver is at, and reports whether it is the best.
func (w *Worker) Offer() (bool, error) {
	solution, err := w.Solver.Solution()
	if err != nil {
		return false, err
	}
	return w.Run.Offer(solution), nil
}
