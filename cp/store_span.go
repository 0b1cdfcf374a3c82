package cp

import "math/bits"

// beyond stands for every number above MaxValue in arithmetic on bounds.
const beyond = MaxValue + 1

// nothing is the empty span that leaves any other as it is in a hull.
var nothing = span{beyond, -beyond}

func (a span) empty() bool { return a.min > a.max }

func (a span) has(v int) bool { return a.min <= v && v <= a.max }

func (a span) negated() span { return span{-a.max, -a.min} }

func (a span) meet(b span) span { return span{max(a.min, b.min), min(a.max, b.max)} }

// hull returns the least span that holds a, and b unless that is empty.
func (a span) hull(b span) span {
	if b.empty() {
		return a
	}
	return span{min(a.min, b.min), max(a.max, b.max)}
}

// positive returns the part above zero.
func (a span) positive() span { return span{max(a.min, 1), a.max} }

// magnitudes returns the span of the absolute values.
func (a span) magnitudes() span { return span{max(a.min, -a.max, 0), max(a.max, -a.min)} }

func (s *Store) bounds(x IntVar) span {
	d := &s.ints[x.index]
	return span{d.min, d.max}
}

// narrowMagnitude moves the bounds of x to where their absolute values are within a span.
func (s *Store) narrowMagnitude(x IntVar, to span) bool {
	b := s.bounds(x)
	return s.narrow(x, nothing.hull(b.meet(to)).hull(b.meet(to.negated())))
}

// times returns a·b, or ±beyond if that is out of range.
func times(a, b int) int {
	if uint((a+small)|(b+small)) < 2*small {
		return a * b
	}
	return saturatedTimes(a, b)
}

// small is a magnitude up to which a product is at most MaxValue.
const small = 1 << 30

func saturatedTimes(a, b int) int {
	overflow, product := bits.Mul64(magnitude(a), magnitude(b))
	if overflow != 0 || product > beyond {
		product = beyond
	}
	if (a < 0) != (b < 0) {
		return -int(product)
	}
	return int(product)
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// floorDiv rounds a/b down.
func floorDiv(a, b int) int {
	quotient := a / b
	if a%b != 0 && (a < 0) != (b < 0) {
		quotient--
	}
	return quotient
}

// ceilDiv rounds a/b up.
func ceilDiv(a, b int) int { return -floorDiv(-a, b) }

func magnitude(v int) uint64 {
	if v < 0 {
		return -uint64(v)
	}
	return uint64(v)
}
