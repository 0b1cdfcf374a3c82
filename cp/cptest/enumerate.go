package cptest

import (
	"context"
	"errors"

	"github.com/cpsolve/cpsolve/cp"
)

const maxAssignments = 1 << 20

// enumerate finds the solutions by the definition alone, before the constraint is added.
func enumerate(m *cp.Model, constraint cp.Constraint) (solutions []cp.Solution, err error) {
	solver, err := cp.NewSolver(context.Background(), m)
	if err != nil {
		return nil, err
	}
	assignments := 0
	err = variablesOf(m).complete(solver, nil, func(solution cp.Solution) error {
		if assignments++; assignments > maxAssignments {
			return errors.New("too many assignments to enumerate; use fewer or smaller variables")
		}
		if constraint.Check(solution) {
			solutions = append(solutions, solution)
		}
		return nil
	})
	return solutions, err
}

// complete visits each way to fix the variables that some literals leave open.
func (t variables) complete(solver *cp.Solver, literals []cp.Literal, visit func(cp.Solution) error) error {
	solver.Push()
	defer solver.Pop()
	if !solver.Assume(literals...) {
		return solver.Err()
	}
	decision, open := t.firstDecision(solver.Store())
	if !open {
		solution, err := solver.Solution()
		if err != nil {
			return err
		}
		return visit(solution)
	}
	if err := t.complete(solver, []cp.Literal{decision}, visit); err != nil {
		return err
	}
	return t.complete(solver, []cp.Literal{decision.Not()}, visit)
}
