package jobshop

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/audit"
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
	case len(job.MinLags) != 0 && len(job.MinLags) != operations-1:
		fields.Fail("min_lags", "%d minimal lags, but %d operations need %d", len(job.MinLags), operations, operations-1)
	case len(job.MaxLags) != 0 && len(job.MaxLags) != operations-1:
		fields.Fail("max_lags", "%d maximal lags, but %d operations need %d", len(job.MaxLags), operations, operations-1)
	}
	for _, machine := range job.Machines {
		if machine < 1 {
			fields.Fail("machines", "there is no machine %d; machines count from 1", machine)
		}
		fields.Signed("machines", machine)
	}
	for k, duration := range job.Durations {
		fields.Amount("durations", duration)
		fields.Amount("min_lags", job.minLag(k))
		if most := job.maxLag(k); most != nil {
			fields.AtLeast("max_lags", *most, 0)
			if job.minLag(k) > *most {
				fields.Fail("max_lags", "the minimal lag %d after operation %d exceeds the maximal lag %d", job.minLag(k), k+1, *most)
			}
		}
	}
}

// minLag returns the least wait after an operation.
func (job Job) minLag(operation int) int {
	if operation >= len(job.MinLags) {
		return 0
	}
	return job.MinLags[operation]
}

// maxLag returns the longest wait after an operation, or nil.
func (job Job) maxLag(operation int) *int {
	if operation >= len(job.MaxLags) {
		return nil
	}
	return job.MaxLags[operation]
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }
