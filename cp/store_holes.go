package cp

import "math/bits"

// maxBitsetWidth is the widest declared range that keeps its holes in a bitset.
// Wider ones keep a tree of gaps, so that cost follows the holes and not the width.
const maxBitsetWidth = 1 << 14

const allBits = ^uint64(0)

// wordMask returns the bits of word i that stand for the values low..high,
// of which the word must hold at least one.
func wordMask(i, low, high int) uint64 {
	mask := allBits
	if low>>6 == i {
		mask &= allBits << (low & 63)
	}
	if high>>6 == i {
		mask &= allBits >> (63 - high&63)
	}
	return mask
}

// Word returns the values 64i..64i+63 of x as the bits of a word, the least value lowest.
func (s *Store) Word(x IntVar, i int) uint64 {
	d := &s.ints[x.index]
	if i < d.min>>6 || i > d.max>>6 {
		return 0
	}
	word := wordMask(i, d.min, d.max)
	if d.holes == inBitset {
		return word & s.holeWords.values[d.word(i)]
	}
	if d.holes != noHoles {
		word &^= s.gapWord(d, i)
	}
	return word
}

func (s *Store) gapWord(d *intDomain, i int) (word uint64) {
	for g := s.gapFrom(d.holes, i<<6); !g.empty() && g.min>>6 <= i && i <= g.max>>6; g = s.gapFrom(d.holes, g.max+1) {
		word |= wordMask(i, g.min, g.max)
	}
	return word
}

// The functions below take a domain with holes, and values within its bounds.

func (s *Store) inHole(d *intDomain, v int) bool {
	if d.holes == inBitset {
		return s.holeWords.values[d.word(v>>6)]&(1<<(v&63)) == 0
	}
	return s.gapFrom(d.holes, v).has(v)
}

func (s *Store) atOrAbove(d *intDomain, v int) int {
	if d.holes != inBitset {
		if hole := s.gapFrom(d.holes, v); hole.has(v) {
			v = hole.max + 1
		}
		return v
	}
	i := v >> 6
	word := s.holeWords.values[d.word(i)] & (allBits << (v & 63))
	for word == 0 {
		i++
		word = s.holeWords.values[d.word(i)]
	}
	return i<<6 + bits.TrailingZeros64(word)
}

func (s *Store) atOrBelow(d *intDomain, v int) int {
	if d.holes != inBitset {
		if hole := s.gapFrom(d.holes, v); hole.has(v) {
			v = hole.min - 1
		}
		return v
	}
	i := v >> 6
	word := s.holeWords.values[d.word(i)] & (allBits >> (63 - v&63))
	for word == 0 {
		i--
		word = s.holeWords.values[d.word(i)]
	}
	return i<<6 + bits.Len64(word) - 1
}

// runEnd returns the last value of the unbroken run that begins with the value v.
func (s *Store) runEnd(d *intDomain, v int) int {
	switch d.holes {
	case noHoles:
		return d.max
	case inBitset:
		for v < d.max && !s.inHole(d, v+1) {
			v++
		}
		return v
	}
	return min(s.gapFrom(d.holes, v).min-1, d.max)
}

func (s *Store) sizeWithHoles(d *intDomain) int {
	if d.holes != inBitset {
		return d.max - d.min + 1 - s.removedBelow(d.holes, d.max) + s.removedBelow(d.holes, d.min)
	}
	size, mask := 0, allBits<<(d.min&63)
	for i := d.min >> 6; i < d.max>>6; i++ {
		size += bits.OnesCount64(s.holeWords.values[d.word(i)] & mask)
		mask = allBits
	}
	return size + bits.OnesCount64(s.holeWords.values[d.word(d.max>>6)]&mask<<(63-d.max&63))
}

// punch removes low..high, which lie strictly within the bounds, and reports whether any
// of them was still there.
func (s *Store) punch(x IntVar, d *intDomain, low, high int) bool {
	if d.holes == noHoles {
		s.tryBitset(x, d)
	}
	if d.holes != inBitset {
		return s.addGap(x, d, low, high)
	}
	changed := false
	for i := low >> 6; i <= high>>6; i++ {
		word := s.holeWords.values[d.word(i)]
		if mask := wordMask(i, low, high); word&mask != 0 {
			s.holeWords.put(d.word(i), word&^mask)
			changed = true
		}
	}
	return changed
}

// punchWord removes values of word i that lie strictly within the bounds.
func (s *Store) punchWord(x IntVar, d *intDomain, i int, values uint64) {
	for rest := values; s.logs(x) && rest != 0; rest &= rest - 1 {
		v := i<<6 + bits.TrailingZeros64(rest)
		s.log(x.unequalKey(), v, v, s.running)
	}
	if d.holes == noHoles {
		s.tryBitset(x, d)
	}
	if d.holes == inBitset {
		s.holeWords.put(d.word(i), s.holeWords.values[d.word(i)]&^values)
		return
	}
	for ; values != 0; values &= values - 1 {
		v := i<<6 + bits.TrailingZeros64(values)
		s.addGap(x, d, v, v)
	}
}

// tryBitset moves a narrow domain to its bitset, which is made at the variable's first
// hole ever. Backtracking leaves that full, ready for the next time.
func (s *Store) tryBitset(x IntVar, d *intDomain) {
	declared := s.declared[x.index]
	if declared.max-declared.min >= maxBitsetWidth {
		return
	}
	if s.bitsetEnds[x.index] == 0 {
		for range declared.max>>6 - declared.min>>6 + 1 {
			s.holeWords.values = append(s.holeWords.values, allBits)
		}
		s.bitsetEnds[x.index] = int32(len(s.holeWords.values))
	}
	s.save(x, d)
	d.holes, d.origin = inBitset, int(s.bitsetEnds[x.index])-1-declared.max>>6
}
