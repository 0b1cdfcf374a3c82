package implied

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// tails say how far an objective that is a time, such as a makespan, must lie beyond other times.
type tails struct {
	of          map[cp.IntVar]int
	conditional map[cp.IntVar][]cp.Precedence // by the time they lead from
	store       *cp.Store
}

// maxVisits caps how often each precedence is looked at, on average. A shorter path is still true.
const maxVisits = 16

// tails follows the precedences back from the objective.
func (m *model) tails() tails {
	t := tails{map[cp.IntVar]int{}, map[cp.IntVar][]cp.Precedence{}, m.store}
	if m.sense != cp.Minimize {
		return t
	}
	arcs, into := slices.Concat(m.Precedences(), m.lengths()), map[cp.IntVar][]*cp.Precedence{}
	for i, p := range arcs {
		if holdsWith(m.store, p, cp.Literal{}) {
			into[p.To] = append(into[p.To], &arcs[i])
		} else {
			t.conditional[p.From] = append(t.conditional[p.From], p)
		}
	}
	t.of[m.objective] = 0
	for queue, visits := []cp.IntVar{m.objective}, 0; len(queue) > 0 && visits < maxVisits*len(arcs); queue = queue[1:] {
		for _, p := range into[queue[0]] {
			visits++
			tail := p.Lag + t.of[p.To]
			if old, known := t.of[p.From]; max(tail, -tail) < maxSize && (!known || tail > old) {
				t.of[p.From], queue = tail, append(queue, p.From)
			}
		}
	}
	return t
}

// lengths returns the precedences between starts and ends. Of the tasks that share an end, the
// first is the one whose length always lies between them.
func (m *model) lengths() (arcs []cp.Precedence) {
	seen := map[cp.IntVar]bool{}
	for _, t := range m.Model().Tasks() {
		if seen[t.End] {
			continue
		}
		seen[t.End], arcs = true, append(arcs, cp.Precedence{From: t.Start, To: t.End, Lag: m.store.Min(t.Length)})
		if m.store.Fixed(t.Length) {
			arcs = append(arcs, cp.Precedence{From: t.End, To: t.Start, Lag: -m.store.Min(t.Length)})
		}
	}
	return arcs
}

// holdsWith reports whether a precedence is in force once a literal holds.
func holdsWith(s *cp.Store, p cp.Precedence, given cp.Literal) bool {
	return !slices.ContainsFunc(p.If, func(l cp.Literal) bool { return l != given && !s.Holds(l) })
}

// after returns the least time from the end of a present task to the objective, if there is one.
func (t tails) after(task cp.Task) (tail int, leads bool) {
	tail, leads = t.of[task.End]
	for _, p := range t.conditional[task.End] {
		if rest, known := t.of[p.To]; known && holdsWith(t.store, p, task.Present.True()) && (!leads || p.Lag+rest > tail) {
			tail, leads = p.Lag+rest, true
		}
	}
	return tail, leads && tail >= 0
}
