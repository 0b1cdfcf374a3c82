package cp

import "slices"

// network holds all precedences between times, those posted and those decided during
// search, as edges between nodes. task_paths.go filters it.
//
// A node is one variable, or two at a fixed distance: the start and the end of a task.
// A direction is the sign of a bound's key: least values are pushed along the precedences,
// and greatest values against them.
type network struct {
	declared []Precedence
	points   []point // of the model's variables, as far as any has a node
	nodes    []node
	arcs     []arc

	// passing lists the precedences that hold only on this branch. After backtracking it has
	// more than inForce says, until trim runs.
	passing [][directions]int32
	inForce Cell

	propagator int32
	changes    [directions]*Changes
	tracked    []int32  // the node at each position in changes
	enabled    *Changes // of the conditions of arcs
	enables    []int32  // the arc at each position in enabled
	paths

	crawl    *crawlBreaker
	blaming  bool // it tells the crawl breaker what it pushes
	fixpoint int  // the latest fixpoint in which it ran
	repeats  int  // and how often it did
}

// The directions.
const (
	later key = iota
	earlier
	directions
)

// point is a time at an offset from a node.
type point struct {
	node   int32
	offset int
}

type node struct {
	x, twin  IntVar // twin is x + distance, and is x itself if the node has one variable
	distance int
	edges    [directions][]edge
}

// edge keeps a bound at least lag above that of the node it leaves.
type edge struct {
	lag    int // the greatest, if it varies
	target key
	arc    int32 // its position in arcs, or one of the following
}

const (
	plain   = -1 // the edge always holds, or does on the ground
	deduced = -2 // a propagator added it on this branch
)

// arc is a precedence with conditions, or whose lag varies.
type arc struct {
	ends   [directions]int32 // the node that it leaves in each direction
	lag    int
	when   Literal // its first condition, or one that always holds
	more   []Literal
	length key // a bound that adds to the lag, or none
}

func (p *Setup) network() *network {
	if p.store.network == nil {
		p.store.network = &network{}
	}
	p.postTasks()
	return p.store.network
}

func (n *network) has(x IntVar) bool {
	return x.Index() < len(n.points) && n.points[x.index].node != none
}

func (n *network) place(x IntVar, at point) {
	for len(n.points) <= x.Index() {
		n.points = append(n.points, point{node: none})
	}
	n.points[x.index] = at
}

// enrol gives a variable a node, unless it has one.
func (n *network) enrol(x IntVar) point {
	if !n.has(x) {
		n.place(x, point{node: int32(len(n.nodes))})
		n.nodes = append(n.nodes, node{x: x, twin: x})
	}
	return n.points[x.index]
}

// onStart rewrites a bound on the end of a task of fixed length as one on its start.
func (s *Store) onStart(l Literal) Literal {
	x, n := IntVar{l.key.variable()}, s.network
	if !l.key.isBound() || n == nil || !n.has(x) {
		return l
	}
	at := n.points[x.index]
	if l.key.negative() {
		return n.nodes[at.node].x.maxKey().at(l.value + at.offset)
	}
	return n.nodes[at.node].x.minKey().at(l.value - at.offset)
}

// tie keeps end, which has no node yet, at a fixed distance after start.
func (n *network) tie(start IntVar, distance int, end IntVar) {
	from := n.enrol(start)
	if v := &n.nodes[from.node]; v.twin == v.x {
		v.twin, v.distance = end, distance
		n.place(end, point{from.node, distance})
		return
	}
	to := n.enrol(end)
	n.link(from, distance, to, plain)
	n.link(to, -distance, from, plain)
}

// stretch keeps end at a variable distance after start, which is within the given lengths.
func (n *network) stretch(start, length, end IntVar, lengths span) {
	from, to := n.enrol(start), n.enrol(end)
	n.addArc(from, 0, to, length.minKey(), lengths.max)
	n.addArc(to, 0, from, length.maxKey(), -lengths.min)
}

// link adds the two edges of a precedence.
func (n *network) link(from point, lag int, to point, arc int32) {
	source, target := &n.nodes[from.node], &n.nodes[to.node]
	lag += from.offset - to.offset
	source.edges[later] = append(source.edges[later], edge{lag, target.x.minKey(), arc})
	target.edges[earlier] = append(target.edges[earlier], edge{lag, source.x.maxKey(), arc})
}

// unlink removes the latest two edges between some ends that have an arc, or none if it is negative.
func (n *network) unlink(ends [directions]int32, arc int32) {
	for d, u := range ends {
		edges := &n.nodes[u].edges[d]
		i := len(*edges) - 1
		for max((*edges)[i].arc, plain) != arc {
			i--
		}
		*edges = slices.Delete(*edges, i, i+1)
	}
}

// addArc adds an arc without conditions, whose length adds at most longest to its lag.
func (n *network) addArc(from point, lag int, to point, length key, longest int) *arc {
	n.link(from, lag+longest, to, int32(len(n.arcs)))
	always := n.nodes[from.node].x.AtLeast(-MaxValue)
	n.arcs = append(n.arcs, arc{ends: [...]int32{from.node, to.node}, lag: from.offset + lag - to.offset, when: always, length: length})
	return &n.arcs[len(n.arcs)-1]
}

// insert adds a precedence during search, unless it repeats one.
func (n *network) insert(s *Store, x IntVar, lag int, y IntVar, kind int32) {
	if !n.has(x) || !n.has(y) {
		return
	}
	n.trim(s)
	from, to := n.points[x.index], n.points[y.index]
	target := n.nodes[to.node].x.minKey()
	for _, e := range n.nodes[from.node].edges[later] {
		if e.target == target && e.arc < 0 && e.lag >= from.offset+lag-to.offset {
			return
		}
	}
	n.link(from, lag, to, kind)
	n.passing = append(n.passing, [...]int32{from.node, to.node})
	s.Put(n.inForce, len(n.passing))
}

// trim removes the precedences that backtracking has undone.
func (n *network) trim(s *Store) {
	count := s.Get(n.inForce)
	for _, ends := range slices.Backward(n.passing[count:]) {
		n.unlink(ends, plain)
	}
	n.passing = n.passing[:count]
}

// watchOrder watches a new variable, whose two values will enable the next two arcs.
func (n *network) watchOrder(s *Store) {
	var watches [2]watch
	for i := range watches {
		watches[i] = watch{n.propagator, s.addTracker(n.enabled)}
		n.enables = append(n.enables, int32(len(n.arcs)+i))
	}
	s.onInts.addVariable(watches)
}

func (n *network) addOrder(s *Store, c Precedence, when Literal) {
	n.addArc(n.points[c.From.index], clampLag(c.Lag), n.points[c.To.index], none, 0).when = when
	s.wake(intKey(when.Var()) + int32(when.key&1))
}

func (n *network) dropOrder() {
	last := len(n.arcs) - 1
	n.unlink(n.arcs[last].ends, int32(last))
	n.arcs = n.arcs[:last]
}

// post adds the propagator, once all nodes are known.
func (n *network) post(p *Setup) {
	var vars []IntVar
	for i, v := range n.nodes {
		vars, n.tracked = append(vars, v.x), append(n.tracked, int32(i))
		if v.twin != v.x {
			vars, n.tracked = append(vars, v.twin), append(n.tracked, int32(i))
		}
	}
	r := p.Add(n).Idempotent()
	n.propagator = r.propagator
	n.changes = [directions]*Changes{r.Track(OnMin, vars...), r.Track(OnMax, vars...)}
	n.enabled = &Changes{}
	for i := range n.arcs {
		if a := &n.arcs[i]; a.length == none {
			tracker := p.store.addTracker(n.enabled)
			n.enables = append(n.enables, int32(i))
			r.watchLiteral(a.when, tracker)
			for _, l := range a.more {
				r.watchLiteral(l, tracker)
			}
		}
	}
	n.inForce = p.NewCell(0)
	n.crawl = sharedCrawlBreaker(p)
	n.labels = make([]label, len(n.nodes))
}

// crawling reports whether the network has run more often in this fixpoint than even a change
// that reaches every node would make it.
func (n *network) crawling(s *Store) bool {
	return n.fixpoint == s.fixpoints && n.repeats > 200+2*len(n.nodes)
}

// blame tells the crawl breaker that one bound pushed another, so that it can follow a cycle
// that runs partly through linear constraints.
func (n *network) blame(s *Store, pusher key, lag int, pushed key) {
	sign := 1 - 2*int(pushed&1)
	x, y := s.model.intAt(pusher.index()), s.model.intAt(pushed.index())
	by := &inequality{sum: sum{terms: merge([]term{{sign, x}, {-sign, y}}), target: -lag}, suspect: suspect{fixpoint: s.fixpoints}}
	n.crawl.record(term{-sign, y}, by)
}
