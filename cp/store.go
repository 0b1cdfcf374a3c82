package cp

import (
	"context"
	"slices"
)

// Store holds the current domains of one solver. Propagators and branchers read them
// here, and every change goes through it.
//
// A method that narrows a domain returns false, and changes nothing, if the domain would
// become empty. For speed, the store does not check that variables are its model's.
type Store struct {
	ints  []intDomain
	sets  []setDomain
	cells []cell

	declared []span // of each integer variable

	holeWords  trailedWords // bitsets of narrow integer domains with holes
	bitsetEnds []int32      // where each variable's part of holeWords ends; 0 if it has none
	setWords   trailedWords // bitsets of set domains; never reallocated
	gaps       []gap        // holes of wide integer domains

	trail
	queue
	eventLog
	clauses   clauseStore
	learner   *Learner // nil until someone asks
	conflicts conflicts
	scratch   valueSet

	network *network // nil in a model without tasks or precedences
	hurried bool

	model *Model
	ctx   context.Context
}

// declareVariables makes the domains, once the constraints have declared their helpers.
func (s *Store) declareVariables(m *Model) {
	s.model, s.declared = m, slices.Clip(m.ints)
	s.ints = make([]intDomain, len(m.ints))
	for i, declared := range m.ints {
		s.ints[i] = intDomain{min: declared.min, max: declared.max}
	}
	s.bitsetEnds, s.inClause = make([]int32, len(m.ints)), make([]bool, len(m.ints))
	s.gaps = make([]gap, 1) // 0 is the empty tree
	s.declareSets(m.universes)
}

// Stopped reports whether the search is over, so that a propagator whose one run can take
// long may give up early by returning false. That is then not taken for a proof.
func (s *Store) Stopped() bool { return s.ctx.Err() != nil }

// Cell is an integer of a propagator's own that is restored on backtracking.
type Cell struct{ index int32 }

type cell struct {
	value   int
	savedAt int32
}

func (s *Store) newCell(value int) Cell {
	s.cells = append(s.cells, cell{value: value})
	return Cell{int32(len(s.cells) - 1)}
}

// Get returns the value of a cell.
func (s *Store) Get(c Cell) int { return s.cells[c.index].value }

// Put sets the value of a cell.
func (s *Store) Put(c Cell, value int) {
	current := &s.cells[c.index]
	if current.savedAt != s.depth {
		s.cellUndo = append(s.cellUndo, undo[cell]{c.index, *current})
		current.savedAt = s.depth
	}
	current.value = value
}
