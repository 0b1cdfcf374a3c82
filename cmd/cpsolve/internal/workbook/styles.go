package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// style is what the look of a cell tells of its meaning.
type style struct {
	isClock  bool  // does it show a number as a date or a time?
	hasHours bool  // does it show the time of day?
	indent   uint8 // in spaces
}

func (b *book) styleAt(position string) style {
	if index, _ := strconv.Atoi(position); 0 <= index && index < len(b.styles) {
		return b.styles[index]
	}
	return style{}
}

// readStyles reads them, if the workbook has any.
func (b *book) readStyles(part string) error {
	if part == "" {
		return nil
	}
	type format struct {
		ID        int    `xml:"numFmtId,attr"`
		Code      string `xml:"formatCode,attr"`
		Alignment struct {
			Indent int `xml:"indent,attr"`
		} `xml:"alignment"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	err := b.decode(part, &styles)
	custom := map[int]string{}
	for _, f := range styles.Custom {
		custom[f.ID] = literals.ReplaceAllString(strings.ToLower(f.Code), "")
	}
	for _, f := range styles.Cells {
		const dateAndTime, spaces, deepest = 22, 3, 50
		s := style{isBuiltInClock(f.ID), f.ID == dateAndTime, uint8(spaces * min(max(f.Alignment.Indent, 0), deepest))}
		if code, isCustom := custom[f.ID]; isCustom {
			s.isClock, s.hasHours = strings.ContainsAny(code, "ymdhs"), strings.Contains(code, "h")
		}
		b.styles = append(b.styles, s)
	}
	return err
}

// literals are the parts of a number format that are shown as they are, and its
// colours and conditions. Elapsed hours, minutes and seconds are in brackets too.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard`)

// isBuiltInClock knows the date and time formats of ECMA-376, part 1, 18.8.30.
func isBuiltInClock(format int) bool {
	for _, span := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} {
		if span[0] <= format && format <= span[1] {
			return true
		}
	}
	return false
}

// clockText spells out a count of days as a date or a clock time, so that 1:30
// does not pass for 0.0625.
func (b *book) clockText(days float64, s style) string {
	const firstDate, day = 366, 24 * 3600 // Smaller counts are elapsed times.
	seconds := int(math.Round(min(max(days, -firstDate), 1e7) * day))
	if days < 0 {
		return "-" + b.clockText(min(-days, firstDate-1), s)
	}
	if days < firstDate {
		return strings.TrimSuffix(fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
	}
	date := time.Date(1899, 12, 30+seconds/day, 0, 0, seconds%day, 0, time.UTC)
	if b.Properties.From1904 {
		date = date.AddDate(0, 0, 1462)
	}
	if seconds%day == 0 && !s.hasHours {
		return date.Format(time.DateOnly)
	}
	return strings.TrimSuffix(date.Format(time.DateTime), ":00")
}
