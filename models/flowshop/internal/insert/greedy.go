package insert

import (
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/cooling"
)

// The settings that [Polish] uses, and that suit most shops.
const (
	DefaultRemoved     = 9
	DefaultTemperature = 1
)

const (
	// longestRun is the most neighbouring jobs taken out together.
	longestRun = 4
	// reach is how many jobs on each side of a change are then tried elsewhere.
	reach = 3
	// swapRate is the share of iterations that swap two stretches, given maximal lags.
	swapRate = 0.7
	// descentRate is the share of disturbances, the mildest, that earn a descent.
	descentRate = 0.3
	// polishHeat is low enough for an order to keep its outline.
	polishHeat = 0.6
)

// Greedy is an iterated greedy search (Ruiz and Stützle 2007). An iteration
// disturbs the order, by taking a few jobs out and putting each back at its best
// place or by swapping two stretches, and then moves the jobs near the changes
// while that helps. A worse order is accepted as in annealing, in ever longer
// spells of cooling.
type Greedy struct {
	// Removed is the most jobs that an iteration takes out.
	Removed int
	// Temperature scales the readiness to accept a worse order.
	Temperature float64
	// Iterations is 0 for no limit.
	Iterations int
	// Seed and Stream pick the random numbers.
	Seed, Stream int
}

// Run improves the board's order, and moves to any better one that other members find.
func (g Greedy) Run(s *shop.Shop, meter *shop.Meter) {
	w := g.newWalk(s, meter, rand.New(rand.NewPCG(uint64(g.Seed), uint64(g.Stream))))
	spell, left := 50*s.Jobs, 50*s.Jobs
	for i := 0; s.Jobs > 0 && (g.Iterations == 0 || i < g.Iterations) && meter.Spend(s.Jobs); i++ {
		if meter.Upper() < w.record {
			best, makespan, _ := meter.Best()
			w.moveTo(best, makespan)
		}
		w.iterate(float64(left) / float64(spell))
		if left--; left == 0 {
			spell += spell / 2
			left = spell
		}
	}
}

// Polish spends about so much work on improving an order of its own, offers what
// it finds, and returns the least makespan.
func Polish(s *shop.Shop, order []int, work int, meter *shop.Meter, random *rand.Rand) int {
	w := Greedy{Removed: DefaultRemoved, Temperature: DefaultTemperature}.newWalk(s, meter, random)
	w.set(order)
	for job := range w.awake {
		w.awake[job] = true
	}
	makespan := w.descend(s.Makespan(order))
	meter.Submit(makespan, w.order)
	w.moveTo(w.order, makespan)
	for end := meter.Spent() + work; meter.Spent() < end && meter.Spend(s.Jobs); {
		w.iterate(polishHeat * float64(end-meter.Spent()) / float64(work))
	}
	return w.record
}

// walk is the state of one iterated greedy search. Its sequence is the order on trial.
type walk struct {
	Greedy
	*sequence
	random *rand.Rand

	current        []int
	length, record int // the makespans of the current order and of the best so far
	busiest        int // the bound from the busiest machine

	// For each kind of disturbance, the greatest worsening that earns a descent.
	swapBar, rebuildBar float64

	awake   []bool // by job: whether to try it elsewhere
	removed []int
	// Scratch space for swaps.
	returns, front []int
}

func (g Greedy) newWalk(s *shop.Shop, meter *shop.Meter, random *rand.Rand) *walk {
	return &walk{
		Greedy: g, sequence: newSequence(s, meter), random: random, record: shop.Unlimited,
		busiest: slices.Max(s.MachineBounds()),
		awake:   make([]bool, s.Jobs), returns: make([]int, s.Jobs+1), front: make([]int, s.Machines),
	}
}

func (w *walk) moveTo(order []int, makespan int) {
	w.current, w.length, w.record = append(w.current[:0], order...), makespan, min(w.record, makespan)
}

// iterate tries one change. Heat falls from 1 to 0 over a spell of cooling.
func (w *walk) iterate(heat float64) {
	w.meter.CountNode()
	w.set(w.current)
	clear(w.awake)
	makespan, swapped, bar := 0, false, &w.swapBar
	if w.shop.Limited && w.random.Float64() < swapRate {
		makespan, swapped = w.swapStretches()
	}
	if !swapped {
		makespan, bar = w.rebuild(), &w.rebuildBar
	}
	if w.meter.Stopped() || !w.passes(bar, makespan-w.length) {
		return
	}
	makespan = w.descend(makespan)
	w.meter.Submit(makespan, w.order)
	if float64(makespan-w.length) <= cooling.Allowance(w.temperature(heat), w.random) {
		w.moveTo(w.order, makespan)
	}
}

// temperature returns the mean worsening that is accepted. Moves change the
// makespan more where each job brings more idle time, and a long order takes long
// to recover from heat. The numbers were fitted on shops of 50 to 200 jobs.
func (w *walk) temperature(heat float64) float64 {
	jobs := float64(w.shop.Jobs)
	unit := 0.04*w.shop.MeanDuration() + 0.3*float64(w.record-w.busiest)/jobs
	return w.Temperature * unit * (0.5 + heat*(0.5+min(75/jobs, 2)))
}

// passes reports whether a disturbance is mild enough to be worth a descent, which
// takes most of the time. The bar drifts to where descentRate of them pass.
func (w *walk) passes(bar *float64, worsening int) bool {
	step := w.shop.MeanDuration() / 50
	if float64(worsening) > *bar {
		*bar += descentRate * step
		return false
	}
	*bar = max(*bar-(1-descentRate)*step, 0)
	return true
}

// rebuild takes out a few runs of jobs, puts each job back at its best place, and
// returns the makespan. If the run ends meanwhile, jobs may be missing.
func (w *walk) rebuild() (makespan int) {
	count := min(max(1+w.random.IntN(w.Removed), 1+w.random.IntN(w.Removed)), w.shop.Jobs)
	for w.removed = w.removed[:0]; len(w.removed) < count; {
		size := min(1+w.random.IntN(longestRun), count-len(w.removed))
		place := w.random.IntN(len(w.order) - size + 1)
		for range size {
			w.removed = append(w.removed, w.remove(place))
		}
		w.wakeAround(place)
	}
	w.random.Shuffle(count, func(a, b int) { w.removed[a], w.removed[b] = w.removed[b], w.removed[a] })
	for i := 0; i < count && !w.meter.Stopped(); i++ {
		var place int
		place, makespan = w.insertBest(w.removed[i], shop.Unlimited, w.random)
		w.wakeAround(place)
		w.wakeAround(place + 1)
	}
	return makespan
}

// wakeAround wakes the jobs on both sides of the gap before a place.
func (w *walk) wakeAround(place int) {
	for _, job := range w.order[max(place-reach, 0):min(place+reach, len(w.order))] {
		w.awake[job] = true
	}
}

// descend moves each job that is awake to its best place, and returns the new
// makespan. Going along the order lets each job reuse most fronts of the last.
func (w *walk) descend(makespan int) int {
	size := len(w.order)
	for at, asleep := w.random.IntN(size), 0; asleep < size && !w.meter.Stopped(); at = (at + 1) % size {
		job := w.order[at]
		if !w.awake[job] {
			asleep++
			continue
		}
		place, moved := w.insertBest(w.remove(at), makespan, w.random)
		if moved < makespan {
			w.wakeAround(at)
			w.wakeAround(place)
			w.wakeAround(place + 1)
		}
		makespan, asleep, w.awake[job] = moved, 0, false
	}
	return makespan
}
