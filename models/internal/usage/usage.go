// Package usage adds up what a finished schedule asks of a resource over time.
package usage

import (
	"iter"
	"maps"
	"slices"
)

// Profile holds the change of load at each time.
type Profile map[int]int

// Add counts an amount that is held from start up to, but not at, end.
func (p Profile) Add(start, end, amount int) {
	p[start] += amount
	p[end] -= amount
}

// Steps yields, in order, each time at which the load changes, and the load from then on.
func (p Profile) Steps() iter.Seq2[int, int] {
	return func(yield func(time, load int) bool) {
		load := 0
		for _, time := range slices.Sorted(maps.Keys(p)) {
			if load += p[time]; p[time] != 0 && !yield(time, load) {
				return
			}
		}
	}
}
