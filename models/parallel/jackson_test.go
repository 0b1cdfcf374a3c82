package parallel

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

// guarantee is the most by which Jackson's rule may miss the optimum of a shop.
func guarantee(s shop) int {
	longest := 1
	for _, t := range s.tasks {
		longest = max(longest, t.duration)
	}
	return min(arith.CeilDiv((2*s.machines-1)*longest, s.machines)-1, 2*(longest-1))
}

func TestJacksonKeepsItsGuarantees(t *testing.T) {
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		s := in.shop()
		require.LessOrEqual(t, s.jackson().makespan(), optimum+guarantee(s), in)
		require.LessOrEqual(t, s.improvedJackson().makespan(), optimum+guarantee(s.preprocess().core), in)
	}
}

func TestJacksonTakesTheLongestWaitingTail(t *testing.T) {
	in := &Instance{Machines: 1, Jobs: []Job{{Duration: 5, Tail: 1}, {Duration: 2, Tail: 3}, {Release: 3, Duration: 1, Tail: 9}}}
	rows := in.schedule(in.shop().jackson())
	assert.Equal(t, []int{2, 0, 7}, []int{rows[0].Start, rows[1].Start, rows[2].Start})
}

func TestPreprocessingKeepsTheOptimum(t *testing.T) {
	partial := 0
	for seed := range 3000 {
		in := tinyInstance(seed)
		optimum := optimumByEnumeration(in)
		reduced := in.shop().preprocess()
		if len(reduced.removed) == 0 {
			return
		}
		core := &Instance{Machines: in.Machines}
		for _, t := range reduced.core.tasks {
			core.Jobs = append(core.Jobs, Job{Release: t.release, Duration: t.duration, Tail: t.tail})
		}
		require.Equal(t, optimum, max(in.floor(), optimumByEnumeration(core)), in)
		partial += min(len(core.Jobs), 1)
	}
	assert.Greater(t, partial, 100)
}

func TestRestoringDelaysNothing(t *testing.T) {
	for seed := range 300 {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 40, Machines: 1 + seed%6, MaxRelease: 90, MaxTail: 90, MaxDuration: 12, Seed: seed}))
		reduced := in.shop().preprocess()
		core := dispatch(in.Machines, reduced.core.tasks)
		whole := reduced.restore(core)
		makespan, err := in.Check(in.schedule(whole))
		require.NoError(t, err)
		require.Equal(t, max(in.floor(), core.makespan()), makespan)
		require.Equal(t, core.makespan(), reduced.restrict(whole).makespan())
		require.Empty(t, reduced.core.preprocess().removed)
	}
}

// BenchmarkJackson reports a time per n log n, which should hardly grow.
func BenchmarkJackson(b *testing.B) {
	for _, jobs := range []int{1000, 10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(jobs), func(b *testing.B) {
			s := problemtest.Must(Generate(GenerateOptions{Jobs: jobs, Machines: 100})).shop()
			for b.Loop() {
				s.jackson()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*jobs)/math.Log2(float64(jobs)), "ns/nlogn")
		})
	}
}
