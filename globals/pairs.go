package globals

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// pairs looks at two tasks at a time. One comes before the other, by at least the gap between
// their families, or in an oven they share a batch. If only one of these is left, it applies it.
type pairs struct {
	sides    [2]roster
	gaps     [][]int // nil if there are no setups
	widest   int
	capacity int // of a batch; -1 if there are none
}

// The rules of pairs. Each changes its subject, given another task that is busy.
const (
	comesAfter = iota
	comesAfterIfPresent
	hasNoRoom // after the other, so it is absent
	sharesStart
	sharesEnd
	pairRules
)

func postPairs(p *cp.Setup, r cp.Resource) {
	tasks := rosterTasks(p, r.Tasks, r.Families, r.Demands)
	f := &pairs{sides: [2]roster{newRoster(forward, tasks), newRoster(backward, tasks)}, gaps: r.Gaps, capacity: -1}
	for _, row := range r.Gaps {
		f.widest = max(f.widest, slices.Max(row))
	}
	if r.Batch {
		f.capacity = r.Capacity
	}
	watchTasks(p.Add(f).Priority(cp.Costly), tasks)
}

func (f *pairs) gap(d direction, first, second *rosterTask) int {
	switch {
	case f.gaps == nil:
		return 0
	case d == backward:
		return f.gaps[second.family][first.family]
	}
	return f.gaps[first.family][second.family]
}

// compatible reports whether two tasks could share a batch of some capacity, times aside.
func compatible(a, b *rosterTask, capacity int) bool {
	return a.family == b.family && a.size+b.size <= capacity && a.shortest <= b.longest && b.shortest <= a.longest
}

// meets reports whether two tasks can have the same start and the same end.
func (a *times) meets(b *times) bool {
	return a.est <= b.lst && b.est <= a.lst && a.ect <= b.lct && b.ect <= a.lct
}

// cannotMeet adds why two tasks could not.
func (t *sighting) cannotMeet(other *sighting) {
	for range 2 {
		switch {
		case t.est > other.lst:
			t.startsFrom(other.lst + 1)
			other.startsBy(other.lst)
			return
		case t.ect > other.lct:
			t.endsFrom(other.lct + 1)
			other.endsBy(other.lct)
			return
		}
		t, other = other, t
	}
}

func (f *pairs) Propagate(s *cp.Store) bool {
	for i := range f.sides {
		side := &f.sides[i]
		side.look(s)
		for _, t := range side.byLatest {
			if t.role != idle && !f.filter(s, side, t) {
				return false
			}
		}
	}
	return true
}

// filter compares a task with the busy ones that it may be unable to precede.
func (f *pairs) filter(s *cp.Store, side *roster, t *listedTask) bool {
	d := side.direction
	for _, other := range slices.Backward(side.byLatest[:side.startingBefore(t.ect+f.widest)]) {
		if other.reach == nil || other.reach.ect+f.widest <= t.est {
			break
		}
		if other == t || other.role != busy || t.ect+f.gap(d, t.rosterTask, other.rosterTask) <= other.lst {
			continue
		}
		after := other.ect + f.gap(d, other.rosterTask, t.rosterTask)
		shares := compatible(t.rosterTask, other.rosterTask, f.capacity) && t.meets(&other.times)
		apply := func(rule int, l cp.Literal) bool {
			s.Hint((t.id*pairRules+rule)*2+int(d), other.id)
			return s.Apply(l)
		}
		ok := true
		switch {
		case shares && t.role == busy && after > t.lst:
			ok = apply(sharesStart, d.atLeast(t.first, other.est)) && apply(sharesEnd, d.atLeast(t.last, other.ect))
		case shares || after <= t.est || after <= t.lst && s.Crawling():
		case t.role == busy:
			ok = apply(comesAfter, d.atLeast(t.first, after))
		case after <= t.lst:
			ok = apply(comesAfterIfPresent, d.atLeast(t.first, after))
		default:
			return apply(hasNoRoom, t.Present.False())
		}
		if !ok {
			return false
		}
	}
	return true
}

func (f *pairs) Explain(r *cp.Reason, l cp.Literal) {
	packed, otherID := r.Hint()
	d, rule, current := direction(packed%2), packed/2%pairRules, busy
	if rule == comesAfterIfPresent || rule == hasNoRoom {
		current = optional
	}
	tasks, bound := f.sides[d].tasks, d.sign()*l.Value()
	t, other := tasks[packed/2/pairRules].seenBy(r, d, current), tasks[otherID].seenBy(r, d, busy)
	gap := f.gap(d, other.rosterTask, t.rosterTask)
	t.takesRoom()
	other.takesRoom()
	t.cannotPrecede(&other, f.gap(d, t.rosterTask, other.rosterTask))
	switch rule {
	case sharesStart:
		other.cannotPrecede(&t, gap)
		other.startsFrom(bound)
		return
	case sharesEnd:
		other.cannotPrecede(&t, gap)
		other.endsFrom(bound)
		return
	case hasNoRoom:
		other.cannotPrecede(&t, gap)
	default:
		other.endsFrom(bound - gap)
	}
	if compatible(t.rosterTask, other.rosterTask, f.capacity) {
		t.cannotMeet(&other)
	}
}
