package branch

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// choices are the ways in which failure-directed search can split domains, with their ratings.
type choices struct {
	splits []split
	coarse bool    // some starts have fewer cuts than they should
	width  float64 // of all starts together, when the cuts were laid
	short  []choice
}

// split is a variable that is cut at even steps: cut k is x ≤ origin + k·step.
type split struct {
	x            cp.IntVar
	origin, step int
	ratings      []rating

	// What follows from the bounds min and max.
	min, max int
	best     int // the undecided cut with the least rating, or -1
	score    float32
	size     float32 // the logarithm of the width
}

// rating holds the mean outcome of the two branches of a cut, and how often each was taken.
type rating struct {
	mean  [2]float32
	tries [2]uint16
}

// choice is one cut.
type choice struct {
	*split
	cut int
}

// outlook is what the search sees at a node.
type outlook struct {
	best choice  // with a nil split if every cut is decided
	size float64 // the logarithm of the size of the search space
}

const (
	// cutSpacing is the distance between the cuts of a start, in mean lengths of a task.
	cutSpacing = 0.7
	// firstRating is hopeful, so that each branch gets tried. A rating is the mean of about
	// the last ratingMemory outcomes.
	firstRating, ratingMemory = 0.4, 25

	maxStartCuts = 90
	maxOtherCuts = 4
	// stale is a least value that no variable has.
	stale = math.MinInt
)

// fit lays the cuts, or lays them anew if they were coarse and the domains have halved.
func (c *choices) fit(s *cp.Store, l *layout.Layout, random *rand.Rand) {
	width, length := 0.0, 0.0
	for _, i := range l.Busy {
		width += float64(s.Max(l.Ops[i].Start) - s.Min(l.Ops[i].Start))
		length += float64(l.Ops[i].Length) / float64(len(l.Busy))
	}
	if c.splits != nil && (!c.coarse || width >= c.width/2) {
		return
	}
	c.splits, c.width, c.coarse = []split{}, width, false
	step := max(int(cutSpacing*length), 1)
	for _, i := range l.Busy {
		op := &l.Ops[i]
		c.coarse = c.add(s, op.Start, step, maxStartCuts, random) > step || c.coarse
		for _, way := range op.Ways {
			c.add(s, way.Present.IntVar, 1, 1, random)
		}
	}
	for _, x := range l.Others {
		c.add(s, x, 1, maxOtherCuts, random)
	}
}

// add cuts a variable, and returns the step that keeps the cuts within the limit.
func (c *choices) add(s *cp.Store, x cp.IntVar, step, limit int, random *rand.Rand) int {
	width := s.Max(x) - s.Min(x)
	if width == 0 {
		return step
	}
	step = max(step, (width+limit-1)/limit)
	offset := (min(step, width) - 1) / 2
	v := split{x: x, origin: s.Min(x) + offset, step: step, min: stale}
	v.ratings = make([]rating, (width-offset+step-1)/step)
	for k := range v.ratings {
		// A branch that leaves less of the domain is likelier to fail. Noise sets workers apart.
		share := float32(offset+k*step+1) / float32(width+1)
		noise := random.Float32() / 100
		v.ratings[k].mean = [2]float32{firstRating + share/10 + noise, firstRating + (1-share)/10}
	}
	c.splits = append(c.splits, v)
	return step
}

// between returns the range of the cuts that lie from low to below high.
func (v *split) between(low, high int) (first, end int) {
	return (low - v.origin + v.step - 1) / v.step, (high - v.origin + v.step - 1) / v.step
}

func (v *split) review(low, high int) {
	v.min, v.max, v.best, v.score = low, high, -1, math.MaxFloat32
	// The bits of a float rise with its logarithm, closely enough.
	v.size = float32(math.Float32bits(float32(high-low+1)))/(1<<23) - 127
	for k, end := v.between(low, high); k < end; k++ {
		if score := v.ratings[k].mean[0] + v.ratings[k].mean[1]; score < v.score {
			v.best, v.score = k, score
		}
	}
}

func (c *choices) survey(s *cp.Store) (o outlook) {
	least := float32(math.MaxFloat32)
	for i := range c.splits {
		v := &c.splits[i]
		if low, high := s.Min(v.x), s.Max(v.x); low != v.min || high != v.max {
			v.review(low, high)
		}
		o.size += float64(v.size)
		if v.score < least {
			o.best, least = choice{v, v.best}, v.score
		}
	}
	return o
}

// shortlist returns the best cut of each of the best few variables.
func (c *choices) shortlist(s *cp.Store, count int) []choice {
	c.survey(s)
	c.short = c.short[:0]
	for i := range c.splits {
		if v := &c.splits[i]; v.best >= 0 {
			c.short = append(c.short, choice{v, v.best})
		}
	}
	slices.SortFunc(c.short, func(a, b choice) int { return cmp.Compare(a.score, b.score) })
	return c.short[:min(count, len(c.short))]
}

// literal returns side 0 of the cut, the low values, or side 1.
func (c choice) literal(side int) cp.Literal {
	low := c.x.AtMost(c.origin + c.cut*c.step)
	if side == 0 {
		return low
	}
	return low.Not()
}

// likelier returns the side that is likelier to fail.
func (c choice) likelier() int {
	if r := &c.ratings[c.cut]; r.mean[1] < r.mean[0] {
		return 1
	}
	return 0
}

// rate takes an outcome into a mean that slowly forgets.
func (c choice) rate(side int, outcome float64) {
	r := &c.ratings[c.cut]
	r.tries[side] = min(r.tries[side]+1, ratingMemory)
	r.mean[side] += (float32(outcome) - r.mean[side]) / float32(r.tries[side]+1)
	c.min = stale
}
