package price

import (
	"cmp"
	"slices"
)

const (
	largestOddSet = 7
	// leastExcess is the number of pairs by which a set must be violated.
	leastExcess = 0.3
	// smallBatch is the mean number of jobs per batch up to which every node gets a round.
	smallBatch = 2.7
	// A node whose objective has risen by less than stalled, in the master's unit, gets more.
	stalled       = 0.003
	stalledRounds = 2
)

// oddSet is an odd number of jobs, of which the batches can pair off all but one
// (the subset-row inequality of Jepsen et al.). Where batches are mostly pairs, odd cycles of
// half batches can leave every count whole, so that branching on counts gains nothing.
type oddSet struct {
	jobs []int
	has  []bool // by job
}

// pairs returns how many pairs of the set some jobs hold.
func (s *oddSet) pairs(jobs []int) int { return s.members(jobs) / 2 }

func (s *oddSet) members(jobs []int) int {
	count := 0
	for _, j := range jobs {
		if s.has[j] {
			count++
		}
	}
	return count
}

// wantsOddSets reports whether a round of them is worth its cost in pricing.
func (m *master) wantsOddSets(used []share) bool {
	if m.origin.distance > 0 && m.objective()-m.origin.objective < stalled*m.unit {
		return m.oddRounds < stalledRounds
	}
	batches := 0.0
	for _, s := range used {
		batches += s.amount
	}
	return m.oddRounds == 0 && float64(len(m.open)) < smallBatch*batches
}

// addOddSets adds the most violated sets that have little in common.
func (m *master) addOddSets(used []share) {
	finder := oddFinder{used: used, holding: make([][]int, len(m.Jobs)), members: make([]int, len(used))}
	for i, s := range used {
		// The search takes time in the square of a batch's jobs.
		if s.amount < 1-integral && len(s.jobs) > 1 && len(s.jobs) <= 2*largestOddSet {
			for _, j := range s.jobs {
				finder.holding[j] = append(finder.holding[j], i)
			}
		}
	}
	var found []violation
	for _, first := range m.open {
		if v := finder.grow(first); v.jobs != nil {
			found = append(found, v)
		}
	}
	slices.SortStableFunc(found, func(a, b violation) int {
		return cmp.Or(cmp.Compare(b.excess, a.excess), len(a.jobs)-len(b.jobs))
	})
	taken := oddSet{has: make([]bool, len(m.Jobs))}
	limit := len(m.rows) + rowsPerRound
	for _, v := range found {
		if len(m.rows) == limit || taken.members(v.jobs) > 1 {
			continue
		}
		set := &oddSet{v.jobs, make([]bool, len(m.Jobs))}
		for _, j := range v.jobs {
			taken.has[j], set.has[j] = true, true
		}
		m.addRow(row{kind: oddRow, odd: set, upper: len(v.jobs) / 2})
	}
}

// violation is an odd set of jobs, and how many pairs too many the solution makes of it.
type violation struct {
	jobs   []int
	excess float64
}

// oddFinder grows sets of jobs greedily.
type oddFinder struct {
	used    []share
	holding [][]int // by job: the fractional batches among used that hold it
	members []int   // by used batch: how many of the current set it holds
}

// grow returns the most violated set that it meets on the way from one job, if any.
func (f *oddFinder) grow(first int) violation {
	clear(f.members)
	best := violation{excess: leastExcess}
	var jobs []int
	pairs := 0.0
	for next := first; next >= 0 && len(jobs) < largestOddSet; next = f.closest(jobs) {
		pairs += f.newPairs(next)
		jobs = append(jobs, next)
		for _, i := range f.holding[next] {
			f.members[i]++
		}
		if excess := pairs - float64(len(jobs)/2); len(jobs)%2 == 1 && excess > best.excess+integral {
			best = violation{slices.Clone(jobs), excess}
		}
	}
	return best
}

// newPairs returns how many pairs job j would add to the current set.
func (f *oddFinder) newPairs(j int) float64 {
	pairs := 0.0
	for _, i := range f.holding[j] {
		pairs += f.used[i].amount * float64(f.members[i]%2)
	}
	return pairs
}

// closest returns the job that would add most pairs, or -1 if none adds any.
func (f *oddFinder) closest(jobs []int) int {
	best, most := -1, 0.0
	for _, j := range jobs {
		for _, i := range f.holding[j] {
			for _, other := range f.used[i].jobs {
				if pairs := f.newPairs(other); pairs > most && !slices.Contains(jobs, other) {
					best, most = other, pairs
				}
			}
		}
	}
	return best
}

// prepareTolls makes the knapsack charge for the pairs of the odd sets.
func (p *pricer) prepareTolls() {
	p.knapsack.Toll = nil
	for j := range p.tolled {
		p.tolled[j] = p.tolled[j][:0]
	}
	for i, r := range p.rows {
		if r.kind == oddRow && p.reward[i] < 0 {
			p.knapsack.Toll = p.toll
			for _, j := range r.odd.jobs {
				p.tolled[j] = append(p.tolled[j], i)
			}
		}
	}
}

// toll returns what the odd sets charge for job j beside the core and the chosen followers.
func (p *pricer) toll(chosen []int, j int) int {
	toll := 0
	for _, i := range p.tolled[j] {
		if set := p.rows[i].odd; (set.members(p.core)+set.members(chosen))%2 == 1 {
			toll -= p.reward[i]
		}
	}
	return toll
}
