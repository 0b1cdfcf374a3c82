package exact

import (
	"github.com/cpsolve/cpsolve/models/flowshop/internal/assign"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
)

// candidate is a job that may go next at one end.
type candidate struct {
	job int
	// room is how far the best bound on this choice is below the node's target.
	room int
	// row is where the side's starts has the job's start on each machine.
	row int
}

// side is one end of a node. It numbers machines and counts time from that end.
type side struct {
	front      []int // when the jobs placed at this end free each machine
	loads      []int // the work of the jobs not placed
	candidates []candidate
	starts     []int // an ancestor's, if this end has not moved since
	earliest   []int // by machine, the least start of a candidate
}

// node is a partial order. There is one per depth, written over again and again.
type node struct {
	sides  [2]side
	target int
	plan   plan

	// The end it branches at, and the children still to search.
	end     int
	untried []candidate

	// assignment is the last one solved at or above this node.
	assignment *assign.Solution

	ownFront, ownStarts []int
	ownAssignment       *assign.Solution
}

// nodeAt returns the node of a depth, which is at most one below the deepest yet.
func (e *explorer) nodeAt(depth int) *node {
	if depth < len(e.nodes) {
		return e.nodes[depth]
	}
	s := e.shops[front]
	left := s.Jobs - depth
	n := &node{plan: e.newPlan(left), ownFront: make([]int, s.Machines), ownStarts: make([]int, left*s.Machines)}
	for end := range n.sides {
		n.sides[end] = side{loads: make([]int, s.Machines), earliest: make([]int, s.Machines), candidates: make([]candidate, 0, left)}
	}
	if e.spacing != nil {
		n.ownAssignment = assign.NewSolution(s.Jobs + 1)
	}
	if depth == 0 {
		e.fillRoot(n)
	}
	e.nodes = append(e.nodes, n)
	return n
}

// fillRoot sets the parts of the root that no target changes.
func (e *explorer) fillRoot(root *node) {
	for end, s := range e.shops {
		side := &root.sides[end]
		side.front, side.loads = root.ownFront, s.Loads()
		side.starts = make([]int, 0, s.Jobs*s.Machines)
		for job := range s.Jobs {
			for _, op := range s.Ops(job) {
				side.starts = append(side.starts, op.Start)
			}
		}
	}
}

// openRoot reports whether the filters leave the empty order a way to the target.
func (e *explorer) openRoot() bool {
	root := e.nodeAt(0)
	root.target = e.target
	if e.spacing != nil {
		root.assignment = e.spacing.root
	}
	for end := range root.sides {
		side := &root.sides[end]
		side.candidates = side.candidates[:0]
		for job := range e.unused {
			e.unused[job] = 1
			side.candidates = append(side.candidates, candidate{job: job, row: job * len(side.loads)})
		}
		clear(side.earliest)
	}
	root.plan.visits = 0 // try every filter
	e.meter.Spend(8 * len(root.ownStarts))
	return e.filterByLoad(root, front, root.sides[front].candidates) &&
		e.filterByLoad(root, back, root.sides[back].candidates) &&
		e.filterByLoad(root, front, root.sides[front].candidates) &&
		e.filterByPlan(root)
}

// open makes the child that a move leads to from the node at depth, and reports
// whether the filters leave it a way to the target.
func (e *explorer) open(depth int, step move) bool {
	e.meter.CountNode()
	e.path[depth] = step
	e.unused[step.job] = 0
	parent, n := e.nodes[depth], e.nodeAt(depth+1)
	if depth+1 == len(e.path) {
		return true
	}
	n.target, n.assignment = e.target, parent.assignment
	e.meter.Spend(len(n.ownStarts) + 4*len(n.ownFront) + 40)

	s, other := e.shops[step.end], 1-step.end
	moved, still := &n.sides[step.end], &n.sides[other]
	s.Append(n.ownFront, parent.sides[step.end].front, step.job)
	moved.front, moved.starts = n.ownFront, n.ownStarts
	still.front, still.starts = parent.sides[other].front, parent.sides[other].starts

	last := s.Machines - 1
	loads, tails := parent.sides[step.end].loads, parent.sides[other].earliest
	for k, op := range s.Ops(step.job) {
		load := loads[k] - op.Duration()
		moved.loads[k], still.loads[last-k] = load, load
		e.limits[k] = e.target - load - tails[last-k]
	}
	// A job that could not go next at the other end still cannot.
	return e.listCandidates(s, moved) &&
		e.filterByLoad(n, other, parent.sides[other].candidates) &&
		e.filterByLoad(n, step.end, moved.candidates) &&
		e.filterByPlan(n)
}

// listCandidates finds the jobs that can start within the limits at an end
// that has just moved, and reports whether there are any.
func (e *explorer) listCandidates(s *shop.Shop, side *side) bool {
	side.candidates = side.candidates[:0]
	earliest := side.earliest
	for k := range earliest {
		earliest[k] = shop.Unlimited
	}
	row := 0
	for _, job := range e.unusedJobs() {
		starts := side.starts[row:][:len(earliest)]
		if !s.StartWithin(starts, side.front, e.limits, job) {
			continue
		}
		for k, start := range starts {
			earliest[k] = min(earliest[k], start)
		}
		side.candidates = append(side.candidates, candidate{job: job, row: row})
		row += len(starts)
	}
	return row > 0
}

// unusedJobs lists the jobs not placed, in scratch space with one spare place.
func (e *explorer) unusedJobs() []int {
	jobs, count := e.jobs, 0
	for job, unused := range e.unused {
		jobs[count] = job
		count += unused
	}
	return jobs[:count]
}

// filterByLoad gives an end those of the candidates after which every machine
// has time for its load before the other end's earliest candidate. It reports
// whether any is left.
func (e *explorer) filterByLoad(n *node, end int, candidates []candidate) bool {
	side, tails := &n.sides[end], n.sides[1-end].earliest
	limits := e.limits
	loads, earliest := side.loads[:len(limits)], side.earliest[:len(limits)]
	for k := range limits {
		limits[k] = n.target - loads[k] - tails[len(limits)-1-k]
		earliest[k] = shop.Unlimited
	}
	kept := side.candidates[:0]
	for _, c := range candidates {
		if e.unused[c.job] == 0 {
			continue
		}
		starts := side.starts[c.row:][:len(limits)]
		c.room = shop.Unlimited
		for k, start := range starts {
			c.room = min(c.room, limits[k]-start)
		}
		if c.room < 0 {
			continue
		}
		for k, start := range starts {
			earliest[k] = min(earliest[k], start)
		}
		kept = append(kept, c)
	}
	e.meter.Spend(len(candidates) * len(limits))
	side.candidates = kept
	return len(kept) > 0
}

// dropFailed removes the candidates without room, and returns their number.
func (s *side) dropFailed() int {
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		if c.room >= 0 {
			kept = append(kept, c)
		}
	}
	dropped := len(s.candidates) - len(kept)
	s.candidates = kept
	return dropped
}

// updateEarliest recomputes the least starts after candidates were dropped.
func (s *side) updateEarliest() {
	earliest := s.earliest
	copy(earliest, s.starts[s.candidates[0].row:])
	for _, c := range s.candidates[1:] {
		for k, start := range s.starts[c.row:][:len(earliest)] {
			earliest[k] = min(earliest[k], start)
		}
	}
}
