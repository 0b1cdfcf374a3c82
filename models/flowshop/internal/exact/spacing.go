package exact

import (
	"slices"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/assign"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
)

const (
	// maxSpacedJobs caps the shops that get the assignment bound, whose matrix is dense.
	maxSpacedJobs = 1000
	// anchorWork is the work allowed for each of the two stages that choose anchors.
	anchorWork = 5 * shop.Turn
)

// spacing is the assignment bound. Every job needs a successor, and is kept
// from it by their [shop.Spacing]. One more node, the gate, stands for the
// placed jobs: it leads to the candidates at the front, and those at the back
// lead to it.
type spacing struct {
	*shop.Spacing
	matrix [][]int
	root   *assign.Solution
	bound  int
}

// newSpacing chooses anchors that make the bound high at the root.
func newSpacing(s *shop.Shop, meter *shop.Meter) *spacing {
	if !s.Limited || s.Jobs < 2 || s.Jobs > maxSpacedJobs {
		return nil
	}
	nodes := append(s.FileOrder(), s.Jobs)
	var best *spacing
	// Machines in the middle are nearest to wherever two jobs collide, so they go first.
	for i, end := 0, meter.Spent()+anchorWork; i < s.Machines && meter.Spent() < end; i++ {
		anchor := s.Machines/2 + i/2
		if i%2 == 1 {
			anchor = s.Machines/2 - 1 - i/2
		}
		sp := &spacing{Spacing: shop.NewSpacing(s, anchor), root: assign.NewSolution(len(nodes))}
		if sp.matrix = sp.Matrix(meter); sp.matrix == nil {
			return nil
		}
		sp.bound = assign.NewSolver(sp.matrix).Solve(nodes, sp.root, shop.Unlimited, meter.Spend)
		if best == nil || sp.bound > best.bound {
			best = sp
		}
	}
	if !s.Rigid {
		best.climb(s, nodes, meter)
	}
	return best
}

// climb moves one anchor at a time to a nearby machine, unless the bound falls.
func (sp *spacing) climb(s *shop.Shop, nodes []int, meter *shop.Meter) {
	const rounds = 6
	solver, trial := assign.NewSolver(sp.matrix), assign.NewSolution(len(nodes))
	end := meter.Spent() + anchorWork
	for _, shift := range slices.Repeat([]int{1, -1, 2, -2}, rounds) {
		for job := range s.Jobs {
			old := sp.Anchor(job)
			if old+shift < 0 || old+shift >= s.Machines {
				continue
			}
			if !meter.Spend(4*s.Jobs*s.Machines) || meter.Spent() > end {
				return
			}
			sp.moveAnchor(job, old+shift)
			trial.CopyFrom(sp.root)
			if bound := solver.Solve(nodes, trial, shop.Unlimited, meter.Spend); bound >= sp.bound {
				sp.bound = bound
				sp.root.CopyFrom(trial)
			} else {
				sp.moveAnchor(job, old)
			}
		}
	}
}

func (sp *spacing) moveAnchor(job, anchor int) {
	sp.SetAnchor(job, anchor)
	for other := range sp.matrix {
		if other != job {
			sp.matrix[job][other] = sp.Between(job, other)
			sp.matrix[other][job] = sp.Between(other, job)
		}
	}
}

// newSolver returns a solver with its own copy of the matrix, since the gate's
// row and column change at every node.
func (sp *spacing) newSolver() *assign.Solver {
	cost := make([][]int, len(sp.matrix))
	for job, row := range sp.matrix {
		cost[job] = slices.Clone(row)
	}
	return assign.NewSolver(cost)
}

// filterBySpacing lowers the room of each candidate to what the assignment
// bound leaves it, and reports whether any has none left.
func (e *explorer) filterBySpacing(n *node) bool {
	s, cost := e.shops[front], e.assigner.Cost
	heads, tails := &n.sides[front], &n.sides[back]
	jobs, gate := e.unusedJobs(), s.Jobs
	for _, job := range jobs {
		cost[gate][job], cost[job][gate] = shop.Unlimited, shop.Unlimited
	}
	n.ownAssignment.CopyFrom(n.assignment)
	n.assignment = n.ownAssignment
	for _, c := range heads.candidates {
		cost[gate][c.job] = heads.starts[c.row+e.spacing.Anchor(c.job)]
	}
	for _, c := range tails.candidates {
		anchor := e.spacing.Anchor(c.job)
		cost[c.job][gate] = tails.starts[c.row+s.Machines-1-anchor] + s.Ops(c.job)[anchor].Duration()
	}
	room := n.target - e.assigner.Solve(append(jobs, gate), n.assignment, n.target, e.spend)

	least := 0
	for i := range heads.candidates {
		c := &heads.candidates[i]
		c.room = min(c.room, room-e.assigner.Reduced(gate, c.job))
		least = min(least, c.room)
	}
	for i := range tails.candidates {
		c := &tails.candidates[i]
		c.room = min(c.room, room-e.assigner.Reduced(c.job, gate))
		least = min(least, c.room)
	}
	return least < 0
}
