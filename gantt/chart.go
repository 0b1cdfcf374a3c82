// Package gantt draws schedules, as SVG or as one self-contained HTML page on which a
// planner can zoom, search, and follow an order from machine to machine.
//
// Add a lane per machine with [Chart.AddTasks], or fill in [Lane] values, and call
// [Chart.WriteSVG] or [Chart.WriteHTML]. All text is escaped, and a label is shown only
// where it fits.
package gantt

import (
	"time"

	"github.com/cpsolve/cpsolve/cp"
)

// Chart is lanes of bars along one axis. The zero value is an empty chart.
type Chart struct {
	Title, Subtitle string
	Axis            string // what the axis measures, such as "time (h)"
	Decimals        int    // at 2, a Start of 150 reads 1.5
	// Unit follows the numbers on hover. Many of "s" or "min" are written as hours and days.
	Unit string
	// Start, unless it is zero, is what the wall clock shows at 0. The axis is then a
	// calendar, and the unit a minute.
	Start  time.Time
	Lanes  []Lane
	Legend map[Kind]string // what the kinds mean here
	// Due holds the due dates of groups. A group whose work ends after its own is late.
	Due map[string]int
	// Links make the chart a project's, whose page opens with a lane for each group.
	Links []Link
	// LaneNoun and GroupNoun name the page's two views. They default to "machine" and "order".
	LaneNoun, GroupNoun string
}

// Lane is one row of a chart. Bars that overlap are stacked, unless the lane has a scale.
type Lane struct {
	Name string
	Note string // a few words below the name
	Bars []Bar
	// Low and High, if they differ, make this a tall lane with that vertical scale,
	// on which each bar reaches from its own Low to its High.
	Low, High int
	Closed    []Period // shaded, and in the order of time
}

// Period is a stretch of the axis.
type Period struct{ From, To int }

// Bar is something that lasts from Start to End. Equal bars in several lanes are one piece
// of work that needs them all.
type Bar struct {
	Label      string
	Start, End int
	Kind       Kind
	// Group is the order that the bar belongs to. It defaults to Label. The groups pick the
	// colours if they are few enough to have one each, and otherwise the families may.
	Group, Family string
	Details       []string // lines shown on hover, below the label and the times
	Low, High     int      // in a lane with a scale
	Pauses        []Period // in which no work is done
	Critical      bool     // is it on the critical path?
}

// Link is an arrow between the Work bars with two labels, by default from an end to a start.
type Link struct {
	From, To         string
	FromStart, ToEnd bool
	Critical         bool
}

// Kind is the look of a bar.
type Kind int

// The kinds. Wait and Tail are thin, and lie above and below the other bars of their lane.
const (
	Work  Kind = iota // in its group's colour
	Setup             // the same, hatched
	Wait              // a line before some work
	Tail              // a line after some work
	Frame             // an outline behind other bars
	Level             // plain, for an amount
	Alert             // red, for an amount that matters
	Full              // dark, for an amount at its limit
	kinds
)

func (k Kind) thin() bool { return k == Wait || k == Tail }

// ofOrder tells a step of an order from an amount or an outline.
func (k Kind) ofOrder() bool { return k < Frame }

// AddTasks adds a lane with the tasks that are present in a solution.
// label names the task at a position among them.
func (c *Chart) AddTasks(lane string, solution cp.Solution, tasks []cp.Task, label func(i int) string) {
	var bars []Bar
	for i, task := range tasks {
		if solution.True(task.Present) {
			bars = append(bars, Bar{Label: label(i), Start: solution.Value(task.Start), End: solution.Value(task.End)})
		}
	}
	c.Lanes = append(c.Lanes, Lane{Name: lane, Bars: bars})
}
