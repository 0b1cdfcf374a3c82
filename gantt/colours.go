package gantt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// colours is the size of the palette in chart.css, less white and black.
const colours = 20

// namedColours are places in the palette. In a paint shop, red parts should not be drawn blue.
var namedColours = map[string]int{
	"blue": 0, "orange": 1, "green": 2, "purple": 3, "yellow": 4, "pink": 6, "brown": 7, "red": 17,
	"grey": 18, "gray": 18, "white": 20, "black": 21,
}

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
	f.classOf = colourClasses(f.key)
	for _, m := range f.marks {
		m.class = kindClasses[m.kind]
		if m.kind.coloured() {
			m.class += " " + f.colourClass(colourOf(m))
		}
		if m.Critical {
			m.class += " critical"
		}
	}
}

func (k Kind) coloured() bool { return k == Work || k == Setup || k == Tail }

// colourClasses gives each name a colour of its own.
func colourClasses(names []string) map[string]string {
	classes, taken := map[string]string{}, map[int]bool{}
	for _, name := range names {
		if place, ok := namedColours[strings.ToLower(name)]; ok && !taken[place] {
			classes[name], taken[place] = fmt.Sprint("c", place), true
		}
	}
	for _, name := range names {
		for place := 0; classes[name] == ""; place++ {
			if !taken[place] {
				classes[name], taken[place] = fmt.Sprint("c", place), true
			}
		}
	}
	return classes
}

func (f *figure) colourClass(name string) string {
	if f.key == nil {
		return "plain"
	}
	return cmp.Or(f.classOf[name], "other")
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
	for _, name := range f.key {
		samples = append(samples, sample{"work " + f.colourClass(name), name, true})
	}
	add("work other", "no family", func(m *mark) bool { return strings.HasPrefix(m.class, "work other") })
	for kind := range kinds {
		class := kindClasses[kind]
		if kind.coloured() {
			class += " " + f.colourClass("")
		}
		if kind != Work || f.key == nil {
			add(class, cmp.Or(f.Legend[kind], kindNames[kind]), func(m *mark) bool { return m.kind == kind })
		}
	}
	work := "work " + f.colourClass("")
	add(work+" critical", "critical path", func(m *mark) bool { return m.Critical })
	add("work plain paused", "held, but not worked on", func(m *mark) bool { return len(m.Pauses) > 0 })
	add(work+" tardy", "late "+cmp.Or(f.GroupNoun, "order"), func(m *mark) bool { return m.group.isLate() })
	if slices.ContainsFunc(f.Lanes, func(lane Lane) bool { return f.shown(lane.Closed) != nil }) {
		samples = append(samples, sample{Class: "closed", Text: "closed"})
	}
	return samples
}
