package parallel

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

// Model is the constraint model: a task for each job, and the machines as one cumulative
// resource. It breaks no symmetry, so rules of one's own can be added. Tasks end by the
// last release date plus all durations, which leaves room for them in any order.
type Model struct {
	*cp.Model
	Jobs     []cp.Task // without their tails
	Makespan cp.IntVar // the objective: the last delivery

	instance *Instance
}

// NewModel returns the model of an instance.
func NewModel(in *Instance) (*Model, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return newModel(in), nil
}

func newModel(in *Instance) *Model {
	s := in.shop()
	horizon := 0
	for _, job := range in.Jobs {
		horizon = max(horizon, job.Release)
	}
	horizon += s.work()

	m := &Model{Model: cp.NewModel(), instance: in}
	var deliveries []cp.Task
	for _, job := range in.Jobs {
		work := m.Task(job.Duration, job.Release, horizon)
		m.Jobs = append(m.Jobs, work)
		deliveries = append(deliveries, m.TaskOf(work.End, m.Const(job.Tail)))
	}
	m.Makespan = m.Model.Makespan(deliveries...)
	m.Add(cp.Sum(m.Makespan).AtLeast(s.simpleBound()))
	m.Add(globals.Cumulative{Tasks: m.Jobs, Demands: slices.Repeat([]int{1}, len(m.Jobs)), Capacity: s.machines})
	m.Minimize(m.Makespan)
	return m
}

// Schedule spells out a solution of the model. It keeps the starts, and chooses machines.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	rows := make(models.Schedule, len(m.Jobs))
	for j, job := range m.Jobs {
		rows[j] = models.Row{Job: m.instance.jobName(j), Start: solution.Value(job.Start), End: solution.Value(job.End)}
	}
	driver.AssignMachines(rows)
	return rows
}

func solveCP(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	if err := heuristics.Start(ctx, in, settings, b); err != nil || !b.Yield() {
		return err
	}
	return newModel(in).link().Solve(ctx, b, settings, search.Options{})
}

func (m *Model) link() driver.Link[plan] {
	in := m.instance
	return driver.Link[plan]{
		Model: m.Model,
		Decode: func(solution cp.Solution) (plan, int) {
			p := in.shop().planAt(func(job int) int { return solution.Value(m.Jobs[job].Start) })
			return p, max(in.floor(), p.makespan())
		},
		Encode: func(p plan) []cp.Literal { return m.pin(p, cp.IntVar.Equal) },
	}
}

// Heuristic returns the method jackson (the default), jackson-improved or decomposition as a member for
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
