package globals

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// checkRange refuses numbers below least or above [cp.MaxValue].
func checkRange(what string, numbers []int, least int) error {
	for i, number := range numbers {
		if number < least || number > cp.MaxValue {
			return fmt.Errorf("%s %d, at index %d, is outside %d..2^60", what, number, i, least)
		}
	}
	return nil
}

// checkedSum adds up numbers that must not be negative, and refuses a sum above [cp.MaxValue].
func checkedSum(what string, numbers []int) (int, error) {
	if err := checkRange(what, numbers, 0); err != nil {
		return 0, err
	}
	sum := 0
	for _, number := range numbers {
		if sum += number; sum > cp.MaxValue {
			return 0, fmt.Errorf("the total %s is too large; the limit is 2^60", what)
		}
	}
	return sum, nil
}

// risingOrder returns the indices of the keys, by rising key and then index.
func risingOrder(keys []int) []int {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// given reports whether an optional variable was filled in.
func given(x cp.IntVar) bool { return x != cp.IntVar{} }

// repeats reports whether a variable is there twice.
func repeats(vars []cp.IntVar) bool {
	sorted := slices.SortedFunc(slices.Values(vars), func(a, b cp.IntVar) int { return cmp.Compare(a.Index(), b.Index()) })
	return len(slices.Compact(sorted)) < len(vars)
}
