package flowshop

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop/shoptest"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

func TestCPMatchesEnumerationWithEveryHeuristic(t *testing.T) {
	helpers := heuristics.Param().Choices
	for seed := range 180 {
		in := smallInstance(seed, 5)
		problemtest.Proves(t, optimum(in), in, problemtest.Options("cp heuristic="+helpers[seed/7%len(helpers)]))
	}
}

func TestHeuristicsFeedTheModel(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 15, Machines: 5, MinLag: 5, MaxLag: new(30)}))
	m := problemtest.Must(NewModel(in))
	for _, words := range []string{"cds", "beam width=100", "branch-and-bound epsilon=0.2", "iterated-greedy iterations=200"} {
		problemtest.Feeds(t, in, m.Model, m.Heuristic, words, 100_000)
	}
}

func TestModelObeysAnAddedOrder(t *testing.T) {
	for seed := range 60 {
		in := smallInstance(3*seed, 5)
		s, first, second := in.shop(), seed%5, (seed+1+seed%4)%5
		want := math.MaxInt
		for order := range shoptest.Orders(s) {
			if slices.Index(order, first) < slices.Index(order, second) {
				want = min(want, s.Makespan(order))
			}
		}

		m, err := NewModel(in)
		require.NoError(t, err)
		m.Add(m.Before(first, second), m.Before(first, first).Not())
		problemtest.ModelProves(t, want, in, m.Model, m.Schedule, search.Options{Workers: 1})
	}
}

func TestModelRefusesAHugeShop(t *testing.T) {
	in := problemtest.Must(Generate(GenerateOptions{Jobs: 500, Machines: 20}))
	_, err := NewModel(in)
	require.ErrorIs(t, err, models.ErrOptions)
	_, err = in.Solve(t.Context(), problemtest.Options("cp"))
	require.ErrorContains(t, err, "use the method auto")
}
