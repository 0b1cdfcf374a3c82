package input

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Cell is a cell of a table, as its author would have typed it, without space around it.
type Cell struct {
	Text string
	// Line and Column count from 1.
	Line   int32
	Column int16
	Origin Origin
	// Indent counts the spaces before the text, by which an outline shows its levels.
	Indent uint8
}

// Trimmed moves the space before a cell's text into its indent, and drops that after it.
func (c Cell) Trimmed() Cell {
	text := strings.TrimLeftFunc(c.Text, unicode.IsSpace)
	c.Indent = uint8(min(int(c.Indent)+len(c.Text)-len(text), math.MaxUint8))
	c.Text = strings.TrimRightFunc(text, unicode.IsSpace)
	return c
}

// Origin is what a workbook knows of a cell beyond its text.
type Origin uint8

// The origins of a cell.
const (
	// Typed is text, as is every cell of a CSV file.
	Typed Origin = iota
	// Stored is a number, written with a decimal point whatever the author's language.
	Stored
	// Failed is the error of a formula.
	Failed
	// Uncomputed is a formula that was saved without its value. The text is the formula.
	Uncomputed
	// Covered lies under a merged cell on its left. It has no text.
	Covered
)

// Row is a row of a table that is not blank, from the first column on. It may
// lack the blank cells at its end.
type Row []Cell

// With puts a cell in its column, and lengthens the row with blanks if need be.
func (r Row) With(cell Cell) Row {
	for len(r) < int(cell.Column) {
		r = append(r, Cell{Line: cell.Line, Column: int16(len(r) + 1)})
	}
	r[cell.Column-1] = cell
	return r
}

func (r Row) line() int32 { return r[0].Line }

// cell returns the cell in a column, counted from 0.
func (r Row) cell(index int) Cell {
	if 0 <= index && index < len(r) {
		return r[index]
	}
	return Cell{Line: r.line(), Column: int16(index + 1)}
}

// texts returns the texts of the cells that have one.
func (r Row) texts() []string {
	var texts []string
	for _, cell := range r {
		if cell.Text != "" {
			texts = append(texts, cell.Text)
		}
	}
	return texts
}

func (c Cell) place() place { return place{c.Line, int32(c.Column)} }

// These errors continue a sentence that begins with the cell.
var (
	errFailedCell = errors.New("is the error of a formula: mend it in the spreadsheet")
	errFormula    = errors.New("is a formula without a value: open the file in a spreadsheet, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it")
	errCovered    = errors.New("is merged with the cell on its left: unmerge them, and give each its own value")
)

// formulaError matches #N/A, #REF! and their kin in any language, as CSV holds them.
var formulaError = regexp.MustCompile(`^(#(\p{Lu}/\p{Lu}!?|NV|[¡¿]?\p{Lu}[\p{Lu}/0_ ]*[!?]|##+)|Err:\d{3})$`)

// flaw tells why a cell cannot be read, whatever its field. It is nil for a sound one.
func (c Cell) flaw() error {
	switch {
	case c.Origin == Covered:
		return errCovered
	case c.Origin == Uncomputed:
		return errFormula
	case c.Origin == Failed, strings.ContainsAny(c.Text, "#:") && formulaError.MatchString(c.Text):
		return errFailedCell
	}
	return nil
}

// isNumeric also holds for dates, for numbers with a unit, and for a formula that may give a number.
func (c Cell) isNumeric() bool { return startsAsNumber(c.Text) || c.Origin == Uncomputed }

func (c Cell) isText() bool { return c.Text != "" && !c.isNumeric() }

var placeholders = []string{"", "-", "--", "---", "–", "—", "/", "none", "n/a", "na", "nan", "null", "nil", "keine", "aucun", "[]", "{}", "set()"}

// isNothing tells whether a text is blank, or what people write in place of a blank.
func isNothing(text string) bool {
	return slices.ContainsFunc(placeholders, func(p string) bool { return len(p) == len(text) && strings.EqualFold(p, text) })
}
