package models

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// Units relates an instance's whole numbers to the decimals of the file it was
// read from. The zero value means that they are the same.
type Units struct {
	// Time applies to durations, dates and lags, and to the times of a schedule.
	Time Unit
	// Size applies to sizes, demands and capacities.
	Size Unit
	// Start, unless it is zero, is what the wall clock shows at time 0. Times are then minutes.
	Start time.Time
}

// Date returns what the wall clock shows at a time of the instance, to the nearest second.
func (u Units) Date(value int) time.Time {
	seconds := math.Round(60 * float64(value) / math.Pow10(u.Time.Decimals))
	return time.Unix(u.Start.Unix()+int64(seconds), 0).In(u.Start.Location())
}

// Unit is the exact scale of one kind of quantity.
type Unit struct {
	// Decimals is how far the decimal point was moved to the right: at 2, the
	// file's 1.5 is the instance's 150.
	Decimals int
	// Name is the unit that the column headers gave, such as "h". It may be empty.
	Name string
}

// Format writes one of the instance's numbers as the file would, exactly and
// without trailing zeros.
func (u Unit) Format(value int) string {
	text := strconv.Itoa(value)
	if u.Decimals <= 0 {
		return text
	}
	digits, negative := strings.CutPrefix(text, "-")
	if missing := u.Decimals + 1 - len(digits); missing > 0 {
		digits = strings.Repeat("0", missing) + digits
	}
	point := len(digits) - u.Decimals
	text = digits[:point]
	if fraction := strings.TrimRight(digits[point:], "0"); fraction != "" {
		text += "." + fraction
	}
	if negative {
		return "-" + text
	}
	return text
}
