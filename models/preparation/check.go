package preparation

import (
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// Check implements [models.Instance]. A row starts with the preparation. The objective is
// the makespan, 0 without jobs. What lasts no time takes no room.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	var report audit.Report
	rows := report.RowOfEachJob(schedule, len(in.Jobs), in.jobName)
	if err := report.Err(); err != nil {
		return 0, err
	}
	makespan := 0
	preparations := map[string][]models.Row{}
	// Going in order of time spares each resource a sort.
	for _, j := range rank.ByKey(len(rows), func(j int) int { return rows[j].Start }) {
		job, row := in.Jobs[j], rows[j]
		if length, needed := row.End-row.Start, job.Preparation+job.Duration; length != needed {
			report.Broken("job %s lasts %d, but its preparation and duration take %d", row.Job, audit.Time(length), audit.Time(needed))
		}
		makespan = max(makespan, row.End)
		row.End = row.Start + job.Preparation
		for _, resource := range job.Resources {
			preparations[resource] = append(preparations[resource], row)
		}
	}
	report.Machines(in.Machines, rows)
	for _, resource := range slices.Sorted(maps.Keys(preparations)) {
		report.Apart("resource "+resource, preparations[resource])
	}
	return makespan, report.Err()
}
