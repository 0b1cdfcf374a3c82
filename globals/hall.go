package globals

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// maxHallWidth is the widest range of values, and the most variables, for which bitsets
// find Hall intervals faster than edge finding does.
const maxHallWidth = 1 << 12

// hallSide raises the least values of distinct variables past every interval that others
// fill (Puget 1998), or mirrored lowers the greatest. Values count from an origin.
//
// It takes the variables by rising greatest value, and gives each the first free value it can
// have. A run of given values that ends at a variable's greatest is then a Hall interval.
type hallSide struct {
	ranges      []hallRange
	mirrored    bool
	origin      int
	given, full []uint64 // each ends with a bit that is never set
	past        []hallRange
}

type hallRange struct {
	x        cp.IntVar
	min, max int32
}

type hallIntervals [2]hallSide

func newHallIntervals(vars []cp.IntVar, low, high int) *hallIntervals {
	h := &hallIntervals{{origin: low}, {origin: high, mirrored: true}}
	for i := range h {
		words := (high-low+1)/64 + 1
		h[i].given, h[i].full = make([]uint64, words), make([]uint64, words)
		for _, x := range vars {
			h[i].ranges = append(h[i].ranges, hallRange{x: x})
		}
	}
	return h
}

func (h *hallIntervals) Propagate(s *cp.Store) bool { return h[0].filter(s) && h[1].filter(s) }

// look reads the bounds, and sorts by insertion since little moves from one run to the next.
func (h *hallSide) look(s *cp.Store) {
	for i, r := range h.ranges {
		if h.mirrored {
			r.min, r.max = int32(h.origin-s.Max(r.x)), int32(h.origin-s.Min(r.x))
		} else {
			r.min, r.max = int32(s.Min(r.x)-h.origin), int32(s.Max(r.x)-h.origin)
		}
		for ; i > 0 && h.ranges[i-1].max > r.max; i-- {
			h.ranges[i] = h.ranges[i-1]
		}
		h.ranges[i] = r
	}
}

func (h *hallSide) filter(s *cp.Store) bool {
	h.look(s)
	clear(h.given)
	clear(h.full)
	for _, r := range h.ranges {
		low, high := int(r.min), int(r.max)
		value := nextClear(h.given, low)
		if value > high {
			s.Hint(bit(h.mirrored), high)
			return false
		}
		if least := nextClear(h.full, low); least > low {
			if s.Hint(bit(h.mirrored), least-1); !s.Apply(h.atLeast(r.x, least)) {
				return false
			}
		}
		h.given[value>>6] |= 1 << (value & 63)
		if nextClear(h.given, value) > high {
			h.markFull(high)
		}
	}
	return true
}

func (h *hallSide) atLeast(x cp.IntVar, least int) cp.Literal {
	if h.mirrored {
		return x.AtMost(h.origin - least)
	}
	return x.AtLeast(h.origin + least)
}

// Explain finds again an interval that ends at the hint's value, and that variables fill, or for
// a failure overfill.
func (h *hallIntervals) Explain(r *cp.Reason, l cp.Literal) {
	mirrored, last := r.Hint()
	side := &h[mirrored]
	side.past = side.past[:0]
	reach, excess := last, 1 // how far down the interval must go, and its variables less its values
	for _, c := range side.ranges {
		low, high := r.Min(c.x)-side.origin, r.Max(c.x)-side.origin
		if side.mirrored {
			low, high = -high, -low
		}
		if c.x == l.Var() {
			reach, excess = low, 0
		} else if high <= last {
			side.past = append(side.past, hallRange{c.x, int32(low), int32(high)})
		}
	}
	slices.SortFunc(side.past, func(a, b hallRange) int { return cmp.Compare(b.min, a.min) })
	count := last + 1 - reach + excess
	for int(side.past[count-1].min) < last+1+excess-count {
		count++
	}
	first := last + 1 + excess - count
	for _, c := range side.past[:count] {
		r.Add(side.atLeast(c.x, first), side.atLeast(c.x, last+1).Not())
	}
	if excess == 0 {
		r.Add(side.atLeast(l.Var(), first))
	}
}

// markFull marks the run of given values that ends at last.
func (h *hallSide) markFull(last int) {
	for i, candidates := last>>6, ^uint64(0)>>(63-last&63); i >= 0; i, candidates = i-1, ^uint64(0) {
		free := candidates &^ h.given[i]
		h.full[i] |= candidates & (^uint64(0) << bits.Len64(free))
		if free != 0 {
			return
		}
	}
}

// nextClear returns the first bit from v on that is not set.
func nextClear(words []uint64, v int) int {
	i := v >> 6
	free := ^words[i] & (^uint64(0) << (v & 63))
	for free == 0 {
		i++
		free = ^words[i]
	}
	return i<<6 + bits.TrailingZeros64(free)
}
