package globals

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
)

// neighbours bounds the setup of each busy task by those that can still come right before it.
// A task cannot if it ends too late, or if it must come before another that must come first.
type neighbours struct {
	roster
	setups *cp.Setups
	hours  *calendar.Hours // nil without shifts
	// values holds the time and the cost of each task's setup, which are 0 if it takes no room.
	// A kind that nothing depends on is nil.
	values [2][]cp.IntVar
	ranges [2][]cp.Range // that they can be within, for each family
}

// The kinds of value that a setup has.
const (
	setupTime = iota
	setupCost
)

// The rules of neighbours. The first four are a kind, and then whether it is bounded from above.
const (
	startAfterSetup = iota + 4
	setupInShift
	noSetup
	neighbourRules
)

func postNeighbours(p *cp.Setup, tasks []cp.Task, families []int, setups *cp.Setups) error {
	listed, m := rosterTasks(p, tasks, families, nil), p.Model()
	f := &neighbours{roster: newRoster(forward, listed), setups: setups}
	if setups.Shifts != nil {
		hours, err := hoursOf(p, setups.Shifts)
		if err != nil {
			return err
		}
		f.hours = &hours[forward]
	}
	for kind, total := range [...]cp.IntVar{setups.TotalTime, setups.TotalCost} {
		f.measure(kind)
		if !given(total) && (kind == setupCost || f.hours == nil) {
			continue
		}
		f.values[kind] = make([]cp.IntVar, len(tasks))
		for i, family := range families {
			f.values[kind][i] = m.Int(0, f.ranges[kind][family].Max)
		}
		if given(total) {
			m.Add(cp.Sum(f.values[kind]...).Minus(total).Equal(0))
		}
	}
	watchTasks(p.Add(f).Priority(cp.Costly).Watch(cp.OnMin, f.values[setupTime]...), listed)
	return nil
}

// measure finds the range of a kind of setup before each family.
func (f *neighbours) measure(kind int) {
	sources := []int{f.initial()}
	for _, t := range f.tasks {
		sources = append(sources, t.family)
	}
	slices.Sort(sources)
	sources = slices.Compact(sources)
	for to := range f.setups.Times {
		values := cp.Range{Min: cp.MaxValue}
		for _, from := range sources {
			values = cp.Range{Min: min(values.Min, f.value(kind, from, to)), Max: max(values.Max, f.value(kind, from, to))}
		}
		f.ranges[kind] = append(f.ranges[kind], values)
	}
}

// initial returns the family before the first task, or -1.
func (f *neighbours) initial() int {
	if f.setups.Initial == nil {
		return -1
	}
	return *f.setups.Initial
}

func (f *neighbours) value(kind, from, to int) int {
	switch {
	case from < 0 || kind == setupCost && f.setups.Costs == nil:
		return 0
	case kind == setupCost:
		return f.setups.Costs[from][to]
	}
	return f.setups.Times[from][to]
}

// ready returns when a task can start if it is the first.
func (f *neighbours) ready(family int) int {
	if f.setups.Initial == nil {
		return farPast
	}
	return f.value(setupTime, f.initial(), family)
}

func (f *neighbours) Propagate(s *cp.Store) bool {
	f.look(s)
	for i := range f.tasks {
		t, ok := &f.tasks[i], true
		switch t.role {
		case gone:
			s.Hint(t.id*neighbourRules+noSetup, 0)
			for _, values := range f.values {
				ok = ok && (values == nil || s.SetMax(values[i], 0))
			}
		case busy:
			ok = (s.Hurried() && t.est < t.lst || f.filter(s, t)) && f.fitInShift(s, t)
		}
		if !ok {
			return false
		}
	}
	return true
}

// outlook is what the tasks that can come right before one allow it.
type outlook struct {
	values [2]cp.Range
	start  int
}

func (f *neighbours) allow(o *outlook, from, to, start int) {
	for kind := range o.values {
		value := f.value(kind, from, to)
		o.values[kind] = cp.Range{Min: min(o.values[kind].Min, value), Max: max(o.values[kind].Max, value)}
	}
	o.start = min(o.start, start)
}

// lastBefore returns, of the busy tasks that must come before one, that which ends last, or nil.
func (f *neighbours) lastBefore(t *listedTask) (last *listedTask) {
	for _, other := range slices.Backward(f.byLatest[:f.startingBefore(t.ect)]) {
		if other.reach == nil || last != nil && other.reach.ect <= last.ect {
			break
		}
		if other != t && other.role == busy && (last == nil || other.ect > last.ect) {
			last = other
		}
	}
	return last
}

func (f *neighbours) survey(t, last *listedTask) outlook {
	nothing := cp.Range{Min: farFuture, Max: -1}
	o, rest := outlook{[2]cp.Range{nothing, nothing}, farFuture}, f.byLatest
	if last == nil {
		f.allow(&o, f.initial(), t.family, f.ready(t.family))
	} else {
		f.allow(&o, last.family, t.family, last.ect+f.value(setupTime, last.family, t.family))
		rest = rest[f.startingBefore(last.ect):]
	}
	for _, other := range rest {
		if other.soonest > t.lst || o.start <= t.est && o.values == [2]cp.Range{f.ranges[0][t.family], f.ranges[1][t.family]} {
			break
		}
		if start := other.ect + f.value(setupTime, other.family, t.family); other != t && start <= t.lst {
			f.allow(&o, other.family, t.family, start)
		}
	}
	return o
}

func (f *neighbours) filter(s *cp.Store, t *listedTask) bool {
	last, lastID := f.lastBefore(t), -1
	if last != nil {
		lastID = last.id
	}
	o := f.survey(t, last)
	apply := func(rule int, l cp.Literal) bool {
		s.Hint(t.id*neighbourRules+rule, lastID)
		return s.Apply(l)
	}
	for kind, values := range f.values {
		if values != nil && (!apply(2*kind, values[t.id].AtLeast(o.values[kind].Min)) || !apply(2*kind+1, values[t.id].AtMost(o.values[kind].Max))) {
			return false
		}
	}
	return o.start <= t.lst && s.Crawling() || apply(startAfterSetup, t.Start.AtLeast(o.start))
}

func (f *neighbours) fitInShift(s *cp.Store, t *listedTask) bool {
	if f.hours == nil {
		return true
	}
	start, _ := f.hours.PlaceAfter(s.Min(f.values[setupTime][t.id]), s.Min(t.Start), 1, 0)
	s.Hint(t.id*neighbourRules+setupInShift, 0)
	return s.SetMin(t.Start, start)
}

func (f *neighbours) Explain(r *cp.Reason, l cp.Literal) {
	packed, lastID := r.Hint()
	rule, t := packed%neighbourRules, f.tasks[packed/neighbourRules].seenBy(r, forward, busy)
	if rule == noSetup {
		t.addNoRoom(r)
		return
	}
	if t.takesRoom(); rule == setupInShift {
		setup := f.values[setupTime][t.id]
		r.Add(setup.AtLeast(r.Min(setup)), t.Start.AtLeast(t.est))
		return
	}
	var last sighting
	if lastID >= 0 {
		last = f.tasks[lastID].seenBy(r, forward, busy)
		last.takesRoom()
		t.cannotPrecede(&last, 0)
	}
	for i := range f.tasks {
		if other := f.tasks[i].rosterTask; other != t.rosterTask && f.goesAgainst(rule, l.Value(), other.family, t.family) {
			f.ruleOut(other, &t, &last, rule, l.Value())
		}
	}
}

// goesAgainst reports whether a neighbour of one family could break a bound on a task of another.
func (f *neighbours) goesAgainst(rule, bound, from, to int) bool {
	switch {
	case rule == startAfterSetup:
		return true
	case rule%2 == 0:
		return f.value(rule/2, from, to) < bound
	}
	return f.value(rule/2, from, to) > bound
}

// ruleOut adds why a task could not come right before another, or did not break a bound on its start.
func (f *neighbours) ruleOut(task *rosterTask, t, last *sighting, rule, bound int) {
	current := task.roleIn(t.r)
	if current == gone {
		task.addNoRoom(t.r)
		return
	}
	other, setup := task.seenBy(t.r, forward, current), f.value(setupTime, task.family, t.family)
	switch {
	case rule == startAfterSetup && other.ect+setup >= bound:
		other.endsFrom(bound - setup)
	case last.rosterTask != nil && last.rosterTask != task && other.lst < last.ect:
		last.cannotPrecede(&other, 0)
	default:
		other.cannotPrecede(t, setup)
	}
}

// addNoRoom adds why a task took no room.
func (t *rosterTask) addNoRoom(r *cp.Reason) {
	if r.Max(t.Present.IntVar) == 0 {
		r.Add(t.Present.False())
	} else {
		r.Add(t.Length.AtMost(0))
	}
}
