package minizinc

import (
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
)

// A half-reified boolean may be false although its expression holds. That is harmless only
// if no constraint gains by it, and MiniZinc misjudges this: 2.6 in (sum(...) >= 2) -> p and
// in array indexes, and 2.10 still in products and powers. This file judges again, and
// restores the full reification wherever it cannot show that the half is enough.

// compilerMark is the constraint that our library adds to every file. In a file without it,
// a half reification may be all that its author meant.
const compilerMark = "cpsolve_compiled"

// mender finds the variables that must be exact: equal to the expression that they stand for.
type mender struct {
	file     *flatzinc.File
	definers []*flatzinc.Constraint // of each variable that is the last argument of its definition
	exact    []bool
	arrays   map[flatzinc.Value]bool // the long ones whose elements are all exact
	pending  []int                   // exact variables whose definitions are yet to be made so
}

func mendHalfReifications(file *flatzinc.File) {
	if !slices.ContainsFunc(file.Constraints, func(c flatzinc.Constraint) bool { return c.Name == compilerMark }) {
		return
	}
	count := len(file.Variables)
	m := mender{file: file, definers: make([]*flatzinc.Constraint, count), exact: make([]bool, count), arrays: map[flatzinc.Value]bool{}}
	for i := range file.Constraints {
		m.read(&file.Constraints[i])
	}
	// The model's own variables and the printed ones tell solutions apart.
	for i, v := range file.Variables {
		if !v.Introduced {
			m.needVariable(i)
		}
	}
	for _, output := range file.Outputs {
		m.need(output.Value)
	}
	m.need(file.Goal.Objective)
	for next := 0; next < len(m.pending); next++ {
		if definer := m.definers[m.pending[next]]; definer != nil {
			reifyFully(definer)
			m.need(definer.Args...)
		}
	}
}

func reifyFully(c *flatzinc.Constraint) {
	if base, half := strings.CutSuffix(c.Name, "_imp"); half {
		c.Name = base + "_reif"
	}
}

// read notes what a constraint defines, and which of its arguments it needs exact.
func (m *mender) read(c *flatzinc.Constraint) {
	m.exposeHalfClause(c)
	if len(c.Args) == 0 {
		return
	}
	args, last := c.Args, c.Args[len(c.Args)-1]
	defines := last == c.Defines && isScalarVar(last) && m.definers[last.Number()] == nil
	if defines {
		m.definers[last.Number()], args = c, args[:len(args)-1]
	}
	if last.Kind() == flatzinc.Bool && last.Number() == 0 {
		reifyFully(c) // the compiler has found that the expression is false
	}
	// In these cases a lesser argument makes the constraint harder, or else its result lesser,
	// which is judged where that is used.
	followed := defines || last.Kind() == flatzinc.Bool && last.Number() == 1
	switch name := c.Name; {
	case len(args) == 0:
	case name == "bool_clause", name == "bool_clause_imp",
		followed && (name == "bool_clause_reif" || name == "array_bool_or" || name == "array_bool_and"),
		defines && name == "bool2int" && slices.Equal(m.file.Variables[last.Number()].Domain, flatzinc.Set{{Min: 0, Max: 1}}):
		args = args[1:]
	case len(args) >= 2 && (name == "int_lin_le" || name == "int_lin_le_imp" || followed && name == "int_lin_le_reif"):
		m.needPositiveTerms(elementsOf(m.file, args[0]), elementsOf(m.file, args[1]))
		args = args[2:]
	}
	m.need(args...)
}

// exposeHalfClause rewrites a clause that defines one of its negative literals, which is how
// newer compilers write bool_clause_imp.
func (m *mender) exposeHalfClause(c *flatzinc.Constraint) {
	if c.Name != "bool_clause" || len(c.Args) != 2 || c.Defines.Kind() != flatzinc.BoolVar {
		return
	}
	negatives := elementsOf(m.file, c.Args[1])
	if i := slices.Index(negatives, c.Defines); i >= 0 {
		others := m.file.NewArray(slices.Concat(negatives[:i], negatives[i+1:]))
		c.Call = flatzinc.Call{Name: "bool_clause_imp", Args: []flatzinc.Value{c.Args[0], others, c.Defines}}
	}
}

func (m *mender) needPositiveTerms(coefficients, vars []flatzinc.Value) {
	for i := range min(len(coefficients), len(vars)) {
		if coefficients[i] > 0 {
			m.need(vars[i])
		}
	}
}

// need makes variables, or arrays of them, exact.
func (m *mender) need(values ...flatzinc.Value) {
	for _, v := range values {
		if isScalarVar(v) {
			m.needVariable(v.Number())
		} else if elements := elementsOf(m.file, v); len(elements) > 0 && !m.arrays[v] {
			if len(elements) > shortArray {
				m.arrays[v] = true
			}
			m.needElements(elements)
		}
	}
}

func (m *mender) needElements(elements []flatzinc.Value) {
	for _, v := range elements {
		if isScalarVar(v) {
			m.needVariable(v.Number())
		}
	}
}

func (m *mender) needVariable(i int) {
	if !m.exact[i] {
		m.exact[i], m.pending = true, append(m.pending, i)
	}
}
