package jobshop

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// Check implements [models.Instance]. The objective is the makespan.
// An operation of length zero takes no room on its machine.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	if err := in.Validate(); err != nil {
		return 0, err
	}
	var report audit.Report
	routes := in.routes(&report, schedule)
	if err := report.Err(); err != nil {
		return 0, err
	}
	makespan := 0
	onMachine := map[int][]models.Row{}
	for j, rows := range routes {
		in.Jobs[j].route().Check(&report, rows)
		for _, row := range rows {
			makespan = max(makespan, row.End)
			onMachine[row.Machine] = append(onMachine[row.Machine], row)
		}
	}
	for _, machine := range slices.Sorted(maps.Keys(onMachine)) {
		report.Apart(fmt.Sprintf("machine %d", machine), onMachine[machine])
	}
	return makespan, report.Err()
}

// routes returns the row of each operation of each job. Where a job comes back to a machine,
// its rows there are taken in order of time.
func (in *Instance) routes(report *audit.Report, schedule models.Schedule) [][]models.Row {
	routes := report.RowsByJob(schedule, len(in.Jobs), in.jobName)
	for j, rows := range routes {
		machines := in.Jobs[j].Machines
		visits := rank.ByKey(len(machines), func(k int) int { return machines[k] })
		slices.SortFunc(rows, func(a, b models.Row) int {
			return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
		})
		if !slices.EqualFunc(visits, rows, func(k int, row models.Row) bool { return machines[k] == row.Machine }) {
			report.Broken("job %s needs one row for each machine of its route %v", in.jobName(j), machines)
			continue
		}
		routes[j] = make([]models.Row, len(rows))
		for i, k := range visits {
			routes[j][k] = rows[i]
		}
	}
	return routes
}
