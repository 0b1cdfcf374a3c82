package minizinc

import (
	"slices"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// resource is a disjunctive or a cumulative.
type resource struct {
	uses     []use
	capacity flatzinc.Value
	strict   bool

	item string
	line int
}

// use is a task on a resource.
type use struct {
	start, present cp.IntVar
	length, demand flatzinc.Value
}

func disjunctive(c *call) {
	c.takeResource(resource{uses: c.uses(), capacity: 1, strict: c.intAt(3) == 1})
}

func cumulative(c *call) {
	r := resource{uses: c.uses(), capacity: c.args[4]}
	if c.sameLengths(0, 3) {
		for i, demand := range c.array(c.args[3]) {
			r.uses[i].demand = demand
		}
		c.takeResource(r)
	}
}

// uses reads the first three arguments: starts, lengths and presences.
func (c *call) uses() []use {
	if !c.sameLengths(0, 1, 2) {
		return nil
	}
	starts, lengths, presences := c.varsAt(0), c.array(c.args[1]), c.array(c.args[2])
	uses := make([]use, len(starts))
	for i, presence := range presences {
		c.literal(presence) // checks its type
		uses[i] = use{starts[i], c.intVar(presence), lengths[i], 1}
	}
	return uses
}

// takeResource adds a resource. For a free search it waits until the rest of the model can tell
// which of its tasks are optional.
func (t *translator) takeResource(r resource) {
	if r.item, r.line = t.item, t.line; t.free {
		t.resources = append(t.resources, r)
	} else {
		t.addResource(r)
	}
}

func (t *translator) addResource(r resource) {
	t.begin(r.item, r.line)
	tasks := each(r.uses, func(u use) cp.Task { return t.task(u.start, t.intVar(u.length), u.present) })
	demands := each(r.uses, func(u use) flatzinc.Value { return u.demand })
	switch capacity := t.declaredRange(r.capacity).Min; {
	case capacity < 0 || isScalarVar(r.capacity) || slices.ContainsFunc(demands, isScalarVar):
		t.add(globals.VarCumulative{Tasks: tasks, Demands: each(demands, t.natural), Capacity: t.natural(r.capacity)})
	case capacity > 0 && !slices.ContainsFunc(demands, func(demand flatzinc.Value) bool { return demand != r.capacity }):
		t.add(globals.NoOverlap{Tasks: tasks, Strict: r.strict})
	default:
		t.add(globals.Cumulative{Tasks: tasks, Demands: each(demands, t.number), Capacity: capacity})
	}
}

type taskKey struct{ start, length, present cp.IntVar }

// task makes one task of one that is on several resources, which the search for schedules goes by.
func (t *translator) task(start, length, present cp.IntVar) cp.Task {
	return t.tasks.get(taskKey{start, length, present}, func() cp.Task {
		if present == t.constant(1) {
			return t.model.TaskOf(start, length)
		}
		return t.model.OptionalTaskOf(start, length, cp.BoolVar{IntVar: present})
	})
}

// natural returns a variable equal to v that is not declared with negative values.
func (t *translator) natural(v flatzinc.Value) cp.IntVar {
	values := t.declaredRange(v)
	if values.Min >= 0 {
		return t.intVar(v)
	}
	twin := t.model.Int(0, values.Max)
	t.add(cp.Sum(twin).Minus(t.intVar(v)).Equal(0))
	return twin
}
