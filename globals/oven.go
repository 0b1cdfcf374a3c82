package globals

import (
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Oven treats several tasks at once. Present tasks that run at the same time form a batch: they
// have one family, one start and one end, and their sizes add up to at most the capacity. A task
// of length zero takes no room.
//
// Give each task the range of lengths that it may have, its own [Shifts], and one way for each
// oven that it may choose: see [cp.Model.ElasticAlternatives].
//
// It filters the capacity as [Cumulative] does, and each pair of tasks that must either share a
// batch or keep apart. The first task of a batch stands for it in a [Sequence].
type Oven struct {
	Tasks    []cp.Task
	Sizes    []int // of each task
	Capacity int

	Families []int      // optional: of each task; with setups, as their rows
	Setups   *cp.Setups // optional: between batches
	BusyTime cp.IntVar  // optional: the total length of the batches
}

// Check implements [cp.Constraint].
func (c Oven) Check(v cp.Solution) bool {
	batches, busyTime := slices.Compact(runsOf(v, c.Tasks, c.Families)), 0
	for i, batch := range batches {
		if i > 0 && batch.start < batches[i-1].end {
			return false
		}
		busyTime += batch.end - batch.start
	}
	return Cumulative{c.Tasks, c.Sizes, c.Capacity}.Check(v) && (c.Setups == nil || checkNeighbours(v, batches, c.Setups)) &&
		(!given(c.BusyTime) || v.Value(c.BusyTime) == busyTime)
}

// Post implements [cp.Constraint].
func (c Oven) Post(p *cp.Setup) error {
	r := cp.Resource{Tasks: c.Tasks, Demands: c.Sizes, Capacity: c.Capacity, Batch: true, Families: c.Families, Setups: c.Setups, BusyTime: c.BusyTime}
	if err := checkDemands(r); err != nil {
		return err
	}
	if c.Setups != nil {
		if err := checkSetups(c.Setups, c.Families, len(c.Tasks)); err != nil {
			return err
		}
		r.Gaps = leastGaps(p, r)
	} else if c.Families != nil && len(c.Families) != len(c.Tasks) {
		return fmt.Errorf("%d families for %d tasks", len(c.Families), len(c.Tasks))
	}
	if !p.Declare(r) {
		return nil
	}
	postTimeTable(p, r)
	postPairs(p, r)
	batches := c.postLeaders(p)
	postMachine(p, batches, false)
	if c.Setups == nil {
		return nil
	}
	return postNeighbours(p, batches, c.Families, c.Setups)
}

// postLeaders returns a copy of each task that is present if the task is the first of its batch.
func (c Oven) postLeaders(p *cp.Setup) (batches []cp.Task) {
	m := p.Model()
	tasks := rosterTasks(p, c.Tasks, c.Families, c.Sizes)
	f := &leaders{roster: newRoster(forward, tasks), capacity: c.Capacity}
	var lengths []cp.IntVar
	for _, t := range c.Tasks {
		leads := m.Bool()
		f.leads, batches = append(f.leads, leads), append(batches, m.TaskIf(t, leads))
		m.Add(cp.Or(leads.False(), t.Present.True()), cp.Or(leads.False(), t.Length.AtLeast(1)))
		if given(c.BusyTime) {
			length := m.Int(0, p.Max(t.Length))
			m.Add(cp.Sum(length).Minus(t.Length).Equal(0).If(leads.True()), cp.Or(leads.True(), length.AtMost(0)))
			lengths = append(lengths, length)
		}
	}
	if given(c.BusyTime) {
		m.Add(cp.Sum(lengths...).Minus(c.BusyTime).Equal(0))
	}
	watchTasks(p.Add(f).Priority(cp.Costly), tasks)
	return batches
}

// leaders decides which tasks are the first of their batch, in the order of the oven's tasks.
type leaders struct {
	roster
	leads    []cp.BoolVar
	capacity int
}

func (f *leaders) Propagate(s *cp.Store) bool {
	f.look(s)
	for _, t := range f.byLatest {
		if t.role == busy && !f.filter(s, t) {
			return false
		}
	}
	return true
}

// filter makes a task lead if no earlier one can share its batch, and follow if one must.
func (f *leaders) filter(s *cp.Store, t *listedTask) bool {
	alone := true
	for _, other := range f.byLatest[f.startingBefore(t.est):] {
		if other.soonest > t.lct || !alone && other.lst >= t.ect {
			break
		}
		if other.id >= t.id || !compatible(t.rosterTask, other.rosterTask, f.capacity) || !t.meets(&other.times) {
			continue
		}
		if alone = false; other.role == busy && other.lst < t.ect && t.lst < other.ect {
			s.Hint(t.id, other.id)
			return s.SetMax(f.leads[t.id].IntVar, 0)
		}
	}
	s.Hint(t.id, -1)
	return !alone || s.SetMin(f.leads[t.id].IntVar, 1)
}

func (f *leaders) Explain(r *cp.Reason, _ cp.Literal) {
	id, companion := r.Hint()
	t := f.tasks[id].seenBy(r, forward, busy)
	if t.takesRoom(); companion >= 0 {
		other := f.tasks[companion].seenBy(r, forward, busy)
		other.takesRoom()
		t.cannotPrecede(&other, 0)
		other.cannotPrecede(&t, 0)
		return
	}
	for i := range f.tasks[:id] {
		switch task := f.tasks[i].rosterTask; {
		case !compatible(t.rosterTask, task, f.capacity):
		case task.roleIn(r) == gone:
			task.addNoRoom(r)
		default:
			other := task.seenBy(r, forward, task.roleIn(r))
			t.cannotMeet(&other)
		}
	}
}
