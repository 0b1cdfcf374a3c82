// Package deadends remembers the states in which a depth-first search has failed, so
// that other orders of the same decisions fail at once.
package deadends

import "encoding/binary"

const (
	// budget is about the most memory that a Set takes, in bytes.
	budget = 48 << 20
	// overhead is what a map spends on an entry, besides its key.
	overhead = 40
)

// Set holds states, each a set of finished jobs and some times. States are kept whole,
// not hashed, so a proof can rest on a match. A full Set starts again from empty.
// The zero value is ready.
type Set struct {
	states map[string]struct{}
	bytes  int
	key    []byte
}

// Has reports whether a state is known. finished is a bit set of constant length.
func (s *Set) Has(finished []uint64, times []int) bool {
	s.encode(finished, times)
	_, known := s.states[string(s.key)]
	return known
}

// Add records a state.
func (s *Set) Add(finished []uint64, times []int) {
	if s.states == nil || s.bytes > budget {
		s.states, s.bytes = map[string]struct{}{}, 0
	}
	s.encode(finished, times)
	s.states[string(s.key)] = struct{}{}
	s.bytes += len(s.key) + overhead
}

func (s *Set) encode(finished []uint64, times []int) {
	s.key = s.key[:0]
	for _, word := range finished {
		s.key = binary.LittleEndian.AppendUint64(s.key, word)
	}
	previous := 0
	for _, time := range times {
		s.key = binary.AppendVarint(s.key, int64(time-previous))
		previous = time
	}
}
