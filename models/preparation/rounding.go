package preparation

import (
	"math"
	"slices"
)

// fromPatterns turns the relaxation into a list. It lays the patterns end to end, so that
// each kind is interrupted little, and gives each task the time at which the middle of its
// preparation is served. Tasks that no pattern serves are spread at random.
func (l *lister) fromPatterns(patterns []pattern) list {
	waiting := make([][]int, len(l.kinds))
	for _, i := range l.rng.Perm(len(l.tasks)) {
		waiting[l.tasks[i].Kind] = append(waiting[l.tasks[i].Kind], i)
	}
	starts := make([]int, len(l.tasks))
	credit := make([]float64, len(l.kinds)) // the time served that no task has used yet
	now := 0.0
	for _, p := range l.tour(patterns) {
		now += p.time
		for _, k := range p.kinds {
			credit[k] += p.time
			for len(waiting[k]) > 0 {
				i := waiting[k][0]
				preparation := float64(l.tasks[i].Preparation)
				if credit[k] < preparation/2 {
					break
				}
				starts[i] = int(now - credit[k])
				credit[k] -= preparation
				waiting[k] = waiting[k][1:]
			}
		}
	}
	for _, i := range slices.Concat(waiting...) {
		starts[i] = int(now * l.rng.Float64())
	}
	return l.chronological(starts)
}

// tour orders patterns from a random one on, each time to one that goes on with the most resources.
func (l *lister) tour(patterns []pattern) []pattern {
	patterns = slices.Clone(patterns)
	l.rng.Shuffle(len(patterns), func(a, b int) { patterns[a], patterns[b] = patterns[b], patterns[a] })
	for at := 1; at < len(patterns) && l.meter.Spend(10*len(patterns)); at++ {
		nearest, most := at, math.MinInt
		for other := at; other < len(patterns); other++ {
			kept := 0
			for _, k := range patterns[other].kinds {
				if slices.Contains(patterns[at-1].kinds, k) {
					kept += len(l.kinds[k].resources)
				}
			}
			if kept > most {
				nearest, most = other, kept
			}
		}
		patterns[at], patterns[nearest] = patterns[nearest], patterns[at]
	}
	return patterns
}
