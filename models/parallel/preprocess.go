package parallel

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/pqueue"
)

// reduction is a shop without the tasks that find a free machine in any plan of the others.
// The optimum is that of the core, or the largest delivery of a removed task on its own.
type reduction struct {
	core    shop
	removed []removal // in order of removal
}

// removal is a task that can go before all others on some machine, or else after them.
type removal struct {
	task  task
	first bool
}

// preprocess removes tasks as Gharbi and Haouari do, in O(n log n). A task that can end
// by the (m+1)-th release date of those left is out of everyone's way, since at most
// m − 1 others can have begun. The same holds for tails, and each removal may allow more.
func (s shop) preprocess() reduction {
	gone := make([]bool, len(s.tasks))
	heads, tails := newEdge(s, gone), newEdge(s.mirror(), gone)
	var reduced reduction
	for len(reduced.removed) < len(s.tasks) {
		i, first := heads.removable()
		if !first {
			var last bool
			if i, last = tails.removable(); !last {
				break
			}
		}
		gone[i] = true
		heads.forget(i)
		tails.forget(i)
		reduced.removed = append(reduced.removed, removal{task: s.tasks[i], first: first})
	}
	reduced.core.machines = s.machines
	for i, t := range s.tasks {
		if !gone[i] {
			reduced.core.tasks = append(reduced.core.tasks, t)
		}
	}
	return reduced
}

// edge follows the earliest tasks of a shop, by index, while tasks are removed.
type edge struct {
	gone           []bool
	releases, ends pqueue.Queue // of the tasks not yet looked at
	early          []bool       // marks the m + 1 tasks left that are released first
	vacancies      int          // how many of those marks are to be given again
	threshold      int          // the last of their release dates
}

func newEdge(s shop, gone []bool) *edge {
	e := &edge{gone: gone, early: make([]bool, len(gone)), vacancies: s.machines + 1}
	e.releases, e.ends = slices.Grow(e.releases, len(gone)), slices.Grow(e.ends, len(gone))
	for i, t := range s.tasks {
		e.releases.Push(pqueue.Item{Key: t.release, ID: i})
		e.ends.Push(pqueue.Item{Key: t.release + t.duration, ID: i})
	}
	return e
}

// removable returns the task that can end first, and whether that is early enough.
// Some task must be left.
func (e *edge) removable() (int, bool) {
	for e.vacancies > 0 && len(e.releases) > 0 {
		if next := e.releases.Pop(); !e.gone[next.ID] {
			e.early[next.ID], e.threshold = true, next.Key
			e.vacancies--
		}
	}
	for e.gone[e.ends[0].ID] {
		e.ends.Pop()
	}
	return e.ends[0].ID, e.vacancies > 0 || e.ends[0].Key <= e.threshold
}

func (e *edge) forget(i int) {
	if e.early[i] {
		e.vacancies++
	}
}

// restore adds the removed tasks to a plan of the core, last removed first, and delays
// nothing. A task goes before the sequence whose first release date is the latest, or
// after the one whose last tail is the longest. The result shares no memory with core.
func (r reduction) restore(core plan) plan {
	result := make(plan, len(core))
	removed := r.removed
	firsts, lasts := pqueue.Queue{}, pqueue.Queue{}
	for k, sequence := range core {
		result[k] = slices.Clone(sequence)
		if len(sequence) == 0 && len(removed) > 0 {
			result[k] = []task{removed[len(removed)-1].task}
			removed = removed[:len(removed)-1]
		}
		if count := len(result[k]); count > 0 {
			firsts.Push(pqueue.Item{Key: -result[k][0].release, ID: k})
			lasts.Push(pqueue.Item{Key: -result[k][count-1].tail, ID: k})
		}
	}
	before := make(plan, len(core))
	for _, next := range slices.Backward(removed) {
		if next.first {
			before[firsts[0].ID] = append(before[firsts[0].ID], next.task)
			firsts.Delay(-next.task.release)
		} else {
			result[lasts[0].ID] = append(result[lasts[0].ID], next.task)
			lasts.Delay(-next.task.tail)
		}
	}
	for k := range result {
		slices.Reverse(before[k])
		result[k] = slices.Insert(result[k], 0, before[k]...)
	}
	return result
}

// restrict takes the removed tasks out of a plan of the whole shop.
func (r reduction) restrict(whole plan) plan {
	gone := make(map[int]bool, len(r.removed))
	for _, next := range r.removed {
		gone[next.task.id] = true
	}
	core := make(plan, len(whole))
	for k, sequence := range whole {
		core[k] = slices.DeleteFunc(slices.Clone(sequence), func(t task) bool { return gone[t.id] })
	}
	return core
}
