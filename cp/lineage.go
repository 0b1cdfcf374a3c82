package cp

import (
	"errors"
	"maps"
	"slices"
	"sync/atomic"
)

// lineage says which model declared each variable. A copy of a model shares the variables
// declared before it was made. Later ones belong to one of the two alone, though they may
// have the same positions.
type lineage struct {
	id        uint32
	ancestors []ancestor // the oldest first
}

// ancestor is a model, and how many variables it had when it was copied.
type ancestor struct {
	id         uint32
	ints, sets int32
}

// helperBit marks the id of a solver's own copy of a model. All solvers of a model declare the
// same helpers under the same id, so that they can exchange literals.
const helperBit = 1 << 31

var (
	lastModelID atomic.Uint32
	errForeign  = errors.New("a variable is unset or belongs to another model")
)

func newModelID() uint32 { return lastModelID.Add(1)%(helperBit-1) + 1 }

// intAt returns the integer variable at a position.
func (l *lineage) intAt(index int32) IntVar {
	for _, a := range l.ancestors {
		if index < a.ints {
			return IntVar{handle{index, a.id}}
		}
	}
	return IntVar{handle{index, l.id}}
}

// setAt returns the set variable at a position.
func (l *lineage) setAt(index int32) SetVar {
	for _, a := range l.ancestors {
		if index < a.sets {
			return SetVar{handle{index, a.id}}
		}
	}
	return SetVar{handle{index, l.id}}
}

func (l *lineage) hasInt(x IntVar) bool   { return l != nil && x == l.intAt(x.index) }
func (l *lineage) hasSet(set SetVar) bool { return l != nil && set == l.setAt(set.index) }

func (l *lineage) has(literal Literal) bool { return l != nil && literal == l.claim(literal) }

// claim returns a literal of the engine's own as users would have made it.
func (l *lineage) claim(literal Literal) Literal {
	if literal.onSet() {
		literal.model = l.setAt(literal.key.index()).model
	} else {
		literal.model = l.intAt(literal.key.index()).model
	}
	return literal
}

// fork returns a copy of the model that can grow on its own.
func (m *Model) fork(id uint32) *Model {
	rest := *m
	if m.lineage != nil {
		rest.lineage = &lineage{id, append(slices.Clip(m.ancestors), ancestor{m.id, int32(len(m.ints)), int32(len(m.universes))})}
	}
	rest.constraints, rest.ints, rest.universes = slices.Clip(m.constraints), slices.Clone(m.ints), slices.Clip(m.universes)
	rest.hidden = slices.Clip(m.hidden)
	rest.timeline = timeline{slices.Clip(m.tasks), slices.Clip(m.intervals), maps.Clone(m.ends), maps.Clone(m.constants)}
	return &rest
}
