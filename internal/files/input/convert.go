package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// converter brings the times of a sheet, each in its own unit, to one.
type converter struct {
	*Document
	times []timeSlot // the durations first
	// day and week are those of work, in seconds.
	day, week float64
}

type timeSlot struct {
	*slot
	table *table
}

// convertTimes counts in minutes if the plan has a start, and otherwise in the unit of the durations.
func (d *Document) convertTimes() error {
	if d.units.Start = d.start; !d.start.IsZero() && !d.format.isSheet {
		d.units.Time.Name = minutes.String()
	}
	if !d.format.isSheet {
		return nil
	}
	if d.start.IsZero() && len(d.weeks) > 0 {
		return d.source.errorf(place{}, "shifts need the date on which the plan begins: pass --plan-start, as in --plan-start 2027-01-04T06:00")
	}
	c := converter{Document: d}
	for doc, s := range d.allSlots() {
		if (s.Kind == Time || s.Kind == Periods) && len(s.entries) > 0 {
			c.times = append(c.times, timeSlot{s, d.table(doc.format.Problem)})
		}
	}
	if len(c.times) == 0 || len(unitsIn(c.times...)) == 0 && d.start.IsZero() {
		return nil
	}
	if name := d.units.Time.Name; name != "" {
		return d.source.errorf(place{}, "the unit %s cannot be converted: use s, min, h, days or weeks", quote(name))
	}
	if err := c.assumeUnits(); err != nil {
		return err
	}
	c.measureDays()
	unit := c.chooseUnit()
	d.units.Time.Name = unit.String()
	if err := c.convert(unit); err != nil {
		return err
	}
	c.reachBack()
	return nil
}

// reachBack moves time 0 to that of an earlier plan, so that what has begun keeps its dates.
func (c converter) reachBack() {
	earlier := c.source.Earlier
	if earlier == nil || earlier.Start.IsZero() || !earlier.Start.Before(c.start) {
		return
	}
	gap := decimal{digits: int(c.start.Unix()-earlier.Start.Unix()) / 60}
	for _, s := range c.times {
		for i := 0; s.Moment && i < len(s.entries); i++ {
			scaled, _ := gap.scaled(int(s.entries[i].decimals)) // Both are short.
			s.entries[i].digits += scaled
		}
	}
	c.units.Start = earlier.Start
}

// unitsIn counts the times in each unit.
func unitsIn(slots ...timeSlot) map[timeUnit]int {
	counts := map[timeUnit]int{}
	for _, s := range slots {
		var own [dateTime + 1]int
		for _, e := range s.entries {
			own[e.unit]++
		}
		for unit := seconds; unit <= dateTime; unit++ {
			if own[unit] > 0 {
				counts[unit] += own[unit]
			}
		}
	}
	return counts
}

// assumeUnits gives a bare number the unit of the others in its column, or else that of the
// durations, or else that of all other times, provided that there is just one.
func (c converter) assumeUnits() error {
	others := unitsIn(c.times[0])
	if len(others) == 0 {
		others = unitsIn(c.times...)
		delete(others, dateTime)
	}
	if others[clockTime] > 0 {
		others[minutes]++
		delete(others, clockTime)
	}
	for _, s := range c.times {
		bare := slices.IndexFunc(s.entries, func(e entry) bool { return e.unit == noUnit && e.digits != 0 })
		if bare < 0 {
			continue
		}
		candidates, cell := unitsIn(s), s.cell(bare)
		if len(candidates) == 0 {
			candidates = others
		}
		unit := commonest(candidates)
		if len(candidates) != 1 || unit > weeks {
			header := parseLabel(s.table.header.cell(int(cell.Column) - 1).Text).name
			return s.table.fault(cell, fmt.Errorf("has no unit: put one beside the number or in the header, or say it as in --column %s", quote(header+"="+s.Name+" (min)")))
		}
		s.table.notice(cell, "has no unit, and is read in %s like the other times", unit)
		for i := range s.entries {
			if s.entries[i].unit == noUnit {
				s.entries[i].unit = unit
			}
		}
	}
	return nil
}

// cell finds that of an entry.
func (s timeSlot) cell(entry int) Cell {
	for _, r := range s.table.rows {
		if i := slices.IndexFunc(r, func(cell Cell) bool { return cell.place() == s.entries[entry].at }); i >= 0 {
			return r[i]
		}
	}
	return Cell{}
}

// commonest favours the finer of two units.
func commonest(counts map[timeUnit]int) (best timeUnit) {
	for unit := seconds; unit <= dateTime; unit++ {
		if counts[unit] > counts[best] {
			best = unit
		}
	}
	return best
}

const hourSeconds, daySeconds, weekSeconds = 3600, 24 * 3600, 7 * 24 * 3600

// measureDays takes a day of work from the shifts. Without a calendar it has eight hours, as in
// project tools, if the work itself is counted in days.
func (c *converter) measureDays() {
	work, all := unitsIn(c.times[0]), unitsIn(c.times...)
	countsDays, isDated := work[days]+work[weeks] > 0, !c.start.IsZero()
	switch c.day, c.week = daySeconds, weekSeconds; {
	case c.usualWeek != nil:
		c.day, c.week = 60*float64(c.usualWeek.usualDay()), 60*float64(c.usualWeek.Open())
	case !isDated && countsDays:
		c.day, c.week = 8*hourSeconds, 40*hourSeconds
	}
	if isDated && countsDays && c.usualWeek == nil {
		c.notice(place{}, `a day counts as 24 h of work, and weekends too: for working days, pass --shifts "Mon-Fri 08:00-16:00"`)
	} else if isDated && countsDays || !isDated && all[days]+all[weeks] > 0 && len(all) > 1 {
		c.notice(place{}, `a day counts as %g h of work, and a week as %g h; "2 edays" are two days of the calendar`, c.day/hourSeconds, c.week/hourSeconds)
	}
}

func (c converter) secondsIn(unit timeUnit, elapsed bool) float64 {
	day, week := c.day, c.week
	if elapsed && !c.start.IsZero() {
		day, week = daySeconds, weekSeconds
	}
	return [...]float64{noUnit: 1, seconds: 1, minutes: 60, hours: hourSeconds, days: day, weeks: week, clockTime: 1, dateTime: 1}[unit]
}

// chooseUnit goes to a finer unit than that of the durations if some time is no short decimal in it.
func (c converter) chooseUnit() timeUnit {
	if !c.start.IsZero() || unitsIn(c.times...)[clockTime] > 0 {
		return minutes
	}
	unit := max(commonest(unitsIn(c.times[0])), seconds)
	if unit == seconds && c.times[0].Per != "" && len(unitsIn(c.times...)) > 1 { // Only a piece takes seconds.
		unit = minutes
	}
	if earlier := c.source.Earlier; earlier != nil && earlier.unit != noUnit {
		unit = min(unit, earlier.unit)
	}
	for ; unit > seconds; unit-- {
		isShort := func(e entry) bool {
			_, exact := c.in(unit, e.decimal)
			return exact
		}
		if every(c.times, func(s timeSlot) bool { return every(s.entries, isShort) }) {
			break
		}
	}
	return unit
}

// in converts a time. One that needs more than three decimals is rounded to two.
func (c converter) in(unit timeUnit, time decimal) (converted decimal, exact bool) {
	if time.unit == unit && (c.start.IsZero() || time.decimals <= 3) {
		return time, true
	}
	const noise, largest = 1e-3, 1e12
	x := time.float() * c.secondsIn(time.unit, time.elapsed) / c.secondsIn(unit, false)
	if math.Abs(x) > largest {
		return decimal{unlimited: true}, true
	}
	thousandths := math.Round(1000 * x)
	if exact = math.Abs(1000*x-thousandths) < noise; !exact {
		thousandths = 10 * math.Round(100*x)
	}
	converted, _ = parseDecimal(strconv.Itoa(int(thousandths)) + "e-3") // It is short enough.
	converted.elapsed = time.elapsed
	return converted, exact
}

func (c converter) convert(unit timeUnit) error {
	warned := false
	for _, s := range c.times {
		for i := range s.entries {
			converted, exact := c.in(unit, s.entries[i].decimal)
			if converted.unlimited {
				return s.table.fault(s.cell(i), errTooLarge)
			}
			if !exact && !warned {
				warned = true
				s.table.notice(s.cell(i), "gives a time that is rounded to 0.01 %s, like any other that is finer", unit)
			}
			s.entries[i].decimal = converted
		}
	}
	return nil
}

// IsElapsed tells whether a time runs on while nobody works, as "2 edays" does.
func (r Record) IsElapsed(field string) bool {
	return slices.ContainsFunc(r.entries(field), func(e entry) bool { return e.elapsed })
}
