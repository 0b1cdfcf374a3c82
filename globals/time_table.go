package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// timeTable adds up the parts that tasks are sure to run, and keeps each task off the times
// where it no longer fits.
type timeTable struct {
	// The first live uses matter on this branch of the search.
	uses     []use
	vars     []useVars
	live     cp.Cell
	moved    *cp.Changes // of the starts
	capacity int
	limit    cp.IntVar // the capacity, if it varies

	rises, falls []step
	// profile is the sure load, from farPast to a last step at farFuture.
	profile []step
	energy  energyRule
	covers  []cover
	runs    int
	// The load has not risen since the last run, but perhaps between these times.
	risesFrom, risesTo int
}

// use is a task on the resource, as the propagator last saw it.
type use struct {
	est, lst, ect, lct int
	length, demand     int // the least
	present            bool
	start              cp.IntVar
	id                 int  // its position in vars
	plain              bool // nothing but its start varies
	settled            bool // it is plain, and has not moved since the last run
	*useVars
}

// useVars is what never changes of a task on the resource.
type useVars struct {
	cp.Task
	earliest, latest         cp.IntVar // its window while it is optional
	amount                   cp.IntVar // the demand, if it varies
	leastLength, leastDemand int
	rigid                    bool // its length is fixed
	varies                   bool // in length, demand or presence
	movedIn                  int  // the latest run before which its start moved
}

// step is a change of load, or the load from a time on.
type step struct{ time, load int }

func postTimeTable(p *cp.Setup, r cp.Resource) {
	t := &timeTable{capacity: r.Capacity, limit: r.Limit}
	var large []cp.Task
	for i, task := range r.Tasks {
		u := useVars{Task: task, leastLength: p.Min(task.Length), leastDemand: r.Demands[i], rigid: p.Min(task.Length) == p.Max(task.Length)}
		if given(t.limit) {
			u.amount = r.Amounts[i]
		} else if u.leastDemand == 0 || p.Max(task.Length) == 0 {
			continue
		}
		u.varies = given(t.limit) || !u.rigid || p.Min(task.Present.IntVar) == 0
		u.earliest, u.latest = p.Window(task)
		t.vars = append(t.vars, u)
		if 2*u.leastDemand > r.Capacity {
			large = append(large, task)
		}
	}
	for i := range t.vars {
		v := &t.vars[i]
		t.uses = append(t.uses, use{length: v.leastLength, demand: v.leastDemand, present: true, start: v.Start, id: i, plain: !v.varies, useVars: v})
	}
	postMachine(p, large, false)
	oversized := slices.ContainsFunc(t.uses, func(u use) bool { return u.demand > r.Capacity })
	if len(large) == len(t.uses) && !oversized && !given(t.limit) {
		return // the machine says it all
	}
	t.live = p.NewCell(len(t.uses))
	// Both watch the same events, so the second always finds the profile as the first left it.
	first := p.Add(t).Priority(cp.Cheap)
	starts := make([]cp.IntVar, len(t.vars))
	for i := range t.vars {
		starts[i] = t.vars[i].Start
	}
	t.moved = first.Track(cp.OnBounds, starts...)
	t.watch(first)
	t.watch(p.Add((*timeTableEdges)(t)).Priority(cp.Expensive).Watch(cp.OnBounds, starts...))
}

func (t *timeTable) watch(r cp.Registration) {
	if given(t.limit) {
		r.Watch(cp.OnMax, t.limit)
	}
	for _, u := range t.uses {
		if u.varies {
			r.Watch(cp.OnBounds, u.End).Watch(cp.OnMin, u.Length, u.Present.IntVar, u.earliest).Watch(cp.OnMax, u.latest)
		}
		if given(u.amount) {
			r.Watch(cp.OnMin, u.amount)
		}
	}
}

func (t *timeTable) Propagate(s *cp.Store) bool {
	if given(t.limit) {
		t.capacity = s.Max(t.limit)
	}
	t.runs++
	for i, ok := t.moved.Next(); ok; i, ok = t.moved.Next() {
		t.vars[i].movedIn = t.runs
	}
	uses := t.look(s)
	peak, peakTime := t.buildProfile(uses)
	if s.Hint(int(peakLoad), peakTime); peak > t.capacity || given(t.limit) && !s.SetMin(t.limit, peak) {
		return false
	}
	if s.Crawling() {
		return true
	}
	for i := range uses {
		u := &uses[i]
		if !u.plain && given(u.amount) && !t.limitDemand(s, u) {
			return false
		}
		if u.demand+peak <= t.capacity || u.placed() {
			continue
		}
		if i%1024 == 1023 && s.Stopped() || !t.place(s, u) {
			return false
		}
	}
	t.retirePlaced(s, uses)
	return true
}

// retirePlaced retires the tasks that are placed before or after all those that are not.
func (t *timeTable) retirePlaced(s *cp.Store, uses []use) {
	for i := len(uses) - 1; i >= 0 && !given(t.limit); i-- {
		if u := &uses[i]; u.placed() && (u.lct <= t.energy.from || u.est >= t.energy.to) {
			uses = retire(uses, i)
		}
	}
	if len(uses) != s.Get(t.live) {
		s.Put(t.live, len(uses))
	}
}

// placed reports whether all that the task is sure to use is in the profile.
func (u *use) placed() bool { return u.present && u.est == u.lst && u.ect == u.lct }

// core reports whether there is a part that the task is sure to run: from lst to ect.
func (u *use) core() bool { return u.present && u.lst < u.ect }

// look reads the live uses, and retires those that are absent.
func (t *timeTable) look(s *cp.Store) []use {
	uses := t.uses[:s.Get(t.live)]
	from, to := farFuture, farPast
	t.risesFrom, t.risesTo = from, to
	for i := 0; i < len(uses); {
		u := &uses[i]
		u.est, u.lst = s.Min(u.start), s.Max(u.start)
		u.ect, u.lct = u.est+u.length, u.lst+u.length
		if !u.plain && !u.read(s) {
			uses = retire(uses, i)
			continue
		}
		if u.settled = u.plain && u.movedIn != t.runs; !u.settled && u.core() {
			t.risesFrom, t.risesTo = min(t.risesFrom, u.lst), max(t.risesTo, u.ect)
		}
		if !u.placed() {
			from, to = min(from, u.est), max(to, u.lct)
		}
		i++
	}
	t.energy.from, t.energy.to = from, to
	return uses
}

// read reads what varies, and reports whether the task may be present.
func (u *use) read(s *cp.Store) bool {
	u.ect, u.lct, u.length = s.Min(u.End), s.Max(u.End), s.Min(u.Length)
	if given(u.amount) {
		u.demand = s.Min(u.amount)
	}
	if u.present = s.Min(u.Present.IntVar) == 1; !u.present {
		u.est, u.lct = s.Min(u.earliest), s.Max(u.latest)
		u.lst, u.ect = u.lct-u.length, u.est+u.length
	}
	return s.Max(u.Present.IntVar) == 1
}

func retire(uses []use, i int) []use {
	last := len(uses) - 1
	uses[i], uses[last] = uses[last], uses[i]
	return uses[:last]
}

// buildProfile returns the greatest load, or the first that is above the capacity, and its time.
func (t *timeTable) buildProfile(uses []use) (peak, peakTime int) {
	t.rises, t.falls = t.rises[:0], t.falls[:0]
	for i := range uses {
		if u := &uses[i]; u.core() {
			t.rises, t.falls = append(t.rises, step{u.lst, u.demand}), append(t.falls, step{u.ect, u.demand})
		}
	}
	sortSteps(t.rises)
	sortSteps(t.falls)
	t.rises, t.falls = append(t.rises, step{time: farFuture}), append(t.falls, step{time: farFuture})
	t.profile = append(t.profile[:0], step{time: farPast})
	for rise, fall, load := 0, 0, 0; t.falls[fall].time != farFuture; {
		time := min(t.rises[rise].time, t.falls[fall].time)
		for ; t.falls[fall].time == time; fall++ {
			load -= t.falls[fall].load
		}
		for ; t.rises[rise].time == time; rise++ {
			if load += t.rises[rise].load; load > t.capacity {
				return load, time
			}
		}
		if load > peak {
			peak, peakTime = load, time
		}
		t.profile = append(t.profile, step{time, load})
	}
	t.profile = append(t.profile, step{time: farFuture})
	return peak, peakTime
}

func sortSteps(steps []step) {
	if len(steps) > 48 {
		slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.time, b.time) })
		return
	}
	for i := 1; i < len(steps); i++ {
		moving, j := steps[i], i
		for ; j > 0 && steps[j-1].time > moving.time; j-- {
			steps[j] = steps[j-1]
		}
		steps[j] = moving
	}
}

// stepAt returns the step of the profile that holds a time.
func (t *timeTable) stepAt(time int) int {
	if last := len(t.profile) - 2; t.profile[last].time <= time { // usual far ahead of what is placed
		return last
	}
	low := 0
	for count := len(t.profile); count > 1; {
		half := count / 2
		low += half &^ ((time - t.profile[low+half].time) >> 63) // a branch here would be unpredictable
		count -= half
	}
	return low
}

// blocks reports whether a step leaves no room for a task.
func (t *timeTable) blocks(i int, u *use) bool {
	at := t.profile[i]
	own := u.present && u.lst <= at.time && at.time < u.ect
	return at.load+u.demand > t.capacity && !own
}

// place moves both ends of a task's window to where it fits.
func (t *timeTable) place(s *cp.Store, u *use) bool {
	if u.demand <= t.capacity {
		return u.length == 0 || (t.spares(u, u.est) || t.delay(s, u)) && (t.spares(u, u.lct-u.length) || t.hasten(s, u))
	}
	if u.hint(s, tooLarge, 0); u.present {
		return s.SetMax(u.Length, 0)
	}
	return u.length == 0 || s.SetMax(u.Present.IntVar, 0)
}

// spares reports whether a task still fits at a start where it did in the last run.
func (t *timeTable) spares(u *use, start int) bool {
	return u.settled && (start >= t.risesTo || start+u.length <= t.risesFrom)
}

// delay moves the start past each step that is in the way. Of several at once it takes the last,
// so that one step explains each move.
func (t *timeTable) delay(s *cp.Store, u *use) bool {
	est, blocking := u.est, -1
	for i := t.stepAt(est); ; i++ {
		if t.profile[i].time >= est+u.length {
			if blocking < 0 {
				return true
			}
			est = t.profile[blocking+1].time
			if !u.narrow(s, startBlocked, t.profile[blocking].time, est) || est > u.lst {
				return est > u.lst && s.Max(u.Present.IntVar) == 0
			}
			i, blocking = i-1, -1
		} else if t.blocks(i, u) {
			blocking = i
		}
	}
}

// hasten is delay for the end.
func (t *timeTable) hasten(s *cp.Store, u *use) bool {
	lct, blocking := u.lct, -1
	for i := t.stepAt(lct - 1); ; i-- {
		if i < 0 || t.profile[i+1].time <= lct-u.length {
			if blocking < 0 {
				return true
			}
			lct = t.profile[blocking].time
			if !u.narrow(s, endBlocked, t.profile[blocking+1].time-1, lct) || lct < u.ect {
				return lct < u.ect && s.Max(u.Present.IntVar) == 0
			}
			i, blocking = i+1, -1
		} else if t.blocks(i, u) {
			blocking = i
		}
	}
}

// narrow gives the task a new earliest start or latest end, by the rule for a present task.
func (u *use) narrow(s *cp.Store, rule tableRule, time, bound int) bool {
	var l cp.Literal
	switch starts := rule == startBlocked; {
	case u.present && starts:
		l = u.start.AtLeast(bound)
	case u.present && u.rigid:
		l = u.start.AtMost(bound - u.length)
	case u.present:
		l = u.End.AtMost(bound)
	case starts && bound > u.lst, !starts && bound < u.ect:
		l, rule = u.Present.False(), rule+nowhereToStart-startBlocked
	case starts:
		l, rule = u.earliest.AtLeast(bound), earliestBlocked
	default:
		l, rule = u.latest.AtMost(bound), latestBlocked
	}
	u.hint(s, rule, time)
	return s.Apply(l)
}

// limitDemand lowers a variable demand to the room that is left where the task is sure to run.
func (t *timeTable) limitDemand(s *cp.Store, u *use) bool {
	if !u.present || u.length == 0 {
		return true
	}
	var others step
	for i := t.stepAt(u.lst); u.core() && t.profile[i].time < u.ect; i++ {
		if load := t.profile[i].load - u.demand; load > others.load {
			others = step{t.profile[i].time, load}
		}
	}
	u.hint(s, demandLimited, others.time)
	return s.SetMax(u.amount, t.capacity-others.load)
}
