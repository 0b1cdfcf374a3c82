package cp

import "slices"

// Solution gives every variable of a model a value. It never changes. Asking it about a
// variable that its model did not have is a programming error, and panics.
type Solution struct {
	owner *lineage
	ints  []int
	sets  []Bits
}

// Value returns the value of x.
func (v Solution) Value(x IntVar) int {
	if !v.owner.hasInt(x) {
		panic(errForeign)
	}
	return v.ints[x.index]
}

// Values returns the values of several variables.
func (v Solution) Values(vars ...IntVar) []int {
	values := make([]int, len(vars))
	for i, x := range vars {
		values[i] = v.Value(x)
	}
	return values
}

// True reports whether b is true.
func (v Solution) True(b BoolVar) bool { return v.Value(b.IntVar) == 1 }

// Members returns the elements of a set, in rising order.
func (v Solution) Members(set SetVar) []int { return slices.Collect(v.bits(set).All()) }

// Literals returns literals that only this solution satisfies, as a start for a search.
func (v Solution) Literals() []Literal {
	ints, sets := v.declared()
	literals := make([]Literal, 0, len(ints))
	for i, value := range ints {
		literals = append(literals, v.owner.intAt(int32(i)).Equal(value))
	}
	for i, members := range sets {
		for element := range 64 * len(members) {
			literal := v.owner.setAt(int32(i)).Has(element)
			if !members.Has(element) {
				literal = literal.Not()
			}
			literals = append(literals, literal)
		}
	}
	return literals
}

// declared returns the values of the variables that are not helpers.
func (v Solution) declared() ([]int, []Bits) {
	if v.owner == nil || v.owner.id&helperBit == 0 {
		return v.ints, v.sets
	}
	own := v.owner.ancestors[len(v.owner.ancestors)-1]
	return v.ints[:own.ints], v.sets[:own.sets]
}

func (v Solution) bits(set SetVar) Bits {
	if !v.owner.hasSet(set) {
		panic(errForeign)
	}
	return v.sets[set.index]
}
