package packing

import "github.com/cpsolve/cpsolve/cp"

// OpenInOrder is the rule that of the empty bins, an item need only try the first. As a
// constraint it holds under any branching: each item joins the bin of an earlier item or
// opens the next, and Used counts the bins opened.
type OpenInOrder struct {
	Bins []cp.IntVar
	Used cp.IntVar
}

// Post implements [cp.Constraint].
func (c OpenInOrder) Post(p *cp.Setup) error {
	p.Add(c).Priority(cp.Cheap).Watch(cp.OnBounds, c.Bins...).Watch(cp.OnMax, c.Used)
	return nil
}

// Check implements [cp.Constraint].
func (c OpenInOrder) Check(v cp.Solution) bool {
	opened := 0
	for _, bin := range v.Values(c.Bins...) {
		if bin > opened {
			return false
		}
		opened = max(opened, bin+1)
	}
	return v.Value(c.Used) == opened
}

// Propagate implements [cp.Propagator].
func (c OpenInOrder) Propagate(s *cp.Store) bool {
	fewest, most := 0, 0 // bins opened so far
	for _, x := range c.Bins {
		if !s.SetMax(x, min(most, s.Max(c.Used)-1)) {
			return false
		}
		fewest, most = max(fewest, s.Min(x)+1), max(most, s.Max(x)+1)
	}
	return s.SetMin(c.Used, fewest) && s.SetMax(c.Used, most)
}
