package cptest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// replayOdds is one in how many nodes are compared with a fresh solver.
const replayOdds = 4

// mode is a way to run a solver, and how many nodes of a case are visited that way.
type mode struct {
	name              string
	nodes             int
	hurried, learning bool
}

var modes = [...]mode{
	{name: "propagation", nodes: 120},
	{name: "hurried propagation", nodes: 25, hurried: true},
	{name: "propagation while learning", nodes: 50, learning: true},
}

// trial tests one case.
type trial struct {
	model *cp.Model
	names
	random   *rand.Rand
	strength Strength

	variables           // with the helpers
	declared  variables // without
	solutions []cp.Solution
	reasons   reasonChecker

	mode
	solver *cp.Solver
	path   [][]cp.Literal
}

func (t *trial) newSolver() (*cp.Solver, error) {
	solver, err := cp.NewSolver(context.Background(), t.model)
	if err != nil {
		return nil, err
	}
	if solver.Hurry(t.hurried); t.learning {
		solver.Learner().Ground(true)
	}
	return solver, nil
}

// run makes random dives from the root in each mode, until its nodes are spent.
func (t *trial) run(solutions []cp.Solution) (err error) {
	t.mode = modes[0]
	if t.solver, err = t.newSolver(); err != nil {
		return err
	}
	t.variables, t.declared = variablesOf(t.solver.Model()), variablesOf(t.model)
	t.reasons.literals = t.literals(t.solver.Store())
	if err := t.addHelpers(solutions); err != nil {
		return err
	}
	if err := t.checkDeclarations(); err != nil {
		return err
	}
	for _, t.mode = range modes {
		if t.solver, err = t.newSolver(); err != nil {
			return err
		}
		for nodes := t.nodes; nodes > 0; {
			if err := t.visit(nil, t.solutions, &nodes); err != nil {
				return err
			}
		}
	}
	return nil
}

// addHelpers extends the solutions to the helper variables, in every way that the solver accepts.
func (t *trial) addHelpers(solutions []cp.Solution) error {
	if len(t.ints)+len(t.sets) == len(t.declared.ints)+len(t.declared.sets) {
		t.solutions = solutions
		return nil
	}
	for _, solution := range solutions {
		count := len(t.solutions)
		err := t.complete(t.solver, solution.Literals(), func(extended cp.Solution) error {
			t.solutions = append(t.solutions, extended)
			return nil
		})
		if err != nil {
			return err
		}
		if len(t.solutions) == count {
			return fmt.Errorf("propagation lost the solution %s, given whole", t.solution(t.declared, solution))
		}
	}
	return nil
}

// visit applies decisions, judges the outcome, and goes on to a random child or two.
// The solutions are those that the path so far allows.
func (t *trial) visit(decisions []cp.Literal, solutions []cp.Solution, nodes *int) error {
	*nodes--
	t.path = append(t.path, decisions)
	for _, decision := range decisions {
		solutions = slices.DeleteFunc(slices.Clone(solutions), decision.Not().Check)
	}
	solver := t.solver
	solver.Push()
	consistent := solver.Assume(decisions...)
	if err := t.judge(consistent, solutions); err != nil {
		return t.report(err, consistent)
	}
	for child := 0; consistent && (child == 0 || *nodes > 0 && t.random.IntN(3) == 0); child++ {
		next := t.randomDecisions(solver.Store())
		if len(next) == 0 {
			break
		}
		if err := t.visit(next, solutions, nodes); err != nil {
			return err
		}
	}
	solver.Pop()
	t.path = t.path[:len(t.path)-1]
	return nil
}

func (t *trial) judge(consistent bool, solutions []cp.Solution) error {
	if err := t.solver.Err(); err != nil {
		return err
	}
	s := t.solver.Store()
	for _, solution := range solutions {
		if !consistent || !t.allows(s, solution) {
			return fmt.Errorf("%s lost the solution %s", t.name, t.solution(t.variables, solution))
		}
	}
	if t.learning {
		if err := t.checkReasons(consistent); err != nil {
			return err
		}
	}
	if !consistent {
		return nil
	}
	if _, open := t.firstDecision(s); !open {
		_, err := t.solver.Solution()
		if err != nil {
			return fmt.Errorf("in %s: %w", t.name, err)
		}
		return nil
	}
	if t.mode == modes[0] {
		for _, claim := range t.declared.promises(s, t.strength) {
			if !slices.ContainsFunc(solutions, claim.Check) {
				return fmt.Errorf("no solution has %s, but propagation leaves it possible", t.literal(claim))
			}
		}
	}
	if t.random.IntN(replayOdds) == 0 {
		return t.replay(s)
	}
	return nil
}

// replay gives the domains to a fresh solver, in which every propagator runs again.
// If that prunes more, one of them had missed a change.
func (t *trial) replay(s *cp.Store) error {
	fresh, err := t.newSolver()
	if err != nil {
		return err
	}
	const advice = "the propagator missed a change, or is not as idempotent as it claims"
	facts, open := t.split(fresh.Store(), s)
	if !fresh.Assume(facts...) {
		return errors.New("running it again fails: " + advice)
	}
	for _, l := range open {
		if fresh.Store().Holds(l.Not()) || fresh.Store().Holds(l) {
			return fmt.Errorf("running it again decides %s: %s", t.literal(l), advice)
		}
	}
	return nil
}

// report adds to a fault the steps that led to it, and the domains around the last.
func (t *trial) report(fault error, consistent bool) error {
	after := "no solution"
	if consistent {
		after = t.domains(t.variables, t.solver.Store())
	}
	fresh, err := t.newSolver()
	if err != nil {
		return err
	}
	declared, earlier := t.domains(t.variables, fresh.Store()), slices.Concat(t.path[:len(t.path)-1]...)
	if len(t.path) == 1 {
		return fmt.Errorf("%w\n  declared: %s\n  step:     the first propagation\n  after:    %s", fault, declared, after)
	}
	t.solver.Pop()
	return fmt.Errorf("%w\n  declared: %s\n  decided:  %s\n  before:   %s\n  step:     %s\n  after:    %s",
		fault, declared, t.list(earlier), t.domains(t.variables, t.solver.Store()), t.list(t.path[len(t.path)-1]), after)
}
