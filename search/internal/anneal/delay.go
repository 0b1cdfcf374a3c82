package anneal

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// delayer is for costs that fall if some operations end later than they can.
type delayer struct {
	targets []int // per operation, the end up to which to delay it; nil if that never pays
	timed   []int // the operations that the cost depends on
	late    *layout.Schedule
	nexts   []next // per resource
}

// next is the task that follows on a resource, when time is gone through backwards.
type next struct{ start, family int }

func (a *annealer) prepareDelays() {
	targets, _, _ := a.Targets()
	if !slices.ContainsFunc(targets, func(t layout.Target) bool { return t.Early > 0 }) {
		return
	}
	a.delayer = delayer{make([]int, len(a.Ops)), nil, a.NewSchedule(), make([]next, len(a.Resources))}
	for op := range a.Ops {
		a.targets[op] = a.Ops[op].Deadline
	}
	for _, n := range a.Cost.Nodes { // any that the cost depends on stays, unless it has a target
		if n.Kind == layout.StartOf || n.Kind == layout.EndOf {
			a.targets[n.Op] = -cp.MaxValue
		}
		if layout.StartOf <= n.Kind && n.Kind <= layout.PresenceOf {
			a.timed = append(a.timed, n.Op)
		}
	}
	for _, t := range targets {
		if end := t.Time; t.Early > 0 {
			if !t.AtEnd {
				end += a.Ops[t.Op].Length
			}
			a.targets[t.Op] = min(max(a.targets[t.Op], end), a.Ops[t.Op].Deadline)
		}
	}
	for _, arc := range a.Backward {
		a.targets[arc.From] = -cp.MaxValue
	}
}

// timing returns a solution's schedule as the cost sees it.
func (a *annealer) timing(s *solution) *layout.Schedule {
	if a.targets == nil {
		return s.Schedule
	}
	return a.delay(s.list, s.Schedule)
}

// delay returns a schedule in which each operation ends as near its target as those after it allow.
// It moves only operations that have their machines to themselves, at all hours.
func (a *annealer) delay(list []int, s *layout.Schedule) *layout.Schedule {
	late := a.late
	for r := range a.nexts {
		a.nexts[r] = next{cp.MaxValue, -1}
	}
	for _, op := range slices.Backward(list) {
		m, length := &a.Ops[op].Modes[s.Modes[op]], s.Ends[op]-s.Starts[op]
		end := min(a.targets[op], a.Ops[op].Latest+length)
		for _, arc := range a.Ops[op].Succs {
			end = min(end, late.Starts[arc.To]-arc.Between(length, late.Ends[arc.To]-late.Starts[arc.To])+length)
		}
		for _, need := range m.Needs {
			r, after := &a.Resources[need.Resource], a.nexts[need.Resource]
			if after.family >= 0 {
				end = min(end, after.start-r.Setup(need.Family, after.family))
			}
			if !r.Unary || r.Hours != nil {
				end = -cp.MaxValue
			}
		}
		if end < s.Ends[op] || m.Hours != nil {
			end = s.Ends[op]
		}
		late.Modes[op], late.Starts[op], late.Ends[op] = s.Modes[op], end-length, end
		for _, need := range m.Needs {
			if length > 0 {
				a.nexts[need.Resource] = next{end - length, need.Family}
			}
		}
	}
	a.steps += 5 * len(list)
	return late
}
