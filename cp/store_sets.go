package cp

import (
	"iter"
	"math/bits"
)

// setDomain is every set that holds the required elements and only possible ones.
// Both are views of setWords, the required ones first.
type setDomain struct {
	required, possible Bits
	offset             int
	logged             bool // it is in a clause
}

func (s *Store) declareSets(universes []int) {
	total := 0
	for _, universe := range universes {
		total += 2 * wordsFor(universe)
	}
	words := make([]uint64, total)
	s.setWords.values = words
	s.sets = make([]setDomain, len(universes))
	offset := 0
	for i, universe := range universes {
		middle, end := offset+wordsFor(universe), offset+2*wordsFor(universe)
		d := setDomain{required: words[offset:middle:middle], possible: words[middle:end:end], offset: offset}
		for w := range d.possible {
			d.possible[w] = wordMask(w, 0, universe-1)
		}
		s.sets[i], offset = d, end
	}
}

// Required returns the elements that the set must hold. The view follows later changes.
func (s *Store) Required(set SetVar) Bits { return s.sets[set.index].required }

// Possible returns the elements that the set may hold, the required ones included.
// The view follows later changes.
func (s *Store) Possible(set SetVar) Bits { return s.sets[set.index].possible }

// Undecided yields the possible elements that are not required, in rising order.
// Elements may be included and excluded meanwhile.
func (s *Store) Undecided(set SetVar) iter.Seq[int] {
	return func(yield func(int) bool) {
		d := &s.sets[set.index]
		for i := range d.possible {
			for word := d.possible[i] &^ d.required[i]; word != 0; word &= (word - 1) & (d.possible[i] &^ d.required[i]) {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Include makes v a required element of the set.
func (s *Store) Include(set SetVar, v int) bool {
	d := &s.sets[set.index]
	if !d.possible.Has(v) {
		return s.refuse(set.Has(v))
	}
	if !d.required.Has(v) {
		s.require(set, v>>6, 1<<(v&63))
	}
	return true
}

// Exclude makes v an impossible element of the set.
func (s *Store) Exclude(set SetVar, v int) bool {
	d := &s.sets[set.index]
	if d.required.Has(v) {
		return s.refuse(set.Has(v).Not())
	}
	if d.possible.Has(v) {
		s.forbid(set, v>>6, 1<<(v&63))
	}
	return true
}

// require includes undecided elements of one word.
func (s *Store) require(set SetVar, word int, elements uint64) {
	d := &s.sets[set.index]
	s.setWords.put(d.offset+word, d.required[word]|elements)
	if s.learning || d.logged {
		s.logElements(set.memberKey(), word, elements)
	}
	s.wakeSet(setKey(set) + minEvent)
}

// forbid excludes undecided elements of one word.
func (s *Store) forbid(set SetVar, word int, elements uint64) {
	d := &s.sets[set.index]
	s.setWords.put(d.offset+len(d.required)+word, d.possible[word]&^elements)
	if s.learning || d.logged {
		s.logElements(set.memberKey()^1, word, elements)
	}
	s.wakeSet(setKey(set) + maxEvent)
}

// sides holds, for the 64 elements of one word, those that can be out of a set and those
// that can be in it. Elements beyond the set's universe are out.
type sides [2]uint64

const (
	sideOut = 0
	sideIn  = 1
)

func (s *Store) words(set SetVar) int { return len(s.sets[set.index].possible) }

func (s *Store) sides(set SetVar, word int) sides {
	d := &s.sets[set.index]
	return sides{^d.required.word(word), d.possible.word(word)}
}

// keepSides leaves the elements of one word only the given sides.
func (s *Store) keepSides(set SetVar, word int, kept sides) bool {
	old := s.sides(set, word)
	kept = sides{kept[sideOut] & old[sideOut], kept[sideIn] & old[sideIn]}
	if kept[sideOut]|kept[sideIn] != allBits {
		return false
	}
	if kept[sideOut] != old[sideOut] {
		s.require(set, word, old[sideOut]&^kept[sideOut])
	}
	if kept[sideIn] != old[sideIn] {
		s.forbid(set, word, old[sideIn]&^kept[sideIn])
	}
	return true
}
