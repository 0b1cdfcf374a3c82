package tree

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Restarter searches the whole model from the root again and again, and keeps what each run has
// refuted. Its worker's root takes the ceiling for granted, so it must search nothing else.
type Restarter struct {
	*Worker
	walk   Walk
	pace   gallop
	heard  int  // how many of the run's nogoods it has seen
	common int  // variables from this position on are its own, and mean nothing to the others
	trying bool // it assumes a lower cost than the ceiling, so its nogoods are not for others
	stride int  // how far above the bound to aim when raising it
}

// NewRestarter takes a worker over. Its gallop dives by the plans that scout makes.
func NewRestarter(w *Worker, scout func(*Worker) Plan) *Restarter {
	t := &Restarter{Worker: w, pace: gallop{plan: scout}}
	if vars := w.Solver.Model().IntVars(); len(vars) > 0 {
		t.common = vars[len(vars)-1].Index() + 1
	}
	return t
}

// ShareUpTo says that all restarters of the run that call it have the same variables up to one.
func (t *Restarter) ShareUpTo(x cp.IntVar) { t.common = max(t.common, x.Index()+1) }

// Refresh takes in the ceiling and what the others have learned, at the root. It reports whether
// anything is left to search.
func (t *Restarter) Refresh() (bool, error) {
	learner := t.Solver.Learner()
	t.heard = t.Run.exchange.read(t.heard, t, func(nogood []cp.Literal) {
		if t.isCommon(nogood) {
			learner.Forbid(nogood...)
		}
	})
	return t.BoundRoot()
}

// Search makes one run of a number of failures, and reports whether the whole search is over.
func (t *Restarter) Search(plan Plan, failures int) (over bool, err error) {
	if feasible, err := t.Refresh(); !feasible {
		return true, err
	}
	why, err := t.run(plan, failures)
	if why == AtEnd {
		t.Run.Exhaust()
	}
	return why != AtPause || err != nil, err
}

// run searches from the solver's own level. It stops at a solution only if any will do.
func (t *Restarter) run(plan Plan, failures int) (Stop, error) {
	t.Solver.Learner().Ground(plan.Learns)
	t.walk.beginHere(t.Worker, plan, true)
	t.walk.publish = t.publish
	defer t.walk.End()
	for limit := t.Failures + failures; t.Failures < limit; {
		why, err := t.walk.Advance(limit - t.Failures)
		if why == AtSolution {
			err = t.pace.offer(t.Worker)
		}
		if err != nil || why == AtEnd || why == AtSolution && t.Run.Sense == cp.Satisfy {
			return why, err
		}
	}
	t.walk.End()
	t.walk.refuted(func(nogood []cp.Literal) {
		t.publish(nogood, 0)
		t.Solver.Learner().Forbid(nogood...)
	})
	return AtPause, t.Err()
}

// RaiseBound spends a number of failures on refuting costs above the bound, in strides that grow
// while that is easy. It pays while the ceiling is too far off to refute. Each run has a plan and a
// length from next.
func (t *Restarter) RaiseBound(next func() (Plan, int), failures int) (over bool, err error) {
	r := t.Run
	for limit := t.Failures + failures; t.Failures < limit; {
		if feasible, err := t.Refresh(); !feasible {
			return true, err
		}
		lower, began := r.Board.Lower(), t.Failures
		t.stride = min(t.stride, (r.Ceiling()-lower)/2)
		if lower+t.stride+1 >= r.Ceiling() {
			break
		}
		refuted, err := t.refute(lower+t.stride, next, limit)
		switch {
		case err != nil:
			return true, err
		case !refuted:
			t.stride /= 2
		case t.Failures-began < failures/4:
			t.stride = 2*t.stride + 1
		}
	}
	return false, nil
}

// refute takes a limit on the cost for granted, which makes for far shorter nogoods than deciding
// on it would. They are gone afterwards.
func (t *Restarter) refute(cost int, next func() (Plan, int), limit int) (refuted bool, err error) {
	t.Solver.Push()
	defer t.Solver.Pop()
	t.trying = true
	defer func() { t.trying = false }()
	for !refuted && t.Failures < limit && t.Run.Board.Lower() <= cost && cost < t.Run.Ceiling() {
		why := AtEnd
		if t.Count(t.Assume(t.Run.CostAtMost(cost))) {
			why, err = t.run(next())
		}
		if err = cmp.Or(err, t.Err()); err != nil {
			return false, err
		}
		refuted = why == AtEnd
	}
	if refuted {
		t.Run.Prove(cost + 1)
	}
	return refuted, nil
}

// The nogoods that are worth passing on are short, and come from few levels.
const sharedGlue, sharedLength = 3, 40

func (t *Restarter) publish(nogood []cp.Literal, glue int) {
	if t.Run.Workers == 1 || t.trying || glue > sharedGlue || glue > 0 && len(nogood) > sharedLength {
		return
	}
	if t.isCommon(nogood) {
		t.Run.exchange.write(t, nogood)
	}
}

func (t *Restarter) isCommon(nogood []cp.Literal) bool {
	return !slices.ContainsFunc(nogood, func(l cp.Literal) bool { return l.Var().Index() >= t.common })
}
