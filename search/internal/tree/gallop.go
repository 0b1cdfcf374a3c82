package tree

import "github.com/cpsolve/cpsolve/cp"

const (
	// gallopAfter is how many solutions in a row must come cheaply to start a gallop.
	gallopAfter = 8
	// gallopFailures is the effort of one leap, and the most that a cheap solution takes.
	gallopFailures = 16
)

// gallop keeps branch and bound from creeping down a wide objective one unit at a time.
// When solutions come cheaply, it asks for ever larger improvements, with little effort each.
type gallop struct {
	streak       int
	lastFailures int
	plan         func(*Worker) Plan
	scout        *Worker // at the root, while the tree's own solver is deep down
	scouting     Plan
}

// offer hands over the solution that w is at, and gallops if it is one of a streak.
func (g *gallop) offer(w *Worker) error {
	improved, err := w.Offer()
	if err != nil || !improved || w.Run.Sense == cp.Satisfy {
		return err
	}
	g.streak++
	if w.Failures-g.lastFailures > gallopFailures {
		g.streak = 0
	}
	g.lastFailures = w.Failures
	if g.streak < gallopAfter {
		return nil
	}
	g.streak = 0
	if g.scout == nil {
		if g.scout, err = w.Run.NewWorker(w.Ctx); err != nil {
			return err
		}
		g.scouting = g.plan(g.scout)
	}
	return g.leap()
}

// leap lengthens its stride while that succeeds, then shortens it.
func (g *gallop) leap() error {
	r := g.scout.Run
	overshot := false
	for stride := 4; stride > 1 && r.Board.Lower() < r.Ceiling(); {
		goal := max(r.Ceiling()-stride, r.Board.Lower())
		why, err := g.scout.Dive(g.scouting, gallopFailures, r.CostAtMost(goal))
		if err != nil {
			return err
		}
		if why == AtEnd {
			r.Prove(goal + 1)
		}
		overshot = overshot || why != AtSolution
		if overshot {
			stride /= 2
		} else {
			stride = min(4*stride, cp.MaxValue)
		}
	}
	return nil
}
