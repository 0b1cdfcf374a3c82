package implied

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// maxPooled is the most tasks on which one more resource is worth its time.
const maxPooled = 1000

// pools returns a resource for each set of machines that many tasks can choose from. A machine sees
// such a task only once it is sure to be on it, though it must be on one of them.
func (m *model) pools() (constraints []cp.Constraint) {
	machines := map[cp.Task]int{} // the first that each task needs
	for i, r := range slices.Backward(m.Resources()) {
		for k, t := range r.Tasks {
			if r.Capacity == 1 && r.Demands[k] > 0 && !r.Batch {
				machines[t] = i
			}
		}
	}
	pools := map[string]globals.Cumulative{}
	for _, c := range m.Outline().Choices {
		var set []int
		for _, way := range c.Ways {
			if machine, known := machines[way]; known {
				set = append(set, machine)
			}
		}
		if len(set) < len(c.Ways) {
			continue
		}
		slices.Sort(set)
		set = slices.Compact(set)
		pool := pools[fmt.Sprint(set)]
		pools[fmt.Sprint(set)] = globals.Cumulative{Tasks: append(pool.Tasks, c.Task), Demands: append(pool.Demands, 1), Capacity: len(set)}
	}
	for _, key := range slices.Sorted(maps.Keys(pools)) {
		if pool := pools[key]; pool.Capacity > 1 && len(pool.Tasks) > 2*pool.Capacity && len(pool.Tasks) <= maxPooled {
			constraints = append(constraints, pool)
		}
	}
	return constraints
}
