package implied

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// budget enforces a row. Each choice costs at least its cheapest option that is left, and an
// option goes if it costs more than the others leave over. A run is linear in the options.
type budget struct {
	choices      [][]option // each by weight, from 0
	limit, scale int
	x            cp.IntVar
}

type option struct {
	holds  cp.Literal
	weight int
}

// budgets returns the rows that are worth enforcing, and their blend.
func (m *model) budgets() (constraints []cp.Constraint) {
	rows := m.rows()
	if blend, found := m.blend(rows); found {
		rows = append(rows, blend)
	}
	for _, r := range rows {
		if b, binds := m.budgetOf(r); binds {
			constraints = append(constraints, b)
		}
	}
	return constraints
}

// budgetOf also reports whether the row could ever prune.
func (m *model) budgetOf(r row) (b *budget, binds bool) {
	if r.hidden {
		return nil, false
	}
	b = &budget{limit: int(r.limit), scale: int(r.scale), x: r.x}
	choices, dearest := map[int][]option{}, 0
	for _, t := range r.terms {
		if choices[t.choice] == nil {
			for _, l := range m.choices[t.choice] {
				choices[t.choice] = append(choices[t.choice], option{holds: l})
			}
		}
		choices[t.choice][t.option].weight += int(t.weight)
	}
	for _, key := range slices.Sorted(maps.Keys(choices)) {
		options := choices[key]
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.weight, b.weight) })
		cheapest := options[0].weight
		for i := range options {
			options[i].weight -= cheapest
		}
		if b.limit -= cheapest; options[len(options)-1].weight > 0 {
			b.choices, dearest = append(b.choices, options), dearest+options[len(options)-1].weight
		}
	}
	if b.scale == 0 {
		return b, dearest > b.limit
	}
	least := min(r.scale*float64(m.store.Min(r.x)), r.scale*float64(m.store.Max(r.x)))
	return b, float64(dearest-b.limit) > least && math.Abs(r.scale) < maxSize && least > -maxSize
}

func (b *budget) Post(p *cp.Setup) error {
	r := p.Add(b).Priority(cp.Costly).Idempotent()
	for _, options := range b.choices {
		for _, o := range options[:len(options)-1] {
			r.WatchLiterals(o.holds.Not())
		}
	}
	switch {
	case b.scale > 0:
		r.Watch(cp.OnMax, b.x)
	case b.scale < 0:
		r.Watch(cp.OnMin, b.x)
	}
	return nil
}

func (b *budget) Check(v cp.Solution) bool {
	spent := b.spent(func(l cp.Literal) bool { return l.Check(v) })
	return spent <= b.allowance(v.Value, v.Value)
}

// cheapest returns the first option that is left.
func cheapest(options []option, holds func(cp.Literal) bool) (k int) {
	for k+1 < len(options) && holds(options[k].holds.Not()) {
		k++
	}
	return k
}

func (b *budget) spent(holds func(cp.Literal) bool) (sum int) {
	for _, options := range b.choices {
		sum += options[cheapest(options, holds)].weight
	}
	return sum
}

// allowance returns the most that may be spent, or so much that it makes no difference.
func (b *budget) allowance(least, greatest func(cp.IntVar) int) int {
	const plenty = 1 << 60
	switch {
	case b.scale > 0:
		return b.limit + b.scale*min(greatest(b.x), plenty/b.scale)
	case b.scale < 0:
		return b.limit + b.scale*max(least(b.x), plenty/b.scale)
	}
	return b.limit
}

// affords returns the literal on x that allows for spending so much.
func (b *budget) affords(spent int) cp.Literal {
	need, unit := spent-b.limit, max(b.scale, -b.scale)
	units := need / unit
	if need%unit > 0 {
		units++
	}
	if b.scale < 0 {
		return b.x.AtMost(-units)
	}
	return b.x.AtLeast(units)
}

// The hint is the choice and the option that went, or else one of these.
const overspent, movesBound = -1, -2

func (b *budget) Propagate(s *cp.Store) bool {
	spent := b.spent(s.Holds)
	spare := b.allowance(s.Min, s.Max) - spent
	if s.Hint(overspent, 0); spare < 0 {
		return false
	}
	if s.Hint(movesBound, 0); b.scale != 0 && !s.Apply(b.affords(spent)) {
		return false
	}
	for i, options := range b.choices {
		if options[len(options)-1].weight <= spare {
			continue
		}
		most := options[cheapest(options, s.Holds)].weight + spare
		for k := len(options) - 1; options[k].weight > most; k-- {
			if s.Hint(i, k); !s.Apply(options[k].holds.Not()) {
				return false
			}
		}
	}
	return true
}

// Explain lists the cheap options that had gone, but for as many as can be done without.
func (b *budget) Explain(r *cp.Reason, l cp.Literal) {
	subject, k := r.Hint()
	allowance := b.allowance(r.Min, r.Max)
	switch {
	case subject == movesBound:
		allowance = b.limit + b.scale*l.Not().Value()
	case b.scale > 0:
		r.Add(b.x.AtMost(r.Max(b.x)))
	case b.scale < 0:
		r.Add(b.x.AtLeast(r.Min(b.x)))
	}
	surplus := b.spent(r.Holds) - allowance - 1
	if subject >= 0 {
		options := b.choices[subject]
		surplus += options[k].weight - options[cheapest(options, r.Holds)].weight
	}
	for i, options := range b.choices {
		gone := cheapest(options, r.Holds)
		switch {
		case i == subject:
		case options[gone].weight <= surplus:
			surplus -= options[gone].weight
		default:
			for _, o := range options[:gone] {
				if o.weight < options[gone].weight {
					r.Add(o.holds.Not())
				}
			}
		}
	}
}
