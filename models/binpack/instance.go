package binpack

import "github.com/cpsolve/cpsolve/internal/files/audit"

// Instance asks for the fewest bins of one capacity that hold all the jobs.
type Instance struct {
	Capacity int   `json:"capacity"`
	Jobs     []Job `json:"jobs"`
}

// Job is one item to pack.
type Job struct {
	Name string `json:"name,omitempty"`
	Size int    `json:"size"`
}

// Validate implements [models.Instance].
func (in *Instance) Validate() error {
	var fields audit.Fields
	fields.AtLeast("capacity", in.Capacity, 0)
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		fields.Amount("size", job.Size)
		if job.Size > in.Capacity {
			fields.Fail("size", "size %d exceeds the capacity %d", job.Size, in.Capacity)
		}
	}
	return fields.Err()
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }

func (in *Instance) sizes() []int {
	sizes := make([]int, len(in.Jobs))
	for j, job := range in.Jobs {
		sizes[j] = job.Size
	}
	return sizes
}
