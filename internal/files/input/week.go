package input

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Week is the shifts of every week, in minutes from the midnight before Monday. They are in
// order, and the last may run into the next week.
type Week [][2]int

// The minutes of a day and a week.
const (
	DayMinutes  = 24 * 60
	WeekMinutes = 7 * DayMinutes
)

// dayText allows no other endings, or a shift called Morning would pass for Monday.
const dayText = `((?:mon|tues|wednes|thurs|fri|satur|sun)days?|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|tues|thurs?|` + weekdayName + `)\.?`

const clockText = `(\d\d?)(?:[:.h]?(\d\d)(?::00)?)? ?([ap]m)?`

var (
	shiftDays  = regexp.MustCompile(`^` + dayText + `(?: ?(?:-|–|to|bis|through|thru) ?` + dayText + `)?:?`)
	shiftHours = regexp.MustCompile(`^` + clockText + ` ?(?:-|–|to|bis) ?` + clockText)
	shiftWords = strings.NewReplacer("24/7", "mon-sun", "24x7", "mon-sun", "24/5", "mon-fri", "always", "mon-sun", "daily", "mon-sun",
		"every day", "mon-sun", "weekdays", "mon-fri", "weekends", "sat-sun", "weekend", "sat-sun", " and ", ",", "\n", ";", "\u00a0", " ")
	weekdayNames = strings.Fields("su|so mo tu|di we|mi th|do fr sa")

	errShifts    = errors.New(`cannot be read as shifts, such as "Mon-Fri 06:00-14:00, 14:00-22:00; Sat 06:00-12:00"`)
	errAfternoon = errors.New("has a shift from one morning to the next: write 17:00 for 5 pm")
)

func weekdayOf(name string) time.Weekday {
	return time.Weekday(slices.IndexFunc(weekdayNames, func(names string) bool {
		return name != "" && strings.Contains(names, strings.ToLower(name[:2]))
	}))
}

// Weeks returns the shifts of the resources without their own, and the first that were given
// anywhere, by which days of work are measured. Either may be nil.
func (d *Document) Weeks() (fallback, usual Week) { return d.defaultWeek, d.usualWeek }

// Week returns the shifts in a field, or nil.
func (l Line) Week(field string) Week { return l.table.doc.weeks[l.Text(field)] }

// weekOf reads each text once.
func (c *calendar) weekOf(text string) (week Week, err error) {
	if week = c.weeks[text]; week == nil {
		if week, err = parseWeek(text); c.weeks == nil {
			c.weeks = map[string]Week{}
		}
		if c.weeks[text] = week; c.usualWeek == nil && week.Open() < WeekMinutes {
			c.usualWeek = week
		}
	}
	return week, err
}

// parseWeek reads groups of days, each followed by its hours. Either may be left out, to mean all.
func parseWeek(text string) (week Week, err error) {
	for group := range strings.SplitSeq(shiftWords.Replace(strings.ToLower(text)), ";") {
		var days []int
		hasHours := false
		for group = strings.Trim(group, " ,&+/"); group != "" && err == nil; group = strings.Trim(group, " ,&+/") {
			if match := shiftDays.FindStringSubmatch(group); match != nil {
				if hasHours {
					days, hasHours = nil, false
				}
				days, group = append(days, daysFrom(match[1], match[2])...), group[len(match[0]):]
			} else if match := shiftHours.FindStringSubmatch(group); match != nil && (days != nil || week == nil) {
				if days == nil {
					days = daysFrom("mon", "sun")
				}
				week, err = week.with(days, match[1:4], match[4:7])
				hasHours, group = true, group[len(match[0]):]
			} else {
				err = errShifts
			}
		}
		if !hasHours && err == nil {
			week, err = week.with(days, []string{"0", "", ""}, []string{"24", "", ""})
		}
	}
	if err == nil && week == nil {
		err = errShifts
	}
	slices.SortFunc(week, func(a, b [2]int) int { return a[0] - b[0] })
	return week, err
}

// daysFrom lists a range of days, or one day, counting from Monday.
func daysFrom(first, last string) []int {
	day := weekdayOf(first)
	days := []int{(int(day) + 6) % 7}
	for last != "" && day != weekdayOf(last) {
		day = (day + 1) % 7
		days = append(days, (int(day)+6)%7)
	}
	return days
}

// with adds a shift to some days. Each of its ends is an hour, a minute, and am or pm.
func (w Week) with(days []int, opening, closing []string) (Week, error) {
	var ends [2]int
	for i, clock := range [][]string{opening, closing} {
		hour, _ := strconv.Atoi(clock[0]) // The pattern has checked it.
		if ends[i] = secondsOf(strconv.Itoa(onClock(hour, clock[2])), clock[1]); ends[i] > DayMinutes || clock[1] >= "60" {
			return w, errShifts
		}
	}
	from, to := ends[0], ends[1]
	if isClear := closing[2] != "" || closing[0][0] == '0'; to < from && from < DayMinutes/2 && !isClear {
		return w, errAfternoon
	}
	if to <= from {
		to += DayMinutes
	}
	for _, day := range days {
		w = append(w, [2]int{day*DayMinutes + from, day*DayMinutes + to})
	}
	return w, nil
}

// Open returns the minutes of a week that lie in some shift.
func (w Week) Open() (open int) {
	reached := 0
	for _, shift := range w {
		open, reached = open+max(shift[1]-max(shift[0], reached), 0), max(reached, shift[1])
	}
	return min(open, WeekMinutes)
}

// usualDay returns the minutes of work that most working days have.
func (w Week) usualDay() int {
	counts, usual := map[int]int{}, 0
	for day := range 7 {
		open := slices.DeleteFunc(slices.Clone(w), func(shift [2]int) bool { return shift[0]/DayMinutes != day }).Open()
		if counts[open]++; open > 0 && (usual == 0 || counts[open] > counts[usual]) {
			usual = open
		}
	}
	return max(usual, 1)
}
