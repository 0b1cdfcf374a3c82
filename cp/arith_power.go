package cp

import (
	"math"
	"math/bits"
)

// Power is the constraint result = base^exponent, where 0^0 is 1. A negative exponent
// gives 1 / base^-exponent rounded towards zero, and makes the base nonzero.
// It filters bounds, fully once the exponent is fixed.
func Power(result, base, exponent IntVar) Constraint { return power{result, base, exponent} }

type power struct{ result, base, exponent IntVar }

func (c power) Post(p *Setup) error {
	p.Add(&c).Watch(OnBounds, c.result, c.base, c.exponent)
	return nil
}

func (c power) Check(v Solution) bool {
	base, exponent := v.Value(c.base), v.Value(c.exponent)
	if exponent < 0 {
		return base != 0 && v.Value(c.result) == 1/raise(base, -exponent)
	}
	return v.Value(c.result) == raise(base, exponent)
}

func (c *power) Propagate(s *Store) bool {
	base, exponent := s.bounds(c.base), s.bounds(c.exponent)
	switch {
	case exponent.min != exponent.max:
		return c.narrowRoughly(s, base, exponent)
	case exponent.min > 0:
		return narrowPower(s, c.result, c.base, exponent.min)
	case exponent.min == 0:
		return s.Fix(c.result, 1)
	case base.min == base.max:
		return base.min != 0 && s.Fix(c.result, 1/raise(base.min, -exponent.min))
	}
	return s.narrow(c.result, span{-1, 1})
}

func (c *power) Explain(r *Reason, _ Literal) { r.addBounds(c.result, c.base, c.exponent) }

func (c *power) narrowRoughly(s *Store, base, exponent span) bool {
	largest := max(raise(base.magnitudes().max, max(exponent.max, 0)), 1)
	reach := span{-largest, largest}
	if base.min >= 0 {
		reach.min = 0
	}
	if base.min >= 1 && exponent.min >= 0 {
		reach.min = raise(base.min, exponent.min)
	}
	if !s.narrow(c.result, reach) {
		return false
	}
	if base.magnitudes().min < 2 {
		return true
	}
	result := s.bounds(c.result).magnitudes()
	return s.SetMax(c.exponent, bits.Len(uint(result.max))-1) && (result.min == 0 || s.SetMin(c.exponent, 0))
}

// narrowPower filters result = base^n for a positive n.
func narrowPower(s *Store, result, base IntVar, n int) bool {
	even := n%2 == 0
	b := s.bounds(base)
	if even {
		b = b.magnitudes()
	}
	reach := span{raise(b.min, n), raise(b.max, n)}
	if !s.narrow(result, reach) {
		return false
	}
	if s.bounds(result) == reach {
		return true
	}
	roots := span{-floorRoot(-s.Min(result), n), floorRoot(s.Max(result), n)}
	if even {
		return s.narrowMagnitude(base, roots)
	}
	return s.narrow(base, roots)
}

// raise returns base^n for n ≥ 0, or ±beyond if that is out of range.
func raise(base, n int) int {
	if n == 2 {
		return times(base, base)
	}
	result := 1
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = times(result, base)
		}
		base = times(base, base)
	}
	return result
}

// floorRoot rounds down the nth root of v, which is negative if v is.
func floorRoot(v, n int) int {
	switch {
	case n == 1:
		return v
	case v < 0:
		return -floorRoot(-v-1, n) - 1
	}
	root := int(math.Sqrt(float64(v)))
	if n > 2 {
		root = int(math.Pow(float64(v), 1/float64(n)))
	}
	for raise(root, n) > v {
		root--
	}
	for raise(root+1, n) <= v {
		root++
	}
	return root
}
