package jobshop

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models/internal/route"
)

// Instance is a job shop: every job visits machines along a route of its own.
type Instance struct {
	// MachineNames is optional. It names the machines in the order of their numbers.
	MachineNames []string `json:"machine_names,omitempty"`
	Jobs         []Job    `json:"jobs"`
}

// Job is a chain of operations. A lag is the wait between the end of one
// operation and the start of the next, so a job has one lag fewer than it has
// operations.
type Job struct {
	// Name is optional; a job without one is known by its position, from 1.
	Name string `json:"name,omitempty"`
	// Machines is the route. Machines count from 1.
	Machines []int `json:"machines"`
	// Durations holds the length of each operation, in the order of the route.
	Durations []int `json:"durations"`
	// MinLags holds the shortest waits. Nil means none.
	MinLags []int `json:"min_lags,omitempty"`
	// MaxLags holds the longest waits. A nil slice or entry means no limit.
	MaxLags []*int `json:"max_lags,omitempty"`
}

// Validate implements [models.Instance].
func (in *Instance) Validate() error {
	var fields audit.Fields
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		job.validate(&fields)
		if named := len(in.MachineNames); named > 0 && len(job.Machines) > 0 && slices.Max(job.Machines) > named {
			fields.Fail("machines", "machine %d has no name; machine_names has %d", slices.Max(job.Machines), named)
		}
	}
	return fields.Err()
}

func (job Job) validate(fields *audit.Fields) {
	operations := len(job.Machines)
	switch {
	case operations == 0:
		fields.Fail("machines", "no machines; give the job's route")
	case len(job.Durations) != operations:
		fields.Fail("durations", "%d durations for %d machines; give one per operation", len(job.Durations), operations)
	}
	for _, machine := range job.Machines {
		if machine < 1 {
			fields.Fail("machines", "there is no machine %d; machines count from 1", machine)
		}
		fields.Signed("machines", machine)
	}
	job.route().Validate(fields, "operation")
}

func (job Job) route() route.Route {
	return route.Route{Durations: job.Durations, MinLags: job.MinLags, MaxLags: job.MaxLags}
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }
