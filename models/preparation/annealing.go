package preparation

import (
	"context"
	"slices"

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
	final, cooling, steps := settings.Float("final-temperature"), settings.Float("cooling"), settings.Int("steps")
	for temperature := settings.Float("temperature"); temperature > final; temperature *= 1 - cooling {
		for range steps {
			if len(l.tasks) < 2 || !l.going() {
				return best
			}
			next := l.evaluate(l.neighbour(current))
			if float64(next.makespan-current.makespan) <= temperature*l.rng.ExpFloat64() {
				current = next
			}
			if current.makespan < best.makespan {
				best = current
			}
		}
	}
	return best
}

// neighbour sends a task of the machine that ends last to the end of the list, if it is
// shorter than that machine's lead over the one that ends first. Otherwise it swaps two tasks.
func (l *lister) neighbour(current candidate) list {
	machineOf, ends := l.assign(current.starts), make([]int, l.machines)
	for i, machine := range machineOf {
		ends[machine] = max(ends[machine], current.starts[i]+l.tasks[i].Length)
	}
	lead := current.makespan - slices.Min(ends)
	var movable []int
	for position, i := range current.order[:len(current.order)-1] {
		if ends[machineOf[i]] == current.makespan && l.tasks[i].Length < lead {
			movable = append(movable, position)
		}
	}
	order := slices.Clone(current.order)
	if len(movable) == 0 {
		l.swapTwo(order)
		return order
	}
	position := movable[l.rng.IntN(len(movable))]
	return append(slices.Delete(order, position, position+1), current.order[position])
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
