package globals

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Cumulative shares a resource: at any time, the demands of the present tasks that run add
// up to at most the capacity. A task of length zero uses nothing.
//
// It filters by time table, and by time-table edge finding (Vilím 2011), in O(n²) a run at
// worst. Tasks that each need over half the capacity also get the rules of [NoOverlap].
// An optional task that cannot fit becomes absent.
type Cumulative struct {
	Tasks    []cp.Task
	Demands  []int // of each task
	Capacity int
}

// Post implements [cp.Constraint].
func (c Cumulative) Post(p *cp.Setup) error {
	return postResource(p, cp.Resource{Tasks: c.Tasks, Demands: c.Demands, Capacity: c.Capacity})
}

func postResource(p *cp.Setup, r cp.Resource) error {
	err := checkDemands(r)
	if err == nil && p.Declare(r) {
		postTimeTable(p, r)
	}
	return err
}

func checkDemands(r cp.Resource) error {
	if r.Capacity < 0 || r.Capacity > cp.MaxValue {
		return fmt.Errorf("the capacity %d is outside 0..2^60", r.Capacity)
	}
	if len(r.Demands) != len(r.Tasks) {
		return fmt.Errorf("%d demands for %d tasks", len(r.Demands), len(r.Tasks))
	}
	return checkRange("demand", r.Demands, 0)
}

// Check implements [cp.Constraint].
func (c Cumulative) Check(v cp.Solution) bool {
	type event struct{ time, change int }
	var events []event
	for i, t := range c.Tasks {
		if v.True(t.Present) && v.Value(t.Length) > 0 {
			events = append(events, event{v.Value(t.Start), c.Demands[i]}, event{v.Value(t.End), -c.Demands[i]})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.change, b.change)) })
	load := 0
	for _, e := range events {
		if load += e.change; load > c.Capacity {
			return false
		}
	}
	return true
}

// VarCumulative is [Cumulative] with demands and a capacity that are variables, none of
// which may be declared negative. It also raises the capacity and lowers demands.
type VarCumulative struct {
	Tasks    []cp.Task
	Demands  []cp.IntVar
	Capacity cp.IntVar
}

// Post implements [cp.Constraint].
func (c VarCumulative) Post(p *cp.Setup) error {
	least := make([]int, len(c.Demands))
	for i, demand := range c.Demands {
		least[i] = p.Min(demand)
	}
	if p.Min(c.Capacity) < 0 {
		return errors.New("the capacity can be negative")
	}
	return postResource(p, cp.Resource{Tasks: c.Tasks, Demands: least, Capacity: p.Max(c.Capacity), Amounts: c.Demands, Limit: c.Capacity})
}

// Check implements [cp.Constraint].
func (c VarCumulative) Check(v cp.Solution) bool {
	return Cumulative{c.Tasks, v.Values(c.Demands...), v.Value(c.Capacity)}.Check(v)
}
