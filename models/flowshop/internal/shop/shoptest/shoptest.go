// Package shoptest has what the tests of the flow shop's packages share.
package shoptest

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
)

// Run runs a member on a new board, and returns what it established.
func Run(t testing.TB, workers int, member func(*shop.Meter)) portfolio.Outcome[[]int] {
	t.Helper()
	outcome, err := portfolio.Run(t.Context(), portfolio.Config[[]int]{Workers: workers}, func(_ context.Context, board *shop.Board) error {
		meter := shop.NewMeter(board)
		member(meter)
		meter.Flush()
		return nil
	})
	require.NoError(t, err)
	return outcome
}

// Random draws a shop. By the seed, its lags are absent, zero, fixed, tight,
// loose, minimal only or mixed; its durations often tie or are zero.
func Random(seed, jobs int) *shop.Shop {
	random := rand.New(rand.NewPCG(uint64(seed), 5))
	machines, longest := 1+random.IntN(6), []int{2, 4, 10, 100, 100}[random.IntN(5)]
	var ops []shop.Op
	for range jobs {
		start := 0
		for range machines {
			lags := [][2]int{
				{0, shop.Unlimited},
				{0, 0},
				{random.IntN(longest), 0},
				{0, random.IntN(longest/4 + 2)},
				{random.IntN(longest), random.IntN(longest)},
				{random.IntN(longest), shop.Unlimited},
			}
			lag := append(lags, lags[random.IntN(len(lags))])[seed%7]
			op := shop.Op{Start: start, End: start + random.IntN(longest), Give: lag[1]}
			ops, start = append(ops, op), op.End+lag[0]
		}
	}
	return shop.New(machines, ops)
}

// Orders yields every order of the jobs, in one reused slice.
func Orders(s *shop.Shop) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		order := s.FileOrder()
		var extend func(at int) bool
		extend = func(at int) bool {
			more := at < len(order) || yield(order)
			for i := at; i < len(order) && more; i++ {
				order[at], order[i] = order[i], order[at]
				more = extend(at + 1)
				order[at], order[i] = order[i], order[at]
			}
			return more
		}
		extend(0)
	}
}

// Optimum returns the least makespan of all orders.
func Optimum(s *shop.Shop) int {
	best := math.MaxInt
	for order := range Orders(s) {
		best = min(best, s.Makespan(order))
	}
	return best
}
