package preparation

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// pricingBudget is the most steps, about a tenth of a second, for one heaviest pattern.
const pricingBudget = 1 << 25

// pricer finds heavy patterns by branch and bound. A pattern is a set of kinds that can be
// prepared at once: at most one for each machine, and no two with a resource in common.
type pricer struct {
	*shop
	meter  *portfolio.Meter
	prices []int // by kind
	budget int

	chosen     []int
	candidates []int // a stack of lists, one for each depth
	weight     int   // of the heaviest pattern so far
	best       []int
}

// heaviest returns the weight of the heaviest pattern, and its kinds.
// The weight is a maximum only if the search was complete.
func (s *shop) heaviest(prices []int, meter *portfolio.Meter) (weight int, kinds []int, complete bool) {
	p := pricer{shop: s, meter: meter, prices: prices, budget: pricingBudget}
	for k, price := range prices {
		if price > 0 {
			p.candidates = append(p.candidates, k)
		}
	}
	slices.SortStableFunc(p.candidates, func(a, b int) int { return cmp.Compare(prices[b], prices[a]) })
	complete = p.extend(0, 0)
	return p.weight, p.best, complete
}

// extend adds to the chosen kinds, of some weight, from candidates[from:], which are all
// compatible with them and in order of falling price. It returns false if it gave up.
func (p *pricer) extend(from, weight int) bool {
	end, room := len(p.candidates), p.machines-len(p.chosen)
	if (from == end || room == 0) && weight > p.weight {
		p.weight, p.best = weight, slices.Clone(p.chosen)
	}
	for at := from; at < end; at++ {
		hope := weight
		for _, k := range p.candidates[at:min(at+room, end)] {
			hope += p.prices[k]
		}
		if hope <= p.weight {
			break
		}
		next := p.candidates[at]
		steps := 10 + 2*(end-at)
		if p.budget -= steps; p.budget < 0 || !p.meter.Spend(steps) {
			return false
		}
		for _, k := range p.candidates[at+1 : end] {
			if p.compatible(next, k) {
				p.candidates = append(p.candidates, k)
			}
		}
		p.chosen = append(p.chosen, next)
		going := p.extend(end, weight+p.prices[next])
		p.chosen, p.candidates = p.chosen[:len(p.chosen)-1], p.candidates[:end]
		if !going {
			return false
		}
	}
	return true
}
