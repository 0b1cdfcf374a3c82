package globals

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
)

// Shifts keeps a task within the hours that are open, if it is present and has a length.
//
// A task without Work lies within one shift. One with Work starts in a shift, pauses between
// shifts, and ends as soon as it has worked that long, so its length must be free to vary.
//
// It moves each bound to the nearest time that the shifts allow, and narrows the window of an
// optional task. A run costs O(log n) on n shifts, and O(1) more for each that is too short.
type Shifts struct {
	Task cp.Task
	Open []cp.Shift // in order; they may touch
	Work int
}

// Check implements [cp.Constraint].
func (c Shifts) Check(v cp.Solution) bool {
	start, end := v.Value(c.Task.Start), v.Value(c.Task.End)
	if !v.True(c.Task.Present) || start == end && c.Work == 0 {
		return true
	}
	worked, starts, ends := 0, false, false
	for _, shift := range c.Open {
		if c.Work == 0 && shift.From <= start && end <= shift.To {
			return true
		}
		worked += max(min(shift.To, end)-max(shift.From, start), 0)
		starts, ends = starts || shift.From <= start && start < shift.To, ends || shift.From < end && end <= shift.To
	}
	return c.Work > 0 && worked == c.Work && starts && ends
}

// Post implements [cp.Constraint].
func (c Shifts) Post(p *cp.Setup) error {
	if c.Work < 0 || c.Work > cp.MaxValue {
		return fmt.Errorf("the work %d is outside 0..2^60", c.Work)
	}
	hours, err := hoursOf(p, c.Open)
	if err != nil || !p.DeclareCalendar(cp.Calendar(c)) {
		return err
	}
	f := &shiftsFilter{Task: c.Task, hours: hours, work: c.Work}
	f.earliest, f.latest = p.Window(c.Task)
	r := p.Add(f).Watch(cp.OnBounds, f.Start, f.End).Watch(cp.OnMin, f.Length, f.Present.IntVar, f.earliest).Watch(cp.OnMax, f.latest)
	if c.Work > 0 {
		r.Watch(cp.OnMax, f.Length)
	}
	return nil
}

// shiftsKey identifies a slice of shifts.
type shiftsKey struct {
	first *cp.Shift
	count int
}

// hoursOf checks some shifts, and returns them in both directions of time. Constraints that are
// given the same slice share them.
func hoursOf(p *cp.Setup, open []cp.Shift) (*[2]calendar.Hours, error) {
	known, isNew := cp.Shared[map[shiftsKey]*[2]calendar.Hours](p)
	if isNew {
		*known = map[shiftsKey]*[2]calendar.Hours{}
	}
	var key shiftsKey
	if len(open) > 0 {
		key = shiftsKey{&open[0], len(open)}
	}
	if (*known)[key] != nil {
		return (*known)[key], nil
	}
	after := -cp.MaxValue
	for i, shift := range open {
		if shift.From < after || shift.To <= shift.From || shift.To > cp.MaxValue {
			return nil, fmt.Errorf("shift %d, from %d to %d, is empty, out of order or beyond ±2^60", i, shift.From, shift.To)
		}
		after = shift.To
	}
	hours := calendar.New(open)
	(*known)[key] = &[2]calendar.Hours{hours, hours.Mirrored()}
	return (*known)[key], nil
}

// shiftsFilter has its rules written for one direction of time, and runs them in both.
type shiftsFilter struct {
	cp.Task
	earliest, latest cp.IntVar
	hours            *[2]calendar.Hours
	work             int
}

// The rules of a shiftsFilter.
const (
	startFits       = iota // the task starts where it fits
	windowFits             // the same for the window of an optional task
	windowCloses           // which has no such start left
	endFollowsStart        // a task that pauses ends when it has done its work
	startFollowsEnd        // a task starts late enough to reach its end
	pausesMore             // a task that must be longer starts late enough to end in a later shift
	pausesLess             // a task that must be shorter starts in a later shift
)

func (f *shiftsFilter) Propagate(s *cp.Store) bool {
	if s.Max(f.Present.IntVar) == 0 {
		s.Retire()
		return true
	}
	return f.work == 0 && s.Min(f.Length) == 0 || f.filter(s, forward) && f.filter(s, backward)
}

func (f *shiftsFilter) filter(s *cp.Store, d direction) bool {
	hours, length := &f.hours[d], s.Min(f.Length)
	if s.Min(f.Present.IntVar) == 0 {
		earliest, latest := d.ends(f.earliest, f.latest)
		start, end := hours.Place(d.least(s, earliest), length, f.work)
		if end > d.greatest(s, latest) {
			s.Hint(windowCloses, int(d))
			return s.SetMax(f.Present.IntVar, 0)
		}
		s.Hint(windowFits, int(d))
		return s.Apply(d.atLeast(earliest, start))
	}
	first, last := d.ends(f.Start, f.End)
	s.Hint(startFollowsEnd, int(d))
	if !s.Apply(d.atLeast(first, hours.StartToReach(d.least(s, last), f.work))) {
		return false
	}
	start, end := hours.Place(d.least(s, first), length, f.work)
	if s.Hint(startFits, int(d)); !s.Apply(d.atLeast(first, start)) {
		return false
	}
	s.Hint(endFollowsStart, int(d))
	return f.work == 0 || s.Apply(d.atLeast(last, end)) && f.fitLength(s, d, start, end)
}

// fitLength moves a task on if its pauses give it a length that it cannot have. That changes only
// where its start or its end enters another shift, and Start + Length = End would crawl there.
func (f *shiftsFilter) fitLength(s *cp.Store, d direction, start, end int) bool {
	hours := &f.hours[d]
	switch {
	case end-start < s.Min(f.Length):
		s.Hint(pausesMore, int(d))
		start = hours.StartToReach(hours.ShiftEnd(end-1)+1, f.work)
	case end-start > s.Max(f.Length):
		s.Hint(pausesLess, int(d))
		start = hours.ShiftEnd(start)
	default:
		return true
	}
	first, _ := d.ends(f.Start, f.End)
	return s.Apply(d.atLeast(first, start))
}

func (f *shiftsFilter) Explain(r *cp.Reason, l cp.Literal) {
	rule, mirrored := r.Hint()
	d, length := direction(mirrored), r.Min(f.Length)
	hours, bound := &f.hours[d], d.sign()*l.Value()
	first, last := d.ends(f.Start, f.End)
	if rule == windowFits || rule == windowCloses {
		first, last = d.ends(f.earliest, f.latest)
	} else {
		r.Add(f.Present.True())
	}
	if f.work == 0 {
		r.Add(f.Length.AtLeast(length))
	}
	switch rule {
	case startFollowsEnd:
		r.Add(d.atLeast(last, d.least(r, last)))
	case pausesMore:
		r.Add(d.atLeast(first, d.least(r, first)), f.Length.AtLeast(length))
	case pausesLess:
		r.Add(d.atLeast(first, d.least(r, first)), f.Length.AtMost(r.Max(f.Length)))
	case windowCloses:
		r.Add(d.atLeast(first, d.least(r, first)), d.atMost(last, d.greatest(r, last)))
	case endFollowsStart:
		r.Add(d.atLeast(first, min(hours.StartToReach(bound, f.work), d.least(r, first))))
	default: // any start after the last that fits before the bound would do
		r.Add(d.atLeast(first, min(f.lastStartBefore(d, bound, length)+1, d.least(r, first))))
	}
}

func (f *shiftsFilter) lastStartBefore(d direction, time, length int) int {
	if f.work > 0 {
		length = 1
	}
	_, end := f.hours[d.opposite()].Place(1-time-length, length, 0)
	return -end
}
