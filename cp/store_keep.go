package cp

import "math/bits"

// keep removes the values of x that are not among the bits of words, the first of which
// is word number first.
func (s *Store) keep(x IntVar, first int, words []uint64) bool {
	d := &s.ints[x.index]
	if s.learning {
		return s.keepLogged(x, first, words)
	}
	kept, loses := nothing, false
	for i := max(first, d.min>>6); i <= min(first+len(words)-1, d.max>>6); i++ {
		present := s.Word(x, i)
		word := present & words[i-first]
		loses = loses || word != present
		if word != 0 {
			kept = span{min(kept.min, i<<6+bits.TrailingZeros64(word)), i<<6 + bits.Len64(word) - 1}
		}
	}
	if !s.narrow(x, kept) {
		return false
	}
	if !loses {
		return true
	}
	punched := false
	for i := d.min >> 6; i <= d.max>>6; i++ {
		if lost := s.Word(x, i) &^ words[i-first]; lost != 0 {
			s.punchWord(x, d, i, lost)
			punched = true
		}
	}
	if punched {
		s.wake(intKey(x) + holeEvent)
	}
	return true
}

// window returns the values from..from+63 of x as the bits of a word.
func (s *Store) window(x IntVar, from int) uint64 {
	word := s.Word(x, from>>6) >> (from & 63)
	if from&63 != 0 {
		word |= s.Word(x, from>>6+1) << (64 - from&63)
	}
	return word
}

// valueWidth is the widest domain that the filters of equalities and elements go through
// value by value. Beyond it they look at bounds.
const valueWidth = 1 << 10

// valueSet is room for the words of a domain of at most valueWidth values.
type valueSet [valueWidth/64 + 1]uint64

// over returns empty words for a span, and the number of the first.
func (v *valueSet) over(values span) (first int, words []uint64) {
	first = values.min >> 6
	words = v[:values.max>>6-first+1]
	clear(words)
	return first, words
}

// byValue reports whether x is narrow enough for a valueSet.
func (p *Setup) byValue(x IntVar) bool { return p.Max(x)-p.Min(x) < valueWidth }

// keepShifted removes the values of x that are not a value of y plus the offset.
// x must be narrow enough for a valueSet.
func (s *Store) keepShifted(x, y IntVar, offset int) bool {
	from := &s.ints[y.index]
	if !s.narrow(x, span{from.min + offset, from.max + offset}) {
		return false
	}
	if from.holes == noHoles {
		return true
	}
	first, words := s.scratch.over(s.bounds(x))
	for i := range words {
		words[i] = s.window(y, (first+i)<<6-offset)
	}
	return s.keep(x, first, words)
}

// meetsShifted reports whether a value of x is a value of y plus the offset.
func (s *Store) meetsShifted(x, y IntVar, offset int) bool {
	a, b := &s.ints[x.index], &s.ints[y.index]
	common := span{max(a.min, b.min+offset), min(a.max, b.max+offset)}
	if common.empty() || a.holes == noHoles && b.holes == noHoles {
		return !common.empty()
	}
	for i := common.min >> 6; i <= common.max>>6; i++ {
		if s.Word(x, i)&s.window(y, i<<6-offset) != 0 {
			return true
		}
	}
	return false
}
