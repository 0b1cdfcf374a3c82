// Package exact is a branch and bound that builds the order from both ends
// (Gmys, Mezmaz, Melab and Tuyttens 2020).
//
// A node keeps, for each end, the jobs that can still go next there. Three
// filters shorten these lists: the load of each machine (node.go), Johnson's
// rule on pairs of machines (pairs.go), and an assignment problem on the idle
// time that maximal lags force between neighbours (spacing.go). The last two
// are dear, so each depth learns which of them pay (plan.go). The search then
// branches at the end that promises the smaller subtrees (explorer.go).
package exact

import (
	"sync"
	"sync/atomic"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
)

// maxCells caps the start times that all explorers together may hold along their branches.
const maxCells = 8_000_000

// Solver is what all searches of one shop share.
type Solver struct {
	shops   [2]*shop.Shop // as seen from the front and from the back
	pairs   []pair
	spacing *spacing // nil if it cannot help

	small atomic.Bool
}

// New prepares the filters of a shop. If the run ends first, some are left out.
func New(s *shop.Shop, meter *shop.Meter) *Solver {
	return &Solver{shops: [2]*shop.Shop{s, s.Mirror}, pairs: newPairs(s, meter), spacing: newSpacing(s, meter)}
}

// Explorers returns how many explorers can search the tree at once within a
// modest amount of memory. It is 0 for a huge shop.
func (t *Solver) Explorers() int {
	s := t.shops[front]
	return maxCells / (s.Jobs*(s.Jobs*(s.Machines+4)/2+4*len(t.pairs)) + 1)
}

// LooksSmall reports whether the last branch sampled by [Solver.Search] suggests
// a tree that may be searched to its end.
func (t *Solver) LooksSmall() bool { return t.small.Load() }

// ProveRoot proves the best bound that the filters give without branching.
// Like all the searches, it needs an order on the board.
func (t *Solver) ProveRoot(meter *shop.Meter) {
	e := newExplorer(t, meter)
	low, high := max(meter.Lower(), 0), meter.Upper()
	meter.Prove(low)
	for low < high && !meter.Stopped() {
		e.target = low + (high-low)/2
		if e.openRoot() {
			high = e.target
		} else {
			low = e.target + 1
			meter.Prove(low)
		}
	}
}

// RaiseBound proves ever higher bounds, each by a search for an order below
// it. Such a search is small when the bound is far from the optimum, and is led
// straight to a good order when it is near.
func (t *Solver) RaiseBound(meter *shop.Meter) {
	defer meter.Flush()
	e := newExplorer(t, meter)
	for step, lastWork := 1, 0; meter.Lower() < meter.Upper(); {
		began := meter.Spent()
		e.ceiling = meter.Lower() + step
		e.explore(nil)
		if meter.Stopped() {
			return
		}
		meter.Prove(min(e.ceiling, meter.Upper()))

		// Aim for searches that each cost two to four times the last.
		work := meter.Spent() - began
		if work < 2*lastWork {
			step += (step + 1) / 2
		} else if work > 4*lastWork {
			step = (step + 1) / 2
		}
		lastWork = work
	}
}

// Search explores the whole tree and proves the best order optimal. Up to
// width members share the work, the caller first among them. Share is
// each one's [shop.Meter.Share].
func (t *Solver) Search(board *shop.Board, width int, share func() float64) {
	c := &crew{solver: t, width: int64(width), share: share}
	c.busy.Store(1)
	c.work(board, nil)
}

// crew is the explorers of one search. While it is short-handed, an explorer
// hands its largest untried subtree to a new member.
type crew struct {
	solver *Solver
	width  int64
	share  func() float64
	busy   atomic.Int64 // subtrees not yet searched to their end

	mu      sync.Mutex
	resting []*explorer // kept for what their plans have learned
}

// work searches the subtree at the end of a path.
func (c *crew) work(board *shop.Board, path []move) {
	e := c.hire(board)
	e.explore(path)
	e.meter.Flush()
	if e.meter.Stopped() {
		return
	}
	c.mu.Lock()
	c.resting = append(c.resting, e)
	c.mu.Unlock()
	if c.busy.Add(-1) == 0 {
		board.Prove(board.Upper())
	}
}

func (c *crew) hire(board *shop.Board) *explorer {
	c.mu.Lock()
	defer c.mu.Unlock()
	if last := len(c.resting) - 1; last >= 0 {
		e := c.resting[last]
		c.resting = c.resting[:last]
		return e
	}
	e := newExplorer(c.solver, shop.NewMeter(board))
	e.crew, e.meter.Share = c, c.share
	return e
}

// relieve takes a subtree from an explorer if a place in the crew is free.
func (c *crew) relieve(e *explorer, depth int) {
	busy := c.busy.Load()
	if busy >= c.width || !c.busy.CompareAndSwap(busy, busy+1) {
		return
	}
	path := e.giveAway(depth)
	if path == nil {
		c.busy.Add(-1)
		return
	}
	board := e.meter.Board
	board.Do(func() { c.work(board, path) })
}
