package cp

// trail remembers what to restore on backtracking.
//
// An integer domain or a cell notes the depth at which it was last saved. Restoring it
// restores that note too, so it is saved at most once per level and never at the root.
type trail struct {
	depth    int32
	marks    []mark
	intUndo  []undo[intDomain]
	cellUndo []undo[cell]
	retired  []int32 // propagators that are entailed
}

// undo is the earlier value of one element of a slice.
type undo[T any] struct {
	index int32
	old   T
}

// mark is the length of every undo list when a level began.
type mark struct {
	ints, cells, holeWords, setWords, gaps, retired, events int
	decided                                                 int // the length of the event log after the level's last decision
}

// rewind undoes the entries from length on, latest first, and returns the others.
func rewind[T any](values []T, entries []undo[T], length int) []undo[T] {
	for i := len(entries) - 1; i >= length; i-- {
		values[entries[i].index] = entries[i].old
	}
	return entries[:length]
}

// trailedWords are bits that only ever flip one way during a dive, which bounds their
// undo list without notes of depth.
type trailedWords struct {
	values []uint64
	undo   []undo[uint64]
}

func (w *trailedWords) put(index int, value uint64) {
	w.undo = append(w.undo, undo[uint64]{int32(index), w.values[index]})
	w.values[index] = value
}

// save must come before any change to an integer domain.
func (s *Store) save(x IntVar, d *intDomain) {
	if d.savedAt != s.depth {
		s.intUndo = append(s.intUndo, undo[intDomain]{x.index, *d})
		d.savedAt = s.depth
	}
}

func (s *Store) push() {
	s.marks = append(s.marks, mark{
		ints: len(s.intUndo), cells: len(s.cellUndo), holeWords: len(s.holeWords.undo),
		setWords: len(s.setWords.undo), gaps: len(s.gaps), retired: len(s.retired), events: len(s.events),
	})
	s.depth++
}

func (s *Store) popTo(depth int) {
	m := s.marks[depth]
	s.marks, s.depth = s.marks[:depth], int32(depth)
	s.intUndo = rewind(s.ints, s.intUndo, m.ints)
	s.cellUndo = rewind(s.cells, s.cellUndo, m.cells)
	s.holeWords.undo = rewind(s.holeWords.values, s.holeWords.undo, m.holeWords)
	s.setWords.undo = rewind(s.setWords.values, s.setWords.undo, m.setWords)
	s.gaps = s.gaps[:m.gaps]
	s.rewindLog(min(m.events, len(s.events)))
	for _, p := range s.retired[m.retired:] {
		s.state[p] &^= retired
	}
	s.retired = s.retired[:m.retired]
}
