package batch

import (
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Check implements [models.Instance]. The objective is the maximal lateness, 0 without jobs.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	var report audit.Report
	rows := report.RowOfEachJob(schedule, len(in.Jobs), in.jobName)
	if err := report.Err(); err != nil {
		return 0, err
	}
	lateness := 0
	members := map[int][]int{}
	for j, row := range rows {
		if row.Batch < 1 {
			report.Broken("job %s is in no batch; batches count from 1", row.Job)
		}
		if row.Machine < 0 || row.Machine > 1 {
			report.Broken("job %s is on machine %d, but there is only one", row.Job, row.Machine)
		}
		members[row.Batch] = append(members[row.Batch], j)
		if late := row.End - in.Jobs[j].Due; j == 0 || late > lateness {
			lateness = late
		}
	}
	var runs []models.Row
	for _, number := range slices.Sorted(maps.Keys(members)) {
		in.checkBatch(&report, members[number], rows)
		runs = append(runs, rows[members[number][0]])
	}
	report.Apart("the machine", runs)
	return lateness, report.Err()
}

func (in *Instance) checkBatch(report *audit.Report, members []int, rows []models.Row) {
	first := rows[members[0]]
	load, longest := 0, 0
	for _, j := range members {
		load += in.Jobs[j].Size
		longest = max(longest, in.Jobs[j].Duration)
		if rows[j].Start != first.Start || rows[j].End != first.End {
			report.Broken("jobs %s and %s share batch %d but not its times", first.Job, rows[j].Job, first.Batch)
		}
		if in.Jobs[j].Family != in.Jobs[members[0]].Family {
			report.Broken("jobs %s and %s share batch %d but not a family", first.Job, rows[j].Job, first.Batch)
		}
	}
	if load > in.Capacity {
		report.Broken("batch %d holds %d, above the capacity %d", first.Batch, audit.Size(load), audit.Size(in.Capacity))
	}
	if length := first.End - first.Start; length != longest {
		report.Broken("batch %d lasts %d, but its longest job takes %d", first.Batch, audit.Time(length), audit.Time(longest))
	}
}
