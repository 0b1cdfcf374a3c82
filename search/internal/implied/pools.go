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

// pools returns resources for the tasks whose way is still open. A resource sees such a task only
// once it is sure to be on it, though every way may need the resource, or one of the same machines.
func (m *model) pools() (constraints []cp.Constraint) {
	wholes := map[cp.Task]*cp.Choice{} // of each way
	for i, c := range m.Outline().Choices {
		for _, way := range c.Ways {
			if m.store.Holds(c.Task.Present.True()) && !m.store.Holds(way.Present.False()) {
				wholes[way] = &m.Outline().Choices[i]
			}
		}
	}
	machines := map[cp.Task]int{} // the first that each way needs
	for i, r := range m.Resources() {
		if r.Batch || r.Amounts != nil {
			continue
		}
		if crew, gains := m.crewOf(r, wholes); gains && 1 > 0 {
			constraints = append(constraints, crew)
			continue
		}
		for k, t := range r.Tasks {
			if _, known := machines[t]; !known && r.Capacity == 1 && r.Demands[k] > 0 {
				machines[t] = i
			}
		}
	}
	return append(constraints, m.machinePools(machines)...)
}

// machinePools returns a resource for each set of machines that many tasks can choose from.
func (m *model) machinePools(machines map[cp.Task]int) (constraints []cp.Constraint) {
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

// crew is a resource on which whole tasks stand for their ways, with a demand that follows the way.
type crew struct {
	tasks    []cp.Task
	demands  [][]option // of each task; a lone one always holds
	capacity int
}

// crewOf also reports whether some task has several ways on the resource.
func (m *model) crewOf(r cp.Resource, wholes map[cp.Task]*cp.Choice) (c crew, gains bool) {
	c.capacity = r.Capacity
	seen := map[*cp.Choice]int{}
	for k, t := range r.Tasks {
		whole := wholes[t]
		if whole == nil {
			c.tasks, c.demands = append(c.tasks, t), append(c.demands, []option{{weight: r.Demands[k]}})
			continue
		}
		at, known := seen[whole]
		if gains = gains || known; !known {
			at, seen[whole] = len(c.tasks), len(c.tasks)
			c.tasks, c.demands = append(c.tasks, whole.Task), append(c.demands, make([]option, len(whole.Ways)))
			for i, way := range whole.Ways {
				c.demands[at][i].holds = way.Present.True()
			}
		}
		c.demands[at][slices.Index(whole.Ways, t)].weight = r.Demands[k]
	}
	return c, gains && len(c.tasks) <= maxPooled
}

func (c crew) Post(p *cp.Setup) error {
	m := p.Model()
	shared := globals.VarCumulative{Tasks: c.tasks, Capacity: m.Const(c.capacity)}
	for _, options := range c.demands {
		least, most := options[0].weight, options[0].weight
		for _, o := range options {
			least, most = min(least, o.weight), max(most, o.weight)
		}
		demand := m.Int(least, most)
		if shared.Demands = append(shared.Demands, demand); least == most {
			continue
		}
		for _, o := range options {
			// The demand is this way's if it is taken, and no less if all lighter ways are gone.
			unless := []cp.Literal{demand.AtLeast(o.weight)}
			for _, other := range options {
				if other.weight < o.weight {
					unless = append(unless, other.holds)
				}
			}
			m.Add(cp.Or(o.holds.Not(), demand.AtMost(o.weight)), cp.Or(unless...))
		}
	}
	m.Add(shared)
	return nil
}

// Check has nothing to add to that of the model's own resource.
func (crew) Check(cp.Solution) bool { return true }
