package minizinc

import (
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
)

const (
	maxSetSpan  = 1 << 24 // the engine's limit
	maxSetsSpan = 1 << 31 // of all sets together, which take two bits an element
)

type rebaseKey struct {
	set          cp.SetVar
	first, count int
}

// declareSets numbers the elements of all sets from one origin, as the engine counts from 0.
func (t *translator) declareSets() {
	t.origin = t.leastElement()
	if 0 < t.origin && t.origin < 64 || t.origin > cp.MaxValue {
		t.origin = 0 // so that an integer is its own number, and needs no shifted twin
	}
	t.sets = make([]cp.SetVar, len(t.file.Variables))
	for i, v := range t.file.Variables {
		if v.Kind == flatzinc.SetVar {
			t.begin(v.Name, v.Line)
			t.sets[i] = t.newSet(v.Domain, false)
		}
	}
}

// leastElement looks at every set that may become a variable.
func (t *translator) leastElement() int {
	least := cp.MaxValue + 1
	note := func(set flatzinc.Set) {
		if len(set) > 0 {
			least = min(least, set[0].Min)
		}
	}
	for _, v := range t.file.Variables {
		if v.Kind == flatzinc.SetVar {
			note(v.Domain)
		}
	}
	seen := map[flatzinc.Value]bool{}
	for _, c := range t.file.Constraints {
		if !strings.Contains(c.Name, "set") && c.Name != "cpsolve_pack" || isMembership(c.Name) {
			continue
		}
		for _, arg := range c.Args {
			values := []flatzinc.Value{arg}
			if arg.Kind() == flatzinc.Array && !seen[arg] {
				values, seen[arg] = t.file.Array(arg), true
			}
			for _, v := range values {
				if v.Kind() == flatzinc.IntSet {
					note(t.file.Set(v))
				}
			}
		}
	}
	return least
}

func isMembership(name string) bool {
	return name == "set_in" || strings.HasPrefix(name, "set_in_")
}

// newSet declares a subset of the elements, or if fixed all of them.
func (t *translator) newSet(elements flatzinc.Set, fixed bool) cp.SetVar {
	if len(elements) == 0 {
		return t.model.Set(0)
	}
	span := hull(elements).Max - t.origin + 1
	if span > maxSetSpan || t.totalSpan+span > maxSetsSpan {
		t.failf("the sets are too large: elements from %d to %d; the limit is a span of 2^24, and 2^31 for all sets together", t.origin, hull(elements).Max)
		return t.model.Set(0)
	}
	t.totalSpan += span
	set := t.model.Set(span)
	t.add(setDomain{set, elements, t.origin, fixed})
	return set
}

func (t *translator) setVar(v flatzinc.Value) cp.SetVar {
	if v.Kind() == flatzinc.SetVar {
		return t.sets[v.Number()]
	}
	if !t.is(v, flatzinc.IntSet) {
		return t.model.Set(0)
	}
	return t.fixedSets.get(v, func() cp.SetVar { return t.newSet(t.file.Set(v), true) })
}

// rebase returns a twin of a set in which the elements from first on are 0..count-1.
// The set can have no others.
func (t *translator) rebase(set cp.SetVar, first, count int) cp.SetVar {
	return t.rebased.get(rebaseKey{set, first, count}, func() cp.SetVar {
		twin := t.model.Set(count)
		t.add(setDomain{set, flatzinc.Set{{Min: first, Max: first + count - 1}}, t.origin, false})
		for i := range count {
			t.add(cp.Or(twin.Has(i)).Iff(set.Has(first + i - t.origin)))
		}
		return twin
	})
}

// member translates set_in.
func member(c *call) {
	x, set := c.args[0], c.args[1]
	switch {
	case set.Kind() == flatzinc.IntSet:
		c.state(cp.Within(c.varAt(0), c.file.Set(set)...))
	case x.Kind() == flatzinc.Int:
		c.state(cp.Or(c.setAt(1).Has(x.Number() - c.origin)))
	case c.origin == 0:
		c.state(cp.In(c.varAt(0), c.setAt(1)))
	default:
		values := c.declaredRange(x)
		number := c.model.Int(values.Min-c.origin, values.Max-c.origin)
		c.add(cp.Sum(c.varAt(0)).Minus(number).Equal(c.origin))
		c.state(cp.In(number, c.setAt(1)))
	}
}

// setDomain keeps a set within some elements and, if fixed, makes it hold them all.
type setDomain struct {
	set      cp.SetVar
	elements flatzinc.Set
	origin   int
	fixed    bool
}

func (c setDomain) Post(p *cp.Setup) error {
	p.Add(c)
	return nil
}

func (c setDomain) allows(number int) bool {
	i, _ := slices.BinarySearchFunc(c.elements, number+c.origin, func(r cp.Range, element int) int { return r.Max - element })
	return i < len(c.elements) && c.elements[i].Min <= number+c.origin
}

func (c setDomain) Check(v cp.Solution) bool {
	members, size := v.Members(c.set), 0
	for _, r := range c.elements {
		size += r.Max - r.Min + 1
	}
	return (!c.fixed || len(members) == size) && !slices.ContainsFunc(members, func(number int) bool { return !c.allows(number) })
}

func (c setDomain) Propagate(s *cp.Store) bool {
	for number := range s.Possible(c.set).All() {
		if !c.allows(number) && !s.Exclude(c.set, number) {
			return false
		}
	}
	if !c.fixed {
		return true
	}
	for _, r := range c.elements {
		for element := r.Min; element <= r.Max; element++ {
			if !s.Include(c.set, element-c.origin) {
				return false
			}
		}
	}
	return true
}
