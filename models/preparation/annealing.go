package preparation

import (
	"context"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/models/internal/cooling"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

var annealingParams = []driver.Param{
	driver.Float("temperature", "the first temperature", 100, 1e-9, 1e15),
	driver.Float("final-temperature", "the temperature at which annealing stops", 1e-4, 1e-9, 1e15),
	driver.Float("cooling", "the fraction of the temperature lost at each level", 0.3, 1e-9, 1),
	driver.Int("steps", "neighbours tried at each level", 1, 1, 1e9),
}

func solveAnnealing(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	l := begin(in, settings, b)
	l.anneal(l.byAllRules()[0], settings)
	return nil
}

// anneal is the simulated annealing of Labbi and Boudhar. It returns the best list it met.
func (l *lister) anneal(current candidate, settings driver.Settings) candidate {
	best := current
	heat, steps := settings.Float("temperature"), settings.Int("steps")
	fall := settings.Float("final-temperature") / heat
	levels := math.Log(fall) / math.Log(max(1-settings.Float("cooling"), 1e-300)) // losing it all still leaves the first
	for temperature := range cooling.Temperatures(heat, fall, levels, 1) {
		for range steps {
			if len(l.tasks) < 2 || !l.going() {
				return best
			}
			next := l.evaluate(l.neighbour(current))
			if float64(next.makespan-current.makespan) <= cooling.Allowance(temperature, l.rng) {
				current = next
			}
			if current.makespan < best.makespan {
				best = current
			}
		}
	}
	return best
}

// neighbour is the paper's move. It draws a task of the machine that ends last, among those shorter
// than that machine's lead over the one that ends first, and sends it to the end of the latter if
// its resources are free then. Otherwise it swaps two tasks of the list.
func (l *lister) neighbour(current candidate) list {
	machineOf, ends := l.assign(current.starts), make([]int, l.machines)
	for i, machine := range machineOf {
		ends[machine] = max(ends[machine], current.starts[i]+l.tasks[i].Length)
	}
	firstEnd := slices.Min(ends)
	var movable []int
	for i, machine := range machineOf {
		if ends[machine] == current.makespan && firstEnd+l.tasks[i].Length < current.makespan {
			movable = append(movable, i)
		}
	}
	if len(movable) > 0 {
		moved, i := slices.Clone(current.starts), movable[l.rng.IntN(len(movable))]
		if moved[i] = firstEnd; l.hasResources(moved, i) {
			return l.chronological(moved)
		}
	}
	order := slices.Clone(current.order)
	l.swapTwo(order)
	return order
}

// hasResources reports whether a task's preparation overlaps none with which it shares a resource.
func (s *shop) hasResources(starts plan, i int) bool {
	for other, start := range starts {
		overlap := start < starts[i]+s.tasks[i].Preparation && starts[i] < start+s.tasks[other].Preparation
		if overlap && other != i && !s.compatible(s.tasks[i].Kind, s.tasks[other].Kind) {
			return false
		}
	}
	return true
}

// swapTwo swaps two tasks at random, if there are two.
func (l *lister) swapTwo(order list) {
	if len(order) >= 2 {
		a, b := l.twoBelow(len(order))
		order[a], order[b] = order[b], order[a]
	}
}

// twoBelow draws two different numbers below a count, and returns the lesser first.
func (l *lister) twoBelow(count int) (int, int) {
	a := l.rng.IntN(count)
	b := (a + 1 + l.rng.IntN(count-1)) % count
	return min(a, b), max(a, b)
}
