package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// machineRule is why a machine made a change. Explaining it means finding again, among the
// windows as they were, the fewest tasks that give the change.
type machineRule int

const (
	detectedPrecedence machineRule = iota
	notLast
	edgeFinding // its hint has the deadline
	overload    // so has this one's
)

// machineHint is the first number of a machine's hint.
type machineHint struct {
	rule        machineRule
	task        int
	mirrored    bool
	conditional bool // the task was optional
	excluded    bool // and was made absent, instead of having its window narrowed
}

func (h machineHint) pack() int {
	return h.task<<5 | int(h.rule)<<3 | bit(h.mirrored)<<2 | bit(h.conditional)<<1 | bit(h.excluded)
}

func unpackMachineHint(n int) machineHint {
	return machineHint{machineRule(n >> 3 & 3), n >> 5, n&4 != 0, n&2 != 0, n&1 != 0}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// pastTask is a task as it was before a change, in one direction of time.
type pastTask struct {
	est, lct, length int
	first, last      cp.IntVar
	task             *machineTask
}

// machineReason builds one reason.
type machineReason struct {
	*cp.Reason
	direction
	others []pastTask // those that were busy, by falling earliest start
}

func (m machineStage) Explain(reason *cp.Reason, l cp.Literal) {
	packed, deadline := reason.Hint()
	h, r := unpackMachineHint(packed), &m.reason
	r.Reason, r.direction = reason, direction(bit(h.mirrored))
	if h.rule == overload {
		r.gather(m.machine, nil, func(t *pastTask) bool { return t.lct <= deadline })
		r.addOverload(pastTask{est: farFuture}, deadline)
		return
	}
	w := r.look(&m.tasks[h.task], h.conditional)
	r.Add(w.task.Length.AtLeast(w.length))
	if !h.conditional {
		r.Add(w.task.Present.True())
	}
	time := r.sign() * l.Value()
	switch {
	case h.excluded && h.rule == notLast:
		time = w.est + w.length - 1
		r.startsFrom(&w, w.est)
	case h.excluded:
		time = w.lct - w.length + 1
		r.endsBy(&w, w.lct)
	}
	switch h.rule {
	case detectedPrecedence:
		r.gather(m.machine, w.task, func(t *pastTask) bool { return t.lct-t.length < w.est+w.length })
		r.addPredecessors(&w, time)
	case notLast:
		r.gather(m.machine, w.task, func(t *pastTask) bool { return t.lct-t.length <= time })
		set, from := r.fewest(w.lct - w.length + 1)
		for i := range set {
			r.addBusy(&set[i], from, time+set[i].length)
		}
		r.endsBy(&w, w.lct)
	default:
		r.gather(m.machine, w.task, func(t *pastTask) bool { return t.lct <= deadline })
		r.addOverload(w, deadline)
		set, from := r.fewest(time)
		for i := range set {
			r.addBusy(&set[i], from, deadline)
		}
	}
}

func (r *machineReason) look(t *machineTask, conditional bool) pastTask {
	past := pastTask{length: t.least, task: t}
	if past.first, past.last = r.ends(t.Start, t.End); conditional {
		past.first, past.last = r.ends(t.earliest, t.latest)
	}
	if t.varies {
		past.length = r.Min(t.Length)
	}
	past.est, past.lct = r.least(r.Reason, past.first), r.greatest(r.Reason, past.last)
	return past
}

// gather lists the busy tasks, but for one, that pass a test.
func (r *machineReason) gather(m *machine, except *machineTask, wanted func(*pastTask) bool) {
	r.others = r.others[:0]
	for i := range m.tasks {
		t := &m.tasks[i]
		if t == except || t.varies && r.Min(t.Present.IntVar) == 0 {
			continue
		}
		if past := r.look(t, false); (m.strict || past.length > 0) && wanted(&past) {
			r.others = append(r.others, past)
		}
	}
	slices.SortFunc(r.others, func(a, b pastTask) int { return cmp.Compare(b.est, a.est) })
}

// fewest returns the fewest of the listed tasks that cannot all be done before a time, provided
// that none starts before from.
func (r *machineReason) fewest(time int) (set []pastTask, from int) {
	work := 0
	for i := range r.others {
		if work += r.others[i].length; r.others[i].est+work >= time {
			return r.others[:i+1], time - work
		}
	}
	panic("no tasks account for a change on a machine")
}

// addPredecessors adds that some tasks must start before w can end, and end at a time or later.
func (r *machineReason) addPredecessors(w *pastTask, time int) {
	set, from := r.fewest(time)
	latest := farPast
	for _, t := range set {
		latest = max(latest, t.lct-t.length)
	}
	latest += (w.est + w.length - 1 - latest) / 2 // the two sides share what there is to spare
	for i := range set {
		r.addBusy(&set[i], from, latest+set[i].length)
	}
	r.startsFrom(w, latest+1-w.length)
}

// addOverload adds that w, if it has a task, and some of those listed cannot all end by a deadline.
func (r *machineReason) addOverload(w pastTask, deadline int) {
	count, work := 0, w.length
	for from := w.est; from == farFuture || from+work <= deadline; count++ {
		from, work = min(from, r.others[count].est), work+r.others[count].length
	}
	if w.task != nil {
		r.startsFrom(&w, deadline+1-work)
	}
	for i := range r.others[:count] {
		r.addBusy(&r.others[i], deadline+1-work, deadline)
	}
}

// addBusy adds that a task takes room between two times.
func (r *machineReason) addBusy(t *pastTask, from, to int) {
	if t.task.varies {
		r.Add(t.task.Present.True(), t.task.Length.AtLeast(t.length))
	}
	r.startsFrom(t, from)
	r.endsBy(t, to)
}

func (r *machineReason) startsFrom(t *pastTask, time int) { r.Add(r.atLeast(t.first, time)) }
func (r *machineReason) endsBy(t *pastTask, time int)     { r.Add(r.atMost(t.last, time)) }
