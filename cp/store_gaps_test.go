package cp_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
)

func TestHolesAgreeWithAListOfValues(t *testing.T) {
	for _, declared := range []int{200, 1e12} { // a bitset, and a tree of gaps
		m := cp.NewModel()
		x := m.Int(-declared, declared)
		solver, err := cp.NewSolver(t.Context(), m)
		require.NoError(t, err)
		require.True(t, solver.Assume(x.AtLeast(-150), x.AtMost(150)))
		s, r := solver.Store(), rand.New(rand.NewPCG(1, 1))
		levels := [][]int{slices.Collect(s.Values(x))}
		for range 3000 {
			if r.IntN(5) == 0 || len(levels) == 1 {
				solver.Push()
				levels = append(levels, slices.Clone(levels[len(levels)-1]))
			}
			low := r.IntN(300) - 150
			high := low + r.IntN(1+r.IntN(20))
			values := &levels[len(levels)-1]
			*values = slices.DeleteFunc(*values, func(v int) bool { return low <= v && v <= high })
			require.Equal(t, len(*values) > 0, s.RemoveRange(x, low, high))
			if len(*values) == 0 || r.IntN(12) == 0 {
				levels = levels[:1+r.IntN(len(levels)-1)]
				solver.PopTo(len(levels) - 1)
			}
			want := levels[len(levels)-1]
			require.True(t, slices.Equal(want, slices.Collect(s.Values(x))))
			require.Equal(t, len(want), s.Size(x))
			words := cp.Bits{s.Word(x, -3), s.Word(x, -2), s.Word(x, -1), s.Word(x, 0), s.Word(x, 1), s.Word(x, 2)}
			require.Equal(t, len(want), words.Len())
			require.Equal(t, slices.Contains(want, high+1), words.Has(high+1+3*64))
		}
	}
}
