package search_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

func TestAMembersOwnSearchTakesTurnsWithinThePool(t *testing.T) {
	pigeons := func(holes int) *cp.Model {
		m := cp.NewModel()
		xs := m.Ints(13, 1, holes)
		for i, x := range xs {
			for _, y := range xs[:i] {
				m.Add(cp.Sum(x).Minus(y).NotEqual(0))
			}
		}
		return m
	}
	// The inner search would take hours, and hold the only worker all the while.
	var inner search.Result
	outer, err := search.Solve(t.Context(), pigeons(13), search.Options{Workers: 1, Members: []search.Member{
		func(ctx context.Context, p *search.Portfolio) (err error) {
			inner, err = search.Solve(ctx, pigeons(12), search.Options{Within: p.Pool()})
			return err
		},
	}})
	require.NoError(t, err)
	require.Equal(t, []search.Status{search.Feasible, search.Unknown}, []search.Status{outer.Status, inner.Status})
}
