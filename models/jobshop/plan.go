package jobshop

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// schedule spells out the start of every operation, job by job.
func (in *Instance) schedule(starts []int) models.Schedule {
	schedule := make(models.Schedule, 0, len(starts))
	for j, job := range in.Jobs {
		for k, machine := range job.Machines {
			start := starts[len(schedule)]
			schedule = append(schedule, models.Row{Job: in.jobName(j), Machine: machine, Start: start, End: start + job.Durations[k]})
		}
	}
	return schedule
}

// starts reads a valid schedule.
func (in *Instance) starts(schedule models.Schedule) []int {
	return driver.RowStarts(slices.Concat(in.routes(new(audit.Report), schedule)...))
}
