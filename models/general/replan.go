package general

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// past is an earlier plan, and how far it has been carried out.
type past struct {
	now   int
	plan  plan   // by task; a new one has the mode none
	begun []bool // by task
}

func (p *past) latest() int {
	latest := p.now
	for _, at := range p.plan {
		latest = max(latest, at.end)
	}
	return latest
}

// Replan returns the instance as it stands at a time when an earlier schedule is under way. That
// may be one of another instance, since its rows are matched with the tasks by name.
//
// A task that has begun by then, or whose setup has, keeps its start and its resources, and if it
// has ended, its end. Nothing else starts earlier. Among equally good schedules, the best is the
// one whose tasks move least. None of this is saved with the instance as JSON.
func (in *Instance) Replan(earlier models.Schedule, now int) (*Instance, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	for _, row := range earlier {
		if row.Start < 0 || row.End < row.Start || max(row.End, now) > audit.Limit {
			return nil, fmt.Errorf("%w: the earlier times of %s do not lie from 0 to 10^15", models.ErrOptions, cmp.Or(row.Task, row.Job))
		}
	}
	byName := in.matchRows(earlier)
	p := &past{now: max(now, 0), plan: make(plan, len(in.Tasks)), begun: make([]bool, len(in.Tasks))}
	next := &Instance{Resources: slices.Clone(in.Resources), Jobs: slices.Clone(in.Jobs), Tasks: slices.Clone(in.Tasks), Objective: in.Objective, past: p}
	s, rows := newShop(in), make(models.Schedule, len(in.Tasks))
	for t, task := range in.Tasks {
		row, isOld := byName[task.Name]
		if rows[t], p.plan[t].mode = row, none; isOld {
			p.plan[t], p.begun[t] = placement{s.closestMode(t, row), row.Start, row.End}, row.Start-row.Setup < now
		}
	}
	if len(earlier) > 0 && len(in.Tasks) > 0 && !slices.ContainsFunc(p.plan, func(at placement) bool { return at.mode != none }) {
		return nil, fmt.Errorf("%w: no row of the earlier plan has the name of a task, such as %q", models.ErrOptions, in.Tasks[0].Name)
	}
	next.keepMachines(s, rows)
	if err := next.Validate(); err != nil {
		return nil, err
	}
	next.acceptHours(newShop(next), rows)
	s = newShop(next)
	next.acceptHistory(s, in.Links)
	next.acceptSetups(s, rows)
	return next, next.Validate()
}

// matchRows returns an earlier schedule by the names of the tasks. Rows that name only a job, as
// those of the other problems do, go with its tasks in the order of time.
func (in *Instance) matchRows(earlier models.Schedule) map[string]models.Row {
	byName, byJob := make(map[string]models.Row, len(earlier)), map[string][]models.Row{}
	for _, row := range slices.SortedStableFunc(slices.Values(earlier), func(a, b models.Row) int { return cmp.Or(a.Start-b.Start, a.End-b.End) }) {
		if row.Task != "" {
			byName[row.Task] = row
		} else {
			byJob[row.Job] = append(byJob[row.Job], row)
		}
	}
	for _, task := range in.Tasks {
		if rows := byJob[task.Job]; len(rows) > 0 {
			byName[task.Name], byJob[task.Job] = rows[0], rows[1:]
		}
	}
	return byName
}

// closestMode goes by the names of the resources, since modes may have come and gone.
func (s *shop) closestMode(t int, row models.Row) int {
	best, bestScore := 0, -1
	for k, in := range s.tasks[t].modes {
		_, with := s.where(in)
		isOnMachine := slices.ContainsFunc(in.uses, func(u use) bool { return s.resources[u.resource].name == row.MachineName })
		if score := 4*count(isOnMachine) + 2*count(with == row.With) + count(k+1 == row.Mode); score > bestScore {
			best, bestScore = k, score
		}
	}
	return best
}

// keepMachines gives a task that has begun a mode on its machine, if it has lost that.
func (in *Instance) keepMachines(s *shop, rows models.Schedule) {
	for t, row := range rows {
		task, at := &in.Tasks[t], &in.past.plan[t]
		if !in.past.begun[t] || row.MachineName == "" || task.Modes[at.mode].Uses[row.MachineName] > 0 {
			continue
		}
		r := slices.IndexFunc(in.Resources, func(r Resource) bool { return r.Name == row.MachineName })
		if r < 0 { // Nothing else uses it, nor is anything known of it.
			r, in.Resources = len(in.Resources), append(in.Resources, Resource{Name: row.MachineName, Capacity: new(len(rows)), isStation: true})
		}
		kept, amount := task.Modes[at.mode].with(row.MachineName, 1), 1
		if station, _ := s.where(s.tasks[t].modes[at.mode]); station != none {
			if name := s.resources[station].name; in.Resources[r].Batch {
				amount = kept.Uses[name]
			}
			delete(kept.Uses, s.resources[station].name)
		}
		kept.Uses[row.MachineName] = amount
		at.mode, task.Modes = len(task.Modes), append(slices.Clip(task.Modes), kept)
	}
}

// acceptHours opens a resource for a task that has begun in what is now a closed period, as when
// a machine that broke down at noon is closed for the day. One that can pause does so from now on.
func (in *Instance) acceptHours(s *shop, rows models.Schedule) {
	for t, at := range in.past.plan {
		if !in.past.begun[t] || at.start == at.end {
			continue
		}
		needed := Shift{max(at.start-rows[t].Setup, 0), at.end}
		worked := needed
		if s.tasks[t].pausable {
			needed[1], worked[1] = at.start+1, max(min(at.end, in.past.now), at.start+1)
		}
		for _, u := range s.tasks[t].modes[at.mode].uses {
			if r := &in.Resources[u.resource]; r.Shifts != nil && openTime(r.Shifts, needed[0], needed[1]) < needed[1]-needed[0] {
				r.Shifts = join(r.Shifts, worked)
			}
		}
	}
}

// join returns shifts with one more, which takes in those that it touches.
func join(shifts []Shift, added Shift) (joined []Shift) {
	for _, shift := range shifts {
		if shift[1] < added[0] || added[1] < shift[0] {
			joined = append(joined, shift)
		} else {
			added = Shift{min(added[0], shift[0]), max(added[1], shift[1])}
		}
	}
	at, _ := slices.BinarySearchFunc(joined, added, func(a, b Shift) int { return a[0] - b[0] })
	return slices.Insert(joined, at, added)
}

// acceptHistory drops the rules that come too late for what has begun, and takes the time that a
// finished task took for its duration.
func (in *Instance) acceptHistory(s *shop, links []Link) {
	p := in.past
	for t, at := range p.plan {
		task := &in.Tasks[t]
		if !p.begun[t] {
			continue
		}
		if j := s.tasks[t].job; j != none && j < len(in.Jobs) {
			in.Jobs[j].Release = min(in.Jobs[j].Release, at.start)
		}
		if task.MinLag, task.MaxLag = unordered, nil; at.end > p.now {
			continue
		}
		task.Modes = slices.Clone(task.Modes)
		mode := &task.Modes[at.mode]
		if mode.Duration, mode.MaxDuration = at.end-at.start, nil; task.Pausable {
			mode.Duration = openTime(s.tasks[t].modes[at.mode].shifts, at.start, at.end)
		}
	}
	hasPassed := make(map[string][2]bool, len(in.Tasks)) // its start, and its end
	for t, task := range in.Tasks {
		hasPassed[task.Name] = [2]bool{p.begun[t], p.begun[t] && p.plan[t].end <= p.now}
	}
	in.Links = slices.DeleteFunc(slices.Clone(links), func(l Link) bool {
		_, toEnd := l.Kind.points()
		return hasPassed[l.To][count(toEnd)]
	})
}

// acceptSetups keeps new setups out of the past, and excuses a task that has begun from one that
// it did not have, as when the task before it is no longer listed.
func (in *Instance) acceptSetups(s *shop, rows models.Schedule) {
	p, begun := in.past, slices.Clone(in.past.plan)
	for t := range begun {
		if !p.begun[t] {
			begun[t].mode = none
		}
	}
	horizon := in.horizon()
	for r, resource := range s.resources {
		if resource.setupTimes == nil {
			continue
		}
		free := 0
		for _, v := range resource.visits(begun) {
			if free = max(free, v.end); v.setup > rows[v.task].Setup && rows[v.task].MachineName == resource.name {
				in.excuse(&in.Tasks[v.task])
			}
		}
		if free < p.now {
			in.Resources[r].Shifts = intersect(resource.shifts, []Shift{{0, free}, {p.now, horizon + p.now}})
		}
	}
}

// excuse moves a task to a twin of its family, which takes no setup to change to.
func (in *Instance) excuse(task *Task) {
	family, twin := task.Family, task.Family+" (begun)"
	for r, resource := range in.Resources {
		if old := resource.Setups; old != nil && slices.Contains(old.Families, family) && !slices.Contains(old.Families, twin) {
			widen := func(matrix [][]int) (wider [][]int) {
				for _, row := range matrix {
					wider = append(wider, append(slices.Clip(row), 0))
				}
				if matrix != nil {
					wider = append(wider, wider[slices.Index(old.Families, family)])
				}
				return wider
			}
			in.Resources[r].Setups = &Setups{append(slices.Clip(old.Families), twin), widen(old.Times), widen(old.Costs), old.Initial}
		}
	}
	task.Family = twin
}

// addPast pins what has begun. If there is a past, it returns how far the other tasks move: the
// shifts of their starts, and the durations of those that change their mode.
func (m *Model) addPast() []cp.IntVar {
	p := m.shop.past
	if p == nil {
		return nil
	}
	batchEnds := m.shop.batchEnds()
	var starts []cp.Due
	var weights []int
	var kept []cp.IntVar
	for t, at := range p.plan {
		task, name := m.Tasks[t], m.shop.tasks[t].name
		if p.begun[t] {
			name += " began at " + audit.Moment(m.words.units, at.start)
			m.AddNamed(name, m.Modes[t][at.mode].Present.True(), task.Start.Equal(at.start))
			if at.end <= p.now {
				m.AddNamed(name, task.End.Equal(at.end))
			} else if m.shop.tasks[t].modes[at.mode].inOven && at.start < at.end {
				m.AddNamed(name, task.End.Equal(batchEnds[m.shop.batchOf(t, at)]))
			}
			continue
		}
		if m.AddNamed("it is "+audit.Moment(m.words.units, p.now)+" already", task.Start.AtLeast(p.now)); at.mode == none {
			continue
		}
		if starts = append(starts, cp.Due{End: task.Start, Date: at.start, Weight: 1}); len(m.Modes[t]) > 1 {
			weights, kept = append(weights, -max(at.end-at.start, 1)), append(kept, m.Modes[t][at.mode].Present.IntVar)
		}
	}
	return []cp.IntVar{m.Total(cp.Weighted(weights, kept).Plus(m.Tardiness(starts...), m.Earliness(starts...)))}
}

// batchOf returns a task's oven and its start.
func (s *shop) batchOf(t int, at placement) [2]int {
	station, _ := s.where(s.tasks[t].modes[at.mode])
	return [2]int{station, at.start}
}

// batchEnds returns when each batch that has begun ends: as planned, unless a task in it now takes longer.
func (s *shop) batchEnds() map[[2]int]int {
	ends := map[[2]int]int{}
	for t, at := range s.past.plan {
		if s.past.begun[t] && s.tasks[t].modes[at.mode].inOven {
			batch := s.batchOf(t, at)
			ends[batch] = max(ends[batch], at.end, at.start+s.tasks[t].modes[at.mode].duration)
		}
	}
	return ends
}

// earlierPlan returns where the tasks were, for the search to begin from if that still fits.
func (m *Model) earlierPlan() (literals []cp.Literal) {
	if m.shop.past == nil {
		return nil
	}
	for t, at := range m.shop.past.plan {
		if at.mode != none {
			literals = append(literals, m.Modes[t][at.mode].Present.True(), m.Tasks[t].Start.Equal(at.start))
		}
	}
	return literals
}
