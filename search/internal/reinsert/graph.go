package reinsert

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// The two ways through the graph: heads are longest paths from time 0, and tails those to the goal.
const (
	heads = iota
	tails
)

const none = -1

// shop is a layout as a graph on the starts of the operations.
type shop struct {
	*layout.Layout
	nodes []node
}

type node struct {
	floor [2]int
	edges [2][]edge
	// Its machine is free from an offset after the start of the releasing node. That is the node
	// itself, or the next of its job if it blocks.
	releasing int32
	offset    int
	releases  []int32 // the nodes whose machines its start frees
	machine   int32
}

type edge struct {
	to  int32
	lag int
}

func newShop(l *layout.Layout) *shop {
	s := &shop{Layout: l, nodes: make([]node, len(l.Ops))}
	for _, i := range l.Order {
		op, v := &l.Ops[i], &s.nodes[i]
		m := &op.Modes[0]
		*v = node{floor: [2]int{op.Earliest, -2 * cp.MaxValue}, releasing: int32(i), offset: m.Shortest, machine: none}
		if len(m.Needs) > 0 && m.Shortest > 0 {
			v.machine = int32(m.Needs[0].Resource)
		}
		for _, a := range op.Out {
			if a.FromEnd && !a.ToEnd && a.Lag == 0 && slices.Contains(op.In, layout.Arc{From: a.To, To: i, ToEnd: true}) {
				v.releasing, v.offset = int32(a.To), 0
			}
		}
	}
	for _, i := range l.Order {
		s.addEdges(i)
	}
	return s
}

func (s *shop) addEdges(i int) {
	op, v := &s.Ops[i], &s.nodes[i]
	if v.machine != none {
		s.nodes[v.releasing].releases = append(s.nodes[v.releasing].releases, int32(i))
	}
	if v.releasing != int32(i) {
		s.link(int32(i), v.releasing, op.Modes[0].Shortest)
		if op.Modes[0].Longest < op.Deadline-op.Earliest-op.Modes[0].Shortest {
			s.link(v.releasing, int32(i), -op.Modes[0].Longest)
		}
	}
	for _, a := range op.Out {
		from, to, lag := int32(i), int32(a.To), a.Lag
		if a.FromEnd {
			from, lag = v.releasing, lag+v.offset
		}
		if a.ToEnd {
			to, lag = s.nodes[to].releasing, lag-s.nodes[to].offset
		}
		if a.To == s.Goal {
			s.nodes[from].floor[tails] = max(s.nodes[from].floor[tails], lag)
		} else if from != to && s.Ops[a.To].Group >= 0 && op.Certain && s.Ops[a.To].Certain {
			s.link(from, to, lag)
		}
	}
}

func (s *shop) link(from, to int32, lag int) {
	s.nodes[from].edges[heads] = append(s.nodes[from].edges[heads], edge{to, lag})
	s.nodes[to].edges[tails] = append(s.nodes[to].edges[tails], edge{from, lag})
}

// graph is a shop with an order on each machine, which may lack some operations.
type graph struct {
	*shop
	paths      [2][]int
	neighbours [2][]int32 // the next on its machine, and the one before
	firsts     []int32    // on each machine
	limit      int        // of the makespan

	trail  []change
	queue  []int32
	queued []bool
	work   int
}

// change is the old length of a path.
type change struct {
	path *int
	old  int
}

func newGraph(s *shop) *graph {
	count := len(s.nodes)
	return &graph{
		shop: s, paths: [2][]int{make([]int, count), make([]int, count)}, neighbours: [2][]int32{make([]int32, count), make([]int32, count)},
		firsts: make([]int32, len(s.Resources)), queued: make([]bool, count),
	}
}

// join makes two operations neighbours on a machine. Either may be none.
func (g *graph) join(machine, first, second int32) {
	if first == none {
		g.firsts[machine] = second
	} else {
		g.neighbours[heads][first] = second
	}
	if second != none {
		g.neighbours[tails][second] = first
	}
}

func (g *graph) remove(op int32) {
	g.join(g.nodes[op].machine, g.neighbours[tails][op], g.neighbours[heads][op])
	g.neighbours[heads][op], g.neighbours[tails][op] = none, none
}

// measure finds all paths afresh, given the operations in about the order of time. It reports
// false if the makespan is above the limit.
func (g *graph) measure(order []int32) bool {
	for _, i := range order {
		g.paths[heads][i], g.paths[tails][i] = g.nodes[i].floor[heads], g.nodes[i].floor[tails]
	}
	consistent := true
	for way := range 2 {
		g.queue = append(g.queue[:0], order...)
		if way == tails {
			slices.Reverse(g.queue)
		}
		for _, i := range order {
			g.queued[i] = true
		}
		consistent = g.spread(way, none) && consistent
	}
	g.trail = g.trail[:0]
	return consistent
}

// raise lengthens the path to a node. It reports false if that breaks the limit.
func (g *graph) raise(way int, i int32, length int) bool {
	path := &g.paths[way][i]
	g.trail, *path = append(g.trail, change{path, *path}), length
	if !g.queued[i] {
		g.queued[i], g.queue = true, append(g.queue, i)
	}
	return length+g.paths[1-way][i] <= g.limit && length <= g.limit+cp.MaxValue
}

// spread passes on the paths of the nodes in the queue. It reports false if that breaks the limit,
// or comes back to the source of a new edge, which is then on a cycle of positive length.
func (g *graph) spread(way int, source int32) bool {
	paths, consistent := g.paths[way], true
	for k := 0; k < len(g.queue); k++ {
		i := g.queue[k]
		if g.queued[i] = false; !consistent {
			continue
		}
		v, length := &g.nodes[i], paths[i]
		for _, e := range v.edges[way] {
			if length+e.lag > paths[e.to] {
				consistent = g.raise(way, e.to, length+e.lag) && e.to != source && consistent
			}
		}
		if way == tails {
			if before := g.neighbours[tails][i]; before != none {
				if u := &g.nodes[before]; length+u.offset > paths[u.releasing] {
					consistent = g.raise(way, u.releasing, length+u.offset) && u.releasing != source && consistent
				}
			}
			continue
		}
		for _, holder := range v.releases {
			if next, free := g.neighbours[heads][holder], length+g.nodes[holder].offset; next != none && free > paths[next] {
				consistent = g.raise(way, next, free) && next != source && consistent
			}
		}
	}
	g.work, g.queue = g.work+4*len(g.queue), g.queue[:0]
	return consistent
}

// follow passes on, in one way, that an operation now comes right after another.
func (g *graph) follow(way int, first, second int32) bool {
	if first == none || second == none {
		return true
	}
	from, to := g.nodes[first].releasing, second
	if way == tails {
		from, to = to, from
	}
	length := g.paths[way][from] + g.nodes[first].offset
	if length <= g.paths[way][to] {
		return true
	}
	within := g.raise(way, to, length)
	return g.spread(way, from) && within && from != to
}

// insert puts an operation between two neighbours. Even if that fails, it must be removed again.
func (g *graph) insert(op, before, after int32) bool {
	machine := g.nodes[op].machine
	g.join(machine, before, op)
	consistent := g.follow(heads, before, op)
	g.join(machine, op, after)
	return consistent && g.follow(heads, op, after) && g.follow(tails, op, after) && g.follow(tails, before, op)
}

// undo takes the paths back to when the trail had a length.
func (g *graph) undo(length int) {
	for _, c := range slices.Backward(g.trail[length:]) {
		*c.path = c.old
	}
	g.trail = g.trail[:length]
}

// span returns the least makespan with an operation between two neighbours, as far as the paths tell.
func (g *graph) span(op, before, after int32) int {
	v, head, tail := &g.nodes[op], g.paths[heads], g.paths[tails]
	start := head[op]
	if before != none {
		start = max(start, head[g.nodes[before].releasing]+g.nodes[before].offset)
	}
	if after == none {
		return start + tail[op]
	}
	free := max(head[v.releasing]+v.offset, start+g.Ops[op].Length)
	return max(start+tail[op], free+tail[after])
}

func (g *graph) makespan() int {
	longest := g.Ops[g.Goal].Earliest
	for _, i := range g.Order {
		longest = max(longest, g.paths[heads][i]+g.paths[tails][i])
	}
	return longest
}
