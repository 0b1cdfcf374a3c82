package oven

import (
	"math"

	"github.com/cpsolve/cpsolve/models/internal/packing"
)

// Samples returns the number of levels at which batches are counted: all, up to a limit.
func (o *Oven) Samples() int { return min(len(o.Lengths), 128) }

// SampledLevel returns the i-th of those levels, in rising order.
func (o *Oven) SampledLevel(i int) int { return i * len(o.Lengths) / o.Samples() }

// Counter bounds from below the number of batches that a growing set of jobs needs.
type Counter struct {
	oven     *Oven
	measures []packing.Measure
	totals   []int // by family and measure
	batches  []int // by family
	sum      int
}

// NewCounter returns a counter of no jobs.
func (o *Oven) NewCounter() *Counter {
	measures := packing.Measures(o.Capacity, o.Sizes())
	return &Counter{oven: o, measures: measures, totals: make([]int, o.Families*len(measures)), batches: make([]int, o.Families)}
}

// Reset empties the set.
func (c *Counter) Reset() {
	clear(c.totals)
	clear(c.batches)
	c.sum = 0
}

// Add puts job j in the set and returns the bound.
func (c *Counter) Add(j int) int {
	family := c.oven.Jobs[j].Family
	totals := c.totals[family*len(c.measures):]
	before := c.batches[family]
	grows := before == 0
	for i, measure := range c.measures {
		totals[i] += measure.Sizes[j]
		grows = grows || totals[i] > before*measure.Capacity
	}
	if grows {
		c.batches[family]++
		c.sum++
	}
	return c.sum
}

// CountingBound returns a bound on the lateness, and the job that gives it, in about linear
// time. The jobs up to k that last at least τ need some number of batches that long; summed
// over τ, that is a time by which they cannot all be done. If proceed returns false, it
// returns the weaker bound that it has by then.
func (o *Oven) CountingBound(proceed func() bool) (bound, job int) {
	counter := o.NewCounter()
	ends := make([]int, len(o.Jobs))
	below := 0
	for i := range o.Samples() {
		if !proceed() {
			break
		}
		length := o.Lengths[o.SampledLevel(i)]
		counter.Reset()
		needed := 0
		for k := range o.Jobs {
			if o.Jobs[k].Duration >= length {
				needed = counter.Add(k)
			}
			ends[k] += needed * (length - below)
		}
		below = length
	}
	bound = math.MinInt
	for k, end := range ends {
		if late := max(end, o.Jobs[k].Duration) - o.Jobs[k].Due; late >= bound {
			bound, job = late, k
		}
	}
	return bound, job
}
