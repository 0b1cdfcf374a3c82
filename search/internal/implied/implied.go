// Package implied finds what a scheduling model implies but does not say, and propagation would
// not see: that the work on a resource must fit before the makespan whichever ways are chosen, or
// that a pool of machines is one larger resource. Start reading at Constraints.
//
// rows.go collects linear limits on the choices, blend.go weighs them into one, and budget.go
// enforces them. pools.go adds resources, and prices.go bounds sums of tardiness and earliness.
package implied

import (
	"github.com/cpsolve/cpsolve/cp"
)

// model is a solver at the fixpoint of its root, and what has been read from it.
type model struct {
	*cp.Solver
	store     *cp.Store
	objective cp.IntVar
	sense     cp.Sense

	// choices are sets of literals of which exactly one holds.
	choices [][]cp.Literal
	options map[cp.IntVar]position // of the literal that a boolean variable is true
}

// position is a literal's place among the choices.
type position struct{ choice, option int }

// Constraints returns constraints that every solution obeys. The solver is at the fixpoint of its root.
func Constraints(solver *cp.Solver, objective cp.IntVar, sense cp.Sense) []cp.Constraint {
	m := &model{Solver: solver, store: solver.Store(), objective: objective, sense: sense, options: map[cp.IntVar]position{}}
	m.readChoices()
	return append(m.budgets(), m.pools()...)
}

// readChoices takes the alternatives of tasks, and the equations that say "exactly one".
func (m *model) readChoices() {
	for _, c := range m.Outline().Choices {
		var ways []cp.IntVar
		for _, way := range c.Ways {
			ways = append(ways, way.Present.IntVar)
		}
		if m.store.Holds(c.Task.Present.True()) {
			m.addChoice(ways)
		}
	}
	for _, r := range m.Outline().Rows {
		exactlyOne := r.Equal && r.Limit != 0
		for _, coefficient := range r.Coefficients {
			exactlyOne = exactlyOne && coefficient == r.Limit
		}
		if exactlyOne {
			m.addChoice(r.Vars)
		}
	}
}

// addChoice takes variables that add up to 1, if they are boolean and in no other choice.
func (m *model) addChoice(vars []cp.IntVar) {
	for _, x := range vars {
		if _, taken := m.options[x]; taken || m.store.Min(x) != 0 || m.store.Max(x) > 1 {
			return
		}
	}
	var literals []cp.Literal
	for _, x := range vars {
		if m.isOpenBool(x) {
			m.options[x], literals = position{len(m.choices), len(literals)}, append(literals, x.AtLeast(1))
		}
	}
	m.choices = append(m.choices, literals)
}

func (m *model) isOpenBool(x cp.IntVar) bool { return m.store.Min(x) == 0 && m.store.Max(x) == 1 }

// positionOf makes a choice of its own for a boolean variable that is in none.
func (m *model) positionOf(x cp.IntVar) position {
	if _, known := m.options[x]; !known {
		m.options[x] = position{choice: len(m.choices)}
		m.choices = append(m.choices, []cp.Literal{x.AtLeast(1), x.AtMost(0)})
	}
	return m.options[x]
}
