package cp

import (
	"iter"
	"math/bits"
)

// Bits is a read-only view of a set of small integers: v is bit v%64 of word v/64.
type Bits []uint64

// Has reports whether v is in the set.
func (b Bits) Has(v int) bool {
	return uint(v>>6) < uint(len(b)) && b[v>>6]&(1<<(v&63)) != 0
}

// Len returns the number of elements.
func (b Bits) Len() int {
	count := 0
	for _, word := range b {
		count += bits.OnesCount64(word)
	}
	return count
}

// All yields the elements in rising order. It reads each word once, so it may yield an
// element that was removed meanwhile.
func (b Bits) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func wordsFor(elements int) int { return (elements + 63) >> 6 }

// word returns word i, which is empty beyond the set's end.
func (b Bits) word(i int) uint64 {
	if i < len(b) {
		return b[i]
	}
	return 0
}
