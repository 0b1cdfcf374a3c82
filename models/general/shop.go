package general

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sort"

	"github.com/cpsolve/cpsolve/cp"
)

const (
	// none stands for a position where there is no such thing.
	none = -1
	// noLimit stands for an absent deadline, maximal lag or maximal duration.
	noLimit = cp.MaxValue
)

// alwaysOpen is the shifts of a resource or a mode that has none.
var alwaysOpen = []Shift{{0, noLimit}}

// shop is a valid instance with positions in place of names, and all defaults filled in.
// Resources, tasks, modes, links and the listed jobs keep their positions. Its slices may
// be shared, with each other and with the instance, so they must not be changed.
type shop struct {
	resources []resource
	jobs      []job // those that only tasks name come last
	tasks     []task
	links     []link
	families  []string // "" is the family of the tasks that have none
	levels    []Level
	past      *past
	horizon   int // if there is any schedule, some best one ends by then
}

type resourceKind int

// The kinds of resource, from the one that best says where a task runs.
const (
	oven    resourceKind = iota
	machine              // its capacity is 1, or else 0
	crew
	stock
)

type resource struct {
	name     string
	kind     resourceKind
	capacity int     // or the stock
	shifts   []Shift // none begins before 0
	// setupTimes and setupCosts go from one state to another, and are nil if there are none.
	setupTimes, setupCosts [][]int
	initial                int   // the state at time 0, or none
	uses                   []use // in the order of tasks and modes

	isStation, isCalendar bool // see [Resource]
}

type job struct {
	name                    string
	route                   []int // its tasks, as listed
	ordered                 bool
	release, deadline       int
	hasDue                  bool
	due                     int
	weight, earlinessWeight int
}

type task struct {
	name               string
	job                int // or none
	family             int
	modes              []mode
	minLag, maxLag     int // after the previous task of the route; they may be negative
	blocking, pausable bool
}

type mode struct {
	duration int
	// maxDuration is the duration, unless the task is blocking or in an oven. It leaves out pauses.
	maxDuration int
	cost        int
	uses        []use   // in the order of resources
	shifts      []Shift // when all those are open; if there is no such time, only a length of 0 fits
	inOven      bool
}

// use is a positive amount of a resource in one mode of a task. It may exceed the capacity.
type use struct {
	task, mode, resource int
	amount               int
	state                int // the position of the task's family in the resource's setups, or none
}

type link struct {
	from, to       int
	fromEnd, toEnd bool // or else the task's start
	minLag, maxLag int
}

// indexer resolves the names of an instance.
type indexer struct {
	*shop
	resourceAt, jobAt, taskAt, familyAt map[string]int
	stateAt                             []map[string]int   // by resource and family
	calendars                           map[string][]Shift // by set of resources
}

func newShop(in *Instance) *shop {
	x := indexer{
		shop:       &shop{tasks: make([]task, 0, len(in.Tasks)), levels: in.levels(), past: in.past, horizon: in.horizon()},
		resourceAt: map[string]int{}, jobAt: map[string]int{}, taskAt: make(map[string]int, len(in.Tasks)), familyAt: map[string]int{},
		calendars: map[string][]Shift{},
	}
	for _, r := range in.Resources {
		x.addResource(r)
	}
	for _, j := range in.Jobs {
		x.addJob(j)
	}
	for _, t := range in.Tasks {
		x.addTask(t)
	}
	for _, l := range in.Links {
		added := link{from: x.taskAt[l.From], to: x.taskAt[l.To], minLag: l.MinLag, maxLag: valueOr(l.MaxLag, noLimit)}
		added.fromEnd, added.toEnd = l.Kind.points()
		x.links = append(x.links, added)
	}
	return x.shop
}

func (x *indexer) addResource(r Resource) {
	added := resource{name: r.Name, kind: machine, capacity: r.capacity(), shifts: alwaysOpen, initial: none, isStation: r.isStation, isCalendar: r.isCalendar}
	switch {
	case r.Stock != nil:
		added.kind, added.capacity = stock, *r.Stock
	case r.Batch:
		added.kind = oven
	case r.isCrew():
		added.kind = crew
	}
	if r.Shifts != nil {
		added.shifts = intersect(alwaysOpen, r.Shifts)
	}
	states := map[string]int{}
	if r.Setups != nil {
		for state, family := range r.Setups.Families {
			states[family] = state
		}
		added.setupTimes, added.setupCosts, added.initial = r.Setups.Times, r.Setups.Costs, position(states, r.Setups.Initial)
	}
	x.resourceAt[r.Name] = len(x.resources)
	x.resources, x.stateAt = append(x.resources, added), append(x.stateAt, states)
}

func (x *indexer) addJob(j Job) {
	x.jobAt[j.Name] = len(x.jobs)
	x.jobs = append(x.jobs, job{
		name: j.Name, ordered: j.isOrdered(),
		release: max(j.Release, 0), deadline: valueOr(j.Deadline, noLimit),
		hasDue: j.Due != nil, due: valueOr(j.Due, 0),
		weight: j.weight(), earlinessWeight: j.EarlinessWeight,
	})
}

func (x *indexer) addTask(t Task) {
	if t.Job != "" && position(x.jobAt, t.Job) == none {
		x.addJob(Job{Name: t.Job})
	}
	if position(x.familyAt, t.Family) == none {
		x.familyAt[t.Family], x.families = len(x.families), append(x.families, t.Family)
	}
	added := task{
		name: t.Name, job: position(x.jobAt, t.Job), family: x.familyAt[t.Family], modes: make([]mode, len(t.Modes)),
		minLag: t.MinLag, maxLag: valueOr(t.MaxLag, noLimit), blocking: t.Blocking, pausable: t.Pausable,
	}
	for m := range t.Modes {
		added.modes[m] = x.nextMode(t, m)
	}
	if added.job != none {
		x.jobs[added.job].route = append(x.jobs[added.job].route, len(x.tasks))
	}
	x.taskAt[t.Name] = len(x.tasks)
	x.tasks = append(x.tasks, added)
}

// nextMode indexes a mode of the task that is about to be added.
func (x *indexer) nextMode(t Task, m int) mode {
	given := t.Modes[m]
	added := mode{duration: given.Duration, maxDuration: given.Duration, cost: given.Cost}
	for name, amount := range given.Uses {
		if r := x.resourceAt[name]; amount > 0 {
			u := use{task: len(x.tasks), mode: m, resource: r, amount: amount, state: position(x.stateAt[r], t.Family)}
			added.uses, x.resources[r].uses = append(added.uses, u), append(x.resources[r].uses, u)
			added.inOven = added.inOven || x.resources[r].kind == oven
		}
	}
	slices.SortFunc(added.uses, func(a, b use) int { return cmp.Compare(a.resource, b.resource) })
	if added.inOven || t.Blocking {
		added.maxDuration = valueOr(given.MaxDuration, noLimit)
	}
	added.shifts = x.commonShifts(added.uses)
	return added
}

// commonShifts keeps its results, since a factory has many modes and few sets of resources.
func (x *indexer) commonShifts(uses []use) []Shift {
	common := alwaysOpen
	var key []byte
	for _, u := range uses {
		shifts := x.resources[u.resource].shifts
		if slices.Equal(shifts, alwaysOpen) {
			continue
		}
		key = binary.AppendUvarint(key, uint64(u.resource))
		if x.calendars[string(key)] == nil {
			x.calendars[string(key)] = intersect(common, shifts)
		}
		common = x.calendars[string(key)]
	}
	return common
}

// intersect returns the overlaps of two lists of shifts. Those that touch stay apart.
func intersect(a, b []Shift) []Shift {
	both := []Shift{}
	for len(a) > 0 && len(b) > 0 {
		if from, to := max(a[0][0], b[0][0]), min(a[0][1], b[0][1]); from < to {
			both = append(both, Shift{from, to})
		}
		if a[0][1] < b[0][1] {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}

// openTime returns how much of the time from one point to another lies in shifts.
func openTime(shifts []Shift, from, to int) (open int) {
	first := sort.Search(len(shifts), func(i int) bool { return shifts[i][1] > from })
	for _, shift := range intersect(shifts[first:], []Shift{{from, to}}) {
		open += shift[1] - shift[0]
	}
	return open
}

func position(positions map[string]int, name string) int {
	if at, found := positions[name]; found {
		return at
	}
	return none
}
