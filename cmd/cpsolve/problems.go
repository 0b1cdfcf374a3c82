package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
	"github.com/cpsolve/cpsolve/models/binpack"
	"github.com/cpsolve/cpsolve/models/flowshop"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/models/jobshop"
	"github.com/cpsolve/cpsolve/models/parallel"
	"github.com/cpsolve/cpsolve/models/preparation"
	"github.com/cpsolve/cpsolve/models/rcpsp"
)

// problem is all that the command knows of one.
type problem struct {
	name      string
	objective report.Objective
	methods   func() (solve, bound []models.Method)
	generator generator
}

// problems is the one list of them.
var problems = []problem{
	{"batch", report.Objective{Name: "maximum lateness"}, batch.Methods, batchGenerator},
	{"flowshop", makespan, flowshop.Methods, flowshopGenerator},
	{"parallel", makespan, parallel.Methods, parallelGenerator},
	{"preparation", makespan, preparation.Methods, preparationGenerator},
	{"jobshop", makespan, jobshop.Methods, jobshopGenerator},
	{"rcpsp", makespan, rcpsp.Methods, rcpspGenerator},
	{"binpack", report.Objective{Name: "number of bins", Timeless: true}, binpack.Methods, binpackGenerator},
	{generalProblem, makespan, general.Methods, generalGenerator},
}

const generalProblem = "general"

var makespan = report.Objective{Name: "makespan"}

// measure describes the objective, which in the general problem an instance may choose.
func (t task) measure() report.Objective {
	in, isGeneral := t.instance.(*general.Instance)
	if !isGeneral || in.Objective == nil {
		return t.problem.objective
	}
	var levels []report.Objective
	for _, level := range in.Objective {
		level.TardyJobs /= int(math.Pow10(t.units.Time.Decimals)) // Read has scaled it with the times.
		isCount := level == general.Level{TardyJobs: level.TardyJobs, SetupCost: level.SetupCost, Cost: level.Cost}
		levels = append(levels, report.Objective{Name: level.String(), Unitless: isCount})
	}
	levels[0].Then = levels[1:]
	return levels[0]
}

// objectives checks the schedule, and returns every level of its objective.
func (t task) objectives() ([]int, error) {
	if in, isGeneral := t.instance.(*general.Instance); isGeneral {
		return in.Objectives(t.schedule)
	}
	objective, err := t.instance.Check(t.schedule)
	return []int{objective}, err
}

// details returns what an instance adds to the rows of its schedule.
func (t task) details(schedule models.Schedule) report.Details {
	switch in := t.instance.(type) {
	case *general.Instance:
		if t.isSheet || !t.units.Start.IsZero() {
			return report.Details{Overview: report.NewOverview(in, schedule)}
		}
	case *flowshop.Instance:
		return report.Details{MachineNames: in.MachineNames}
	case *jobshop.Instance:
		return report.Details{MachineNames: in.MachineNames}
	case *batch.Instance:
		due := make(map[string]int, len(in.Jobs))
		for j, job := range in.Jobs {
			due[audit.JobName(job.Name, j)] = job.Due
		}
		return report.Details{Due: due}
	}
	return report.Details{}
}

func problemNames() []string {
	names := make([]string, len(problems))
	for i, p := range problems {
		names[i] = p.name
	}
	return names
}

func findProblem(name string) (problem, error) {
	for _, p := range problems {
		if strings.EqualFold(p.name, name) {
			return p, nil
		}
	}
	return problem{}, fmt.Errorf("unknown problem %q: the problems are %s", name, strings.Join(problemNames(), ", "))
}
