// Command tutorial builds the joinery of docs/tutorial.md, and solves it after each rule.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/general"
)

var orders = []struct {
	name, item, wood     string
	oldSaw, newSaw, kiln int // hours
	size, due            int
}{
	{"Desk", "desk", "oak", 6, 3, 12, 3, 20},
	{"Shelf", "shelf", "pine", 4, 2, 6, 2, 30},
	{"Table", "table", "oak", 8, 4, 10, 3, 24},
}

// Positions among the resources.
const oldSaw, kiln, newSaw = 0, 1, 2

type joinery struct{ general.Instance }

func (in *joinery) cut(order int) *general.Task { return &in.Tasks[2*order] }
func (in *joinery) dry(order int) *general.Task { return &in.Tasks[2*order+1] }

// on returns the way to do a task on one resource.
func on(resource string, hours int) general.Mode {
	return general.Mode{Duration: hours, Uses: map[string]int{resource: 1}}
}

var steps = []func(*joinery){addRoutes, addNewSaw, addBatches, addSetups, addSawyerAndBlades, addShifts, addDueDates, addDeadline}

func addRoutes(in *joinery) {
	in.Resources = []general.Resource{{Name: "Old saw"}, {Name: "Kiln"}}
	for _, o := range orders {
		in.Tasks = append(in.Tasks,
			general.Task{Name: "Cut " + o.item, Job: o.name, Modes: []general.Mode{on("Old saw", o.oldSaw)}},
			general.Task{Name: "Dry " + o.item, Job: o.name, Modes: []general.Mode{on("Kiln", o.kiln)}})
	}
}

func addNewSaw(in *joinery) {
	in.Resources = append(in.Resources, general.Resource{Name: "New saw"})
	for i, o := range orders {
		in.cut(i).Modes = append(in.cut(i).Modes, on("New saw", o.newSaw))
	}
}

func addBatches(in *joinery) {
	in.Resources[kiln].Batch, in.Resources[kiln].Capacity = true, new(6)
	for i, o := range orders {
		in.dry(i).Family, in.dry(i).Modes[0].Uses["Kiln"] = o.wood, o.size
	}
}

func addSetups(in *joinery) {
	in.Resources[newSaw].Setups = &general.Setups{Families: []string{"oak", "pine"}, Times: [][]int{{0, 1}, {2, 0}}}
	for i, o := range orders {
		in.cut(i).Family = o.wood
	}
}

func addSawyerAndBlades(in *joinery) {
	in.Resources = append(in.Resources, general.Resource{Name: "Sawyer"}, general.Resource{Name: "Diamond blades", Stock: new(2)})
	for i := range orders {
		onOld, onNew := in.cut(i).Modes[0].Uses, in.cut(i).Modes[1].Uses
		onOld["Sawyer"], onNew["Sawyer"], onNew["Diamond blades"] = 1, 1, 1
	}
}

func addShifts(in *joinery) {
	days := []general.Shift{{0, 8}, {24, 32}, {48, 56}}
	in.Resources[oldSaw].Shifts, in.Resources[newSaw].Shifts = days, days
	for i := range orders {
		in.cut(i).Pausable = true
	}
}

func addDueDates(in *joinery) {
	for _, o := range orders {
		in.Jobs = append(in.Jobs, general.Job{Name: o.name, Due: new(o.due)})
	}
	in.Jobs[0].Weight = new(2)
	in.Objective = []general.Level{{Tardiness: 1}, {Makespan: 1}}
}

func addDeadline(in *joinery) {
	in.Jobs[0].Deadline = new(14)
}

func solve(ctx context.Context, in *joinery, w io.Writer) error {
	result, err := in.Solve(ctx, models.Options{})
	if err != nil {
		return err
	}
	if result.Objective != nil {
		fmt.Fprintln(w, result.Status, result.Objectives)
		return nil
	}
	conflict, err := in.Explain(ctx, models.Options{}, models.Units{})
	fmt.Fprintf(w, "%v %q\n", result.Status, conflict.Names)
	return err
}

func main() {
	var in joinery
	for _, addRule := range steps {
		addRule(&in)
		if err := solve(context.Background(), &in, os.Stdout); err != nil {
			log.Fatal(err)
		}
	}
}
