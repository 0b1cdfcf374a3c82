package cp

import "slices"

// paths is the scratch space of the network's propagator, which corrects labels in rounds
// from the nodes that changed (Bellman and Ford), taking a large round in topological order
// (Goldberg and Radzik 1993).
type paths struct {
	labels         []label
	pending, round []int32
	stack          []visit
	stamp          int
	broken         []int32 // arcs that cannot hold, and whose conditions are undecided
}

// label says how a node's bound came about in the current run.
type label struct {
	seenAt      int   // the stamp of the latest walk that came by
	parent, arc int32 // the node that pushed it, or none, and its edge's arc
	depth       int32 // the length of the path that did
	pending     bool
}

// visit is a node of a depth-first walk, and how many of its edges have been followed.
type visit struct{ node, followed int32 }

const (
	// sortFrom is the size of a round from which sorting it saves more than it costs.
	sortFrom = 24
	// firstCycleCheck is the depth at which a path is first checked for a cycle.
	// It is checked again whenever its depth doubles.
	firstCycleCheck = 16
)

// The first number of the network's hints. The second is an arc, or a node on the cycle.
const (
	pushedByArc = iota
	refutedArc
	positiveCycle
)

func (n *network) Propagate(s *Store) bool {
	if n.fixpoint != s.fixpoints {
		n.fixpoint, n.repeats = s.fixpoints, 0
	}
	n.repeats++
	n.blaming = n.crawling(s)
	n.trim(s)
	for {
		for position, ok := n.enabled.Next(); ok; position, ok = n.enabled.Next() {
			if i := n.enables[position]; int(i) < len(n.arcs) && !n.review(s, i) {
				return false
			}
		}
		n.broken = n.broken[:0]
		if !n.push(s, later) || !n.push(s, earlier) {
			return false
		}
		for _, i := range n.broken {
			if !n.review(s, i) {
				return false
			}
		}
		if len(n.enabled.pending)+len(n.changes[later].pending)+len(n.changes[earlier].pending) == 0 {
			return true
		}
	}
}

// boundOf returns the key that a direction pushes at a node.
func (n *network) boundOf(u int32, d key) key { return n.nodes[u].x.minKey() | d }

// review applies an arc whose conditions hold, or refutes its last open one if it cannot hold.
func (n *network) review(s *Store, i int32) bool {
	a := &n.arcs[i]
	s.work += 6
	open, undecided := a.when, 0
	if !s.Holds(open) {
		undecided++
	}
	for _, l := range a.more {
		if !s.Holds(l) {
			open, undecided = l, undecided+1
		}
	}
	from, to := n.boundOf(a.ends[later], later), n.boundOf(a.ends[earlier], earlier)
	if undecided == 0 {
		s.Hint(pushedByArc, int(i))
		return s.pushBound(to^1, s.bound(from)+a.lag) && s.pushBound(from^1, s.bound(to)+a.lag)
	}
	s.Hint(refutedArc, int(i))
	return undecided > 1 || s.bound(from)+a.lag <= -s.bound(to) && (from^1 != to || a.lag <= 0) || s.Apply(open.Not())
}

func (a *arc) applies(s *Store) bool {
	return s.Holds(a.when) && (a.more == nil || !slices.ContainsFunc(a.more, func(l Literal) bool { return !s.Holds(l) }))
}

func (a *arc) leastLag(s *Store) int {
	if a.length == none {
		return a.lag
	}
	return a.lag + s.bound(a.length)
}

// push brings the bounds of one direction to their fixpoint.
func (n *network) push(s *Store, d key) bool {
	changes := n.changes[d]
	for position, ok := changes.Next(); ok; position, ok = changes.Next() {
		n.schedule(n.tracked[position], none, plain, 0)
	}
	changes.muted = true
	consistent := true
	for consistent && len(n.pending) > 0 {
		n.round, n.pending = n.pending, n.round[:0]
		if len(n.round) >= sortFrom {
			n.sortRound(s, d)
			consistent = !s.Stopped()
		}
		for _, u := range n.round {
			if n.labels[u].pending {
				n.labels[u].pending = false
				consistent = consistent && n.scan(s, d, u)
			}
		}
	}
	for _, u := range n.pending {
		n.labels[u].pending = false
	}
	n.pending = n.pending[:0]
	changes.muted = false
	return consistent
}

func (n *network) schedule(v, parent, arc, depth int32) {
	l := &n.labels[v]
	l.parent, l.arc, l.depth = parent, arc, depth
	if !l.pending {
		l.pending = true
		n.pending = append(n.pending, v)
	}
}

// scan pushes the neighbours of a node.
func (n *network) scan(s *Store, d key, u int32) bool {
	if v := &n.nodes[u]; v.twin != v.x && !n.align(s, d, u) {
		return false
	}
	if depth := n.labels[u].depth; depth >= firstCycleCheck && depth&(depth-1) == 0 && n.descendsFromCycle(s, u) {
		return false
	}
	from, edges := s.bound(n.boundOf(u, d)), n.nodes[u].edges[d]
	s.work += 12 + 2*len(edges)
	for _, e := range edges {
		if from+e.lag <= s.bound(e.target) {
			continue
		}
		if e.arc >= 0 {
			a := &n.arcs[e.arc]
			if !a.applies(s) {
				if from+e.lag > -s.bound(e.target^1) && !s.Holds(a.when.Not()) {
					n.broken = append(n.broken, e.arc)
				}
				continue
			}
			if e.lag = a.leastLag(s); from+e.lag <= s.bound(e.target) {
				continue
			}
		}
		if !n.relax(s, u, e, from+e.lag) {
			return false
		}
	}
	return true
}

// relax pushes the target of an edge.
func (n *network) relax(s *Store, u int32, e edge, reach int) bool {
	pusher, source := n.boundOf(u, e.target&1), n.propagator
	switch s.Hint(pushedByArc, int(e.arc)); e.arc {
	case plain:
		s.hint, source = hint{int(pusher), e.lag}, byArc
	case deduced:
		source = byDecisions
	}
	if !s.pushBy(source, e.target, reach) {
		return false
	}
	if n.blaming {
		n.blame(s, pusher, e.lag, e.target)
	}
	if v := n.points[e.target.index()].node; s.bound(e.target) == reach {
		n.schedule(v, u, e.arc, n.labels[u].depth+1)
	} else { // it jumped over a hole, so a path back here need not be a positive cycle
		n.schedule(v, none, plain, 0)
	}
	return true
}

// align keeps the two variables of a node at their distance.
func (n *network) align(s *Store, d key, u int32) bool {
	v := &n.nodes[u]
	x, twin, distance := v.x.minKey()|d, v.twin.minKey()|d, v.distance*(1-2*int(d))
	if n.blaming {
		if s.bound(twin) <= s.bound(x)+distance {
			n.blame(s, x, distance, twin)
		} else {
			n.blame(s, twin, -distance, x)
		}
	}
	for s.follow(x, distance, twin) {
		if s.bound(twin) == s.bound(x)+distance {
			return true
		}
		if !s.follow(twin, -distance, x) {
			break
		}
		n.labels[u].parent, n.labels[u].depth = none, 0
	}
	return false
}

// descendsFromCycle reports whether the parents of a node lead round in a circle.
// Each pushed the next, so the lags of such a cycle add up to more than zero.
func (n *network) descendsFromCycle(s *Store, u int32) bool {
	n.stamp++
	for ; u != none; u = n.labels[u].parent {
		if n.labels[u].seenAt == n.stamp {
			s.Hint(positiveCycle, int(u))
			return true
		}
		n.labels[u].seenAt = n.stamp
	}
	return false
}

// sortRound adds to the round the nodes that its changes are about to reach, and puts each
// node before those it may push.
func (n *network) sortRound(s *Store, d key) {
	n.stamp++
	sorted := n.pending // empty
	for _, root := range n.round {
		if n.labels[root].pending {
			n.enter(root)
		}
		for len(n.stack) > 0 {
			top := &n.stack[len(n.stack)-1]
			edges := n.nodes[top.node].edges[d]
			if int(top.followed) == len(edges) {
				sorted = append(sorted, top.node)
				n.stack = n.stack[:len(n.stack)-1]
				continue
			}
			e := edges[top.followed]
			if top.followed++; e.arc >= 0 {
				if e.lag = n.arcs[e.arc].leastLag(s); !n.arcs[e.arc].applies(s) {
					continue
				}
			}
			if s.bound(n.boundOf(top.node, d))+e.lag >= s.bound(e.target) {
				n.enter(n.points[e.target.index()].node)
			}
		}
	}
	slices.Reverse(sorted)
	n.round, n.pending = sorted, n.round[:0]
}

func (n *network) enter(v int32) {
	if n.labels[v].seenAt != n.stamp {
		n.labels[v].seenAt = n.stamp
		n.stack = append(n.stack, visit{node: v})
	}
}

// Explain is for the arcs. The engine explains what plain edges push.
func (n *network) Explain(r *Reason, l Literal) {
	rule, subject := r.Hint()
	if rule == positiveCycle { // a failure, so the labels are as it left them
		for u, round := int32(subject), false; !round; round = u == int32(subject) {
			if i := n.labels[u].arc; i >= 0 {
				n.arcs[i].addConditions(r)
			} else if i == deduced {
				r.addDecisions()
			}
			u = n.labels[u].parent
		}
		return
	}
	a := &n.arcs[subject]
	lag := a.addConditions(r)
	if rule == pushedByArc {
		r.Add(n.boundOf(a.ends[l.key&1], l.key&1).at(l.value - lag))
		return
	}
	if a.ends[later] == a.ends[earlier] {
		return
	}
	// The two bounds share what they have to spare.
	from, to := n.boundOf(a.ends[later], later), n.boundOf(a.ends[earlier], earlier)
	least := r.bound(from)
	least -= (least + lag + r.bound(to) - 1) / 2
	r.Add(from.at(least), to.at(1-least-lag))
}

// addConditions adds those that held, and what the lag depends on. It returns that lag.
func (a *arc) addConditions(r *Reason) (lag int) {
	if r.Holds(a.when) {
		r.Add(a.when)
	}
	for _, l := range a.more {
		if r.Holds(l) {
			r.Add(l)
		}
	}
	if a.length == none {
		return a.lag
	}
	r.Add(a.length.at(r.bound(a.length)))
	return a.lag + r.bound(a.length)
}
