package exact

import (
	"slices"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/assign"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
)

// The two ends of the order.
const (
	front = 0
	back  = 1
)

const (
	// shareEvery is the number of nodes between two offers to share work.
	shareEvery = 256
	// smallTree is the estimated size below which a search is worth most of the time.
	smallTree = 1e13
)

// move puts a job next at one end.
type move struct{ end, job int }

// explorer is one depth-first search.
type explorer struct {
	*Solver
	meter *shop.Meter
	crew  *crew // nil when it searches alone

	// The search wants a makespan of at most target, which is below both the
	// ceiling and the best order's.
	ceiling, target int

	nodes  []*node // by depth, made on the way down
	path   []move
	unused []int // by job: 1 until it is placed, then 0
	visits int

	assigner *assign.Solver
	spend    func(work int) bool
	// Scratch space.
	limits []int
	jobs   []int
	steps  []step
}

func newExplorer(t *Solver, meter *shop.Meter) *explorer {
	s := t.shops[front]
	e := &explorer{
		Solver: t, meter: meter, ceiling: shop.Unlimited, spend: meter.Spend,
		path: make([]move, s.Jobs), unused: make([]int, s.Jobs),
		limits: make([]int, s.Machines), jobs: make([]int, s.Jobs+1), steps: make([]step, s.Jobs+1),
	}
	if t.spacing != nil {
		e.assigner = t.spacing.newSolver()
	}
	return e
}

// explore searches the subtree at the end of a path.
func (e *explorer) explore(path []move) {
	e.aim()
	if !e.openRoot() {
		return
	}
	for depth, step := range path {
		e.nodes[depth].untried = nil
		if !e.open(depth, step) {
			return
		}
	}
	e.branch(len(path))
}

// aim lowers the target to what the board now asks for.
func (e *explorer) aim() {
	e.target = min(e.ceiling, e.meter.Upper()) - 1
}

// branch searches below an open node.
func (e *explorer) branch(depth int) {
	if depth == len(e.path) {
		e.submit()
		return
	}
	n := e.nodes[depth]
	end := e.narrowerEnd(n)
	n.end, n.untried = end, n.sides[end].candidates
	sortByRoom(n.untried)
	if e.visits++; e.crew != nil && e.visits%shareEvery == 0 {
		e.small.Store(e.estimate(depth) < smallTree)
		e.crew.relieve(e, depth)
	}
	for len(n.untried) > 0 && !e.meter.Stopped() {
		child := n.untried[0]
		n.untried = n.untried[1:]
		e.aim()
		if n.target-child.room > e.target {
			continue
		}
		began := e.meter.Spent()
		if e.open(depth, move{end, child.job}) {
			e.branch(depth + 1)
		}
		e.unused[child.job] = 1
		n.plan.recordChild(e.meter.Spent() - began)
	}
}

// narrowerEnd returns the end whose children should have less below them. A
// subtree grows quickly with the room between its bound and the target.
func (e *explorer) narrowerEnd(n *node) int {
	least := e.shops[front].MeanDuration() / 5 // even a child with no room has to be opened
	var sizes [2]float64
	for end := range sizes {
		for i := range n.sides[end].candidates {
			room := float64(n.sides[end].candidates[i].room) + least
			sizes[end] += room * room
		}
	}
	if sizes[back] < sizes[front] {
		return back
	}
	return front
}

// estimate returns the size of the tree, were all branches like the current
// one (Knuth 1975).
func (e *explorer) estimate(depth int) float64 {
	size := 1.0
	for _, n := range e.nodes[:depth] {
		size *= float64(min(len(n.sides[front].candidates), len(n.sides[back].candidates)))
	}
	return size
}

// sortByRoom puts the candidates with the lowest bounds first. The lists are
// short, and an insertion sort beats the library's on them.
func sortByRoom(candidates []candidate) {
	for i := 1; i < len(candidates); i++ {
		moving, at := candidates[i], i
		for ; at > 0 && candidates[at-1].room < moving.room; at-- {
			candidates[at] = candidates[at-1]
		}
		candidates[at] = moving
	}
}

// submit offers the order that a full path spells.
func (e *explorer) submit() {
	order := make([]int, len(e.path))
	first, last := 0, len(order)-1
	for _, step := range e.path {
		if step.end == front {
			order[first] = step.job
			first++
		} else {
			order[last] = step.job
			last--
		}
	}
	e.meter.Offer(e.shops[front].Makespan(order), order)
}

// giveAway returns the path to the untried child nearest the root, which this
// explorer will then skip. It returns nil if there is none above depth.
func (e *explorer) giveAway(depth int) []move {
	for d, n := range e.nodes[:depth] {
		if len(n.untried) > 0 {
			job := n.untried[0].job
			n.untried = n.untried[1:]
			return append(slices.Clone(e.path[:d]), move{n.end, job})
		}
	}
	return nil
}
