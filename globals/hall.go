package globals

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// maxHallWidth is the widest range in which every value gets a bit.
const maxHallWidth = 1 << 12

// hallSide raises the least values of distinct variables past every interval that others
// fill (Puget 1998), or mirrored lowers the greatest. Values count from an origin.
//
// It takes the variables by rising greatest value, and gives each the first free value it can
// have. A run of given values that ends at a variable's greatest is then a Hall interval.
//
// It works on the places of values in bitsets. In a narrow range each value is its own place.
type hallSide struct {
	ranges      []hallRange
	mirrored    bool
	origin      int
	given, full []uint64 // each ends with a bit that is never set
	past        []leastValue

	values []int // at each place, in a wide range; else nil
	lows   []int
}

// hallRange is a variable, and the places of its bounds.
type hallRange struct {
	x        cp.IntVar
	min, max int32
}

type leastValue struct {
	x   cp.IntVar
	min int
}

type hallIntervals [2]hallSide

func newHallIntervals(vars []cp.IntVar, low, high int) *hallIntervals {
	h := &hallIntervals{{origin: low}, {origin: high, mirrored: true}}
	for i := range h {
		places := high - low + 1
		if places > maxHallWidth {
			places = 2 * len(vars)
			h[i].values = make([]int, 0, places)
		}
		words := places/64 + 1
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
		low, high := h.relative(s.Min(r.x), s.Max(r.x))
		r.min, r.max = int32(low), int32(high)
		for ; i > 0 && h.ranges[i-1].max > r.max; i-- {
			h.ranges[i] = h.ranges[i-1]
		}
		h.ranges[i] = r
	}
}

// squeeze is look for a wide range. Which values are given does not depend on the order of the
// variables, so only these need a place, and one more after each run stands for the gap there.
func (h *hallSide) squeeze(s *cp.Store) {
	h.lows, h.values = h.lows[:0], h.values[:0]
	for _, r := range h.ranges {
		low, _ := h.relative(s.Min(r.x), s.Max(r.x))
		h.lows = append(h.lows, low)
	}
	slices.Sort(h.lows)
	free := -1 // the last of the values, which no variable has been given
	for _, low := range h.lows {
		if low > free {
			free, h.values = low, append(h.values, low)
		}
		free++
		h.values = append(h.values, free)
	}
	for i, r := range h.ranges {
		low, high := h.relative(s.Min(r.x), s.Max(r.x))
		h.ranges[i].min, h.ranges[i].max = h.placeOf(low), h.placeOf(high)
	}
	slices.SortFunc(h.ranges, func(a, b hallRange) int { return cmp.Compare(a.max, b.max) })
}

func (h *hallSide) placeOf(value int) int32 {
	above, _ := slices.BinarySearch(h.values, value+1)
	return int32(above - 1)
}

func (h *hallSide) valueAt(place int) int {
	if h.values == nil {
		return place
	}
	return h.values[place]
}

// relative returns a variable's bounds as the side sees them.
func (h *hallSide) relative(least, greatest int) (low, high int) {
	if h.mirrored {
		return h.origin - greatest, h.origin - least
	}
	return least - h.origin, greatest - h.origin
}

func (h *hallSide) filter(s *cp.Store) bool {
	if h.values == nil {
		h.look(s)
	} else {
		h.squeeze(s)
	}
	clear(h.given)
	clear(h.full)
	for _, r := range h.ranges {
		low, high := int(r.min), int(r.max)
		value := nextClear(h.given, low)
		if value > high {
			s.Hint(bit(h.mirrored), h.valueAt(high))
			return false
		}
		if place := nextClear(h.full, low); place > low {
			least := h.valueAt(place)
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
		low, high := side.relative(r.Min(c.x), r.Max(c.x))
		if c.x == l.Var() {
			reach, excess = low, 0
		} else if high <= last {
			side.past = append(side.past, leastValue{c.x, low})
		}
	}
	slices.SortFunc(side.past, func(a, b leastValue) int { return cmp.Compare(b.min, a.min) })
	count := last + 1 - reach + excess
	for side.past[count-1].min < last+1+excess-count {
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
