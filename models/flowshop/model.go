package flowshop

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
)

const (
	// maxModelLags caps the lags between jobs, n(n-1)m, and so the model's memory.
	maxModelLags = 1_000_000
	// spareTime is room at the end of the horizon for the delays that a user's rules add.
	spareTime = 1_000_000_000
)

// Model is the constraint model of a flow shop. Add rules of your own, or replace
// the objective, and pass it to search.Solve. It allows every schedule that ends
// within 10⁹ of the time it takes to run the jobs one after the other.
type Model struct {
	*cp.Model
	Operations [][]cp.Task // by job, then by machine
	Makespan   cp.IntVar   // the objective

	instance *Instance
	ahead    [][]cp.BoolVar // ahead[a][b], for b < a: job a comes before job b
}

// NewModel returns the model of an instance. Its size grows with n²m, which may
// be up to a million: 200 jobs on 25 machines, say.
func NewModel(in *Instance) (*Model, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if err := in.fitsModel(); err != nil {
		return nil, err
	}
	return newModel(in, in.horizon()+spareTime), nil
}

func (in *Instance) fitsModel() error {
	if jobs := len(in.Jobs); jobs*(jobs-1) > maxModelLags/in.machines() {
		return fmt.Errorf("%w: %d jobs on %d machines are too many for the constraint model; use the method auto",
			models.ErrOptions, jobs, in.machines())
	}
	return nil
}

func newModel(in *Instance, deadline int) *Model {
	jobs := len(in.Jobs)
	m := &Model{Model: cp.NewModel(), instance: in, Operations: make([][]cp.Task, jobs), ahead: make([][]cp.BoolVar, jobs)}
	onMachine := make([][]cp.Task, in.machines())
	lags := make([]globals.Lag, 0, jobs*jobs*in.machines())
	for j, job := range in.Jobs {
		tasks, waits := job.route().Declare(m.Model, deadline)
		m.Operations[j], lags = tasks, append(lags, waits...)
		for k, task := range tasks {
			onMachine[k] = append(onMachine[k], task)
		}
		for other := range j {
			m.ahead[j] = append(m.ahead[j], m.Bool())
			lags = m.appendOrder(lags, j, other)
			lags = m.appendOrder(lags, other, j)
		}
	}
	m.Add(globals.TimeLags{Lags: lags})
	// The order already keeps operations apart; this adds reasoning on many at once.
	for _, tasks := range onMachine {
		m.Add(globals.NoOverlap{Tasks: tasks})
	}
	m.Makespan = m.Model.Makespan(onMachine[len(onMachine)-1]...)
	m.Minimize(m.Makespan)
	return m
}

// appendOrder appends the lags that hold, on every machine, if one job comes before another.
func (m *Model) appendOrder(lags []globals.Lag, first, second int) []globals.Lag {
	condition := []cp.Literal{m.Before(first, second)}
	for k, task := range m.Operations[first] {
		lags = append(lags, globals.Lag{From: task.End, To: m.Operations[second][k].Start, If: condition})
	}
	return lags
}

// Before is the literal that one job comes before another, on all machines. It
// takes indices of the instance's Jobs. No job comes before itself.
func (m *Model) Before(first, second int) cp.Literal {
	switch {
	case first == second:
		return m.Makespan.AtMost(-1)
	case first < second:
		return m.ahead[second][first].False()
	}
	return m.ahead[first][second].True()
}

// Schedule spells out a solution of the model.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	schedule := models.Schedule{}
	for j, route := range m.Operations {
		for k, task := range route {
			schedule = append(schedule, models.Row{
				Job: m.instance.jobName(j), Machine: k + 1, Start: solution.Value(task.Start), End: solution.Value(task.End),
			})
		}
	}
	return schedule
}
