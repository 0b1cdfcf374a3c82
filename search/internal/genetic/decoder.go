package genetic

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// The directions of time.
const (
	forward = iota
	backward
)

// project is a layout in the form that decoding is quickest on.
//
// The amounts of several resources share a word, so that one subtraction handles them all. Each
// lies under a guard bit, which the subtraction clears if the amount runs out.
type project struct {
	*layout.Layout
	jobs  []job
	order []int32 // in which arcs lead forward
	words []word
}

type word struct{ full, guards uint64 }

type job struct {
	floor [2]int
	waits [2][]wait
	modes []mode
}

// wait says that a job starts at least a gap after another ends, in one direction of time.
type wait struct {
	job int32
	gap int
}

type mode struct {
	length  int
	demands []demand
}

// demand is what a mode needs of the resources of one word.
type demand struct {
	word    int
	amounts uint64
}

// newProject returns nil if some mode does not fit on its own.
func newProject(l *layout.Layout, links []layout.Link) *project {
	p := &project{Layout: l, jobs: make([]job, len(l.Ops))}
	for _, op := range l.Order {
		p.order = append(p.order, int32(op))
	}
	p.order = append(p.order, int32(l.Goal))
	for _, a := range links {
		p.jobs[a.To].waits[forward] = append(p.jobs[a.To].waits[forward], wait{int32(a.From), a.Wait})
		p.jobs[a.From].waits[backward] = append(p.jobs[a.From].waits[backward], wait{int32(a.To), a.Wait})
	}
	type field struct{ word, shift int }
	fields, used := make([]field, len(l.Resources)), 64
	for i, r := range l.Resources {
		width := bits.Len(uint(r.Capacity))
		if used+width+1 > 64 {
			p.words, used = append(p.words, word{}), 0
		}
		w := &p.words[len(p.words)-1]
		w.guards, w.full = w.guards|1<<(used+width), w.full|uint64(1<<width+r.Capacity)<<used
		fields[i], used = field{len(p.words) - 1, used}, used+width+1
	}
	for i, op := range l.Ops {
		p.jobs[i].floor[forward] = op.Earliest
		for _, given := range op.Modes {
			m := mode{length: given.Shortest}
			for _, need := range given.Needs {
				at := fields[need.Resource]
				if len(m.demands) == 0 || m.demands[len(m.demands)-1].word != at.word {
					m.demands = append(m.demands, demand{word: at.word})
				}
				amounts := &m.demands[len(m.demands)-1].amounts
				if int(*amounts>>at.shift)+need.Demand > l.Resources[need.Resource].Capacity {
					return nil
				}
				*amounts += uint64(need.Demand) << at.shift
			}
			p.jobs[i].modes = append(p.jobs[i].modes, m)
		}
	}
	return p
}

// step is what is free of a word's resources from a time until that of the next step.
type step struct {
	time int
	free uint64
	next int32
}

// decoder turns lists of jobs into schedules. Its profiles are linked lists, and each job
// remembers the step at its end, so that its successors need not search for theirs.
type decoder struct {
	*project
	steps        []step // the first of each word come first
	starts, ends []int  // of the latest schedule, in its direction of time
	endSteps     []int32
	endWords     []int // of those steps; -1 if the job has none
	work         int
}

func newDecoder(p *project) *decoder {
	count := len(p.jobs)
	return &decoder{project: p, starts: make([]int, count), ends: make([]int, count), endSteps: make([]int32, count), endWords: make([]int, count)}
}

func (d *decoder) reset() {
	last := int32(len(d.words))
	d.steps = d.steps[:0]
	for _, w := range d.words {
		d.steps = append(d.steps, step{math.MinInt, w.full, last})
	}
	d.steps = append(d.steps, step{time: math.MaxInt})
}

// decode starts each job of a list in turn, as early as it can (the serial scheme).
func (d *decoder) decode(list []int32, modes []int, direction int) {
	d.reset()
	for _, i := range list {
		start, by := d.ready(i, direction)
		m := &d.jobs[i].modes[modes[i]]
		start, at := d.fit(m, start, by)
		d.place(i, m, start, at)
	}
}

// ready returns when a job's arcs let it start, and a job that has ended by then, or -1.
func (d *decoder) ready(i int32, direction int) (start int, by int32) {
	j := &d.jobs[i]
	start, by = j.floor[direction], -1
	for _, w := range j.waits[direction] {
		if end := d.ends[w.job] + w.gap; end >= start {
			start, by = end, w.job
		}
	}
	d.work += 8 + len(j.waits[direction])
	return start, by
}

// fit returns the first start with room, and the step of the mode's last word that holds it.
func (d *decoder) fit(m *mode, start int, by int32) (int, int32) {
	if m.length == 0 {
		return start, 0
	}
	var at int32
	for k, fitting := 0, 0; fitting < len(m.demands) || k > 0; fitting, k = fitting+1, (k+1)%len(m.demands) {
		need := m.demands[k]
		if at = int32(need.word); by >= 0 && d.endWords[by] == need.word && d.ends[by] <= start {
			at = d.endSteps[by]
		}
		var fit int
		if fit, at = d.fitWord(need, at, start, m.length); fit > start {
			start, fitting = fit, 0
		}
	}
	return start, at
}

func (d *decoder) fitWord(need demand, at int32, start, length int) (int, int32) {
	steps, guards, work := d.steps, d.words[need.word].guards, 0
	for steps[steps[at].next].time <= start {
		at, work = steps[at].next, work+1
	}
	for i := at; steps[i].time < start+length; i, work = steps[i].next, work+1 {
		if (steps[i].free-need.amounts)&guards != guards {
			at = steps[i].next
			start = steps[at].time
		}
	}
	d.work += work
	return start, at
}

// place takes a job's demands, given the step of its last word that holds its start.
func (d *decoder) place(i int32, m *mode, start int, at int32) {
	end := start + m.length
	d.starts[i], d.ends[i], d.endWords[i] = start, end, -1
	if m.length == 0 {
		return
	}
	for k, need := range slices.Backward(m.demands) {
		if k+1 < len(m.demands) {
			_, at = d.fitWord(need, int32(need.word), start, m.length)
		}
		for at = d.cut(at, start); d.steps[at].time < end; at = d.steps[at].next {
			if d.steps[d.steps[at].next].time > end {
				d.cut(at, end)
			}
			d.steps[at].free -= need.amounts
			d.work++
		}
		d.endSteps[i], d.endWords[i] = at, need.word
	}
}

// cut makes a step begin at a time within the given one, and returns it.
func (d *decoder) cut(at int32, time int) int32 {
	old := d.steps[at]
	if old.time == time {
		return at
	}
	d.steps = append(d.steps, step{time, old.free, old.next})
	d.steps[at].next = int32(len(d.steps) - 1)
	return d.steps[at].next
}

// turn sorts the jobs of the latest schedule, decoded from list, by falling end. Decoding
// that in the other direction gives a schedule that is no longer (justification).
func (d *decoder) turn(list, into []int32) {
	for k, i := range slices.Backward(list) { // by insertion, since the list is nearly in order of time
		at, end := len(list)-1-k, d.ends[i]
		for ; at > 0 && d.ends[into[at-1]] < end; at-- {
			into[at] = into[at-1]
			d.work++
		}
		into[at] = i
	}
	// The goal may come before the end of a job that leads to it.
	if at := slices.Index(into, int32(d.Goal)); list[0] == int32(d.Goal) {
		copy(into[at:], into[at+1:])
		into[len(into)-1] = int32(d.Goal)
	} else {
		copy(into[1:], into[:at])
		into[0] = int32(d.Goal)
	}
}
