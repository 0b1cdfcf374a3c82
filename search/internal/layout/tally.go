package layout

import (
	"math/bits"
	"slices"
)

// Tally keeps the cost of a schedule up to date, at a price that follows the part that changes.
type Tally struct {
	*Layout
	Values []int // of the nodes

	users          [][]Term // of each node, those that have it as a term
	ofOp, ofLoad   [][]int  // the leaves of each operation and of each resource
	next           []int    // what each node is to be; that of a Positive is its sum
	pending, stale []uint64 // the nodes whose terms have changed, and the extremes that must look at all
	log            []tallied
	// Steps counts its work.
	Steps int
}

type tallied struct{ node, value, next int }

// NewTally returns the tally of a schedule in which all is 0, and no way is present.
func NewTally(l *Layout) *Tally {
	count := len(l.Cost.Nodes)
	t := &Tally{
		Layout: l, Values: make([]int, count), next: make([]int, count), users: make([][]Term, count),
		ofOp: make([][]int, len(l.Ops)), ofLoad: make([][]int, len(l.Resources)),
		pending: make([]uint64, count/64+1), stale: make([]uint64, count/64+1),
	}
	for i, n := range l.Cost.Nodes {
		switch {
		case n.Kind >= SetupTimeOf:
			t.ofLoad[n.Op] = append(t.ofLoad[n.Op], i)
		case n.Kind >= StartOf:
			t.ofOp[n.Op] = append(t.ofOp[n.Op], i)
		default:
			t.next[i] = t.combine(&n)
			t.Values[i] = n.valueOf(t.next[i])
		}
		for _, term := range n.Terms {
			t.users[term.Node] = append(t.users[term.Node], Term{i, term.Coefficient})
		}
	}
	return t
}

func (t *Tally) combine(n *Node) int {
	value := n.Constant
	for _, term := range n.Terms {
		switch n.Kind {
		case Greatest:
			value = max(value, t.Values[term.Node])
		case Least:
			value = min(value, t.Values[term.Node])
		default:
			value += term.Coefficient * t.Values[term.Node]
		}
	}
	t.Steps += len(n.Terms) / 2
	return value
}

func (n *Node) valueOf(combined int) int {
	if n.Kind == Positive {
		return min(max(combined, 0), 1)
	}
	return combined
}

// SetOp takes in the mode and the times that an operation has in a schedule.
func (t *Tally) SetOp(op int, s *Schedule) {
	for _, i := range t.ofOp[op] {
		value := 0
		switch n := &t.Cost.Nodes[i]; {
		case n.Kind == StartOf:
			value = s.Starts[op]
		case n.Kind == EndOf:
			value = s.Ends[op]
		case n.Kind == LengthOf:
			value = s.Ends[op] - s.Starts[op]
		case slices.Contains(t.Ops[op].Modes[s.Modes[op]].Present, n.Way):
			value = 1
		}
		t.plan(i, value)
	}
}

// AddLoad takes in a multiple of a load on a resource.
func (t *Tally) AddLoad(resource int, load Load, times int) {
	for _, i := range t.ofLoad[resource] {
		t.plan(i, t.next[i]+times*[...]int{load.SetupTime, load.SetupCost, load.BusyTime}[t.Cost.Nodes[i].Kind-SetupTimeOf])
	}
}

// Charges reports whether the load of a resource counts.
func (t *Tally) Charges(resource int) bool { return len(t.ofLoad[resource]) > 0 }

func (t *Tally) plan(node, value int) {
	if value != t.next[node] {
		t.wake(node)
		t.next[node] = value
	}
}

func (t *Tally) wake(node int) {
	if word, bit := &t.pending[node/64], uint64(1)<<(node%64); *word&bit == 0 {
		*word, t.log = *word|bit, append(t.log, tallied{node, t.Values[node], t.next[node]})
	}
}

// Total returns the cost, and by how much the schedule exceeds what is held.
func (t *Tally) Total() (cost, excess int) {
	for k := range t.pending {
		for t.pending[k] != 0 {
			bit := bits.TrailingZeros64(t.pending[k])
			node, n := 64*k+bit, &t.Cost.Nodes[64*k+bit]
			if t.stale[k]&(1<<bit) != 0 {
				t.next[node] = t.combine(n)
			}
			t.pending[k], t.stale[k] = t.pending[k]&^(1<<bit), t.stale[k]&^(1<<bit)
			t.pass(node, n.valueOf(t.next[node]))
		}
	}
	for _, h := range t.Cost.Held {
		excess += max(t.Values[h.Node]-h.Limit, 0)
	}
	return t.Values[t.Cost.Root], excess
}

// pass gives a node its value, and tells those that use it.
func (t *Tally) pass(node, value int) {
	old := t.Values[node]
	if t.Steps += 4; value == old {
		return
	}
	t.Values[node] = value
	for _, u := range t.users[node] {
		switch kind, next := t.Cost.Nodes[u.Node].Kind, t.next[u.Node]; {
		case kind == Sum || kind == Positive:
			t.plan(u.Node, next+u.Coefficient*(value-old))
		case kind == Greatest && value >= next, kind == Least && value <= next:
			t.plan(u.Node, value)
		case old == next:
			t.wake(u.Node)
			t.stale[u.Node/64] |= 1 << (u.Node % 64)
		}
	}
}

// Keep makes the changes so far final.
func (t *Tally) Keep() { t.log = t.log[:0] }

// Undo takes back those since.
func (t *Tally) Undo() {
	for _, c := range slices.Backward(t.log) {
		t.Values[c.node], t.next[c.node], t.pending[c.node/64], t.stale[c.node/64] = c.value, c.next, 0, 0
	}
	t.Keep()
}
