package cp

// Quotient is the constraint result = x / y, rounded towards zero as in Go.
// It makes y nonzero, and filters bounds.
func Quotient(result, x, y IntVar) Constraint { return quotient{result, x, y} }

type quotient struct{ result, x, y IntVar }

func (c quotient) Post(p *Setup) error {
	p.Add(&c).Watch(OnBounds, c.result, c.x, c.y)
	return nil
}

func (c quotient) Check(v Solution) bool {
	return v.Value(c.y) != 0 && v.Value(c.result) == v.Value(c.x)/v.Value(c.y)
}

// Propagate treats the divisor's two signs apart, since x / y = -x / -y.
func (c *quotient) Propagate(s *Store) bool {
	result, x, y := s.bounds(c.result), s.bounds(c.x), s.bounds(c.y)
	up := division{result, x, y.positive()}.narrowed()
	down := division{result, x.negated(), y.negated().positive()}.narrowed()
	return s.narrow(c.result, up.quotient.hull(down.quotient)) &&
		s.narrow(c.x, up.dividend.hull(down.dividend.negated())) &&
		s.narrow(c.y, up.divisor.hull(down.divisor.negated()))
}

func (c *quotient) Explain(r *Reason, _ Literal) { r.addBounds(c.result, c.x, c.y) }

// division holds the bounds of a division by a positive number.
type division struct{ quotient, dividend, divisor span }

func (d division) narrowed() division {
	impossible := division{nothing, nothing, nothing}
	q, x, y := d.quotient, d.dividend, d.divisor
	if y.empty() {
		return impossible
	}
	q = q.meet(span{min(x.min/y.min, x.min/y.max), max(x.max/y.min, x.max/y.max)})
	x = x.meet(span{-greatestDividend(-q.min, y), greatestDividend(q.max, y)})
	if q.empty() || x.empty() {
		return impossible
	}
	y.min = max(y.min, x.magnitudes().min/(q.magnitudes().max+1)+1)
	if least := q.magnitudes().min; least > 0 {
		y.max = min(y.max, x.magnitudes().max/least)
	}
	if y.empty() {
		return impossible
	}
	return division{q, x, y}
}

// greatestDividend returns the greatest number that some divisor takes to at most q.
func greatestDividend(q int, divisors span) int {
	if q < 0 {
		return times(q, divisors.min)
	}
	return times(q+1, divisors.max) - 1
}

// Remainder is the constraint result = x % y, which has the sign of x as in Go.
// It makes y nonzero, and filters bounds, fully once y is fixed.
func Remainder(result, x, y IntVar) Constraint { return remainder{result, x, y} }

type remainder struct{ result, x, y IntVar }

func (c remainder) Post(p *Setup) error {
	p.Add(&c).Watch(OnBounds, c.result, c.x, c.y)
	return nil
}

func (c remainder) Check(v Solution) bool {
	return v.Value(c.y) != 0 && v.Value(c.result) == v.Value(c.x)%v.Value(c.y)
}

func (c *remainder) Propagate(s *Store) bool {
	if !s.narrowMagnitude(c.y, span{s.bounds(c.result).magnitudes().min + 1, MaxValue}) {
		return false
	}
	x, divisors := s.bounds(c.x), s.bounds(c.y).magnitudes()
	if !s.narrow(c.result, span{min(x.min, 0), max(x.max, 0)}.meet(span{1 - divisors.max, divisors.max - 1})) {
		return false
	}
	result := s.bounds(c.result)
	if result.min > 0 && !s.SetMin(c.x, result.min) || result.max < 0 && !s.SetMax(c.x, result.max) {
		return false
	}
	if !s.Fixed(c.y) {
		return true
	}
	x, divisor := s.bounds(c.x), divisors.max
	if x.min/divisor == x.max/divisor && !s.narrow(c.result, span{x.min % divisor, x.max % divisor}) {
		return false
	}
	return s.narrow(c.x, span{skipRemainders(x.min, divisor, result), -skipRemainders(-x.max, divisor, result.negated())})
}

func (c *remainder) Explain(r *Reason, _ Literal) { r.addBounds(c.result, c.x, c.y) }

// skipRemainders returns v if its remainder is allowed, and else a greater number such
// that none before it has an allowed remainder.
func skipRemainders(v, divisor int, allowed span) int {
	switch rest := v % divisor; {
	case rest < allowed.min:
		return v - rest + allowed.min
	case rest <= allowed.max:
		return v
	case v < 0:
		return v - rest + 1
	default:
		return v - rest + divisor
	}
}
