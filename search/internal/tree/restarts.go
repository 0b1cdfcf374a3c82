package tree

import (
	"math"

	"github.com/cpsolve/cpsolve/cp"
)

// Restarter searches the whole model from the root again and again, and keeps what each run has
// refuted. Its worker's root takes the ceiling for granted, so it must search nothing else.
type Restarter struct {
	*Worker
	walk   Walk
	pace   gallop
	heard  int // how many of the run's nogoods it has seen
	common int // variables from this position on are its own, and mean nothing to the others
	stride int // how far above the bound to aim when raising it
}

// NewRestarter takes a worker over. Its gallop dives by the plans that scout makes.
func NewRestarter(w *Worker, scout func(*Worker) Plan) *Restarter {
	t := &Restarter{Worker: w, pace: gallop{plan: scout}}
	if vars := w.Solver.Model().IntVars(); len(vars) > 0 {
		t.common = vars[len(vars)-1].Index() + 1
	}
	return t
}

// Refresh takes in the ceiling and what the others have learned, at the root. It reports whether
// anything is left to search.
func (t *Restarter) Refresh() (bool, error) {
	learner := t.Solver.Learner()
	t.heard = t.Run.exchange.read(t.heard, t, func(nogood []cp.Literal) { learner.Forbid(nogood...) })
	return t.BoundRoot()
}

// Search makes one run of a number of failures, and reports whether the whole search is over.
func (t *Restarter) Search(plan Plan, failures int) (over bool, err error) {
	if feasible, err := t.Refresh(); !feasible {
		return true, err
	}
	t.Solver.Learner().Ground(plan.Learns)
	t.walk.beginHere(t.Worker, plan, true)
	t.walk.publish = t.publish
	defer t.walk.End()
	for limit := t.Failures + failures; t.Failures < limit; {
		switch why, err := t.walk.Advance(limit - t.Failures); {
		case err != nil:
			return true, err
		case why == AtEnd:
			t.Run.Exhaust()
			return true, nil
		case why == AtSolution:
			if err := t.pace.offer(t.Worker); err != nil {
				return true, err
			}
			if t.Run.Sense == cp.Satisfy {
				return true, nil
			}
		}
	}
	t.walk.End()
	t.walk.refuted(func(nogood []cp.Literal) {
		t.publish(nogood, 0)
		t.Solver.Learner().Forbid(nogood...)
	})
	return false, t.Err()
}

// RaiseBound is like Search, but sets out to refute costs just above the bound. That pays while
// the ceiling is too far off to refute.
func (t *Restarter) RaiseBound(plan Plan, failures int) (over bool, err error) {
	r, branch := t.Run, plan.Branch
	var target cp.Literal
	aim := func() {
		lower := r.Board.Lower()
		target = r.CostAtMost(lower + min(t.stride, (r.Ceiling()-lower)/2))
	}
	aim()
	refuted := false
	plan.Branch = func(s *cp.Store) (cp.Literal, bool) {
		for t.Solver.Depth() == 0 && s.Holds(target.Not()) && r.Board.Lower() < r.Ceiling() {
			least, _ := r.Costs(s)
			r.Prove(least)
			t.stride, refuted = min(2*t.stride+1, math.MaxInt/4), true
			aim()
		}
		if !s.Holds(target) && !s.Holds(target.Not()) {
			return target, true
		}
		return branch(s)
	}
	over, err = t.Search(plan, failures)
	if !refuted {
		t.stride /= 2
	}
	return over, err
}

// The nogoods that are worth passing on are short, and come from few levels.
const sharedGlue, sharedLength = 3, 40

func (t *Restarter) publish(nogood []cp.Literal, glue int) {
	if t.Run.Workers == 1 || glue > sharedGlue || glue > 0 && len(nogood) > sharedLength {
		return
	}
	for _, l := range nogood {
		if l.Var().Index() >= t.common {
			return
		}
	}
	t.Run.exchange.write(t, nogood)
}
