package preparation

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

// Model is the constraint model: the jobs share the machines as one cumulative resource,
// and the preparations that need a resource do not overlap. It breaks no symmetry, so rules
// of one's own can be added. Jobs end by the time it takes to run them all in a row.
type Model struct {
	*cp.Model
	Jobs         []cp.Task // each from the start of its preparation to its end
	Preparations []cp.Task // per job, with the same start
	Makespan     cp.IntVar // the objective

	instance *Instance
	shop     *shop
}

// NewModel returns the model of an instance.
func NewModel(in *Instance) (*Model, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return newModel(in, in.shop()), nil
}

func newModel(in *Instance, s *shop) *Model {
	m := &Model{Model: cp.NewModel(), instance: in, shop: s}
	for _, job := range in.Jobs {
		whole := m.Task(job.Preparation+job.Duration, 0, s.work)
		m.Jobs = append(m.Jobs, whole)
		m.Preparations = append(m.Preparations, m.TaskOf(whole.Start, m.Const(job.Preparation)))
	}
	m.Add(globals.Cumulative{Tasks: m.Jobs, Demands: slices.Repeat([]int{1}, len(m.Jobs)), Capacity: s.machines})
	users := make([][]cp.Task, s.resources)
	for _, t := range s.tasks {
		for _, r := range t.resources {
			users[r] = append(users[r], m.Preparations[t.job])
		}
	}
	for _, tasks := range users {
		m.Add(globals.NoOverlap{Tasks: tasks})
	}
	m.Makespan = m.Model.Makespan(m.Jobs...)
	m.Add(cp.Sum(m.Makespan).AtLeast(s.loadBound()))
	m.Minimize(m.Makespan)
	return m
}

// addCliques tells the model of kinds whose preparations cannot overlap although no one
// resource says so. The relaxation's prices point to those that leave the least slack.
func (m *Model) addCliques(prices tariff) {
	for _, clique := range m.shop.heavyCliques(prices) {
		var tasks []cp.Task
		for _, k := range clique {
			for _, i := range m.shop.kinds[k].tasks {
				tasks = append(tasks, m.Preparations[m.shop.tasks[i].job])
			}
		}
		m.Add(globals.NoOverlap{Tasks: tasks})
	}
}

// Schedule spells out a solution of the model. It keeps the starts, and chooses machines.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	return m.instance.scheduleAt(func(job int) int { return solution.Value(m.Jobs[job].Start) })
}

func solveCP(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	l := begin(in, settings, b)
	if l.evaluate(l.byRule("-length")); !b.Yield() {
		return nil
	}
	return newModel(in, l.shop).link().Solve(ctx, b, settings, search.Options{})
}

func (m *Model) link() driver.Link[plan] {
	s := m.shop
	return driver.Link[plan]{
		Model: m.Model,
		Decode: func(solution cp.Solution) (plan, int) {
			p := s.serial(s.listBy(func(task int) int { return solution.Value(m.Jobs[s.tasks[task].job].Start) }))
			return p, s.makespan(p)
		},
		Encode: func(p plan) []cp.Literal {
			var starts []cp.Literal
			for j, row := range m.instance.schedule(p) {
				starts = append(starts, m.Jobs[j].Start.Equal(row.Start))
			}
			return starts
		},
	}
}
