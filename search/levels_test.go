package search_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

// rankedMedley has up to three objectives with many ties, and its best values by enumeration.
// They are nil if it is infeasible.
func rankedMedley(t *testing.T, r *rand.Rand) (m *medley, objectives []cp.IntVar, best []int) {
	m = newMedley(r, 3, r.IntN(3), r.IntN(4))
	objectives = []cp.IntVar{m.x(), m.Total(m.sum(2)), m.Total(m.sum(3))}[:2+r.IntN(2)]
	m.MinimizeInOrder(objectives[0], objectives[1:]...)
	for _, v := range m.solutions(t) {
		if values := v.Values(objectives...); best == nil || slices.Compare(values, best) < 0 {
			best = values
		}
	}
	return m, objectives, best
}

func TestObjectivesInOrderAgreeWithEnumeration(t *testing.T) {
	eachSeed(t, 60, func(seed int, r *rand.Rand) {
		m, objectives, best := rankedMedley(t, r)
		var announced [][]int
		options := search.Options{Workers: 1 + seed%2, Seed: seed, OnSolution: func(v cp.Solution) { announced = append(announced, v.Values(objectives...)) }}
		if seed%3 == 0 {
			options.Branching = search.InOrder(m.ints, search.Highest)
		}
		result, err := search.Solve(t.Context(), m.Model, options)
		require.NoError(t, err)
		require.True(t, result.Complete)
		require.Len(t, announced, result.Stats.Solutions)
		if best == nil {
			require.Equal(t, search.Infeasible, result.Status)
			return
		}
		require.Equal(t, search.Optimal, result.Status)
		require.Equal(t, best, result.Solution.Values(objectives...))
		require.Equal(t, []int{best[0], best[0]}, []int{result.Objective, result.Bound})
		for i := 1; i < len(announced); i++ {
			require.Negative(t, slices.Compare(announced[i], announced[i-1]))
		}
	})
}

func TestLimitedObjectivesInOrderClaimNoMoreThanIsTrue(t *testing.T) {
	eachSeed(t, 100, func(seed int, r *rand.Rand) {
		m, objectives, best := rankedMedley(t, r)
		limit := r.IntN(5)
		options := [...]search.Options{
			{NodeLimit: 1 + 3*limit}, {SolutionLimit: 1 + limit}, {Target: &limit}, {Gap: 0.5},
			{Cutoff: func() (int, bool) { return limit, true }},
		}[seed%5]
		options.Workers, options.Branching = 1, search.InOrder(m.ints, search.Highest)
		result, err := search.Solve(t.Context(), m.Model, options)
		require.NoError(t, err)
		if best == nil {
			require.Contains(t, []search.Status{search.Infeasible, search.Unknown}, result.Status)
			return
		}
		require.NotEqual(t, search.Infeasible, result.Status)
		require.LessOrEqual(t, result.Bound, best[0])
		if result.Status == search.Optimal {
			require.Equal(t, best, result.Solution.Values(objectives...))
		}
		if options.SolutionLimit > 0 {
			require.LessOrEqual(t, result.Stats.Solutions, options.SolutionLimit)
		}
	})
}

// The first objective is 1, but to refute 0 takes a search through the ways to seat 14 at 13 places.
func TestUnprovedObjectiveLeavesTheNextItsTurn(t *testing.T) {
	m := cp.NewModel()
	extra, seats, second := m.Int(0, 1), m.Ints(14, 0, 13), m.Int(0, 9)
	m.Add(globals.AllDifferent{Vars: seats, Light: true})
	for _, seat := range seats {
		m.Add(cp.Sum(seat).Minus(extra).AtMost(12))
	}
	m.MinimizeInOrder(extra, second)
	branching := search.InOrder(append([]cp.IntVar{second, extra}, seats...), search.Highest)
	result, err := search.Solve(t.Context(), m, search.Options{Workers: 1, NodeLimit: 5000, Branching: branching})
	require.NoError(t, err)
	require.Equal(t, search.Feasible, result.Status)
	require.False(t, result.Complete)
	require.Equal(t, []int{1, 0}, result.Solution.Values(extra, second))
	require.Zero(t, result.Bound)
}

func TestObjectivesInOrderStopWithTheirContext(t *testing.T) {
	m := cp.NewModel()
	m.MinimizeInOrder(m.Int(0, 9), m.Int(0, 9))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := search.Solve(ctx, m, search.Options{})
	require.NoError(t, err)
	require.Equal(t, search.Unknown, result.Status)
}
