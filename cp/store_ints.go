package cp

import "iter"

// intDomain is a range whose two ends are always values, less any holes.
// A domain without holes costs the same whatever its width.
type intDomain struct {
	min, max int
	origin   int   // of its bitset; see word
	holes    int32 // noHoles, inBitset, or the root of a tree of gaps
	savedAt  int32
}

// word returns where the values 64i..64i+63 are in holeWords.
func (d *intDomain) word(i int) int { return d.origin + i }

const (
	noHoles  = 0
	inBitset = -1
)

// Min returns the least value of x, which is its value once it is fixed.
func (s *Store) Min(x IntVar) int { return s.ints[x.index].min }

// Max returns the greatest value of x.
func (s *Store) Max(x IntVar) int { return s.ints[x.index].max }

// bound returns the greatest value at which the literal of a bound's key holds.
func (s *Store) bound(k key) int {
	d, mask := &s.ints[k>>1], -int(k&1) // a branch here would be unpredictable
	return d.min&^mask | -d.max&mask
}

// pushBound applies the literal of a bound's key.
func (s *Store) pushBound(k key, v int) bool {
	if k.negative() {
		return s.SetMax(IntVar{k.variable()}, -v)
	}
	return s.SetMin(IntVar{k.variable()}, v)
}

// Fixed reports whether x has one value left.
func (s *Store) Fixed(x IntVar) bool {
	d := &s.ints[x.index]
	return d.min == d.max
}

// Contains reports whether x can take the value v.
func (s *Store) Contains(x IntVar, v int) bool {
	d := &s.ints[x.index]
	return d.min <= v && v <= d.max && (d.holes == noHoles || !s.inHole(d, v))
}

// Size returns the number of values of x.
func (s *Store) Size(x IntVar) int {
	d := &s.ints[x.index]
	if d.holes == noHoles {
		return d.max - d.min + 1
	}
	return s.sizeWithHoles(d)
}

// Next returns the least value of x above v, or more than [Store.Max] if there is none.
func (s *Store) Next(x IntVar, v int) int {
	d := &s.ints[x.index]
	switch {
	case v < d.min:
		return d.min
	case v >= d.max:
		return d.max + 1
	case d.holes == noHoles:
		return v + 1
	}
	return s.atOrAbove(d, v+1)
}

// Values yields the values of x in rising order. Values may be removed meanwhile.
func (s *Store) Values(x IntVar) iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := s.Min(x); v <= s.Max(x) && yield(v); {
			v = s.Next(x, v)
		}
	}
}

// SetMin removes the values of x below v.
func (s *Store) SetMin(x IntVar, v int) bool {
	return v <= s.ints[x.index].min || s.raiseMin(x, v)
}

// SetMax removes the values of x above v.
func (s *Store) SetMax(x IntVar, v int) bool {
	return v >= s.ints[x.index].max || s.lowerMax(x, v)
}

func (s *Store) raiseMin(x IntVar, v int) bool {
	d := &s.ints[x.index]
	if v > d.max {
		return s.refuse(x.AtLeast(v))
	}
	asked := v
	if d.holes != noHoles {
		v = s.atOrAbove(d, v)
	}
	if s.logs(x) {
		s.logBound(x.minKey(), d.min, asked, v)
	}
	s.save(x, d)
	d.min = v
	s.wake(intKey(x) + minEvent)
	if v == d.max {
		s.wake(intKey(x) + fixEvent)
	}
	return true
}

func (s *Store) lowerMax(x IntVar, v int) bool {
	d := &s.ints[x.index]
	if v < d.min {
		return s.refuse(x.AtMost(v))
	}
	asked := v
	if d.holes != noHoles {
		v = s.atOrBelow(d, v)
	}
	if s.logs(x) {
		s.logBound(x.maxKey(), -d.max, -asked, -v)
	}
	s.save(x, d)
	d.max = v
	s.wake(intKey(x) + maxEvent)
	if v == d.min {
		s.wake(intKey(x) + fixEvent)
	}
	return true
}

// Fix removes all values of x but v.
func (s *Store) Fix(x IntVar, v int) bool {
	switch {
	case !s.Contains(x, v):
		return s.refuse(x.Equal(v))
	case s.learning && !s.Fixed(x):
		return s.fixLogged(x, v)
	}
	return s.narrow(x, span{v, v})
}

// narrow removes the values of x outside a span.
func (s *Store) narrow(x IntVar, to span) bool {
	d := &s.ints[x.index]
	old := span{d.min, d.max}
	if to = to.meet(old); to == old {
		return true
	}
	if s.logs(x) {
		return s.SetMin(x, to.min) && s.SetMax(x, to.max)
	}
	if d.holes != noHoles && !to.empty() {
		to = span{s.atOrAbove(d, to.min), s.atOrBelow(d, to.max)}
	}
	if to.empty() {
		return false
	}
	s.save(x, d)
	d.min, d.max = to.min, to.max
	if to.min != old.min {
		s.wake(intKey(x) + minEvent)
	}
	if to.max != old.max {
		s.wake(intKey(x) + maxEvent)
	}
	if to.min == to.max {
		s.wake(intKey(x) + fixEvent)
	}
	return true
}

// Remove removes the value v of x.
func (s *Store) Remove(x IntVar, v int) bool {
	d := &s.ints[x.index]
	switch {
	case uint(v-d.min) > uint(d.max-d.min):
		return true
	case s.learning:
		return s.removeLogged(x, span{v, v})
	case v == d.min:
		return s.raiseMin(x, v+1)
	case v == d.max:
		return s.lowerMax(x, v-1)
	case d.holes != inBitset:
		return s.RemoveRange(x, v, v)
	}
	if word, bit := s.holeWords.values[d.word(v>>6)], uint64(1)<<(v&63); word&bit != 0 {
		s.holeWords.put(d.word(v>>6), word&^bit)
		s.notePunch(x, v, v)
	}
	return true
}

// RemoveRange removes the values of x from low to high.
func (s *Store) RemoveRange(x IntVar, low, high int) bool {
	d := &s.ints[x.index]
	switch {
	case low > high || high < d.min || low > d.max:
		return true
	case s.learning:
		return s.removeLogged(x, span{low, high})
	case low <= d.min:
		return high < d.max && s.raiseMin(x, high+1)
	case high >= d.max:
		return s.lowerMax(x, low-1)
	}
	if s.punch(x, d, low, high) {
		s.notePunch(x, low, high)
	}
	return true
}

func (s *Store) notePunch(x IntVar, low, high int) {
	if s.logs(x) {
		s.log(x.unequalKey(), low, high, s.running)
	}
	s.wake(intKey(x) + holeEvent)
}
