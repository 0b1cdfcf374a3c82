package rcpsp

import (
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/usage"
)

// Check implements [models.Instance]. The objective is the makespan.
// A job of length zero uses no resource.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	if err := in.Validate(); err != nil {
		return 0, err
	}
	var report audit.Report
	rows := report.RowOfEachJob(schedule, len(in.Jobs), in.jobName)
	if err := report.Err(); err != nil {
		return 0, err
	}
	makespan := 0
	for j, row := range rows {
		makespan = max(makespan, row.End)
		if length := row.End - row.Start; length != in.Jobs[j].Duration {
			report.Broken("job %s lasts %d, but needs %d", row.Job, audit.Time(length), audit.Time(in.Jobs[j].Duration))
		}
		for _, successor := range in.Jobs[j].Successors {
			if next := rows[successor-1]; next.Start < row.End {
				report.Broken("job %s starts at %d, before its predecessor %s ends at %d", next.Job, audit.Time(next.Start), row.Job, audit.Time(row.End))
			}
		}
	}
	for resource := range in.Capacities {
		in.checkResource(&report, resource, rows)
	}
	return makespan, report.Err()
}

// checkResource reports the first time at which a resource is overloaded.
func (in *Instance) checkResource(report *audit.Report, resource int, rows []models.Row) {
	profile := usage.Profile{}
	for j, row := range rows {
		if demand := in.Jobs[j].demand(resource); demand > 0 && row.Start < row.End {
			profile.Add(row.Start, row.End, demand)
		}
	}
	for time, load := range profile.Steps() {
		if load <= in.Capacities[resource] {
			continue
		}
		var users []string
		for j, row := range rows {
			if in.Jobs[j].demand(resource) > 0 && row.Start <= time && time < row.End {
				users = append(users, row.Job)
			}
		}
		report.Broken("resource %d carries %d at time %d, above its capacity %d (jobs %s)",
			resource+1, audit.Size(load), audit.Time(time), audit.Size(in.Capacities[resource]), strings.Join(users, ", "))
		return
	}
}
