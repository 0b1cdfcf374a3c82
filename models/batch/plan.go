package batch

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/packing"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// plan is the form in which methods exchange solutions: the jobs of each batch, none
// empty, in any order. Running the batches by earliest due date is best (Jackson's rule).
type plan = [][]int

type board = portfolio.Board[plan]

// run is a batch with the length and due date that its jobs give it.
type run struct {
	jobs        []int
	length, due int
}

// sequence puts the batches of a plan in running order.
func (in *Instance) sequence(p plan) []run {
	runs := make([]run, len(p))
	for k, jobs := range p {
		r := run{jobs: jobs, due: in.Jobs[jobs[0]].Due}
		for _, j := range jobs {
			r.length = max(r.length, in.Jobs[j].Duration)
			r.due = min(r.due, in.Jobs[j].Due)
		}
		runs[k] = r
	}
	slices.SortStableFunc(runs, func(a, b run) int {
		return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.length, b.length))
	})
	return runs
}

// lateness returns the objective of a plan.
func (in *Instance) lateness(p plan) int {
	worst, end := 0, 0
	for k, r := range in.sequence(p) {
		end += r.length
		if k == 0 || end-r.due > worst {
			worst = end - r.due
		}
	}
	return worst
}

func (in *Instance) schedule(p plan) models.Schedule {
	schedule := make(models.Schedule, 0, len(in.Jobs))
	start := 0
	for k, r := range in.sequence(p) {
		for _, j := range slices.Sorted(slices.Values(r.jobs)) {
			schedule = append(schedule, models.Row{Job: in.jobName(j), Machine: 1, Batch: k + 1, Start: start, End: start + r.length})
		}
		start += r.length
	}
	return schedule
}

// planOf keeps the batches of a valid schedule.
func (in *Instance) planOf(schedule models.Schedule) plan {
	batchOf := make(map[string]int, len(schedule))
	for _, row := range schedule {
		batchOf[row.Job] = row.Batch
	}
	return packing.Group(len(in.Jobs), func(j int) int { return batchOf[in.jobName(j)] })
}

// jobsBy returns the jobs in a stable order.
func (in *Instance) jobsBy(compare func(a, b Job) int) []int {
	return rank.By(len(in.Jobs), func(a, b int) int { return compare(in.Jobs[a], in.Jobs[b]) })
}
