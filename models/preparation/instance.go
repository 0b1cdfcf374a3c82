package preparation

import "github.com/cpsolve/cpsolve/internal/files/audit"

// Instance is a set of jobs to prepare and run on identical machines.
type Instance struct {
	Machines int   `json:"machines"`
	Jobs     []Job `json:"jobs"`
}

// Job holds one machine for its preparation and then its duration, without a pause.
type Job struct {
	// Name is optional. A job without one goes by its position, from 1.
	Name string `json:"name,omitempty"`
	// Preparation is the time for which the job also holds its resources (s).
	Preparation int `json:"preparation"`
	// Duration is the processing time that follows the preparation (p).
	Duration int `json:"duration"`
	// Resources names what the preparation needs. There is one unit of each resource.
	Resources []string `json:"resources"`
}

// Validate implements [models.Instance].
func (in *Instance) Validate() error {
	var fields audit.Fields
	fields.AtLeast("machines", in.Machines, 1)
	lastUser := map[string]int{}
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		fields.Amount("preparation", job.Preparation)
		fields.Amount("duration", job.Duration)
		for _, resource := range job.Resources {
			if resource == "" {
				fields.Fail("resources", "a resource has an empty name")
			}
			if user, used := lastUser[resource]; used && user == j {
				fields.Fail("resources", "resource %q is listed twice, but there is only one of it", resource)
			}
			lastUser[resource] = j
		}
	}
	return fields.Err()
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }
