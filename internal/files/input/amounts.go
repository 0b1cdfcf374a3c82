package input

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
)

// uncomputedSum stands for the value of a SUM that a workbook has not saved.
const uncomputedSum = math.MaxFloat64

// roughly returns a cell's number, for judging it before the table's marks are
// settled. It is 0 if there is none.
func (t *table) roughly(cell Cell) float64 {
	text := cell.Text
	switch whole, fraction, isShort := cutShortDecimal(text); {
	case isShort:
		text = whole + "." + fraction
	case cell.Origin == Uncomputed && (strings.HasPrefix(text, "=SUM(") || strings.HasPrefix(text, "=SUBTOTAL(")):
		return uncomputedSum
	case !startsAsNumber(text), strings.Count(text, "-") > 1 && !strings.ContainsAny(text, "eE"): // a date
		return 0
	case cell.Origin == Typed && !allDigits(text):
		mark := t.doc.options.DecimalMark
		if mark == 0 && t.separator == ';' {
			mark = ','
		}
		text, _ = optionMarks(cmp.Or(mark, '.')).normalise(plainTypography(text))
	}
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// amounts returns roughly what a column holds in each row.
func (t *table) amounts(c *column) []float64 {
	values := make([]float64, len(t.rows))
	for row, cell := range c.cells() {
		values[row] = t.roughly(cell)
	}
	return values
}

// settleMarks decides what 1,234 and 1.234 mean, from the times and sizes that were typed.
func (t *table) settleMarks() error {
	if t.marks = optionMarks(t.doc.options.DecimalMark); t.doc.options.DecimalMark != 0 {
		return nil
	}
	columns := t.where(func(c *column) bool { return c.field != nil && c.field.isAmount() })
	var seen evidence
	for _, c := range columns {
		for _, cell := range c.cells() {
			if cell.Origin != Typed || allDigits(cell.Text) || !cell.isNumeric() || c.field.Moment && datePattern.MatchString(cell.Text) {
				continue
			}
			if isList := c.field.List && strings.ContainsAny(cell.Text, " ;"); !isList {
				seen.add(cell.Text)
			}
		}
	}
	if t.marks = seen.marks(t.separator); t.marks.point != decimalRole {
		return nil
	}
	return t.doubtPoints(columns, seen.decimalPoint)
}

// doubtPoints looks for a 1.200 that may mean 1200, in a table whose points pass for
// decimal ones. Beside 900 it does, unless its own column shows a decimal point.
func (t *table) doubtPoints(columns []*column, proved bool) error {
	isAmbiguous := func(cell Cell) bool {
		return cell.Origin == Typed && strings.Contains(cell.Text, ".") && spellingOf(cell.Text).ambiguous
	}
	for _, c := range columns {
		cell, found := c.first(isAmbiguous)
		if !found {
			continue
		}
		_, hasHundreds := c.first(func(cell Cell) bool { return len(cell.Text) >= 3 && allDigits(cell.Text) })
		_, hasDecimals := c.first(func(cell Cell) bool { return strings.Contains(cell.Text, ".") && !isAmbiguous(cell) })
		if hasHundreds && !hasDecimals {
			return t.fault(cell, errAmbiguous)
		}
		if !hasDecimals && (!proved || strings.HasSuffix(cell.Text, "00")) {
			t.notice(cell, "is read with a decimal point; if points mark thousands, pass --decimal-mark comma")
		}
	}
	return nil
}

// readAmount reads a number of a field.
func (t *table) readAmount(f *Field, cell Cell) (decimal, error) {
	marks := t.marks
	if cell.Origin == Stored {
		marks = optionMarks('.')
	}
	value, err := f.parseTyped(cell.Text, marks)
	if !errors.Is(err, errTooFine) {
		return value, err
	}
	value, isNoise, err := shorten(t.roughly(cell), f.Kind)
	if err == nil && !isNoise && !t.rounded {
		t.rounded = true
		t.notice(cell, "is rounded to %d decimals, like any other number with more", MaxDecimals)
	}
	return f.accept(value, err)
}

// shorten fits a computed number into [MaxDecimals]. What lies very near a short
// decimal is that, with binary noise. Otherwise a size is rounded down, so that
// three of two thirds still fit into 2.
func shorten(x float64, kind Kind) (value decimal, isNoise bool, err error) {
	const short, noise = 1e4, 2e-8
	switch near := math.Round(x*short) / short; {
	case math.Abs(x-near) < noise:
		x, isNoise = near, true
	case kind == Size:
		x = math.Floor(x*math.Pow10(MaxDecimals)+0.01) / math.Pow10(MaxDecimals)
	}
	value, err = parseDecimal(strconv.FormatFloat(x, 'f', MaxDecimals, 64))
	return value, isNoise, err
}
