package cp

// shortSum is the most fixed terms that it does not pay to set aside.
const shortSum = 4

// sum is terms over distinct variables that are compared with a target. A long one moves
// the terms that become fixed to its end, and does not look at them again.
type sum struct {
	terms  []term
	target int
	open   Cell // how many terms come before those set aside
	rest   Cell // the target less the terms set aside
}

func newSum(p *Setup, terms []term, target int) sum {
	q := sum{terms: terms, target: target}
	if len(terms) > shortSum {
		q.open, q.rest = p.NewCell(len(terms)), p.NewCell(target)
	}
	return q
}

func sumPriority(terms []term) Priority {
	if len(terms) > 3 {
		return Cheap
	}
	return Instant
}

// room returns the terms that may not be fixed, how far the sum can rise from its least
// value and fall from its greatest before it passes the target, and the most that one
// term can move.
func (q *sum) room(s *Store) (open []term, rise, fall, widest int) {
	open, rise = q.terms, q.target
	if len(open) > shortSum {
		open, rise = open[:s.Get(q.open)], s.Get(q.rest)
	}
	fall = -rise
	fixed := 0
	for _, t := range open {
		d := &s.ints[t.x.index]
		a, b := t.coefficient*d.min, t.coefficient*d.max
		low, high := min(a, b), max(a, b)
		rise -= low
		fall += high
		widest = max(widest, high-low)
		if low == high {
			fixed++
		}
	}
	if fixed > shortSum && 4*fixed >= len(open) {
		open = q.setAside(s, open)
	}
	return open, rise, fall, widest
}

// setAside only swaps terms among the open ones, so backtracking need not undo the swaps.
func (q *sum) setAside(s *Store, open []term) []term {
	count, rest := len(open), s.Get(q.rest)
	for i := count - 1; i >= 0; i-- {
		if d := &s.ints[open[i].x.index]; d.min == d.max {
			rest -= open[i].coefficient * d.min
			count--
			open[i], open[count] = open[count], open[i]
		}
	}
	s.Put(q.open, count)
	s.Put(q.rest, rest)
	return open[:count]
}

// leastKey returns the bound that gives the least value of the term times a sign.
func (t term) leastKey(sign int) key {
	if sign*t.coefficient > 0 {
		return t.x.minKey()
	}
	return t.x.maxKey()
}

func (t term) size() int { return max(t.coefficient, -t.coefficient) }

// explain gives the reason for a bound, or else for a failure, by sign·Σ terms ≤ sign·target.
// It leaves out as many bounds as the excess over the target allows, and weakens another.
func (q *sum) explain(r *Reason, sign int, pushed Literal, failed bool) {
	first, spare := len(r.literals), -sign*q.target-1
	for _, t := range q.terms {
		k := t.leastKey(sign)
		if !failed && k == pushed.key^1 {
			spare += t.size() * pushed.Not().value
			continue
		}
		least := r.bound(k)
		spare += t.size() * least
		r.literals = append(r.literals, k.at(least))
	}
	s := r.store
	listed, kept, weakest := r.literals[first:], r.literals[:first], term{}
	for _, t := range q.terms {
		if !failed && t.leastKey(sign) == pushed.key^1 {
			continue
		}
		l := listed[0]
		listed = listed[1:]
		loss := t.size() * (l.value - s.boundBefore(l.key, 0))
		switch {
		case loss == 0:
		case s.learner.implies(l):
			kept = append(kept, l)
		case loss <= spare:
			spare -= loss
		default:
			kept = append(kept, l)
			if weakest.coefficient == 0 || t.size() <= weakest.size() {
				weakest = t
				kept[first], kept[len(kept)-1] = l, kept[first]
			}
		}
	}
	if weakest.coefficient != 0 {
		kept[first].value -= spare / weakest.size()
	}
	r.literals = kept
}

// violatedSign returns the sign of the inequality, of the two in an equation, that is behind a
// bound or a failure.
func (q *sum) violatedSign(r *Reason, pushed Literal, failed bool) int {
	least := 0
	for _, t := range q.terms {
		switch k := t.leastKey(1); {
		case failed:
			least += t.size() * r.bound(k)
		case k == pushed.key:
			return -1
		case k == pushed.key^1:
			return 1
		}
	}
	if least > q.target {
		return 1
	}
	return -1
}

// commonDivisor returns that of the coefficients, or 0 if there are none.
func commonDivisor(terms []term) int {
	divisor := 0
	for _, t := range terms {
		divisor = gcd(divisor, int(magnitude(t.coefficient)))
	}
	return divisor
}

// asDifference recognises x - y.
func asDifference(terms []term) (x, y IntVar, ok bool) {
	if len(terms) != 2 || terms[0].coefficient != -terms[1].coefficient || magnitude(terms[0].coefficient) != 1 {
		return x, y, false
	}
	if terms[0].coefficient > 0 {
		return terms[0].x, terms[1].x, true
	}
	return terms[1].x, terms[0].x, true
}
