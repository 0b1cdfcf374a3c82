package input

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const countFromStart = "give a number, such as the hours or days from the start of the plan, or whole dates and --plan-start"

var (
	// clockUnit and dateUnit match the units of headers such as "Time (h.mm)" and "Due (yyyymmdd)".
	clockUnit = regexp.MustCompile(`(?i)^((h+|std|hrs?|hours) ?[.,:] ?(m+|mins?|minutes)\b|h+mm|(m+|min) ?[.,:] ?(s+|sec|sek)\b)`)
	dateUnit  = regexp.MustCompile(`(?i)^(date|datum|[dtj]{1,2}[./-]m+|m+[./-]dd?|(yy|jj|dd|tt|aa)+[./-]?(mm|ww)|mmdd)`)
	// wholeDate matches a cell that is a date and nothing else, such as "Mon 1/4/27" or "Jan 4".
	wholeDate = regexp.MustCompile(`(?i)^(\pL{2,9}\.?,? )?(\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b|\d\d?\.?[ -]` + monthName + `|` + monthName + ` \d\d?\b)[\d :,.-]*([ap]m)?$`)

	twoParts   = regexp.MustCompile(`^(\d+)[.,](\d\d?)$`)
	fourDigits = regexp.MustCompile(`^([012]\d|3[01])[0-5]\d$`)

	errDateLike = errors.New("looks like a calendar date: " + countFromStart)
)

const monthName = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\pL*\.?`

// unmaskTimes looks for dates and clock times that were read as amounts. It
// refuses those that can hardly be anything else, and points out the rest.
func (t *table) unmaskTimes() error {
	times := t.where(func(c *column) bool { return c.field != nil && c.field.Kind == Time })
	for _, c := range times {
		var err error
		switch {
		case c.filled == 0, t.doc.holdsDates(c):
		case c.field.Moment:
			err = cmp.Or(t.unmaskFourDigits(c), t.unmaskDayAndMonth(c), t.unmaskDayNumbers(c, times))
		case c.field.Spread && c.unit == "" && !c.fits(c.field):
			err = t.unmaskDayAndMonth(c)
		}
		if err != nil {
			return err
		}
	}
	t.unmaskMinutes(times)
	return nil
}

// unmaskFourDigits looks for a column of 0830 and 1400, which no amount pads with a zero.
func (t *table) unmaskFourDigits(c *column) error {
	_, hasOthers := c.first(func(cell Cell) bool { return !fourDigits.MatchString(cell.Text) })
	if cell, padded := c.first(func(cell Cell) bool { return cell.Text[0] == '0' }); padded && !hasOthers {
		return t.fault(cell, errors.New("looks like a clock time or a date: "+countFromStart))
	}
	return nil
}

// unmaskDayAndMonth looks for a column of 28.01 and 02.02, or of 01.28 and 02.02.
func (t *table) unmaskDayAndMonth(c *column) error {
	const beyondChance = 3 // different values
	dayFirst, monthFirst, padded, shortMonth := true, true, false, false
	var first Cell
	distinct := map[string]bool{}
	for _, cell := range c.cells() {
		parts := twoParts.FindStringSubmatch(cell.Text)
		if parts == nil {
			return nil
		}
		a, _ := strconv.Atoi(parts[1]) // Out of range, it is no day either.
		b, _ := strconv.Atoi(parts[2])
		dayFirst = dayFirst && 1 <= a && a <= 31 && 1 <= b && b <= 12
		monthFirst = monthFirst && 1 <= a && a <= 12 && 1 <= b && b <= 31
		if !dayFirst && !monthFirst {
			return nil
		}
		padded = padded || parts[1][0] == '0'
		// A workbook stores October's 28.10 as 28.1, and 28.1 among decimal commas is no decimal.
		isForeign := t.marks.comma == decimalRole && strings.Contains(cell.Text, ".")
		shortMonth = shortMonth || len(parts[2]) == 1 && !isForeign && (cell.Origin != Stored || b != 1)
		first, distinct[cell.Text] = cmp.Or(first, cell), true
	}
	switch {
	case padded, dayFirst && !shortMonth && len(distinct) >= beyondChance:
		return t.fault(first, errDateLike)
	case !shortMonth && (dayFirst || len(distinct) >= beyondChance):
		t.notice(first, "is read as an amount; if it is a date, %s", countFromStart)
	}
	return nil
}

// unmaskDayNumbers looks for 20270131, and for 46395, which is how spreadsheets
// count days. Unlike true amounts, these lie far beyond all the work there is.
func (t *table) unmaskDayNumbers(c *column, times []*column) error {
	work := 0.0
	for _, other := range times {
		if !other.field.Moment {
			for _, amount := range t.amounts(other) {
				work += amount
			}
		}
	}
	values := slices.DeleteFunc(t.amounts(c), func(value float64) bool { return value == 0 })
	dates := slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return !isDayNumber(value) })
	areDates := len(dates) > 0 && 2*len(dates) >= len(values)
	if areDates {
		values = dates
	}
	if len(values) == 0 {
		return nil
	}
	const far, veryFar, leastDate = 3, 50, 10_000
	least := slices.Min(values)
	cell, _ := c.first(func(cell Cell) bool { return t.roughly(cell) == least })
	switch {
	case areDates && least > far*work:
		return t.fault(cell, errDateLike)
	case areDates, least > veryFar*work && least > leastDate:
		t.notice(cell, "is read as an amount; if it is a date, %s", countFromStart)
	}
	return nil
}

// isDayNumber knows the dates of 2015 to 2036, which leaves out the round numbers that stand for "never".
func isDayNumber(value float64) bool {
	const firstSerial, lastSerial, firstYear, lastYear = 42005, 49999, 2015, 2036
	if value < 1e6 {
		return firstSerial <= value && value <= lastSerial
	}
	digits := fmt.Sprintf("%08.0f", value)
	return slices.ContainsFunc([]string{"20060102", "02012006", "01022006", "200601021504", "20060102150405"}, func(layout string) bool {
		date, err := time.Parse(layout, digits)
		return err == nil && firstYear <= date.Year() && date.Year() <= lastYear
	})
}

// unmaskMinutes looks for hours such as 1.30 and 0.45, whose fractions never reach .60.
func (t *table) unmaskMinutes(times []*column) {
	const beyondChance = 8 // fractions that are no round minutes
	if unit := t.doc.units.Time.Name; unit != "" && unit != "h" {
		return
	}
	var witness Cell
	fractions, round := 0, true
	for _, c := range times {
		for _, cell := range c.cells() {
			if allDigits(cell.Text) {
				continue
			}
			_, fraction, ok := cutShortDecimal(cell.Text)
			minutes := (fraction + "0")[:min(2, len(fraction)+1)]
			if !ok || minutes >= "60" || len(fraction) == 1 && cell.Origin == Typed {
				return
			}
			fractions, round = fractions+1, round && (minutes[1] == '0' || minutes[1] == '5')
			if witness.Text == "" && len(fraction) == 2 && !slices.Contains([]string{"00", "25", "50"}, minutes) {
				witness = cell
			}
		}
	}
	if witness.Text != "" && (round || fractions >= beyondChance) {
		t.notice(witness, "is read as a decimal; if it is h.mm, give minutes, or 1.5 for an hour and a half")
	}
}
