package parallel

import "github.com/cpsolve/cpsolve/internal/files/audit"

// Instance is a set of jobs to run on identical machines.
type Instance struct {
	Machines int   `json:"machines"`
	Jobs     []Job `json:"jobs"`
}

// Job runs on any one machine, without a pause.
type Job struct {
	// Name is optional. A job without one goes by its position, from 1.
	Name string `json:"name,omitempty"`
	// Release is the earliest start (r).
	Release int `json:"release"`
	// Duration is the time spent on the machine (p).
	Duration int `json:"duration"`
	// Tail is the time from leaving the machine to delivery (q). It needs no machine.
	Tail int `json:"tail"`
}

// Validate implements [models.Instance].
func (in *Instance) Validate() error {
	var fields audit.Fields
	fields.AtLeast("machines", in.Machines, 1)
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		fields.AtLeast("release", job.Release, 0)
		fields.Amount("duration", job.Duration)
		fields.AtLeast("tail", job.Tail, 0)
	}
	return fields.Err()
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }
