package gantt

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// texts parses an SVG image and returns the content of its text elements, by class.
func texts(t *testing.T, c *Chart) map[string][]string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, c.WriteSVG(&out))
	found := map[string][]string{}
	for decoder := xml.NewDecoder(strings.NewReader(out.String())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		}
		require.NoError(t, err)
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var text struct {
				Class   string `xml:"class,attr"`
				Content string `xml:",chardata"`
			}
			require.NoError(t, decoder.DecodeElement(&text, &start))
			found[text.Class] = append(found[text.Class], text.Content)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `</script><b a="&">`
	c := &Chart{
		Title: name, Subtitle: "\x00\xff\uffff", Axis: name, Legend: map[Kind]string{Work: name},
		Lanes: []Lane{{Name: name, Bars: []Bar{{Label: name, End: 10, Details: []string{name}}}}},
	}
	found := texts(t, c)
	for _, class := range []string{"title", "name", "label"} {
		require.Equal(t, []string{name}, found[class])
	}
	var page strings.Builder
	require.NoError(t, c.WriteHTML(&page))
	require.Equal(t, 2, strings.Count(page.String(), "</script>"), "the data and the code")
	require.NotContains(t, page.String(), "<b ")
}

func TestOnlyLabelsThatFitAreDrawn(t *testing.T) {
	c := &Chart{Decimals: 3, Lanes: []Lane{{Bars: []Bar{
		{Label: "long", End: 1990}, {Label: "short", Start: 1990, End: 2000}, {Label: "instant", Start: 5, End: 5},
	}}}}
	found := texts(t, c)
	require.Equal(t, []string{"long"}, found["label"])
	require.Equal(t, []string{"0", "0.05", "0.1"}, found["tick"][:3])
	c.Lanes[0].Bars[1].Group = "A"
	require.Equal(t, []string{"long", "A"}, texts(t, c)["label"])
}

func TestStackedBarsNeverOverlap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var lane Lane
	for range 200 {
		start := r.IntN(100)
		lane.Bars = append(lane.Bars, Bar{Start: start, End: start + 1 + r.IntN(20), Kind: Kind(r.IntN(4))})
	}
	bars := newFigure(&Chart{Lanes: []Lane{lane}}).byLane(barHeight)[0].bars
	require.Len(t, bars, 200)
	for i, a := range bars {
		for _, b := range bars[:i] {
			if a.Start < b.End && b.Start < a.End && a.top < b.top+b.height && b.top < a.top+a.height {
				t.Fatalf("%+v overlaps %+v", a.Bar, b.Bar)
			}
		}
	}
}

func TestOddChartsAreStillDrawn(t *testing.T) {
	require.Equal(t, []string{"0", "1"}, texts(t, &Chart{})["tick"])
	huge := &Chart{Lanes: []Lane{{Bars: []Bar{{Start: math.MinInt, End: math.MaxInt, Kind: 99}, {Start: 5, End: 2}}}}}
	require.Contains(t, texts(t, huge)["tick"], "0")
}

var monday = time.Date(2027, 1, 4, 6, 0, 0, 0, time.FixedZone("", 3600))

func TestTimesReadAsPeopleSayThem(t *testing.T) {
	minutes := &Chart{Unit: "min", Decimals: 1}
	for value, want := range map[int]string{0: "0 min", 455: "45.5 min", 600: "1 h", 70000: "4 d 20 h 40 min", -900: "-1 h 30 min", -5: "-0.5 min"} {
		require.Equal(t, want, minutes.Span(value))
	}
	require.Equal(t, "1 h 1 s", (&Chart{Unit: "s"}).Span(3601))
	require.Equal(t, "30 h", (&Chart{Unit: "h"}).Span(30))
	require.Equal(t, "Tue 5 Jan 2027 07:30", (&Chart{Start: monday}).Moment(25*60+30))
	require.Equal(t, "Mon 4 Jan 2027 24:00", (&Chart{Start: monday}).deadline(18*60))

	ticks := func(c Chart, end int) []string {
		c.Lanes = []Lane{{Bars: []Bar{{End: end}}}}
		return texts(t, &c)["tick"][:3]
	}
	require.Equal(t, []string{"0", "12 h", "1 d"}, ticks(Chart{Unit: "min"}, 7000))
	require.Equal(t, []string{"12:00", "5 Jan", "12:00"}, ticks(Chart{Start: monday}, 7000))
	require.Equal(t, []string{"11 Jan", "18 Jan", "25 Jan"}, ticks(Chart{Start: monday}, 100_000), "weeks begin on Monday")
}

func TestAColourHasOneMeaning(t *testing.T) {
	for _, c := range []struct{ orders, families, want int }{{colours, 3, colours}, {colours + 1, 3, 3}, {50, colours + 1, 1}} {
		var lane Lane
		for i := range 2 * c.orders {
			order := i % c.orders
			lane.Bars = append(lane.Bars, Bar{Label: fmt.Sprint("order ", order), Family: fmt.Sprint(order % c.families), Start: i, End: i + 1})
		}
		f := newFigure(&Chart{Lanes: []Lane{lane}})
		meanings := map[string]string{}
		for _, s := range f.legend() {
			meanings[s.Class] = s.Text
		}
		require.Len(t, meanings, c.want)
		for _, m := range f.marks {
			require.Contains(t, []string{m.Label, m.Family, "work"}, meanings[m.class])
		}
	}
	for i := range colours + 2 {
		require.Regexp(t, fmt.Sprintf(`\.c%d\b`, i), chartStyle)
	}
}

func TestAFamilyThatNamesAColourGetsIt(t *testing.T) {
	names := []string{"oak", "Green", "blue", "black", "green", "steel"}
	want := map[string]string{"oak": "c1", "Green": "c2", "blue": "c0", "black": "c21", "green": "c3", "steel": "c4"}
	require.Equal(t, want, colourClasses(names))
}
