package exact

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop/shoptest"
)

// searches are the ways to a proof, each from a board that holds only a poor order.
var searches = map[string]func(*Solver, *shop.Meter){
	"search": func(t *Solver, meter *shop.Meter) { t.Search(meter.Board, 1, nil) },
	"raise": func(t *Solver, meter *shop.Meter) {
		t.ProveRoot(meter)
		t.RaiseBound(meter)
	},
}

func offerFileOrder(s *shop.Shop, meter *shop.Meter) {
	meter.Offer(s.Makespan(s.FileOrder()), s.FileOrder())
}

func TestSearchesMatchEnumeration(t *testing.T) {
	for seed := range 840 {
		s := shoptest.Random(seed, 1+seed%8)
		want := shoptest.Optimum(s)
		for name, search := range searches {
			outcome := shoptest.Run(t, 1, func(meter *shop.Meter) {
				offerFileOrder(s, meter)
				search(New(s, meter), meter)
			})
			require.Equal(t, []int{want, want, want}, []int{outcome.Lower, outcome.Upper, s.Makespan(outcome.Best)}, "%s, seed %d", name, seed)
		}
	}
}

// Every order within the target must get through the filters, whichever ends it is built from.
func TestFiltersKeepEveryOrderWithinTheTarget(t *testing.T) {
	for seed := range 420 {
		s := shoptest.Random(seed, 2+seed%5)
		target := shoptest.Optimum(s) + seed%3
		shoptest.Run(t, 1, func(meter *shop.Meter) {
			e := newExplorer(New(s, meter), meter)
			e.target = target
			ends := seed
			for order := range shoptest.Orders(s) {
				if s.Makespan(order) > target {
					continue
				}
				ends++
				ok := e.openRoot()
				for depth := 0; ok && len(order) > 0; depth++ {
					ok = offers(e.nodes[depth], front, order[0]) && offers(e.nodes[depth], back, order[len(order)-1])
					if ends>>depth&1 == front {
						ok, order = ok && e.open(depth, move{front, order[0]}), order[1:]
					} else {
						ok, order = ok && e.open(depth, move{back, order[len(order)-1]}), order[:len(order)-1]
					}
				}
				require.True(t, ok, "seed %d", seed)
			}
		})
	}
}

func offers(n *node, end, job int) bool {
	for _, c := range n.sides[end].candidates {
		if c.job == job {
			return true
		}
	}
	return false
}

func TestConcurrentExplorersShareTheTree(t *testing.T) {
	shared := 0
	for seed := range 16 {
		s := shoptest.Random(7*seed+4, 12)
		var outcomes [2]int
		for i, width := range []int{1, 4} {
			outcome := shoptest.Run(t, width, func(meter *shop.Meter) {
				offerFileOrder(s, meter)
				tree := New(s, meter)
				if tree.Search(meter.Board, width, nil); tree.LooksSmall() {
					shared++
				}
			})
			require.Equal(t, outcome.Upper, outcome.Lower, "seed %d", seed)
			outcomes[i] = outcome.Upper
		}
		require.Equal(t, outcomes[0], outcomes[1], "seed %d", seed)
	}
	require.Positive(t, shared, "no search was long enough to offer work")
}
