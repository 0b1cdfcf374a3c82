package globals

import (
	"math/bits"

	"github.com/cpsolve/cpsolve/cp"
)

// matching keeps the values that some assignment of distinct values gives to a variable.
// A set of values is one word, in which bit v stands for low+v.
type matching struct {
	vars    []cp.IntVar
	low     int
	domains []uint64
	value   []int   // of each variable in the matching; kept from run to run as a first guess
	owner   [64]int // of each used value
	used    uint64
	open    []int // the variables that are not fixed
	reach   [64]uint64
}

func newMatching(vars []cp.IntVar, low int) *matching {
	return &matching{vars: vars, low: low, domains: make([]uint64, len(vars)), value: make([]int, len(vars))}
}

// Propagate leaves out the fixed variables, whose values takenValues has removed by now.
func (m *matching) Propagate(s *cp.Store) bool {
	m.open, m.used = m.open[:0], 0
	word, shift := m.low>>6, m.low&63
	for i, x := range m.vars {
		if !s.Fixed(x) {
			m.open = append(m.open, i)
			m.domains[i] = s.Word(x, word)>>shift | s.Word(x, word+1)<<(64-shift)
		}
	}
	for _, i := range m.open {
		var tried uint64
		if guess := m.value[i]; m.domains[i]&^m.used&(1<<guess) != 0 {
			m.assign(i, guess)
		} else if !m.augment(i, &tried) {
			s.Hint(0, int(tried))
			return false
		}
	}
	m.closeMoves()
	for _, i := range m.open {
		// Taking a used value is possible if its owner can move on to a free one or to ours.
		room := ^m.used | 1<<m.value[i]
		for wanted := m.domains[i] &^ room; wanted != 0; wanted &= wanted - 1 {
			v := bits.TrailingZeros64(wanted)
			if m.reach[v]&room != 0 {
				continue
			}
			if s.Hint(0, int(m.reach[v])); !s.Remove(m.vars[i], m.low+v) {
				return false
			}
		}
	}
	return true
}

// Explain names variables that had only the hint's values: as many as those are, or for a failure
// one more.
func (m *matching) Explain(r *cp.Reason, l cp.Literal) {
	_, hint := r.Hint()
	values := uint64(hint)
	first, last := bits.TrailingZeros64(values), bits.Len64(values)-1
	gaps := ^values & (1<<last - 1<<first)
	needed := bits.OnesCount64(values) + bit(l == cp.Literal{})
	for _, x := range m.vars {
		confined := needed > 0 && x != l.Var() && r.Min(x) >= m.low+first && r.Max(x) <= m.low+last
		for rest := gaps; confined && rest != 0; rest &= rest - 1 {
			confined = r.Holds(x.NotEqual(m.low + bits.TrailingZeros64(rest)))
		}
		if !confined {
			continue
		}
		needed--
		r.Add(x.AtLeast(m.low+first), x.AtMost(m.low+last))
		for rest := gaps; rest != 0; rest &= rest - 1 {
			r.Add(x.NotEqual(m.low + bits.TrailingZeros64(rest)))
		}
	}
}

func (m *matching) assign(i, v int) {
	m.value[i], m.owner[v] = v, i
	m.used |= 1 << v
}

// augment finds a variable a value, moving others aside if it must.
func (m *matching) augment(i int, tried *uint64) bool {
	if free := m.domains[i] &^ m.used; free != 0 {
		m.assign(i, bits.TrailingZeros64(free))
		return true
	}
	for m.domains[i]&^*tried != 0 {
		v := bits.TrailingZeros64(m.domains[i] &^ *tried)
		*tried |= 1 << v
		if m.augment(m.owner[v], tried) {
			m.assign(i, v)
			return true
		}
	}
	return false
}

// closeMoves finds, for each used value, those that a chain of moves from it can reach (Warshall).
func (m *matching) closeMoves() {
	for _, i := range m.open {
		m.reach[m.value[i]] = m.domains[i]
	}
	for _, via := range m.open {
		v := m.value[via]
		for _, i := range m.open {
			reach := &m.reach[m.value[i]]
			*reach |= m.reach[v] & -(*reach >> v & 1)
		}
	}
}
