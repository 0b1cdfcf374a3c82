package globals

import "github.com/cpsolve/cpsolve/cp"

// Circuit says that following Next from any node visits all nodes before it comes back, as on a
// delivery round. Nodes count from 0.
//
// Besides the filtering of [AllDifferent], it keeps a path from closing too early, in O(n) a
// run, and fails when some nodes have no way out to the others, in O(n²).
type Circuit struct {
	Next []cp.IntVar // per node, the one after it
}

// Check implements [cp.Constraint].
func (c Circuit) Check(v cp.Solution) bool {
	node := 0
	for step := 1; step <= len(c.Next); step++ {
		node = v.Value(c.Next[node])
		if node < 0 || node >= len(c.Next) || (node == 0) != (step == len(c.Next)) {
			return false
		}
	}
	return true
}

// Post implements [cp.Constraint].
func (c Circuit) Post(p *cp.Setup) error {
	n := len(c.Next)
	for node, next := range c.Next {
		postRange(p, next, 0, n-1)
		if n > 1 {
			p.Model().Add(next.NotEqual(node))
		}
	}
	if n > 2 {
		p.Add(&paths{c, make([]bool, n)}).Priority(cp.Cheap).Watch(cp.OnFix, c.Next...)
		p.Add(&connection{Circuit: c, reached: make([]bool, n)}).Priority(cp.Expensive).Watch(cp.OnDomain, c.Next...)
	}
	return AllDifferent{Vars: c.Next}.Post(p)
}

// paths keeps the last node of a path from leading to its first, until the path has all nodes.
type paths struct {
	Circuit
	entered []bool
}

func (f *paths) Propagate(s *cp.Store) bool {
	clear(f.entered)
	for _, next := range f.Next {
		if s.Fixed(next) {
			f.entered[s.Min(next)] = true
		}
	}
	for first, entered := range f.entered {
		if entered {
			continue
		}
		last, count := first, 1
		for ; s.Fixed(f.Next[last]) && count < len(f.Next); count++ {
			last = s.Min(f.Next[last])
		}
		if s.Hint(first, count); count < len(f.Next) && !s.Remove(f.Next[last], first) {
			return false
		}
	}
	return true
}

func (f *paths) Explain(r *cp.Reason, _ cp.Literal) {
	node, count := r.Hint()
	for range count - 1 {
		r.Add(f.Next[node].Equal(r.Min(f.Next[node])))
		node = r.Min(f.Next[node])
	}
}

// connection fails unless every node can be reached from the first, and can reach it.
type connection struct {
	Circuit
	reached  []bool
	frontier []int
}

// The directions in which a connection looks.
const (
	outward = iota
	inward
)

func (f *connection) Propagate(s *cp.Store) bool {
	return f.reachesAll(s, outward) && f.reachesAll(s, inward)
}

func (f *connection) arc(from, to, direction int) cp.Literal {
	if direction == inward {
		from, to = to, from
	}
	return f.Next[from].Equal(to)
}

func (f *connection) reachesAll(s *cp.Store, direction int) bool {
	clear(f.reached)
	f.reached[0], f.frontier = true, append(f.frontier[:0], 0)
	for i := 0; i < len(f.frontier) && len(f.frontier) < len(f.Next); i++ {
		for node, reached := range f.reached {
			if !reached && !s.Holds(f.arc(f.frontier[i], node, direction).Not()) {
				f.reached[node], f.frontier = true, append(f.frontier, node)
			}
		}
	}
	s.Hint(direction, 0)
	return len(f.frontier) == len(f.Next)
}

// Explain is only ever asked about a failure, so it finds the nodes reached as that left them.
func (f *connection) Explain(r *cp.Reason, _ cp.Literal) {
	direction, _ := r.Hint()
	for _, inside := range f.frontier {
		for node, reached := range f.reached {
			if !reached {
				r.Add(f.arc(inside, node, direction).Not())
			}
		}
	}
}
