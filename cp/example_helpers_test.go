package cp_test

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// rinsed is a machine that must be rinsed for a time right after each of its tasks.
type rinsed struct {
	tasks []cp.Task
	time  int
}

func (c rinsed) Post(p *cp.Setup) error {
	m := p.Model()
	var machine globals.NoOverlap
	for _, task := range c.tasks {
		rinse := m.TaskOf(task.End, m.Const(c.time))
		machine.Tasks = append(machine.Tasks, task, rinse)
	}
	m.Add(machine)
	return nil
}

func (c rinsed) Check(v cp.Solution) bool {
	for i, a := range c.tasks {
		for _, b := range c.tasks[:i] {
			if v.Value(a.End)+c.time > v.Value(b.Start) && v.Value(b.End)+c.time > v.Value(a.Start) {
				return false
			}
		}
	}
	return true
}

// A rule that is made of others needs no propagator, and has their reasons.
func ExampleSetup_Model() {
	m := cp.NewModel()
	milk, juice := m.Task(3, 0, 100), m.Task(2, 1, 100)
	m.Add(rinsed{tasks: []cp.Task{milk, juice}, time: 1})
	m.Minimize(m.Makespan(milk, juice))

	fmt.Println(best(m).Values(milk.Start, juice.Start))
	// Output: [0 4]
}
