package parallel

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// simpleBound is the larger of the longest task on its own and Carlier's load bound:
// the machines share all the work, the m least release dates and the m least tails.
func (s shop) simpleBound() int {
	bound := 0
	releases, tails := make([]int, len(s.tasks)), make([]int, len(s.tasks))
	for i, t := range s.tasks {
		bound = max(bound, t.alone())
		releases[i], tails[i] = t.release, t.tail
	}
	m := s.machines
	if len(s.tasks) <= m {
		return bound
	}
	slices.Sort(releases)
	slices.Sort(tails)
	// The sum itself could overflow, so each term is divided on its own.
	share, rest := 0, s.work()
	for k := range m {
		share += (releases[k] + tails[k]) / m
		rest += (releases[k] + tails[k]) % m
	}
	return max(bound, share+arith.CeilDiv(rest, m))
}

// window is the time from head after the beginning to tail before the makespan.
type window struct{ head, tail int }

// energy refutes a makespan by finding a window that cannot hold the work which must
// fall in it, however far each task moves to the left or to the right (Baptiste, Le Pape
// and Nuijten 1999).
//
// This chooses the first and last tasks: a task may save work before the window or after
// it, but not both. The window's two margins are the dual prices of the assignment problem
// that picks m first and m other last tasks, and the bound also counts the idle time that
// a short first or last task leaves.
type energy struct {
	shop       // its tasks by rising latest start
	work       int
	releases   []int // rising
	ends       []int
	tightest   window  // the window that has asked for the largest makespan so far
	tightestAt float64 // that makespan, before rounding
}

func newEnergy(s shop) *energy {
	s.tasks = sorted(s.tasks, byLatestStart)
	e := &energy{shop: s, work: s.work()}
	for _, t := range s.tasks {
		e.releases = append(e.releases, t.release)
	}
	slices.Sort(e.releases)
	return e
}

func byLatestStart(a, b task) int {
	return cmp.Or(cmp.Compare(b.duration+b.tail, a.duration+a.tail), a.id-b.id)
}

// leastSlack returns the least spare room in the windows that open at head, negative if
// they refute the makespan, in O(n log n). The makespan is at least any task on its own.
//
// As a window's end moves right, each task's share rises along a ramp that begins at its
// latest start. The slack is least where a ramp ends.
func (e *energy) leastSlack(head, makespan int) int {
	rampStart := func(t task) int { return max(head, makespan-t.tail-t.duration) }
	share := func(t task) int { return min(t.duration, t.release+t.duration-head) }
	e.ends = e.ends[:0]
	for _, t := range e.tasks {
		if share(t) > 0 {
			e.ends = append(e.ends, rampStart(t)+share(t))
		}
	}
	slices.Sort(e.ends)

	least := math.MaxInt
	begun, rising, load, now := 0, 0, 0, head
	for _, end := range e.ends {
		load += rising * (end - now)
		now = end
		for ; begun < len(e.tasks) && rampStart(e.tasks[begun]) < now; begun++ {
			if t := e.tasks[begun]; share(t) > 0 {
				load += now - rampStart(t)
				rising++
			}
		}
		rising--
		if now-head > 2*e.work/e.machines+1 {
			break // wide enough for twice the work, and the product below might overflow
		}
		slack := e.machines*(now-head) - load
		least = min(least, slack)
		if asked := float64(makespan) - float64(slack)/float64(e.machines); asked > e.tightestAt {
			e.tightest, e.tightestAt = window{head: head, tail: makespan - now}, asked
		}
	}
	return least
}

// scan raises a bound by trying one window after another.
type scan struct {
	lower, upper int // upper is the makespan of some plan
	budget       int // in steps of the meter
	meter        *portfolio.Meter
	prove        func(bound int)
}

func (s *scan) going() bool { return s.lower < s.upper && s.budget > 0 && s.meter.Spend(0) }

// raise lifts the bound until no window that opens at head refutes it. It returns a slack
// that all those windows have.
func (s *scan) raise(e *energy, head int) (slack int) {
	fits := func(makespan int) bool {
		slack = e.leastSlack(head, makespan)
		s.budget -= 20 * len(e.tasks)
		return !s.meter.Spend(20*len(e.tasks)) || slack >= 0
	}
	// A unit of makespan adds at most m to the slack. That step is mostly enough.
	for range 3 {
		if fits(s.lower) {
			return slack
		}
		s.lower += arith.CeilDiv(-slack, e.machines)
		s.prove(s.lower)
	}
	s.lower += sort.Search(s.upper-s.lower, func(extra int) bool { return fits(s.lower + extra) })
	s.prove(s.lower)
	return 0
}

// climb looks for the tightest window where a heavy load puts it, near the m-th release date.
func (s *scan) climb(e *energy) {
	rank := min(e.machines, len(e.releases)) - 1
	s.raise(e, e.releases[rank])
	for step := e.machines / 8; step > 0 && s.going(); {
		best, from := e.tightestAt, rank
		for _, next := range [...]int{from + step, from - step} {
			if rank != from || next < 0 || next >= len(e.releases) {
				continue
			}
			if s.raise(e, e.releases[next]); e.tightestAt > best {
				rank = next
			}
		}
		if rank == from {
			step /= 2
		}
	}
}

// sweep tries each release date as the opening of a window.
func (s *scan) sweep(e *energy) {
	next := 0
	for _, release := range e.releases {
		if release >= next && s.going() {
			slack := min(s.raise(e, release), plenty)
			next = release + 1 + slack/e.machines // a later opening loses at most m a unit
		}
	}
}

// run tries the windows that open at a release date or close at a tail, and returns the
// tightest. Each direction has the budget to itself.
func (s scan) run(whole shop) window {
	if len(whole.tasks) <= whole.machines {
		return window{}
	}
	budget := s.budget
	forward, backward := newEnergy(whole), newEnergy(whole.mirror())
	for _, e := range []*energy{forward, backward} {
		s.budget = budget
		s.climb(e)
		s.sweep(e)
	}
	if backward.tightestAt > forward.tightestAt {
		return window{head: backward.tightest.tail, tail: backward.tightest.head}
	}
	return forward.tightest
}
