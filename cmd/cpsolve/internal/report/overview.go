package report

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/general"
)

// Overview is what a planner asks of a schedule: when each order ends, and how busy each resource is.
type Overview struct {
	end    int
	orders []order // the latest first
	loads  []load  // as the instance lists its resources
	// isList is set if every order is a single task, as in a project.
	isList bool
}

type order struct {
	name       string
	start, end int
	due        *int
}

// lateness is negative for an order that ends early, and 0 without a due date.
func (o order) lateness() int {
	if o.due == nil {
		return 0
	}
	return o.end - *o.due
}

// load counts a resource's time within its shifts, up to the end of the plan. A task
// that takes half a crew keeps it busy for half its time, and a batch counts once.
type load struct {
	name              string
	rows              int
	busy, setup, open int
}

func (l load) share() float64 { return float64(l.busy+l.setup) / float64(max(l.open, 1)) }

// NewOverview takes a valid schedule with a row for each task in order, as a result has.
func NewOverview(in *general.Instance, schedule models.Schedule) *Overview {
	o := &Overview{isList: true}
	users, named := map[string][]int{}, map[string]bool{}
	for t, row := range schedule {
		o.end, o.isList = max(o.end, row.End), o.isList && (row.Job == "" || row.Job == row.Task) && row.Batch == 0
		for name := range in.Tasks[t].Modes[row.Mode-1].Uses {
			users[name] = append(users[name], t)
			named[name] = named[name] || name == row.MachineName || strings.Contains(row.With, name)
		}
	}
	for _, r := range in.Resources {
		if r.Stock == nil && (named[r.Name] || users[r.Name] == nil) { // The rest only keep the working hours.
			o.loads = append(o.loads, o.loadOf(r, in, schedule, users[r.Name]))
		}
	}
	o.findOrders(in, schedule)
	return o
}

func (o *Overview) findOrders(in *general.Instance, schedule models.Schedule) {
	due, position := map[string]*int{}, map[string]int{}
	for _, job := range in.Jobs {
		due[job.Name] = job.Due
	}
	for _, row := range schedule {
		if at, isKnown := position[row.Job]; isKnown {
			o.orders[at].start, o.orders[at].end = min(o.orders[at].start, row.Start), max(o.orders[at].end, row.End)
		} else if row.Job != "" {
			position[row.Job], o.orders = len(o.orders), append(o.orders, order{row.Job, row.Start, row.End, due[row.Job]})
		}
	}
	slices.SortStableFunc(o.orders, func(a, b order) int { return cmp.Or(max(b.lateness(), 0)-max(a.lateness(), 0), a.end-b.end) })
}

func (o *Overview) loadOf(r general.Resource, in *general.Instance, schedule models.Schedule, tasks []int) load {
	l := load{name: r.Name, rows: len(tasks), open: openTime(r.Shifts, 0, o.end)}
	busy, isCounted := 0.0, map[int]bool{} // by the start of a batch
	for _, t := range tasks {
		row, share := schedule[t], 1.0
		switch mode := in.Tasks[t].Modes[row.Mode-1]; {
		case r.Batch && isCounted[row.Start]:
			continue
		case r.Batch:
			isCounted[row.Start] = row.End > row.Start
		case r.Capacity != nil:
			share = float64(mode.Uses[r.Name]) / float64(max(*r.Capacity, 1))
		}
		worked := openTime(r.Shifts, row.Start, row.End)
		if in.Tasks[t].Pausable { // It may wait for another resource's shift.
			worked = min(worked, in.Tasks[t].Modes[row.Mode-1].Duration)
		}
		if busy += share * float64(worked); row.MachineName == r.Name {
			l.setup += row.Setup
		}
	}
	l.busy = int(busy + 0.5)
	return l
}

// openTime returns how much of the time from one point to another lies in shifts, if there are any.
func openTime(shifts []general.Shift, from, to int) (open int) {
	if shifts == nil {
		return to - from
	}
	for i := sort.Search(len(shifts), func(i int) bool { return shifts[i][1] > from }); i < len(shifts) && shifts[i][0] < to; i++ {
		open += min(shifts[i][1], to) - max(shifts[i][0], from)
	}
	return open
}

// nouns says what to call an order and its parts.
func (o *Overview) nouns() (whole, part string) {
	if o.isList {
		return "task", "task"
	}
	return "order", "operation"
}
