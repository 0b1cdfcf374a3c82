package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// timeTableEdges is the time-table edge finding of a resource. In each span of time it
// weighs the energy (demand times length) available against that of the profile and of the
// tasks that must run there, and delays a task that would take more than is left. It has no
// reasons, so it rests while the search learns.
type timeTableEdges timeTable

// energyRule is the scratch space of timeTableEdges.
type energyRule struct {
	from, to int   // the span of the tasks that are not placed
	before   []int // the profile's energy between from and each step
	loose    []looseTask
}

// looseTask is a present task that is not placed, in one direction of time.
type looseTask struct {
	est, lst, ect, lct int
	length, demand     int
	atStart, atEnd     int // the energy that the profile leaves free up to est and lct
	task               *cp.Task
}

// maxLooseTasks is the most tasks on which the quadratic rule is worth its time.
const maxLooseTasks = 400

func (t *timeTableEdges) Propagate(s *cp.Store) bool {
	e := &t.energy
	if s.Hurried() || s.Learning() || s.Crawling() || e.from >= e.to || t.capacity > cp.MaxValue/(e.to-e.from) {
		return true
	}
	if t.gather(t.uses[:s.Get(t.live)]); len(e.loose) > maxLooseTasks {
		return true
	}
	if !e.filter(func(task *cp.Task, est int) bool { return s.SetMin(task.Start, est) }) {
		return false
	}
	for i := range e.loose {
		u := &e.loose[i]
		u.est, u.lst, u.ect, u.lct = -u.lct, -u.ect, -u.lst, -u.est
		u.atStart, u.atEnd = -u.atEnd, -u.atStart
	}
	return e.filter(func(task *cp.Task, est int) bool { return s.SetMax(task.End, -est) })
}

func (t *timeTableEdges) gather(uses []use) {
	e := &t.energy
	e.before = append(e.before[:0], 0)
	for i, at := range t.profile[:len(t.profile)-1] {
		width := min(t.profile[i+1].time, e.to) - max(at.time, e.from)
		e.before = append(e.before, e.before[i]+at.load*max(width, 0))
	}
	freeUntil := func(time int) int {
		i := (*timeTable)(t).stepAt(time)
		return t.capacity*(time-e.from) - e.before[i] - t.profile[i].load*(time-max(t.profile[i].time, e.from))
	}
	e.loose = e.loose[:0]
	for i := range uses {
		if u := &uses[i]; u.present && !u.placed() && u.length > 0 && u.demand > 0 {
			e.loose = append(e.loose, looseTask{u.est, u.lst, u.ect, u.lct, u.length, u.demand, freeUntil(u.est), freeUntil(u.lct), &u.Task})
		}
	}
}

// filter looks at each span from an earliest start to a latest end.
func (e *energyRule) filter(delay func(task *cp.Task, est int) bool) bool {
	slices.SortFunc(e.loose, func(a, b looseTask) int { return cmp.Compare(b.est, a.est) })
	for i := range e.loose {
		end, free := e.loose[i].lct, e.loose[i].atEnd
		var greediest *looseTask // the task that takes the most extra energy by starting early
		extra, granted := 0, 0
		for j := range e.loose {
			u := &e.loose[j]
			if u.est >= end {
				continue
			}
			inProfile := max(min(u.ect, end)-u.lst, 0)
			sure := max(min(end-u.lst, u.length), inProfile)
			if u.lct <= end {
				sure = max(u.length, inProfile)
			}
			free -= u.demand * (sure - inProfile)
			if more := u.demand * (min(end-u.est, u.length) - sure); more > extra {
				greediest, extra, granted = u, more, sure
			}
			left := free - u.atStart
			if left < 0 || left < extra && !delay(greediest.task, end-granted-left/greediest.demand) {
				return false
			}
		}
	}
	return true
}
