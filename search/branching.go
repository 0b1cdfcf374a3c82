package search

import (
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// Brancher chooses the next decision, or reports that it has none left. The decision must
// be undecided. The search tries it first, and then its opposite.
type Brancher func(s *cp.Store) (decision cp.Literal, found bool)

// Strategy makes the brancher of one worker, which may keep state of its own.
type Strategy func(solver *cp.Solver, random *rand.Rand) Brancher

// ValueChoice makes a decision on a variable that is not fixed.
type ValueChoice func(s *cp.Store, x cp.IntVar) cp.Literal

// Lowest tries the least value first. It halves wide domains to get there.
func Lowest(s *cp.Store, x cp.IntVar) cp.Literal { return branch.Lowest(s, x) }

// Highest tries the greatest value first. It halves wide domains to get there.
func Highest(s *cp.Store, x cp.IntVar) cp.Literal { return branch.Highest(s, x) }

// NearZero is like [Lowest], but gives a variable with no real lower bound a value near zero.
func NearZero(s *cp.Store, x cp.IntVar) cp.Literal { return branch.NearZero(s, x) }

// InOrder branches on the first variable that is not fixed.
func InOrder(vars []cp.IntVar, value ValueChoice) Strategy {
	return func(solver *cp.Solver, _ *rand.Rand) Brancher { return branch.InOrder(solver, vars, value) }
}

// FirstFail branches on the variable with the fewest values left, the first among equals.
func FirstFail(vars []cp.IntVar, value ValueChoice) Strategy {
	return func(solver *cp.Solver, _ *rand.Rand) Brancher { return branch.FirstFail(solver, vars, value) }
}

// MostFailed branches on the variable with the most recent failures for its number of values
// (dom/wdeg, Boussemart et al. 2004). Of very many variables it compares the first 2,000 open.
func MostFailed(vars []cp.IntVar, value ValueChoice) Strategy {
	return func(solver *cp.Solver, _ *rand.Rand) Brancher { return branch.MostFailed(solver, vars, value) }
}

// Sequence uses each strategy until it has no decision left, and then the next.
func Sequence(strategies ...Strategy) Strategy {
	return func(solver *cp.Solver, random *rand.Rand) Brancher {
		branchers := make([]tree.Brancher, len(strategies))
		for i, strategy := range strategies {
			branchers[i] = strategy(solver, random)
		}
		return branch.Sequence(branchers...)
	}
}
