package general

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
)

// readOvens reads the oven scheduling problem of Lackner, Mrkvicka, Musliu, Walkiewicz and
// Winter, from the data files of their MiniZinc model. Its attributes are our families.
func readOvens(t *input.Text) *Instance {
	d := t.Data()
	families := t.Int(d.Number("a"), "the number of attributes", maxResources)
	in := &Instance{Resources: readOvenResources(d, families)}
	readOvenJobs(d, in, families)
	weight := func(name string) int { return t.Int(d.Number(name), name, audit.Limit) }
	in.Objective = []Level{{
		BusyTime:  weight("mult_factor_total_runtime"),
		TardyJobs: t.Time(d.Number("mult_factor_finished_toolate"), "mult_factor_finished_toolate"),
		SetupTime: weight("mult_factor_total_setuptimes"),
		SetupCost: weight("mult_factor_total_setupcosts"),
	}}
	// These only sum the rest up, for the domains of the model's variables.
	d.Close("upper_bound_integer_objective", "running_time_bound", "min_duration", "max_duration", "max_setup_time", "max_setup_cost")
	return in
}

func readOvenResources(d *input.Data, families int) []Resource {
	count := d.Int(d.Number("m"), "the number of ovens", maxResources)
	shifts := d.Int(d.Number("s"), "the number of shifts", maxShifts)
	horizon := audit.Limit
	if d.Has("l") {
		horizon = d.Time(d.Number("l"), "the horizon")
	}
	setups := Setups{Times: readOvenSetups(d, "setup_times", families), Costs: readOvenSetups(d, "setup_costs", families)}
	for family := range families {
		setups.Families = append(setups.Families, numbered("A", family+1))
	}
	least, capacities, initial := d.List("min_cap", count), d.List("max_cap", count), d.List("initState", count)
	opens, closes := d.Matrix("m_a_s", count, shifts), d.Matrix("m_a_e", count, shifts)
	var ovens []Resource
	for k := 0; k < count && d.OK(); k++ {
		if d.Int(least[k], "min_cap", audit.Limit) > 0 {
			d.FailAt(least[k], "oven %d has a least load, which the general problem does not have", k+1)
		}
		setups.Initial = numbered("A", d.Among(initial[k], "attribute", 1, families))
		ovens = append(ovens, Resource{
			Name: numbered("Oven", k+1), Batch: true, Capacity: new(d.Int(capacities[k], "max_cap", audit.Limit)),
			Shifts: readOvenShifts(d, opens[k], closes[k], horizon), Setups: new(setups),
		})
	}
	return ovens
}

// readOvenSetups drops the last row, whose zeros the model uses where a batch has no predecessor.
func readOvenSetups(d *input.Data, name string, families int) [][]int {
	var matrix [][]int
	for from, words := range d.Matrix(name, families+1, families) {
		row := make([]int, len(words))
		for to, word := range words {
			row[to] = d.Time(word, name)
		}
		if from < families {
			matrix = append(matrix, row)
		} else if slices.Max(row) > 0 {
			d.FailAt(words[0], "the last row of %s must hold zeros", name)
		}
	}
	return matrix
}

// readOvenShifts drops the empty shifts that pad a row.
func readOvenShifts(d *input.Data, opens, closes []input.Word, horizon int) []Shift {
	shifts, closed := []Shift{}, 0
	for i := range opens {
		from, to := d.Time(opens[i], "m_a_s"), d.Time(closes[i], "m_a_e")
		if from > to || from < to && from < closed {
			d.FailAt(opens[i], "the shift from %s to %s is out of order", opens[i].Text, closes[i].Text)
		}
		if to = min(to, horizon); from < to {
			shifts, closed = append(shifts, Shift{from, to}), to
		}
	}
	return shifts
}

func readOvenJobs(d *input.Data, in *Instance, families int) {
	count := d.Int(d.Number("n"), "the number of jobs", maxTasks)
	eligible, family, sizes := d.Sets("eligible_machine", count), d.List("attribute", count), d.List("size", count)
	releases, dues := d.List("earliest_start", count), d.List("latest_end", count)
	shortest, longest := d.List("min_time", count), d.List("max_time", count)
	modes := 0
	for j := 0; j < count && d.OK(); j++ {
		name, size := numbered("J", j+1), d.Int(sizes[j], "size", audit.Limit)
		least, most := d.Time(shortest[j], "min_time"), d.Time(longest[j], "max_time")
		switch {
		case size == 0: // The task would then need no oven at all.
			d.FailAt(sizes[j], "job %d has the size 0", j+1)
		case least == 0 || least > most:
			d.FailAt(shortest[j], "the min_time of job %d must be from 1 to its max_time", j+1)
		}
		var ovens []int
		for _, word := range eligible[j] {
			ovens = append(ovens, d.Among(word, "oven", 1, len(in.Resources)))
		}
		slices.Sort(ovens)
		task := Task{Name: name, Job: name, Family: numbered("A", d.Among(family[j], "attribute", 1, families))}
		for _, oven := range slices.Compact(ovens) {
			task.Modes = append(task.Modes, Mode{Duration: least, MaxDuration: new(most), Uses: map[string]int{numbered("Oven", oven): size}})
		}
		in.Jobs = append(in.Jobs, Job{Name: name, Release: d.Time(releases[j], "earliest_start"), Due: new(d.Time(dues[j], "latest_end"))})
		in.Tasks, modes = append(in.Tasks, task), modes+len(task.Modes)
		checkSize(d.Text, len(in.Tasks), modes)
	}
}
