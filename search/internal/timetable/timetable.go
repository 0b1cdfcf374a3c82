// Package timetable builds schedules without propagation, by placing operations one at a time,
// each as early as its arcs, resources, setups and shifts allow. [Dispatcher] makes a first schedule
// with it, and package anneal judges its moves.
package timetable

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// Timetable is a schedule in the making, whose latest placements can be taken back.
type Timetable struct {
	*layout.Layout
	*layout.Schedule

	resources []resource
	journal   []entry
	marks     []int // the length of the journal before each placement
}

// resource keeps either a queue, to whose end each task goes, or a profile, whose gaps tasks fill.
type resource struct {
	*layout.Resource
	queue
	profile  profile // nil for a queue
	capacity int
}

// queue is the last task or batch of a resource.
type queue struct {
	start, end, load int
	family, op       int32 // -1 if there is none
}

// entry is a queue before a placement, or what that has added to a profile.
type entry struct {
	resource *resource
	queue
}

// None stands for no operation, and Crowd for several that together fill a resource.
const (
	None  = -1
	Crowd = -2
)

// Slot is where an operation can run.
type Slot struct {
	Start, End int
	// Blocker is the operation that keeps it from starting earlier, None or Crowd.
	Blocker int
	// Overrun is by how much it misses its deadline or its last shift.
	Overrun int
}

// New returns an empty timetable. With gaps, tasks may fill the gaps of machines without setups.
func New(l *layout.Layout, gaps bool) *Timetable {
	t := &Timetable{Layout: l, Schedule: l.NewSchedule()}
	for i := range l.Resources {
		r := resource{Resource: &l.Resources[i], capacity: l.Resources[i].Capacity}
		r.queue = queue{start: -cp.MaxValue, end: -cp.MaxValue, family: int32(r.Initial()), op: None}
		if r.family >= 0 {
			r.end = 0
		}
		if !r.Batch && r.Setups == nil && (gaps || !r.Unary) {
			r.profile = newProfile()
		}
		t.resources = append(t.resources, r)
	}
	return t
}

// Placed returns how many operations are.
func (t *Timetable) Placed() int { return len(t.marks) }

// Rewind takes back all placements but the first so many. Their times stay until they are placed again.
func (t *Timetable) Rewind(placed int) {
	if placed == len(t.marks) {
		return
	}
	for i := len(t.journal) - 1; i >= t.marks[placed]; i-- {
		if e := &t.journal[i]; e.resource.profile != nil {
			e.resource.profile.add(e.start, e.end, -e.load)
		} else {
			e.resource.queue = e.queue
		}
	}
	t.journal, t.marks = t.journal[:t.marks[placed]], t.marks[:placed]
}

// Queues reports whether a resource takes each task after those that it has, and not in their gaps.
func (t *Timetable) Queues(resource int) bool { return t.resources[resource].profile == nil }

// Wish is what an operation's arcs ask of it: a least start and a least end, and who asks.
type Wish struct{ Start, End, By int }

// Wish adds what the forward arcs ask of an operation. Those they come from must be placed.
func (t *Timetable) Wish(op int, w Wish) Wish {
	for _, a := range t.Ops[op].Preds {
		t.Heed(a, &w)
	}
	return w
}

// Heed adds what an arc asks of the operation that it leads to.
func (t *Timetable) Heed(a layout.Arc, w *Wish) {
	if from := &t.Ops[a.From]; !from.Certain && t.Modes[a.From] == 0 {
		return
	}
	time := t.Starts[a.From] + a.Lag
	if a.FromEnd {
		time = t.Ends[a.From] + a.Lag
	}
	if a.ToEnd {
		w.End = max(w.End, time)
	} else if time > w.Start {
		w.Start, w.By = time, a.From
	}
}

// Fit returns the first slot for an operation in a mode, for at least a length.
func (t *Timetable) Fit(op int, m *layout.Mode, length int, w Wish) Slot {
	s := Slot{Start: max(w.Start, w.End-m.Longest), Blocker: w.By}
	if m.Hours != nil && w.End > s.Start {
		s.Start = max(s.Start, min(m.Hours.StartToReach(w.End, m.Work), w.End))
	}
	if s.End = max(s.Start+length, w.End); s.End > s.Start {
		plain := m.Hours == nil
		for _, need := range m.Needs {
			r := &t.resources[need.Resource]
			if ready := r.end + r.Setup(int(r.family), need.Family); r.profile == nil && ready > s.Start {
				s.Start, s.Blocker = ready, int(r.op)
			}
			plain = plain && r.profile == nil && r.Hours == nil
		}
		if s.End = max(s.Start+length, w.End); !plain {
			t.settle(&s, m, length, w.End)
		}
	}
	s.Overrun = max(s.Overrun, s.End-t.Ops[op].Deadline, s.Start-t.Ops[op].Latest)
	return s
}

// settle moves a slot on until its shifts and its profiles all agree.
func (t *Timetable) settle(s *Slot, m *layout.Mode, length, leastEnd int) {
	for settled := false; !settled; {
		start := s.Start
		if s.End = max(start+length, leastEnd); m.Hours != nil && s.Overrun == 0 {
			s.within(m.Hours, 0, s.End-start, m.Work)
		}
		start = s.Start
		for _, need := range m.Needs {
			switch r := &t.resources[need.Resource]; {
			case r.profile != nil:
				if fit := r.profile.fit(s.Start, s.End-s.Start, r.capacity-need.Demand); fit > s.Start {
					s.Start, s.End, s.Blocker = fit, s.End+fit-s.Start, Crowd
				}
			case r.Hours != nil && s.Overrun == 0:
				end := s.End - s.Start
				s.within(r.Hours, r.Setup(int(r.family), need.Family), 1, 0)
				s.End = s.Start + end
			}
		}
		settled = s.Start == start
	}
}

// within moves the slot into some hours. Past them it stays, and is an overrun.
func (s *Slot) within(hours *calendar.Hours, setup, length, work int) {
	start, end := hours.PlaceAfter(setup, s.Start, length, work)
	if start == calendar.Never {
		s.Overrun = max(s.End-hours.Close(), 0) + length
		return
	}
	s.Start, s.End = start, end
}

// Join returns the slot of the last batch of the mode's oven, if the operation can be part of it.
func (t *Timetable) Join(op int, m *layout.Mode, w Wish) (s Slot, ok bool) {
	for _, need := range m.Needs {
		if r := &t.resources[need.Resource]; r.Batch && r.op != None {
			s = Slot{Start: r.start, End: r.end, Blocker: int(r.op)}
		}
	}
	length := s.End - s.Start
	if length == 0 || length < m.Shortest || length > m.Longest || s.Start < w.Start || s.End < w.End {
		return s, false
	}
	for _, need := range m.Needs {
		switch r := &t.resources[need.Resource]; {
		case r.profile != nil:
			ok = r.profile.fit(s.Start, length, r.capacity-need.Demand) == s.Start
		case r.Batch:
			ok = r.start == s.Start && r.end == s.End && int(r.family) == need.Family && r.load+need.Demand <= r.capacity
		default:
			ok = r.end+r.Setup(int(r.family), need.Family) <= s.Start
		}
		if !ok {
			return s, false
		}
	}
	s.Overrun = max(s.End-t.Ops[op].Deadline, s.Start-t.Ops[op].Latest, 0)
	if m.Hours != nil && s.Overrun == 0 {
		start, _ := m.Hours.Place(s.Start, length, 0)
		return s, start == s.Start
	}
	return s, true
}

// Charge returns what placing a task in a slot would add to the load of a resource.
func (t *Timetable) Charge(need layout.Need, s Slot) (load layout.Load) {
	r := &t.resources[need.Resource]
	if s.End == s.Start || r.op != None && r.start == s.Start {
		return load
	}
	if r.family >= 0 && r.Setups != nil && r.Setups.Costs != nil {
		load.SetupCost = r.Setups.Costs[r.family][need.Family]
	}
	load.BusyTime, load.SetupTime = s.End-s.Start, r.Setup(int(r.family), need.Family)
	return load
}

// Place puts an operation in a slot.
func (t *Timetable) Place(op, mode, start, end int) {
	t.Modes[op], t.Starts[op], t.Ends[op], t.marks = mode, start, end, append(t.marks, len(t.journal))
	if start == end {
		return
	}
	for _, need := range t.Ops[op].Modes[mode].Needs {
		r, task := &t.resources[need.Resource], queue{start, end, need.Demand, int32(need.Family), int32(op)}
		if r.profile != nil {
			t.journal = append(t.journal, entry{r, task})
			r.profile.add(start, end, need.Demand)
			continue
		}
		if t.journal = append(t.journal, entry{r, r.queue}); r.op != None && r.start == start {
			task.load, task.op = r.load+need.Demand, r.op
		}
		r.queue = task
	}
}
