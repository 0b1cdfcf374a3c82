package layout

import (
	"maps"
	"slices"
)

// Target is a time at which an operation had best start. Each unit earlier or later has a price.
type Target struct {
	Op          int
	AtEnd       bool // it is for the end instead
	Time        int
	Early, Late int
}

// Targets splits the cost into targets and a rest that does not depend on times. Exact reports
// that the rest is constant, and the cost is just that plus the prices.
func (l *Layout) Targets() (targets []Target, rest int, exact bool) {
	c := splitter{Layout: l, exact: l.Cost.Sound, slopes: map[Target]int{}}
	c.split(l.Cost.Root, 1)
	// A plain multiple of a time is a target at the end of its range.
	for _, t := range slices.SortedFunc(maps.Keys(c.slopes), func(a, b Target) int { return 2*(a.Op-b.Op) + bit(a.AtEnd) - bit(b.AtEnd) }) {
		slope := c.slopes[t]
		if t.Time, t.Late = l.Ops[t.Op].Earliest, slope; slope < 0 {
			t.Time, t.Late, t.Early = l.Ops[t.Op].Deadline, 0, -slope
		}
		c.targets, c.rest = append(c.targets, t), c.rest+slope*t.Time
	}
	return c.targets, c.rest, c.exact
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

type splitter struct {
	*Layout
	targets []Target
	slopes  map[Target]int // of each time; the key has only its operation and side
	rest    int
	exact   bool
}

// split takes a node that the cost has a multiple of.
func (c *splitter) split(node, weight int) {
	n := &c.Cost.Nodes[node]
	if t, slope, offset, ok := c.line(node); ok {
		c.rest += weight * offset
		if slope != 0 {
			c.slopes[t] += weight * slope
		}
		return
	}
	switch {
	case n.Kind == Sum:
		c.rest += weight * n.Constant
		for _, t := range n.Terms {
			c.split(t.Node, weight*t.Coefficient)
		}
	case n.Kind == Greatest && weight > 0:
		c.hinge(n, 1, weight)
	case n.Kind == Least && weight < 0:
		c.hinge(n, -1, -weight)
	default:
		c.exact = false
	}
}

// hinge takes a weight times the greater of a constant and a line, both multiplied by a sign.
func (c *splitter) hinge(n *Node, sign, weight int) {
	c.rest += weight * sign * n.Constant
	var seen []Target
	for _, term := range n.Terms {
		t, slope, offset, ok := c.line(term.Node)
		if slope *= sign; !ok || slope != 1 && slope != -1 {
			c.exact = false
			continue
		}
		if t.Time = slope * sign * (n.Constant - offset); slope > 0 {
			t.Late = weight
		} else {
			t.Early = weight
		}
		if !slices.Contains(seen, t) {
			seen = append(seen, t)
		}
	}
	if len(seen) > 1 {
		c.exact = false
		return
	}
	c.targets = append(c.targets, seen...)
}

// line reports whether a node is slope·t + offset for the time of one operation.
func (c *splitter) line(node int) (t Target, slope, offset int, ok bool) {
	switch n := &c.Cost.Nodes[node]; {
	case n.Kind == StartOf || n.Kind == EndOf:
		if op := &c.Ops[n.Op]; n.Kind == EndOf && !op.Elastic {
			return Target{Op: n.Op}, 1, op.Length, true
		}
		return Target{Op: n.Op, AtEnd: n.Kind == EndOf}, 1, 0, true
	case n.Kind <= Least && len(n.Terms) == 0:
		return t, 0, n.Constant, true
	case n.Kind == Sum && len(n.Terms) == 1:
		t, slope, offset, ok = c.line(n.Terms[0].Node)
		return t, slope * n.Terms[0].Coefficient, n.Constant + offset*n.Terms[0].Coefficient, ok
	}
	return t, 0, 0, false
}
