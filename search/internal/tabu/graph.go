package tabu

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// side is a direction in time, seen from an operation.
type side int

const (
	before side = iota
	after
)

func (s side) other() side { return s ^ 1 }

// unreached is the length of a path that does not exist.
const unreached = -4 * cp.MaxValue

// graph is the disjunctive graph of a schedule: the arcs of the layout, and the order on
// each machine. Node len(order) stands for "no operation".
type graph struct {
	*layout.Layout
	nodes  []node
	extra  [][2][]link // the arcs of each node beyond its first on a side
	order  []int32     // of all nodes, such that every arc leads forward
	modes  []int
	firsts []int32 // on each machine
	setups bool    // some machine has them
	goal   int32
	moved  []int32
}

type node struct {
	sides   [2]nodeSide
	length  int
	rank    int32 // in the order
	machine int32 // -1 for none
	family  int32
	marked  bool
}

// nodeSide holds the longest paths that reach a node from time zero, or from the goal.
type nodeSide struct {
	reach     int // through the node, its length included
	byArcs    int // up to the node, without the machine
	floor     int // up to the node, whatever happens
	setup     int // between it and its neighbour
	arc       link
	neighbour int32 // on the machine
	hasExtra  bool
}

// link is an arc to another node, and the least wait between the two.
type link struct {
	node int32
	gap  int
}

func newGraph(l *layout.Layout, links []layout.Link) *graph {
	count := len(l.Ops)
	g := &graph{
		Layout: l, nodes: make([]node, count+1), extra: make([][2][]link, count), order: make([]int32, count),
		modes: make([]int, count), firsts: make([]int32, len(l.Resources)), goal: int32(l.Goal),
		setups: slices.ContainsFunc(l.Resources, func(r layout.Resource) bool { return r.Setups != nil }),
	}
	g.nodes[count].sides = [2]nodeSide{{reach: unreached}, {reach: unreached}}
	for i, op := range l.Ops {
		g.nodes[i].sides[before] = nodeSide{floor: op.Earliest, arc: link{node: g.none()}}
		g.nodes[i].sides[after] = nodeSide{floor: unreached / 2, arc: link{node: g.none()}}
	}
	for _, a := range links {
		g.addLink(a.To, before, link{int32(a.From), a.Wait})
		g.addLink(a.From, after, link{int32(a.To), a.Wait})
	}
	g.nodes[g.goal].sides[after].floor = 0
	return g
}

func (g *graph) none() int32 { return int32(len(g.order)) }

func (g *graph) addLink(i int, s side, to link) {
	if v := &g.nodes[i].sides[s]; v.arc.node == g.none() {
		v.arc = to
	} else {
		v.hasExtra, g.extra[i][s] = true, append(g.extra[i][s], to)
	}
}

func (g *graph) makespan() int { return g.nodes[g.goal].sides[before].reach }

func (g *graph) start(i int32) int { return g.nodes[i].sides[before].reach - g.nodes[i].length }

// machineOf returns the need of a mode, whose resource is -1 if it takes no room.
func machineOf(m *layout.Mode) layout.Need {
	if len(m.Needs) == 0 || m.Shortest == 0 {
		return layout.Need{Resource: -1}
	}
	return m.Needs[0]
}

func (g *graph) setMode(i int32, mode int) {
	m, v := &g.Ops[i].Modes[mode], &g.nodes[i]
	need := machineOf(m)
	g.modes[i], v.length, v.machine, v.family = mode, m.Shortest, int32(need.Resource), int32(need.Family)
	v.sides[before].neighbour, v.sides[after].neighbour, v.sides[before].setup, v.sides[after].setup = g.none(), g.none(), 0, 0
}

// load makes each machine take its operations in the order of a plan.
func (g *graph) load(p *plan) {
	copy(g.order, p.order)
	last := slices.Repeat([]int32{g.none()}, len(g.firsts))
	copy(g.firsts, last)
	for rank, i := range g.order {
		v := &g.nodes[i]
		g.setMode(i, p.modes[i])
		if v.rank = int32(rank); v.machine >= 0 {
			g.join(v.machine, last[v.machine], i, after)
			last[v.machine] = i
		}
	}
	g.measure(0, len(g.order)-1)
}

// gap returns what a machine adds to the path between two neighbours, of which the second lies
// on a side of the first. Before a machine's first task, that takes the path from unreached to
// the end of the initial setup.
func (g *graph) gap(machine, a, b int32, s side) int {
	if s == before {
		a, b = b, a
	}
	switch r := &g.Resources[machine]; {
	case r.Setups == nil || b == g.none():
		return 0
	case a != g.none():
		return r.Setups.Times[g.nodes[a].family][g.nodes[b].family]
	case r.Initial() >= 0:
		return r.Setup(r.Initial(), int(g.nodes[b].family)) - unreached
	}
	return 0
}

// join makes b the neighbour of a on one side. Either may be none.
func (g *graph) join(machine, a, b int32, s side) {
	if s == before {
		a, b = b, a
	}
	first, second := &g.nodes[a].sides[after], &g.nodes[b].sides[before]
	first.neighbour, second.neighbour = b, a
	if a == g.none() {
		g.firsts[machine] = b
	}
	if g.setups {
		first.setup = g.gap(machine, a, b, after)
		second.setup = first.setup
	}
}

// measure updates the longest paths after a change between two ranks.
func (g *graph) measure(first, last int) {
	nodes := g.nodes
	for _, i := range g.order[first:] {
		v := &nodes[i].sides[before]
		byArcs := max(v.floor, nodes[v.arc.node].sides[before].reach+v.arc.gap)
		if v.hasExtra {
			byArcs = max(byArcs, g.byExtra(i, before))
		}
		v.byArcs, v.reach = byArcs, max(byArcs, nodes[v.neighbour].sides[before].reach+v.setup)+nodes[i].length
	}
	for _, i := range slices.Backward(g.order[:last+1]) {
		v := &nodes[i].sides[after]
		byArcs := max(v.floor, nodes[v.arc.node].sides[after].reach+v.arc.gap)
		if v.hasExtra {
			byArcs = max(byArcs, g.byExtra(i, after))
		}
		v.byArcs, v.reach = byArcs, max(byArcs, nodes[v.neighbour].sides[after].reach+v.setup)+nodes[i].length
	}
}

func (g *graph) byExtra(i int32, s side) int {
	longest := unreached
	for _, to := range g.extra[i][s] {
		longest = max(longest, g.nodes[to.node].sides[s].reach+to.gap)
	}
	return longest
}

// shift moves u along its machine to just beyond v, which lies on the given side of it.
func (g *graph) shift(u, v int32, s side) {
	at, machine := &g.nodes[u], g.nodes[u].machine
	from, to := at.rank, g.nodes[v].rank
	g.join(machine, at.sides[s.other()].neighbour, at.sides[s].neighbour, s)
	g.join(machine, u, g.nodes[v].sides[s].neighbour, s)
	g.join(machine, v, u, s)
	g.carry(u, to, s)
	g.measure(int(min(from, to)), int(max(from, to)))
}

// transfer gives u another mode, and puts it between two neighbours on that mode's machine.
func (g *graph) transfer(u int32, mode int, previous, next int32) {
	at := &g.nodes[u]
	first, last := at.rank, at.rank
	if at.machine >= 0 {
		g.join(at.machine, at.sides[before].neighbour, at.sides[after].neighbour, after)
	}
	if g.setMode(u, mode); at.machine >= 0 {
		g.join(at.machine, previous, u, after)
		g.join(at.machine, u, next, after)
	}
	switch {
	case previous != g.none() && g.nodes[previous].rank > at.rank:
		last = g.nodes[previous].rank
		g.carry(u, last, after)
	case next != g.none() && g.nodes[next].rank < at.rank:
		first = g.nodes[next].rank
		g.carry(u, first, before)
	}
	g.measure(int(first), int(last))
}

// carry moves u in the order to just beyond a rank, and with it whatever depends on it.
func (g *graph) carry(u, to int32, s side) {
	from, step := g.nodes[u].rank, 2*int32(s)-1
	free := from
	g.moved = g.moved[:0]
	for rank := from; rank != to+step; rank += step {
		if i := g.order[rank]; i == u || g.touchesMarked(i, s.other()) {
			g.nodes[i].marked = true
			g.moved = append(g.moved, i)
		} else {
			g.order[free], g.nodes[i].rank = i, free
			free += step
		}
	}
	for _, i := range g.moved {
		g.order[free], g.nodes[i].rank, g.nodes[i].marked = i, free, false
		free += step
	}
}

func (g *graph) touchesMarked(i int32, s side) bool {
	v := &g.nodes[i].sides[s]
	return g.nodes[v.arc.node].marked || g.nodes[v.neighbour].marked ||
		v.hasExtra && slices.ContainsFunc(g.extra[i][s], func(to link) bool { return g.nodes[to.node].marked })
}

// canPass reports whether u is sure to make no cycle if it goes beyond v on a side
// (Balas and Vazacopoulos 1998).
func (g *graph) canPass(u, v int32, s side) bool {
	mayLead := func(to link) bool {
		w, end := &g.nodes[to.node], &g.nodes[v]
		return to.node == v || w.sides[s].reach-w.length >= end.sides[s].reach &&
			w.sides[s.other()].reach <= end.sides[s.other()].reach-end.length
	}
	at := &g.nodes[u].sides[s]
	return !mayLead(at.arc) && (!at.hasExtra || !slices.ContainsFunc(g.extra[u][s], mayLead))
}

// snapshot returns the current plan, with its order sorted by start.
func (g *graph) snapshot() *plan {
	p := &plan{slices.Clone(g.order), slices.Clone(g.modes)}
	slices.SortStableFunc(p.order, func(a, b int32) int {
		return cmp.Compare(g.startInOrder(a), g.startInOrder(b))
	})
	return p
}

// startInOrder keeps the goal last, which may come before the end of an operation that leads to it.
func (g *graph) startInOrder(i int32) int {
	if i == g.goal {
		return -unreached
	}
	return g.start(i)
}
