package batch

import "github.com/cpsolve/cpsolve/internal/files/audit"

// Instance is an oven and its jobs.
type Instance struct {
	Capacity int   `json:"capacity"`
	Jobs     []Job `json:"jobs"`
}

// Job is one piece to treat.
type Job struct {
	Name     string `json:"name,omitempty"`
	Duration int    `json:"duration"`
	Size     int    `json:"size"`
	Due      int    `json:"due"`
	// Family restricts sharing: all jobs of a batch have the same one, empty or not.
	Family string `json:"family,omitempty"`
}

// Validate implements [models.Instance].
func (in *Instance) Validate() error {
	var fields audit.Fields
	fields.AtLeast("capacity", in.Capacity, 0)
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		fields.Amount("duration", job.Duration)
		fields.Amount("size", job.Size)
		fields.Signed("due", job.Due)
		if job.Size > in.Capacity {
			fields.Fail("size", "size %d exceeds the capacity %d", job.Size, in.Capacity)
		}
	}
	return fields.Err()
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }

// familyNumbers returns each job's family, numbered from 0 in order of appearance.
func (in *Instance) familyNumbers() []int {
	numbers := map[string]int{}
	families := make([]int, len(in.Jobs))
	for j, job := range in.Jobs {
		if _, seen := numbers[job.Family]; !seen {
			numbers[job.Family] = len(numbers)
		}
		families[j] = numbers[job.Family]
	}
	return families
}
