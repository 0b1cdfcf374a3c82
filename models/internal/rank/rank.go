// Package rank sorts indices rather than the things that they stand for.
package rank

import (
	"cmp"
	"slices"
)

// By returns the numbers from 0 to count−1, sorted by compare and then by themselves.
func By(count int, compare func(a, b int) int) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	return order
}

// ByKey is [By] for a rising key, which it asks for once.
func ByKey(count int, key func(int) int) []int {
	type keyed struct{ key, index int }
	pairs := make([]keyed, count)
	for i := range pairs {
		pairs[i] = keyed{key(i), i}
	}
	slices.SortFunc(pairs, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), a.index-b.index) })
	order := make([]int, count)
	for i, pair := range pairs {
		order[i] = pair.index
	}
	return order
}
