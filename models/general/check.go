package general

import (
	"cmp"
	"errors"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Check implements [models.Instance]. It returns the first level of the objective.
// A row needs only its Task, Mode, Start and End.
func (in *Instance) Check(schedule models.Schedule) (int, error) {
	values, err := in.Objectives(schedule)
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

// Objectives is [Instance.Check] with the value of every level of the objective.
func (in *Instance) Objectives(schedule models.Schedule) ([]int, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in.check(schedule)
}

// checker judges a schedule from the instance as it is written. It shares nothing with
// the model, so that a slip in one cannot hide in the other.
type checker struct {
	audit.Report
	runs  map[string]*run // by task
	terms Level           // the value of each
}

// run is a task where the schedule puts it.
type run struct {
	*Task
	mode       *Mode
	start, end int
}

func (r *run) length() int { return r.end - r.start }

// check is Objectives for a valid instance.
func (in *Instance) check(schedule models.Schedule) ([]int, error) {
	var c checker
	if c.place(in.Tasks, schedule); c.Err() != nil {
		return nil, c.Err()
	}
	c.checkResources(in)
	c.checkJobs(in)
	for _, link := range in.Links {
		c.checkLink(link)
	}
	if in.past != nil {
		c.checkPast(in.past, in.Tasks)
	}
	if c.Err() != nil {
		return nil, c.Err()
	}
	if in.mayOverflow(c.terms.Makespan) {
		return nil, errors.New("the schedule ends so late that its objective could pass the limit of 10^18")
	}
	var values []int
	for _, level := range in.levels() {
		values = append(values, level.weigh(c.terms))
	}
	return values, nil
}

// place finds the one row of each task.
func (c *checker) place(tasks []Task, schedule models.Schedule) {
	runs := make([]run, len(tasks))
	c.runs = make(map[string]*run, len(tasks))
	for i := range tasks {
		runs[i].Task = &tasks[i]
		c.runs[tasks[i].Name] = &runs[i]
	}
	rows := make(map[*run]int, len(tasks))
	for _, row := range schedule {
		switch r := c.runs[row.Task]; {
		case row.Task == "":
			c.Broken("a row of job %s names no task", row.Job)
		case r == nil:
			c.Broken("task %s is not in the instance", row.Task)
		default:
			rows[r]++
			c.placeRow(r, row)
		}
	}
	for i, task := range tasks {
		if count := rows[&runs[i]]; count == 0 {
			c.Broken("task %s is missing", task.Name)
		} else if count > 1 {
			c.Broken("task %s appears %d times", task.Name, count)
		}
	}
}

func (c *checker) placeRow(r *run, row models.Row) {
	switch {
	case row.Mode < 1 || row.Mode > len(r.Modes):
		c.Broken("task %s has mode %d, but its modes are 1 to %d", r.Name, row.Mode, len(r.Modes))
	case row.MachineName != "" && r.Modes[row.Mode-1].Uses[row.MachineName] == 0:
		c.Broken("task %s is on %s, which its mode %d does not use", r.Name, row.MachineName, row.Mode)
	case row.Start < 0:
		c.Broken("task %s starts at %d, before time 0", r.Name, audit.Time(row.Start))
	case row.End < row.Start:
		c.Broken("task %s ends at %d, before it starts at %d", r.Name, audit.Time(row.End), audit.Time(row.Start))
	case row.End > 100*audit.Limit:
		c.Broken("task %s runs past the limit of 10^17", r.Name)
	default:
		r.mode, r.start, r.end = &r.Modes[row.Mode-1], row.Start, row.End
		c.terms.Makespan = max(c.terms.Makespan, r.end)
		c.terms.Cost += r.mode.Cost
	}
}

func (c *checker) checkJobs(in *Instance) {
	jobs := make(map[string]Job, len(in.Jobs))
	for _, job := range in.Jobs {
		jobs[job.Name] = job
	}
	var names []string
	routes := map[string][]*run{}
	for _, task := range in.Tasks {
		if task.Job == "" {
			continue
		}
		if routes[task.Job] == nil {
			names = append(names, task.Job)
		}
		routes[task.Job] = append(routes[task.Job], c.runs[task.Name])
	}
	noneDue := true
	for _, name := range names {
		job := jobs[name]
		end := c.checkRoute(job, routes[name])
		c.terms.Completion += job.weight() * end
		if job.Due == nil {
			continue
		}
		late := end - *job.Due
		if noneDue || late > c.terms.MaxLateness {
			c.terms.MaxLateness, noneDue = late, false
		}
		if late > 0 {
			c.terms.Tardiness += job.weight() * late
			c.terms.TardyJobs += job.weight()
		} else {
			c.terms.Earliness += job.EarlinessWeight * -late
		}
	}
}

// checkRoute returns the end of the job.
func (c *checker) checkRoute(job Job, route []*run) (end int) {
	for i, r := range route {
		end = max(end, r.end)
		if r.start < job.Release {
			c.Broken("task %s starts at %d, before job %s is released at %d", r.Name, audit.Time(r.start), r.Job, audit.Time(job.Release))
		}
		if job.Deadline != nil && r.end > *job.Deadline {
			c.Broken("task %s ends at %d, past the deadline %d of job %s", r.Name, audit.Time(r.end), audit.Time(*job.Deadline), r.Job)
		}
		if i == 0 || !job.isOrdered() {
			continue
		}
		previous := route[i-1]
		c.checkLink(Link{From: previous.Name, To: r.Name, MinLag: r.MinLag, MaxLag: r.MaxLag})
		if previous.Blocking && previous.end != r.start {
			c.Broken("task %s ends at %d, but blocks its resources until %s starts at %d", previous.Name, audit.Time(previous.end), r.Name, audit.Time(r.start))
		}
	}
	if !job.isOrdered() {
		c.checkApart("in job "+job.Name, inTimeOrder(route))
	}
	return end
}

func (c *checker) checkPast(p *past, tasks []Task) {
	for t, task := range tasks {
		switch r, old := c.runs[task.Name], p.plan[t]; {
		case !p.begun[t] && r.start < p.now:
			c.Broken("task %s starts at %d, but had not begun by %d", r.Name, audit.Time(r.start), audit.Time(p.now))
		case p.begun[t] && (r.start != old.start || r.mode != &tasks[t].Modes[old.mode] || old.end <= p.now && r.end != old.end):
			c.Broken("task %s has moved, though it began at %d", r.Name, audit.Time(old.start))
		}
	}
}

func (c *checker) checkLink(link Link) {
	point := func(task, which string) int {
		if which == "start" {
			return c.runs[task].start
		}
		return c.runs[task].end
	}
	first, second, _ := strings.Cut(string(cmp.Or(link.Kind, EndStart)), "-")
	from, to := point(link.From, first), point(link.To, second)
	broken := func(limit string, lag int) {
		c.Broken("task %s %ss at %d and %s %ss at %d, but the lag between them must be %s %d",
			link.From, first, audit.Time(from), link.To, second, audit.Time(to), limit, audit.Time(lag))
	}
	switch {
	case to < from && link.MinLag == 0:
		c.Broken("task %s %ss at %d, before %s %ss at %d", link.To, second, audit.Time(to), link.From, first, audit.Time(from))
	case to-from < link.MinLag:
		broken("at least", link.MinLag)
	case link.MaxLag != nil && to-from > *link.MaxLag:
		broken("at most", *link.MaxLag)
	}
}
