package cp

import "math/bits"

// queue wakes propagators and runs them to a fixpoint.
type queue struct {
	propagators []slot
	state       []slotState // apart from propagators, since waking reads little else

	onInts, onSets watchTable
	watched        []scope // made when first needed

	waiting  [priorities]ring
	nonEmpty uint8 // a bit per priority
	running  int32 // a propagator, or another source of events
	again    bool  // the running propagator has asked for another run

	trackers []tracker
	noted    []*Changes // those that may hold something

	fixpoints    int
	propagations int
	work         int    // in steps of a few nanoseconds
	onStall      func() // may be nil
}

type slot struct {
	Propagator
	explainer  Explainer // the same, if it is one
	constraint int32
	cost       int32 // the work of a run
	priority   Priority
	idempotent bool
	scoped     bool
}

// slotState is a propagator's priority, plus flags. Without flags it can be woken.
type slotState uint8

const (
	queued slotState = slotState(priorities) << iota
	retired
)

// ring is a first-in, first-out queue whose capacity is a power of two.
type ring struct {
	items      []int32
	head, tail uint32
}

// start queues every propagator for its first run.
func (s *Store) start() {
	for _, table := range [...]*watchTable{&s.onInts, &s.onSets} {
		for _, w := range table.watches {
			if p := &s.propagators[w.propagator]; p.priority > Instant && w.tracker == untracked {
				p.cost += int32(p.priority)
			}
		}
	}
	var counts [priorities]uint
	for _, p := range s.propagators {
		counts[p.priority]++
	}
	for priority, count := range counts {
		s.waiting[priority].items = make([]int32, 1<<bits.Len(count))
	}
	s.state = make([]slotState, len(s.propagators))
	for p, slot := range s.propagators {
		s.enqueue(int32(p), slotState(slot.priority))
	}
}

// wake queues the propagators that watch an event on an integer.
func (q *queue) wake(event int32) {
	if q.onInts.first[event] < q.onInts.first[event+1] { // small enough to be inlined
		q.wakeAll(&q.onInts, event)
	}
}

func (q *queue) wakeSet(event int32) { q.wakeAll(&q.onSets, event) }

func (q *queue) wakeAll(table *watchTable, event int32) {
	for _, w := range table.watches[table.first[event]:table.first[event+1]] {
		if w.tracker != untracked {
			q.note(w.tracker)
		}
		if state := q.state[w.propagator]; state < queued {
			q.enqueue(w.propagator, state)
		}
	}
}

// enqueue takes a propagator whose state is just its priority.
func (q *queue) enqueue(p int32, priority slotState) {
	priority %= queued // spares the bounds checks
	r := &q.waiting[priority]
	r.items[r.tail&uint32(len(r.items)-1)] = p
	r.tail++
	q.nonEmpty |= 1 << priority
	q.state[p] = priority | queued
}

// dequeue returns the cheapest waiting propagator, still marked as queued.
func (q *queue) dequeue() int32 {
	priority := bits.TrailingZeros8(q.nonEmpty)
	r := &q.waiting[priority]
	p := r.items[r.head&uint32(len(r.items)-1)]
	r.head++
	if r.head == r.tail {
		q.nonEmpty &^= 1 << priority
	}
	return p
}

const (
	// pollEvery is how many cheap propagator runs pass between looks at the context.
	pollEvery = 64
	// runCost is the least work of a run.
	runCost = 8
	// A fixpoint has stalled after so many runs of each propagator, and again after so many in all.
	stallRepeats, stallRuns = 200, 1 << 12
)

// fixpoint runs the clauses and the propagators until none is waiting, one fails, or the search
// is stopped.
func (s *Store) fixpoint() bool {
	s.fixpoints++
	stall := s.propagations + stallRuns + stallRepeats*len(s.propagators)
	for {
		if s.seen < len(s.events) && !s.clauses.propagate(s) {
			s.conflicts.fade()
			return false
		}
		if s.nonEmpty == 0 {
			return true
		}
		running := s.dequeue()
		p := &s.propagators[running]
		if !p.idempotent {
			s.state[running] &^= queued
		}
		s.running = running
		s.propagations++
		s.work += int(p.cost)
		poll := p.priority > Cheap || s.propagations%pollEvery == 0
		if poll && s.propagations > stall && s.onStall != nil {
			stall = s.propagations + stallRuns
			s.onStall()
		}
		ok := (!poll || !s.Stopped()) && p.Propagate(s)
		if p.idempotent {
			s.state[running] &^= queued
		}
		if s.again {
			s.again = false
			if state := s.state[running]; state < queued {
				s.enqueue(running, state)
			}
		}
		if !ok {
			s.noteFailure(running)
			return false
		}
	}
}

// noteFailure records that a propagator returned false.
func (s *Store) noteFailure(propagator int32) {
	if s.learning && s.refused.run != s.propagations {
		s.refused = refusal{event{key: none, source: propagator, hint: s.hint}, s.propagations}
	}
	s.blameScope(propagator)
}

// rerun lets an idempotent propagator stop short of its own fixpoint for once.
func (q *queue) rerun() { q.again = true }

// flush forgets all pending work, which backtracking is about to make pointless.
func (q *queue) flush() {
	for q.nonEmpty != 0 {
		q.state[q.dequeue()] &^= queued
	}
	for _, changes := range q.noted {
		changes.clear()
	}
	q.noted = q.noted[:0]
}

// Retire tells the store that the running propagator's constraint holds whatever happens
// next. It is not woken again until the search backtracks.
func (s *Store) Retire() {
	if s.state[s.running]&retired == 0 {
		s.state[s.running] |= retired
		s.retired = append(s.retired, s.running)
	}
}
