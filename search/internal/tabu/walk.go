package tabu

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/elite"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// walker is one tabu search. It moves an operation of a critical block to an end of the
// block, or one at an end into it (the neighbourhood N7 of Zhang, Li, Guan and Rao 2007).
// transfer.go has the moves to another machine.
type walker struct {
	*graph
	host   layout.Host
	random *rand.Rand
	dawn   int // no operation starts earlier

	clock int32
	// tabuUntil says, by a hash of two operations, until when the first may not be put
	// back before the second.
	tabuUntil [1 << tabuBits]int32

	record         int // the least makespan of this walk
	chosen, anyone move
	ties, seen     int
	steps          int

	// modeUntil says, by a hash of an operation and a mode, until when it may not go back to that.
	modeUntil [1 << tabuBits]int32

	block, path []int32
	kept        plan // the best of this walk
	schedule    *layout.Schedule
}

func newWalker(g *graph, host layout.Host, random *rand.Rand) *walker {
	w := &walker{graph: g, host: host, random: random, dawn: g.Ops[g.goal].Earliest, schedule: g.NewSchedule()}
	for _, op := range g.Ops {
		w.dawn = min(w.dawn, op.Earliest)
	}
	return w
}

// move shifts the first operation of a run beyond the last. If it has a mode, it instead transfers
// the first to that, just after the last.
type move struct {
	first, last int32
	side        side
	mode        int   // or -1
	next        int32 // after the transfer
	estimate    int
}

const (
	tabuBits = 14
	// A move may not be undone for so many moves, and up to so many more.
	leastTenure, tenureSpread = 5, 7
	// longBlock is the size from which only a sample of a block's moves is looked at.
	longBlock = 24
	// offerEvery is the number of moves between offers while the makespan keeps falling.
	offerEvery = 2000
)

// improve walks from the current schedule until it has not beaten its record for a number
// of moves. It returns the best schedule, and false if the search is over.
func (w *walker) improve(patience int) (best elite.Member[*plan], goOn bool) {
	clear(w.tabuUntil[:])
	clear(w.modeUntil[:])
	w.clock, w.record = 0, w.makespan()
	w.keep()
	goOn = true
	for idle := 0; goOn && idle < patience && w.step(); idle++ {
		if w.makespan() < w.record {
			w.record, idle = w.makespan(), 0
			w.keep()
		}
		goOn, w.steps = w.host.Spend(w.steps+len(w.order)), 0
		if w.clock%offerEvery == 0 && w.makespan() < w.host.Upper() {
			w.offer()
		}
	}
	w.load(&w.kept)
	if w.record < w.host.Upper() {
		w.offer()
	}
	return elite.Member[*plan]{Solution: w.snapshot(), Cost: w.record}, goOn
}

func (w *walker) offer() {
	for i, mode := range w.modes {
		w.schedule.Modes[i], w.schedule.Starts[i], w.schedule.Ends[i] = mode, w.start(int32(i)), w.nodes[i].sides[before].reach
	}
	w.host.Offer(w.schedule)
}

func (w *walker) keep() {
	w.kept.order, w.kept.modes = append(w.kept.order[:0], w.order...), append(w.kept.modes[:0], w.modes...)
}

// step makes the best move that is not tabu, or else any. It reports whether there was one.
func (w *walker) step() bool {
	w.clock++
	w.chosen.estimate, w.ties, w.seen = math.MaxInt, 0, 0
	w.tracePath()
	for first := 0; first < len(w.path); {
		end := first + 1
		for end < len(w.path) && w.nodes[w.path[end-1]].sides[before].neighbour == w.path[end] {
			end++
		}
		if end-first > 1 {
			w.considerBlock(w.path[first:end])
		}
		first = end
	}
	w.considerTransfers()
	if w.seen == 0 {
		return false
	}
	m := w.chosen
	if w.ties == 0 {
		m = w.anyone
	}
	until := w.clock + leastTenure + w.random.Int32N(tenureSpread)
	if m.mode >= 0 {
		*w.modeTabu(m.first, w.modes[m.first]) = until + modeTenure
		w.transfer(m.first, m.mode, m.last, m.next)
		return true
	}
	for passed := m.first; passed != m.last; {
		passed = w.nodes[passed].sides[m.side].neighbour
		*w.tabu(m.first, passed, m.side) = until
	}
	w.shift(m.first, m.last, m.side)
	return true
}

// tabu returns until when b may not come back to the given side of a.
func (w *walker) tabu(a, b int32, s side) *int32 {
	if s == before {
		a, b = b, a
	}
	return &w.tabuUntil[(uint32(a)*0x9E3779B1+uint32(b)*0x85EBCA6B)>>(32-tabuBits)]
}

// tracePath follows a random critical path back from the goal.
func (w *walker) tracePath() {
	w.path = w.path[:0]
	for i := w.goal; i != w.none(); {
		w.path = append(w.path, i)
		v, start := &w.nodes[i].sides[before], w.start(i)
		next, tight := w.none(), 0
		consider := func(to link) {
			if w.nodes[to.node].sides[before].reach+to.gap == start {
				if tight++; tight == 1 || w.random.IntN(tight) == 0 {
					next = to.node
				}
			}
		}
		consider(link{v.neighbour, v.setup})
		consider(v.arc)
		if v.hasExtra {
			for _, to := range w.extra[i][before] {
				consider(to)
			}
		}
		i = next
	}
}

// considerBlock takes a block, latest first. An end of it that touches the start of time or
// the goal gains nothing by a change.
func (w *walker) considerBlock(block []int32) {
	latest := &w.nodes[block[0]]
	openBefore, openAfter := w.start(block[len(block)-1]) > w.dawn, latest.sides[after].reach > latest.length
	if w.setups { // any change may shorten them
		openBefore, openAfter = true, true
		w.considerInner(block)
	}
	if len(block) > 2 {
		w.considerShifts(block, before, openAfter, openBefore)
	}
	w.block = append(w.block[:0], block...)
	slices.Reverse(w.block)
	w.considerShifts(w.block, after, openBefore, openAfter)
}

// considerInner looks at a few moves within a block.
func (w *walker) considerInner(block []int32) {
	for range min(len(block)-3, longBlock) {
		first := 1 + w.random.IntN(len(block)-3)
		run := block[first : first+2+w.random.IntN(len(block)-2-first)]
		if w.random.IntN(2) == 0 {
			w.consider(run, before)
			continue
		}
		w.block = append(w.block[:0], run...)
		slices.Reverse(w.block)
		w.consider(w.block, after)
	}
}

// considerShifts looks at the moves towards the last operation of a block.
func (w *walker) considerShifts(block []int32, s side, firstOpen, lastOpen bool) {
	if firstOpen || lastOpen {
		w.consider(block, s)
	}
	stride := 1 + len(block)/longBlock
	k := 1
	if stride > 1 {
		k += w.random.IntN(stride)
	}
	for ; k < len(block)-1; k += stride {
		if lastOpen {
			w.consider(block[k:], s)
		}
		if firstOpen && k > 1 { // swapping the first two is a move to the other side
			w.consider(block[:k+1], s)
		}
	}
}

// consider looks at shifting the first operation of a run beyond the last.
func (w *walker) consider(run []int32, s side) {
	m := move{first: run[0], last: run[len(run)-1], side: s, mode: -1}
	if !w.canPass(m.first, m.last, s) {
		return
	}
	w.steps += 4 * len(run)
	m.estimate = w.estimate(run, s)
	if w.see(m) && (m.estimate < w.record || !w.forbidden(run, s)) {
		w.choose(m)
	}
}

// see keeps a random move in case all are tabu, and reports whether this one is among the best.
func (w *walker) see(m move) bool {
	if w.seen++; w.ties == 0 && w.random.IntN(w.seen) == 0 {
		w.anyone = m
	}
	return m.estimate <= w.chosen.estimate
}

func (w *walker) choose(m move) {
	if m.estimate < w.chosen.estimate {
		w.ties = 0
	}
	if w.ties++; w.ties == 1 || w.random.IntN(w.ties) == 0 {
		w.chosen = m
	}
}

func (w *walker) forbidden(run []int32, s side) bool {
	for _, passed := range run[1:] {
		if *w.tabu(passed, run[0], s) > w.clock {
			return true
		}
	}
	return false
}

// estimate returns the longest path through a run after the shift, if nothing else changed.
func (w *walker) estimate(run []int32, s side) int {
	if w.setups {
		return w.estimateWithSetups(run, s)
	}
	back := s.other()
	u, last := &w.nodes[run[0]], &w.nodes[run[len(run)-1]]
	reach, longest := w.nodes[u.sides[back].neighbour].sides[back].reach, unreached
	for _, i := range run[1:] {
		v := &w.nodes[i]
		reach = max(reach, v.sides[back].byArcs) + v.length
		longest = max(longest, reach+v.sides[s].byArcs)
	}
	reach = max(reach, u.sides[back].byArcs) + u.length
	return max(longest, reach+max(u.sides[s].byArcs, w.nodes[last.sides[s].neighbour].sides[s].reach))
}

func (w *walker) estimateWithSetups(run []int32, s side) int {
	back, machine := s.other(), w.nodes[run[0]].machine
	previous, next := w.nodes[run[0]].sides[back].neighbour, w.nodes[run[len(run)-1]].sides[s].neighbour
	reach, longest := w.nodes[previous].sides[back].reach, unreached
	for k := range run {
		i := run[(k+1)%len(run)]
		v := &w.nodes[i]
		reach = max(reach+w.gap(machine, previous, i, s), v.sides[back].byArcs) + v.length
		longest, previous = max(longest, reach+v.sides[s].byArcs), i
	}
	return max(longest, reach+w.gap(machine, previous, next, s)+w.nodes[next].sides[s].reach)
}
