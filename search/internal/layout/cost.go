package layout

import "github.com/cpsolve/cpsolve/cp"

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

// Load is what a schedule adds up to on one resource.
type Load struct{ SetupTime, SetupCost, BusyTime int }
