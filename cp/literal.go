package cp

import "fmt"

// Literal is a statement about one variable, such as x ≤ 3 or 5 ∈ S. Search decisions,
// conditions and reasons are literals, and a literal is also a [Constraint]. Literals are
// comparable.
type Literal struct {
	key   key
	model uint32
	value int
}

// key is a variable and a relation. From its highest bits down it holds a kind, the
// variable's index, and a sign whose flipping gives the opposite relation.
//
// A bound with the sign set speaks of -x, so that every bound reads "at least value", and a
// greater value is a stronger literal.
type key int32

const (
	kindShift = 29
	// maxVariables is how many variables of one type the keys have room for.
	maxVariables = 1 << (kindShift - 1)

	boundKind  key = 0 << kindShift // x ≥ value, or -x ≥ value
	valueKind  key = 1 << kindShift // x = value, or x ≠ value
	memberKind key = 2 << kindShift // value ∈ set, or value ∉ set
)

func (k key) kind() key      { return k &^ (1<<kindShift - 1) }
func (k key) index() int32   { return int32(k&(1<<kindShift-1)) >> 1 }
func (k key) negative() bool { return k&1 == 1 }
func (k key) isBound() bool  { return k < valueKind }

func (x IntVar) minKey() key      { return key(x.index << 1) }
func (x IntVar) maxKey() key      { return key(x.index<<1 | 1) }
func (x IntVar) equalKey() key    { return valueKind | x.minKey() }
func (x IntVar) unequalKey() key  { return valueKind | x.maxKey() }
func (set SetVar) memberKey() key { return memberKind | key(set.index<<1) }

// at returns a literal for the engine's own use, which names no model.
func (k key) at(value int) Literal { return Literal{key: k, value: value} }

// variable returns a handle for the store's own use, which names no model.
func (k key) variable() handle { return handle{index: k.index()} }

// clamp keeps a literal's value where adding 1 is safe, without changing its meaning.
func clamp(v int) int { return min(max(v, -MaxValue-2), MaxValue+2) }

// AtMost is the literal x ≤ v.
func (x IntVar) AtMost(v int) Literal { return Literal{x.maxKey(), x.model, -clamp(v)} }

// AtLeast is the literal x ≥ v.
func (x IntVar) AtLeast(v int) Literal { return Literal{x.minKey(), x.model, clamp(v)} }

// Equal is the literal x = v.
func (x IntVar) Equal(v int) Literal { return Literal{x.equalKey(), x.model, clamp(v)} }

// NotEqual is the literal x ≠ v.
func (x IntVar) NotEqual(v int) Literal { return Literal{x.unequalKey(), x.model, clamp(v)} }

// True is the literal that b is true.
func (b BoolVar) True() Literal { return b.AtLeast(1) }

// False is the literal that b is false.
func (b BoolVar) False() Literal { return b.AtMost(0) }

// Has is the literal v ∈ set.
func (set SetVar) Has(v int) Literal { return Literal{set.memberKey(), set.model, v} }

// Not returns the opposite literal.
func (l Literal) Not() Literal {
	bound := int(l.key-valueKind) >> 63 // all ones for a bound, whose value becomes 1 - value
	return Literal{l.key ^ 1, l.model, (l.value ^ bound) + bound&2}
}

// Var returns the integer variable that the literal speaks of. It is unset if that is a set.
func (l Literal) Var() IntVar {
	if l.onSet() {
		return IntVar{}
	}
	return IntVar{handle{l.key.index(), l.model}}
}

// Value returns the v of x ≥ v, x ≤ v, x = v, x ≠ v, v ∈ set or v ∉ set.
func (l Literal) Value() int {
	if l.key.isBound() && l.key.negative() {
		return -l.value
	}
	return l.value
}

// String calls variables by their positions from 1, as in "x3 <= 7" or "2 in s1".
func (l Literal) String() string {
	position, sign := l.key.index()+1, l.key&1
	switch l.key.kind() {
	case boundKind:
		return fmt.Sprintf("x%d %s %d", position, [...]string{">", "<="}[sign], [...]int{l.value - 1, -l.value}[sign])
	case valueKind:
		return fmt.Sprintf("x%d %s %d", position, [...]string{"=", "!="}[sign], l.value)
	}
	return fmt.Sprintf("%d %s s%d", l.value, [...]string{"in", "not in"}[sign], position)
}

func (l Literal) onSet() bool { return l.key >= memberKind }

func (l Literal) set() SetVar { return SetVar{handle{l.key.index(), l.model}} }

// same compares two literals, of which either may name no model.
func (l Literal) same(other Literal) bool { return l.key == other.key && l.value == other.value }

// event returns the event that can make the literal hold.
func (l Literal) event() Event {
	if l.key.kind() == valueKind {
		return [...]Event{OnFix, OnDomain}[l.key&1]
	}
	return [...]Event{OnMin, OnMax}[l.key&1]
}

// Holds reports whether a literal is true for all values left.
// While it is undecided, neither it nor its opposite holds.
func (s *Store) Holds(l Literal) bool {
	if l.key.isBound() {
		return s.bound(l.key) >= l.value
	}
	return s.holdsValue(l)
}

func (s *Store) holdsValue(l Literal) bool {
	x, set := IntVar{l.key.variable()}, SetVar{l.key.variable()}
	switch l.key {
	case x.equalKey():
		return s.Min(x) == l.value && s.Fixed(x)
	case x.unequalKey():
		return !s.Contains(x, l.value)
	case set.memberKey():
		return s.Required(set).Has(l.value)
	default:
		return !s.Possible(set).Has(l.value)
	}
}

// Apply removes the values for which a literal is false.
func (s *Store) Apply(l Literal) bool {
	x, set := IntVar{l.key.variable()}, SetVar{l.key.variable()}
	switch l.key {
	case x.minKey():
		return s.SetMin(x, l.value)
	case x.maxKey():
		return s.SetMax(x, -l.value)
	case x.equalKey():
		return s.Fix(x, l.value)
	case x.unequalKey():
		return s.Remove(x, l.value)
	case set.memberKey():
		return s.Include(set, l.value)
	default:
		return s.Exclude(set, l.value)
	}
}

// Post implements [Constraint].
func (l Literal) Post(p *Setup) error {
	postClause(p, l)
	return nil
}

// Check implements [Constraint]: it reports whether the literal is true in a solution.
func (l Literal) Check(v Solution) bool {
	switch l.key.kind() {
	case boundKind:
		return v.Value(l.Var())*[...]int{1, -1}[l.key&1] >= l.value
	case valueKind:
		return (v.Value(l.Var()) == l.value) != l.key.negative()
	}
	return v.bits(l.set()).Has(l.value) != l.key.negative()
}
