package flowshop

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Check implements [models.Instance]. The objective is the makespan. An operation
// of length zero still keeps its job's place in the order on its machine.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	if err := in.Validate(); err != nil {
		return 0, err
	}
	var report audit.Report
	routes := report.RowsByJob(schedule, len(in.Jobs), in.jobName)
	for j, rows := range routes {
		slices.SortStableFunc(rows, func(a, b models.Row) int { return cmp.Compare(a.Machine, b.Machine) })
		if !visitsEachMachine(rows, in.machines()) {
			report.Broken("job %s needs exactly one row on each of the machines 1 to %d", in.jobName(j), in.machines())
		}
	}
	if err := report.Err(); err != nil {
		return 0, err
	}

	makespan := 0
	for j, rows := range routes {
		in.Jobs[j].route().Check(&report, rows)
		makespan = max(makespan, rows[len(rows)-1].End)
	}
	checkMachines(&report, routes)
	return makespan, report.Err()
}

func visitsEachMachine(rows []models.Row, machines int) bool {
	for k, row := range rows {
		if row.Machine != k+1 {
			return false
		}
	}
	return len(rows) == machines
}

// checkMachines checks that all machines take the jobs one at a time, in one order.
func checkMachines(report *audit.Report, routes [][]models.Row) {
	// If any order fits all machines, this one does.
	slices.SortStableFunc(routes, compareRoutes)
	for i := 1; i < len(routes); i++ {
		for k, later := range routes[i] {
			earlier := routes[i-1][k]
			if earlier.End <= later.Start {
				continue
			}
			jobs := fmt.Sprintf("jobs %s and %s", earlier.Job, later.Job)
			if later.End <= earlier.Start {
				report.Broken("%s change places on machine %d, but all machines must keep one order", jobs, k+1)
			} else {
				report.Broken("%s overlap on machine %d", jobs, k+1)
			}
		}
	}
}

// compareRoutes orders two jobs by their times on the first machine where these differ.
func compareRoutes(a, b []models.Row) int {
	return slices.CompareFunc(a, b, func(x, y models.Row) int {
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End))
	})
}
