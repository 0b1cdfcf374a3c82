package exact

import (
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

const (
	// maxPairedMachines caps the machines, the busiest ones, that are paired up.
	maxPairedMachines = 20
	// maxPairSteps caps the size of all pairs together.
	maxPairSteps = 500_000
)

// pair is the shop relaxed to two machines, which Johnson's rule solves.
//
// Let the first machine start at 0. In any order, the second ends no sooner than
// its load plus the peak: the largest, over the jobs, of the job's lead plus the
// surpluses of the jobs before it. Johnson's order has the lowest peak.
type pair struct {
	first, second int
	steps         []step // in Johnson's order
	place         []int  // by job, its place in steps
}

// step is one job as a pair sees it.
type step struct {
	job     int
	lead    int // from its start on the first machine to its start on the second
	surplus int // its duration on the first machine less that on the second
}

func newPairs(s *shop.Shop, meter *shop.Meter) []pair {
	loads := s.Loads()
	machines := rank.ByKey(s.Machines, func(k int) int { return -loads[k] })
	machines = machines[:min(len(machines), maxPairedMachines)]

	var pairs []pair
	for i, a := range machines {
		for _, b := range machines[:i] {
			if len(pairs)*s.Jobs > maxPairSteps || !meter.Spend(100*s.Jobs) {
				return pairs
			}
			pairs = append(pairs, newPair(s, min(a, b), max(a, b)))
		}
	}
	return pairs
}

func newPair(s *shop.Shop, first, second int) pair {
	p := pair{first: first, second: second, steps: make([]step, s.Jobs), place: make([]int, s.Jobs)}
	for place, job := range s.PairOrder(first, second) {
		a, b := s.Ops(job)[first], s.Ops(job)[second]
		p.steps[place] = step{job: job, lead: b.Start - a.Start, surplus: a.Duration() - b.Duration()}
		p.place[job] = place
	}
	return p
}

// peak returns the peak of the unused jobs, and the place of the job that sets it.
func (p *pair) peak(unused []int) (peak, critical int) {
	peak = -1
	ahead := 0
	for place := range p.steps {
		step := &p.steps[place]
		// Arithmetic in place of a branch that no processor could predict.
		counts := -unused[step.job]
		height := (ahead+step.lead)&counts | ^counts
		if height > peak {
			peak, critical = height, place
		}
		ahead += step.surplus & counts
	}
	return peak, critical
}

// filterByPair lowers the room of each candidate to what a pair of machines
// leaves it, and reports whether any has none left.
//
// No order has a lower peak than Johnson's. With a given job first, Johnson's
// order is still the best for the others; if that job has passed the critical
// one, its surplus now adds to the peak. The back is the mirror image.
func (e *explorer) filterByPair(n *node, p *pair) bool {
	peak, critical := p.peak(e.unused)
	heads, tails := &n.sides[front], &n.sides[back]
	second := len(heads.loads) - 1 - p.second // as the back numbers it
	room := n.target - heads.loads[p.second] - peak

	least := 0
	headRoom := room - tails.earliest[second]
	for i := range heads.candidates {
		c := &heads.candidates[i]
		place := p.place[c.job]
		rise := max(p.steps[place].surplus, 0)
		if place <= critical {
			rise = 0
		}
		c.room = min(c.room, headRoom-heads.starts[c.row+p.first]-rise)
		least = min(least, c.room)
	}
	tailRoom := room - heads.earliest[p.first]
	for i := range tails.candidates {
		c := &tails.candidates[i]
		place := p.place[c.job]
		rise := max(-p.steps[place].surplus, 0)
		if place >= critical {
			rise = 0
		}
		c.room = min(c.room, tailRoom-tails.starts[c.row+second]-rise)
		least = min(least, c.room)
	}
	e.meter.Spend(len(p.steps) + 2*(len(heads.candidates)+len(tails.candidates)))
	return least < 0
}
