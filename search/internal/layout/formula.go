package layout

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// formula works out a [Cost]. For a variable and a sign, it finds a node that the variable cannot
// be below if the sign is 1, nor above if it is -1.
type formula struct {
	*reader
	rows         map[cp.IntVar][]*cp.Row
	extremes     map[cp.IntVar]*cp.Extreme
	implications map[cp.IntVar][][2]cp.Literal // by the variable of the second literal
	known        map[signed]int
	pending      map[cp.IntVar]bool
}

type signed struct {
	x    cp.IntVar
	sign int
}

func (b *reader) readCost(aim Aim) {
	f := formula{
		reader: b, rows: map[cp.IntVar][]*cp.Row{}, extremes: map[cp.IntVar]*cp.Extreme{},
		implications: map[cp.IntVar][][2]cp.Literal{}, known: map[signed]int{}, pending: map[cp.IntVar]bool{},
	}
	f.index(b.solver.Outline())
	b.Cost.Sound = true
	for _, x := range aim.Held {
		b.Cost.Held = append(b.Cost.Held, Held{f.nodeFor(x, 1), b.store.Max(x)})
	}
	var root Node
	if sign := int(aim.Sense); sign != 0 {
		root.Terms = []Term{{f.nodeFor(aim.Objective, sign), sign}}
	}
	b.Cost.Root = f.add(root)
}

func (f *formula) index(outline *cp.Outline) {
	for i, row := range outline.Rows {
		for _, x := range row.Vars {
			if _, isLeaf := f.leaves[x]; !isLeaf {
				f.rows[x] = append(f.rows[x], &outline.Rows[i])
			}
		}
	}
	for i, e := range outline.Extremes {
		f.extremes[e.Result] = &outline.Extremes[i]
	}
	for _, pair := range outline.Implications {
		for _, p := range [...][2]cp.Literal{pair, {pair[1].Not(), pair[0].Not()}} {
			if _, isLeaf := f.leaves[p[1].Var()]; !isLeaf {
				f.implications[p[1].Var()] = append(f.implications[p[1].Var()], p)
			}
		}
	}
}

func (f *formula) add(n Node) int {
	if n.Kind == Sum && n.Constant == 0 && len(n.Terms) == 1 && n.Terms[0].Coefficient == 1 {
		return n.Terms[0].Node
	}
	f.Cost.Nodes = append(f.Cost.Nodes, n)
	return len(f.Cost.Nodes) - 1
}

// best returns the bound of x at the root on the side of a sign.
func (f *formula) best(x cp.IntVar, sign int) int {
	if sign > 0 {
		return f.store.Min(x)
	}
	return f.store.Max(x)
}

func (f *formula) nodeFor(x cp.IntVar, sign int) int {
	node, known := f.known[signed{x, sign}]
	if !known {
		f.pending[x] = true
		node = f.add(f.define(x, sign))
		f.known[signed{x, sign}], f.pending[x] = node, false
	}
	return node
}

func (f *formula) define(x cp.IntVar, sign int) Node {
	if f.store.Fixed(x) {
		return Node{Constant: f.store.Min(x)}
	}
	if at, isTime := f.places[x]; isTime && f.Ops[at.op].IsTask {
		return f.timeAt(at)
	}
	if leaf, isLeaf := f.leaves[x]; isLeaf {
		return leaf
	}
	if e := f.extremes[x]; e != nil && f.usable(e.Vars, cp.IntVar{}) {
		return f.extreme(e, sign)
	}
	for _, row := range f.rows[x] {
		if row.Equal && f.usable(row.Vars, x) {
			if sum, ok := f.solve(row, x, sign); ok {
				return sum
			}
		}
	}
	return f.bounds(x, sign)
}

func (f *formula) timeAt(at place) Node {
	kind := StartOf
	if at.isEnd {
		kind = EndOf
	}
	return Node{Constant: at.offset, Terms: []Term{{f.add(Node{Kind: kind, Op: at.op}), 1}}}
}

// usable reports whether none of some variables, but one, is itself waiting for a formula.
func (f *formula) usable(vars []cp.IntVar, except cp.IntVar) bool {
	return !slices.ContainsFunc(vars, func(x cp.IntVar) bool { return x != except && f.pending[x] })
}

func (f *formula) extreme(e *cp.Extreme, sign int) Node {
	n := Node{Kind: Greatest, Constant: f.store.Min(e.Result)}
	if e.Least {
		n = Node{Kind: Least, Constant: f.store.Max(e.Result)}
	}
	for _, x := range e.Vars {
		if !f.store.Fixed(x) { // else the result's own bound has it
			n.Terms = append(n.Terms, Term{f.nodeFor(x, sign), 1})
		}
	}
	return n
}

// solve returns the bound that a row gives x, if that is on the side of the sign.
func (f *formula) solve(row *cp.Row, x cp.IntVar, sign int) (Node, bool) {
	own := row.Coefficients[slices.Index(row.Vars, x)]
	if own != -sign && (own != sign || !row.Equal) {
		return Node{}, false
	}
	sum := Node{Constant: own * row.Limit}
	for i, other := range row.Vars {
		if coefficient := -own * row.Coefficients[i]; other != x {
			sum.Terms = append(sum.Terms, Term{f.nodeFor(other, sign*min(max(coefficient, -1), 1)), coefficient})
		}
	}
	return sum, true
}

// bounds returns the tightest of all that the inequalities, arcs and implications say of x.
func (f *formula) bounds(x cp.IntVar, sign int) Node {
	n := Node{Kind: Greatest, Constant: f.best(x, sign)}
	if sign < 0 {
		n.Kind = Least
	}
	add := func(bound Node) { n.Terms = append(n.Terms, Term{f.add(bound), 1}) }
	at, isTime := f.places[x]
	for _, row := range f.rows[x] {
		if f.usable(row.Vars, x) {
			if sum, ok := f.solve(row, x, sign); ok {
				add(sum)
			}
		}
	}
	if isTime && sign > 0 {
		for _, a := range f.Ops[at.op].In {
			if from := &f.Ops[a.From]; from.IsTask {
				add(f.timeAt(place{a.From, a.Lag + at.offset, a.FromEnd}))
				f.Cost.Sound = f.Cost.Sound && from.Certain
			}
		}
	}
	for _, pair := range f.implications[x] {
		if step, ok := f.step(pair[0], pair[1], sign, n.Constant); ok {
			add(step)
		}
	}
	return n
}

// step returns a node that is the value of a bound while its condition holds, and else a default.
func (f *formula) step(condition, bound cp.Literal, sign, otherwise int) (Node, bool) {
	y, side := condition.Var(), sideOf(condition)
	if sideOf(bound) != sign || side == 0 || f.pending[y] {
		return Node{}, false
	}
	holds := f.add(Node{Kind: Positive, Constant: 1 - side*condition.Value(), Terms: []Term{{f.nodeFor(y, side), side}}})
	return Node{Constant: otherwise, Terms: []Term{{holds, bound.Value() - otherwise}}}, sign*(bound.Value()-otherwise) > 0
}

// sideOf returns 1 for x ≥ v, -1 for x ≤ v, and else 0.
func sideOf(l cp.Literal) int {
	switch l {
	case l.Var().AtLeast(l.Value()):
		return 1
	case l.Var().AtMost(l.Value()):
		return -1
	}
	return 0
}
