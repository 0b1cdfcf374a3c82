package packing

// Group puts the items from 0 to count−1 with the same label in one bin.
func Group(count int, label func(item int) int) [][]int {
	var bins [][]int
	position := map[int]int{}
	for j := range count {
		k, seen := position[label(j)]
		if !seen {
			k = len(bins)
			position[label(j)] = k
			bins = append(bins, nil)
		}
		bins[k] = append(bins[k], j)
	}
	return bins
}
