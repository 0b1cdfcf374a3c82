package general

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/gantt"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/drawing"
)

// Chart implements [models.Instance]. It has a lane for each resource but the stocks, with
// its tasks and setups, and one for any tasks that are on none of those.
func (in *Instance) Chart(schedule models.Schedule, units models.Units) (*gantt.Chart, error) {
	sheet, err := drawing.New(in, schedule, units, 0, nil)
	if err != nil {
		return nil, err
	}
	s := newShop(in)
	p := s.planOf(schedule)
	sheet.Legend = map[gantt.Kind]string{gantt.Work: "task"}
	for _, r := range s.resources {
		if r.kind != stock {
			sheet.Lanes = append(sheet.Lanes, s.lane(sheet, p, r))
		}
	}
	others := gantt.Lane{Name: "other tasks"}
	for t, at := range p {
		if !slices.ContainsFunc(s.tasks[t].modes[at.mode].uses, func(u use) bool { return s.resources[u.resource].kind != stock }) {
			others.Bars = append(others.Bars, s.bar(sheet, t, at))
		}
	}
	if len(others.Bars) > 0 {
		sheet.Lanes = append(sheet.Lanes, others)
	}
	return sheet.Chart, nil
}

func (s *shop) lane(sheet *drawing.Sheet, p plan, r resource) gantt.Lane {
	lane := gantt.Lane{Name: r.name}
	if r.kind != machine {
		lane.Name = sheet.Size(r.name+", capacity", r.capacity)
	}
	for _, v := range r.visits(p) {
		bar := s.bar(sheet, v.task, p[v.task])
		if r.kind != machine {
			bar.Details = append(bar.Details, sheet.Size("uses", v.amount))
		}
		if v.batch > 0 {
			bar.Details = append(bar.Details, fmt.Sprint("batch ", v.batch))
		}
		if v.setup > 0 && !v.joins {
			sheet.Legend[gantt.Setup] = "setup"
			label := "setup for " + s.families[s.tasks[v.task].family]
			lane.Bars = append(lane.Bars, gantt.Bar{Label: label, Group: bar.Group, Kind: gantt.Setup, Start: v.start - v.setup, End: v.start})
		}
		lane.Bars = append(lane.Bars, bar)
	}
	return lane
}

// bar draws a task in the colour of its job.
func (s *shop) bar(sheet *drawing.Sheet, t int, at placement) gantt.Bar {
	task := s.tasks[t]
	details := []string{sheet.Time("duration", task.modes[at.mode].duration)}
	if family := s.families[task.family]; family != "" {
		details = append(details, "family "+family)
	}
	var owner job
	if task.job != none {
		owner = s.jobs[task.job]
		details = append(details, "job "+owner.name)
	}
	if owner.hasDue {
		details = append(details, sheet.Time("due", owner.due))
	}
	return gantt.Bar{Label: task.name, Group: cmp.Or(owner.name, task.name), Start: at.start, End: at.end, Details: details}
}
