package layout

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Cost is a formula for the least cost of a schedule, worked out from the model's constraints.
// A variable that it finds no formula for counts as its best value.
type Cost struct {
	Nodes []Node // each after those it is made of
	Root  int
	// Held are nodes that must not exceed a limit.
	Held []Held
	// Sound says that the formula never exceeds the cost of a solution.
	Sound bool
}

// Held is a limit on a node.
type Held struct{ Node, Limit int }

// Node is one step of the formula.
type Node struct {
	Kind     Kind
	Op       int // or the resource
	Way      cp.BoolVar
	Constant int
	Terms    []Term
}

// Term is an earlier node times a coefficient.
type Term struct{ Node, Coefficient int }

// Kind says how a node gets its value.
type Kind uint8

// The kinds of node.
const (
	Sum      Kind = iota // of the constant and the terms
	Greatest             // of the constant and the terms
	Least                // likewise
	Positive             // 1 if the sum of the constant and the terms is above 0, and else 0
	StartOf
	EndOf
	LengthOf
	PresenceOf // of the way
	SetupTimeOf
	SetupCostOf
	BusyTimeOf
)

// Evaluate returns the cost of a schedule, and by how much it exceeds what is held. It leaves the
// value of each node in values.
func (l *Layout) Evaluate(s *Schedule, loads []Load, values []int) (cost, excess int) {
	for i := range l.Cost.Nodes {
		switch n := &l.Cost.Nodes[i]; n.Kind {
		case StartOf:
			values[i] = s.Starts[n.Op]
		case EndOf:
			values[i] = s.Ends[n.Op]
		case LengthOf:
			values[i] = s.Ends[n.Op] - s.Starts[n.Op]
		case PresenceOf:
			if values[i] = 0; slices.Contains(l.Ops[n.Op].Modes[s.Modes[n.Op]].Present, n.Way) {
				values[i] = 1
			}
		case SetupTimeOf:
			values[i] = loads[n.Op].SetupTime
		case SetupCostOf:
			values[i] = loads[n.Op].SetupCost
		case BusyTimeOf:
			values[i] = loads[n.Op].BusyTime
		default:
			values[i] = n.combine(values)
		}
	}
	for _, h := range l.Cost.Held {
		excess += max(values[h.Node]-h.Limit, 0)
	}
	return values[l.Cost.Root], excess
}

// Load is what a schedule adds up to on one resource.
type Load struct{ SetupTime, SetupCost, BusyTime int }

func (n *Node) combine(values []int) int {
	value := n.Constant
	switch n.Kind {
	case Greatest:
		for _, t := range n.Terms {
			value = max(value, values[t.Node])
		}
	case Least:
		for _, t := range n.Terms {
			value = min(value, values[t.Node])
		}
	default:
		for _, t := range n.Terms {
			value += t.Coefficient * values[t.Node]
		}
		if n.Kind == Positive {
			return min(max(value, 0), 1)
		}
	}
	return value
}
