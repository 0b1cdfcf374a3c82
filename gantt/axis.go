package gantt

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
)

// Lengths of time, in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	week   = 7 * day
)

// clockSteps are the distances between ticks that suit a clock and a calendar.
var clockSteps = []int{
	1, 5, 15, 30, minute, 5 * minute, 15 * minute, 30 * minute,
	hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day, week, 2 * week, 4 * week, 13 * week, 52 * week,
}

func (c *Chart) dated() bool { return !c.Start.IsZero() }

// seconds returns how long a step of 1 along the axis lasts, or 0 if it is not to be read on a clock.
func (c *Chart) seconds() float64 {
	switch scale := math.Pow10(max(c.Decimals, 0)); {
	case c.dated() || c.Unit == "min":
		return minute / scale
	case c.Unit == "s":
		return 1 / scale
	}
	return 0
}

// date returns what the wall clock shows at a position. It is in UTC, where all days are as long.
func (c *Chart) date(value int) time.Time {
	_, offset := c.Start.Zone()
	return time.Unix(c.Start.Unix()+int64(offset)+int64(math.Round(float64(value)*c.seconds())), 0).UTC()
}

// Moment writes a position on the axis as the chart does: as a date, if it has a Start.
func (c *Chart) Moment(value int) string {
	if c.dated() {
		return c.date(value).Format("Mon 2 Jan 2006 15:04")
	}
	return c.Span(value)
}

// Span writes a distance along the axis as the chart does, as in "2 h 30 min".
func (c *Chart) Span(value int) string {
	one := int(math.Pow10(min(max(c.Decimals, 0), 12)))
	unit, larger := c.Unit, []int(nil) // how many of the unit make a day, an hour and a minute
	switch {
	case c.dated() || unit == "min":
		unit, larger = "min", []int{day / minute, hour / minute}
	case unit == "s":
		larger = []int{day, hour, minute}
	}
	var parts []string
	for i, size := range larger {
		if whole := value / (size * one); whole != 0 {
			parts = append(parts, strconv.Itoa(whole), [...]string{"d", "h", "min"}[i])
			value %= size * one
			value = max(value, -value) // the first part has the sign
		}
	}
	if value != 0 || parts == nil {
		parts = append(parts, c.number(value), unit)
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

// deadline writes midnight as the end of the day before, which is the day that people mean.
func (c *Chart) deadline(value int) string {
	if date := c.date(value); c.dated() && date.Format(time.TimeOnly) == "00:00:00" {
		return date.AddDate(0, 0, -1).Format("Mon 2 Jan 2006") + " 24:00"
	}
	return c.Moment(value)
}

// period writes when something lasts, without saying a day twice.
func (c *Chart) period(from, to int) string {
	if c.dated() && c.date(from).Format(time.DateOnly) == c.date(to).Format(time.DateOnly) {
		return c.Moment(from) + " to " + c.date(to).Format("15:04")
	}
	return c.Moment(from) + " to " + c.Moment(to)
}

func (c *Chart) number(value int) string {
	if c.Decimals <= 0 {
		return strconv.Itoa(value)
	}
	return strconv.FormatFloat(float64(value)/math.Pow10(c.Decimals), 'f', -1, 64)
}

// ruler is a way to mark the axis: with a tick at every multiple of Step from the chart's origin.
type ruler struct {
	Step int     `json:"step"`
	Room float64 `json:"room"` // the pixels that a tick's label needs
}

// origin returns a position that every ruler marks. In a calendar it is the start of a Monday.
func (c *Chart) origin() int {
	if !c.dated() {
		return 0
	}
	monday := c.date(0).Truncate(week * time.Second) // Go's first day is a Monday
	return -int(c.date(0).Sub(monday).Seconds() / c.seconds())
}

// rulers returns the ways to mark an axis, from the finest to one that spans all of it.
func (c *Chart) rulers(from, to int) (rulers []ruler) {
	add := func(step int) {
		room := max(textWidth(c.tick(from/step*step)), textWidth(c.tick(to/step*step)), textWidth(c.tick(to/step*step-step)))
		if isDay := math.Round(float64(step)*c.seconds()) == day; c.dated() && isDay {
			room = 6 // the page then writes only the day's number
		} else if c.dated() {
			room = textWidth("28 Sep")
		}
		rulers = append(rulers, ruler{step, room + 16})
	}
	for _, seconds := range clockSteps {
		if c.seconds() == 0 || !c.dated() && seconds > day {
			break
		}
		if step := math.Round(float64(seconds) / c.seconds()); step >= 1 && step < math.MaxInt/8 && (seconds >= minute || !c.dated() && c.Unit == "s") {
			add(int(step))
		}
	}
	if rulers == nil {
		add(1)
	}
	for i := 0; ; i++ {
		step := rulers[len(rulers)-1].Step
		if float64(step) >= float64(to)-float64(from) || step > math.MaxInt/4 {
			return rulers
		}
		add(step + [...]int{step, step + step/2, step}[i%3]) // 1, 2, 5, 10, ...
	}
}

// tick labels a position on the axis. The page's script does the same as it zooms.
func (c *Chart) tick(value int) string {
	switch {
	case c.dated() && c.date(value).Format("15:04") == "00:00":
		return c.date(value).Format("2 Jan")
	case c.dated():
		return c.date(value).Format("15:04")
	case c.seconds() > 0 && value != 0:
		return c.Span(value)
	}
	return c.number(value)
}

// axisName says what the ticks leave unsaid.
func (c *Chart) axisName(to int) string {
	switch {
	case c.dated():
		return "from " + c.Moment(0)
	case float64(to)*c.seconds() >= day:
		return cmp.Or(c.Axis, "time") + " (1 d = 24 h)"
	}
	return c.Axis
}
