package general

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models/internal/usage"
)

func (c *checker) checkResources(in *Instance) {
	resources := make(map[string]*Resource, len(in.Resources))
	for i := range in.Resources {
		resources[in.Resources[i].Name] = &in.Resources[i]
	}
	users := map[string][]*run{}
	var used []*Resource
	for _, task := range in.Tasks {
		r := c.runs[task.Name]
		used = used[:0]
		for name, amount := range r.mode.Uses {
			if amount > 0 {
				used, users[name] = append(used, resources[name]), append(users[name], r)
			}
		}
		slices.SortFunc(used, func(a, b *Resource) int { return cmp.Compare(a.Name, b.Name) })
		c.checkLength(r, used)
	}
	for i := range in.Resources {
		switch resource := &in.Resources[i]; {
		case resource.Stock != nil:
			if total := totalAmount(resource, users[resource.Name]); total > *resource.Stock {
				c.Broken("the tasks use %d of %s, but its stock is %d", audit.Size(total), resource.Name, audit.Size(*resource.Stock))
			}
		case resource.isCrew():
			c.checkCrew(resource, inTimeOrder(users[resource.Name]))
		default:
			c.checkSequence(resource, inTimeOrder(users[resource.Name]))
		}
	}
}

// checkLength compares a task's times with its duration and with the shifts of what it uses.
func (c *checker) checkLength(r *run, used []*Resource) {
	inOven := slices.ContainsFunc(used, func(resource *Resource) bool { return resource.Batch })
	if !inOven {
		c.terms.BusyTime += r.length()
	}
	if r.Pausable && r.mode.Duration > 0 {
		c.checkPauses(r, used)
		return
	}
	stretches := inOven || r.Blocking
	switch length, most := r.length(), r.mode.MaxDuration; {
	case length < r.mode.Duration, length > r.mode.Duration && !stretches:
		c.Broken("task %s lasts %d, but needs %d", r.Name, audit.Time(length), audit.Time(r.mode.Duration))
	case stretches && most != nil && length > *most:
		c.Broken("task %s lasts %d, but may last at most %d", r.Name, audit.Time(length), audit.Time(*most))
	}
	for _, resource := range used {
		if shift := resource.shiftAfter(r.start); r.length() > 0 && (r.start < shift[0] || shift[1] < r.end) {
			c.Broken("task %s runs from %d to %d, which is not within one shift of %s", r.Name, audit.Time(r.start), audit.Time(r.end), resource.Name)
		}
	}
}

// checkPauses follows a task through the shifts that it spans.
func (c *checker) checkPauses(r *run, used []*Resource) {
	for _, resource := range used {
		if r.start < resource.shiftAfter(r.start)[0] {
			c.Broken("task %s starts at %d, while %s is closed", r.Name, audit.Time(r.start), resource.Name)
		}
		if r.end <= resource.shiftAfter(r.end - 1)[0] {
			c.Broken("task %s ends at %d, while %s is closed", r.Name, audit.Time(r.end), resource.Name)
		}
	}
	worked := 0
	for time := r.start; time < r.end; {
		from, to := time, r.end
		for _, resource := range used {
			shift := resource.shiftAfter(time)
			from, to = max(from, shift[0]), min(to, shift[1])
		}
		worked += max(to-from, 0)
		time = to
	}
	if worked != r.mode.Duration {
		c.Broken("task %s works for %d within its shifts, but needs %d", r.Name, audit.Time(worked), audit.Time(r.mode.Duration))
	}
}

// shiftAfter returns the first shift that ends after a time, or else one that never begins.
func (r *Resource) shiftAfter(time int) Shift {
	if r.Shifts == nil {
		return Shift{math.MinInt, math.MaxInt}
	}
	if i := sort.Search(len(r.Shifts), func(i int) bool { return r.Shifts[i][1] > time }); i < len(r.Shifts) {
		return r.Shifts[i]
	}
	return Shift{math.MaxInt, math.MaxInt}
}

// checkCrew reports the first time at which a resource is overloaded.
func (c *checker) checkCrew(crew *Resource, runs []*run) {
	profile := usage.Profile{}
	for _, r := range runs {
		profile.Add(r.start, r.end, r.mode.Uses[crew.Name])
	}
	for time, load := range profile.Steps() {
		if load > crew.capacity() {
			c.overloaded(crew, time, slices.DeleteFunc(runs, func(r *run) bool { return time < r.start || r.end <= time }))
			return
		}
	}
}

func (c *checker) overloaded(resource *Resource, time int, runs []*run) {
	names := make([]string, len(runs))
	for i, r := range runs {
		names[i] = r.Name
	}
	c.Broken("%s carries %d at time %d, above its capacity %d (tasks %s)",
		resource.Name, audit.Size(totalAmount(resource, runs)), audit.Time(time), audit.Size(resource.capacity()), strings.Join(names, ", "))
}

// checkSequence checks a machine, or an oven, on which a batch counts as its first task.
func (c *checker) checkSequence(resource *Resource, runs []*run) {
	var leaders []*run
	for len(runs) > 0 {
		leader, size := runs[0], 1
		for ; resource.Batch && size < len(runs) && runs[size].start == leader.start && runs[size].end == leader.end; size++ {
			if runs[size].Family != leader.Family {
				c.Broken("tasks %s and %s share a batch on %s but not a family", leader.Name, runs[size].Name, resource.Name)
			}
		}
		switch amount := totalAmount(resource, runs[:size]); {
		case amount > resource.capacity() && resource.Batch:
			c.overloaded(resource, leader.start, runs[:size])
		case amount > resource.capacity(): // Machines are counted whole, whatever the unit of sizes.
			c.Broken("task %s needs %d of %s, whose capacity is %d", leader.Name, amount, resource.Name, resource.capacity())
		case resource.Batch:
			c.terms.BusyTime += leader.length()
		}
		leaders, runs = append(leaders, leader), runs[size:]
	}
	where := "on " + resource.Name
	if resource.Batch {
		where += ", without sharing a batch's start and end,"
	}
	if c.checkApart(where, leaders) && resource.Setups != nil {
		c.checkSetups(resource, leaders)
	}
}

// checkApart tells whether no two runs, given in the order of time, overlap.
func (c *checker) checkApart(where string, runs []*run) bool {
	apart := true
	var last *run // of those so far, the one that ends last
	for _, r := range runs {
		if last != nil && r.start < last.end {
			c.Broken("tasks %s and %s overlap %s at time %d", last.Name, r.Name, where, audit.Time(r.start))
			apart = false
		}
		if last == nil || r.end > last.end {
			last = r
		}
	}
	return apart
}

func (c *checker) checkSetups(resource *Resource, sequence []*run) {
	setups := resource.Setups
	index := make(map[string]int, len(setups.Families))
	for i, family := range setups.Families {
		index[family] = i
	}
	family, free := setups.Initial, 0
	for _, r := range sequence {
		if family != "" {
			from, to := index[family], index[r.Family]
			time := setups.Times[from][to]
			if r.start-free < time {
				c.Broken("the setup from %s to %s on %s takes %d, but only %d is free before task %s",
					family, r.Family, resource.Name, audit.Time(time), audit.Time(r.start-free), r.Name)
			} else if time > 0 && r.start-time < resource.shiftAfter(r.start)[0] {
				c.Broken("the setup on %s from %d to %d is not within the shift of task %s", resource.Name, audit.Time(r.start-time), audit.Time(r.start), r.Name)
			}
			c.terms.SetupTime += time
			if setups.Costs != nil {
				c.terms.SetupCost += setups.Costs[from][to]
			}
		}
		family, free = r.Family, r.end
	}
}

// inTimeOrder returns the runs that take any room, by start and then by end.
func inTimeOrder(runs []*run) []*run {
	runs = slices.DeleteFunc(slices.Clone(runs), func(r *run) bool { return r.length() == 0 })
	slices.SortFunc(runs, func(a, b *run) int { return cmp.Or(a.start-b.start, a.end-b.end, cmp.Compare(a.Name, b.Name)) })
	return runs
}

func totalAmount(resource *Resource, runs []*run) int {
	total := 0
	for _, r := range runs {
		total += r.mode.Uses[resource.Name]
	}
	return total
}
