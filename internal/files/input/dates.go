package input

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cpsolve/cpsolve/models"
)

// calendar is what the options and the cells of a sheet tell of dates and shifts.
type calendar struct {
	start time.Time // zero if the plan has none
	order dateOrder
	proof string // the cell that has told the order, if one has
	// weeks holds the shifts that were read, by their text. The usual ones came first.
	weeks                  map[string]Week
	defaultWeek, usualWeek Week
}

// dateOrder says what 03/04/2027 begins with.
type dateOrder uint8

const (
	unknownOrder dateOrder = iota
	dayFirst
	monthFirst
)

const (
	weekdayName = `mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so|tu|we|th|su`
	monthWord   = `(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\pL*`
	datePart    = `(\d{1,4}(?:st|nd|rd|th)?|` + monthWord + `)`
	// momentText has a weekday, three parts of a date or eight digits, and a clock time.
	momentText = `(?i)(?:\b(` + weekdayName + `)\pL*\.?,? )?(?:` + datePart + `([-/. ]|\. )` + datePart + `(?:[-/.]|[.,]? '?)(\d{4}|\d\d?)|(20\d{6}))` +
		`(?:(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)? ?([ap]m)?)?`
)

var (
	anyMoment   = regexp.MustCompile(momentText)
	wholeMoment = regexp.MustCompile("^" + momentText + "$")
	wholeHour   = regexp.MustCompile(`(?i) (\d\d?) ?([ap]m)$`)
	// "Jan-27" is left out, since spreadsheets show a month of 2027 so.
	yearless   = regexp.MustCompile(`(?i)^(\pL+,? )?(\d\d?(st|nd|rd|th|\.)?[- ]` + monthWord + `|` + monthWord + ` \d\d?(st|nd|rd|th)?)$`)
	midnight   = regexp.MustCompile(`(?i)[ T](0?0:00(:00)?|12:00(:00)? ?am)$`)
	monthNames = strings.Fields("jan feb mar|mär apr may|mai jun jul aug sep oct|okt nov dec|dez")

	errNoStart    = errors.New("is a calendar date: say when the plan begins, as in --plan-start 2027-01-04T06:00")
	errDateOrder  = errors.New("may have the day or the month first: pass --date-order dmy or --date-order mdy")
	errNoDate     = errors.New("is no date that can be read: write it as 2027-01-04 or 2027-01-04 14:00")
	errNoSuchDate = errors.New("is not in the calendar")
)

// moment is a date that has been read.
type moment struct {
	time.Time
	hasClock bool
}

// readings returns what a match of [momentText] means in each order, or a zero time for nothing.
func readings(match []string) (byOrder [monthFirst + 1]moment) {
	weekday, first, separator, second, third, digits, clock := match[1], match[2], match[3], match[4], match[5], match[6], match[7:]
	if digits != "" {
		first, second, third = digits[:4], digits[4:6], digits[6:]
	}
	for order := dayFirst; order <= monthFirst; order++ {
		day, month, year := first, second, third
		switch {
		case len(first) == len("2027") && allDigits(first):
			year, day = first, third
		case !isDigit(first[0]), order == monthFirst && isDigit(second[0]) && separator[0] != '.':
			month, day = first, second
		}
		byOrder[order] = dateOf(year, month, day, clock)
	}
	// A weekday tells only where the numbers do not.
	a, b := &byOrder[dayFirst], &byOrder[monthFirst]
	if named := weekdayOf(weekday); weekday != "" && !a.IsZero() && !b.IsZero() && a.Weekday() != b.Weekday() {
		if a.Weekday() == named {
			*b = moment{}
		} else if b.Weekday() == named {
			*a = moment{}
		}
	}
	return byOrder
}

// dateOf takes the hour, the minute, the second, and am or pm, as its clock.
func dateOf(yearText, monthText, dayText string, clock []string) moment {
	number := func(text string) int {
		value, _ := strconv.Atoi(strings.TrimRight(strings.ToLower(text), "stndrh")) // A name gives 0.
		return value
	}
	year, month, day, hour := number(yearText), number(monthText), number(dayText), onClock(number(clock[0]), clock[3])
	if !isDigit(monthText[0]) {
		month = 1 + slices.IndexFunc(monthNames, func(names string) bool {
			return strings.Contains(names, strings.ToLower(string([]rune(monthText)[:3])))
		})
	}
	if len(yearText) == 2 {
		year += 2000
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	since := time.Duration(secondsOf(strconv.Itoa(hour), clock[1], clock[2])) * time.Second
	if year < 1900 || int(date.Month()) != month || date.Day() != day || since > 24*time.Hour || max(number(clock[1]), number(clock[2])) > 59 {
		return moment{}
	}
	return moment{date.Add(since), clock[0] != ""}
}

// onClock turns an hour that may have am or pm into one of 24.
func onClock(hour int, half string) int {
	switch strings.ToLower(half) {
	case "am":
		return hour % 12
	case "pm":
		return hour%12 + 12
	}
	return hour
}

// learn takes the order from a date that makes sense in just one.
func (c *calendar) learn(match []string) {
	if both := readings(match); c.order == unknownOrder && both[dayFirst].IsZero() != both[monthFirst].IsZero() {
		if c.order, c.proof = dayFirst, match[0]; both[dayFirst].IsZero() {
			c.order = monthFirst
		}
	}
}

// learnDateOrder looks at every date, also in the columns that are skipped.
func (t *table) learnDateOrder() error {
	if !t.isSheet() || t.doc.start.IsZero() {
		return nil
	}
	for _, c := range t.where(func(c *column) bool { return c.field == nil || c.field.Moment }) {
		if unit := strings.ToLower(c.unit); c.field != nil && dateUnit.MatchString(unit) {
			t.doc.order = cmp.Or(t.doc.order, map[string]dateOrder{"dd": dayFirst, "tt": dayFirst, "mm": monthFirst}[unit[:2]])
		}
		pattern := wholeMoment
		if c.field != nil {
			pattern = anyMoment
		}
		for _, cell := range c.cells() {
			if isISO := strings.Index(cell.Text, "-") == len("2027"); t.doc.order == unknownOrder && !isISO && strings.ContainsAny(cell.Text, "/-") {
				for _, match := range pattern.FindAllStringSubmatch(cell.Text, -1) {
					t.doc.learn(match)
				}
			}
		}
	}
	return nil
}

func (c *calendar) interpret(match []string) (moment, error) {
	both := readings(match)
	date := both[cmp.Or(c.order, dayFirst)]
	switch {
	case both[dayFirst].IsZero() && both[monthFirst].IsZero():
		return date, errNoSuchDate
	case c.order == unknownOrder && both[dayFirst] != both[monthFirst]:
		return date, errDateOrder
	case date.IsZero() && c.proof != "":
		return date, fmt.Errorf("has its day and month in another order than %s", quote(c.proof))
	case date.IsZero():
		return date, errors.New("does not have its day and month in the order given")
	}
	return date, nil
}

// since returns the time from the start of the plan to a date. Without a clock time, that is
// the date's start or its end.
func (c *calendar) since(match []string, toEnd bool) (decimal, error) {
	if c.start.IsZero() {
		return decimal{}, errNoStart
	}
	date, err := c.interpret(match)
	if toEnd && !date.hasClock {
		date.Time = date.AddDate(0, 0, 1)
	}
	const far = 10 // years, as when 27-01-04 is taken for a day in 2004
	if gap := date.Year() - c.start.Year(); err == nil && max(gap, -gap) > far && !strings.Contains(match[0], strconv.Itoa(date.AddDate(0, 0, -1).Year())) {
		err = errNoDate
	}
	return decimal{digits: int(date.Unix() - c.start.Unix()), unit: dateTime}, err
}

// readMoment reads a date, or a clock time on the plan's first day, if the text is either.
func (c *calendar) readMoment(text string, toEnd bool) (value decimal, isMoment bool, err error) {
	if !c.start.IsZero() && clockDuration.MatchString(text) {
		text = c.start.Format(time.DateOnly) + " " + text
	}
	if allDigits(text) && c.start.IsZero() {
		return value, false, nil
	}
	if match := wholeMoment.FindStringSubmatch(c.complete(plainTypography(text))); match != nil {
		value, err = c.since(match, toEnd)
		return value, true, err
	}
	return value, errors.Is(diagnose(text, nil), errDate), errNoDate
}

// complete gives "2pm" its minutes, and "5-Jan" the year that is nearest to the plan's start.
func (c *calendar) complete(text string) string {
	text = wholeHour.ReplaceAllString(text, " $1:00 $2")
	if !yearless.MatchString(text) {
		return text
	}
	earliest := c.start.AddDate(0, -6, 0)
	dated := fmt.Sprintf("%s %d", text, max(earliest.Year(), 2000))
	if date, err := c.date(dated); err == nil && date.Before(earliest) {
		return fmt.Sprintf("%s %d", text, earliest.Year()+1)
	}
	return dated
}

// holdsDates tells whether a column of a sheet has whole dates, and so hides none.
func (d *Document) holdsDates(c *column) bool {
	return d.format.isSheet && slices.ContainsFunc(d.jobs.named(c.field.Name).entries, func(e entry) bool { return e.unit == dateTime })
}

var (
	rangeJoint = regexp.MustCompile(`(?i)^ *(-|–|—|\.\.+|…|/|to|until|till|through|bis) *$`)
	untilClock = regexp.MustCompile(`(?i)^ *(?:-|–|to|until|bis) *(\d\d?):(\d\d) ?([ap]m)?`)
	listJoint  = regexp.MustCompile(`(?i)^([\s,;]|\band\b|\(.*\))*$`)
	errPeriods = errors.New(`is no list of dates such as "2027-01-06; 2027-02-01 to 2027-02-05; 2027-03-02 08:00-12:00"`)
)

// readPeriods adds the start and the end of each period in a cell.
func (t *table) readPeriods(b *binding, cell Cell) error {
	rest := plainTypography(cell.Text)
	next := func(joint *regexp.Regexp) []string {
		at := anyMoment.FindStringIndex(rest)
		if at == nil || !joint.MatchString(rest[:at[0]]) {
			return nil
		}
		match := anyMoment.FindStringSubmatch(rest)
		rest = rest[at[1]:]
		return match
	}
	for !listJoint.MatchString(rest) {
		first := next(listJoint)
		if first == nil {
			return errPeriods
		}
		last, overnight := next(rangeJoint), 0
		if clock := untilClock.FindStringSubmatch(rest); last == nil && clock != nil {
			last, rest, overnight = append(slices.Clone(first[:7]), clock[1], clock[2], "", clock[3]), rest[len(clock[0]):], daySeconds
		} else if last == nil {
			last = first
		}
		from, fromErr := t.doc.since(first, false)
		to, toErr := t.doc.since(last, true)
		if to.digits <= from.digits {
			to.digits += overnight
		}
		if err := cmp.Or(fromErr, toErr); err != nil || to.digits <= from.digits {
			return cmp.Or(err, errors.New("has a period that does not end after it starts"))
		}
		b.add(from, cell.place())
		b.add(to, cell.place())
	}
	return nil
}

// ParseDate reads a date of an option or a result. It takes the order "dmy", "mdy" or none.
func ParseDate(text, order string) (time.Time, error) {
	c := calendar{order: dateOrders[order]}
	match := wholeMoment.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return time.Time{}, errNoDate
	}
	c.learn(match)
	date, err := c.interpret(match)
	return date.Time, err
}

// ParseMoment reads a point in time of an option, in the whole numbers of an instance: a number
// in its unit, a date, or a clock time on the plan's first day. It rounds up.
func ParseMoment(text, order string, units models.Units) (int, error) {
	text = strings.TrimSpace(text)
	value, err := parseDecimal(text)
	amount := value.float()
	switch parts := clockDuration.FindStringSubmatch(text); {
	case err == nil && (units.Start.IsZero() || !wholeMoment.MatchString(text)):
	case units.Start.IsZero() && parts != nil && units.Time.Name == minutes.String():
		amount = float64(secondsOf(parts[1:]...)) / 60
	case units.Start.IsZero() && wholeMoment.MatchString(text):
		return 0, errNoStart
	case units.Start.IsZero():
		return 0, errNotNumber
	default:
		if parts != nil {
			text = units.Start.Format(time.DateOnly) + " " + text
		}
		date, err := ParseDate(text, order)
		if err != nil {
			return 0, err
		}
		amount = float64(date.Unix()-units.Start.Unix()) / 60
	}
	const noise, largest = 1e-6, 1e15
	if amount *= math.Pow10(units.Time.Decimals); math.Abs(amount) > largest {
		return 0, errTooLarge
	}
	return int(math.Ceil(amount - noise)), nil
}

var dateOrders = map[string]dateOrder{"dmy": dayFirst, "mdy": monthFirst}

// setCalendar takes from the options what it does not have yet.
func (c *calendar) setCalendar(o models.ReadOptions) (err error) {
	if c.order = cmp.Or(c.order, dateOrders[o.DateOrder]); o.DateOrder != "" && c.order == unknownOrder {
		return fmt.Errorf("--date-order %s is neither dmy nor mdy", o.DateOrder)
	}
	if o.PlanStart != "" && c.start.IsZero() {
		if c.start, err = ParseDate(o.PlanStart, o.DateOrder); err != nil {
			return fmt.Errorf("--plan-start %s %w", quote(o.PlanStart), err)
		}
		c.start = c.start.Truncate(time.Minute)
	}
	if o.Shifts != "" && c.defaultWeek == nil {
		if c.defaultWeek, err = c.weekOf(o.Shifts); err != nil {
			return fmt.Errorf("--shifts %s %w", quote(o.Shifts), err)
		}
	}
	return nil
}

// readCalendarTitle reads "Plan start" or "Shifts" from above the header, unless an option has given it.
func (t *table) readCalendarTitle(key string, at Cell, value string) error {
	o := models.ReadOptions{DateOrder: t.doc.options.DateOrder, PlanStart: value}
	if key == "shifts" {
		o = models.ReadOptions{Shifts: value}
	}
	if err := t.doc.setCalendar(o); err != nil {
		return t.errorf(at, "%w", err)
	}
	return nil
}
