package parallel

import (
	"cmp"
	"math"

	"github.com/cpsolve/cpsolve/models/internal/chrono"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// exactSearch is the bound of a chronological search on a shop, and what that bound reads.
type exactSearch struct {
	*chrono.Search
	tasks     []task // by falling tail
	arrivals  []int  // indices of tasks, by release date
	urgencies []int  // indices of tasks, by latest start
	opening   []int
}

// searchExactly reports whether it has run to the end, which proves that nothing more meets the
// target. Its first dive follows Jackson's rule. Found receives each plan that meets the target,
// and visit the cost of each node; either returns false to stop.
func (s shop) searchExactly(target func() int, found func(plan) bool, visit func(steps int) bool) bool {
	e := &exactSearch{tasks: sorted(s.tasks, func(a, b task) int {
		return cmp.Or(cmp.Compare(b.tail, a.tail), cmp.Compare(b.duration, a.duration), byRelease(a, b))
	})}
	e.arrivals = rank.By(len(e.tasks), func(a, b int) int { return byRelease(e.tasks[a], e.tasks[b]) })
	e.urgencies = rank.By(len(e.tasks), func(a, b int) int { return byLatestStart(e.tasks[a], e.tasks[b]) })
	tasks, priority := make([]chrono.Task, len(e.tasks)), make([]int, len(e.tasks))
	for i, t := range e.tasks {
		tasks[i], priority[i] = chrono.Task{Release: t.release, Length: t.duration, Tail: t.tail}, i
	}
	e.Search = chrono.NewSearch(tasks, s.machines, 0, chrono.Rules{
		Target: target,
		Visit:  func() bool { return visit(50 + 4*len(tasks)) },
		Fits: func(c *chrono.Clock, target int) bool {
			return e.eachFits(c.Now(), target) && e.allFit(c.Machines, target)
		},
		Found: func(makespan int) bool { return makespan > target() || found(dispatch(s.machines, e.list())) },
	})
	return e.Run(priority)
}

// list returns the tasks placed, in order.
func (e *exactSearch) list() []task {
	list := make([]task, len(e.Path))
	for position, i := range e.Path {
		list[position] = e.tasks[i]
	}
	return list
}

// eachFits reports whether each task that is left, on its own, can still be delivered by the target.
func (e *exactSearch) eachFits(now, target int) bool {
	for i, t := range e.tasks {
		if max(now, t.release)+t.duration+t.tail > target && e.Left(i) {
			return false
		}
	}
	return true
}

// allFit reports whether, up to each deadline, the machines have room for the work that
// must be done by then when every task starts as late as it can.
func (e *exactSearch) allFit(free []int, target int) bool {
	// The k-th machine to resume waits at least for the k-th release date.
	e.opening = e.opening[:0]
	for _, i := range e.arrivals {
		if len(e.opening) == len(free) {
			break
		}
		if e.Left(i) {
			e.opening = append(e.opening, max(free[len(e.opening)], e.tasks[i].release))
		}
	}
	opened, begun := 0, 0
	slack, slope, now := 0, 0, 0
	for i, due := range e.tasks {
		if !e.Left(i) {
			continue
		}
		deadline := target - due.tail
		if deadline-now > plenty/len(free) || slack > plenty {
			return true // the sums below might overflow
		}
		slack += slope * (deadline - now)
		now = deadline
		for ; opened < len(e.opening) && e.opening[opened] < now; opened++ {
			slack += now - e.opening[opened]
			slope++
		}
		for ; begun < len(e.urgencies); begun++ {
			urgent := e.tasks[e.urgencies[begun]]
			latest := target - urgent.tail - urgent.duration
			if latest >= now {
				break
			}
			if e.Left(e.urgencies[begun]) {
				slack -= now - latest
				slope--
			}
		}
		slope++
		if slack < 0 {
			return false
		}
	}
	return true
}

// plenty is far more room than the work of any valid instance, and safe to double.
const plenty = math.MaxInt / 4
