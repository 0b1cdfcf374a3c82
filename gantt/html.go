package gantt

import (
	"cmp"
	_ "embed" // for the page, its style sheet and its script
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

var (
	//go:embed page.html
	pageFrame string
	//go:embed page.css
	pageStyle string
	//go:embed axis.js
	axisScript string
	//go:embed draw.js
	drawScript string
	//go:embed page.js
	pageScript string
)

// WriteHTML writes the chart as a page that loads nothing else. It has a view by lane and
// one by group, which can be zoomed, searched and printed.
func (c *Chart) WriteHTML(w io.Writer) error {
	data, err := json.Marshal(newFigure(c).page()) // with every "<" escaped, so no text can end the script
	if err != nil {
		return fmt.Errorf("encoding the chart: %w", err)
	}
	_, err = strings.NewReplacer(
		"{{title}}", escape(c.Title), "{{subtitle}}", escape(c.Subtitle), "{{style}}", chartStyle+pageStyle,
		"{{hatching}}", hatching, "{{data}}", string(data), "{{script}}", axisScript+drawScript+pageScript,
	).WriteString(w, pageFrame)
	return err
}

// page is what the script draws. Its parts refer to each other by position.
type page struct {
	Axis      pageAxis    `json:"axis"`
	Legend    []sample    `json:"legend"`
	Views     [2]pageView `json:"views"` // by lane, and by group
	Marks     []pageMark  `json:"marks,omitempty"`
	Groups    []pageGroup `json:"groups,omitempty"`
	Links     []pageLink  `json:"links,omitempty"`
	Calendars [][]Period  `json:"calendars"` // the closed hours, which many lanes share
}

type pageAxis struct {
	Name     string  `json:"name"`
	From     int     `json:"from"`
	To       int     `json:"to"`
	Decimals int     `json:"decimals"`
	Seconds  float64 `json:"seconds"`
	Start    *int64  `json:"start,omitempty"` // in seconds since 1970
	Origin   int     `json:"origin"`
	Rulers   []ruler `json:"rulers"`
}

type pageView struct {
	Noun  string     `json:"noun"`
	Lanes []pageLane `json:"lanes"`
}

type pageLane struct {
	Name     string       `json:"name"`
	Note     string       `json:"note,omitempty"`
	Group    *int         `json:"group,omitempty"`
	Calendar int          `json:"calendar"`
	Height   float64      `json:"height"`
	Bars     [][3]float64 `json:"bars"` // a mark, its top and its height
}

type pageMark struct {
	Label  string   `json:"label"`
	Start  int      `json:"start"`
	End    int      `json:"end"`
	Class  string   `json:"class"`
	Group  *int     `json:"group,omitempty"`
	Family string   `json:"family,omitempty"`
	Where  string   `json:"where,omitempty"`
	Lines  []string `json:"lines"`
	Pauses []Period `json:"pauses,omitempty"`
}

type pageGroup struct {
	Name     string     `json:"name"`
	Due      *int       `json:"due,omitempty"`
	End      int        `json:"end"`
	Late     bool       `json:"late,omitempty"`
	Standing string     `json:"standing,omitempty"`
	Route    []pageStep `json:"route,omitempty"`
}

type pageStep struct {
	Mark int    `json:"mark"`
	When string `json:"when"`
	Wait string `json:"wait,omitempty"` // since the steps before it ended
}

type pageLink struct {
	From      int  `json:"from"`
	To        int  `json:"to"`
	FromStart bool `json:"fromStart,omitempty"`
	ToEnd     bool `json:"toEnd,omitempty"`
	Critical  bool `json:"critical,omitempty"`
}

func (f *figure) page() *page {
	p := &page{
		Axis: pageAxis{
			Name: f.axisName(f.to), From: f.from, To: f.to, Decimals: max(f.Decimals, 0),
			Seconds: f.seconds(), Origin: f.origin(), Rulers: f.rulers(f.from, f.to),
		},
		Legend: append([]sample{}, f.legend()...), Links: f.pageLinks(), Calendars: [][]Period{{}},
	}
	if f.dated() {
		p.Axis.Start = new(f.date(0).Unix())
	}
	p.Views = [2]pageView{p.view(cmp.Or(f.LaneNoun, "machine"), f.roomyLanes()), p.view(cmp.Or(f.GroupNoun, "order"), f.byOrder())}
	for _, m := range f.marks {
		p.Marks = append(p.Marks, pageMark{m.Label, m.Start, m.End, m.class, m.group.position(), m.Family, m.where(), f.describe(m), m.Pauses})
	}
	for _, g := range f.groups {
		p.Groups = append(p.Groups, f.pageGroup(g))
	}
	return p
}

func (p *page) view(noun string, lanes []placedLane) pageView {
	round := func(pixels float64) float64 { return math.Round(100*pixels) / 100 }
	view := pageView{Noun: noun, Lanes: make([]pageLane, len(lanes))}
	for i, lane := range lanes {
		calendar := slices.IndexFunc(p.Calendars, func(closed []Period) bool { return slices.Equal(closed, lane.closed) })
		if calendar < 0 {
			calendar, p.Calendars = len(p.Calendars), append(p.Calendars, lane.closed)
		}
		bars := make([][3]float64, len(lane.bars))
		for k, bar := range lane.bars {
			bars[k] = [3]float64{float64(bar.id), round(bar.top), round(bar.height)}
		}
		view.Lanes[i] = pageLane{lane.name, lane.note, lane.order.position(), calendar, math.Ceil(lane.height), bars}
	}
	return view
}

func (g *group) position() *int {
	if g == nil {
		return nil
	}
	return &g.id
}

// where names the lanes of some work.
func (m *mark) where() string {
	var names []string
	for _, lane := range m.lanes {
		if m.kind == Work && lane.Name != "" {
			names = append(names, lane.Name)
		}
	}
	return strings.Join(names, ", ")
}

func (f *figure) pageGroup(g *group) pageGroup {
	shown := pageGroup{Name: g.name, End: g.end, Late: g.isLate()}
	if g.hasDue {
		shown.Due, shown.Standing = &g.due, "due "+f.deadline(g.due)+", "+f.standing(g)
	}
	free := math.MinInt
	for i, m := range g.work {
		step := pageStep{Mark: m.id, When: f.period(m.Start, m.End)}
		if i > 0 && m.Start > free {
			step.Wait = f.Span(m.Start - free)
		}
		shown.Route, free = append(shown.Route, step), max(free, m.End)
	}
	return shown
}

// pageLinks leaves out the links that name no work.
func (f *figure) pageLinks() (links []pageLink) {
	labelled := map[string]*mark{}
	for _, m := range f.marks {
		if m.kind == Work && labelled[m.Label] == nil {
			labelled[m.Label] = m
		}
	}
	for _, l := range f.Links {
		if from, to := labelled[l.From], labelled[l.To]; from != nil && to != nil {
			links = append(links, pageLink{from.id, to.id, l.FromStart, l.ToEnd, l.Critical})
		}
	}
	return links
}
