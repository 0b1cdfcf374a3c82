package globals

import (
	"fmt"
	"math"

	"github.com/cpsolve/cpsolve/cp"
)

// MaxOfASet says that Result is the greatest weight of the elements of Set, or Empty if
// there are none.
//
// It leaves only elements, and bounds of Result, that belong to a solution, in O(n) a run.
// From Malapert, Guéret and Rousseau.
type MaxOfASet struct {
	Result  cp.IntVar
	Set     cp.SetVar
	Weights []int // one per element of the set's universe
	Empty   int
}

// Post implements [cp.Constraint].
func (c MaxOfASet) Post(p *cp.Setup) error { return postExtreme(p, c, 1) }

// Check implements [cp.Constraint].
func (c MaxOfASet) Check(v cp.Solution) bool { return checkExtreme(v, c, 1) }

// MinOfASet says that Result is the least weight of the elements of Set, or Empty if
// there are none. It prunes like [MaxOfASet].
type MinOfASet struct {
	Result  cp.IntVar
	Set     cp.SetVar
	Weights []int // one per element of the set's universe
	Empty   int
}

// Post implements [cp.Constraint].
func (c MinOfASet) Post(p *cp.Setup) error { return postExtreme(p, MaxOfASet(c), -1) }

// Check implements [cp.Constraint].
func (c MinOfASet) Check(v cp.Solution) bool { return checkExtreme(v, MaxOfASet(c), -1) }

func checkExtreme(v cp.Solution, c MaxOfASet, sign int) bool {
	extreme := c.Empty
	for i, element := range v.Members(c.Set) {
		if i == 0 || sign*c.Weights[element] > sign*extreme {
			extreme = c.Weights[element]
		}
	}
	return v.Value(c.Result) == extreme
}

// setExtreme filters a maximum, or with a sign of -1 a minimum.
// Its comments speak of the maximum.
type setExtreme struct {
	MaxOfASet
	sign int
}

// The rules of a setExtreme, as its hints.
const (
	tooHeavy = iota
	onlySupport
	resultAtLeast
	resultAtMost
)

func postExtreme(p *cp.Setup, c MaxOfASet, sign int) error {
	if universe := p.Universe(c.Set); universe != len(c.Weights) {
		return fmt.Errorf("%d weights for a set of %d elements", len(c.Weights), universe)
	}
	if err := checkRange("weight", c.Weights, -cp.MaxValue); err != nil {
		return err
	}
	p.Add(&setExtreme{c, sign}).Priority(cp.Cheap).Idempotent().Watch(cp.OnDomain, c.Result).WatchSets(cp.OnDomain, c.Set)
	return nil
}

func (e *setExtreme) Propagate(s *cp.Store) bool {
	const none = math.MinInt
	floor := none // the greatest required weight
	for element := range s.Required(e.Set).All() {
		floor = max(floor, e.sign*e.Weights[element])
	}

	// A support is an element whose weight can be the result.
	supports, support := 0, 0
	low, high, heaviest := math.MaxInt, none, none
	for element := range s.Possible(e.Set).All() {
		weight := e.sign * e.Weights[element]
		heaviest = max(heaviest, weight)
		if weight >= floor && s.Contains(e.Result, e.Weights[element]) {
			supports, support = supports+1, element
			low, high = min(low, weight), max(high, weight)
		}
	}
	if s.Hint(tooHeavy, 0); heaviest > high && !e.excludeAbove(s, high) {
		return false
	}

	s.Hint(onlySupport, 0)
	if floor == none && s.Contains(e.Result, e.Empty) {
		low, high = min(low, e.sign*e.Empty), max(high, e.sign*e.Empty)
	} else if supports == 0 || supports == 1 && !s.Include(e.Set, support) {
		return false
	}
	if high == floor {
		s.Retire()
	}
	if e.sign < 0 {
		low, high = -high, -low
	}
	if s.Hint(resultAtLeast, 0); !s.SetMin(e.Result, low) {
		return false
	}
	s.Hint(resultAtMost, 0)
	return s.SetMax(e.Result, high)
}

// Explain rules out each outcome that goes against the change. An outcome is the heaviest element
// of the set, or that it has none.
func (e *setExtreme) Explain(r *cp.Reason, l cp.Literal) {
	rule, _ := r.Hint()
	against := func(element, result int) bool {
		switch rule {
		case tooHeavy:
			return element >= 0 && e.sign*result >= e.sign*e.Weights[l.Value()]
		case resultAtLeast:
			return result < l.Value()
		case resultAtMost:
			return result > l.Value()
		}
		return l == cp.Literal{} || element != l.Value()
	}
	required := -1 // the heaviest
	for element, weight := range e.Weights {
		if (required < 0 || e.sign*weight > e.sign*e.Weights[required]) && r.Holds(e.Set.Has(element)) {
			required = element
		}
	}
	for element := -1; element < len(e.Weights); element++ {
		result := e.Empty
		if element >= 0 {
			result = e.Weights[element]
		}
		switch other := e.Result.NotEqual(result); {
		case !against(element, result):
		case r.Holds(other) && (rule < resultAtLeast || r.Cost(other) == 0):
			r.Add(other)
		case required >= 0 && (element < 0 || e.sign*result < e.sign*e.Weights[required]):
			r.Add(e.Set.Has(required))
		case element >= 0 && r.Holds(e.Set.Has(element).Not()):
			r.Add(e.Set.Has(element).Not())
		default:
			r.Add(other)
		}
	}
}

func (e *setExtreme) excludeAbove(s *cp.Store, limit int) bool {
	for element := range s.Possible(e.Set).All() {
		if e.sign*e.Weights[element] > limit && !s.Exclude(e.Set, element) {
			return false
		}
	}
	return true
}
