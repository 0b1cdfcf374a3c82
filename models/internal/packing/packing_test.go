package packing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// subsetTotal adds up the values whose positions are in the mask.
func subsetTotal(values []int, mask int) int {
	total := 0
	for i, value := range values {
		total += value * (mask >> i & 1)
	}
	return total
}

func TestKnapsackMatchesEnumeration(t *testing.T) {
	var k Knapsack
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 0))
		capacity := r.IntN([]int{5, 40, 1e12}[seed%3])
		k.Reset(capacity, 1+r.IntN(50))
		sizes, profits := make([]int, r.IntN(9)), make([]int, 9)
		for i := range sizes {
			sizes[i], profits[i] = r.IntN(capacity+2)/(1+r.IntN(3)), r.IntN(9)-2
			k.Add(Item{ID: i, Size: sizes[i], Profit: profits[i]})
		}
		room, floor := r.IntN(capacity+1), r.IntN(8)-2
		// Items 0 and 1 pay a toll for being together.
		toll := r.IntN(2) * r.IntN(9)
		k.Toll = nil
		if toll > 0 {
			k.Toll = func(chosen []int, id int) int {
				if id < 2 && slices.Contains(chosen, 1-id) {
					return toll
				}
				return 0
			}
		}
		worth := func(mask int) int { return subsetTotal(profits, mask) - toll*(mask&3/3) }
		want := floor
		for mask := range 1 << len(sizes) {
			if subsetTotal(sizes, mask) <= room {
				want = max(want, worth(mask))
			}
		}
		ids, profit, bound := k.Best(room, floor)
		require.Equal(t, [2]int{want, want}, [2]int{profit, bound}, "seed %d", seed)
		require.GreaterOrEqual(t, max(k.Bound(room), floor), want, "seed %d", seed)
		mask := 0
		for _, id := range ids {
			mask |= 1 << id
		}
		require.LessOrEqual(t, subsetTotal(sizes, mask), room, "seed %d", seed)
		require.Equal(t, want, max(worth(mask), floor), "seed %d", seed)
	}
}

func TestKnapsackOwnsUpToAHardSearch(t *testing.T) {
	var coarse, exact Knapsack
	coarse.Reset(5001, 4)
	exact.Reset(5001, 5002)
	for i := range 60 {
		item := Item{ID: i, Size: 100 + 6*i, Profit: 100 + 6*i}
		coarse.Add(item)
		exact.Add(item)
	}
	_, profit, bound := coarse.Best(5001, 0)
	require.LessOrEqual(t, profit, exact.Bound(5001))
	require.Greater(t, bound, exact.Bound(5001))
}

func TestMeasuresKeepEveryPacking(t *testing.T) {
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 1))
		capacity := r.IntN(30)
		sizes := make([]int, 7)
		for i := range sizes {
			sizes[i] = r.IntN(capacity+1) / (1 + r.IntN(2))
		}
		for _, m := range Measures(capacity, sizes) {
			for mask := range 1 << len(sizes) {
				if subsetTotal(sizes, mask) <= capacity && m.Bins(subsetTotal(m.Sizes, mask)) > 1 {
					t.Fatalf("%+v overfills a bin of %d with the subset %b of %v", m, capacity, mask, sizes)
				}
			}
		}
	}
}
