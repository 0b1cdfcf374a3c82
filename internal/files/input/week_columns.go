package input

import (
	"regexp"
	"slices"
	"strings"
)

var (
	weekdayHeader = Pattern(`mon?|tue?s?|wed?|thu?r?s?|fri?|sat?|sun?|di|mi|do|so|(mon|tues|wednes|thurs|fri|satur|sun)day`)
	daysHeader    = Pattern(`(work|working|week|shift|open|available|operating)?days?|(arbeits)?tage`)
	opensHeader   = Pattern(`(shift|work|day|available)?(from|starts?|opens?|begins?|von)(time|at)?`)
	closesHeader  = Pattern(`(shift|work|day|available)?(to|until|ends?|closes?|finish|bis)(time|at)?`)
	dayOff        = Pattern(`off|closed|no|0`)
	timeOfDay     = regexp.MustCompile(`(?i)^` + clockText + `$`)
)

// joinShifts makes one column of a resource's shifts that are spread over several: its days
// beside its hours, the times at which it opens and closes, each shift, or each day of the week.
func (t *table) joinShifts() error {
	b := t.ofKind(Hours)
	if b == nil {
		return nil
	}
	find := func(test func(*column) bool) []*column {
		return t.where(func(c *column) bool { return c.isFree() && !c.isVoid() && c.filled > 0 && test(c) })
	}
	clocks := func(header *Words) []*column {
		return find(func(c *column) bool { return header.MatchString(c.key) && c.all(timeOfDay.MatchString) })
	}
	weekdays := find(func(c *column) bool { return weekdayHeader.MatchString(c.key) })
	days := find(func(c *column) bool { return daysHeader.MatchString(headerKey(c.header.Text)) && c.all(isWeek) })
	hours := find(func(c *column) bool { return c.stem == "shift" && c.all(isWeek) })
	opens, closes := clocks(opensHeader), clocks(closesHeader)
	if len(opens) != len(closes) {
		opens, closes = nil, nil
	}
	parts := slices.Concat(b.columns, days, hours, opens, closes, weekdays)
	if len(parts) == len(b.columns) {
		return nil
	}
	for row, r := range t.rows {
		var texts []string
		for _, c := range slices.Concat(days, b.columns, hours) {
			texts = append(texts, c.text(row))
		}
		for i := range opens {
			texts = append(texts, opens[i].text(row)+"-"+closes[i].text(row))
		}
		for _, c := range weekdays {
			if text := c.text(row); !isNothing(text) && !dayOff.MatchString(headerKey(text)) {
				texts = append(texts, c.name+" "+text)
			}
		}
		cell := r.cell(parts[0].index)
		cell.Text = strings.Join(slices.DeleteFunc(texts, isNothing), ", ")
		t.rows[row] = slices.Clone(r).With(cell)
	}
	for _, c := range parts[1:] {
		c.ignored = true
	}
	parts[0].field, b.columns = b.Field, parts[:1]
	return nil
}

func isWeek(text string) bool {
	_, err := parseWeek(text)
	return err == nil
}
