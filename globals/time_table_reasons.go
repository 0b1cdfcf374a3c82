package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// tableRule is why a time table made a change. Its hint has the rule and a use, and then a time.
type tableRule int

const (
	peakLoad        tableRule = iota // at the time
	startBlocked                     // by a step that begins at the time
	endBlocked                       // by a step that lasts until the time, inclusive
	earliestBlocked                  // as startBlocked, for a task that may be absent
	latestBlocked                    // as endBlocked, for such a task
	nowhereToStart                   // as earliestBlocked, with no start left after the step
	nowhereToEnd                     // as latestBlocked, with no end left before it
	tooLarge
	demandLimited // at the time
	tableRules
)

func (u *use) hint(s *cp.Store, rule tableRule, time int) {
	s.Hint(u.id*int(tableRules)+int(rule), time)
}

// cover is a task that was sure to run throughout some span of time.
type cover struct {
	*useVars
	demand, cost int
}

// Explain names tasks that fill the resource at one time, or over as short a span as will do
// (the pointwise explanation of Schutt, Feydy, Stuckey and Wallace 2011).
func (t *timeTable) Explain(r *cp.Reason, l cp.Literal) {
	packed, time := r.Hint()
	rule := tableRule(packed) % tableRules
	if rule == peakLoad && l != (cp.Literal{}) {
		t.addLoad(r, nil, time, time, l.Value())
		return
	}
	capacity := t.capacity
	if given(t.limit) {
		capacity = r.Max(t.limit)
		r.Add(t.limit.AtMost(capacity))
	}
	if rule == peakLoad {
		t.addLoad(r, nil, time, time, capacity+1)
		return
	}
	u := &t.vars[packed/int(tableRules)]
	if rule == demandLimited {
		r.Add(u.Present.True(), u.Length.AtLeast(1))
		if others := capacity - l.Value(); others > 0 {
			r.Add(u.Start.AtMost(time), u.End.AtLeast(time+1))
			t.addLoad(r, u, time, time, others)
		}
		return
	}
	demand := u.addDemand(r)
	switch {
	case rule != tooLarge:
		from, to := u.addWindow(r, rule, l.Value(), time)
		t.addLoad(r, u, from, to, capacity+1-demand)
	case r.Min(u.Present.IntVar) == 1:
		r.Add(u.Present.True())
	default:
		r.Add(u.Length.AtLeast(1))
	}
}

func (u *useVars) addDemand(r *cp.Reason) int {
	if !given(u.amount) {
		return u.leastDemand
	}
	r.Add(u.amount.AtLeast(r.Min(u.amount)))
	return r.Min(u.amount)
}

// addWindow adds why a task that broke a new bound would meet a span within a step of the
// profile, and returns that span.
func (u *useVars) addWindow(r *cp.Reason, rule tableRule, bound, time int) (from, to int) {
	length, start, end := r.Min(u.Length), u.earliest, u.latest
	r.Add(u.Length.AtLeast(length))
	switch rule {
	case startBlocked, endBlocked:
		start, end = u.Start, u.End
		r.Add(u.Present.True())
	case nowhereToStart:
		bound = r.Max(end) - length + 1
		r.Add(end.AtMost(r.Max(end)))
	case nowhereToEnd:
		bound = r.Min(start) + length - 1
		r.Add(start.AtLeast(r.Min(start)))
	}
	if rule == startBlocked || rule == earliestBlocked || rule == nowhereToStart {
		to = max(bound-1, time)
		from = min(r.Min(start)+length-1, to)
		r.Add(start.AtLeast(from + 1 - length))
		return from, to
	}
	shift := 0
	if rule == endBlocked && u.rigid {
		end, shift = start, length
	}
	from = min(bound+shift, time)
	to = max(r.Max(end)+shift-length, from)
	r.Add(end.AtMost(to + length - shift))
	return from, to
}

// addLoad adds that tasks, one aside, were sure to use an amount from one time to another,
// inclusive. Of the tasks that it can spare, it leaves out those that came latest.
func (t *timeTable) addLoad(r *cp.Reason, except *useVars, from, to, amount int) {
	covers, spare := t.covers[:0], -amount
	for i := range t.vars {
		u := &t.vars[i]
		if u == except || r.Max(u.Start) > from || !r.Holds(u.reaches(to)) || u.varies && r.Min(u.Present.IntVar) == 0 {
			continue
		}
		c := cover{useVars: u, demand: u.leastDemand}
		if given(u.amount) {
			c.demand = r.Min(u.amount)
		}
		covers, spare = append(covers, c), min(spare+c.demand, farFuture)
	}
	for i := range covers {
		if c := &covers[i]; c.demand <= spare {
			c.cost = max(r.Cost(c.Start.AtMost(from)), r.Cost(c.reaches(to)))
		}
	}
	if spare > 0 {
		slices.SortFunc(covers, func(a, b cover) int { return cmp.Or(cmp.Compare(b.cost, a.cost), cmp.Compare(a.demand, b.demand)) })
	}
	for _, c := range covers {
		if c.demand <= spare {
			spare -= c.demand
			continue
		}
		r.Add(c.Start.AtMost(from), c.reaches(to))
		if c.varies {
			r.Add(c.Present.True())
			c.addDemand(r)
		}
	}
	t.covers = covers
}

// reaches is the literal that the task does not end by a time.
func (u *useVars) reaches(time int) cp.Literal {
	if u.rigid {
		return u.Start.AtLeast(time + 1 - u.leastLength)
	}
	return u.End.AtLeast(time + 1)
}
