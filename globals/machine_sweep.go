package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// treeRules is the scratch space of the rules of machine_scan.go in their O(n log n) form
// (Vilím 2007).
type treeRules struct {
	theta         thetaTree
	outer, queued []keyed
}

// keyed is the position of a window in its block, under a time to sort by.
type keyed struct{ time, position int }

func sortedBy(into []keyed, windows []window, time func(*window) int) []keyed {
	into = into[:0]
	for i := range windows {
		into = append(into, keyed{time(&windows[i]), i})
	}
	slices.SortFunc(into, func(a, b keyed) int { return cmp.Compare(a.time, b.time) })
	return into
}

func earliestEnd(w *window) int { return w.est + w.length }
func latestStart(w *window) int { return w.lst }
func latestEnd(w *window) int   { return w.lct }

// admit adds to the tree the tasks that must start before a time, from the next in the queue.
func (t *treeRules) admit(windows []window, next, time int) int {
	for ; next < len(t.queued) && t.queued[next].time < time; next++ {
		position := t.queued[next].position
		t.theta.insert(position, &windows[position])
	}
	return next
}

func (d *machineSide) sweepPrecedences(s *cp.Store, windows []window) bool {
	d.rule = detectedPrecedence
	t := &d.trees
	t.theta.reset(len(windows))
	t.outer, t.queued = sortedBy(t.outer, windows, earliestEnd), sortedBy(t.queued, windows, latestStart)
	next := 0
	for _, k := range t.outer {
		next = t.admit(windows, next, k.time)
		w := &windows[k.position]
		if t.theta.end() <= w.est {
			continue
		}
		if done := t.theta.endWithout(k.position); done > w.est && !d.follow(s, windows, w, done) {
			return false
		}
	}
	return true
}

func (d *machineSide) sweepNotLast(s *cp.Store, windows []window) bool {
	d.rule = notLast
	t := &d.trees
	t.theta.reset(len(windows))
	t.outer, t.queued = sortedBy(t.outer, windows, latestEnd), sortedBy(t.queued, windows, latestStart)
	next := 0
	for _, k := range t.outer {
		next = t.admit(windows, next, k.time)
		w := &windows[k.position]
		if lst := w.lct - w.length; t.theta.end() <= lst || t.theta.endWithout(k.position) <= lst {
			continue
		}
		last := t.queued[next-1]
		if last.position == k.position {
			last = t.queued[next-2]
		}
		if !d.hasten(s, w, last.time) {
			return false
		}
	}
	return true
}

// sweepEdges lowers the deadline step by step. The tasks due by it are in the tree,
// and the others are grey until they have been delayed.
func (d *machineSide) sweepEdges(s *cp.Store, windows []window) bool {
	t := &d.trees
	t.theta.fill(windows)
	t.outer = sortedBy(t.outer, windows, latestEnd)
	for _, k := range slices.Backward(t.outer) {
		if windows[k.position].role != busy {
			continue
		}
		if t.theta.end() > k.time {
			return d.overloaded(s, k.time)
		}
		d.rule, d.deadline = edgeFinding, k.time
		for t.theta.greyEnd() > k.time {
			misfit := t.theta.takeGrey()
			if w := &windows[misfit]; w.est < t.theta.end() && !d.delay(s, w, t.theta.end()) {
				return false
			}
		}
		t.theta.makeGrey(k.position)
	}
	return true
}
