package gantt

import (
	"bufio"
	_ "embed" // for the style sheet
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

//go:embed chart.css
var chartStyle string

// hatching is what the class "hatch" is filled with.
const hatching = `<defs><pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
	`<rect width="2.5" height="5" fill="#fff" fill-opacity=".75"/></pattern></defs>`

// Sizes of the SVG file, in pixels.
const (
	narrowestAxis = 1000
	widestAxis    = 4800
	titleHeight   = 50
	legendPitch   = 18
	axisHeight    = 26
	rightMargin   = 30
	labelHeight   = 12
	labelPadding  = 6
	longestName   = 220
	lateHeight    = 3
)

// pen writes the markup of a figure. The first write error comes back from Flush.
type pen struct {
	*bufio.Writer
	*figure
	length float64 // of the axis
}

// box is a rectangle, in pixels.
type box struct{ x, y, width, height float64 }

// WriteSVG writes the chart's lanes as an SVG image, without its links. The image grows
// wider, up to a limit, until most labels fit.
func (c *Chart) WriteSVG(w io.Writer) error {
	p := pen{Writer: bufio.NewWriter(w), figure: newFigure(c)}
	lanes := p.byLane(barHeight)
	p.length = p.axisLength(lanes)
	left, height := 0.0, 0.0
	for _, lane := range lanes {
		left, height = max(left, textWidth(shorten(lane.name, longestName)), textWidth(shorten(lane.note, longestName))), height+lane.height
	}
	left = math.Ceil(left) + 16
	width := left + p.length + rightMargin
	samples := append(p.legend(), sample{Text: c.axisName(p.to)})
	places := flow(samples, width)
	top := places[len(places)-1].y + legendPitch + axisHeight

	p.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="gantt" role="img" width="%.0f" height="%.0f" viewBox="0 0 %[1]f %[2]f">`+"\n",
		width, top+height+8)
	p.printf("<title>%s</title>\n<style>%s</style>\n%s\n", escape(c.Title), chartStyle, hatching)
	p.printf(`<rect width="100%%" height="100%%" fill="#fff"/>` + "\n")
	p.text("title", 8, 22, shorten(c.Title, width/1.7))
	p.text("", 8, 40, shorten(c.Subtitle, width-16))
	for i, s := range samples {
		p.sample(s, places[i])
	}
	p.printf(`<g transform="translate(%.0f %.0f)">`+"\n", left, top)
	p.eachLane(lanes, p.background)
	p.ticks(height)
	p.eachLane(lanes, p.bars)
	p.printf("</g>\n</svg>\n")
	return p.Flush()
}

func (p pen) printf(format string, args ...any) { fmt.Fprintf(p.Writer, format, args...) }

func (p pen) text(class string, x, y float64, text string) {
	if text != "" {
		p.printf(`<text class="%s" x="%.1f" y="%.1f">%s</text>`+"\n", class, x, y, escape(text))
	}
}

// rect draws a box, which shows some lines on hover.
func (p pen) rect(class string, b box, lines ...string) {
	p.printf(`<rect class="%s" x="%.2f" y="%.2f" width="%.2f" height="%.2f">`, class, b.x, b.y, b.width, b.height)
	if lines != nil {
		for i, line := range lines {
			lines[i] = escape(line)
		}
		p.printf("<title>%s</title>", strings.Join(lines, "\n"))
	}
	p.printf("</rect>\n")
}

// over returns the box of a period. An instant gets just enough width to be seen.
func (p pen) over(from, to int, top, height float64) box {
	if to <= from {
		return box{p.length * p.share(from), top, 1.5, height}
	}
	return box{p.length * p.share(from), top, p.length * (p.share(to) - p.share(from)), height}
}

// labelNeeds returns the least length of the axis at which a label fits in a bar.
func (f *figure) labelNeeds(bar placedBar, label string) float64 {
	if label == "" || bar.kind == Frame || bar.height < labelHeight || bar.End <= bar.Start {
		return math.Inf(1)
	}
	return (textWidth(label) + labelPadding) / (f.share(bar.End) - f.share(bar.Start))
}

// axisLength returns the length at which three in four of the labels of work fit, within the limits.
func (f *figure) axisLength(lanes []placedLane) float64 {
	needs := []float64{0}
	for _, lane := range lanes {
		for _, bar := range lane.bars {
			if need := min(f.labelNeeds(bar, bar.Label), f.labelNeeds(bar, bar.Group)); bar.kind == Work && !math.IsInf(need, 1) {
				needs = append(needs, need)
			}
		}
	}
	slices.Sort(needs)
	return math.Ceil(min(max(needs[len(needs)*3/4], narrowestAxis), widestAxis))
}

// flow returns where the legend's samples go, in lines of some width.
func flow(samples []sample, width float64) (places []box) {
	next := box{8, titleHeight, 20, 12}
	for _, s := range samples {
		room := 35 + textWidth(shorten(s.Text, 2*longestName))
		if next.x+room > width {
			next.x, next.y = 8, next.y+legendPitch
		}
		places = append(places, next)
		next.x += room
	}
	return places
}

func (p pen) sample(s sample, b box) {
	if s.Class == "" {
		p.text("faint", b.x, b.y+10, s.Text)
		return
	}
	p.text("", b.x+25, b.y+10, shorten(s.Text, 2*longestName))
	classes := strings.Fields(s.Class)
	if classes[0] == "wait" || classes[0] == "tail" {
		b.y, b.height = b.y+5, 3
	}
	p.rect(s.Class, b)
	p.overlay(b, classes[0] == "setup", slices.Contains(classes, "tardy"))
	if slices.Contains(classes, "paused") {
		p.rect("pause", b)
	}
}

func (p pen) overlay(b box, isSetup, isLate bool) {
	if isSetup {
		p.rect("hatch", b)
	}
	if isLate {
		height, inset := min(lateHeight, b.height), 0.0
		if b.height > barHeight && b.width > 6 { // it may lie on another
			inset = 2
		}
		p.rect("late", box{b.x + inset, b.y + b.height - height - inset, b.width - 2*inset, height})
	}
}

func (p pen) eachLane(lanes []placedLane, draw func(lane placedLane, top float64)) {
	top := 0.0
	for _, lane := range lanes {
		draw(lane, top)
		top += lane.height
	}
}

func (p pen) background(lane placedLane, top float64) {
	middle := top + lane.height/2 + 4
	apart := 0.0
	if lane.name != "" && lane.note != "" {
		apart = 6
	}
	p.text("name", -8, middle-apart, shorten(lane.name, longestName))
	p.text("name faint", -8, middle+apart, shorten(lane.note, longestName))
	for _, closed := range lane.closed {
		p.rect("closed", p.over(closed.From, closed.To, top, lane.height))
	}
	p.printf(`<path class="grid" d="M0 %.1fh%.0f"/>`+"\n", top+lane.height, p.length)
}

// ticks marks round values, as closely as their labels allow.
func (p pen) ticks(height float64) {
	var step int
	for _, r := range p.rulers(p.from, p.to) {
		if step = r.Step; p.length*float64(step)/(float64(p.to)-float64(p.from)) >= max(r.Room, 44)+14 {
			break
		}
	}
	origin := p.origin()
	for i := (p.from - origin) / step; i <= (p.to-origin)/step; i++ {
		if value := origin + i*step; value >= p.from {
			x := p.length * p.share(value)
			p.printf(`<path class="grid" d="M%.1f -5V%.1f"/>`, x, height)
			p.text("tick", x, -10, p.tick(value))
		}
	}
}

func (p pen) bars(lane placedLane, top float64) {
	for _, bar := range lane.bars {
		b := p.over(bar.Start, bar.End, top+bar.top, bar.height)
		p.rect(bar.class, b, p.describe(bar.mark)...)
		for _, pause := range bar.Pauses {
			p.rect("pause", p.over(pause.From, pause.To, b.y, b.height))
		}
		p.overlay(b, bar.kind == Setup, bar.kind == Work && bar.group.isLate())
		label := bar.Label
		if bar.kind == Work && p.labelNeeds(bar, label) > p.length {
			label = bar.Group
		}
		if p.labelNeeds(bar, label) <= p.length {
			p.text("label", b.x+b.width/2, b.y+b.height/2+4, label)
		}
	}
}
