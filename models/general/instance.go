package general

// Instance is a set of tasks, and the rules that they must keep. Only the names of
// resources, jobs and tasks, and a mode for each task, are required. A nil pointer
// stands for the field's default.
type Instance struct {
	Resources []Resource `json:"resources,omitempty"`
	// Jobs need list only those that have dates, weights or no order.
	Jobs  []Job  `json:"jobs,omitempty"`
	Tasks []Task `json:"tasks"`
	Links []Link `json:"links,omitempty"`
	// Objective lists what to minimise, in order of priority. If nil, it is the makespan.
	Objective []Level `json:"objective,omitzero"`

	past *past // set by Replan
}

// Resource is a machine, a crew, an oven or a stock. A task of length zero takes no room
// on it, needs no shift and causes no setup, but does use up a stock.
type Resource struct {
	Name string `json:"name"`
	// Capacity bounds the amounts in use at any one time. The default, 1, makes a machine.
	Capacity *int `json:"capacity,omitempty"`
	// Stock, in place of a capacity, bounds the total of amounts that are used up for good.
	Stock *int `json:"stock,omitempty"`
	// Batch makes an oven. Tasks that are on it together have one family, start and end.
	Batch bool `json:"batch,omitempty"`
	// Shifts are in order, and may touch. A task and its setup lie within one of them.
	// If nil, the resource is always open; if empty, never.
	Shifts []Shift `json:"shifts,omitzero"`
	// Setups apply to a machine or an oven.
	Setups *Setups `json:"setups,omitempty"`

	// A sheet knows which resources say where a task runs, and which one only keeps the hours.
	isStation, isCalendar bool
}

// Shift is the time at which a resource opens, and the time at which it closes.
type Shift [2]int

// Setups are the changeovers between consecutive tasks or batches. Each runs right before
// the later one, and needs its own resource alone.
type Setups struct {
	Families []string `json:"families"`
	// Times[a][b] is the setup from Families[a] to Families[b].
	Times [][]int `json:"times"`
	// Costs is optional, and laid out like Times.
	Costs [][]int `json:"costs,omitzero"`
	// Initial is the family at time 0. Without one, the first task needs no setup.
	Initial string `json:"initial,omitempty"`
}

// Job is the tasks that name it, such as the steps of one order. It ends when they all have.
type Job struct {
	Name string `json:"name"`
	// Release and Deadline are hard limits on all the job's tasks.
	Release  int  `json:"release,omitempty"`
	Deadline *int `json:"deadline,omitempty"`
	// Due and the weights count in the objective. Weight defaults to 1.
	Due             *int `json:"due,omitempty"`
	Weight          *int `json:"weight,omitempty"`
	EarlinessWeight int  `json:"earliness_weight,omitempty"`
	// Ordered is true by default: the tasks run in the order listed. If it is false, they
	// run in any order, one at a time.
	Ordered *bool `json:"ordered,omitempty"`
}

// Task is a piece of work, done in exactly one of its modes.
type Task struct {
	Name   string `json:"name"`
	Job    string `json:"job,omitempty"`
	Family string `json:"family,omitempty"`
	Modes  []Mode `json:"modes"`
	// MinLag and MaxLag bound the wait after the job's previous task, if there is one.
	MinLag int  `json:"min_lag,omitempty"`
	MaxLag *int `json:"max_lag,omitempty"`
	// Blocking makes the task keep its resources, and so end, only when the job's next
	// task starts. If there is none, it may end at any time after its duration.
	Blocking bool `json:"blocking,omitempty"`
	// Pausable lets the task span shifts. It starts while all its resources are open, works
	// only then, ends as soon as it has worked its duration, and keeps them meanwhile.
	Pausable bool `json:"pausable,omitempty"`

	isLag bool // does it only count the working time between two tasks of a sheet?
}

// Mode is one way to do a task.
type Mode struct {
	Duration int `json:"duration"`
	// MaxDuration bounds a task that may outlast its duration: in an oven, or blocking.
	MaxDuration *int `json:"max_duration,omitempty"`
	// Uses gives the amount of each resource, by name. An amount of 0 is no use.
	Uses map[string]int `json:"uses,omitempty"`
	Cost int            `json:"cost,omitempty"`
}

// Link bounds the time from a point of one task to a point of another. Lags may be negative.
type Link struct {
	From   string   `json:"from"`
	To     string   `json:"to"`
	Kind   LinkKind `json:"kind,omitempty"`
	MinLag int      `json:"min_lag,omitempty"`
	MaxLag *int     `json:"max_lag,omitempty"`
}

// LinkKind names the two points of a [Link]. If empty, it is [EndStart].
type LinkKind string

// The kinds of link.
const (
	EndStart   LinkKind = "end-start"
	StartStart LinkKind = "start-start"
	EndEnd     LinkKind = "end-end"
	StartEnd   LinkKind = "start-end"
)

// points tells whether the link leads from an end, and to an end.
func (k LinkKind) points() (fromEnd, toEnd bool) {
	return k != StartStart && k != StartEnd, k == EndEnd || k == StartEnd
}

func (r *Resource) capacity() int { return valueOr(r.Capacity, 1) }

// isCrew tells whether tasks may come and go independently while others are on the resource.
func (r *Resource) isCrew() bool { return !r.Batch && r.capacity() > 1 }

func (j *Job) weight() int { return valueOr(j.Weight, 1) }

func (j *Job) isOrdered() bool { return valueOr(j.Ordered, true) }

func valueOr[T any](value *T, fallback T) T {
	if value == nil {
		return fallback
	}
	return *value
}
