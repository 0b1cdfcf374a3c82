package search

import (
	"context"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

const (
	// turnLength is the work, in nodes and propagator runs, of one turn on a core.
	turnLength = 20_000
	// nodeBatch is how many nodes a worker counts before it tells the others.
	nodeBatch = 32
)

// worker is one solver and the means to search with it.
type worker struct {
	run    *run
	ctx    context.Context
	solver *cp.Solver
	store  *cp.Store
	random *rand.Rand
	branch Brancher // made when first needed; see brancher
	// ceiling returns the cost that a solution must beat. It is the run's, unless the worker
	// is content with less.
	ceiling func() int

	exploring *explorer // made when first needed
	nogoods   []nogood
	recalled  int // how many of the run's nogoods it has seen

	nodes, failures int
	extraWork       int     // done without the solver
	turnBegan       int     // its work at that time
	share           float64 // of a full turn
}

func (r *run) newWorker(ctx context.Context) (*worker, error) {
	solver, err := cp.NewSolver(ctx, r.model)
	if err != nil {
		return nil, err
	}
	w := &worker{run: r, ctx: ctx, solver: solver, store: solver.Store(), ceiling: r.ceiling, share: 1}
	solver.OnStall(func() { r.board.AddNodes(1) })
	r.mu.Lock()
	w.random = rand.New(rand.NewPCG(uint64(r.options.Seed), uint64(len(r.workers))))
	r.workers = append(r.workers, w)
	r.mu.Unlock()
	return w, nil
}

// brancher returns the brancher of the worker's tree searches.
func (w *worker) brancher() Brancher {
	if w.branch == nil {
		w.branch = w.run.strategy()(w.solver, w.random)
	}
	return w.branch
}

// firstWorker returns a worker at the root's fixpoint, or nil if nothing is left to search.
// It is for the first member, before there are others: it also reads the model's layout.
func (r *run) firstWorker(ctx context.Context) (*worker, error) {
	w, err := r.newWorker(ctx)
	if err != nil {
		return nil, err
	}
	feasible := w.solver.Assume()
	if feasible && r.layout == nil && !r.enumerate && r.options.Branching == nil && len(w.solver.Resources()) > 0 {
		if l := layout.New(r.model, w.solver); len(l.Busy) > 0 {
			r.layout = l
		}
	}
	// The ceiling stays off the root, since a neighbourhood search may go above it.
	w.solver.Push()
	defer w.solver.Pop()
	if feasible, err = w.boundRoot(); !feasible {
		return nil, err
	}
	return w, nil
}

// boundRoot propagates at the root and publishes what that proves.
// It reports whether anything is left to search.
func (w *worker) boundRoot() (bool, error) {
	if !w.assume() {
		if w.solver.Err() == nil {
			w.run.exhaust()
		}
		return false, w.solver.Err()
	}
	w.run.prove(w.run.leastCost(w.store))
	return true, nil
}

// assume applies literals, keeps only solutions of interest, and propagates.
func (w *worker) assume(literals ...cp.Literal) bool {
	r := w.run
	if ceiling := w.ceiling(); ceiling != portfolio.Infinity && r.sense != cp.Satisfy {
		if cut := r.costAtMost(ceiling - 1); !w.store.Apply(cut) {
			return w.solver.Assume(cut) // makes the failure stand
		}
	}
	return w.solver.Assume(literals...) && w.obeyNogoods()
}

// visit is assume for one node of a tree.
func (w *worker) visit(decision cp.Literal) bool { return w.count(w.assume(decision)) }

// count counts a node, takes turns, and passes on whether the node was consistent.
func (w *worker) count(consistent bool) bool {
	w.nodes++
	switch {
	case w.run.options.NodeLimit > 0:
		w.run.board.AddNodes(1)
	case w.nodes%nodeBatch == 0:
		w.run.board.AddNodes(nodeBatch)
	}
	if !consistent {
		w.failures++
	}
	w.takeTurns()
	return consistent
}

// work is a repeatable stand-in for the time the worker has spent.
func (w *worker) work() int {
	perNode := 1
	if l := w.run.layout; l != nil {
		perNode += len(l.Ops) / 16
	}
	return perNode*w.nodes + w.solver.Propagations() + w.extraWork
}

// takeTurns lets other members run once this one has had its share.
func (w *worker) takeTurns() {
	if work := w.work(); float64(work-w.turnBegan) >= w.share*turnLength {
		w.turnBegan = work
		w.run.board.Yield()
	}
}

// err returns why the worker must stop, if it must.
func (w *worker) err() error {
	if err := w.solver.Err(); err != nil {
		return err
	}
	return w.ctx.Err()
}

// offer hands over the solution that the solver is at, and reports whether it is the best.
func (w *worker) offer() (bool, error) {
	solution, err := w.solver.Solution()
	if err != nil {
		return false, err
	}
	return w.run.offer(solution), nil
}
