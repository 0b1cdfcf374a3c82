package timetable

import (
	"math"
	"math/rand/v2"
	"sort"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// Rule says which operation goes next: that with the least sum of its start and these weights times
// what they name. It follows the apparent tardiness cost of Lee, Bhaskaran and Pinedo (1997).
type Rule struct {
	Slack float64 // the time until its lateness begins to cost
	Waste float64 // its setup, and its length beyond the least
	// These are in mean lengths.
	Price   float64 // the logarithm of what a delay costs, negated
	Work    float64 // the logarithm of the work left in its job
	Length  float64 // the logarithm of its own length
	TooLate float64 // that further delay costs nothing
}

// FirstRule serves most models.
var FirstRule = Rule{Slack: 0.05, Waste: 0.7, Price: 0.4, Work: 0.2, TooLate: 4}

// PackingRule fills resources tightly before deadlines: it leaves the short tasks to plug the gaps.
var PackingRule = Rule{Waste: 0.7, Work: -100}

// Vary returns a rule with some weights changed at random.
func (r Rule) Vary(random *rand.Rand) Rule {
	scaled, shifted := [...]*float64{&r.Slack, &r.Waste, &r.Price, &r.TooLate}, [...]*float64{&r.Work, &r.Length}
	for old := r; r == old; {
		for _, weight := range scaled {
			if random.IntN(3) == 0 {
				*weight *= math.Exp(random.NormFloat64())
			}
		}
		for _, weight := range shifted {
			if random.IntN(3) == 0 {
				*weight += random.NormFloat64() * (0.3 + math.Abs(*weight)/2)
			}
		}
	}
	return r
}

// stake is what hangs on an operation, through the cost of its own time and of those that wait for it.
type stake struct {
	latest      int     // the start beyond which the cost rises
	price, work float64 // of each unit beyond; and the longest chain from it on
	capped      bool    // the cost does not go on rising
}

// stakes finds them by trying later times for each operation, while all others are at their earliest.
func stakes(l *layout.Layout, unit int) []stake {
	all, s, tally := make([]stake, len(l.Ops)), l.NewSchedule(), layout.NewTally(l)
	costAt := func(op, start int) int {
		s.Starts[op], s.Ends[op] = start, start+l.Ops[op].Length
		tally.SetOp(op, s)
		cost, excess := tally.Total()
		return cost + excess
	}
	base := 0
	for _, op := range l.Order {
		base = costAt(op, l.Ops[op].Earliest)
	}
	tally.Keep()
	for k := len(l.Order) - 1; k >= 0; k-- {
		i := l.Order[k]
		op, own := &l.Ops[i], &all[i]
		rise := func(start int) int {
			defer tally.Undo()
			return costAt(i, min(start, op.Latest)) - base
		}
		*own = stake{latest: op.Latest, work: float64(op.Length)}
		if rise(op.Latest) > 0 {
			own.latest = op.Earliest + sort.Search(op.Latest-op.Earliest, func(delay int) bool { return rise(op.Earliest+delay+1) > 0 })
			own.price, own.capped = float64(rise(own.latest+unit))/float64(unit), rise(own.latest+1) == rise(op.Latest)
		}
		for _, a := range op.Succs {
			next := &all[a.To]
			own.latest, own.work = max(min(own.latest, next.latest-l.LeastLag(a)), -cp.MaxValue), max(own.work, next.work+float64(op.Length))
			if next.price > own.price {
				own.price, own.capped = next.price, next.capped
			}
		}
	}
	return all
}
