package minizinc

import (
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

// rank orders variables: the least is chosen, and the first among equals.
type rank struct{ first, second int }

// ranking ranks the variable at a position, or reports that it is fixed.
type ranking func(s *cp.Store, i int) (r rank, open bool)

// byRank branches on the best of count variables.
func byRank(count int, rankOf ranking, decide func(s *cp.Store, i int, random *rand.Rand) cp.Literal) search.Strategy {
	return func(solver *cp.Solver, random *rand.Rand) search.Brancher {
		fixed := solver.NewCell(0)
		return func(s *cp.Store) (cp.Literal, bool) {
			best, bestRank := -1, rank{}
			for i := s.Get(fixed); i < count; i++ {
				r, open := rankOf(s, i)
				switch {
				case !open && best < 0:
					s.Put(fixed, i+1)
				case open && (best < 0 || r.first < bestRank.first || r.first == bestRank.first && r.second < bestRank.second):
					best, bestRank = i, r
				}
			}
			if best < 0 {
				return cp.Literal{}, false
			}
			return decide(s, best, random), true
		}
	}
}

func (p *planner) intSearch(values []flatzinc.Value, variableChoice, valueChoice string) search.Strategy {
	vars := each(values, p.intVar)
	choose, known := valueChoices[valueChoice]
	if !known {
		p.warnf("using indomain_min for %s", valueChoice)
		choose = valueChoices["indomain_min"]
	}
	if rankOf := p.intRanking(values, vars, variableChoice); rankOf != nil {
		return byRank(len(vars), rankOf, func(s *cp.Store, i int, random *rand.Rand) cp.Literal { return choose(s, vars[i], random) })
	}
	order := search.MostFailed
	switch variableChoice {
	case "input_order":
		order = search.InOrder
	case "first_fail":
		order = search.FirstFail
	case "dom_w_deg":
	default:
		p.warnf("using dom_w_deg for %s", variableChoice)
	}
	return func(solver *cp.Solver, random *rand.Rand) search.Brancher {
		return order(vars, func(s *cp.Store, x cp.IntVar) cp.Literal { return choose(s, x, random) })(solver, random)
	}
}

// intRanking returns nil for the choices that package search has.
func (p *planner) intRanking(values []flatzinc.Value, vars []cp.IntVar, choice string) ranking {
	switch choice {
	case "anti_first_fail":
		return func(s *cp.Store, i int) (rank, bool) { return rank{first: -s.Size(vars[i])}, !s.Fixed(vars[i]) }
	case "smallest":
		return func(s *cp.Store, i int) (rank, bool) { return rank{first: s.Min(vars[i])}, !s.Fixed(vars[i]) }
	case "largest":
		return func(s *cp.Store, i int) (rank, bool) { return rank{first: -s.Max(vars[i])}, !s.Fixed(vars[i]) }
	case "max_regret":
		return func(s *cp.Store, i int) (rank, bool) {
			least := s.Min(vars[i])
			return rank{first: least - s.Next(vars[i], least)}, !s.Fixed(vars[i])
		}
	case "occurrence":
		degrees := p.degreesOf(values)
		return func(s *cp.Store, i int) (rank, bool) { return rank{first: -degrees[i]}, !s.Fixed(vars[i]) }
	case "most_constrained":
		degrees := p.degreesOf(values)
		return func(s *cp.Store, i int) (rank, bool) { return rank{s.Size(vars[i]), -degrees[i]}, !s.Fixed(vars[i]) }
	}
	return nil
}

// valueChoice makes a decision on a variable that is not fixed.
type valueChoice func(s *cp.Store, x cp.IntVar, random *rand.Rand) cp.Literal

var valueChoices = map[string]valueChoice{
	"indomain":               least,
	"indomain_min":           least,
	"indomain_max":           greatest,
	"indomain_middle":        middle,
	"indomain_median":        median,
	"indomain_random":        anyValue,
	"indomain_split":         lowerHalf,
	"indomain_reverse_split": opposite(lowerHalf),
	"indomain_split_random":  eitherHalf,
	"indomain_interval":      firstInterval,
	"outdomain_min":          opposite(least),
	"outdomain_max":          opposite(greatest),
	"outdomain_median":       opposite(median),
	"outdomain_random":       opposite(anyValue),
}

// countable is the most values that are tried, or counted through, one at a time.
// Wider domains are halved.
const countable = 1 << 20

func tooWide(s *cp.Store, x cp.IntVar) bool { return s.Max(x)-s.Min(x) > countable }

func opposite(choose valueChoice) valueChoice {
	return func(s *cp.Store, x cp.IntVar, random *rand.Rand) cp.Literal { return choose(s, x, random).Not() }
}

func least(s *cp.Store, x cp.IntVar, _ *rand.Rand) cp.Literal {
	if tooWide(s, x) {
		return search.Lowest(s, x)
	}
	return x.AtMost(s.Min(x))
}

func greatest(s *cp.Store, x cp.IntVar, _ *rand.Rand) cp.Literal {
	if tooWide(s, x) {
		return search.Highest(s, x)
	}
	return x.AtLeast(s.Max(x))
}

func lowerHalf(s *cp.Store, x cp.IntVar, _ *rand.Rand) cp.Literal {
	return x.AtMost((s.Min(x) + s.Max(x)) >> 1)
}

func eitherHalf(s *cp.Store, x cp.IntVar, random *rand.Rand) cp.Literal {
	if random.IntN(2) == 0 {
		return lowerHalf(s, x, random)
	}
	return lowerHalf(s, x, random).Not()
}

// middle chooses the value nearest the mean of the bounds, the lesser of two.
func middle(s *cp.Store, x cp.IntVar, _ *rand.Rand) cp.Literal {
	twiceMean := s.Min(x) + s.Max(x)
	above := s.Next(x, twiceMean>>1)
	for below := twiceMean >> 1; twiceMean-2*below <= 2*above-twiceMean && twiceMean>>1-below <= countable; below-- {
		if s.Contains(x, below) {
			return x.Equal(below)
		}
	}
	return x.Equal(above)
}

func median(s *cp.Store, x cp.IntVar, _ *rand.Rand) cp.Literal {
	return x.Equal(nthValue(s, x, (s.Size(x)-1)/2))
}

func anyValue(s *cp.Store, x cp.IntVar, random *rand.Rand) cp.Literal {
	return x.Equal(nthValue(s, x, random.IntN(s.Size(x))))
}

// nthValue counts from 0. Far into a wide domain it returns a value near the one asked for.
func nthValue(s *cp.Store, x cp.IntVar, n int) int {
	v := s.Min(x)
	if n > countable || s.Size(x) == s.Max(x)-v+1 {
		return s.Next(x, v+n-1)
	}
	for range n {
		v = s.Next(x, v)
	}
	return v
}

func firstInterval(s *cp.Store, x cp.IntVar, random *rand.Rand) cp.Literal {
	if s.Size(x) <= s.Max(x)-s.Min(x) {
		for v := s.Min(x); v < s.Min(x)+countable; v++ {
			if !s.Contains(x, v+1) {
				return x.AtMost(v)
			}
		}
	}
	return lowerHalf(s, x, random)
}
