package rcpsp

import (
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Instance is a project whose jobs share renewable resources.
type Instance struct {
	// Capacities holds how much of each resource is available at any time.
	Capacities []int `json:"capacities"`
	Jobs       []Job `json:"jobs"`
}

// Job is one activity of the project.
type Job struct {
	// Name is optional; a job without one is known by its position, from 1.
	Name     string `json:"name,omitempty"`
	Duration int    `json:"duration"`
	// Demands holds how much of each resource the job uses while it runs.
	// It is empty if the job uses none.
	Demands []int `json:"demands"`
	// Successors lists the jobs that cannot start before this one ends, by
	// their position from 1.
	Successors []int `json:"successors"`
}

// Validate implements [models.Instance]. A cycle of precedences is an error. A demand above
// its capacity is not: it makes the instance infeasible.
func (in *Instance) Validate() error {
	var fields audit.Fields
	for _, capacity := range in.Capacities {
		fields.AtLeast("capacities", capacity, 0)
	}
	for j, job := range in.Jobs {
		fields.Job(j, job.Name)
		fields.Amount("duration", job.Duration)
		if len(job.Demands) != 0 && len(job.Demands) != len(in.Capacities) {
			fields.Fail("demands", "%d demands for %d capacities; give one per resource", len(job.Demands), len(in.Capacities))
		}
		for _, demand := range job.Demands {
			fields.Amount("demands", demand)
		}
		for _, successor := range job.Successors {
			if successor < 1 || successor > len(in.Jobs) {
				fields.Fail("successors", "there is no job %d to succeed it; jobs count from 1 to %d", successor, len(in.Jobs))
			}
		}
	}
	if err := fields.Err(); err != nil {
		return err
	}
	if cycle := in.cycle(); cycle != nil {
		names := make([]string, len(cycle))
		for i, j := range cycle {
			names[i] = in.jobName(j)
		}
		return &models.FieldError{Job: cycle[0] + 1, Field: "successors", Reason: "the precedences form a cycle: " + strings.Join(names, " → ")}
	}
	return nil
}

// cycle returns jobs that each precede the next, the last being the first again, or nil.
func (in *Instance) cycle() []int {
	var path []int
	followed := make([]int, len(in.Jobs)) // how many successors of each job
	onPath := make([]bool, len(in.Jobs))
	for root := range in.Jobs {
		for path = append(path, root); len(path) > 0; {
			j := path[len(path)-1]
			if onPath[j] = followed[j] < len(in.Jobs[j].Successors); !onPath[j] {
				path = path[:len(path)-1]
				continue
			}
			next := in.Jobs[j].Successors[followed[j]] - 1
			followed[j]++
			if path = append(path, next); onPath[next] {
				return path[slices.Index(path, next):]
			}
		}
	}
	return nil
}

// demand returns what a job needs of a resource.
func (job Job) demand(resource int) int {
	if len(job.Demands) == 0 {
		return 0
	}
	return job.Demands[resource]
}

func (in *Instance) jobName(j int) string { return audit.JobName(in.Jobs[j].Name, j) }
