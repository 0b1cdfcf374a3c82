package price

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/internal/packing"
)

const (
	// useful is the least gain, in the master's units, for which a column is added.
	useful = 2e-9
	// workPerPause is about a millisecond of pricing.
	workPerPause = 600_000
	// noSchedule is the bound of an empty node.
	noSchedule = math.MaxInt
)

// pricer finds each leader's best batch under given duals, and with them a bound on the node.
//
// The bound is Lagrangian, so it holds for any multipliers of the right signs, however
// badly the simplex computed them. They are rounded to integers first, which makes the
// knapsacks and the sums exact; the few steps left in floating point are rounded down.
type pricer struct {
	*master
	knapsack packing.Knapsack
	cells    int

	scale  float64   // integer prices per unit of the duals
	profit []int     // by job
	weight []float64 // by row: of a lateness row
	reward []int     // by row: of a count

	tolled [][]int // by job: the rows of its odd sets that charge

	// For the current leader:
	rate      float64 // the price of a unit of length
	rewardAt  []int   // by level: what the counts pay a batch
	followers [][]follower
	chosen    []int
	core      []int // the leader, and the longest job if that is another
}

// follower is a later job. The lists, one for each family, are in order of level.
type follower struct {
	packing.Item
	level int
	window
}

func (p *pricer) init(m *master) {
	p.master = m
	p.tolled = make([][]int, len(m.Jobs))
	p.cells = packing.Cells(m.Capacity, slices.Sorted(slices.Values(m.Sizes())))
	p.profit = make([]int, len(m.Jobs))
	p.rewardAt = make([]int, len(m.Lengths))
	p.followers = make([][]follower, m.Families)
}

// run returns the useful batches and a bound on the lateness of the node's schedules.
func (p *pricer) run(prices lp.Prices) (found []*batch, bound int) {
	total, ok := p.round(prices)
	if !ok {
		return nil, math.MinInt
	}
	for f := range p.followers {
		p.followers[f] = p.followers[f][:0]
	}
	p.prepareTolls()
	clear(p.rewardAt)
	p.rate = 0
	charged := len(p.Jobs)
	for _, leader := range slices.Backward(p.open) {
		p.charge(leader, charged)
		charged = leader
		if p.windows[leader].allows(leader) {
			gain, most := p.bestBatch(leader)
			total -= most // a job leads one batch at most
			if float64(gain) > useful*p.scale {
				found = append(found, newBatch(p.Oven, slices.Clone(p.chosen)))
			}
		}
		p.addFollower(leader)
		if p.knapsack.Work > workPerPause {
			p.knapsack.Work = 0
			if !p.pause() {
				return nil, math.MinInt
			}
		}
	}
	return found, p.lateness(total)
}

// round turns the duals into multipliers, and returns what they make of the rows' bounds.
func (p *pricer) round(prices lp.Prices) (total int, ok bool) {
	magnitude := 0.0
	for _, dual := range prices.Duals {
		magnitude += math.Abs(dual)
	}
	if !(magnitude > 1e-100 && magnitude < 1e100) {
		return 0, false
	}
	// No batch gains more than the magnitude, and no count's bound exceeds the number of jobs.
	p.scale = (1 << 60) / (magnitude * float64(len(p.Jobs)+2))
	for i, j := range p.open {
		p.profit[j] = int(prices.Duals[i] * p.scale)
		total += p.profit[j]
	}
	p.weight, p.reward = p.weight[:0], p.reward[:0]
	for i, r := range p.rows {
		dual := prices.Duals[len(p.open)+i] * p.scale
		weight, reward := 0.0, 0
		switch {
		case r.kind == latenessRow && !prices.Infeasible:
			weight = max(-dual, 0) / p.unit
		case r.kind == latenessRow, r.kind == oddRow && dual > 0:
		case dual > 0:
			reward = int(dual)
			total += reward * r.lower
		case r.upper < unlimited:
			reward = int(dual)
			total += reward * r.upper
		}
		p.weight = append(p.weight, weight)
		p.reward = append(p.reward, reward)
	}
	return total, true
}

// slop exceeds the relative rounding error of a sum over the rows and a few more steps.
func (p *pricer) slop() float64 { return float64(len(p.rows)+8) / (1 << 52) }

// charge takes in the rows that end at a job from leader up to, but not at, limit.
func (p *pricer) charge(leader, limit int) {
	for i := range p.rows {
		r := &p.rows[i]
		if r.kind == oddRow || r.last < leader || r.last >= limit {
			continue
		}
		p.rate += p.weight[i] * (1 - p.slop())
		if reward := p.reward[i]; reward != 0 {
			for level := r.level; level < len(p.rewardAt); level++ {
				p.rewardAt[level] += reward
			}
		}
	}
}

// cost returns what the current leader pays for a batch of the given level, rounded down.
func (p *pricer) cost(level int) int {
	return int(p.rate*float64(p.Lengths[level])) - p.rewardAt[level]
}

func (p *pricer) addFollower(j int) {
	job := p.Jobs[j]
	g := follower{packing.Item{ID: j, Size: job.Size, Profit: p.profit[j]}, p.Level[j], p.windows[j]}
	followers := p.followers[job.Family]
	position, _ := slices.BinarySearchFunc(followers, g.level, func(g follower, level int) int { return g.level - level })
	p.followers[job.Family] = slices.Insert(followers, position, g)
}

// bestBatch leaves in p.chosen the leader's batch of most gain, if any gains. No batch gains
// more than most. Followers enter one knapsack by rising duration, and each that is longer than
// the leader is tried as the longest job just before it enters.
func (p *pricer) bestBatch(leader int) (gain, most int) {
	room := p.Capacity - p.Jobs[leader].Size
	followers := p.followers[p.Jobs[leader].Family]
	p.knapsack.Reset(room, p.cells)
	p.knapsack.Work += 4 * len(followers)
	complete := func(longest, room, base int) {
		p.core = append(p.core[:0], leader)
		if longest != leader {
			base -= p.toll(nil, longest)
			p.core = append(p.core, longest)
		}
		others, profit, bound := p.knapsack.Best(room, gain-base)
		most = max(most, base+bound)
		if base+profit > gain {
			gain = base + profit
			p.chosen = append(append(p.chosen[:0], others...), p.core...)
		}
	}
	i, level := 0, p.Level[leader]
	for ; i < len(followers) && followers[i].level <= level; i++ {
		if g := &followers[i]; g.Size <= room && g.allows(leader) {
			p.knapsack.Add(g.Item)
		}
	}
	complete(leader, room, p.profit[leader]-p.cost(level))
	for ; i < len(followers); i++ {
		g := &followers[i]
		if g.Size > room || !g.allows(leader) {
			continue
		}
		if base := p.profit[leader] + g.Profit - p.cost(g.level); base+p.knapsack.Bound(room-g.Size) > gain {
			complete(g.ID, room-g.Size, base)
		}
		p.knapsack.Add(g.Item)
	}
	return gain, most
}

// lateness turns total, a floor on the weighted sum of the ends of the lateness rows' jobs,
// into a bound on the lateness.
func (p *pricer) lateness(total int) int {
	weights, excess, size := 0.0, float64(total), math.Abs(float64(total))
	for i, weight := range p.weight {
		allowed := weight * float64(p.allowance(p.rows[i].last))
		weights += weight
		excess -= allowed
		size += math.Abs(allowed)
	}
	if weights == 0 {
		if total > 0 {
			return noSchedule
		}
		return math.MinInt
	}
	const far = 1 << 60
	bound := (excess - 2*p.slop()*size) / weights
	return p.base + int(math.Ceil(min(max(bound, -far), far)))
}
