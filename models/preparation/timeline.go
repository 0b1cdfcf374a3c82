package preparation

import "github.com/cpsolve/cpsolve/models/internal/chrono"

// span is the positions of a list from one up to, but not including, another.
type span struct{ from, to int }

// timeline is a list that can tell quickly what a change would do to its makespan.
//
// It keeps the clock after each task, relative to that clock's now. A change upsets the
// clocks that follow, but mostly they soon fall back into step, only shifted in time.
// From there to the next change nothing needs to be placed again.
type timeline struct {
	*shop
	order     list
	positions []int // by task
	clocks    []int // by task, one after another
	advances  []int // by task: how far it moves now
	nows      []int // by position
	length    int   // the makespan
	cost      float64
	// balance is the weight in the cost of the machines' mean end; the makespan has the rest.
	// Where the load is the limit, it lets idle time fall while the machines end unevenly.
	balance float64

	clock   chrono.Clock
	scratch list
	placed  int // counts the tasks placed, as a measure of work
}

func newTimeline(s *shop) timeline {
	count := len(s.tasks)
	return timeline{
		shop: s, clock: chrono.NewClock(s.machines, s.resources), positions: make([]int, count), advances: make([]int, count),
		nows: make([]int, count), clocks: make([]int, count*(s.resources+s.machines)),
	}
}

func (t *timeline) clockAfter(task int) []int {
	width := len(t.clock.Times)
	return t.clocks[task*width:][:width]
}

// load replaces the list.
func (t *timeline) load(order list) {
	t.order = append(t.order[:0], order...)
	clear(t.clock.Times)
	for _, i := range order {
		before := t.clock.Now()
		t.clock.Place(&t.tasks[i])
		t.remember(i, before)
	}
	t.length, t.cost = t.clock.Machines[t.machines-1], t.finalCost()
	t.index(span{0, len(order)})
	t.placed += 4 * len(order)
}

// finalCost returns the cost of a list whose tasks are all on the clock.
func (t *timeline) finalCost() float64 {
	last, early := t.clock.Machines[t.machines-1], 0.0
	for _, end := range t.clock.Machines {
		early += float64(last - end)
	}
	return float64(last) - t.balance*early/float64(t.machines)
}

func (t *timeline) remember(task, before int) {
	now, saved := t.clock.Now(), t.clockAfter(task)
	t.advances[task] = now - before
	for c, time := range t.clock.Times {
		saved[c] = max(time-now, 0)
	}
}

// index brings positions and nows up to date for a span of the list. The tasks after it
// have kept their positions and their advances.
func (t *timeline) index(changed span) {
	now, before := 0, t.nows[changed.to-1]
	if changed.from > 0 {
		now = t.nows[changed.from-1]
	}
	for position := changed.from; position < changed.to; position++ {
		i := t.order[position]
		now += t.advances[i]
		t.positions[i], t.nows[position] = position, now
	}
	if shift, later := now-before, t.nows[changed.to:]; shift != 0 {
		for position := range later {
			later[position] += shift
		}
		t.placed += len(later) / 32
	}
}

// recall sets the clock to what it is before a position, but later by shift.
func (t *timeline) recall(position, shift int) {
	if position == 0 {
		clear(t.clock.Times)
		return
	}
	now := t.nows[position-1] + shift
	for c, time := range t.clockAfter(t.order[position-1]) {
		t.clock.Times[c] = now + time
	}
}

// drift returns the least and the most by which the clock differs from that remembered
// after a task, both relative to their own now.
func (t *timeline) drift(task int) (least, most int) {
	now, saved := t.clock.Now(), t.clockAfter(task)
	for c, time := range t.clock.Times {
		difference := max(time-now, 0) - saved[c]
		least, most = min(least, difference), max(most, difference)
	}
	return least, most
}

// patience is how many tasks in a row may stay out of step before a change is given up.
const patience = 128

// within reports whether the list would cost at most limit if its tasks from a position on were
// replaced by the spans. It may wrongly say no, which only costs a move.
func (t *timeline) within(position int, spans []span, limit float64) bool {
	t.recall(position, 0)
	for n, s := range spans {
		final := n == len(spans)-1
		for at := s.from; at < s.to; at++ {
			i := t.order[at]
			t.clock.Place(&t.tasks[i])
			t.placed++
			if !final && s.to-at <= 3 {
				continue // too little is left to skip
			}
			shift := t.clock.Now() - t.nows[at]
			least, most := t.drift(i)
			if least == most {
				t.recall(s.to, shift)
				break
			}
			if final && t.cost+float64(shift+least) > limit || at-s.from > patience {
				return false
			}
		}
	}
	return t.finalCost() <= limit
}

// change replaces the tasks from a position on by the spans, the last of which stays in place.
func (t *timeline) change(position int, spans []span) {
	t.recall(position, 0)
	t.scratch = t.scratch[:0]
	for n, s := range spans {
		if settled := t.replay(s); n == len(spans)-1 {
			s.to = settled // the rest stays where it is
		}
		t.scratch = append(t.scratch, t.order[s.from:s.to]...)
	}
	copy(t.order[position:], t.scratch)
	t.length, t.cost = t.clock.Machines[t.machines-1], t.finalCost()
	t.index(span{position, position + len(t.scratch)})
	t.placed += len(t.scratch) / 8
}

// replay puts a span on the clock, and remembers the clocks that differ. It returns the
// position from which they are back in step.
func (t *timeline) replay(s span) int {
	for at := s.from; at < s.to; at++ {
		i, before := t.order[at], t.clock.Now()
		t.clock.Place(&t.tasks[i])
		t.placed++
		least, most := t.drift(i)
		t.remember(i, before)
		if least == most {
			t.recall(s.to, t.clock.Now()-t.nows[at])
			return at + 1
		}
	}
	return s.to
}

// plan returns the starts that the list gives.
func (t *timeline) plan() plan {
	starts := make(plan, len(t.order))
	clear(t.clock.Times)
	for _, i := range t.order {
		starts[i] = t.clock.Place(&t.tasks[i])
	}
	t.placed += len(starts)
	return starts
}
