package audit

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Time marks an argument of [Report.Broken] as a time, which [InUnits] can
// write in the decimals of the user's file.
type Time int

// Size is to sizes, demands and capacities what [Time] is to times.
type Size int

// Span writes a length of time for people, as in "1.5 h".
func Span(units models.Units, value int) string {
	return strings.TrimSpace(units.Time.Format(value) + " " + units.Time.Name)
}

// Moment writes a point in time for people: as a date, if the units have a start.
func Moment(units models.Units, value int) string {
	if units.Start.IsZero() {
		return Span(units, value)
	}
	return units.Date(value).Format("Mon 2006-01-02 15:04")
}

// InUnits returns the lines of a checker's error, with times and sizes in the
// user's decimals. It returns nil if err does not wrap such an error.
func InUnits(err error, units models.Units) []string {
	if broken, ok := errors.AsType[*brokenRules](err); ok {
		return broken.lines(units)
	}
	return nil
}

// brokenRules is the error of a [Report]. Its messages are kept unformatted,
// since only the caller knows the units.
type brokenRules struct {
	rules   []rule
	omitted int
}

type rule struct {
	format string
	args   []any
}

func (b *brokenRules) Error() string { return strings.Join(b.lines(models.Units{}), "\n") }

func (b *brokenRules) lines(units models.Units) []string {
	var lines []string
	for _, r := range b.rules {
		args := make([]any, len(r.args))
		for i, arg := range r.args {
			switch value := arg.(type) {
			case Time:
				arg = decimal(units.Time.Format(int(value)))
			case Size:
				arg = decimal(units.Size.Format(int(value)))
			}
			args[i] = arg
		}
		lines = append(lines, fmt.Sprintf(r.format, args...))
	}
	if b.omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", b.omitted))
	}
	return lines
}

// decimal is a number already written out. It prints as it is under %d.
type decimal string

func (d decimal) Format(w fmt.State, _ rune) { fmt.Fprint(w, string(d)) }
