package gantt

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/pqueue"
)

// Sizes, in pixels.
const (
	barHeight    = 24
	tallHeight   = 38  // of a bar where rows are few: a short label fits in it upright
	windowHeight = 700 // what a small screen leaves for the lanes
	workHeight   = 300 // of a scale that has work on it
	amountHeight = 70  // of any other scale
	lineHeight   = 4   // of one row of thin bars
	linesHeight  = 32  // of all the rows of one kind together, at most
	lanePadding  = 4
)

// placedLane has its bars at their heights. Their places along the axis depend on the zoom.
type placedLane struct {
	name, note string
	order      *group // if the lane is one's
	closed     []Period
	height     float64
	bars       []placedBar
}

type placedBar struct {
	*mark
	top, height float64 // within the lane
}

// byLane places the chart's own lanes, with bars of some thickness.
func (f *figure) byLane(thickness float64) []placedLane {
	lanes := make([]placedLane, len(f.Lanes))
	for i := range f.Lanes {
		lanes[i] = f.place(&f.Lanes[i], thickness)
	}
	return lanes
}

// roomyLanes has tall bars, unless that would make the lanes too tall for a window.
func (f *figure) roomyLanes() []placedLane {
	lanes, height := f.byLane(tallHeight), 0.0
	for _, lane := range lanes {
		height += lane.height
	}
	if height > windowHeight {
		return f.byLane(barHeight)
	}
	return lanes
}

// byOrder makes a lane of each order, the earliest first, and keeps the lanes of amounts below them.
func (f *figure) byOrder() (lanes []placedLane) {
	orders, closed := f.orders(), f.closedForAll()
	slices.SortStableFunc(orders, func(a, b *group) int { return compareTimes(a.work[0].Bar, b.work[0].Bar) })
	for _, g := range orders {
		lane := placedLane{name: g.name, note: f.standing(g), order: g, closed: closed, height: lanePadding}
		lane.stack(g.work, Work, barHeight)
		lane.height += lanePadding
		lanes = append(lanes, lane)
	}
	for i := range f.Lanes {
		if lane := &f.Lanes[i]; lane.Low != lane.High && !lane.hasWork() {
			lanes = append(lanes, f.place(lane, barHeight))
		}
	}
	return lanes
}

func (l *Lane) hasWork() bool {
	return slices.ContainsFunc(l.Bars, func(bar Bar) bool { return bar.Kind == Work })
}

// closedForAll returns when none of the lanes that ever close is open.
func (f *figure) closedForAll() (closed []Period) {
	isFirst := true
	for _, lane := range f.Lanes {
		if own := f.shown(lane.Closed); own != nil && isFirst {
			closed, isFirst = own, false
		} else if own != nil {
			closed = overlaps(closed, own)
		}
	}
	return closed
}

func (f *figure) place(lane *Lane, thickness float64) placedLane {
	placed := placedLane{name: lane.Name, note: lane.Note, closed: f.shown(lane.Closed), height: lanePadding}
	marks := make([]*mark, len(lane.Bars))
	for i := range marks {
		marks[i] = f.markOf[&lane.Bars[i]]
	}
	if lane.Low != lane.High {
		placed.scale(lane, marks)
	} else {
		for _, band := range []Kind{Wait, Work, Tail} {
			placed.stack(marks, band, thickness)
		}
	}
	placed.height += lanePadding
	return placed
}

// scale places the bars of a lane by their own heights.
func (l *placedLane) scale(lane *Lane, marks []*mark) {
	height := float64(amountHeight)
	if lane.hasWork() {
		height = workHeight
	}
	y := func(value int) float64 {
		share := (float64(lane.High) - float64(value)) / (float64(lane.High) - float64(lane.Low))
		return l.height + height*min(max(share, 0), 1)
	}
	for i, bar := range lane.Bars {
		low, high := y(bar.Low), y(bar.High)
		l.bars = append(l.bars, placedBar{marks[i], min(low, high), max(math.Abs(low-high), 1)})
	}
	l.height += height
}

// stack places the thin bars of one kind, or for Work all the others, each in the first
// row that is free at its start.
func (l *placedLane) stack(marks []*mark, band Kind, thickness float64) {
	var bars []placedBar
	for _, m := range marks {
		if m.kind == band || band == Work && !m.kind.thin() {
			bars = append(bars, placedBar{mark: m})
		}
	}
	slices.SortStableFunc(bars, func(a, b placedBar) int { return compareTimes(a.Bar, b.Bar) })
	rows, count := assignRows(bars)

	pitch := thickness + 2
	if band.thin() {
		pitch = min(lineHeight, linesHeight/float64(max(count, 1)))
		thickness = 0.7 * pitch
	} else {
		count = max(count, 1)
	}
	for i, row := range rows {
		if band == Wait {
			row = count - 1 - row // the first row lies next to the work
		}
		bars[i].top, bars[i].height = l.height+float64(row)*pitch, thickness
	}
	l.bars, l.height = append(l.bars, bars...), l.height+float64(count)*pitch
}

// assignRows gives each bar, of a list sorted by start, the first row that is free.
func assignRows(bars []placedBar) (rows []int, count int) {
	rows = make([]int, len(bars))
	var busy, free pqueue.Queue
	for i, bar := range bars {
		for len(busy) > 0 && busy[0].Key <= bar.Start {
			free.Push(pqueue.Item{ID: busy.Pop().ID})
		}
		if bar.End <= bar.Start {
			continue // an instant needs no room
		}
		if len(free) == 0 {
			free.Push(pqueue.Item{ID: count})
			count++
		}
		rows[i] = free.Pop().ID
		busy.Push(pqueue.Item{Key: bar.End, ID: rows[i]})
	}
	return rows, count
}
