package chrono

// Task is a job that takes room on one of several identical machines.
type Task struct {
	Job                   int // its index in the instance
	Release, Length, Tail int // the length is positive

	// For the first part of its length, the task also holds some resources.
	Preparation int
	Resources   []int
	Kind        int // tasks of one kind have the same resources
}

// Ready returns the first time from now on at which the task can start, given when each resource falls free.
func (t *Task) Ready(resourceFree []int, now int) int {
	now = max(now, t.Release)
	for _, r := range t.Resources {
		now = max(now, resourceFree[r])
	}
	return now
}

// Hold marks the task's resources as taken by its preparation.
func (t *Task) Hold(resourceFree []int, start int) {
	for _, r := range t.Resources {
		resourceFree[r] = start + t.Preparation
	}
}

func (t *Task) same(other *Task) bool {
	return t.Length == other.Length && t.Release == other.Release && t.Tail == other.Tail &&
		t.Kind == other.Kind && t.Preparation == other.Preparation
}

// Clock is when each resource and each machine falls free, after some tasks.
type Clock struct {
	Times     []int // both of the following
	Resources []int
	Machines  []int // rising
}

// NewClock returns a clock on which all is free from time 0.
func NewClock(machines, resources int) Clock {
	times := make([]int, resources+machines)
	return Clock{Times: times, Resources: times[:resources], Machines: times[resources:]}
}

// Now returns the time before which nothing more can start.
func (c *Clock) Now() int { return c.Machines[0] }

// Place starts a task as early as it can, and returns when. Of the machines that are free
// by then it takes the last to fall free, which leaves the others to later tasks.
func (c *Clock) Place(t *Task) int {
	machines := c.Machines
	start := t.Ready(c.Resources, machines[0])
	t.Hold(c.Resources, start)
	k, end := 1, start+t.Length
	for k < len(machines) && machines[k] <= start {
		k++
	}
	for ; k < len(machines) && machines[k] < end; k++ {
		machines[k-1] = machines[k]
	}
	machines[k-1] = end
	return start
}
