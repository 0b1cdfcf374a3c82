package flatzinc

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
)

// File is a FlatZinc model.
type File struct {
	Variables   []Variable
	Constraints []Constraint
	Outputs     []Output
	Goal        Goal

	arrays [][]Value
	sets   []Set
	calls  []Call
	floats []float64
}

// Variable is a declaration that does not merely name another value.
type Variable struct {
	Name    string
	Kind    Kind // IntVar, BoolVar or SetVar
	Bounded bool
	Domain  Set // if bounded: the values of an integer, or the possible elements of a set
	// Introduced variables were made up by the compiler, and do not tell solutions apart.
	Introduced bool
	Line       int
}

// Constraint is a call of a predicate.
type Constraint struct {
	Call
	Line        int
	Consistency Consistency
	Defines     Value // the variable that defines_var names, or 0
}

// Consistency is how much pruning a constraint's annotation asks for.
type Consistency uint8

// The consistencies.
const (
	Unstated Consistency = iota
	ValueConsistent
	BoundsConsistent
	DomainConsistent
)

// Call is a name with arguments. An annotation may have none.
type Call struct {
	Name string
	Args []Value
}

// Output is something to print with each solution.
type Output struct {
	Name       string
	Value      Value
	Dimensions []cp.Range // nil unless it is an array
	Line       int
}

// Goal is the solve item.
type Goal struct {
	Sense       cp.Sense
	Objective   Value
	Annotations []Call
	Line        int
}

// Set is a set of integers, as rising ranges that are not empty and do not touch.
type Set []cp.Range

// Value is an expression. To keep huge arrays small it is one word: an integer stands for
// itself, and anything else is a kind and an index, above all integers.
type Value int64

// Kind is what a value is.
type Kind uint8

// The kinds.
const (
	Int Kind = iota
	Bool
	IntSet
	IntVar
	BoolVar
	SetVar
	Array
	Float
	Annotation
	String
)

func (k Kind) String() string {
	return [...]string{
		"an integer", "a boolean", "a set", "an integer variable", "a boolean variable", "a set variable",
		"an array", "a float", "an annotation", "a string",
	}[k]
}

const (
	tagged    = 1 << 62
	kindShift = 48
)

func makeValue(kind Kind, index int) Value { return tagged | Value(kind)<<kindShift | Value(index) }

// Kind returns what v is.
func (v Value) Kind() Kind {
	if v < tagged {
		return Int
	}
	return Kind((v - tagged) >> kindShift)
}

// Number returns the value of an integer, 0 or 1 for a boolean, and a variable's position
// in [File.Variables].
func (v Value) Number() int {
	if v < tagged {
		return int(v)
	}
	return int(v & (1<<kindShift - 1))
}

// Array returns the elements of an [Array].
func (f *File) Array(v Value) []Value { return f.arrays[v.Number()] }

// NewArray adds an [Array] to the file.
func (f *File) NewArray(elements []Value) Value {
	f.arrays = append(f.arrays, elements)
	return makeValue(Array, len(f.arrays)-1)
}

// Set returns the elements of an [IntSet].
func (f *File) Set(v Value) Set { return f.sets[v.Number()] }

// Annotation returns the name and arguments of an [Annotation].
func (f *File) Annotation(v Value) Call { return f.calls[v.Number()] }

// Float returns the value of a [Float].
func (f *File) Float(v Value) float64 { return f.floats[v.Number()] }

// Error is a fault in a file.
type Error struct {
	Line   int
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// NoFloats is the reason given for refusing a model with floats.
const NoFloats = "floats are not supported; scale them to integers"
