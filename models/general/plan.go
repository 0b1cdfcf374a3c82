package general

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// plan is the placement of every task.
type plan []placement

// placement is a task's mode, from 0, and its times.
type placement struct{ mode, start, end int }

// schedule spells a plan out, with a row for each task in order.
func (s *shop) schedule(p plan) models.Schedule {
	rows := make(models.Schedule, len(p))
	for t, at := range p {
		rows[t] = models.Row{Task: s.tasks[t].name, Mode: at.mode + 1, Start: at.start, End: at.end}
		if j := s.tasks[t].job; j != none {
			rows[t].Job = s.jobs[j].name
		}
		machine, with := s.where(s.tasks[t].modes[at.mode])
		if rows[t].Machine, rows[t].With = machine+1, with; machine != none {
			rows[t].MachineName = s.resources[machine].name
		}
	}
	for r, resource := range s.resources {
		if resource.kind == oven || resource.setupTimes != nil {
			for _, v := range resource.visits(p) {
				if row := &rows[v.task]; row.Machine == r+1 {
					row.Batch, row.Setup = v.batch, v.setup
				}
			}
		}
	}
	return rows
}

// where returns the resource that best says where a mode runs, or none, and names its others.
func (s *shop) where(in mode) (station int, with string) {
	station = none
	for _, u := range in.uses {
		if rank := s.resources[u.resource].rank(); rank > 0 && (station == none || rank > s.resources[station].rank()) {
			station = u.resource
		}
	}
	var others []string
	for _, u := range in.uses {
		if r := &s.resources[u.resource]; u.resource != station && r.kind != stock && !r.isCalendar {
			others = append(others, r.name)
		}
	}
	return station, strings.Join(others, ", ")
}

// rank is 0 for a resource that is no place.
func (r *resource) rank() int {
	switch hasSetups := count(r.setupTimes != nil); {
	case r.kind == oven:
		return 4 + hasSetups
	case r.isStation || r.setupTimes != nil:
		return 2 + hasSetups
	}
	return count(r.kind == machine)
}

// planOf reads a valid schedule.
func (s *shop) planOf(schedule models.Schedule) plan {
	placements := make(map[string]placement, len(schedule))
	for _, row := range schedule {
		placements[row.Task] = placement{row.Mode - 1, row.Start, row.End}
	}
	p := make(plan, len(s.tasks))
	for t, task := range s.tasks {
		p[t] = placements[task.name]
	}
	return p
}

// visit is a task's stay on a resource.
type visit struct {
	use
	start, end int
	batch      int  // from 1, in an oven
	joins      bool // is an earlier visit in the same batch?
	setup      int  // before the task or its batch
}

// visits returns the stays that a plan has on a resource, in the order of time.
func (r *resource) visits(p plan) []visit {
	var visits []visit
	for _, u := range r.uses {
		if at := p[u.task]; at.mode == u.mode {
			visits = append(visits, visit{use: u, start: at.start, end: at.end})
		}
	}
	slices.SortFunc(visits, func(a, b visit) int { return cmp.Or(a.start-b.start, a.task-b.task) })
	last := &visit{use: use{state: r.initial}}
	for i := range visits {
		v := &visits[i]
		switch {
		case v.start == v.end:
			continue
		case r.kind == oven && v.start < last.end:
			v.batch, v.joins, v.setup = last.batch, true, last.setup
			continue
		case r.kind == oven:
			v.batch = last.batch + 1
		}
		if last.state != none {
			v.setup = r.setupTimes[last.state][v.state]
		}
		last = v
	}
	return visits
}
