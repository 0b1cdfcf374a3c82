package chrono

import "encoding/binary"

const (
	// budget is about the most memory that the dead ends take, in bytes.
	budget = 48 << 20
	// overhead is what a map spends on an entry, besides its key.
	overhead = 40
)

// deadEnds remembers the states in which a search has failed, so that other orders of the same
// decisions fail at once. A state is a set of finished jobs and some times. It is kept whole, not
// hashed, so a proof can rest on a match. A full set starts again from empty.
type deadEnds struct {
	states map[string]struct{}
	bytes  int
	key    []byte
}

// has reports whether a state is known. finished is a bit set of constant length.
func (s *deadEnds) has(finished []uint64, times []int) bool {
	s.encode(finished, times)
	_, known := s.states[string(s.key)]
	return known
}

// add records a state.
func (s *deadEnds) add(finished []uint64, times []int) {
	if s.states == nil || s.bytes > budget {
		s.states, s.bytes = map[string]struct{}{}, 0
	}
	s.encode(finished, times)
	s.states[string(s.key)] = struct{}{}
	s.bytes += len(s.key) + overhead
}

func (s *deadEnds) encode(finished []uint64, times []int) {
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
