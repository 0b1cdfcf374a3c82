package cp

import (
	"fmt"
	"slices"
)

// Alternatives declares the ways in which a task can run, such as one per machine: an
// optional task of each length, with the task's own Start and End. Exactly one of them is
// present if the task is, and none otherwise. Put each on the resources it needs.
//
// Each way has a window of its own, which its resources narrow, and the task stays within the
// hull of the windows that are left. It is a mistake if the task can have none of the lengths.
func (m *Model) Alternatives(task Task, lengths []int) []Task {
	ranges := make([]Range, len(lengths))
	for i, length := range lengths {
		ranges[i] = Range{length, length}
	}
	return m.ElasticAlternatives(task, ranges)
}

// ElasticAlternatives is like [Model.Alternatives], for ways whose length may be anything within
// a range, as in an oven or with pauses. The Length of an absent way is its least.
func (m *Model) ElasticAlternatives(task Task, lengths []Range) []Task {
	if !m.made(task) {
		m.fail(errForeignTask)
	}
	ways, fits := make([]Task, len(lengths)), len(lengths) == 0
	for i, r := range lengths {
		m.checkTimes(r.Min, 0, r.Max)
		length := m.constant(r.Min)
		if r.Max != r.Min {
			length = m.Int(r.Min, r.Max)
		}
		fits = fits || m.err != nil || !m.ints[task.Length.index].meet(span{r.Min, r.Max}).empty()
		ways[i] = m.addTask(Task{Start: task.Start, Length: length, End: task.End, Present: m.Bool(), optional: true})
		if r.Min > r.Max {
			m.fail(fmt.Errorf("task %d: the lengths %d..%d are none", len(m.tasks), r.Min, r.Max))
		}
	}
	if !fits {
		own := m.ints[task.Length.index]
		m.fail(fmt.Errorf("task %d: its length is %d..%d, which none of its alternatives has", task.index+1, own.min, own.max))
	}
	m.Add(alternatives{task, slices.Clone(ways), slices.Clone(lengths)})
	return ways
}

type alternatives struct {
	task    Task
	ways    []Task
	lengths []Range
}

func (c alternatives) Check(v Solution) bool {
	present := 0
	for i, way := range c.ways {
		length := c.lengths[i].Min
		if v.True(way.Present) {
			present, length = present+1, v.Value(c.task.Length)
		}
		if v.Value(way.Length) != length {
			return false
		}
	}
	return present == v.Value(c.task.Present.IntVar)
}

func (c alternatives) Post(p *Setup) error {
	f := &choice{task: c.task, ways: make([]way, len(c.ways))}
	r := p.Add(f).Watch(OnFix, c.task.Present.IntVar).Watch(OnDomain, c.task.Length)
	p.outline.Choices = append(p.outline.Choices, Choice{c.task, c.ways})
	some := []Literal{c.task.Present.False()}
	for i, t := range c.ways {
		earliest, latest := p.Window(t)
		f.ways[i] = way{t.Present, [...]key{earliest.minKey(), latest.maxKey()}}
		r.Watch(OnFix, t.Present.IntVar).Watch(OnMin, earliest).Watch(OnMax, latest)
		some = append(some, t.Present.True())
		postClause(p, t.Present.False(), c.task.Present.True())
		if c.lengths[i].Min < c.lengths[i].Max {
			postClause(p, t.Present.True(), t.Length.AtMost(c.lengths[i].Min))
			if err := Sum(t.Length).Minus(c.task.Length).Equal(0).If(t.Present.True()).Post(p); err != nil {
				return err
			}
		}
		f.lengths = append(f.lengths, span{c.lengths[i].Min, c.lengths[i].Max})
	}
	postClause(p, some...)
	return nil
}

// choice lets at most one way be present, and keeps the task within the hull of those that can
// be. Clauses see to it that one is.
type choice struct {
	task    Task
	ways    []way
	lengths []span
}

type way struct {
	present BoolVar
	window  [2]key // its two first sides
}

// The sides of a hull: the start, the end, and the least and the greatest length.
const (
	hullStart = iota
	hullEnd
	hullShortest
	hullLongest
	hullSides
	// The other rules of a choice.
	otherChosen
	lengthMissing
)

func (c *choice) Propagate(s *Store) bool {
	hull := [hullSides]int{beyond, beyond, beyond, beyond}
	for i := range c.ways {
		w, lengths := &c.ways[i], c.lengths[i]
		switch {
		case s.Min(w.present.IntVar) == 1:
			return c.choose(s, i)
		case s.Max(w.present.IntVar) == 0:
		case s.Next(c.task.Length, lengths.min-1) > min(lengths.max, s.Max(c.task.Length)):
			s.Hint(lengthMissing, i)
			s.SetMax(w.present.IntVar, 0)
		default:
			hull[hullStart], hull[hullEnd] = min(hull[hullStart], s.bound(w.window[hullStart])), min(hull[hullEnd], s.bound(w.window[hullEnd]))
			hull[hullShortest], hull[hullLongest] = min(hull[hullShortest], lengths.min), min(hull[hullLongest], -lengths.max)
		}
	}
	if hull[hullShortest] == beyond || s.Min(c.task.Present.IntVar) == 0 {
		return true
	}
	for side, k := range [hullSides]key{c.task.Start.minKey(), c.task.End.maxKey(), c.task.Length.minKey(), c.task.Length.maxKey()} {
		if s.Hint(side, 0); (side > hullEnd || !s.Crawling()) && !s.pushBound(k, hull[side]) {
			return false
		}
	}
	return true
}

func (c *choice) choose(s *Store, chosen int) bool {
	s.Retire()
	s.Hint(otherChosen, chosen)
	for i := range c.ways {
		if i != chosen && !s.SetMax(c.ways[i].present.IntVar, 0) {
			return false
		}
	}
	return s.narrow(c.task.Length, c.lengths[chosen])
}

func (c *choice) Explain(r *Reason, l Literal) {
	rule, subject := r.Hint()
	switch lengths := c.lengths[subject]; {
	case rule == otherChosen:
		r.Add(c.ways[subject].present.True())
	case rule != lengthMissing:
		c.explainHull(r, rule, l.value)
	case r.Min(c.task.Length) > lengths.max:
		r.Add(c.task.Length.AtLeast(lengths.max + 1))
	case r.Max(c.task.Length) < lengths.min:
		r.Add(c.task.Length.AtMost(lengths.min - 1))
	default:
		r.AddDomain(c.task.Length)
	}
}

// explainHull says of each way that it was absent, or that one of its sides had reached a value.
func (c *choice) explainHull(r *Reason, side, value int) {
	r.Add(c.task.Present.True())
	for i, w := range c.ways {
		switch {
		case side == hullShortest && c.lengths[i].min >= value, side == hullLongest && -c.lengths[i].max >= value:
		case side <= hullEnd && r.Holds(w.window[side].at(value)):
			r.Add(w.window[side].at(value))
		default:
			r.Add(w.present.False())
		}
	}
}
