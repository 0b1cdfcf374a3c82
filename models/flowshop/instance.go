package flowshop

import (
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models/internal/route"
)

// Instance is a permutation flow shop: every job visits the machines in the
// same order, and every machine takes the jobs in the same order.
type Instance struct {
	// MachineNames is optional. It names the machines in the order of their numbers.
	MachineNames []string `json:"machine_names,omitempty"`
	Jobs         []Job    `json:"jobs"`
}

// Job is one job of a flow shop. A lag is the wait between the end of the job
// on one machine and its start on the next, so m machines have m-1 lags.
type Job struct {
	// Name is optional; a job without one goes by its position, from 1.
	Name string `json:"name,omitempty"`
	// Durations has one entry per machine.
	Durations []int `json:"durations"`
	// MinLags is empty when the job never has to wait.
	MinLags []int `json:"min_lags,omitempty"`
	// MaxLags is empty when the job may wait at will. A nil entry is no limit.
	MaxLags []*int `json:"max_lags,omitempty"`
}

// Validate implements [models.Instance].
func (in *Instance) Validate() error {
	var fields audit.Fields
	if named := len(in.MachineNames); named > 0 && len(in.Jobs) > 0 && named != in.machines() {
		fields.Fail("machine_names", "%d names for %d machines", named, in.machines())
	}
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		job.validate(&fields, in.machines())
	}
	return fields.Err()
}

func (job Job) validate(fields *audit.Fields, machines int) {
	switch {
	case len(job.Durations) == 0:
		fields.Fail("durations", "no durations; give one per machine")
	case len(job.Durations) != machines:
		fields.Fail("durations", "%d durations, but the first job has %d; give one per machine", len(job.Durations), machines)
	}
	job.route().Validate(fields, "machine")
}

func (job Job) route() route.Route {
	return route.Route{Durations: job.Durations, MinLags: job.MinLags, MaxLags: job.MaxLags}
}

// machines returns the number of machines; a shop without jobs counts as having one.
func (in *Instance) machines() int {
	if len(in.Jobs) == 0 {
		return 1
	}
	return len(in.Jobs[0].Durations)
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }
