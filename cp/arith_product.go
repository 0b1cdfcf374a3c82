package cp

// Product is the constraint result = x·y. It filters bounds.
func Product(result, x, y IntVar) Constraint { return product{result, x, y} }

type product struct{ result, x, y IntVar }

func (c product) Post(p *Setup) error {
	if c.x == c.y {
		p.Add(&square{c.result, c.x}).Watch(OnBounds, c.result, c.x)
	} else {
		p.Add(&c).Watch(OnBounds, c.result, c.x, c.y)
	}
	return nil
}

func (c product) Check(v Solution) bool {
	return v.Value(c.result) == times(v.Value(c.x), v.Value(c.y))
}

func (c *product) Propagate(s *Store) bool {
	x, y := s.bounds(c.x), s.bounds(c.y)
	a, b := times(x.min, y.min), times(x.min, y.max)
	d, e := times(x.max, y.min), times(x.max, y.max)
	reach := span{min(a, b, d, e), max(a, b, d, e)}
	if !s.narrow(c.result, reach) {
		return false
	}
	// While the result allows every product, the factors lose nothing.
	return s.bounds(c.result) == reach || c.narrowFactor(s, c.x, c.y) && c.narrowFactor(s, c.y, c.x)
}

// Explain blames all bounds, unless the factors were not negative and the result moved.
func (c *product) Explain(r *Reason, l Literal) {
	if l.key.index() != c.result.index || c.result == c.x || c.result == c.y || r.Min(c.x) < 0 || r.Min(c.y) < 0 {
		r.addBounds(c.result, c.x, c.y)
		return
	}
	x, y := r.Min(c.x), r.Min(c.y)
	if l.key.negative() {
		r.Add(c.x.AtMost(r.Max(c.x)), c.y.AtMost(r.Max(c.y)))
		x, y = 0, 0
	}
	r.Add(c.x.AtLeast(x), c.y.AtLeast(y))
}

func (c *product) narrowFactor(s *Store, factor, other IntVar) bool {
	result, by := s.bounds(c.result), s.bounds(other)
	if result.has(0) && by.has(0) {
		return true
	}
	own := s.bounds(factor)
	viaPositive := exactQuotients(result, by.positive())
	viaNegative := exactQuotients(result.negated(), by.negated().positive())
	return s.narrow(factor, nothing.hull(own.meet(viaPositive)).hull(own.meet(viaNegative)))
}

// exactQuotients bounds the integers that give one of the products with a positive factor.
func exactQuotients(products, factors span) span {
	if factors.empty() {
		return nothing
	}
	forMin, forMax := factors.max, factors.min
	if products.min < 0 {
		forMin = factors.min
	}
	if products.max < 0 {
		forMax = factors.max
	}
	return span{ceilDiv(products.min, forMin), floorDiv(products.max, forMax)}
}

// square is result = x².
type square struct{ result, x IntVar }

func (c *square) Propagate(s *Store) bool { return narrowPower(s, c.result, c.x, 2) }

func (c *square) Explain(r *Reason, _ Literal) { r.addBounds(c.result, c.x) }

// Abs is the constraint result = |x|. It filters bounds.
func Abs(result, x IntVar) Constraint { return absolute{result, x} }

type absolute struct{ result, x IntVar }

func (c absolute) Post(p *Setup) error {
	p.Add(&c).Watch(OnBounds, c.result, c.x)
	return nil
}

func (c absolute) Check(v Solution) bool { return v.Value(c.result) == int(magnitude(v.Value(c.x))) }

func (c *absolute) Propagate(s *Store) bool {
	return s.narrow(c.result, s.bounds(c.x).magnitudes()) && s.narrowMagnitude(c.x, s.bounds(c.result))
}

func (c *absolute) Explain(r *Reason, _ Literal) { r.addBounds(c.result, c.x) }
