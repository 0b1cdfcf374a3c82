package globals

import "github.com/cpsolve/cpsolve/cp"

// The rules of a machine, as quadratic loops over a small block sorted by earliest start.
// In that order, running each task of a set as soon as it can gives the set's earliest end.
// machine_sweep.go has the same rules for large blocks.

// scanPrecedences applies detectable precedences: a task that cannot end before another
// must start comes after it.
func (d *machineSide) scanPrecedences(s *cp.Store, windows []window) bool {
	d.rule = detectedPrecedence
	leastStart := farFuture
	for i := range windows {
		leastStart = min(leastStart, windows[i].lst)
	}
	for i := range windows {
		w := &windows[i]
		ect := w.est + w.length
		if ect <= leastStart {
			continue
		}
		if done := endOfOthers(windows, w, ect); done > w.est && !d.follow(s, windows, w, done) {
			return false
		}
	}
	return true
}

// endOfOthers returns the earliest end of the tasks, w aside, that must start before a time.
func endOfOthers(windows []window, w *window, time int) int {
	lst := w.lst
	w.lst = farFuture
	done := farPast
	for j := range windows {
		other := &windows[j]
		next := max(done, other.est) + other.length
		if other.lst < time {
			done = next
		}
	}
	w.lst = lst
	return done
}

// scanNotLast applies not-last: a task that cannot come after all of a set ends before the
// last of them must start.
func (d *machineSide) scanNotLast(s *cp.Store, windows []window) bool {
	d.rule = notLast
	allDone := endOfOthers(windows, &window{}, farFuture)
	for i := range windows {
		w := &windows[i]
		lst := w.lct - w.length
		if allDone <= lst || endOfOthers(windows, w, w.lct) <= lst {
			continue
		}
		latest := farPast
		for j := range windows {
			if other := windows[j].lst; j != i && other < w.lct {
				latest = max(latest, other)
			}
		}
		if !d.hasten(s, w, latest) {
			return false
		}
	}
	return true
}

// scanEdges applies overload checking and edge finding to the tasks that are due by each
// deadline: they must fit before it, and a task that does not fit with them comes after them.
func (d *machineSide) scanEdges(s *cp.Store, windows []window) bool {
	longest, allDone := 0, farPast
	for i := range windows {
		longest = max(longest, windows[i].length)
		allDone = min(max(allDone, windows[i].est)+windows[i].length, farFuture)
	}
	for i := range windows {
		deadline := windows[i].lct
		if windows[i].role != busy || deadline >= allDone {
			continue
		}
		done, work := farPast, 0
		for j := range windows {
			w := &windows[j]
			next, more := max(done, w.est)+w.length, work+w.length
			if w.lst+w.length <= deadline {
				done, work = next, more
			}
		}
		if done > deadline {
			return d.overloaded(s, deadline)
		}
		if done+longest > deadline && !d.delayMisfits(s, windows, deadline, done, work) {
			return false
		}
	}
	return true
}

// delayMisfits delays the tasks that do not fit with those due by the deadline,
// whose earliest end and total length are given.
func (d *machineSide) delayMisfits(s *cp.Store, windows []window, deadline, done, work int) bool {
	d.rule, d.deadline = edgeFinding, deadline
	sofar := farPast
	for j := range windows {
		w := &windows[j]
		next := max(sofar, w.est) + w.length
		if w.lst+w.length <= deadline {
			sofar, work = next, work-w.length
		} else if next+work > deadline && w.est < done && !d.delay(s, w, done) {
			return false
		}
	}
	return true
}
