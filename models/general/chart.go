package general

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It has a lane for each machine and oven, with its
// tasks, setups and closed hours, and below them the load of each crew and oven. An instance
// with links also shows those, and the critical path.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, 0, nil)
	if err != nil {
		return nil, err
	}
	s := newShop(in)
	c := charter{Sheet: sheet, shop: s, plan: s.planOf(schedule), isLag: map[string]bool{}}
	for _, task := range in.Tasks {
		if task.isLag {
			c.isLag[task.Name] = true
		}
	}
	c.Legend = map[gantt.Kind]string{gantt.Work: "task", gantt.Setup: "setup", gantt.Level: "in use", gantt.Full: "at capacity"}
	c.addOrders()
	c.makeBars()
	if len(s.links) > 0 {
		c.LaneNoun, c.Links = "resource", c.bridgeLags(c.project().MarkCriticalPath())
	}
	c.addLanes()
	c.addLoads()
	return sheet.Chart, nil
}

// charter draws a plan.
type charter struct {
	*drawing.Sheet
	*shop
	plan   plan
	end    int             // of the plan
	bars   []gantt.Bar     // by task
	visits [][]visit       // by resource
	isLag  map[string]bool // by task; these get no bar
}

// bridgeLags makes one arrow of the link into a lag and the link out of it, which comes later.
func (c *charter) bridgeLags(links []gantt.Link) (bridged []gantt.Link) {
	into := map[string]gantt.Link{}
	for _, l := range links {
		if c.isLag[l.To] {
			into[l.To] = l
			continue
		}
		if first, found := into[l.From]; found {
			l.From, l.FromStart, l.Critical = first.From, first.FromStart, first.Critical && l.Critical
		}
		bridged = append(bridged, l)
	}
	return bridged
}

func (c *charter) modeOf(t int) *mode { return &c.tasks[t].modes[c.plan[t].mode] }

func (c *charter) addOrders() {
	c.GroupNoun, c.Due = "task", map[string]int{}
	for _, j := range c.jobs {
		if j.hasDue {
			c.Due[j.name] = j.due
		}
		if len(j.route) > 1 || len(c.links) == 0 {
			c.GroupNoun = "order"
		}
	}
}

func (c *charter) makeBars() {
	for t, at := range c.plan {
		task := &c.tasks[t]
		bar := gantt.Bar{
			Label: task.name, Family: c.families[task.family], Start: at.start, End: at.end, Pauses: c.pauses(t),
			Details: []string{c.Work(c.modeOf(t).duration)},
		}
		if task.job != none && c.jobs[task.job].name != task.name {
			bar.Group = c.jobs[task.job].name
			bar.Details = append(bar.Details, "order "+bar.Group)
		}
		c.bars, c.end = append(c.bars, bar), max(c.end, at.end)
	}
	for _, r := range c.resources {
		visits := r.visits(c.plan)
		for _, v := range visits {
			switch bar := &c.bars[v.task]; {
			case v.batch > 0:
				bar.Details = append(bar.Details, c.Size(fmt.Sprintf("batch %d of %s, size", v.batch, r.name), v.amount))
			case r.kind != machine && !r.isCalendar:
				bar.Details = append(bar.Details, c.Size(r.name+":", v.amount))
			}
		}
		c.visits = append(c.visits, visits)
	}
}

// pauses returns when a task keeps its resources without work: between shifts, or once it is done.
func (c *charter) pauses(t int) []gantt.Period {
	at, in := c.plan[t], c.modeOf(t)
	switch done := at.start + in.duration; {
	case done == at.end:
		return nil
	case c.tasks[t].pausable:
		return closed(in.shifts, at.start, at.end)
	default:
		return []gantt.Period{{From: done, To: at.end}}
	}
}

// closed returns the periods from one time to another that lie in no shift.
func closed(shifts []Shift, from, to int) (periods []gantt.Period) {
	first := sort.Search(len(shifts), func(i int) bool { return shifts[i][1] > from })
	for _, open := range append(intersect(shifts[first:], []Shift{{from, to}}), Shift{to, to}) {
		if from < open[0] {
			periods = append(periods, gantt.Period{From: from, To: open[0]})
		}
		from = open[1]
	}
	return periods
}

// isPlace tells whether a resource gets a lane of its tasks.
func (r *resource) isPlace() bool { return r.rank() > 0 && !r.isCalendar }

func (c *charter) addLanes() {
	others := gantt.Lane{Note: "other tasks"}
	for r := range c.resources {
		switch resource := &c.resources[r]; {
		case resource.isPlace():
			c.Lanes = append(c.Lanes, c.lane(resource, c.visits[r]))
		case resource.isCalendar:
			others.Closed = closed(resource.shifts, 0, c.end)
		}
	}
	for t, bar := range c.bars {
		if !c.isLag[bar.Label] && !slices.ContainsFunc(c.modeOf(t).uses, func(u use) bool { return c.resources[u.resource].isPlace() }) {
			others.Bars = append(others.Bars, bar)
		}
	}
	if others.Bars != nil {
		c.Lanes = append(c.Lanes, others)
	}
}

func (c *charter) lane(r *resource, visits []visit) gantt.Lane {
	lane := gantt.Lane{Name: r.name, Closed: closed(r.shifts, 0, c.end)}
	busy := 0
	for _, v := range visits {
		bar := c.bars[v.task]
		if v.setup > 0 && !v.joins {
			lane.Bars = append(lane.Bars, gantt.Bar{
				Label: "setup for " + bar.Family, Group: cmp.Or(bar.Group, bar.Label), Family: bar.Family,
				Kind: gantt.Setup, Start: v.start - v.setup, End: v.start,
			})
		}
		if !v.joins {
			busy += v.setup + c.worked(v.task)
		}
		lane.Bars = append(lane.Bars, bar)
	}
	if open := openTime(r.shifts, 0, c.end); open > 0 && r.kind != crew {
		lane.Note = fmt.Sprintf("%.0f%% busy", 100*float64(busy)/float64(open))
	}
	return lane
}

// worked returns for how long a task keeps its machine busy.
func (c *charter) worked(t int) int {
	if c.tasks[t].pausable {
		return c.modeOf(t).duration
	}
	return c.plan[t].end - c.plan[t].start
}

// addLoads counts a paused task only while its resource is open.
func (c *charter) addLoads() {
	for r, resource := range c.resources {
		if resource.kind != crew && resource.kind != oven || resource.isCalendar {
			continue
		}
		load := drawing.Resource{Capacity: resource.capacity}
		for _, v := range c.visits[r] {
			for _, open := range intersect(resource.shifts, []Shift{{v.start, v.end}}) {
				load.Uses = append(load.Uses, drawing.Use{Task: v.task, Start: open[0], End: open[1], Amount: v.amount})
			}
		}
		lane := c.Load(resource.name, load)
		lane.Closed = closed(resource.shifts, 0, c.end)
		c.Lanes = append(c.Lanes, lane)
	}
}

func (c *charter) project() *drawing.Project {
	setups := make([]int, len(c.tasks))
	p := &drawing.Project{Bars: c.bars, Idle: func(t, from, to int) bool {
		return from >= to || c.couldNotStart(t, from, to, setups[t])
	}}
	for _, l := range c.links {
		p.Links = append(p.Links, drawing.Link{From: l.from, To: l.to, FromStart: !l.fromEnd, ToEnd: l.toEnd, Lag: l.minLag})
	}
	for _, j := range c.jobs {
		for k := 1; k < len(j.route) && j.ordered; k++ {
			if lag := c.tasks[j.route[k]].minLag; lag != unordered {
				p.Links = append(p.Links, drawing.Link{From: j.route[k-1], To: j.route[k], Lag: lag})
			}
		}
	}
	for r, resource := range c.resources {
		if resource.kind == stock || resource.isCalendar {
			continue
		}
		queue := drawing.Resource{Capacity: resource.capacity}
		if resource.kind == oven {
			queue.Capacity = 0 // no task can join a batch that has begun
		}
		for _, v := range c.visits[r] {
			queue.Uses = append(queue.Uses, drawing.Use{Task: v.task, Start: v.start - v.setup, End: v.end, Amount: v.amount})
			setups[v.task] = max(setups[v.task], v.setup)
		}
		p.Resources = append(p.Resources, queue)
	}
	return p
}

// couldNotStart tells whether the shifts left a task no way to begin between two times.
func (c *charter) couldNotStart(t, from, to, setup int) bool {
	in, need := c.modeOf(t), 1
	if in.duration == 0 {
		return false
	} else if !c.tasks[t].pausable {
		need = setup + in.duration
	}
	first := sort.Search(len(in.shifts), func(i int) bool { return in.shifts[i][1] > from })
	for _, shift := range in.shifts[first:] {
		if start := max(shift[0], from); start >= to || start+need <= shift[1] {
			return start >= to
		}
	}
	return true
}
