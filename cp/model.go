package cp

import (
	"errors"
	"fmt"
)

// Model holds variables, constraints and an optional objective.
//
// Its methods never fail: a mistake, such as a bound beyond [MaxValue], is reported when
// the model is solved. A model must not change while it is being solved, and constraints
// keep the slices they are given.
type Model struct {
	*lineage
	ints        []span
	hidden      []int32 // the positions of the integer variables that no search needs to fix
	universes   []int   // of the set variables
	constraints []entry
	objective   IntVar
	sense       Sense
	tieBreaks   []IntVar
	err         error
	timeline
}

// Sense says which way an objective goes.
type Sense int

// The senses, as the factors that turn an objective into one to minimise.
const (
	Maximize Sense = -1
	Satisfy  Sense = 0 // there is no objective
	Minimize Sense = 1
)

// entry is a constraint in a model.
type entry struct {
	Constraint
	name string // empty unless the user gave one
}

// maxUniverse keeps a set variable's bitsets to a few megabytes.
const maxUniverse = 1 << 24

// NewModel returns an empty model.
func NewModel() *Model { return &Model{lineage: &lineage{id: newModelID()}} }

// Int declares a variable with the values low..high.
// If there are none, the model is infeasible.
func (m *Model) Int(low, high int) IntVar {
	if min(low, high) < -MaxValue || max(low, high) > MaxValue {
		m.fail(fmt.Errorf("integer variable %d: the range %d..%d is too large; the limit is ±2^60", len(m.ints)+1, low, high))
	}
	m.ints = append(m.ints, span{low, high})
	return IntVar{m.newHandle(len(m.ints) - 1)}
}

// Ints declares count variables with the values low..high.
func (m *Model) Ints(count, low, high int) []IntVar {
	return declare(m, count, func() IntVar { return m.Int(low, high) })
}

// Const declares a variable with one value.
func (m *Model) Const(value int) IntVar { return m.Int(value, value) }

// Bool declares a boolean variable.
func (m *Model) Bool() BoolVar { return BoolVar{m.Int(0, 1)} }

// Set declares a variable whose value is a subset of 0..universe-1.
func (m *Model) Set(universe int) SetVar {
	if universe < 0 || universe > maxUniverse {
		m.fail(fmt.Errorf("set variable %d: %d elements; the range is 0..%d", len(m.universes)+1, universe, maxUniverse))
	}
	m.universes = append(m.universes, universe)
	return SetVar{m.newHandle(len(m.universes) - 1)}
}

func (m *Model) newHandle(index int) handle {
	if index == maxVariables {
		m.fail(fmt.Errorf("too many variables; the limit is %d", maxVariables))
	}
	if m.lineage == nil {
		return handle{index: int32(index)}
	}
	return handle{int32(index), m.id}
}

// Sets declares count variables whose values are subsets of 0..universe-1.
func (m *Model) Sets(count, universe int) []SetVar {
	return declare(m, count, func() SetVar { return m.Set(universe) })
}

func declare[V any](m *Model, count int, one func() V) []V {
	if count < 0 {
		m.fail(fmt.Errorf("cannot declare %d variables", count))
		return nil
	}
	vars := make([]V, count)
	for i := range vars {
		vars[i] = one()
	}
	return vars
}

// IntVars returns all integer and boolean variables, in the order declared.
func (m *Model) IntVars() []IntVar {
	vars, hidden := make([]IntVar, 0, len(m.ints)), m.hidden
	for i := range int32(len(m.ints)) {
		if len(hidden) > 0 && hidden[0] == i {
			hidden = hidden[1:]
		} else {
			vars = append(vars, m.intAt(i))
		}
	}
	return vars
}

// SetVars returns all set variables, in the order declared.
func (m *Model) SetVars() []SetVar {
	vars := make([]SetVar, len(m.universes))
	for i := range vars {
		vars[i] = m.setAt(int32(i))
	}
	return vars
}

// Add adds constraints.
func (m *Model) Add(constraints ...Constraint) { m.AddNamed("", constraints...) }

// AddNamed adds constraints under a name, by which errors refer to them.
func (m *Model) AddNamed(name string, constraints ...Constraint) {
	for _, c := range constraints {
		m.constraints = append(m.constraints, entry{c, name})
		if c == nil {
			m.fail(m.blame(len(m.constraints)-1, errors.New("it is nil")))
		}
	}
}

// Minimize asks for the least value of x, in place of any earlier objective.
func (m *Model) Minimize(x IntVar) { m.setObjective(x, Minimize) }

// Maximize asks for the greatest value of x, in place of any earlier objective.
func (m *Model) Maximize(x IntVar) { m.setObjective(x, Maximize) }

func (m *Model) setObjective(x IntVar, sense Sense) {
	if !m.hasInt(x) {
		m.fail(fmt.Errorf("objective: %w", errForeign))
	}
	m.objective, m.sense, m.tieBreaks = x, sense, nil
}

// MinimizeInOrder asks for the least value of first, among those solutions for the least value of
// the next variable, and so on. It replaces any earlier objective.
func (m *Model) MinimizeInOrder(first IntVar, then ...IntVar) {
	for _, x := range then {
		m.Minimize(x) // which checks it
	}
	m.Minimize(first)
	m.tieBreaks = then
}

// TieBreaks returns the variables that [Model.MinimizeInOrder] was given after the first.
func (m *Model) TieBreaks() []IntVar { return m.tieBreaks }

// Objective returns the objective, which is unset if the sense is [Satisfy].
func (m *Model) Objective() (IntVar, Sense) { return m.objective, m.sense }

func (m *Model) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// blame names the constraint that an error comes from.
func (m *Model) blame(constraint int, err error) error {
	e := m.constraints[constraint]
	if e.name != "" {
		return fmt.Errorf("constraint %q (%T): %w", e.name, e.Constraint, err)
	}
	return fmt.Errorf("constraint %d (%T): %w", constraint+1, e.Constraint, err)
}
