package daste

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/models/internal/packing"
)

// Scheme is a way to find new batches.
type Scheme struct {
	Greedy   bool // try the greedy heuristic before the exact method
	Many     bool // keep as many batches per round as there are jobs, rather than one
	Knapsack bool // solve the subproblem's integer program, rather than list all batches
}

// search returns new batches. Whenever the exact method runs to its end, it proves a bound.
func (m *master) search() []batch {
	best := &podium{master: m, places: 1}
	if m.scheme.Many {
		best.places = len(m.Jobs)
	}
	if m.scheme.Greedy {
		if m.greedy(best); len(best.batches) > 0 {
			return best.batches
		}
		best.places = 1
	}
	exact := m.enumerate
	if m.scheme.Knapsack {
		exact = m.solveKnapsacks
	}
	if exact(best); !m.Running() {
		return nil
	}
	m.certify(best.most)
	return best.batches
}

// podium keeps the different batches of most gain, best first.
type podium struct {
	master  *master
	places  int
	batches []batch
	gains   []float64
	most    float64 // the highest gain seen, or possible
}

func (p *podium) offer(jobs []int, gain float64) {
	if gain > p.most {
		p.most = gain
	}
	if gain <= useful || len(p.gains) == p.places && gain <= p.gains[p.places-1] {
		return
	}
	b := p.master.newBatch(jobs)
	if slices.ContainsFunc(p.batches, func(other batch) bool { return slices.Equal(other.jobs, b.jobs) }) {
		return
	}
	place := 0
	for place < len(p.gains) && p.gains[place] >= gain {
		place++
	}
	kept := min(len(p.gains)+1, p.places)
	p.batches = slices.Insert(p.batches, place, b)[:kept]
	p.gains = slices.Insert(p.gains, place, gain)[:kept]
}

// partial is a batch under construction.
type partial struct {
	leader, longest, room int
	profit                float64
}

func (m *master) alone(j int) partial { return partial{j, j, m.Capacity - m.Jobs[j].Size, m.job[j]} }

func (m *master) with(p partial, j int) partial {
	if m.Level[j] > m.Level[p.longest] {
		p.longest = j
	}
	return partial{min(p.leader, j), p.longest, p.room - m.Jobs[j].Size, p.profit + m.job[j]}
}

// profitable returns, for each family, the jobs that can add to a gain, by rising key.
func (m *master) profitable(key func(j int) int) [][]int {
	families := make([][]int, m.Families)
	for j, job := range m.Jobs {
		if m.job[j] > 0 {
			families[job.Family] = append(families[job.Family], j)
		}
	}
	for _, jobs := range families {
		slices.SortStableFunc(jobs, func(a, b int) int { return key(a) - key(b) })
	}
	return families
}

func (m *master) size(j int) int { return m.Jobs[j].Size }

// greedy grows a batch from each job at each position (GLO).
func (m *master) greedy(best *podium) {
	for _, candidates := range m.profitable(m.size) {
		for q := range m.Jobs {
			for _, first := range candidates {
				if !m.grow(best, candidates, first, q) {
					return
				}
			}
		}
	}
}

// grow keeps adding the job that costs least, and reports whether the run goes on.
func (m *master) grow(best *podium, candidates []int, first, q int) bool {
	jobs := append(make([]int, 0, 8), first)
	p := m.alone(first)
	for m.meter.Spend(4 * len(candidates)) {
		best.offer(jobs, p.profit-m.charge(p.leader, p.longest, q))
		next, nextGain := -1, math.Inf(-1)
		for _, j := range candidates {
			if m.Jobs[j].Size > p.room {
				break
			}
			grown := m.with(p, j)
			if gain := grown.profit - m.charge(grown.leader, grown.longest, q); gain > nextGain && !slices.Contains(jobs, j) {
				next, nextGain = j, gain
			}
		}
		if next < 0 {
			return true
		}
		jobs, p = append(jobs, next), m.with(p, next)
	}
	return false
}

// leastCharges returns, by leader and longest job, what a batch pays at its best position.
func (m *master) leastCharges() [][]float64 {
	charges := make([][]float64, len(m.Jobs))
	for leader := range charges {
		charges[leader] = make([]float64, len(m.Jobs))
		for longest := leader; longest < len(m.Jobs) && m.meter.Spend(len(m.Jobs)); longest++ {
			_, charges[leader][longest] = m.cheapest(leader, longest)
		}
	}
	return charges
}

// enumerate rates every batch (ENUM). It goes depth first, so it needs no queue.
func (m *master) enumerate(best *podium) {
	charges := m.leastCharges()
	var jobs []int
	var visit func(p partial, larger []int)
	visit = func(p partial, larger []int) {
		best.offer(jobs, p.profit-charges[p.leader][p.longest])
		for i, j := range larger {
			if m.Jobs[j].Size > p.room || !m.meter.Spend(8) {
				break
			}
			jobs = append(jobs, j)
			visit(m.with(p, j), larger[i+1:])
			jobs = jobs[:len(jobs)-1]
		}
	}
	for _, candidates := range m.profitable(m.size) {
		for i, j := range candidates {
			jobs = append(jobs[:0], j)
			visit(m.alone(j), candidates[i+1:])
		}
	}
}

// solveKnapsacks solves the subproblem (PLNE): once the leader and the longest job are
// chosen, what remains of it is a knapsack.
func (m *master) solveKnapsacks(best *podium) {
	charges := m.leastCharges()
	cells := packing.Cells(m.Capacity, slices.Sorted(slices.Values(m.Sizes())))
	scale := (1 << 50) / (slices.Max(m.job) + 4)
	var knapsack packing.Knapsack
	complete := func(p partial, jobs ...int) {
		gain := p.profit - charges[p.leader][p.longest]
		others, _, bound := knapsack.Best(p.room, int((best.most-gain)*scale)-1)
		best.offer(append(jobs, others...), gain+m.profit(others))
		best.most = max(best.most, gain+float64(bound)/scale)
	}
	for _, candidates := range m.profitable(func(j int) int { return m.Level[j]*len(m.Jobs) - j }) {
		for _, leader := range candidates {
			p := m.alone(leader)
			knapsack.Reset(p.room, cells)
			for _, j := range candidates {
				if j == leader {
					complete(p, leader)
				}
				if j <= leader || m.Jobs[j].Size > p.room {
					continue
				}
				if m.Level[j] > m.Level[leader] {
					complete(m.with(p, j), leader, j)
				}
				knapsack.Add(packing.Item{ID: j, Size: m.Jobs[j].Size, Profit: int(m.job[j]*scale) + 1})
			}
			if !m.meter.Spend(knapsack.Work) {
				return
			}
			knapsack.Work = 0
		}
	}
}
