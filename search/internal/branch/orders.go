package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// lineup is a resource, with its tasks by earliest start.
type lineup struct {
	*layout.Resource
	slots  []*slot
	varies bool // in its demands and its capacity
	past   int  // how many tasks at the front are fixed before all others
}

// slot is a task at its earliest. One that may yet take no room has ect equal to est.
type slot struct {
	est, ect   int
	start, end cp.IntVar
	op, family int
	demand     int
	certain    bool
	on         *layout.Resource
	*layout.Use
}

// gapTo returns the least time from the end of a task to the start of a later one on its machine.
func (a *slot) gapTo(b *slot) int { return a.on.Gap(a.family, b.family) }

// pair is two tasks, by their positions in the model.
type pair struct{ first, second int32 }

func newLineup(r *layout.Resource) lineup {
	slots, pointers := make([]slot, len(r.Uses)), make([]*slot, len(r.Uses))
	for k := range r.Uses {
		u := &r.Uses[k]
		slots[k], pointers[k] = slot{start: u.Task.Start, end: u.Task.End, op: u.Op, family: u.Family, demand: u.Demand, certain: u.Certain, on: r, Use: u}, &slots[k]
	}
	return lineup{Resource: r, slots: pointers, varies: r.Limit != cp.IntVar{}}
}

// setAsidePast leaves out the tasks that are fixed before all others.
func (l *lineup) setAsidePast(s *cp.Store) {
	l.past = 0
	reach := math.MinInt
	for k, a := range l.refresh(s) {
		if reach <= a.est {
			l.past = k
		}
		if !s.Fixed(a.end) || !s.Fixed(a.start) || !s.Fixed(a.Task.Present.IntVar) {
			break
		}
		reach = max(reach, a.ect)
	}
}

// refresh reads the times of the tasks that are not past, and returns them sorted.
func (l *lineup) refresh(s *cp.Store) []*slot {
	slots := l.slots[l.past:]
	budget := 8*len(slots) + 64 // for sorting by insertion
	for i, a := range slots {
		a.est, a.ect = s.Min(a.start), s.Min(a.end)
		if l.varies {
			a.demand = s.Min(a.Amount)
		}
		if !a.certain && (s.Min(a.Task.Present.IntVar) == 0 || s.Min(a.Task.Length) == 0) {
			a.ect = a.est
		}
		for ; i > 0 && slots[i-1].est > a.est && budget > 0; i-- {
			slots[i], slots[i-1] = slots[i-1], a
			budget--
		}
	}
	if budget == 0 {
		slices.SortFunc(slots, func(a, b *slot) int { return cmp.Compare(a.est, b.est) })
	}
	return slots
}

// clash is two tasks to order, and how much room that leaves. The one with the least goes first.
type clash struct {
	a, b      *slot
	exclusive bool // they cannot overlap
	room      float64
}

// orders looks at the schedule in which every task starts at its earliest, and takes the tightest
// clash there. It never guesses a time, so it is blind to the width of a domain.
func (x *Scheduler) orders(s *cp.Store) (cp.Literal, bool) {
	if decision, found := x.earliestWay(s); found {
		return decision, true
	}
	tightest := clash{room: math.Inf(1)}
	for i := range x.lineups {
		l := &x.lineups[i]
		if l.Batch {
			continue // its own filter joins or parts tasks once their times are narrowed
		}
		slots := l.refresh(s)
		x.Spend(3 * len(slots))
		if l.Unary {
			x.findOverlap(slots, &tightest)
		} else if !x.findOverload(l, slots, &tightest) {
			return cp.Literal{}, false
		}
	}
	if tightest.a == nil {
		return cp.Literal{}, false
	}
	if tightest.exclusive && x.prefers(tightest.b, tightest.a) {
		tightest.a, tightest.b = tightest.b, tightest.a
	}
	x.latest = tightest
	return x.order(tightest)
}

// order returns the decision that settles a clash. If both orders of an exclusive pair have been
// ruled out, it makes the node fail.
func (x *Scheduler) order(c clash) (cp.Literal, bool) {
	for _, l := range [...]cp.Literal{x.before(c.a, c.b, c.exclusive), x.before(c.b, c.a, c.exclusive)} {
		if !x.Store.Holds(l.Not()) {
			return l, true
		}
	}
	x.refute([]*slot{c.a, c.b})
	return cp.Literal{}, false
}

// before returns the literal that one task ends before another starts. If they are sure to
// exclude each other, its opposite says that the other comes first.
func (x *Scheduler) before(a, b *slot, exclusive bool) cp.Literal {
	key := pair{int32(a.op), int32(b.op)}
	if l, known := x.literals[key]; known {
		return l
	}
	ahead, otherwise := cp.Precedence{From: a.end, To: b.start}, cp.Precedence{From: b.start, To: a.end, Lag: 1}
	_, reversed := x.literals[pair{key.second, key.first}]
	swaps := exclusive && a.certain && b.certain && !reversed
	if swaps {
		ahead.Lag, otherwise = a.gapTo(b), cp.Precedence{From: b.end, To: a.start, Lag: b.gapTo(a)}
	}
	l := x.learner.Either(ahead, otherwise)
	x.ordered = append(x.ordered, key)
	if x.literals[key] = l; swaps {
		x.literals[pair{key.second, key.first}] = l.Not()
	}
	return l
}

// refuted reports whether it has been decided that one task does not end before another starts.
func (x *Scheduler) refuted(a, b *slot) (cp.Literal, bool) {
	l, known := x.literals[pair{int32(a.op), int32(b.op)}]
	return l.Not(), known && x.Store.Holds(l.Not())
}

// refute makes the node fail, because none of some tasks that overload a resource can come before
// another. Intervals that overlap pairwise have a time in common.
func (x *Scheduler) refute(tasks []*slot) {
	x.nogood = x.nogood[:0]
	for _, a := range tasks {
		if limit := a.on.Limit; limit != (cp.IntVar{}) {
			x.nogood = append(x.nogood, a.Amount.AtLeast(a.demand), limit.AtMost(x.Store.Max(limit)))
		}
		x.nogood = append(x.nogood, a.Task.Present.True(), a.Task.Length.AtLeast(1))
		for _, b := range tasks {
			if l, decided := x.refuted(a, b); decided {
				x.nogood = append(x.nogood, l)
			} else if a.op != b.op {
				x.nogood = append(x.nogood, a.end.AtLeast(a.ect), b.start.AtMost(a.ect-1))
			}
		}
	}
	x.learner.Forbid(x.nogood...)
}

// slack returns the time to spare if a comes before b.
func (x *Scheduler) slack(a, b *slot) int { return x.Store.Max(b.start) - a.ect - a.gapTo(b) }

// prefers reports whether to try a before b first, rather than b before a.
func (x *Scheduler) prefers(a, b *slot) bool {
	if x.Guide.Given {
		return x.Guide.Value(a.start) < x.Guide.Value(b.start)
	}
	return float64(x.slack(a, b))*(0.75+x.Random.Float64()/2) > float64(x.slack(b, a))
}

// overlapReach is how many later tasks each is compared with.
const overlapReach = 8

func (x *Scheduler) findOverlap(slots []*slot, tightest *clash) {
	for i, a := range slots {
		compared := 0
		for _, b := range slots[i+1:] {
			if b.est >= a.ect || compared == overlapReach {
				break
			}
			if b.ect == b.est {
				continue
			}
			compared++
			room := float64(max(x.slack(a, b), x.slack(b, a)) + 1)
			if weight := x.weights[a.op] + x.weights[b.op]; room < tightest.room*weight {
				*tightest = clash{a, b, true, room / weight}
			}
		}
	}
}

// findOverload looks at the first set of tasks that overloads a resource. It reports false, and
// makes the node fail, if no two of them can be ordered.
func (x *Scheduler) findOverload(l *lineup, slots []*slot, tightest *clash) bool {
	x.running = x.running[:0]
	load, capacity := 0, l.Capacity
	if l.varies {
		capacity = x.Store.Max(l.Limit)
	}
	for _, a := range slots {
		if a.ect == a.est {
			continue
		}
		x.running = append(x.running, a)
		if load += a.demand; load <= capacity {
			continue
		}
		still := x.running[:0]
		for _, b := range x.running {
			if b.ect > a.est {
				still = append(still, b)
			} else {
				load -= b.demand
			}
		}
		if x.running = still; load <= capacity {
			continue
		}
		c := x.relieve(l.Capacity)
		if c.a == nil {
			x.refute(x.running)
			return false
		}
		if c.room < tightest.room {
			*tightest = c
		}
		break
	}
	return true
}

// relieve picks the order of two running tasks that has the most slack.
func (x *Scheduler) relieve(capacity int) (best clash) {
	most := -1.0
	x.Spend(len(x.running) * len(x.running))
	for _, a := range x.running {
		for _, b := range x.running {
			slack := float64(x.slack(a, b))
			if slack >= 0 && x.Guide.Given && x.Guide.Value(a.end) <= x.Guide.Value(b.start) {
				slack = 4*slack + 4
			}
			if a.op == b.op || slack <= most {
				continue
			}
			if _, decided := x.refuted(a, b); !decided {
				most, best = slack, clash{a, b, a.Demand+b.Demand > capacity, (slack + 1) / (x.weights[a.op] + x.weights[b.op])}
			}
		}
	}
	return best
}

// blame makes the operations of an order that failed come up sooner.
func (x *Scheduler) blame(decision cp.Literal, consistent bool) {
	if c := x.latest; !consistent && c.a != nil && x.literals[pair{int32(c.a.op), int32(c.b.op)}].Var() == decision.Var() {
		x.weights[c.a.op]++
		x.weights[c.b.op]++
	}
}
