package implied

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// paths finds chains of precedences that end at the objective. Each is a row, since the lengths of
// its tasks depend on their ways, but there are too many to list.
type paths struct {
	*model
	arcs []pathArc // each after those that lead to it
	// For each time, the longest path to it and its last arc.
	reach map[cp.IntVar]float64
	last  map[cp.IntVar]*pathArc
}

type pathArc struct {
	cp.Precedence
	ways []cp.Task // if it is the length of a task that has some
}

// paths leaves out the arcs that would close a cycle.
func (m *model) paths() *paths {
	p := &paths{model: m, reach: map[cp.IntVar]float64{}, last: map[cp.IntVar]*pathArc{}}
	ways, into := map[[2]cp.IntVar][]cp.Task{}, map[cp.IntVar][]pathArc{}
	for _, c := range m.Outline().Choices {
		if m.store.Holds(c.Task.Present.True()) {
			ways[[...]cp.IntVar{c.Task.Start, c.Task.End}] = c.Ways
		}
	}
	for _, a := range m.lengths() {
		into[a.To] = append(into[a.To], pathArc{a, ways[[...]cp.IntVar{a.From, a.To}]})
	}
	for _, a := range m.Precedences() {
		if holdsWith(m.store, a, cp.Literal{}) {
			into[a.To] = append(into[a.To], pathArc{Precedence: a})
		}
	}
	done := map[cp.IntVar]bool{} // false while it is being visited
	var visit func(x cp.IntVar) bool
	visit = func(x cp.IntVar) bool {
		if _, seen := done[x]; !seen {
			done[x] = false
			arcs := slices.DeleteFunc(into[x], func(a pathArc) bool { return a.Lag < 0 || !visit(a.From) })
			p.arcs, done[x] = append(p.arcs, arcs...), true
		}
		return done[x]
	}
	if m.sense == cp.Minimize {
		visit(m.objective)
	}
	return p
}

// longest returns the path that is longest when the given options are taken, and its length.
func (p *paths) longest(picks []int) (path row, length float64) {
	clear(p.reach)
	clear(p.last)
	for i := range p.arcs {
		a := &p.arcs[i]
		from, known := p.reach[a.From]
		if !known {
			from = float64(p.store.Min(a.From))
		}
		lag := a.Lag
		for _, way := range a.ways {
			if at, open := p.options[way.Present.IntVar]; open && picks[at.choice] == at.option {
				lag = max(lag, p.store.Min(way.Length))
			}
		}
		if p.last[a.To] == nil || from+float64(lag) > p.reach[a.To] {
			p.reach[a.To], p.last[a.To] = from+float64(lag), a
		}
	}
	if p.last[p.objective] == nil {
		return path, math.Inf(-1)
	}
	return p.rowTo(p.objective), p.reach[p.objective]
}

func (p *paths) rowTo(x cp.IntVar) row {
	path := row{x: x, scale: 1}
	for ; p.last[x] != nil; x = p.last[x].From {
		a := p.last[x]
		path.allow(-float64(a.Lag))
		for _, way := range a.ways {
			if _, open := p.options[way.Present.IntVar]; open {
				p.add(&path, float64(p.store.Min(way.Length)-a.Lag), way.Present.IntVar)
			}
		}
	}
	path.allow(-float64(p.store.Min(x)))
	return path
}
