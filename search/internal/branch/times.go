package branch

import (
	"math"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// timed is an operation that was not fixed when the walk began.
type timed struct {
	start   cp.IntVar
	op      int
	certain bool
	noise   float64
}

func (x *Scheduler) listOpen() {
	x.open = x.open[:0]
	x.urgency = 0.001 + x.Random.Float64()*x.Random.Float64()/2
	for _, i := range x.Busy {
		if op := &x.Ops[i]; !x.Store.Fixed(op.Start) || x.undecidedWays(op) > 0 {
			x.open = append(x.open, timed{op.Start, i, len(op.Ways) == 0, 2 * x.Random.Float64() * float64(op.Length)})
		}
	}
}

// times starts at its earliest the operation that can start first, give or take its urgency.
// If that fails, what is learned postpones it.
func (x *Scheduler) times(s *cp.Store) (cp.Literal, bool) {
	chosen, least := -1, math.Inf(1)
	x.Spend(len(x.open))
	for i := range x.open {
		t := &x.open[i]
		est, lst := s.Min(t.start), s.Max(t.start)
		if t.certain && est == lst || !t.certain && x.done(&x.Ops[t.op]) {
			continue
		}
		if key := float64(est) + x.urgency*(float64(lst-est)+t.noise); key < least {
			chosen, least = t.op, key
		}
	}
	if chosen < 0 {
		return cp.Literal{}, false
	}
	op := &x.Ops[chosen]
	if x.undecidedWays(op) > 0 {
		return x.chooseWay(op), true
	}
	return op.Start.AtMost(s.Min(op.Start)), true
}

// done reports whether an operation with ways needs no more decisions.
func (x *Scheduler) done(op *layout.Op) bool {
	present := op.Certain
	for i := range op.Ways {
		way := op.Ways[i].Present.IntVar
		if !x.Store.Fixed(way) {
			return false
		}
		present = present || x.Store.Min(way) == 1
	}
	return !present || x.Store.Fixed(op.Start)
}
