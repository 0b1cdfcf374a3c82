package cptest

import (
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// reasonChecker finds a solution that satisfies some literals quickly.
type reasonChecker struct {
	literals  []cp.Literal // all there are
	satisfied map[cp.Literal]cp.Bits
	common    cp.Bits
}

// checkReasons checks the reason for a failure, or for each literal that holds, however long
// ago it came to. A reason must hold for all solutions, and not just those of this branch.
func (t *trial) checkReasons(consistent bool) error {
	learner, s := t.solver.Learner(), t.solver.Store()
	for _, l := range t.reasons.literals {
		if !s.Holds(l) {
			continue
		}
		reason := learner.Why(l)
		if err := t.solver.Err(); err != nil {
			return fmt.Errorf("explaining %s: %w", t.literal(l), err)
		}
		if solution, found := t.satisfying(append(reason, l.Not())); found {
			return fmt.Errorf("the reason for %s is %s, which does not imply it in the solution %s",
				t.literal(l), t.list(reason), t.solution(t.variables, solution))
		}
	}
	if consistent || len(t.path) == 1 {
		return nil
	}
	reason := learner.Why(cp.Literal{})
	if err := t.solver.Err(); err != nil {
		return fmt.Errorf("explaining the failure: %w", err)
	}
	if solution, found := t.satisfying(reason); found {
		return fmt.Errorf("the reason for the failure is %s, which is true of the solution %s", t.list(reason), t.solution(t.variables, solution))
	}
	return nil
}

func (t *trial) satisfying(literals []cp.Literal) (solution cp.Solution, found bool) {
	c := &t.reasons
	c.common = append(c.common[:0], slices.Repeat(cp.Bits{^uint64(0)}, (len(t.solutions)+63)/64)...)
	for _, l := range literals {
		for i, word := range t.satisfiers(l) {
			c.common[i] &= word
		}
	}
	for i := range c.common.All() {
		if i < len(t.solutions) {
			return t.solutions[i], true
		}
	}
	return solution, false
}

// satisfiers returns the positions of the solutions that satisfy a literal.
func (t *trial) satisfiers(l cp.Literal) cp.Bits {
	c := &t.reasons
	if c.satisfied == nil {
		c.satisfied = map[cp.Literal]cp.Bits{}
	}
	positions, known := c.satisfied[l]
	if !known {
		positions = make(cp.Bits, (len(t.solutions)+63)/64)
		for i, solution := range t.solutions {
			if l.Check(solution) {
				positions[i/64] |= 1 << (i % 64)
			}
		}
		c.satisfied[l] = positions
	}
	return positions
}
