package branch

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// ValueChoice makes a decision on a variable that is not fixed.
type ValueChoice = func(s *cp.Store, x cp.IntVar) cp.Literal

// wideDomain is the width from which values are found by halving rather than one by one.
const wideDomain = 1 << 10

// Lowest tries the least value first. It halves wide domains to get there.
func Lowest(s *cp.Store, x cp.IntVar) cp.Literal {
	if width := s.Max(x) - s.Min(x); width > wideDomain {
		return x.AtMost(s.Min(x) + width/2)
	}
	return x.AtMost(s.Min(x))
}

// Highest tries the greatest value first. It halves wide domains to get there.
func Highest(s *cp.Store, x cp.IntVar) cp.Literal {
	if width := s.Max(x) - s.Min(x); width > wideDomain {
		return x.AtLeast(s.Max(x) - width/2)
	}
	return x.AtLeast(s.Max(x))
}

// NearZero is like [Lowest], but gives a variable with no real lower bound a value near zero.
func NearZero(s *cp.Store, x cp.IntVar) cp.Literal {
	const unreal = -1 << 30
	switch {
	case s.Min(x) > unreal:
		return Lowest(s, x)
	case s.Max(x) >= 0:
		return x.AtLeast(0)
	}
	return Highest(s, x)
}

// choosing returns a brancher that picks among variables, of which the first is not fixed.
func choosing(solver *cp.Solver, vars []cp.IntVar, value ValueChoice, pick func(*cp.Store, []cp.IntVar) cp.IntVar) tree.Brancher {
	fixed := solver.NewCell(0) // how many of the first variables are
	return func(s *cp.Store) (cp.Literal, bool) {
		first := s.Get(fixed)
		for first < len(vars) && s.Fixed(vars[first]) {
			first++
		}
		if s.Put(fixed, first); first == len(vars) {
			return cp.Literal{}, false
		}
		return value(s, pick(s, vars[first:])), true
	}
}

// InOrder branches on the first variable that is not fixed.
func InOrder(solver *cp.Solver, vars []cp.IntVar, value ValueChoice) tree.Brancher {
	return choosing(solver, vars, value, func(_ *cp.Store, open []cp.IntVar) cp.IntVar { return open[0] })
}

// FirstFail branches on the variable with the fewest values left, the first among equals.
func FirstFail(solver *cp.Solver, vars []cp.IntVar, value ValueChoice) tree.Brancher {
	return choosing(solver, vars, value, func(s *cp.Store, open []cp.IntVar) cp.IntVar {
		best, fewest := open[0], s.Size(open[0])
		for i := 1; i < len(open) && fewest > 2; i++ {
			if size := s.Size(open[i]); 1 < size && size < fewest {
				best, fewest = open[i], size
			}
		}
		return best
	})
}

// scanLimit is how many variables [MostFailed] compares for one decision.
const scanLimit = 2000

// MostFailed branches on the variable with the most recent failures for its number of values.
func MostFailed(solver *cp.Solver, vars []cp.IntVar, value ValueChoice) tree.Brancher {
	weights := solver.Conflicts()
	return choosing(solver, vars, value, func(s *cp.Store, open []cp.IntVar) cp.IntVar { return mostFailed(s, open, weights) })
}

func mostFailed(s *cp.Store, vars []cp.IntVar, weights []float64) cp.IntVar {
	best, bestScore := vars[0], 0.0
	for i, compared := 0, 0; i < len(vars) && compared < scanLimit; i++ {
		x := vars[i]
		if s.Fixed(x) {
			continue
		}
		compared++
		if weight := weights[x.Index()]; weight > 2*bestScore { // else two values are too many
			if score := weight / float64(s.Size(x)); score > bestScore {
				best, bestScore = x, score
			}
		}
	}
	return best
}

// Sets includes the least undecided element of the first set that has one.
func Sets(solver *cp.Solver, sets []cp.SetVar) tree.Brancher {
	fixed := solver.NewCell(0)
	return func(s *cp.Store) (cp.Literal, bool) {
		for i := s.Get(fixed); i < len(sets); i++ {
			for element := range s.Undecided(sets[i]) {
				s.Put(fixed, i)
				return sets[i].Has(element), true
			}
		}
		return cp.Literal{}, false
	}
}

// Sequence uses each brancher until it has no decision left, and then the next.
func Sequence(branchers ...tree.Brancher) tree.Brancher {
	return func(s *cp.Store) (cp.Literal, bool) {
		for _, branch := range branchers {
			if decision, found := branch(s); found {
				return decision, true
			}
		}
		return cp.Literal{}, false
	}
}
