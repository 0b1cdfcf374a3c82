package packing

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
)

// thresholds is the most values of each parameter that Measures tries.
const thresholds = 8

// Measure gives the items other sizes, under which whatever fitted in a bin still fits
// (a dual feasible function). A good one shows waste that the true sizes hide.
type Measure struct {
	Sizes    []int
	Capacity int
}

// Bins returns the number of bins that a total of measured sizes needs.
func (m Measure) Bins(total int) int { return arith.CeilDiv(total, m.Capacity) }

// Measures returns a few measures for sizes that are each within the capacity: the sizes
// themselves, Martello and Toth's, and those of Carlier, Clautiaux and Moukrim.
func Measures(capacity int, sizes []int) []Measure {
	measures := []Measure{{Sizes: sizes, Capacity: max(capacity, 1)}}
	add := func(capacity int, measure func(size int) int) {
		m := Measure{Sizes: make([]int, len(sizes)), Capacity: capacity}
		for j, size := range sizes {
			m.Sizes[j] = measure(size)
		}
		measures = append(measures, m)
	}
	for _, unit := range smallSizes(capacity, sizes) {
		add(capacity, func(size int) int { return withoutSmall(size, unit, capacity) })
		add(2*(capacity/unit), func(size int) int { return inHalfUnits(size, unit, capacity) })
	}
	return measures
}

// smallSizes samples the thresholds worth trying, from 2 to half the capacity.
func smallSizes(capacity int, sizes []int) []int {
	small := append(slices.Clone(sizes), capacity/2, capacity/3+1)
	small = slices.DeleteFunc(small, func(size int) bool { return size < 2 || 2*size > capacity })
	slices.Sort(small)
	small = slices.Compact(small)
	if len(small) <= thresholds {
		return small
	}
	sample := make([]int, thresholds)
	for i := range sample {
		sample[i] = small[(i+1)*len(small)/thresholds-1]
	}
	return sample
}

// withoutSmall ignores sizes below unit, and gives a bin to those that leave less.
func withoutSmall(size, unit, capacity int) int {
	switch {
	case size < unit:
		return 0
	case size > capacity-unit:
		return capacity
	}
	return size
}

// inHalfUnits counts the whole units that a small size holds or a large one denies to others.
func inHalfUnits(size, unit, capacity int) int {
	switch {
	case 2*size < capacity:
		return 2 * (size / unit)
	case 2*size > capacity:
		return 2 * (capacity/unit - (capacity-size)/unit)
	}
	return capacity / unit
}
