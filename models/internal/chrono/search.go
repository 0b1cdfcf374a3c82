// Package chrono schedules tasks on identical machines in order of time. It has the clock that
// tells when the next task can start, and the exact search that tries each task as the next.
// Each problem brings its own bound.
package chrono

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/cpsolve/cpsolve/internal/base/arith"
)

// Rules are a problem's part in a [Search].
type Rules struct {
	// Target returns the greatest makespan, tails included, that is of interest. It may only fall.
	Target func() int
	// Visit is called at each node, and returns false to stop.
	Visit func() bool
	// Fits returns false if the tasks that are left cannot meet the target.
	Fits func(c *Clock, target int) bool
	// Found is called when all tasks are placed, which may be past the target. It returns false to stop.
	Found func(makespan int) bool
}

// Search is a depth-first branch and bound that places tasks in order of their starts.
type Search struct {
	Path   []int // the tasks placed, in order
	Starts []int // by task, for those placed

	rules    Rules
	tasks    []Task
	priority []int
	placed   *bitset.BitSet
	levels   []level
	failed   deadEnds
}

// level is the state at one depth. No time on its clock is before its now.
type level struct {
	clock   Clock
	reached int // the last delivery of the tasks placed
	work    int // of the tasks left
	later   []branch
}

type branch struct{ task, start int }

// NewSearch prepares a search.
func NewSearch(tasks []Task, machines, resources int, rules Rules) *Search {
	s := &Search{
		Starts: make([]int, len(tasks)), rules: rules, tasks: tasks,
		placed: bitset.New(uint(len(tasks))), levels: make([]level, len(tasks)+1),
	}
	for depth := range s.levels {
		s.levels[depth].clock = NewClock(machines, resources)
	}
	for i := range tasks {
		s.levels[0].work += tasks[i].Length
	}
	return s
}

// Run reports whether it has searched to the end, which proves that nothing more meets the target.
// Of tasks that can start at the same time, it takes first the first in priority, where
// identical tasks had best be neighbours. It remembers the dead ends of earlier runs.
func (s *Search) Run(priority []int) bool {
	s.priority = priority
	return s.explore()
}

// Forget lets the next run have a higher target.
func (s *Search) Forget() { s.failed = deadEnds{} }

// Left reports whether a task is still to be placed.
func (s *Search) Left(task int) bool { return !s.placed.Test(uint(task)) }

// explore tries all ways to go on from the tasks placed. It returns false if it was stopped.
func (s *Search) explore() bool {
	here := &s.levels[len(s.Path)]
	if len(s.Path) == len(s.tasks) {
		return s.rules.Found(here.reached)
	}
	if !s.rules.Visit() {
		return false
	}
	target := s.rules.Target()
	if s.failed.has(s.placed.Words(), here.clock.Times) || !s.allows(here, target) {
		return true
	}
	for b := range s.branches(here) {
		if b.start > here.clock.Now() && here.loadBound(b.start) > target {
			break
		}
		if !s.take(b) {
			return false
		}
		if before := target; s.rules.Target() < before {
			if target = s.rules.Target(); !s.allows(here, target) {
				break
			}
		}
	}
	if here.reached <= target { // or else the fault lies above, and this state is no dead end
		s.failed.add(s.placed.Words(), here.clock.Times)
	}
	return true
}

// allows reports whether the bounds leave a way from a state to the target.
func (s *Search) allows(here *level, target int) bool {
	return here.reached <= target && here.loadBound(here.clock.Now()) <= target && s.rules.Fits(&here.clock, target)
}

// loadBound shares the work that is left among the machines, if nothing starts before a time.
func (l *level) loadBound(start int) int {
	work := l.work
	for _, free := range l.clock.Machines {
		work += max(free-start, 0)
	}
	return start + arith.CeilDiv(work, len(l.clock.Machines))
}

// branches yields the tasks that may start next, earliest first. None starts so late that another
// would fit before it. Those that can start at once are not stored, since they may be very many.
func (s *Search) branches(here *level) iter.Seq[branch] {
	return func(yield func(branch) bool) {
		now, firstEnd := here.clock.Now(), math.MaxInt
		for b := range s.candidates(&here.clock) {
			firstEnd = min(firstEnd, b.start+s.tasks[b.task].Length)
			if b.start == now && !yield(b) {
				return
			}
		}
		here.later = here.later[:0]
		for b := range s.candidates(&here.clock) {
			if now < b.start && b.start < firstEnd {
				here.later = append(here.later, b)
			}
		}
		slices.SortStableFunc(here.later, func(a, b branch) int { return cmp.Compare(a.start, b.start) })
		for _, b := range here.later {
			if !yield(b) {
				return
			}
		}
	}
}

// candidates yields the tasks left by priority, but for those that follow an identical one.
func (s *Search) candidates(c *Clock) iter.Seq[branch] {
	return func(yield func(branch) bool) {
		var previous *Task
		for _, i := range s.priority {
			if next := &s.tasks[i]; s.Left(i) && (previous == nil || !previous.same(next)) {
				previous = next
				if !yield(branch{i, next.Ready(c.Resources, c.Now())}) {
					return
				}
			}
		}
	}
}

// take starts a task next, and explores what follows.
func (s *Search) take(b branch) bool {
	depth, task := len(s.Path), &s.tasks[b.task]
	here, next := &s.levels[depth], &s.levels[depth+1]
	next.reached, next.work = max(here.reached, b.start+task.Length+task.Tail), here.work-task.Length
	copy(next.clock.Times, here.clock.Times)
	next.clock.Place(task)
	now := max(next.clock.Now(), b.start)
	for c, time := range next.clock.Times {
		next.clock.Times[c] = max(time, now)
	}

	s.Starts[b.task], s.Path = b.start, append(s.Path, b.task)
	s.placed.Set(uint(b.task))
	going := s.explore()
	s.placed.Clear(uint(b.task))
	s.Path = s.Path[:depth]
	return going
}
