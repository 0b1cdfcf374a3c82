package general

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models"
)

// Model is the constraint model of an instance. Add rules of your own, or replace the objective,
// and pass it to search.Solve. Its rules have names in a planner's words, for search.Explain.
//
// Its horizon is late enough for a best schedule of the instance as it is.
type Model struct {
	*cp.Model
	Tasks []cp.Task   // in the order of the instance
	Modes [][]cp.Task // per task, the optional task of each mode; the task itself if it has one

	shop      *shop
	words     words
	calendars map[*Shift][]cp.Shift
	// Each resource's part of the terms that resources add up.
	busyTimes, setupTimes, setupCosts []cp.IntVar
}

// NewModel returns the model of an instance.
func NewModel(in *Instance) (*Model, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return newModel(newShop(in), models.Units{}), nil
}

// newModel gives the figures in its names in some units.
func newModel(s *shop, units models.Units) *Model {
	m := &Model{Model: cp.NewModel(), shop: s, words: words{s, units}, calendars: map[*Shift][]cp.Shift{}}
	for _, t := range s.tasks {
		m.addTask(t)
	}
	for _, j := range s.jobs {
		m.addJob(j)
	}
	for _, l := range s.links {
		m.addLink(l)
	}
	for _, r := range s.resources {
		m.addResource(r)
	}
	m.addObjective(m.addPast()...)
	return m
}

func (t *task) pauses(in mode) bool { return t.pausable && in.duration > 0 && !isAlwaysOpen(in.shifts) }

func isAlwaysOpen(shifts []Shift) bool { return slices.Equal(shifts, alwaysOpen) }

func (m *Model) addTask(t task) {
	horizon := m.shop.horizon
	lengths, all := make([]cp.Range, len(t.modes)), cp.Range{Min: noLimit}
	for k, mode := range t.modes {
		longest := mode.maxDuration
		if t.pauses(mode) {
			longest = noLimit
		}
		lengths[k] = cp.Range{Min: mode.duration, Max: max(min(longest, horizon), mode.duration)}
		all = cp.Range{Min: min(all.Min, lengths[k].Min), Max: max(all.Max, lengths[k].Max)}
	}
	whole := m.ElasticTask(all.Min, all.Max, 0, max(horizon, all.Min))
	ways := []cp.Task{whole}
	if len(t.modes) > 1 {
		ways = m.ElasticAlternatives(whole, lengths)
	}
	m.Tasks, m.Modes = append(m.Tasks, whole), append(m.Modes, ways)
	for k, mode := range t.modes {
		if mode.maxDuration < mode.duration {
			m.AddNamed(m.words.maxDuration(t, mode), ways[k].Present.False())
		}
		if isAlwaysOpen(mode.shifts) {
			continue
		}
		shifts := globals.Shifts{Task: ways[k], Open: m.calendar(mode.shifts)}
		if t.pauses(mode) {
			shifts.Work = mode.duration
		}
		m.AddNamed(m.words.shifts(t, mode), shifts)
	}
}

// calendar converts each list of shifts once, so that the constraints can share it.
func (m *Model) calendar(shifts []Shift) []cp.Shift {
	if len(shifts) == 0 {
		return []cp.Shift{}
	}
	if m.calendars[&shifts[0]] == nil {
		for _, shift := range shifts {
			m.calendars[&shifts[0]] = append(m.calendars[&shifts[0]], cp.Shift{From: shift[0], To: shift[1]})
		}
	}
	return m.calendars[&shifts[0]]
}

func (m *Model) addJob(j job) {
	var route []cp.Task
	for k, t := range j.route {
		task := m.Tasks[t]
		if route = append(route, task); j.release > 0 {
			m.AddNamed(m.words.release(j), task.Start.AtLeast(j.release))
		}
		if j.deadline != noLimit {
			m.AddNamed(m.words.deadline(j), task.End.AtMost(j.deadline))
		}
		if k == 0 || !j.ordered {
			continue
		}
		before, own := &m.shop.tasks[j.route[k-1]], &m.shop.tasks[t]
		m.addLink(link{from: j.route[k-1], fromEnd: true, to: t, minLag: own.minLag, maxLag: own.maxLag})
		if before.blocking {
			m.AddNamed(before.name+" keeps its resources until "+own.name+" starts", route[k-1].Until(task))
		}
	}
	if !j.ordered {
		m.AddNamed(j.name+" has one task at a time", globals.NoOverlap{Tasks: route})
	}
}

func (m *Model) addLink(l link) {
	from, to := m.Tasks[l.from].Start, m.Tasks[l.to].Start
	if l.fromEnd {
		from = m.Tasks[l.from].End
	}
	if l.toEnd {
		to = m.Tasks[l.to].End
	}
	m.AddNamed(m.words.minLag(l), cp.Precedence{From: from, To: to, Lag: l.minLag})
	if l.maxLag != noLimit {
		m.AddNamed(m.words.lag(l, "at most", l.maxLag), cp.Precedence{From: to, To: from, Lag: -l.maxLag})
	}
}

func (m *Model) addResource(r resource) {
	name := m.words.capacity(r)
	var tasks []cp.Task
	var amounts, families []int
	for _, u := range r.uses {
		way, family := m.Modes[u.task][u.mode], m.shop.tasks[u.task].family
		if r.setupTimes != nil {
			family = u.state
		}
		if r.kind == machine && u.amount > r.capacity {
			m.AddNamed(name, cp.Or(way.Present.False(), way.Length.AtMost(0)))
			continue
		}
		tasks, amounts, families = append(tasks, way), append(amounts, u.amount), append(families, family)
	}
	switch {
	case len(tasks) == 0 && r.kind != stock:
	case r.kind == stock:
		m.AddNamed(name, globals.Stock{Tasks: tasks, Amounts: amounts, Limit: r.capacity})
	case r.kind == crew:
		m.AddNamed(name, globals.Cumulative{Tasks: tasks, Demands: amounts, Capacity: r.capacity})
	case r.kind == oven:
		m.AddNamed(name, globals.Oven{
			Tasks: tasks, Sizes: amounts, Capacity: r.capacity, Families: families, Setups: m.setups(r),
			BusyTime: m.total(&m.busyTimes, m.shop.horizon, func(l Level) int { return l.BusyTime }),
		})
	case r.setupTimes != nil:
		m.AddNamed(name, globals.Sequence{Tasks: tasks, Families: families, Setups: *m.setups(r)})
	default:
		m.AddNamed(name, globals.NoOverlap{Tasks: tasks})
	}
}

func (m *Model) setups(r resource) *cp.Setups {
	if r.setupTimes == nil {
		return nil
	}
	dearest := 0
	for _, row := range r.setupCosts {
		dearest = max(dearest, slices.Max(row))
	}
	setups := &cp.Setups{
		Times: r.setupTimes, Costs: r.setupCosts,
		TotalTime: m.total(&m.setupTimes, m.shop.horizon, func(l Level) int { return l.SetupTime }),
		TotalCost: m.total(&m.setupCosts, dearest*len(r.uses), func(l Level) int { return l.SetupCost }),
	}
	if r.initial != none {
		setups.Initial = &r.initial
	}
	if !isAlwaysOpen(r.shifts) {
		setups.Shifts = m.calendar(r.shifts)
	}
	return setups
}

// total declares a resource's part of a term, unless the objective has no use for it.
func (m *Model) total(parts *[]cp.IntVar, most int, weight func(Level) int) (part cp.IntVar) {
	if slices.ContainsFunc(m.shop.levels, func(level Level) bool { return weight(level) != 0 }) {
		part = m.Int(0, most)
		*parts = append(*parts, part)
	}
	return part
}

// Schedule spells out a solution of the model.
func (m *Model) Schedule(solution cp.Solution) models.Schedule {
	p, _ := m.decode(solution)
	return m.shop.schedule(p)
}

func (m *Model) decode(solution cp.Solution) (p plan, objective int) {
	p = make(plan, len(m.Tasks))
	for t, task := range m.Tasks {
		mode := slices.IndexFunc(m.Modes[t], func(way cp.Task) bool { return solution.True(way.Present) })
		p[t] = placement{mode, solution.Value(task.Start), solution.Value(task.End)}
	}
	if first, sense := m.Objective(); sense != cp.Satisfy {
		objective = solution.Value(first)
	}
	return p, objective
}

func (m *Model) encode(p plan) (literals []cp.Literal) {
	for t, at := range p {
		literals = append(literals, m.Modes[t][at.mode].Present.True(), m.Tasks[t].Start.Equal(at.start), m.Tasks[t].End.Equal(at.end))
	}
	return literals
}
