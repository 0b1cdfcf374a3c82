package rcpsp

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/usage"
)

// GenerateOptions describe a random instance. Fields left at zero take the values shown.
type GenerateOptions struct {
	Jobs      int
	Resources int // 4
	// Factor is the chance that a job needs a given resource: 0.75.
	Factor float64
	// Strength puts each capacity between the largest demand (near 0) and the peak of the
	// schedule that ignores resources (1): 0.3.
	Strength float64
	Seed     int
}

const (
	maxGeneratedJobs      = 1_000_000
	maxGeneratedResources = 100
	// successorReach is how far down the list a job's successors lie.
	successorReach = 30
)

// Generate draws an instance with the measures of PSPLIB (Kolisch and Sprecher 1997):
// durations and demands from 1 to 10, a resource factor and a resource strength.
// Each job has one or two successors among the jobs that soon follow it.
func Generate(options GenerateOptions) (*Instance, error) {
	resources, factor, strength := cmp.Or(options.Resources, 4), cmp.Or(options.Factor, 0.75), cmp.Or(options.Strength, 0.3)
	switch {
	case options.Jobs < 0 || options.Jobs > maxGeneratedJobs:
		return nil, fmt.Errorf("%w: the number of jobs must be from 0 to %d", models.ErrOptions, maxGeneratedJobs)
	case resources < 0 || resources > maxGeneratedResources:
		return nil, fmt.Errorf("%w: the number of resources must be from 1 to %d", models.ErrOptions, maxGeneratedResources)
	case !(0 < factor && factor <= 1 && 0 < strength && strength <= 1):
		return nil, fmt.Errorf("%w: the resource factor and strength must be above 0 and at most 1", models.ErrOptions)
	}
	random := rand.New(rand.NewPCG(uint64(options.Seed), 0))
	in := &Instance{Jobs: make([]Job, options.Jobs)}
	for j := range in.Jobs {
		job := Job{Duration: 1 + random.IntN(10), Demands: make([]int, resources), Successors: []int{}}
		for r := range job.Demands {
			if random.Float64() < factor {
				job.Demands[r] = 1 + random.IntN(10)
			}
		}
		for range 1 + random.IntN(2) {
			if next := j + 2 + random.IntN(min(successorReach, options.Jobs/2+1)); next <= options.Jobs && !slices.Contains(job.Successors, next) {
				job.Successors = append(job.Successors, next)
			}
		}
		in.Jobs[j] = job
	}
	for r := range resources {
		largest, peak := in.needs(r)
		in.Capacities = append(in.Capacities, largest+int(math.Round(strength*float64(peak-largest))))
	}
	return in, nil
}

// needs returns the largest demand on a resource, and its peak load if no job waits for it.
// Jobs must come before their successors.
func (in *Instance) needs(resource int) (largest, peak int) {
	starts := make([]int, len(in.Jobs))
	profile := usage.Profile{}
	for j, job := range in.Jobs {
		end := starts[j] + job.Duration
		for _, successor := range job.Successors {
			starts[successor-1] = max(starts[successor-1], end)
		}
		profile.Add(starts[j], end, job.Demands[resource])
		largest = max(largest, job.Demands[resource])
	}
	for _, load := range profile.Steps() {
		peak = max(peak, load)
	}
	return largest, peak
}
