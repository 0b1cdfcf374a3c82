package cp

import "slices"

// Makespan declares a variable that is the latest end of the present tasks, or 0 if none
// ends later than that.
func (m *Model) Makespan(tasks ...Task) IntVar {
	latest := 0
	for _, t := range tasks {
		if !m.made(t) || m.err != nil {
			m.fail(errForeignTask)
			break
		}
		latest = max(latest, m.ints[t.End.index].max)
	}
	result := m.Int(0, latest)
	m.Add(makespan{result: result, tasks: slices.Clone(tasks)})
	return result
}

type makespan struct {
	result IntVar
	tasks  []Task
	last   int // the task that could end last when the propagator last looked
}

// Post leaves it to precedences to keep the result above the ends.
func (c makespan) Post(p *Setup) error {
	r := p.Add(&c).Priority(Expensive)
	ends := make([]IntVar, len(c.tasks))
	if !slices.ContainsFunc(c.tasks, func(t Task) bool { return t.optional }) {
		p.outline.Extremes = append(p.outline.Extremes, Extreme{Result: c.result, Vars: ends})
	}
	for i, t := range c.tasks {
		ends[i] = t.End
		r.Watch(OnMax, t.End, t.Present.IntVar)
		Precedence{From: t.End, To: c.result, If: t.conditions()}.post(p)
	}
	return nil
}

func (c makespan) Check(v Solution) bool {
	latest := 0
	for _, t := range c.tasks {
		if v.True(t.Present) {
			latest = max(latest, v.Value(t.End))
		}
	}
	return v.Value(c.result) == latest
}

// Propagate lowers the result to the latest possible end.
func (c *makespan) Propagate(s *Store) bool {
	latest := 0
	for range c.tasks {
		if t := &c.tasks[c.last]; s.Max(t.Present.IntVar) == 1 {
			latest = max(latest, s.Max(t.End))
		}
		if latest >= s.Max(c.result) || latest >= s.Min(c.result) && s.Crawling() { // as in Max
			return true
		}
		if c.last++; c.last == len(c.tasks) {
			c.last = 0
		}
	}
	return s.SetMax(c.result, latest)
}

func (c *makespan) Explain(r *Reason, l Literal) {
	for _, t := range c.tasks {
		if early := t.End.AtMost(l.Value()); r.Holds(early) {
			r.Add(early)
		} else {
			r.Add(t.Present.False())
		}
	}
}
