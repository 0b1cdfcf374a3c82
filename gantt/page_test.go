package gantt

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
)

// workshop has two orders, of which Axle is late, and a lathe that closes overnight.
func workshop() *Chart {
	night := []Period{{480, 1440}}
	turn := Bar{Label: "Turn axle", Group: "Axle", Start: 300, End: 1600, Pauses: night}
	return &Chart{
		Start: monday, Due: map[string]int{"Axle": 1900, "Axle 2": 3000},
		Lanes: []Lane{
			{Name: "Lathe", Closed: night, Bars: []Bar{{Label: "Axle 2", End: 240}, {Group: "Axle", Start: 240, End: 300, Kind: Setup}, turn}},
			{Name: "Jörg", Bars: []Bar{turn}},
			{Name: "Oven", Bars: []Bar{{Label: "Axle 2", Start: 240, End: 700}, {Label: "Harden axle", Group: "Axle", Start: 1630, End: 2000}}},
		},
	}
}

func TestThePageInABrowser(t *testing.T) {
	b := newBrowser(t)
	for name, test := range map[string]func(*browser){
		"search": searchFollowsAnOrder, "views": viewsSwitch, "zoom": zoomKeepsTheCalendar, "project": projectsShowTheirLinks,
		"labels": crowdedChartsOpenWithLabels, "print": printHasEveryLane, "text": namesStayText,
		"beyond": ordersBeyondTheWindowAreFound, "nights": nightsFadeFromAfar,
	} {
		t.Run(name, func(t *testing.T) {
			b.T = t
			test(b)
		})
	}
}

func searchFollowsAnOrder(b *browser) {
	b.open(workshop())
	b.search("axle")
	require.Equal(b, []any{"1 of 2 orders: “axle”"}, b.texts("#found"))
	require.Equal(b, []any{"due Tue 5 Jan 2027 13:40, late by 1 h 40 min"}, b.texts("#standing"))
	require.Equal(b, []any{
		"Turn axle", "Lathe, Jörg", "Mon 4 Jan 2027 11:00 to Tue 5 Jan 2027 08:40", "",
		"Harden axle", "Oven", "Tue 5 Jan 2027 09:10 to 15:20", "30 min",
	}, b.texts("#steps td"))
	require.Equal(b, []any{"Axle 2", "Axle 2"}, b.texts("#lanes .dim .label"))
	require.NotEmpty(b, b.texts("#lanes .path"))

	b.search("jorg")
	require.Equal(b, []any{"Axle"}, b.texts("#order"))
	b.click("#close")
	require.Empty(b, b.texts("#lanes .dim"))
	b.click("#lanes .work")
	require.Equal(b, []any{"Axle 2"}, b.texts("#order"))
}

func viewsSwitch(b *browser) {
	b.open(workshop())
	require.Equal(b, []any{"Lathe", "Jörg", "Oven"}, b.texts("#lanes th"))
	require.Equal(b, []any{"Axle", "Axle 2", "setup", "held, but not worked on", "late order", "closed"}, b.texts("#legend li"))
	for class, count := range map[string]int{"closed": 1, "hatch": 1, "pause": 2, "late": 3} {
		require.Len(b, b.texts("#lanes ."+class), count, class)
	}
	b.click("#by-group")
	require.Equal(b, []any{"Axle 2", "Axle"}, b.each("#lanes th", "title"))
	require.Len(b, b.texts("#lanes .work"), 4, "work in two lanes is one bar")
	b.click("#late")
	require.Equal(b, []any{"late by 1 h 40 min"}, b.texts("#lanes small"))
}

func zoomKeepsTheCalendar(b *browser) {
	b.open(workshop())
	width := func() float64 { return b.each("#lanes .work", "width.baseVal.value")[0].(float64) }
	whole := width()
	require.Equal(b, []any{"Mon 4 Jan", "Tue 5 Jan"}, b.texts("#axis .heading"))
	b.click("#in")
	b.click("#in")
	require.InEpsilon(b, 4*whole, width(), 0.01)
	require.Equal(b, []any{"Mon 4 Jan"}, b.texts("#axis .heading"))
	require.Subset(b, b.texts("#axis .tick"), []any{"06:30", "07:00", "12:00"})
	b.click("#fit")
	require.InEpsilon(b, whole, width(), 0.01)
}

func projectsShowTheirLinks(b *browser) {
	b.open(&Chart{
		Unit: "min", Links: []Link{{From: "dig", To: "pour", Critical: true}, {From: "dig", To: "no such task"}},
		Lanes: []Lane{{Bars: []Bar{{Label: "pour", Start: 50, End: 7000, Critical: true}, {Label: "dig", End: 50, Critical: true}, {Label: "tidy", End: 9}}}},
	})
	require.Equal(b, []any{"tidy", "dig", "pour"}, b.texts("#lanes th"))
	require.Len(b, b.texts("#lanes .link.critical"), 2, "it crosses two lanes")
	require.Subset(b, b.texts("#axis .tick"), []any{"12 h", "4 d"})
	b.click("#critical")
	require.Equal(b, []any{"dig", "pour"}, b.texts("#lanes th"))
}

// lots returns a machine with so many orders that their names do not all fit across a window.
func lots() *Chart {
	var lane Lane
	for i := range 100 {
		lane.Bars = append(lane.Bars, Bar{Label: fmt.Sprint("Lot ", 100_000+i), Start: 70 * i, End: 70*i + 70})
	}
	return &Chart{Lanes: []Lane{lane}}
}

func crowdedChartsOpenWithLabels(b *browser) {
	b.open(lots())
	require.Greater(b, len(b.texts("#lanes .label")), 15)
	b.click("#fit")
	require.Len(b, b.texts("#lanes .work"), 100)
}

func printHasEveryLane(b *browser) {
	b.open(lots())
	b.click("#by-group")
	printed := func() int {
		b.each("body", `dispatchEvent(new Event("beforeprint", { bubbles: true }))`)
		defer b.each("body", `dispatchEvent(new Event("afterprint", { bubbles: true }))`)
		return len(b.texts("#lanes th"))
	}
	b.click("#fit")
	require.Less(b, len(b.texts("#lanes th")), 100)
	require.Equal(b, 100, printed())
	b.click("#in")
	require.InDelta(b, 50, printed(), 2, "only the orders of the period in sight")
}

func ordersBeyondTheWindowAreFound(b *browser) {
	b.open(&Chart{Start: monday, Lanes: []Lane{{Bars: []Bar{{Label: "first", End: 60}, {Label: "last", Start: 3000, End: 3060}}}}})
	b.click("#by-group")
	b.click("#day")
	require.Equal(b, []any{"first step: Wed 6 Jan 2027 08:00 to 09:00 →"}, b.texts("#lanes .beside"))
	b.click("#lanes tr:last-child svg")
	require.Equal(b, []any{"last"}, b.texts("#lanes .label"))
}

func nightsFadeFromAfar(b *browser) {
	const day = 24 * 60
	lane := Lane{Bars: []Bar{{End: 100 * day}}, Closed: []Period{{600, day}, {4 * day, 6 * day}}}
	b.open(&Chart{Start: monday, Lanes: []Lane{lane}})
	shaded := func() any { return b.each("#lanes .closed", `getAttribute("d").match(/M/g).length`)[0] }
	require.EqualValues(b, 1, shaded())
	b.click("#week")
	require.EqualValues(b, 2, shaded())
}

func namesStayText(b *browser) {
	const name = `</script><img src=x>{{data}}<!--`
	b.open(&Chart{
		Title: name, Subtitle: name, Axis: name, Unit: name, LaneNoun: name, GroupNoun: name, Legend: map[Kind]string{Work: name},
		Lanes: []Lane{{Name: name, Bars: []Bar{{Label: name, Family: name, End: 10, Details: []string{name}}}}},
	})
	b.click("#lanes .work")
	for _, selector := range []string{"title", "h1", "#measure", "#legend li", "#lanes th", "#lanes .label", "#order", "#steps td"} {
		require.Equal(b, name, b.texts(selector)[0], selector)
	}
	require.Contains(b, b.texts("#tip")[0], name)
	require.Empty(b, b.texts("img"))

	b.open(&Chart{})
	b.click("#by-group")
	require.Empty(b, b.texts("#lanes th"))
}
