package parallel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models/internal/problemtest"

	"github.com/cpsolve/cpsolve/internal/base/arith"
)

func energyBoundOf(t *testing.T, s shop) int {
	bound := s.simpleBound()
	problemtest.OnBoard(t, func(b *board) {
		scan{lower: bound, upper: 1e17, budget: math.MaxInt, meter: b.Meter(), prove: func(proved int) { bound = proved }}.run(s)
	})
	return bound
}

// Without preprocessing or a known plan, nothing hides a bound that is too high.
func TestEnergyBoundAloneIsValid(t *testing.T) {
	raised := 0
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		bound := energyBoundOf(t, in.shop())
		require.LessOrEqual(t, bound, optimum, in)
		if bound > in.shop().simpleBound() {
			raised++
		}
	}
	assert.Greater(t, raised, 300)
}

// cheapestEnds tries every choice of first and other last tasks.
func cheapestEnds(tasks []task, firsts, lasts int) int {
	if firsts < 0 || lasts < 0 || firsts+lasts > len(tasks) {
		return math.MaxInt / 2
	}
	if firsts+lasts == 0 {
		return 0
	}
	return min(cheapestEnds(tasks[1:], firsts, lasts),
		tasks[0].release+cheapestEnds(tasks[1:], firsts-1, lasts),
		tasks[0].tail+cheapestEnds(tasks[1:], firsts, lasts-1))
}

func TestEnergyBoundChoosesTheFirstAndLastTasks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		s := shop{machines: 1 + rng.IntN(3), tasks: make([]task, 10)}
		for i := range s.tasks {
			s.tasks[i] = task{id: i, release: rng.IntN(30), duration: 40 + rng.IntN(20), tail: rng.IntN(30)}
		}
		chosen := arith.CeilDiv(s.work()+cheapestEnds(s.tasks, s.machines, s.machines), s.machines)
		require.Equal(t, chosen, energyBoundOf(t, s), s)
	}
}
