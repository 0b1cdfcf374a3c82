package rcpsp

import (
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// schedule spells out the start of every job.
func (in *Instance) schedule(starts []int) models.Schedule {
	schedule := make(models.Schedule, len(starts))
	for j, start := range starts {
		schedule[j] = models.Row{Job: in.jobName(j), Start: start, End: start + in.Jobs[j].Duration}
	}
	return schedule
}

// starts reads a valid schedule.
func (in *Instance) starts(schedule models.Schedule) []int {
	return driver.RowStarts(new(audit.Report).RowOfEachJob(schedule, len(in.Jobs), in.jobName))
}
