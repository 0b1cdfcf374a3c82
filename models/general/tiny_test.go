package general

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

// tinyHorizon is a time by which the rules of a tiny instance make all its tasks end.
const tinyHorizon = 9

// dice draws the small numbers of tiny instances, so that ties and zeros are common.
type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) between(least, most int) int { return least + d.IntN(most-least+1) }

// maybe returns a number one time in n.
func (d dice) maybe(n, least, most int) *int {
	if d.oneIn(n) {
		return new(d.between(least, most))
	}
	return nil
}

// limit returns, one time in n, an upper limit up to so much above a lower one, or rarely below it.
func (d dice) limit(n, lower, above int) *int {
	if d.oneIn(12) {
		return d.maybe(n, lower-1, lower-1)
	}
	return d.maybe(n, lower, lower+above)
}

// tinyInstance draws a valid instance of three or four tasks that mixes every field.
func tinyInstance(seed int) *Instance {
	d := dice{rand.New(rand.NewPCG(uint64(seed), 0))}
	in := &Instance{}
	for r := range d.between(2, 3) {
		in.Resources = append(in.Resources, d.resource(numbered("R", r)))
	}
	for t := range d.between(3, 4) {
		d.addTask(in, numbered("T", t))
	}
	if d.oneIn(5) {
		in.Jobs = append(in.Jobs, d.job("no tasks"))
	}
	for range d.IntN(3) {
		link := Link{From: numbered("T", d.IntN(len(in.Tasks))), To: numbered("T", d.IntN(len(in.Tasks))), MinLag: d.between(-4, 1)}
		link.Kind = []LinkKind{"", EndStart, StartStart, EndEnd, StartEnd}[d.IntN(5)]
		link.MaxLag = d.limit(3, link.MinLag, 6)
		if link.From != link.To || d.oneIn(4) {
			in.Links = append(in.Links, link)
		}
	}
	for range d.IntN(4) {
		var level Level
		for terms, count := level.terms(), d.between(1, 3); count > 0; count-- {
			*terms[d.IntN(len(terms))].value = d.between(1, 3)
		}
		in.Objective = append(in.Objective, level)
	}
	return in
}

func (d dice) resource(name string) Resource {
	r := Resource{Name: name}
	switch d.IntN(7) {
	case 0:
		r.Stock = new(d.between(0, 5))
	case 1:
		r.Capacity = new(d.between(0, 4))
	case 2, 3:
		r.Capacity, r.Batch = new(d.between(2, 4)), true
	}
	if d.oneIn(2) {
		r.Shifts = []Shift{}
		for from := d.between(-1, 1); from < tinyHorizon; {
			to := from + d.between(0, 6)
			if !d.oneIn(12) {
				r.Shifts = append(r.Shifts, Shift{from, to})
			}
			from = to + d.IntN(3)
		}
	}
	if r.Stock == nil && !r.isCrew() && d.oneIn(2) {
		r.Setups = &Setups{Families: []string{"A", "B"}, Times: d.matrix(), Initial: []string{"", "A", "B"}[d.IntN(3)]}
		if d.oneIn(2) {
			slices.Reverse(r.Setups.Families)
		}
		if !d.oneIn(3) {
			r.Setups.Costs = d.matrix()
		}
	}
	return r
}

func (d dice) matrix() [][]int { return [][]int{{d.IntN(2), d.IntN(4)}, {d.IntN(3), d.IntN(2)}} }

// addTask bounds the task's end by its job's deadline, or else by a link to the first task.
func (d dice) addTask(in *Instance, name string) {
	task := Task{Name: name, Family: []string{"", "A", "A", "B", "B"}[d.IntN(5)]}
	switch {
	case len(in.Tasks) > 0 && d.oneIn(4):
		task.Job = []string{"", "unlisted " + name}[d.IntN(2)]
		in.Links = append(in.Links, Link{From: name, To: "T0", Kind: EndEnd, MinLag: *in.Jobs[0].Deadline - tinyHorizon})
	case len(in.Tasks) > 0 && d.oneIn(2):
		task.Job = in.Jobs[d.IntN(len(in.Jobs))].Name
	default:
		task.Job = numbered("J", len(in.Jobs))
		in.Jobs = append(in.Jobs, d.job(task.Job))
	}
	task.MinLag = valueOr(d.maybe(3, -1, 2), 0)
	task.MaxLag = d.limit(3, task.MinLag, 2)
	task.Blocking = d.oneIn(5)
	task.Pausable = !task.Blocking && d.oneIn(3)
	for range d.between(1, 2) {
		task.Modes = append(task.Modes, d.mode(task, in.Resources))
	}
	in.Tasks = append(in.Tasks, task)
}

func (d dice) job(name string) Job {
	job := Job{
		Name: name, Release: valueOr(d.maybe(3, -1, 2), 0), Deadline: new(tinyHorizon - d.IntN(2)),
		Weight: d.maybe(2, 0, 3), EarlinessWeight: d.IntN(3),
	}
	if !d.oneIn(4) {
		job.Due = new(d.between(-1, 7))
	}
	if d.oneIn(2) {
		job.Ordered = new(d.oneIn(2))
	}
	return job
}

func (d dice) mode(task Task, resources []Resource) Mode {
	mode := Mode{Duration: []int{0, 1, 1, 2, 2, 3}[d.IntN(6)], Cost: d.between(-1, 2)}
	mode.MaxDuration = d.limit(2, mode.Duration, 2)
	for _, r := range resources {
		if d.oneIn(2) || r.Batch && task.Pausable || r.Setups != nil && task.Family == "" {
			continue
		}
		amount := 1
		if r.Stock != nil || r.capacity() > 1 && d.oneIn(2) || d.oneIn(15) {
			amount = d.IntN(3)
		}
		if mode.Uses == nil {
			mode.Uses = map[string]int{}
		}
		mode.Uses[r.Name] = amount
	}
	return mode
}

// bruteForce returns the least values of the objective, in order of priority, and a schedule
// that has them. Both are nil if no schedule ends by the horizon.
func bruteForce(in *Instance, horizon int) (best []int, schedule models.Schedule) {
	enumerate(in, horizon, func(rows models.Schedule, values []int) {
		if best == nil || slices.Compare(values, best) < 0 {
			best, schedule = values, slices.Clone(rows)
		}
	})
	return best, schedule
}

// enumerate visits every valid schedule that ends by the horizon. Only the checker judges:
// first each task alone, then the first few together, and at last the whole.
func enumerate(in *Instance, horizon int, visit func(rows models.Schedule, values []int)) {
	choices := make([]models.Schedule, len(in.Tasks))
	parts := make([]*Instance, len(in.Tasks))
	for t, task := range in.Tasks {
		alone := relaxation(in, t, t+1)
		choices[t] = slices.DeleteFunc(everyRow(task, horizon), func(row models.Row) bool {
			_, err := alone.check(models.Schedule{row})
			return err != nil
		})
		parts[t] = relaxation(in, 0, t+1)
	}
	parts[len(parts)-1] = in
	rows := make(models.Schedule, len(in.Tasks))
	var extend func(t int)
	extend = func(t int) {
		for _, rows[t] = range choices[t] {
			if values, err := parts[t].check(rows[:t+1]); err == nil && t+1 < len(rows) {
				extend(t + 1)
			} else if err == nil {
				visit(rows, values)
			}
		}
	}
	extend(0)
}

func everyRow(task Task, horizon int) (rows models.Schedule) {
	for mode := range task.Modes {
		for start := range horizon + 1 {
			for end := start; end <= horizon; end++ {
				rows = append(rows, models.Row{Task: task.Name, Mode: mode + 1, Start: start, End: end})
			}
		}
	}
	return rows
}

// relaxation keeps a range of the tasks. It drops the setups, which another task could shorten.
func relaxation(in *Instance, from, to int) *Instance {
	part := &Instance{Resources: slices.Clone(in.Resources), Jobs: in.Jobs, Tasks: in.Tasks[from:to]}
	for r := range part.Resources {
		part.Resources[r].Setups = nil
	}
	has := func(name string) bool {
		return slices.ContainsFunc(part.Tasks, func(task Task) bool { return task.Name == name })
	}
	part.Links = slices.DeleteFunc(slices.Clone(in.Links), func(link Link) bool { return !has(link.From) || !has(link.To) })
	return part
}

func TestTinyInstancesAreVariedAndBounded(t *testing.T) {
	const seeds = 40
	feasible := 0
	for seed := range seeds {
		in, found := tinyInstance(seed), false
		require.NoError(t, in.Validate(), seed)
		enumerate(in, tinyHorizon+1, func(rows models.Schedule, _ []int) {
			found = true
			if slices.ContainsFunc(rows, func(row models.Row) bool { return row.End > tinyHorizon }) {
				require.Fail(t, "a task ends past the horizon", "seed %d: %v", seed, rows)
			}
		})
		if found {
			feasible++
		}
	}
	require.Greater(t, feasible, seeds/2)
	require.Less(t, feasible, seeds-seeds/10)
}

// A task between two others can shorten their setup, so the best schedule of three is one
// whose first two alone would be refused.
func TestBruteForceFindsADetour(t *testing.T) {
	in := &Instance{
		Resources: []Resource{{Name: "M", Setups: &Setups{Families: []string{"A", "B", "C"}, Times: [][]int{{0, 9, 0}, {9, 0, 9}, {9, 1, 0}}}}},
		Objective: []Level{{Makespan: 1}, {SetupTime: 1}},
	}
	for _, name := range in.Resources[0].Setups.Families {
		in.Tasks = append(in.Tasks, Task{Name: name, Family: name, Modes: []Mode{{Duration: 1, Uses: map[string]int{"M": 1}}}})
	}
	best, _ := bruteForce(in, 5)
	require.Equal(t, []int{4, 1}, best)
	best, _ = bruteForce(in, 3)
	require.Nil(t, best)
}
