package parallel

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/internal/cooling"
)

// annealer looks for a plan of the core in which every machine delivers by a target.
//
// Its cost is the sum of the machines' excess over the target. Under a heavy load that
// alone would buy balance with idle time, which is hard to win back. So there is a second
// cost, for idle time beyond what the target can absorb.
type annealer struct {
	*run
	layout
	meter *portfolio.Meter

	target     int
	late       []int   // the machines that deliver after the target
	overflow   float64 // the sum of all machines' deliveries, less m times the target
	idleWeight float64
}

// anneal runs rounds of growing length, from a fresh plan or from the best one.
func (r *run) anneal(tightest window, rng *rand.Rand) {
	a := &annealer{run: r, layout: newLayout(r.core, rng), meter: r.board.Meter()}
	count := len(r.core.tasks)
	// The usual difference between a duration and the next one sets the scale of the costs.
	spacing := max(float64(r.grain), 2*float64(r.core.work())/float64(count)/float64(count))
	for round := 0; a.meter.Spend(100 * count); round++ {
		moves := (20*count + 2000) << min(round/3, 9)
		heat := spacing * 0.15 * math.Pow(10, rng.Float64())
		if round%3 == 2 {
			a.idleWeight = 0
			a.load(r.best(), r.board.Upper()-1)
		} else {
			a.idleWeight = float64(r.core.work())
			if round > 0 && rng.IntN(2) == 0 {
				a.idleWeight = 2 * rng.Float64()
			}
			a.load(a.freshPlan(tightest, round), r.board.Lower())
			a.cool(heat, moves)
			a.idleWeight = min(a.idleWeight, 1)
			a.aim(r.board.Upper() - 1)
		}
		a.cool(heat, moves)
	}
}

// freshPlan returns the least idle of a few plans built around the tightest window.
func (a *annealer) freshPlan(tightest window, round int) plan {
	best := a.core.fromBothEnds(tightest, a.rng)
	for range min(round, 8) {
		if !a.meter.Spend(100 * len(a.core.tasks)) {
			break
		}
		nearby := window{head: tightest.head + a.rng.IntN(3) - 1, tail: tightest.tail}
		if other := a.core.fromBothEnds(nearby, a.rng); other.span() < best.span() {
			best = other
		}
	}
	return best
}

func (a *annealer) load(p plan, target int) {
	for k, sequence := range p {
		a.set(k, sequence)
	}
	a.aim(target)
}

// aim sets the target, or a lower one if the current plan already meets it.
func (a *annealer) aim(target int) {
	makespan := 0
	for k := range a.lines {
		makespan = max(makespan, a.lines[k].delivery())
	}
	if makespan < a.board.Upper() {
		a.offer(a.plan())
		a.meter.Spend(10 * len(a.slots))
	}
	a.target = min(target, makespan-1)
	a.late, a.overflow = a.late[:0], 0
	for k := range a.lines {
		excess := a.lines[k].delivery() - a.target
		a.overflow += float64(excess)
		if excess > 0 {
			a.late = append(a.late, k)
		}
	}
}

// cool tries so many moves, while the temperature falls from heat to a quarter of it.
func (a *annealer) cool(heat float64, moves int) {
	const batch = 256
	for temperature := range cooling.Temperatures(heat, 0.25, float64(moves), batch) {
		if !a.meter.Spend(20 * batch) {
			break
		}
		for range batch {
			a.try(temperature)
		}
		a.board.AddNodes(1)
		if bounded := max(a.board.Lower(), min(a.target, a.board.Upper()-1)); bounded != a.target {
			a.aim(bounded)
		}
	}
	a.aim(a.target)
}

// try draws one move, mostly from a late machine, and makes it by the rule of Metropolis.
func (a *annealer) try(temperature float64) {
	machine := a.late[a.rng.IntN(len(a.late))]
	if a.rng.IntN(3) == 0 {
		machine = a.rng.IntN(len(a.lines))
	}
	from := &a.lines[machine]
	if len(from.tasks) == 0 {
		return
	}
	a.propose(slot{machine, a.rng.IntN(len(from.tasks))}, from.delivery()-a.target)
	if len(a.move) == 0 {
		return
	}
	excess, growth := 0, 0
	for i := range a.move {
		before, after := a.lines[a.move[i].head.machine].delivery(), a.deliveryOf(&a.move[i])
		excess += max(after, a.target) - max(before, a.target)
		growth += after - before
	}
	overflow := a.overflow + float64(growth)
	cost := float64(excess) + a.idleWeight*(max(overflow, 0)-max(a.overflow, 0))
	if cost > 0 && (cooling.Hopeless(cost, temperature) || cost > cooling.Allowance(temperature, a.rng)) {
		return
	}
	a.meter.Spend(2 * a.apply())
	a.overflow = overflow
	for _, s := range a.move {
		a.review(s.head.machine)
	}
	if len(a.late) == 0 {
		a.aim(a.target)
	}
}

// review updates the list of late machines after one has changed.
func (a *annealer) review(machine int) {
	i := slices.Index(a.late, machine)
	switch late := a.lines[machine].delivery() > a.target; {
	case late && i < 0:
		a.late = append(a.late, machine)
	case !late && i >= 0:
		a.late = slices.Delete(a.late, i, i+1)
	}
}
