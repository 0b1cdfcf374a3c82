package general

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/models"
)

// GenerateOptions describe a random factory. Fields left at zero take the values shown.
type GenerateOptions struct {
	Jobs int
	// Stages is the number of work centres that each job passes, besides the oven: 4.
	Stages int
	// Machines is the number of machines in each work centre: 3.
	Machines int
	Families int // 5
	Seed     int
}

// The times of a generated factory, in minutes from midnight before a Monday.
const (
	day         = 24 * 60
	firstShift  = 6 * 60
	shiftLength = 8 * 60
	longestTask = 90
	// slot is the time that any task needs with its setup. It divides a shift.
	slot = 120
)

// maxGenerated bounds the stages, the machines of each, and the families.
const maxGenerated = 50

// Generate draws a factory that always has a schedule. Each job passes every work centre,
// with a choice of machines and one of the crew to tend it, and an oven half way. Machines
// and the oven have setups between families, and the machines work two shifts from Monday
// to Friday. Times are minutes. The objective is the tardiness, and then the setup time.
func Generate(options GenerateOptions) (*Instance, error) {
	g := generator{options, rand.New(rand.NewPCG(uint64(options.Seed), 0))}
	g.Stages, g.Machines, g.Families = cmp.Or(g.Stages, 4), cmp.Or(g.Machines, 3), cmp.Or(g.Families, 5)
	if min(g.Stages, g.Machines, g.Families) < 0 || max(g.Stages, g.Machines, g.Families) > maxGenerated {
		return nil, fmt.Errorf("%w: the numbers of stages, machines and families must be from 1 to %d", models.ErrOptions, maxGenerated)
	}
	if most := min(maxTasks/(g.Stages+1), maxModes/(g.Stages*g.Machines+1)); g.Jobs < 0 || g.Jobs > most {
		return nil, fmt.Errorf("%w: the number of jobs must be from 0 to %d", models.ErrOptions, most)
	}
	in := &Instance{Resources: g.resources(), Objective: []Level{{Tardiness: 1}, {SetupTime: 1}}}
	for j := range g.Jobs {
		job := g.job(j)
		in.Jobs, in.Tasks = append(in.Jobs, job), append(in.Tasks, g.route(job.Name)...)
	}
	return in, nil
}

type generator struct {
	GenerateOptions
	random *rand.Rand
}

func (g generator) between(least, most int) int { return least + g.random.IntN(most-least+1) }

func (g generator) machineName(stage, machine int) string {
	return numbered("M", stage*g.Machines+machine+1)
}

func (g generator) resources() []Resource {
	// There are shifts enough for the jobs to follow each other at a slot's distance, and a week more.
	const week = 10
	var shifts []Shift
	for i := range week + arith.CeilDiv(g.Jobs+g.Stages+1, shiftLength/slot) {
		start := workday(i/2) + firstShift + i%2*shiftLength
		shifts = append(shifts, Shift{start, start + shiftLength})
	}
	var resources []Resource
	for stage := range g.Stages {
		for machine := range g.Machines {
			resources = append(resources, Resource{Name: g.machineName(stage, machine), Shifts: slices.Clone(shifts), Setups: g.setups()})
		}
	}
	return append(resources,
		Resource{Name: "Oven", Capacity: new(4 + 2*g.Machines), Batch: true, Setups: g.setups()},
		Resource{Name: "Crew", Capacity: new(g.Stages * arith.CeilDiv(2*g.Machines, 3))})
}

// workday returns the midnight before a working day, counted from 0.
func workday(index int) int { return (index/5*7 + index%5) * day }

func (g generator) setups() *Setups {
	setups := &Setups{}
	for from := range g.Families {
		times := make([]int, g.Families)
		for to := range times {
			if to != from {
				times[to] = g.between(5, slot-longestTask)
			}
		}
		setups.Families, setups.Times = append(setups.Families, numbered("F", from+1)), append(setups.Times, times)
	}
	return setups
}

// job is due at the end of a shift, within about the time that all the jobs need.
func (g generator) job(index int) Job {
	shift := g.random.IntN(arith.CeilDiv(g.Jobs, 4*g.Machines))
	due := workday(shift/2) + firstShift + (shift%2+1)*shiftLength
	return Job{Name: numbered("J", index+1), Due: &due, Weight: new(g.between(1, 3))}
}

func (g generator) route(job string) []Task {
	var route []Task
	family := numbered("F", g.between(1, g.Families))
	add := func(modes ...Mode) {
		route = append(route, Task{Name: numbered(job+".", len(route)+1), Job: job, Family: family, Modes: modes})
	}
	for stage := range g.Stages {
		var modes []Mode
		work, sure := g.between(20, longestTask-20), g.random.IntN(g.Machines)
		for machine := range g.Machines {
			if machine == sure || g.random.IntN(3) > 0 {
				modes = append(modes, Mode{Duration: work + g.between(0, 20), Uses: map[string]int{g.machineName(stage, machine): 1, "Crew": 1}})
			}
		}
		if add(modes...); stage == (g.Stages-1)/2 {
			add(Mode{Duration: g.between(longestTask/2, longestTask), Uses: map[string]int{"Oven": g.between(1, 4)}})
		}
	}
	return route
}

func numbered(prefix string, number int) string { return prefix + strconv.Itoa(number) }
