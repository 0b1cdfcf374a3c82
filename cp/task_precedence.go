package cp

import "slices"

// Precedence is the constraint From + Lag ≤ To, whenever all its conditions hold.
// A negative lag limits how long after To the time From may come.
//
// All precedences of a model form one network, which filters bounds by longest paths and
// refutes a cycle of positive length at once, however wide the domains. A [Linear] that
// compares a task's start or end with another variable joins it too.
type Precedence struct {
	From, To IntVar
	Lag      int
	If       []Literal
}

// clampLag keeps a lag where adding it is safe, without changing its meaning.
func clampLag(lag int) int { return min(max(lag, -2*MaxValue-1), 2*MaxValue+1) }

// Post implements [Constraint].
func (c Precedence) Post(p *Setup) error {
	if p.owns(c.From) && p.owns(c.To) && p.accept(!slices.ContainsFunc(c.If, func(l Literal) bool { return !p.model.has(l) })) {
		c.post(p)
	}
	return nil
}

func (c Precedence) post(p *Setup) {
	c.Lag = clampLag(c.Lag)
	n := p.network()
	n.declared = append(n.declared, c)
	from, to := n.enrol(c.From), n.enrol(c.To)
	if len(c.If) == 0 {
		n.link(from, c.Lag, to, plain)
		return
	}
	a := n.addArc(from, c.Lag, to, none, 0)
	if a.when = c.If[0]; len(c.If) > 1 {
		a.more = c.If[1:]
	}
}

// Check implements [Constraint].
func (c Precedence) Check(v Solution) bool {
	return v.Value(c.From)+clampLag(c.Lag) <= v.Value(c.To) ||
		slices.ContainsFunc(c.If, func(l Literal) bool { return !l.Check(v) })
}

// Precede makes from + lag ≤ to hold until the search backtracks. Each variable must be the
// start or end of a task, or part of a [Precedence]; otherwise the bounds are narrowed
// only this once. It returns false if it sees that no solution is left.
//
// A search that learns should branch with [Learner.Either] instead: calling this from outside
// a propagator, above the ground, ends the learning.
func (s *Store) Precede(from IntVar, lag int, to IntVar) bool {
	lag = clampLag(lag)
	if s.Max(from)+lag <= s.Min(to) {
		return true
	}
	kind, source := int32(deduced), int32(byDecisions)
	if s.running == byDecision {
		if kind = plain; s.learning && s.aboveGround() {
			s.learner.stop()
		}
	}
	if s.network != nil {
		s.network.insert(s, from, lag, to, kind)
	}
	// A positive cycle always has an edge that the bounds break, which wakes the network.
	return s.pushBy(source, to.minKey(), s.Min(from)+lag) && s.pushBy(source, from.maxKey(), lag-s.Max(to))
}

// Crawling reports whether times have been pushed back and forth for suspiciously long.
// A propagator should then stop pushing them, which might go on a unit at a time, and
// state any order it has deduced with [Store.Precede], so that a cycle through it is found.
func (s *Store) Crawling() bool { return s.network != nil && s.network.crawling(s) }

// joinNetwork posts Σ terms ≤ limit as a precedence if it is one between times.
func (p *Setup) joinNetwork(terms []term, limit int, when condition) bool {
	p.postTasks()
	n := p.store.network
	if n == nil || len(terms) > 4 {
		return false
	}
	var before, after []IntVar
	for _, t := range terms {
		switch t.coefficient {
		case 1:
			before = append(before, t.x)
		case -1:
			after = append(after, t.x)
		default:
			return false
		}
	}
	from, isTime := p.model.timeOf(before)
	to, isTimeToo := p.model.timeOf(after)
	if !isTime || !isTimeToo || !n.has(from) && !n.has(to) {
		return false
	}
	c := Precedence{From: from, To: to, Lag: -limit}
	if when.given {
		c.If = []Literal{when.literal}
	}
	c.post(p)
	return true
}

// timeOf returns the one variable that is the sum of the given ones, if there is one.
func (m *Model) timeOf(sum []IntVar) (time IntVar, found bool) {
	switch len(sum) {
	case 1:
		return sum[0], true
	case 2:
		if time, found = m.ends[[2]IntVar{sum[0], sum[1]}]; !found {
			time, found = m.ends[[2]IntVar{sum[1], sum[0]}]
		}
	}
	return time, found
}

// postExtrema tells the network that a maximum of times, such as a makespan written with [Max],
// comes after each of them, and a minimum before. It runs last, when all times are known.
func (p *Setup) postExtrema() {
	for _, c := range p.extrema {
		for _, x := range c.vars {
			switch {
			case !p.store.network.has(x):
			case c.side == later:
				Precedence{From: x, To: c.result}.post(p)
			default:
				Precedence{From: c.result, To: x}.post(p)
			}
		}
	}
}
