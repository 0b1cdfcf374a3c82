package minizinc

import (
	"math/rand/v2"
	"strings"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

// undecided describes the elements that a set may or may not hold.
type undecided struct{ count, least, greatest int }

func undecidedIn(s *cp.Store, set cp.SetVar) (u undecided) {
	for element := range s.Undecided(set) {
		if u.count == 0 {
			u.least = element
		}
		u.count++
		u.greatest = element
	}
	return u
}

var setRanks = map[string]func(u undecided) int{
	"input_order":     func(undecided) int { return 0 },
	"first_fail":      func(u undecided) int { return u.count },
	"anti_first_fail": func(u undecided) int { return -u.count },
	"smallest":        func(u undecided) int { return u.least },
	"largest":         func(u undecided) int { return -u.greatest },
}

// elementChoices give a position among count undecided elements.
var elementChoices = map[string]func(count int, random *rand.Rand) int{
	"":        func(int, *rand.Rand) int { return 0 },
	"_min":    func(int, *rand.Rand) int { return 0 },
	"_max":    func(count int, _ *rand.Rand) int { return count - 1 },
	"_median": func(count int, _ *rand.Rand) int { return (count - 1) / 2 },
	"_random": func(count int, random *rand.Rand) int { return random.IntN(count) },
}

// setSearch includes the chosen element first, or for outdomain excludes it.
func (p *planner) setSearch(sets []cp.SetVar, variableChoice, valueChoice string) search.Strategy {
	rankOf, known := setRanks[variableChoice]
	if !known {
		p.warnf("using first_fail for %s on sets", variableChoice)
		rankOf = setRanks["first_fail"]
	}
	which, excludes := strings.CutPrefix(valueChoice, "outdomain")
	position, known := elementChoices[strings.TrimPrefix(which, "indomain")]
	if !known {
		p.warnf("using the least element for %s on sets", valueChoice)
		position = elementChoices["_min"]
	}
	ranking := func(s *cp.Store, i int) (rank, bool) {
		u := undecidedIn(s, sets[i])
		return rank{first: rankOf(u)}, u.count > 0
	}
	return byRank(len(sets), ranking, func(s *cp.Store, i int, random *rand.Rand) cp.Literal {
		decision := sets[i].Has(nthUndecided(s, sets[i], position(undecidedIn(s, sets[i]).count, random)))
		if excludes {
			return decision.Not()
		}
		return decision
	})
}

func nthUndecided(s *cp.Store, set cp.SetVar, n int) (element int) {
	for element = range s.Undecided(set) {
		if n--; n < 0 {
			break
		}
	}
	return element
}
