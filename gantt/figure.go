package gantt

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// figure is what both the image and the page know of a chart, before anything has a place.
type figure struct {
	*Chart
	from, to int // the ends of the axis
	marks    []*mark
	markOf   map[*Bar]*mark
	groups   []*group
	key      []string          // the groups or families that have a colour
	classOf  map[string]string // each of them
}

// mark is a bar, taken once however many lanes show it.
type mark struct {
	*Bar
	id    int
	kind  Kind   // a valid one
	group *group // nil for an amount or an outline that names none
	lanes []*Lane
	class string // of the style sheet
}

// group is an order.
type group struct {
	id     int
	name   string
	work   []*mark // in the order of time
	end    int
	due    int
	hasDue bool
}

func (g *group) isLate() bool { return g != nil && g.hasDue && g.end > g.due }

func newFigure(c *Chart) *figure {
	f := &figure{Chart: c, markOf: map[*Bar]*mark{}}
	f.findMarks()
	f.findGroups()
	f.to = max(f.to, f.from+1)
	f.paint()
	return f
}

func (f *figure) findMarks() {
	type identity struct {
		label, group, details string
		start, end            int
	}
	seen := map[identity]*mark{}
	for i := range f.Lanes {
		lane := &f.Lanes[i]
		for k := range lane.Bars {
			bar := &lane.Bars[k]
			f.from, f.to = min(f.from, bar.Start), max(f.to, bar.End)
			same := identity{bar.Label, bar.Group, strings.Join(bar.Details, "\n"), bar.Start, bar.End}
			m := seen[same]
			if m == nil || bar.Kind != Work || m.lanes[len(m.lanes)-1] == lane {
				m = &mark{Bar: bar, id: len(f.marks), kind: min(max(bar.Kind, 0), kinds-1)}
				f.marks = append(f.marks, m)
			}
			if bar.Kind == Work {
				seen[same] = m
			}
			m.lanes, f.markOf[bar] = append(m.lanes, lane), m
		}
	}
}

func (f *figure) findGroups() {
	named := map[string]*group{}
	for _, m := range f.marks {
		if m.Group == "" && !m.kind.ofOrder() {
			continue
		}
		name := cmp.Or(m.Group, m.Label)
		if named[name] == nil {
			named[name] = &group{id: len(f.groups), name: name, end: math.MinInt}
			f.groups = append(f.groups, named[name])
		}
		if m.group = named[name]; m.kind == Work {
			m.group.work, m.group.end = append(m.group.work, m), max(m.group.end, m.End)
		}
	}
	for _, g := range f.orders() {
		g.due, g.hasDue = f.Due[g.name]
		slices.SortStableFunc(g.work, func(a, b *mark) int { return compareTimes(a.Bar, b.Bar) })
	}
}

func compareTimes(a, b *Bar) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// orders returns the groups that have work.
func (f *figure) orders() []*group {
	return slices.DeleteFunc(slices.Clone(f.groups), func(g *group) bool { return g.work == nil })
}

// standing says how an order does against its due date, if it has one.
func (f *figure) standing(g *group) string {
	switch {
	case g.isLate():
		return "late by " + f.Span(g.end-g.due)
	case g != nil && g.hasDue:
		return "on time"
	}
	return ""
}

// describe returns the lines that a bar shows on hover.
func (f *figure) describe(m *mark) []string {
	lines := append([]string{m.Label, f.period(m.Start, m.End)}, m.Details...)
	if m.Family != "" {
		lines = append(lines, "family "+m.Family)
	}
	if g := m.group; g != nil && g.hasDue {
		lines = append(lines, "due "+f.deadline(g.due)+", "+f.standing(g))
	}
	if m.Critical {
		lines = append(lines, "on the critical path")
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// share returns how far along the axis a value lies.
func (f *figure) share(value int) float64 {
	return (float64(value) - float64(f.from)) / (float64(f.to) - float64(f.from))
}

// shown returns the parts of some periods that lie on the axis.
func (f *figure) shown(periods []Period) []Period {
	return overlaps(periods, []Period{{f.from, f.to}})
}

// overlaps returns what two lists of periods in order have in common.
func overlaps(a, b []Period) (both []Period) {
	for len(a) > 0 && len(b) > 0 {
		if from, to := max(a[0].From, b[0].From), min(a[0].To, b[0].To); from < to {
			both = append(both, Period{from, to})
		}
		if a[0].To > b[0].To {
			a, b = b, a
		}
		a = a[1:]
	}
	return both
}
