package input

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// timeUnit is the unit that a time is written in.
type timeUnit uint8

// The units, from the finest. A clock time and a date count seconds.
const (
	noUnit timeUnit = iota
	seconds
	minutes
	hours
	days
	weeks
	clockTime
	dateTime
)

// timeUnitNames lists the spellings of each unit, the usual one first.
var timeUnitNames = [...][]string{
	noUnit:  {""},
	seconds: strings.Fields("s sec secs second seconds sek sekunden"),
	minutes: strings.Fields("min m mins minute minutes minuten minutos minuti mn мин 分钟 分"),
	hours:   strings.Fields("h hr hrs hour hours std stunde stunden heure heures hora horas ore uur godz ч 小时"),
	days:    strings.Fields("days d dy dys day workday workdays workingday workingdays businessdays wd t tag tage j jour jours día días dia dias giorno giorni dag dagen dni дней дня день 天"),
	weeks:   strings.Fields("weeks w wk wks week woche wochen semaine semaines semana semanas"),
}

func (u timeUnit) String() string { return timeUnitNames[u][0] }

func timeUnitNamed(name string) timeUnit {
	name = strings.TrimPrefix(Fold(perPiece.ReplaceAllString(name, "")), "in")
	return timeUnit(max(slices.IndexFunc(timeUnitNames[:], func(names []string) bool { return slices.Contains(names, name) }), 0))
}

var (
	perPiece = regexp.MustCompile(`(?i) ?(/|per |je |pro ) ?(pc|pcs|piece|unit|part|ea|each|item|stk|stück|st)\.?$`)

	clockDuration = regexp.MustCompile(`^(\d{1,6}):([0-5]\d)(?::([0-5]\d))?(?: ?h)?$`)
	// Project tools put a question mark after an estimate.
	namedDuration = regexp.MustCompile(`^([-+]?[\d.,' ]*\d) ?(\pL[\pL ]*)\.?\??$`)
	isoDuration   = regexp.MustCompile(`^P(?:(\d{1,6})D|(?:0D)?T(?:(\d{1,6})H)?(?:(\d{1,6})M)?(?:(\d{1,6})S)?)$`)
	monthUnit     = Pattern(`mo|mons?|months?|monate?|mois|mes|meses`)
	mixedDuration = regexp.MustCompile(`^(\d{1,6}) ?(\pL+) ?(\d\d?) ?(\pL*)\.?$`)

	errNoRate     = errors.New("needs a rate above 0, in pieces per hour or minute")
	errTimeUnit   = errors.New("has no unit of time that is known here: use s, min, h, days or weeks")
	errBareNumber = errors.New(`is a bare number in a column of clock times: write it as 1:30 or "90 min"`)
)

// isDuration recognises a number with a unit of time.
func isDuration(text string) bool {
	parts := namedDuration.FindStringSubmatch(text)
	return parts != nil && timeUnitNamed(parts[2]) != noUnit
}

// isTypedTime recognises the times that only a sheet can read.
func isTypedTime(text string) bool {
	return isDuration(text) || isoDuration.MatchString(text) || clockDuration.MatchString(text) || wholeMoment.MatchString(text) && !allDigits(text)
}

// settleTimeUnit takes the unit of a column's bare numbers from its header. It reports false for
// a unit that it cannot convert.
func (c *column) settleTimeUnit() bool {
	for _, word := range c.words() { // as in "Minutes per piece", but not "Min wait"
		if c.unit == "" && !c.field.Elapsed && (len(word) > 1 || isRate(c.name)) && timeUnitNamed(word) != noUnit {
			c.unit = word
		}
	}
	switch c.timeUnit = timeUnitNamed(c.unit); {
	case clockUnit.MatchString(c.unit) && strings.Contains(c.unit, ":"):
		c.timeUnit = clockTime
	case c.field.Moment && dateUnit.MatchString(c.unit):
		c.timeUnit = dateTime
	}
	return c.timeUnit != noUnit || perPiece.ReplaceAllString(c.unit, "") == ""
}

// readTime reads a time of a sheet, with its unit.
func (t *table) readTime(f *Field, from origin, cell Cell) (value decimal, err error) {
	c := from.column
	if f.Moment {
		if value, isKnown := c.dates[cell.Text]; isKnown {
			return value, nil
		}
		if value, isMoment, err := t.doc.readMoment(cell.Text, f.DayEnd); isMoment {
			c.dates[cell.Text] = value // A fault ends the reading.
			if f.DayEnd && err == nil && !c.noticed && midnight.MatchString(cell.Text) {
				c.noticed = true
				t.notice(cell, "is the start of that day; a date without a time allows all of it")
			}
			return value, err
		}
	}
	if value, err = t.readAmount(f, cell); err == nil {
		if value.unit = c.timeUnit; value.unit == noUnit && t.units != nil && !f.Moment {
			value.unit = timeUnitNamed(t.units.text(from.row))
		}
		switch {
		case c.timeUnit == dateTime:
			err = errDateLike
		case c.timeUnit == clockTime && value.digits != 0:
			err = errBareNumber
		}
	} else if errors.Is(err, errClock) || errors.Is(err, errUnit) || errors.Is(err, errNotNumber) {
		if value, err = t.parseDuration(cell.Text, c, t.marks); f.Moment && errors.Is(err, errNotNumber) {
			err = errors.New("is neither a date nor a number")
		}
		if err == nil && strings.Count(cell.Text, ":") == 1 && !f.Moment {
			err = t.doubtClock(c, cell)
		}
	} else if errors.Is(err, errDate) && !f.Moment {
		err = errors.New("is a calendar date, where a length of time is needed")
	}
	value.elapsed = value.elapsed || f.Elapsed || f.Moment
	return value, err
}

// doubtClock deals with a time such as 1:30 where it may well be minutes and seconds.
func (t *table) doubtClock(c *column, cell Cell) error {
	const advice = `if it is minutes and seconds, end the header in "(mm:ss)"`
	if c.timeUnit == seconds {
		return errors.New("is not in seconds, as its header says: " + advice)
	}
	if !c.noticed && (c.timeUnit == minutes || c.timeUnit == noUnit && c.field.Per != "") {
		c.noticed = true
		t.notice(cell, "is read as hours and minutes; %s", advice)
	}
	return nil
}

// parseDuration reads "1:30", "90 min", "2 edays", "1h 30m" and "PT90M".
func (t *table) parseDuration(text string, c *column, marks marks) (decimal, error) {
	text = plainTypography(text)
	if parts := clockDuration.FindStringSubmatch(text); parts != nil {
		if parts[3] == "" && c.timeUnit == clockTime && strings.HasPrefix(strings.ToLower(c.unit), "m") { // mm:ss
			return decimal{digits: secondsOf("0", parts[1], parts[2]), unit: clockTime}, nil
		}
		return decimal{digits: secondsOf(parts[1], parts[2], parts[3]), unit: clockTime}, nil
	}
	if parts := isoDuration.FindStringSubmatch(text); parts != nil && parts[1] != "" {
		return decimal{digits: secondsOf(parts[1]), unit: days}, nil
	} else if parts != nil {
		return decimal{digits: secondsOf(parts[2:]...), unit: clockTime}, nil
	}
	if parts := mixedDuration.FindStringSubmatch(text); parts != nil {
		first, second := timeUnitNamed(parts[2]), timeUnitNamed(parts[4])
		if first != hours && first != minutes || parts[4] != "" && second != first-1 {
			return decimal{}, errors.New("mixes units: write it in one")
		}
		return decimal{digits: secondsOf("0", parts[1], parts[3]), unit: first - 1}, nil
	}
	parts := namedDuration.FindStringSubmatch(text)
	if parts == nil {
		return Duration.parseTyped(text, marks)
	}
	value, err := Duration.parseTyped(parts[1], marks)
	if err == nil && monthUnit.MatchString(strings.ToLower(parts[2])) { // Project tools give it twenty days of work.
		value, err = value.times(decimal{digits: 4})
		value.unit = weeks
		return value, err
	}
	if value.unit = timeUnitNamed(parts[2]); value.unit == noUnit {
		name := strings.ToLower(parts[2])
		for _, prefix := range []string{"elapsed", "calendar", "e"} {
			if rest, found := strings.CutPrefix(name, prefix); found && value.unit == noUnit {
				value.unit, value.elapsed = timeUnitNamed(rest), true
			}
		}
	}
	if err == nil && value.unit == noUnit {
		err = errTimeUnit
	}
	return value, err
}

// secondsOf adds up the digits of a clock. Those that are missing are 0.
func secondsOf(parts ...string) int {
	total := 0
	for _, part := range parts {
		number, _ := strconv.Atoi(part)
		total = 60*total + number
	}
	return total
}

// RateHeader matches a header such as "Pieces per hour", whose values divide a quantity.
const RateHeader = `(run|production)?(rate)?(pieces|pcs|parts|units|stück|stk|output)(per|/)(hour|hr|h|minute|min|stunde|std)`

var rateWords = Pattern(RateHeader)

// isRate is cheap for most headers, since every cell near the top of a table is tried as one.
func isRate(header string) bool {
	key := headerKey(header)
	return (strings.Contains(key, "/") || strings.Contains(key, "per")) && rateWords.MatchString(key)
}

// forAll returns the time for a quantity, given that for one piece, or the pieces in a unit of time.
func (d decimal) forAll(quantity decimal, isRate bool) (decimal, error) {
	switch {
	case !isRate:
		value, err := d.times(quantity)
		value.unit, value.elapsed = d.unit, d.elapsed
		return value, err
	case d.digits == 0 || d.unit != minutes && d.unit != hours:
		return d, errNoRate
	}
	span := map[timeUnit]float64{minutes: 60, hours: hourSeconds}[d.unit]
	value, _, err := shorten(span*quantity.float()/d.float(), Time)
	value.unit = clockTime // A third of an hour is a whole number of minutes.
	return value, err
}

// times multiplies exactly, unless that takes too many decimals.
func (d decimal) times(other decimal) (decimal, error) {
	if product := float64(d.digits) * float64(other.digits); math.Abs(product) < 1e18 && d.decimals+other.decimals <= MaxDecimals {
		return parseDecimal(decimal{digits: d.digits * other.digits, decimals: d.decimals + other.decimals}.String())
	}
	value, _, err := shorten(d.float()*other.float(), Time)
	return value, err
}
