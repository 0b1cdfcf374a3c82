package binpack

import (
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Check implements [models.Instance]. A row's Batch is its bin, and the objective is the
// number of bins that hold a job.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	var report audit.Report
	rows := report.RowOfEachJob(schedule, len(in.Jobs), in.jobName)
	if err := report.Err(); err != nil {
		return 0, err
	}
	loads := map[int]int{}
	for j, row := range rows {
		if row.Batch < 1 {
			report.Broken("job %s is in no bin; bins count from 1", row.Job)
			continue
		}
		loads[row.Batch] += in.Jobs[j].Size
	}
	for _, bin := range slices.Sorted(maps.Keys(loads)) {
		if loads[bin] > in.Capacity {
			report.Broken("bin %d holds %d, above the capacity %d", bin, audit.Size(loads[bin]), audit.Size(in.Capacity))
		}
	}
	return len(loads), report.Err()
}
