package binpack

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/packing"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// plan is the form in which methods exchange solutions: the jobs of each bin, none empty.
type plan [][]int

type board = portfolio.Board[plan]

func (in *Instance) schedule(p plan) models.Schedule {
	schedule := make(models.Schedule, 0, len(in.Jobs))
	for bin, jobs := range p {
		for _, j := range slices.Sorted(slices.Values(jobs)) {
			schedule = append(schedule, models.Row{Job: in.jobName(j), Batch: bin + 1})
		}
	}
	return schedule
}

// planOf keeps the bins of a valid schedule.
func (in *Instance) planOf(schedule models.Schedule) plan {
	binOf := make(map[string]int, len(schedule))
	for _, row := range schedule {
		binOf[row.Job] = row.Batch
	}
	return packing.Group(len(in.Jobs), func(j int) int { return binOf[in.jobName(j)] })
}

// largestFirst returns the jobs by falling size.
func (in *Instance) largestFirst() []int {
	return rank.ByKey(len(in.Jobs), func(j int) int { return -in.Jobs[j].Size })
}
