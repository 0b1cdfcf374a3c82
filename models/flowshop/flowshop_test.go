package flowshop

import (
	"slices"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop/shoptest"
)

// paperExample is the instance in the first appendix of Fondrevelle (2002).
func paperExample() *Instance {
	job := func(durations []int, first, second int) Job {
		return Job{Durations: durations, MaxLags: []*int{&first, &second}}
	}
	return &Instance{Jobs: []Job{
		job([]int{3, 4, 3}, 2, 3), job([]int{5, 7, 2}, 2, 2), job([]int{4, 8, 6}, 4, 1), job([]int{6, 4, 5}, 2, 0),
	}}
}

// smallInstance is [shoptest.Random] as an instance, mostly with close to maxJobs jobs.
func smallInstance(seed, maxJobs int) *Instance {
	s := shoptest.Random(seed, maxJobs-min(seed%5*(seed%3), maxJobs))
	in := &Instance{Jobs: make([]Job, s.Jobs)}
	for j := range in.Jobs {
		job, ops := &in.Jobs[j], s.Ops(j)
		for k, op := range ops {
			job.Durations = append(job.Durations, op.Duration())
			if k+1 == len(ops) {
				break
			}
			job.MinLags, job.MaxLags = append(job.MinLags, ops[k+1].Start-op.End), append(job.MaxLags, nil)
			if op.Give < shop.Unlimited {
				job.MaxLags[k] = new(job.MinLags[k] + op.Give)
			}
		}
	}
	return in
}

func optimum(in *Instance) int { return shoptest.Optimum(in.shop()) }

// relaxedStarts finds the earliest starts of an order from the definition alone:
// it pushes operations right until no rule is broken.
func relaxedStarts(in *Instance, order []int) [][]int {
	starts := make([][]int, len(order))
	for i, j := range order {
		job := in.Jobs[j]
		starts[i] = make([]int, len(job.Durations))
		for before := []int(nil); !slices.Equal(before, starts[i]); {
			before = slices.Clone(starts[i])
			for k := range job.Durations {
				if i > 0 {
					starts[i][k] = max(starts[i][k], starts[i-1][k]+in.Jobs[order[i-1]].Durations[k])
				}
				if k > 0 {
					starts[i][k] = max(starts[i][k], starts[i][k-1]+job.Durations[k-1]+job.route().MinLag(k-1))
				}
				if most := job.route().MaxLag(k); most != nil {
					starts[i][k] = max(starts[i][k], starts[i][k+1]-*most-job.Durations[k])
				}
			}
		}
	}
	return starts
}
