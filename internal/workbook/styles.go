package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"
)

// readStyles finds the styles that show a number as a date or a time, if the workbook has any.
func (b *book) readStyles(part string) error {
	if part == "" {
		return nil
	}
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	err := b.decode(part, &styles)
	custom := map[int]bool{}
	for _, f := range styles.Custom {
		custom[f.ID] = strings.ContainsAny(literals.ReplaceAllString(strings.ToLower(f.Code), ""), "ymdhs")
	}
	for _, f := range styles.Cells {
		isClock, isCustom := custom[f.ID]
		b.clocks = append(b.clocks, isClock || !isCustom && isBuiltInClock(f.ID))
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
func (b *book) clockText(days float64) string {
	const firstDate, day = 366, 24 * 60 // Smaller counts are elapsed times.
	minutes := int(math.Round(min(max(days, 0), 1e7) * day))
	if days < firstDate {
		return fmt.Sprintf("%d:%02d", minutes/60, minutes%60)
	}
	date := time.Date(1899, 12, 30+minutes/day, 0, minutes%day, 0, 0, time.UTC)
	if b.Properties.From1904 {
		date = date.AddDate(0, 0, 1462)
	}
	return strings.TrimSuffix(date.Format("2006-01-02 15:04"), " 00:00")
}
