package preparation

import (
	"github.com/cpsolve/cpsolve/internal/base/pqueue"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// plan is the start of each task. At no time do more tasks run than there are machines.
type plan []int

// list is an order of the tasks, by index.
type list []int

// listBy orders the tasks by a rising key, and then as in the instance.
func (s *shop) listBy(key func(task int) int) list { return rank.ByKey(len(s.tasks), key) }

// chronological lists the tasks by start. Serial selection delays none of them.
func (s *shop) chronological(p plan) list {
	return s.listBy(func(task int) int { return p[task] })
}

func (s *shop) makespan(p plan) int {
	makespan := 0
	for i, start := range p {
		makespan = max(makespan, start+s.tasks[i].Length)
	}
	return makespan
}

// assign returns a machine, from 0, for each task of a plan.
func (s *shop) assign(p plan) []int {
	machines := make([]int, len(p))
	free := pqueue.Machines(s.machines)
	for _, i := range s.chronological(p) {
		machines[i] = free[0].ID
		free.Delay(p[i] + s.tasks[i].Length)
	}
	return machines
}

// schedule spells a plan out. Jobs that take no time pass at time 0.
func (in *Instance) schedule(p plan) models.Schedule {
	starts := make([]int, len(in.Jobs))
	for j, job := range in.Jobs {
		if job.Preparation+job.Duration > 0 {
			starts[j], p = p[0], p[1:]
		}
	}
	return in.scheduleAt(func(job int) int { return starts[job] })
}

func (in *Instance) scheduleAt(startOf func(job int) int) models.Schedule {
	rows := make(models.Schedule, len(in.Jobs))
	for j, job := range in.Jobs {
		start := startOf(j)
		rows[j] = models.Row{Job: in.jobName(j), Start: start, End: start + job.Preparation + job.Duration}
	}
	driver.AssignMachines(rows)
	return rows
}

// planOf returns a plan that is no worse than a valid schedule.
func (in *Instance) planOf(schedule models.Schedule) plan {
	startOf := make(map[string]int, len(schedule))
	for _, row := range schedule {
		startOf[row.Job] = row.Start
	}
	s := in.shop()
	return s.serial(s.listBy(func(task int) int { return startOf[in.jobName(s.tasks[task].Job)] }))
}
