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
		for _, r := range t.Resources {
			users[r] = append(users[r], m.Preparations[t.Job])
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
				tasks = append(tasks, m.Preparations[m.shop.tasks[i].Job])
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
	if err := heuristics.Start(ctx, in, settings, b); err != nil || !b.Yield() {
		return err
	}
	return newModel(in, l.shop).link().Solve(ctx, b, settings, search.Options{})
}

func (m *Model) link() driver.Link[plan] {
	s := m.shop
	return driver.Link[plan]{
		Model: m.Model,
		Decode: func(solution cp.Solution) (plan, int) {
			p := s.serial(s.listBy(func(task int) int { return solution.Value(m.Jobs[s.tasks[task].Job].Start) }))
			return p, s.makespan(p)
		},
		Encode: func(p plan) []cp.Literal { return m.pin(p, cp.IntVar.Equal) },
	}
}

// Heuristic returns the method list (the default), annealing, genetic or hybrid as a member for
// [search.Options], with the parameters, seed and limits that the options give it.
//
// It knows the instance but not the rules added to the model. The search takes each of its
// better schedules, delays jobs as far as those rules demand, and drops it if that fails.
func (m *Model) Heuristic(options models.Options) (search.Member, error) {
	return problem.Heuristic(m.instance, heuristics, options, func(p plan) []cp.Literal { return m.pin(p, cp.IntVar.AtLeast) })
}

// pin ties each job to its start in a plan.
func (m *Model) pin(p plan, relation func(cp.IntVar, int) cp.Literal) []cp.Literal {
	return driver.Pin(m.Jobs, driver.RowStarts(m.instance.schedule(p)), relation)
}
