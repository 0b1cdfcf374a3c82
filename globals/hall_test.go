package globals_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
	"github.com/cpsolve/cpsolve/globals"
)

// A far constant selects the filter: a bit for every value, across the end of a word, or for few.
func TestAllDifferentOnWideRanges(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		vars := []cp.IntVar{m.Const([]int{-61, 66, -125, 5000, -cp.MaxValue, cp.MaxValue}[r.IntN(6)])}
		for range 2 + r.IntN(4) {
			low := r.IntN(4) + 3*(r.IntN(4)/3)
			vars = append(vars, m.Int(low, low+1+r.IntN(3)))
		}
		return globals.AllDifferent{Vars: vars, Light: r.IntN(8) == 0}
	}, cptest.Options{Cases: 250})
}

func TestAllDifferentPrunesAsMuchOnAWideRange(t *testing.T) {
	for seed := range uint64(300) {
		bounds := func(far int) (all []int) {
			m, r := cp.NewModel(), rand.New(rand.NewPCG(2, seed))
			var vars []cp.IntVar
			for _, value := range r.Perm(90)[:40+r.IntN(50)] {
				vars = append(vars, m.Int(value-r.IntN(3)*r.IntN(3), value+r.IntN(4)))
			}
			m.Add(globals.AllDifferent{Vars: append(vars, m.Const(far))})
			s := atRoot(t, m).Store()
			for _, x := range vars {
				all = append(all, s.Min(x), s.Max(x))
			}
			return all
		}
		require.Equal(t, bounds(200), bounds(1<<50))
	}
}

func TestAllDifferentSkipsALongHallInterval(t *testing.T) {
	m := cp.NewModel()
	below, above := m.Int(-500, 140), m.Int(-3, 500)
	m.Add(globals.AllDifferent{Vars: append(m.Ints(200, -10, 189), below, above)})
	solver, err := cp.NewSolver(t.Context(), m)
	require.NoError(t, err)
	require.True(t, solver.Assume())
	require.Equal(t, -11, solver.Store().Max(below))
	require.Equal(t, 190, solver.Store().Min(above))
}
