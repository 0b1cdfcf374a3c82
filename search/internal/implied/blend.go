package implied

import (
	"math"
	"slices"
)

const (
	// A blend takes so many rounds, unless they would look at more terms than this.
	blendRounds, blendEffort = 600, 1e7
	// firstStep and lastStep are how far a row's multiplier follows its excess.
	firstStep, lastStep = 1.0, 0.003
	// Every few rounds the longest path joins the rows, with a share of their weight.
	roundsPerPath, pathShare = 4, 0.03
	maxPathTerms             = 3000
	// finest is the greatest multiplier, once they are made whole.
	finest = 1 << 16
)

// blender looks for multipliers under which a sum of rows bounds the objective best (a Lagrangian
// relaxation). No machine may be overloaded on its own, when all of them together are.
type blender struct {
	*model
	rows        []row
	multipliers []float64
	prices      [][]float64 // of each option
	paths       *paths      // nil if they would take too long
	picks       []int       // the cheapest option of each choice
}

// blend returns a weighted sum of the rows that limit the objective or nothing but the choices.
func (m *model) blend(rows []row) (sum row, found bool) {
	b := blender{model: m, picks: make([]int, len(m.choices))}
	terms := 0
	for _, r := range rows {
		if r.scale == 0 && r.limit < r.reach() || r.x == m.objective && r.scale*float64(m.sense) > 0 {
			b.rows, terms = append(b.rows, r), terms+len(r.terms)
		}
	}
	if terms == 0 || !slices.ContainsFunc(b.rows, func(r row) bool { return r.scale != 0 }) {
		return sum, false
	}
	for _, literals := range m.choices {
		b.prices = append(b.prices, make([]float64, len(literals)))
	}
	if terms <= maxPathTerms && len(m.Precedences()) <= maxPathTerms {
		b.paths = m.paths()
	}
	return b.sum(b.ascend(min(blendRounds, 1+blendEffort/terms)))
}

// reach returns the most that the left side could be.
func (r *row) reach() (most float64) {
	for _, t := range r.terms {
		most += max(t.weight, 0)
	}
	return most
}

// ascend raises the multipliers of the rows that the cheapest options break, and lowers the
// others. It returns the best that it has seen.
func (b *blender) ascend(rounds int) (best []float64) {
	b.multipliers = slices.Repeat([]float64{1}, len(b.rows))
	record, loads := math.Inf(-1), make([]float64, len(b.rows)+rounds)
	for round := range rounds {
		bound := b.evaluate(loads)
		if bound > record {
			record, best = bound, append(best[:0], b.multipliers...)
		}
		step := firstStep * math.Pow(lastStep/firstStep, float64(round)/float64(rounds))
		for i, r := range b.rows {
			room := r.limit + math.Abs(r.scale)*bound
			b.multipliers[i] *= math.Exp(step * (loads[i] - room) / (math.Abs(loads[i]) + math.Abs(room) + 1))
		}
		if b.paths != nil && round%roundsPerPath == 0 {
			b.addPath(bound, step*pathShare)
		}
	}
	return best
}

// addPath adds the longest path, if it is new and longer than the bound.
func (b *blender) addPath(bound, share float64) {
	path, length := b.paths.longest(b.picks)
	known := func(r row) bool { return r.limit == path.limit && slices.Equal(r.terms, path.terms) }
	if length <= bound || path.size > maxSize || slices.ContainsFunc(b.rows, known) {
		return
	}
	weight := 0.0
	for i, r := range b.rows {
		weight += b.multipliers[i] * math.Abs(r.scale)
	}
	b.rows, b.multipliers = append(b.rows, path), append(b.multipliers, share*weight)
}

// evaluate picks the cheapest options, fills in what they put on each row, and returns the bound on the cost.
func (b *blender) evaluate(loads []float64) float64 {
	for _, prices := range b.prices {
		clear(prices)
	}
	for i, r := range b.rows {
		for _, t := range r.terms {
			b.prices[t.choice][t.option] += b.multipliers[i] * t.weight
		}
	}
	for choice, prices := range b.prices {
		if len(prices) > 0 {
			b.picks[choice] = slices.Index(prices, slices.Min(prices))
		}
	}
	excess, scale := 0.0, 0.0
	for i, r := range b.rows {
		loads[i] = 0
		for _, t := range r.terms {
			if b.picks[t.choice] == t.option {
				loads[i] += t.weight
			}
		}
		excess, scale = excess+b.multipliers[i]*(loads[i]-r.limit), scale+b.multipliers[i]*math.Abs(r.scale)
	}
	return excess / scale
}

// sum adds up the rows with whole multipliers, so that the result is exact.
func (b *blender) sum(multipliers []float64) (sum row, found bool) {
	if multipliers == nil {
		return sum, false
	}
	size, rows := 0.0, b.rows[:len(multipliers)]
	for i, r := range rows {
		size += multipliers[i] * (r.size + math.Abs(r.scale))
	}
	unit := min(finest/slices.Max(multipliers), maxSize/4/size)
	sum.x = b.objective
	for i, r := range rows {
		times := math.Round(unit * multipliers[i])
		if times == 0 {
			continue
		}
		sum.limit, sum.scale, sum.size = sum.limit+times*r.limit, sum.scale+times*r.scale, sum.size+times*r.size
		for _, t := range r.terms {
			sum.terms = append(sum.terms, term{t.position, times * t.weight})
		}
	}
	return sum, sum.size <= maxSize
}
