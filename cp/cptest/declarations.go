package cptest

import (
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// checkDeclarations checks that every solution obeys the resources that were declared, since the
// search takes them for granted.
func (t *trial) checkDeclarations() error {
	for _, r := range t.solver.Resources() {
		for _, solution := range t.solutions {
			if fault := breach(r, solution); fault != "" {
				return fmt.Errorf("it declares a resource that does not follow from it: the solution %s %s", t.solution(t.variables, solution), fault)
			}
		}
	}
	for _, c := range t.solver.Outline().Calendars {
		for _, solution := range t.solutions {
			if !keeps(c, solution) {
				return fmt.Errorf("it declares a calendar that does not follow from it: see the solution %s", t.solution(t.variables, solution))
			}
		}
	}
	return nil
}

func keeps(c cp.Calendar, v cp.Solution) bool {
	start, end, worked := v.Value(c.Task.Start), v.Value(c.Task.End), 0
	for _, shift := range c.Open {
		if c.Work == 0 && shift.From <= start && end <= shift.To {
			return true
		}
		worked += max(min(shift.To, end)-max(shift.From, start), 0)
	}
	return !v.True(c.Task.Present) || start == end || c.Work > 0 && worked == c.Work
}

// breach says how a solution breaks a resource, if it does.
func breach(r cp.Resource, v cp.Solution) string {
	runs := func(task cp.Task, time int) bool {
		return v.True(task.Present) && v.Value(task.Start) <= time && time < v.Value(task.End)
	}
	demands, capacity := r.Demands, r.Capacity
	if r.Amounts != nil {
		demands, capacity = v.Values(r.Amounts...), min(capacity, v.Value(r.Limit))
	}
	for a, first := range r.Tasks {
		time, load := v.Value(first.Start), 0
		for b, task := range r.Tasks {
			if runs(task, time) {
				load += max(demands[b], r.Demands[b])
			}
			if load > capacity {
				return fmt.Sprintf("uses more than its capacity of %d at time %d", capacity, time)
			}
			if runs(first, time) && runs(task, v.Value(task.Start)) && !getOn(r, v, a, b) {
				return fmt.Sprintf("breaks its batches or gaps at time %d", time)
			}
		}
	}
	return ""
}

// getOn reports whether two tasks that take room obey a resource's batches and gaps.
func getOn(r cp.Resource, v cp.Solution, a, b int) bool {
	first, second := v.Values(r.Tasks[a].Start, r.Tasks[a].End), v.Values(r.Tasks[b].Start, r.Tasks[b].End)
	switch {
	case first[1] <= second[0]:
		return r.Gaps == nil || first[1]+r.Gaps[r.Families[a]][r.Families[b]] <= second[0]
	case second[1] <= first[0] || !r.Batch:
		return true
	}
	return slices.Equal(first, second) && (r.Families == nil || r.Families[a] == r.Families[b])
}
