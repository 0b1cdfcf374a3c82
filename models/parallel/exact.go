package parallel

import (
	"cmp"
	"math"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/cpsolve/cpsolve/models/internal/deadends"
)

// tree is a depth-first branch and bound that places tasks in order of their starts,
// each on the machine that is free first. Its first dive follows Jackson's rule.
type tree struct {
	// limit returns the makespan to beat. It may only fall.
	limit func() int
	// found receives each plan that beats it, and returns false to stop.
	found func(plan) bool
	// visit is told the cost of each node, and returns false to stop.
	visit func(steps int) bool

	machines  int
	tasks     []task // by falling tail
	arrivals  []int  // indices of tasks, by release date
	urgencies []int  // indices of tasks, by latest start
	placed    *bitset.BitSet
	list      []task
	free      [][]int // at each depth, when the machines can take their next task, rising
	opening   []int
	failed    deadends.Set
}

// search reports whether it has run to the end, which proves that nothing beats the limit.
func (t *tree) search(s shop) bool {
	t.machines = s.machines
	t.tasks = sorted(s.tasks, func(a, b task) int {
		return cmp.Or(cmp.Compare(b.tail, a.tail), cmp.Compare(b.duration, a.duration), byRelease(a, b))
	})
	t.arrivals, t.urgencies = t.ranking(byRelease), t.ranking(byLatestStart)
	t.placed = bitset.New(uint(len(t.tasks)))
	t.free = [][]int{make([]int, s.machines)}
	return t.explore(0)
}

func (t *tree) ranking(compare func(a, b task) int) []int {
	order := make([]int, len(t.tasks))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return compare(t.tasks[a], t.tasks[b]) })
	return order
}

func (t *tree) left(i int) bool { return !t.placed.Test(uint(i)) }

// explore tries all ways to go on from the tasks placed, whose last delivery is reached.
// It returns false if it was stopped.
func (t *tree) explore(reached int) bool {
	depth := len(t.list)
	if depth == len(t.tasks) {
		return reached >= t.limit() || t.found(dispatch(t.machines, t.list))
	}
	if !t.visit(50 + 4*len(t.tasks)) {
		return false
	}
	free := t.free[depth]
	target := t.limit() - 1
	firstEnd, possible := t.firstEnd(free[0], target)
	if !possible || !t.fits(free, target) || t.failed.Has(t.placed.Words(), free) {
		return true
	}
	// Waiting tasks go first. Nothing starts so late that another task would fit before it.
	for _, waiting := range [...]bool{true, false} {
		for i, next := range t.tasks {
			if !t.left(i) || next.release <= free[0] != waiting || next.release >= firstEnd || t.hasTwin(i) {
				continue
			}
			if !t.place(i, reached) {
				return false
			}
			if reached >= t.limit() {
				return true // the fault lies above, so this state is no dead end
			}
		}
	}
	t.failed.Add(t.placed.Words(), free)
	return true
}

// hasTwin reports whether an identical task is left that goes before task i.
func (t *tree) hasTwin(i int) bool {
	if i == 0 || !t.left(i-1) {
		return false
	}
	a, b := t.tasks[i-1], t.tasks[i]
	return a.release == b.release && a.duration == b.duration && a.tail == b.tail
}

// place starts task i next, and explores what follows.
func (t *tree) place(i, reached int) bool {
	depth, next := len(t.list), t.tasks[i]
	if len(t.free) == depth+1 {
		t.free = append(t.free, make([]int, t.machines))
	}
	before, after := t.free[depth], t.free[depth+1]
	start := max(before[0], next.release)
	end := start + next.duration
	k := 1
	for ; k < len(before) && before[k] < end; k++ {
		after[k-1] = max(before[k], start)
	}
	after[k-1] = end
	copy(after[k:], before[k:])

	t.placed.Set(uint(i))
	t.list = append(t.list, next)
	going := t.explore(max(reached, end+next.tail))
	t.list = t.list[:depth]
	t.placed.Clear(uint(i))
	return going
}

// firstEnd returns the earliest end of a task that is left, and whether each of them on
// its own can still be delivered by the target.
func (t *tree) firstEnd(now, target int) (int, bool) {
	first := math.MaxInt
	for i, next := range t.tasks {
		if t.left(i) {
			end := max(now, next.release) + next.duration
			if end+next.tail > target {
				return 0, false
			}
			first = min(first, end)
		}
	}
	return first, true
}

// fits reports whether, up to each deadline, the machines have room for the work that
// must be done by then when every task starts as late as it can.
func (t *tree) fits(free []int, target int) bool {
	// The k-th machine to resume waits at least for the k-th release date.
	t.opening = t.opening[:0]
	for _, i := range t.arrivals {
		if len(t.opening) == len(free) {
			break
		}
		if t.left(i) {
			t.opening = append(t.opening, max(free[len(t.opening)], t.tasks[i].release))
		}
	}
	opened, begun := 0, 0
	slack, slope, now := 0, 0, 0
	for i, due := range t.tasks {
		if !t.left(i) {
			continue
		}
		deadline := target - due.tail
		if deadline-now > plenty/len(free) || slack > plenty {
			return true // the sums below might overflow
		}
		slack += slope * (deadline - now)
		now = deadline
		for ; opened < len(t.opening) && t.opening[opened] < now; opened++ {
			slack += now - t.opening[opened]
			slope++
		}
		for ; begun < len(t.urgencies); begun++ {
			urgent := t.tasks[t.urgencies[begun]]
			latest := target - urgent.tail - urgent.duration
			if latest >= now {
				break
			}
			if t.left(t.urgencies[begun]) {
				slack -= now - latest
				slope--
			}
		}
		slope++
		if slack < 0 {
			return false
		}
	}
	return true
}

// plenty is far more room than the work of any valid instance, and safe to double.
const plenty = math.MaxInt / 4
