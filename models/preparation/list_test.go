package preparation

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models/internal/problemtest"
)

// needing returns an instance with a job for each word, whose letters are its resources.
func needing(machines, preparation, duration int, words ...string) *Instance {
	in := &Instance{Machines: machines}
	for _, word := range words {
		in.Jobs = append(in.Jobs, Job{Preparation: preparation, Duration: duration, Resources: strings.Split(word, "")})
	}
	return in
}

func TestOnlyParallelSelectionPassesAJobThatMustWait(t *testing.T) {
	onBoard(t, needing(2, 3, 1, "a", "a", "b"), func(l *lister) {
		assert.Equal(t, plan{0, 3, 4}, l.serial(list{0, 1, 2}))
		assert.Equal(t, plan{0, 4, 0}, l.parallel(list{0, 1, 2}, l.meter))
	})
}

// parallelByTicks is the definition of parallel selection.
func parallelByTicks(s *shop, order list) plan {
	starts := slices.Repeat(plan{-1}, len(order))
	for now := 0; slices.Contains(starts, -1); now++ {
		for _, i := range order {
			running, blocked := 0, false
			for other, start := range starts {
				if start >= 0 && now < start+s.tasks[other].Length {
					running++
					blocked = blocked || now < start+s.tasks[other].Preparation && !disjoint(s.tasks[i].Resources, s.tasks[other].Resources)
				}
			}
			if starts[i] < 0 && running < s.machines && !blocked {
				starts[i] = now
			}
		}
	}
	return starts
}

func TestParallelSelectionFollowsItsDefinition(t *testing.T) {
	for seed := range 300 {
		onBoard(t, problemtest.Must(Generate(GenerateOptions{Jobs: 14, Machines: 1 + seed%4, Resources: 1 + seed%5, Seed: seed})), func(l *lister) {
			order := l.rng.Perm(len(l.tasks))
			assert.Equal(t, parallelByTicks(l.shop, order), l.parallel(order, l.meter))
		})
	}
}

func TestPriorityRules(t *testing.T) {
	in := needing(2, 1, 1, "a", "ab", "b", "")
	in.Jobs[0].Preparation, in.Jobs[2].Duration = 5, 3
	onBoard(t, in, func(l *lister) {
		assert.Equal(t, list{1, 2, 3, 0}, l.byRule("preparation"))
		assert.Equal(t, list{2, 0, 1, 3}, l.byRule("-duration"))
		assert.Equal(t, list{0, 2, 1, 3}, l.byRule("-length"))
		assert.Equal(t, list{3, 0, 2, 1}, l.byRule("conflicts"))
	})
}

func TestRearrangements(t *testing.T) {
	onBoard(t, needing(2, 1, 1, "a", "a", "b", "b", "a"), func(l *lister) {
		order := list{0, 1, 2, 3, 4}
		assert.Equal(t, list{0, 2, 1, 3, 4}, l.rearrange(order, "cj"))
		assert.Equal(t, list{4, 3, 1, 2, 0}, l.rearrange(order, "cji"))
		assert.Equal(t, list{0, 1, 4, 3, 2}, l.rearrange(order, "icj"))
		assert.Equal(t, list{2, 3, 4, 1, 0}, l.rearrange(order, "icji"))
		assert.NotEqual(t, order, l.rearrange(order, "er"))
	})
}

func TestNeighbourMovesAJobToTheMachineThatEndsFirst(t *testing.T) {
	// Job 0 and then job 2 run on one machine, and job 1 on the other until 3. Only job 0 is short enough to move.
	for resources, moves := range map[string]bool{"b": true, "a": false} {
		in := needing(2, 2, 1, "a", "c", resources)
		in.Jobs[2].Duration = 5
		onBoard(t, in, func(l *lister) {
			current := l.offer(list{0, 1, 2}, plan{0, 0, 3})
			seen := map[string]bool{}
			for range 30 {
				seen[fmt.Sprint(l.neighbour(current))] = true
			}
			assert.Equal(t, !moves, seen["[2 1 0]"], "a swap")
			assert.Equal(t, moves, len(seen) == 1 && seen["[1 0 2]"], "job 0 starts at 3, after job 1")
		})
	}
}

func TestCrossoverKeepsTheDonorsZone(t *testing.T) {
	assert.Equal(t, list{0, 3, 2, 1, 4}, cross(list{0, 1, 2, 3, 4}, list{4, 3, 2, 1, 0}, 1, 3))
}

func TestTimelineAgreesWithPlacingEveryTask(t *testing.T) {
	for seed := range 12 {
		in := problemtest.Must(Generate(GenerateOptions{Jobs: 40, Machines: 1 + seed%5, Resources: 1 + seed%7, Seed: seed}))
		onBoard(t, in, func(l *lister) {
			im, fresh := &improver{lister: l, line: newTimeline(l.shop)}, newTimeline(l.shop)
			im.line.load(l.rng.Perm(len(l.tasks)))
			for range 1000 {
				if im.propose(); len(im.spans) == 0 {
					continue
				}
				limit := im.line.cost
				accepted := im.line.within(im.from, im.spans, limit)
				im.line.change(im.from, im.spans)
				fresh.load(im.line.order)
				require.Equal(t, fresh.length, im.line.length)
				require.True(t, slices.Equal(fresh.clocks, im.line.clocks) && slices.Equal(fresh.nows, im.line.nows))
				require.True(t, slices.Equal(fresh.positions, im.line.positions))
				require.True(t, !accepted || fresh.cost <= limit)
			}
		})
	}
}

func TestPatternsSeeATriangle(t *testing.T) {
	in := needing(3, 4, 2, "ab", "bc", "ca")
	assert.Equal(t, 10, in.shop().loadBound())
	assert.Equal(t, 14, onBoard(t, in, func(l *lister) { l.relax(l.meter, l.prove) }).Lower)
}

func TestPatternsSeeAnOddCycle(t *testing.T) {
	in := needing(5, 4, 0, "ab", "bc", "cd", "de", "ea")
	assert.Equal(t, 10, onBoard(t, in, func(l *lister) { l.relax(l.meter, l.board.Prove) }).Lower)
}

func TestHeaviestPatternAgreesWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for seed := range 200 {
		options := GenerateOptions{Jobs: 9, Machines: 1 + seed%4, Resources: 8, Density: 0.25, Seed: seed}
		if seed%2 == 0 {
			options.Resources, options.Density = 3000, 0.022 // too many for the signatures
		}
		onBoard(t, problemtest.Must(Generate(options)), func(l *lister) {
			prices := make([]int, len(l.kinds))
			for k := range prices {
				prices[k] = rng.IntN(6)
			}
			var best func(k int, chosen []int) int
			best = func(k int, chosen []int) int {
				if k == len(prices) || len(chosen) == l.machines {
					return 0
				}
				without := best(k+1, chosen)
				if slices.ContainsFunc(chosen, func(c int) bool { return !disjoint(l.kinds[c].resources, l.kinds[k].resources) }) {
					return without
				}
				return max(without, prices[k]+best(k+1, append(chosen, k)))
			}
			weight, _, complete := l.heaviest(prices, l.meter)
			assert.True(t, complete)
			assert.Equal(t, best(0, nil), weight)
		})
	}
}
