package cp

// Element is the constraint result = table[index], with the index counted from 0.
// It removes every value that is in no solution, in O(n) a run, except that a result
// declared with over 1024 values has only its bounds filtered.
func Element(result IntVar, table []int, index IntVar) Constraint {
	return element{result: result, table: table, index: index}
}

// The rules of the elements.
const (
	indexInRange = iota
	indexFits    // an entry that the result cannot be is not chosen
	resultFits   // the result is one of the entries that can be chosen
	chosenFits   // the chosen entry is the result
)

type element struct {
	result  IntVar
	table   []int
	index   IntVar
	byValue bool
}

func (c element) Post(p *Setup) error {
	c.byValue = p.byValue(c.result)
	r := p.Add(&c).Priority(Cheap).Watch(OnDomain, c.result, c.index)
	if c.result != c.index {
		r.Idempotent()
	}
	return nil
}

func (c element) Check(v Solution) bool {
	i := v.Value(c.index)
	return 0 <= i && i < len(c.table) && v.Value(c.result) == c.table[i]
}

func (c *element) Propagate(s *Store) bool {
	if s.Hint(indexInRange, 0); !s.narrow(c.index, span{0, len(c.table) - 1}) {
		return false
	}
	s.Hint(indexFits, 0)
	var first int
	var words []uint64
	if c.byValue {
		first, words = s.scratch.over(s.bounds(c.result))
	}
	reach := nothing
	for i := range s.Values(c.index) {
		switch entry := c.table[i]; {
		case !s.Contains(c.result, entry):
			if !s.Remove(c.index, i) {
				return false
			}
		case c.byValue:
			words[entry>>6-first] |= 1 << (entry & 63)
		default:
			reach = span{min(reach.min, entry), max(reach.max, entry)}
		}
	}
	if s.Hint(resultFits, 0); c.byValue {
		return s.keep(c.result, first, words)
	}
	return s.narrow(c.result, reach)
}

func (c *element) Explain(r *Reason, l Literal) {
	switch rule, _ := r.Hint(); rule {
	case indexFits:
		r.Add(c.result.NotEqual(c.table[l.value]))
	case resultFits:
		for i, entry := range c.table {
			if !l.allows(entry) {
				r.Add(c.index.NotEqual(i))
			}
		}
	}
}

// allows reports whether a bound, or x ≠ v, is true of a value.
func (l Literal) allows(value int) bool {
	if l.key.isBound() {
		return value*(1-2*int(l.key&1)) >= l.value
	}
	return value != l.value
}

// VarElement is the constraint result = vars[index], with the index counted from 0.
// It removes every value that is in no solution, in O(n) a run, except that it goes by
// bounds if the result is declared with over 1024 values.
func VarElement(result IntVar, vars []IntVar, index IntVar) Constraint {
	return varElement{result: result, vars: vars, index: index}
}

type varElement struct {
	result  IntVar
	vars    []IntVar
	index   IntVar
	byValue bool
}

func (c varElement) Post(p *Setup) error {
	c.byValue = p.byValue(c.result)
	event := OnBounds
	if c.byValue {
		event = OnDomain
	}
	p.Add(&c).Priority(Cheap).Watch(OnDomain, c.index).Watch(event, c.result).Watch(event, c.vars...)
	return nil
}

func (c varElement) Check(v Solution) bool {
	i := v.Value(c.index)
	return 0 <= i && i < len(c.vars) && v.Value(c.result) == v.Value(c.vars[i])
}

func (c *varElement) Propagate(s *Store) bool {
	if s.Hint(indexInRange, 0); !s.narrow(c.index, span{0, len(c.vars) - 1}) {
		return false
	}
	s.Hint(indexFits, 0)
	if c.byValue {
		return c.filterValues(s)
	}
	reach := nothing
	for i := range s.Values(c.index) {
		common := s.bounds(c.vars[i]).meet(s.bounds(c.result))
		if common.empty() && !s.Remove(c.index, i) {
			return false
		}
		reach = reach.hull(common)
	}
	if s.Hint(resultFits, 0); !s.narrow(c.result, reach) {
		return false
	}
	s.Hint(chosenFits, 0)
	return !s.Fixed(c.index) || s.narrow(c.vars[s.Min(c.index)], s.bounds(c.result))
}

func (c *varElement) filterValues(s *Store) bool {
	first, words := s.scratch.over(s.bounds(c.result))
	for i := range s.Values(c.index) {
		var met uint64
		for w := range words {
			common := s.Word(c.vars[i], first+w) & s.Word(c.result, first+w)
			words[w] |= common
			met |= common
		}
		if met == 0 && !s.Remove(c.index, i) {
			return false
		}
	}
	if s.Hint(resultFits, 0); !s.keep(c.result, first, words) {
		return false
	}
	s.Hint(chosenFits, 0)
	return !s.Fixed(c.index) || s.keepShifted(c.vars[s.Min(c.index)], c.result, 0)
}

func (c *varElement) Explain(r *Reason, l Literal) {
	switch rule, _ := r.Hint(); rule {
	case indexFits:
		r.addApart(c.result, c.vars[l.value], 0)
	case resultFits:
		first, last := r.Min(c.index), r.Max(c.index)
		if first == last {
			r.Add(c.index.Equal(first), l.onto(c.vars[first], 0))
			return
		}
		for i, x := range c.vars {
			unchosen, same := c.index.NotEqual(i), l.onto(x, 0)
			if r.Holds(same) && (!r.Holds(unchosen) || r.Cost(same) == 0) {
				r.Add(same)
			} else {
				r.Add(unchosen)
			}
		}
	case chosenFits:
		r.Add(c.index.Equal(r.Min(c.index)), l.onto(c.result, 0))
	}
}
