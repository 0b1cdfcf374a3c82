package gantt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// colours is the size of the palette in chart.css.
const colours = 20

var (
	kindClasses = [kinds]string{"work", "setup", "wait", "tail", "frame", "level", "alert", "full"}
	kindNames   = [kinds]string{"work", "setup", "waiting", "after the work", "outline", "amount", "alert", "at the limit"}
)

// paint gives each mark its class. A colour never has two meanings: it stands for one order,
// or where those are too many for one family, or else all work looks the same.
func (f *figure) paint() {
	byOrder := func(m *mark) string { return m.group.name }
	byFamily := func(m *mark) string { return m.Family }
	colourOf := byOrder
	if f.key = f.names(byOrder); f.key == nil || !f.hasRoutes() {
		colourOf, f.key = byFamily, f.names(byFamily)
	}
	for _, m := range f.marks {
		m.class = kindClasses[m.kind]
		if m.kind.coloured() {
			m.class += " " + f.colourClass(slices.Index(f.key, colourOf(m)))
		}
		if m.Critical {
			m.class += " critical"
		}
	}
}

func (k Kind) coloured() bool { return k == Work || k == Setup || k == Tail }

func (f *figure) colourClass(position int) string {
	switch {
	case f.key == nil:
		return "plain"
	case position < 0:
		return "other"
	}
	return fmt.Sprint("c", position)
}

// names returns the names that the coloured marks have, or nil unless colours can tell them apart.
func (f *figure) names(of func(*mark) string) (names []string) {
	for _, m := range f.marks {
		if m.kind.coloured() && of(m) != "" && !slices.Contains(names, of(m)) {
			if names = append(names, of(m)); len(names) > colours {
				return nil
			}
		}
	}
	if len(names) < 2 {
		return nil
	}
	// The shorter comes first, so that 2 comes before 10.
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	return names
}

// hasRoutes tells whether any order has several bars for a colour to tie together.
func (f *figure) hasRoutes() bool {
	return slices.ContainsFunc(f.marks, func(m *mark) bool {
		return m.kind.coloured() && m.group.work != nil && m != m.group.work[0]
	})
}

// sample is an entry of the legend.
type sample struct {
	Class string `json:"class"`
	Text  string `json:"text"`
	IsKey bool   `json:"isKey,omitempty"` // is Text the name of an order or a family?
}

// legend explains each look that the chart has, and no other.
func (f *figure) legend() (samples []sample) {
	add := func(class, text string, has func(*mark) bool) {
		if slices.ContainsFunc(f.marks, has) {
			samples = append(samples, sample{Class: class, Text: text})
		}
	}
	for i, name := range f.key {
		samples = append(samples, sample{"work " + f.colourClass(i), name, true})
	}
	add("work other", "no family", func(m *mark) bool { return strings.HasPrefix(m.class, "work other") })
	for kind := range kinds {
		class := kindClasses[kind]
		if kind.coloured() {
			class += " " + f.colourClass(-1)
		}
		if kind != Work || f.key == nil {
			add(class, cmp.Or(f.Legend[kind], kindNames[kind]), func(m *mark) bool { return m.kind == kind })
		}
	}
	work := "work " + f.colourClass(-1)
	add(work+" critical", "critical path", func(m *mark) bool { return m.Critical })
	add("work plain paused", "held, but not worked on", func(m *mark) bool { return len(m.Pauses) > 0 })
	add(work+" tardy", "late "+cmp.Or(f.GroupNoun, "order"), func(m *mark) bool { return m.group.isLate() })
	if slices.ContainsFunc(f.Lanes, func(lane Lane) bool { return f.shown(lane.Closed) != nil }) {
		samples = append(samples, sample{Class: "closed", Text: "closed"})
	}
	return samples
}
