package globals

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// support is the rows that have one value in one column, as the words of a bitset.
// A rare value lists only its words that are not zero, so that memory follows the table's size.
type support struct {
	value  int
	masks  []uint64
	sparse []int32 // the word that each mask stands for; nil if all words are there
}

// denseShare is the inverse of the share of words from which a support keeps them all.
const denseShare = 4

func supportsOf(rows [][]int, column int) []support {
	values := make([]int, len(rows))
	for i, row := range rows {
		values[i] = row[column]
	}
	var supports []support
	for _, row := range risingOrder(values) {
		if len(supports) == 0 || supports[len(supports)-1].value != values[row] {
			supports = append(supports, support{value: values[row]})
		}
		u := &supports[len(supports)-1]
		if word := int32(row / 64); len(u.sparse) == 0 || u.sparse[len(u.sparse)-1] != word {
			u.sparse, u.masks = append(u.sparse, word), append(u.masks, 0)
		}
		u.masks[len(u.masks)-1] |= 1 << (row % 64)
	}
	words := (len(rows) + 63) / 64
	for i, u := range supports {
		if denseShare*len(u.sparse) >= words {
			supports[i] = support{value: u.value, masks: make([]uint64, words)}
			for j, word := range u.sparse {
				supports[i].masks[word] = u.masks[j]
			}
		}
	}
	return supports
}

// word returns the word of the rows that a mask stands for.
func (u *support) word(mask int) int {
	if u.sparse == nil {
		return mask
	}
	return int(u.sparse[mask])
}

func (u *support) hasAny(rows []uint64) bool {
	for j, mask := range u.masks {
		if rows[u.word(j)]&mask != 0 {
			return true
		}
	}
	return false
}

// strike takes the support's rows out of a set.
func (u *support) strike(rows []uint64) {
	for j, mask := range u.masks {
		rows[u.word(j)] &^= mask
	}
}

// rowSet is a bitset that skips the words that are zero. It keeps its own undo list, which
// is much cheaper than a cell a word; call restore before using it.
type rowSet struct {
	words []uint64
	live  []int32 // the words that are not zero; those that became so follow, beyond its length
	marks []uint64

	undo    []oldWord
	changes cp.Cell // how many entries of undo are on this branch of the search
}

type oldWord struct {
	index int32
	bits  uint64
}

func newRowSet(p *cp.Setup, rows int) rowSet {
	r := rowSet{changes: p.NewCell(0)}
	for first := 0; first < rows; first += 64 {
		r.live = append(r.live, int32(len(r.words)))
		r.words = append(r.words, ^uint64(0)>>max(first+64-rows, 0))
	}
	r.marks = make([]uint64, len(r.words))
	return r
}

// restore undoes the changes that the search has backtracked from.
func (r *rowSet) restore(s *cp.Store) {
	kept, live := s.Get(r.changes), len(r.live)
	for _, old := range slices.Backward(r.undo[kept:]) {
		if r.words[old.index] == 0 {
			live++
		}
		r.words[old.index] = old.bits
	}
	r.undo, r.live = r.undo[:kept], r.live[:live]
}

func (r *rowSet) unmark() {
	for _, i := range r.live {
		r.marks[i] = 0
	}
}

func (r *rowSet) mark(u *support) {
	marks, masks := r.marks, u.masks
	if u.sparse != nil {
		for j, i := range u.sparse {
			marks[i] |= masks[j]
		}
		return
	}
	for _, i := range r.live {
		marks[i] |= masks[i]
	}
}

// keep keeps the marked rows, or else the others.
func (r *rowSet) keep(s *cp.Store, marks []uint64, marked bool) {
	flip := ^uint64(0)
	if marked {
		flip = 0
	}
	words, live, undo := r.words, r.live, r.undo
	for j := len(live) - 1; j >= 0; j-- {
		i := live[j]
		word := words[i] & (marks[i] ^ flip)
		if word == words[i] {
			continue
		}
		undo = append(undo, oldWord{i, words[i]})
		if words[i] = word; word == 0 {
			last := len(live) - 1
			live[j], live[last] = live[last], i
			live = live[:last]
		}
	}
	r.live, r.undo = live, undo
	s.Put(r.changes, len(undo))
}

// meets reports whether a row of the support is left. It looks first at the mask that
// had one last time, and updates that residue.
func (r *rowSet) meets(u *support, residue *int32) bool {
	if u.sparse != nil {
		if r.words[u.sparse[*residue]]&u.masks[*residue] != 0 {
			return true
		}
		for j, i := range u.sparse {
			if r.words[i]&u.masks[j] != 0 {
				*residue = int32(j)
				return true
			}
		}
		return false
	}
	if r.words[*residue]&u.masks[*residue] != 0 {
		return true
	}
	for _, i := range r.live {
		if r.words[i]&u.masks[i] != 0 {
			*residue = i
			return true
		}
	}
	return false
}
