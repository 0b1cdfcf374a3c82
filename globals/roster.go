package globals

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// roster is the tasks of a resource with setups or batches, as seen in one direction of time.
type roster struct {
	direction
	tasks []listedTask
	// byLatest has those that may take room, by latest start.
	byLatest []*listedTask
	order    []*listedTask // all, nearly sorted from the run before
}

// listedTask is a task, and its times when the roster last looked.
type listedTask struct {
	*rosterTask
	times
	// reach is the busy task that ends last among this and those before it in byLatest.
	reach *listedTask
	// soonest is the least earliest end among this and those after it.
	soonest int
}

// rosterTask is what never changes of a task.
type rosterTask struct {
	cp.Task
	earliest, latest  cp.IntVar // its window while it is optional
	id, family, size  int
	shortest, longest int
}

// times are the bounds of a task, if it is present.
type times struct {
	est, lst, ect, lct, length int
	role                       role
	first, last                cp.IntVar // the variables that they come from
}

func rosterTasks(p *cp.Setup, tasks []cp.Task, families, sizes []int) []rosterTask {
	listed := make([]rosterTask, len(tasks))
	for i, t := range tasks {
		listed[i] = rosterTask{Task: t, id: i, family: familyOf(families, i), shortest: p.Min(t.Length), longest: p.Max(t.Length)}
		listed[i].earliest, listed[i].latest = p.Window(t)
		if sizes != nil {
			listed[i].size = sizes[i]
		}
	}
	return listed
}

func newRoster(d direction, tasks []rosterTask) roster {
	r := roster{direction: d, tasks: make([]listedTask, len(tasks))}
	for i := range tasks {
		r.tasks[i].rosterTask = &tasks[i]
		r.order = append(r.order, &r.tasks[i])
	}
	return r
}

func watchTasks(r cp.Registration, tasks []rosterTask) {
	for _, t := range tasks {
		r.Watch(cp.OnBounds, t.Start, t.End, t.Length, t.Present.IntVar).Watch(cp.OnMin, t.earliest).Watch(cp.OnMax, t.latest)
	}
}

// roleIn says whether the task takes room.
func (t *rosterTask) roleIn(in domains) role {
	switch {
	case in.Max(t.Present.IntVar) == 0 || in.Max(t.Length) == 0:
		return gone
	case in.Min(t.Length) == 0:
		return idle
	case in.Min(t.Present.IntVar) == 0:
		return optional
	}
	return busy
}

// timesIn reads a task that has a role. An optional one has the times of its window.
func (t *rosterTask) timesIn(in domains, d direction, current role) times {
	w := times{length: in.Min(t.Length), role: current}
	if current == optional {
		w.first, w.last = d.ends(t.earliest, t.latest)
		w.est, w.lct = d.least(in, w.first), d.greatest(in, w.last)
		w.lst, w.ect = w.lct-w.length, w.est+w.length
		return w
	}
	w.first, w.last = d.ends(t.Start, t.End)
	w.est, w.lst, w.ect, w.lct = d.least(in, w.first), d.greatest(in, w.first), d.least(in, w.last), d.greatest(in, w.last)
	return w
}

// look reads all tasks.
func (r *roster) look(s *cp.Store) {
	for i := range r.tasks {
		t := &r.tasks[i]
		if t.role = t.roleIn(s); t.role != gone {
			t.times = t.timesIn(s, r.direction, t.role)
		}
	}
	slices.SortFunc(r.order, func(a, b *listedTask) int { return cmp.Compare(a.lst, b.lst) })
	r.byLatest = r.byLatest[:0]
	var reach *listedTask
	for _, t := range r.order {
		if t.role == busy && (reach == nil || t.ect > reach.ect) {
			reach = t
		}
		if t.role != gone {
			t.reach, r.byLatest = reach, append(r.byLatest, t)
		}
	}
	soonest := farFuture
	for _, t := range slices.Backward(r.byLatest) {
		soonest = min(soonest, t.ect)
		t.soonest = soonest
	}
}

// startingBefore returns how many of the first in byLatest must start before a time.
func (r *roster) startingBefore(time int) int {
	count, _ := slices.BinarySearchFunc(r.byLatest, time, func(t *listedTask, time int) int { return cmp.Compare(t.lst, time) })
	return count
}

// sighting is a task as a reason sees it.
type sighting struct {
	*rosterTask
	times
	d direction
	r *cp.Reason
}

func (t *rosterTask) seenBy(r *cp.Reason, d direction, current role) sighting {
	return sighting{t, t.timesIn(r, d, current), d, r}
}

// takesRoom adds that the task had a length, and unless it is seen as optional, that it was present.
func (t *sighting) takesRoom() {
	if t.r.Add(t.Length.AtLeast(t.length)); t.role == busy {
		t.r.Add(t.Present.True())
	}
}

func (t *sighting) startsFrom(time int) { t.r.Add(t.d.atLeast(t.first, time)) }
func (t *sighting) endsBy(time int)     { t.r.Add(t.d.atMost(t.last, time)) }

func (t *sighting) startsBy(time int) {
	if t.role == optional {
		t.r.Add(t.Length.AtLeast(t.length), t.d.atMost(t.last, time+t.length))
	} else {
		t.r.Add(t.d.atMost(t.first, time))
	}
}

func (t *sighting) endsFrom(time int) {
	if t.role == optional {
		t.r.Add(t.Length.AtLeast(t.length), t.d.atLeast(t.first, time-t.length))
	} else {
		t.r.Add(t.d.atLeast(t.last, time))
	}
}

// cannotPrecede adds that the task could not end a gap before another starts.
func (t *sighting) cannotPrecede(other *sighting, gap int) {
	latest := other.lst + (t.ect+gap-1-other.lst)/2 // the two share what there is to spare
	t.endsFrom(latest + 1 - gap)
	other.startsBy(latest)
}
