package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/shoptest"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// idleHost has no schedule, and takes any.
type idleHost struct{ layout.Host }

func (idleHost) Upper() int                  { return math.MaxInt }
func (idleHost) Offer(*layout.Schedule) bool { return true }

func testAnnealer(l *layout.Layout, r *rand.Rand) *annealer {
	a := &annealer{Layout: l, host: idleHost{}, random: r, position: make([]int, len(l.Ops)), ledger: timetable.NewLedger(l), temperature: 3}
	a.solution, a.best, a.allowed = a.newSolution(), a.newSolution(), a.newSolution()
	a.prepareDecoder()
	a.prepareMoves()
	return a
}

// eachMove calls a test after each of many moves, kept or not, on random shops.
func eachMove(t *testing.T, shops, moves int, test func(shop *shoptest.Shop, a *annealer)) {
	seed, move := uint64(0), 0
	defer func() { t.Logf("stopped at seed %d, move %d", seed, move) }()
	for ; seed < uint64(shops); seed++ {
		r := rand.New(rand.NewPCG(3, seed))
		shop := shoptest.Draw(t, r, 2+r.IntN(6), shoptest.All)
		l := layout.New(shop.Solver, layout.Aim{Objective: shop.Cost, Sense: cp.Minimize})
		a := testAnnealer(l, r)
		a.take(l.NewSchedule())
		for move = range moves {
			if a.step(); move%50 == 49 {
				a.sortList()
			}
			test(shop, a)
		}
	}
}

// To stay local, a move now and then overlooks a gap that it has opened in a crew's work, or a batch
// that it has mended. The schedule is then valid, but not the one that its list gives.
func TestMovesGiveTheScheduleThatAFreshDecodingDoes(t *testing.T) {
	overlooked := 0
	eachMove(t, 250, 150, func(shop *shoptest.Shop, a *annealer) {
		for i, op := range a.list {
			for _, arc := range a.Ops[op].Preds {
				if a.position[op] != i || a.position[arc.From] >= i {
					require.FailNow(t, "the list is out of order", "%v", a.list)
				}
			}
		}
		fresh := testAnnealer(a.Layout, a.random)
		fresh.load(&a.solution)
		if fresh.score != a.score || !slices.Equal(fresh.Starts, a.Starts) || !slices.Equal(fresh.Ends, a.Ends) || !slices.Equal(a.ledger.Modes, a.Modes) {
			overlooked++
			require.True(t, shop.Has(shoptest.Crew|shoptest.Oven) && overlooked <= 5, "features %b, list %v, batches %v\nfresh %v %v\nmoved %v %v",
				shop.Features, a.list, a.batches, fresh.score, *fresh.Schedule, a.score, *a.Schedule)
			a.load(&a.solution)
		}
	})
}

func TestSchedulesWithoutExcessPassTheModelAtTheirCost(t *testing.T) {
	checked := 0
	eachMove(t, 250, 150, func(shop *shoptest.Shop, a *annealer) {
		if a.excess > 0 || a.random.IntN(30) > 0 {
			return
		}
		checked++
		s := a.timing(&a.solution)
		v, found := shop.Complete(t, a.Times(a.Choices(nil, s), s, false)...)
		require.True(t, found, "features %b: %v", shop.Features, *s)
		require.Equal(t, v.Value(shop.Cost), a.cost, "features %b: %v", shop.Features, *s)
	})
	require.Greater(t, checked, 900)
}
