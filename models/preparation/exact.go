package preparation

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/cpsolve/cpsolve/internal/arith"
	"github.com/cpsolve/cpsolve/models/internal/deadends"
)

// tree is a depth-first search for a plan that ends by a target. It places tasks in order
// of their starts.
type tree struct {
	*lister
	tariff        tariff
	target        int
	nodes         int // left until the next restart
	priority      list
	path, deepest list // the tasks placed, now and at the most since the last restart

	placed   *bitset.BitSet
	starts   plan
	levels   []level
	failed   deadends.Set // for this target or a later one
	loads    []int        // scratch, by resource
	shortest []int
}

// level is the state at one depth. No time on its clock is before its now.
type level struct {
	clock    clock
	work     int // of the tasks placed
	branches []branch
}

type branch struct{ task, start int }

func (l *lister) newTree(prices tariff) *tree {
	t := &tree{
		lister: l, tariff: prices, target: math.MaxInt,
		placed: bitset.New(uint(len(l.tasks))), starts: make(plan, len(l.tasks)), levels: make([]level, len(l.tasks)+1),
		loads: make([]int, l.resources), shortest: make([]int, l.resources),
	}
	for depth := range t.levels {
		t.levels[depth].clock = l.newClock()
	}
	return t
}

// exhaust looks for ever better plans until there is none, which proves the last optimal.
func (t *tree) exhaust() {
	t.nodes = math.MaxInt
	t.prioritise(1, 0)
	if t.explore(0) {
		t.board.Prove(t.board.Upper())
	}
}

// probe looks for a plan that meets the bound, with restarts. That target prunes at the
// first idle time, so where the load is the limit, a dive often reaches it.
func (t *tree) probe() {
	for round := uint(1); t.going(); round++ {
		if lower := t.board.Lower(); lower != t.target {
			t.target, t.failed = lower, deadends.Set{}
		}
		t.nodes = len(t.tasks) + 200<<bits.TrailingZeros(round)
		t.prioritise(2*t.rng.Float64(), 0.1*t.rng.Float64())
		if t.explore(0) {
			t.prove(min(t.target+1, t.board.Upper()))
		}
		// Even a failed dive is a good plan but for its last tasks, which local search can mend.
		t.evaluate(cross(t.priority, t.deepest, 0, len(t.deepest)))
		t.deepest = t.deepest[:0]
	}
}

// prioritise puts the tasks that are hard to fit first: those with many conflicts, and,
// by some weight, those that are mostly preparation. Without noise, twins are neighbours.
func (t *tree) prioritise(weight, noise float64) {
	conflicts := t.conflictCounts()
	ease := make([]float64, len(t.tasks))
	for i, next := range t.tasks {
		ease[i] = noise*t.rng.Float64() - float64(conflicts[next.kind])/float64(len(t.tasks)) -
			weight*float64(next.preparation)/float64(next.length)
	}
	t.priority = t.listBy(func(i int) int { return t.tasks[i].length })
	slices.SortStableFunc(t.priority, func(a, b int) int {
		return cmp.Or(cmp.Compare(ease[a], ease[b]), t.tasks[a].kind-t.tasks[b].kind)
	})
}

// beyond reports whether a bound rules out the target, or any better plan.
func (t *tree) beyond(bound int) bool { return bound > t.target || bound > t.board.Upper()-t.grain }

// explore tries all ways to go on from the tasks placed. It returns false if it was stopped.
func (t *tree) explore(depth int) bool {
	here := &t.levels[depth]
	if depth == len(t.tasks) {
		t.offer(nil, slices.Clone(t.starts))
		return true
	}
	t.board.AddNodes(1)
	if t.nodes--; t.nodes < 0 || !t.meter.Spend(100+len(t.tasks)*(3+t.resources)) {
		return false
	}
	if t.failed.Has(t.placed.Words(), here.clock.times) {
		return true
	}
	bound := max(t.bound(&here.clock), t.boundAt(&here.clock, here.clock.now(), here.work))
	if t.beyond(bound) {
		return true
	}
	t.collect(here)
	for _, b := range here.branches {
		if t.beyond(max(bound, t.boundAt(&here.clock, b.start, here.work))) {
			break
		}
		if !t.take(b, depth) {
			return false
		}
	}
	t.failed.Add(t.placed.Words(), here.clock.times)
	return true
}

// take starts a task next, and explores what follows.
func (t *tree) take(b branch, depth int) bool {
	here, next := &t.levels[depth], &t.levels[depth+1]
	copy(next.clock.times, here.clock.times)
	next.clock.place(&t.tasks[b.task])
	next.work = here.work + t.tasks[b.task].length
	now := max(next.clock.now(), b.start)
	for c, time := range next.clock.times {
		next.clock.times[c] = max(time, now)
	}
	t.starts[b.task] = b.start
	t.placed.Set(uint(b.task))
	t.path = append(t.path[:depth], b.task)
	if len(t.path) > len(t.deepest) {
		t.deepest = append(t.deepest[:0], t.path...)
	}
	going := t.explore(depth + 1)
	t.placed.Clear(uint(b.task))
	return going
}

// boundAt shares the rest of the work among the machines, if nothing starts before a time.
func (t *tree) boundAt(c *clock, start, done int) int {
	work := t.work - done
	for _, free := range c.machines {
		work += max(free-start, 0)
	}
	return start + arith.CeilDiv(work, t.machines)
}

// collect lists the tasks that may start next, earliest first. It leaves out a task that
// has an identical one before it, or that starts so late that another would fit before it.
func (t *tree) collect(here *level) {
	here.branches = here.branches[:0]
	firstEnd := math.MaxInt
	var previous *task
	for _, i := range t.priority {
		next := &t.tasks[i]
		if t.placed.Test(uint(i)) || previous != nil && previous.same(next) {
			continue
		}
		previous = next
		start := ready(here.clock.resources, next.resources, here.clock.now())
		firstEnd = min(firstEnd, start+next.length)
		here.branches = append(here.branches, branch{task: i, start: start})
	}
	here.branches = slices.DeleteFunc(here.branches, func(b branch) bool { return b.start >= firstEnd })
	slices.SortStableFunc(here.branches, func(a, b branch) int { return cmp.Compare(a.start, b.start) })
}

func (t *task) same(other *task) bool {
	return t.kind == other.kind && t.preparation == other.preparation && t.length == other.length
}

// bound applies the load bounds and the tariff to the tasks that are left.
func (t *tree) bound(c *clock) int {
	clear(t.loads)
	now, bound := c.now(), c.machines[t.machines-1]
	priced := 0
	for i := range t.tasks {
		next := &t.tasks[i]
		price := t.tariff.price(next.kind)
		if t.placed.Test(uint(i)) {
			priced += price * max(t.starts[i]+next.preparation-now, 0)
			continue
		}
		priced += price * next.preparation
		bound = max(bound, ready(c.resources, next.resources, now)+next.length)
		for _, r := range next.resources {
			if t.loads[r] == 0 || next.duration() < t.shortest[r] {
				t.shortest[r] = next.duration()
			}
			t.loads[r] += next.preparation
		}
	}
	for r, load := range t.loads {
		if load > 0 {
			bound = max(bound, c.resources[r]+load+t.shortest[r])
		}
	}
	if bound-now >= t.tariff.closing {
		priced += t.tariff.unused
	}
	if priced > 0 {
		bound = max(bound, now+arith.CeilDiv(priced, t.tariff.capacity))
	}
	return bound
}
