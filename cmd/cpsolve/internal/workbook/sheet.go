package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

var (
	errNoCells  = errors.New("the sheet is empty")
	errTooLarge = fmt.Errorf("the workbook has more than %d cells, which is the limit", input.MaxValues)
)

// sheet gathers the rows of a worksheet that are not blank.
type sheet struct {
	*book
	rows     []input.Row
	merged   []string // areas such as "B2:C4"
	at       address  // of the last cell, since the next may leave its own out
	width    int
	isHidden bool // is the current row?
	hidden   int
	formulas bool
	// hasHours tells by column whether some date has a time of day, if any is formatted to.
	hasHours map[int16]bool
}

// address is a cell's row and column, from 1.
type address struct{ row, column int }

func parseAddress(name string) (address, error) {
	var at address
	for ; name != "" && 'A' <= name[0] && name[0] <= 'Z'; name = name[1:] {
		at.column = min(26*at.column+int(name[0]-'A')+1, input.MaxColumns+1)
	}
	at.row, _ = strconv.Atoi(name) // A fault leaves it out of range.
	return at, at.check()
}

func (a address) check() error {
	if a.row < 1 || a.row > input.MaxJobs || a.column < 1 || a.column > input.MaxColumns {
		return errors.New("a cell lies outside the sheet")
	}
	return nil
}

func (b *book) readSheet(tab tab, file string) (*input.Source, error) {
	s := sheet{book: b, hasHours: map[int16]bool{}}
	err := b.each(b.paths[tab.ID], s.visit)
	for i := 0; err == nil && i < len(s.merged); i++ {
		err = s.merge(s.merged[i])
	}
	// A merged cell may have covered all that a row held.
	s.rows = slices.DeleteFunc(s.rows, func(r input.Row) bool {
		return !slices.ContainsFunc(r, func(cell input.Cell) bool { return cell.Text != "" })
	})
	switch {
	case errors.Is(err, errTooLarge):
		return nil, err
	case err != nil:
		return nil, damaged(err)
	case len(s.rows) == 0:
		return nil, errNoCells
	}
	s.dropMidnights()
	source := input.FromSheet(s.rows, file, tab.Name)
	if s.hidden > 0 {
		source.Notices = append(source.Notices, fmt.Sprintf("the sheet %q has %d hidden rows, which are read like the others", tab.Name, s.hidden))
	}
	if s.formulas && (b.Calculation.Pending || b.Calculation.Mode == "manual") {
		source.Notices = append(source.Notices, "the formulas give their saved values, which may be out of date: the workbook is not recalculated when it is saved")
	}
	return source, nil
}

func (s *sheet) visit(d *scanner, element tag) error {
	switch element.name {
	case "row":
		number, _ := strconv.Atoi(element.attribute("r")) // It may be left out.
		s.at = address{row: cmp.Or(number, s.at.row+1)}
		s.isHidden, _ = strconv.ParseBool(cmp.Or(element.attribute("hidden"), "0"))
	case "c":
		return s.readCell(d, element)
	case "mergeCell":
		s.merged = append(s.merged, element.attribute("ref"))
	}
	return nil
}

func (s *sheet) readCell(d *scanner, element tag) error {
	s.at.column++
	kind, look := "", s.styleAt("0")
	for name, value := range element.all {
		switch name {
		case "r":
			s.at, _ = parseAddress(value) // It is checked below.
		case "s":
			look = s.styleAt(value)
		case "t":
			kind = value
		}
	}
	c, err := readContent(d)
	if err = cmp.Or(err, s.at.check()); err != nil {
		return err
	}
	text, origin, err := s.interpret(c, kind, look)
	cell := input.Cell{Text: text, Line: int32(s.at.row), Column: int16(s.at.column), Origin: origin}
	if origin == input.Typed {
		if cell.Indent = look.indent; look.hasHours {
			s.hasHours[cell.Column] = s.hasHours[cell.Column] || !strings.HasSuffix(text, midnight)
		}
	}
	if cell = cell.Trimmed(); cell.Text == "" || err != nil {
		return err
	}
	s.formulas = s.formulas || c.hasFormula && origin != input.Uncomputed
	s.width = max(s.width, s.at.column)
	switch last := len(s.rows) - 1; {
	case last >= 0 && int(s.rows[last][0].Line) > s.at.row:
		return errors.New("the rows are out of order")
	case last < 0 || int(s.rows[last][0].Line) < s.at.row:
		s.rows = append(s.rows, make(input.Row, 0, min(s.width, 32)))
		if s.isHidden {
			s.hidden++
		}
	}
	return s.put(len(s.rows)-1, cell)
}

const midnight = " 00:00"

// dropMidnights makes days of a column whose dates all lie at midnight, since programs format
// a day that way. It matters, for a due date without a time is the end of its day.
func (s *sheet) dropMidnights() {
	for column, hasHours := range s.hasHours {
		for _, r := range s.rows {
			if !hasHours && int(column) <= len(r) {
				r[column-1].Text = strings.TrimSuffix(r[column-1].Text, midnight)
			}
		}
	}
}

// put sets a cell of the row at an index.
func (s *sheet) put(index int, cell input.Cell) error {
	if s.cells += max(int(cell.Column)-len(s.rows[index]), 1); s.cells > input.MaxValues {
		return errTooLarge
	}
	s.rows[index] = s.rows[index].With(cell)
	return nil
}

// merge repeats a cell that is merged down over several jobs, such as their
// family. Merged sideways it may hold for each column or for all together, so
// the cells that it covers are only marked.
func (s *sheet) merge(area string) error {
	first, last, _ := strings.Cut(area, ":")
	from, fromErr := parseAddress(first)
	to, toErr := parseAddress(cmp.Or(last, first))
	top, found := slices.BinarySearchFunc(s.rows, from.row, func(r input.Row, line int) int { return int(r[0].Line) - line })
	if err := cmp.Or(fromErr, toErr); err != nil || !found || from.column > len(s.rows[top]) || s.rows[top][from.column-1].Text == "" {
		return err
	}
	value := s.rows[top][from.column-1]
	for index := top; index < len(s.rows) && int(s.rows[index][0].Line) <= to.row; index++ {
		cell := value
		for column := from.column; column <= min(max(to.column, from.column), s.width); column++ {
			cell.Line, cell.Column = s.rows[index][0].Line, int16(column)
			if err := s.put(index, cell); err != nil {
				return err
			}
			cell = input.Cell{Origin: input.Covered}
		}
	}
	return nil
}
