package flowshop

import (
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/rank"
)

// Schedule returns the earliest schedule that takes the jobs in a given order,
// in O(nm). The order lists each index of Jobs once.
func (in *Instance) Schedule(order []int) (models.Schedule, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if !slices.Equal(slices.Sorted(slices.Values(order)), in.shop().FileOrder()) {
		return nil, fmt.Errorf("an order must list each of the %d jobs once, by its index from 0", len(in.Jobs))
	}
	return in.schedule(order), nil
}

func (in *Instance) schedule(order []int) models.Schedule {
	s := in.shop()
	schedule := make(models.Schedule, 0, s.Jobs*s.Machines)
	front := make([]int, s.Machines)
	for _, job := range order {
		s.Append(front, front, job)
		name := in.jobName(job)
		for k, end := range front {
			schedule = append(schedule, models.Row{Job: name, Machine: k + 1, Start: end - in.Jobs[job].Durations[k], End: end})
		}
	}
	return schedule
}

// orderOf returns the order of the jobs in a valid schedule.
func (in *Instance) orderOf(schedule models.Schedule) []int {
	// On every machine, start plus end rises along the order. It ties only between
	// operations of no length, and then a later machine decides.
	routes := make(map[string][]int, len(in.Jobs))
	for _, row := range schedule {
		if routes[row.Job] == nil {
			routes[row.Job] = make([]int, in.machines())
		}
		routes[row.Job][row.Machine-1] = row.Start + row.End
	}
	return rank.By(len(in.Jobs), func(a, b int) int { return slices.Compare(routes[in.jobName(a)], routes[in.jobName(b)]) })
}

// horizon returns the makespan of running the jobs one after the other, which
// no earliest schedule exceeds.
func (in *Instance) horizon() int {
	horizon := 0
	for _, job := range in.Jobs {
		horizon += job.route().Length()
	}
	return horizon
}

// shop returns the instance in the form that the methods read.
func (in *Instance) shop() *shop.Shop {
	horizon := in.horizon()
	ops := make([]shop.Op, 0, len(in.Jobs)*in.machines())
	for _, job := range in.Jobs {
		start, lags := 0, job.route()
		for k, duration := range job.Durations {
			op := shop.Op{Start: start, End: start + duration, Give: shop.Unlimited}
			if most := lags.MaxLag(k); most != nil && *most <= horizon {
				op.Give = *most - lags.MinLag(k)
			}
			ops = append(ops, op)
			start = op.End + lags.MinLag(k)
		}
	}
	return shop.New(in.machines(), ops)
}
