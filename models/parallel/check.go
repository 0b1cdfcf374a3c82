package parallel

import (
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Check implements [models.Instance]. The objective is the last delivery, a job's end
// plus its tail, and 0 without jobs. A job of duration 0 takes no room on its machine.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	var report audit.Report
	rows := report.RowOfEachJob(schedule, len(in.Jobs), in.jobName)
	if err := report.Err(); err != nil {
		return 0, err
	}
	makespan := 0
	for j, row := range rows {
		job := in.Jobs[j]
		if row.Start < job.Release {
			report.Broken("job %s starts at %d, before its release at %d", row.Job, audit.Time(row.Start), audit.Time(job.Release))
		}
		if length := row.End - row.Start; length != job.Duration {
			report.Broken("job %s lasts %d, but its duration is %d", row.Job, audit.Time(length), audit.Time(job.Duration))
		}
		makespan = max(makespan, row.End+job.Tail)
	}
	report.Machines(in.Machines, rows)
	return makespan, report.Err()
}
