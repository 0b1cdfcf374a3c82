package preparation

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/models/internal/driver"
)

var geneticParams = []driver.Param{
	driver.Int("population", "lists kept from one generation to the next", 50, 2, 10_000),
	driver.Int("generations", "rounds of breeding", 100, 0, 1e9),
	driver.Float("crossover", "the probability that two parents are crossed, not copied", 0.8, 0, 1),
	driver.Float("mutation", "the probability that the first child mutates, not the second", 0.1, 0, 1),
}

func solveGenetic(_ context.Context, in *Instance, settings driver.Settings, b *board) error {
	begin(in, settings, b).evolve(settings)
	return nil
}

// evolve is the genetic algorithm of Labbi and Boudhar. It returns the best list it met.
func (l *lister) evolve(settings driver.Settings) candidate {
	size, crossover, mutation := settings.Int("population"), settings.Float("crossover"), settings.Float("mutation")
	population := l.byAllRules()
	if len(l.tasks) < 2 {
		return population[0]
	}
	for len(population) < size && l.going() {
		population = append(population, l.evaluate(l.rng.Perm(len(l.tasks))))
	}
	for range settings.Int("generations") {
		for pair := 0; pair < size/2 && l.going(); pair++ {
			a, b := l.twoBelow(size)
			if l.rng.IntN(2) == 0 {
				a, b = b, a
			}
			from, to := 0, 0
			if l.rng.Float64() < crossover {
				from, to = l.twoBelow(len(l.tasks) + 1)
			}
			first := cross(population[a].order, population[b].order, from, to)
			second := cross(population[b].order, population[a].order, from, to)
			if l.rng.Float64() < mutation {
				l.swapTwo(first)
			} else {
				l.swapTwo(second)
			}
			population = append(population, l.evaluate(first), l.evaluate(second))
		}
		if !l.going() {
			break
		}
		bestFirst(population)
		population = population[:size]
	}
	bestFirst(population)
	return population[0]
}

// cross returns a list with donor[from:to] in its place, and the other tasks in the
// order of the parent.
func cross(parent, donor list, from, to int) list {
	donated := make([]bool, len(parent))
	for _, i := range donor[from:to] {
		donated[i] = true
	}
	others := slices.DeleteFunc(slices.Clone(parent), func(i int) bool { return donated[i] })
	return slices.Insert(others, from, donor[from:to]...)
}
