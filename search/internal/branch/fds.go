package branch

import (
	"math"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// FDS is failure-directed search (Vilím, Laborie and Shaw 2015). It assumes that no better
// solution is left and sets out to show it: it rates ways to split domains by how close they
// have come to failing, and takes the closest first.
type FDS struct {
	*Scheduler
	cuts choices

	// Depth is the mean number of open choices above a failure. A tree has some 2^Depth leaves.
	Depth float64

	taken []taken // by the depth at which each was chosen
	steps int     // on the path to the current node
	at    outlook
	known bool // at is that of the current node
}

// taken is a choice, and the size of the search space before it.
type taken struct {
	choice
	size  float64
	steps int // on the path to it
}

const (
	depthMemory = 300 // failures
	// Strong branching tries so many choices, on so many levels from the root.
	probedChoices, probedLevels = 10, 4
	// shrinkWeight softens the share of the search space that a branch leaves,
	// which would otherwise be next to nothing for any branch.
	shrinkWeight = 0.1
)

// Plan returns the plan of one run. The first must start from the root.
func (f *FDS) Plan() tree.Plan {
	if f.Solver.Depth() == 0 {
		f.cuts.fit(f.Store, f.Layout, f.Random)
	}
	f.known, f.taken, f.steps = false, f.taken[:0], 0
	plan := f.Scheduler.Plan(ByOrder)
	plan.Branch, plan.Observe = f.choose, f.observe
	return plan
}

func (f *FDS) survey() outlook {
	f.Spend(3 * len(f.cuts.splits))
	return f.cuts.survey(f.Store)
}

func (f *FDS) choose(s *cp.Store) (cp.Literal, bool) {
	if !f.known {
		f.at = f.survey()
	}
	c, depth := f.at.best, f.Solver.Depth()
	if f.known = false; c.split == nil {
		return f.orders(s)
	}
	if f.steps < probedLevels {
		c = f.probe()
	}
	for len(f.taken) <= depth {
		f.taken = append(f.taken, taken{})
	}
	f.taken[depth] = taken{c, f.at.size, f.steps}
	return c.literal(c.likelier()), true
}

// probe tries the likelier branch of the best few choices, and returns the one that came
// closest to failing (strong branching).
func (f *FDS) probe() choice {
	best, least := f.at.best, math.Inf(1)
	for _, c := range f.cuts.shortlist(f.Store, probedChoices) {
		f.Solver.Push()
		alive := f.Count(f.Solver.Assume(c.literal(c.likelier())))
		below := f.rate(taken{c, f.at.size, f.steps}, c.likelier(), alive)
		f.Solver.Pop()
		if !alive {
			return c
		}
		if below.size < least {
			best, least = c, below.size
		}
	}
	return best
}

// observe rates a decision. A first branch is one level below its choice, and a second on it.
func (f *FDS) observe(decision cp.Literal, consistent bool) {
	f.blame(decision, consistent)
	for depth := max(f.Solver.Depth()-1, 0); depth < min(f.Solver.Depth()+1, len(f.taken)); depth++ {
		for side := range 2 {
			if t := f.taken[depth]; t.split != nil && t.literal(side) == decision {
				f.at, f.known, f.steps = f.rate(t, side, consistent), consistent, t.steps+1
				return
			}
		}
	}
}

// rate rates a branch that has just been taken: 0 if it fails, and otherwise 1 plus the share of
// the search space that it leaves.
func (f *FDS) rate(t taken, side int, consistent bool) (to outlook) {
	outcome := 0.0
	if consistent {
		to = f.survey()
		outcome = 1 + math.Exp2((to.size-t.size)*shrinkWeight)
	} else {
		f.Depth += (float64(f.Solver.Depth()) - f.Depth) / depthMemory
	}
	t.rate(side, outcome)
	return to
}
