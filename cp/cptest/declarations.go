package cptest

import (
	"fmt"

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
	return nil
}

// breach says how a solution breaks a resource, if it does.
func breach(r cp.Resource, v cp.Solution) string {
	runs := func(task cp.Task, time int) bool {
		return v.True(task.Present) && v.Value(task.Start) <= time && time < v.Value(task.End)
	}
	for _, first := range r.Tasks {
		time, load := v.Value(first.Start), 0
		for i, task := range r.Tasks {
			if runs(task, time) {
				load += r.Demands[i]
			}
			if load > r.Capacity {
				return fmt.Sprintf("uses more than its capacity of %d at time %d", r.Capacity, time)
			}
		}
	}
	return ""
}
