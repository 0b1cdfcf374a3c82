package jobshop

import (
	"maps"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// Model is the constraint model of a job shop. Add rules of your own, or replace the
// objective, and pass it to search.Solve. Its horizon is the time it takes to run the jobs
// one after the other.
type Model struct {
	*cp.Model
	Operations [][]cp.Task // per job, along its route
	Makespan   cp.IntVar   // the objective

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
	m := &Model{Model: cp.NewModel(), Operations: make([][]cp.Task, len(in.Jobs)), instance: in}
	horizon := 0
	for _, job := range in.Jobs {
		horizon += job.route().Length()
	}
	var lags globals.TimeLags
	var lasts []cp.Task
	onMachine := map[int][]cp.Task{}
	for j, job := range in.Jobs {
		tasks, waits := job.route().Declare(m.Model, horizon)
		for k, machine := range job.Machines {
			onMachine[machine] = append(onMachine[machine], tasks[k])
		}
		m.Operations[j], lasts, lags.Lags = tasks, append(lasts, tasks[len(tasks)-1]), append(lags.Lags, waits...)
	}
	m.Add(lags)
	for _, machine := range slices.Sorted(maps.Keys(onMachine)) {
		m.Add(globals.NoOverlap{Tasks: onMachine[machine]})
	}
	m.Makespan = m.Model.Makespan(lasts...)
	m.Minimize(m.Makespan)
	return m
}

// Schedule spells out a solution of the model.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	return m.instance.schedule(driver.Starts(solution, slices.Concat(m.Operations...)))
}
