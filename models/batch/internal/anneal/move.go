package anneal

import (
	"math"
	"math/bits"

	"github.com/cpsolve/cpsolve/models/internal/cooling"
)

// tryMove draws one move, makes it if the temperature allows, and returns the work done.
func (a *Annealer) tryMove(temperature float64) int {
	j, partner := a.drawPair()
	source, target := a.batchOf[j], a.batchOf[partner]
	switch {
	case a.board.Jobs[j].Family != a.board.Jobs[partner].Family:
		return 1
	case source == target && len(a.batches[source].jobs) == 1:
		return 1
	case source == target:
		target = a.unused[len(a.unused)-1]
	}
	work := 1 + len(a.batches[source].jobs) + len(a.batches[target].jobs)
	if !a.exchange(j, partner, &a.batches[source], &a.batches[target]) {
		return work
	}
	if a.accept(&a.batches[source], &a.batches[target], temperature) {
		a.commit(source, target)
		return work + bits.Len(uint(len(a.batches)))
	}
	return work
}

// drawPair returns a job and another at a distance, in one of the orders, whose
// magnitude is uniform.
func (a *Annealer) drawPair() (j, partner int) {
	order := a.orders[a.below(len(a.orders))]
	n := len(order)
	position := a.below(n)
	reach := min(4<<a.below(max(bits.Len(uint(n))-2, 1)), n)
	other := position + a.below(2*reach+1) - reach
	if other < 0 || other >= n {
		other = a.below(n)
	}
	return order[position], order[other]
}

// exchange fills a.from and a.to. Job j goes to the target, at times with some of its
// companions, and jobs come back until the target fits, the partner first. It reports
// whether the source fits too.
func (a *Annealer) exchange(j, partner int, source, target *batch) bool {
	jobs := a.board.Jobs
	a.from.empty()
	a.to.empty()
	dice := a.random.Uint64()
	company := dice&3 == 0
	swap := dice&12 == 0
	dice >>= 4
	a.to.add(j, &jobs[j])
	for i, other := range source.jobs {
		switch {
		case other == j:
		case company && dice>>(i%60)&1 == 0:
			a.to.add(other, &jobs[other])
		default:
			a.from.add(other, &jobs[other])
		}
	}
	excess := a.to.load + target.load - a.board.Capacity
	swap = len(target.jobs) > 0 && (swap || excess > 0)
	if swap {
		a.from.add(partner, &jobs[partner])
		excess -= jobs[partner].Size
	}
	for _, other := range target.jobs {
		switch {
		case swap && other == partner:
		case excess > 0 && a.from.load+jobs[other].Size <= a.board.Capacity:
			a.from.add(other, &jobs[other])
			excess -= jobs[other].Size
		default:
			a.to.add(other, &jobs[other])
		}
	}
	return excess <= 0 && a.from.load <= a.board.Capacity
}

// accept decides on replacing source and target by a.from and a.to, and if so updates a.index.
func (a *Annealer) accept(source, target *batch, temperature float64) bool {
	makespan := makespanWeight * float64(a.from.length+a.to.length-source.length-target.length)
	// The change at the job that is latest now is a floor, which rules out most moves cheaply.
	latest := a.index.latest()
	floor := a.from.lengthBy(latest) + a.to.lengthBy(latest) - source.lengthBy(latest) - target.lengthBy(latest)
	if cooling.Hopeless(float64(floor)+makespan, temperature) {
		return false
	}
	allowed := -temperature*math.Log(float64(a.below(1<<30)+1)/(1<<30)) - makespan
	if float64(floor) > allowed {
		return false
	}
	before := a.index.lateness()
	a.index.replace(source, target, &a.from, &a.to)
	if float64(a.index.lateness()-before) > allowed {
		a.index.replace(&a.from, &a.to, source, target)
		return false
	}
	return true
}

// lengthBy returns what the batch adds to the end of job k.
func (b *batch) lengthBy(k int) int {
	if b.leader <= k {
		return b.length
	}
	return 0
}

func (a *Annealer) commit(source, target int) {
	if len(a.batches[target].jobs) == 0 {
		a.unused = a.unused[:len(a.unused)-1]
	}
	if len(a.from.jobs) == 0 {
		a.unused = append(a.unused, source)
	}
	a.batches[source], a.from = a.from, a.batches[source]
	a.batches[target], a.to = a.to, a.batches[target]
	for _, k := range [...]int{source, target} {
		for _, j := range a.batches[k].jobs {
			a.batchOf[j] = k
		}
	}
}
