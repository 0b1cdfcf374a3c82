package general

import (
	"math"

	"github.com/cpsolve/cpsolve/internal/files/audit"
)

// The limits on an instance. Modes and shifts are counted over all tasks and resources.
const (
	maxResources = 10_000
	maxTasks     = 200_000
	maxModes     = 1_000_000
	maxShifts    = 1_000_000
	maxLinks     = 500_000
	maxLevels    = 10
	// maxObjective keeps every level within the range of a variable.
	maxObjective = 1e18
)

func (in *Instance) validateCounts(f *audit.Fields) {
	limit := func(field, what string, count, most int) {
		if count > most {
			f.Fail(field, "more than %d %s, which is the limit", most, what)
		}
	}
	modes, shifts := 0, 0
	for _, task := range in.Tasks {
		modes += len(task.Modes)
	}
	for _, resource := range in.Resources {
		shifts += len(resource.Shifts)
	}
	limit("resources", "resources", len(in.Resources), maxResources)
	limit("resources", "shifts", shifts, maxShifts)
	limit("jobs", "jobs", len(in.Jobs), maxTasks)
	limit("tasks", "tasks", len(in.Tasks), maxTasks)
	limit("tasks", "modes", modes, maxModes)
	limit("links", "links", len(in.Links), maxLinks)
	limit("objective", "levels of the objective", len(in.Objective), maxLevels)
}

// validateTotals refuses numbers that are valid one by one, but whose sums could overflow.
func (in *Instance) validateTotals(f *audit.Fields) {
	horizon := in.horizon()
	if horizon > audit.Limit {
		f.Fail("tasks", "the latest date and all durations, setups and lags add up to more than 10^15; use a coarser unit")
	} else if in.mayOverflow(horizon) {
		f.Fail("objective", "the objective could pass the limit of 10^18; use smaller weights or a coarser unit")
	}
}

// horizon returns a time by which some best schedule ends, if there is any schedule. After
// the last date that the instance names, no shift is open and no job is early, so nothing
// need wait but for a duration, a setup or a lag. The sum stops just past [audit.Limit].
func (in *Instance) horizon() int {
	horizon := 0
	longestSetup := map[string]int{}
	for _, resource := range in.Resources {
		if count := len(resource.Shifts); count > 0 {
			horizon = max(horizon, resource.Shifts[count-1][1])
		}
		if resource.Setups != nil {
			longestSetup[resource.Name] = largest(resource.Setups.Times)
		}
	}
	if in.past != nil {
		horizon = max(horizon, in.past.latest())
	}
	for _, job := range in.Jobs {
		horizon = max(horizon, job.Release, valueOr(job.Due, 0))
	}
	add := func(work, minLag int, maxLag *int) {
		horizon = min(horizon+work+max(0, minLag, -valueOr(maxLag, 0)), audit.Limit+1)
	}
	for _, task := range in.Tasks {
		duration, setup := 1, 0 // Even a task without a duration may take room, to shorten a setup.
		for _, mode := range task.Modes {
			duration = max(duration, mode.Duration)
			for name := range mode.Uses {
				setup = max(setup, longestSetup[name])
			}
		}
		add(duration+setup, task.MinLag, task.MaxLag)
	}
	for _, link := range in.Links {
		add(0, link.MinLag, link.MaxLag)
	}
	return horizon
}

// mayOverflow tells whether a level could pass its limit in a schedule that ends by a time.
func (in *Instance) mayOverflow(end int) bool {
	tasks := float64(len(in.Tasks))
	span, weights, costs := float64(end), tasks, 0.0
	for _, job := range in.Jobs {
		due := valueOr(job.Due, 0)
		span = max(span, float64(due), float64(end-due))
		weights += float64(job.weight() + job.EarlinessWeight)
	}
	for _, task := range in.Tasks {
		for _, mode := range task.Modes {
			costs += math.Abs(float64(mode.Cost))
		}
	}
	for _, resource := range in.Resources {
		if resource.Setups != nil {
			costs += tasks * float64(largest(resource.Setups.Costs))
		}
	}
	for _, l := range in.levels() {
		most := float64(l.Makespan+l.MaxLateness)*span +
			float64(l.Tardiness+l.Completion+l.Earliness)*weights*span +
			float64(l.TardyJobs)*weights +
			float64(l.BusyTime+l.SetupTime)*(tasks+float64(len(in.Resources)))*span +
			float64(l.SetupCost+l.Cost)*costs
		if most > maxObjective {
			return true
		}
	}
	return false
}

func largest(matrix [][]int) int {
	most := 0
	for _, row := range matrix {
		for _, value := range row {
			most = max(most, value)
		}
	}
	return most
}
