package rcpsp

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// Model is the constraint model of a project. Add rules of your own, or replace the
// objective, and pass it to search.Solve. Its horizon is the time it takes to run the jobs
// one after the other.
type Model struct {
	*cp.Model
	Jobs     []cp.Task
	Makespan cp.IntVar // the objective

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
	m := &Model{Model: cp.NewModel(), instance: in}
	horizon := 0
	for _, job := range in.Jobs {
		horizon += job.Duration
	}
	for _, job := range in.Jobs {
		m.Jobs = append(m.Jobs, m.Task(job.Duration, 0, horizon))
	}
	var lasts []cp.Task
	for j, job := range in.Jobs {
		for _, successor := range job.Successors {
			m.Add(m.Jobs[j].Before(m.Jobs[successor-1]))
		}
		if len(job.Successors) == 0 {
			lasts = append(lasts, m.Jobs[j])
		}
	}
	for r, capacity := range in.Capacities {
		resource := globals.Cumulative{Capacity: capacity}
		for j, job := range in.Jobs {
			if demand := job.demand(r); demand > 0 {
				resource.Tasks, resource.Demands = append(resource.Tasks, m.Jobs[j]), append(resource.Demands, demand)
			}
		}
		m.Add(resource)
	}
	m.Makespan = m.Model.Makespan(lasts...)
	m.Minimize(m.Makespan)
	return m
}

// Schedule spells out a solution of the model.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	return m.instance.schedule(driver.Starts(solution, m.Jobs))
}
