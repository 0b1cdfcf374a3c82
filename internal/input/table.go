package input

import (
	"fmt"
	"slices"
	"strings"
)

// table fills a document from CSV or a worksheet.
type table struct {
	heading
	doc      *Document
	rows     []Row     // below the header
	columns  []*column // those with a header or a filled cell
	namers   []*column // those that could name the jobs
	bindings []binding // by field of a job
	marks    marks
	keys     *keys   // made on demand
	routes   [][]Row // the rows of each job, if the table has one for each operation
	// oneOperation is set if no row has a list of machines or durations.
	oneOperation bool
	rounded      bool // has the user heard that numbers were rounded?
}

func (d *Document) parseTable() error {
	t := &table{heading: findHeading(d.source), doc: d}
	if t.score == 0 {
		if t.err != nil {
			return t.err
		}
		return d.source.errorf(place{line: 1}, "found no header: a row must name the columns, such as %s", fieldNames(d.format.Job))
	}
	for _, step := range []func() error{
		t.load, t.dropTotals, t.survey, // rows and columns
		t.bind, t.findRoutes, t.judgeColumns, t.completeFields, // what they mean
		t.settleMarks, t.readTitles, t.readJobs, t.numberMachines, t.unmaskTimes, // their values
	} {
		if err := step(); err != nil {
			return err
		}
	}
	d.slots.endRecord()
	return nil
}

func (t *table) load() error {
	values := 0
	for r, err := range t.doc.source.tableRows(t.separator) {
		if err != nil {
			return err
		}
		if r.line() <= t.header.line() || isComment(r) {
			continue
		}
		t.rows = append(t.rows, r)
		values += max(len(r), len(t.header))
		for _, cell := range r {
			values += furtherWords(cell.Text)
		}
		switch {
		case len(t.rows) > MaxJobs:
			return t.errorf(r[0], "%w", errTooManyJobs)
		case values > MaxValues:
			return t.errorf(r[0], "%w", errTooManyValues)
		}
	}
	return nil
}

// furtherWords bounds the entries after the first of a cell that may be a list.
func furtherWords(cell string) int {
	const short = 16 // Such a cell cannot add much.
	if len(cell) < short {
		return 0
	}
	return strings.Count(cell, " ") + strings.Count(cell, ",") + strings.Count(cell, ";")
}

// survey makes the columns, and counts what they hold.
func (t *table) survey() error {
	columns := make([]column, len(t.header))
	for _, r := range t.rows {
		columns = append(columns, make([]column, max(len(r)-len(columns), 0))...)
		for i, cell := range r {
			if cell.Text != "" {
				columns[i].filled++
			}
			if cell.isNumeric() {
				columns[i].numeric++
			} else if !isNothing(cell.Text) {
				columns[i].wordy++
			}
		}
	}
	for i := range columns {
		if c, header := &columns[i], t.header.cell(i); c.filled > 0 || header.Text != "" {
			c.label, c.header, c.index, c.rows = labelOf(header.Text, t.doc.options), header, i, t.rows
			t.columns = append(t.columns, c)
		}
	}
	if len(t.columns)*len(t.rows) > MaxValues {
		return t.errorf(t.header[0], "%w", errTooManyValues)
	}
	return nil
}

// where returns the columns that pass a test.
func (t *table) where(test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !test(c) })
}

// leading returns the first column that is not empty, or nil.
func (t *table) leading() *column {
	if i := slices.IndexFunc(t.columns, func(c *column) bool { return c.filled > 0 }); i >= 0 {
		return t.columns[i]
	}
	return nil
}

func (t *table) errorf(at Cell, format string, args ...any) error {
	return t.doc.source.errorf(at.place(), format, args...)
}

// fault continues a sentence that begins with a cell, as in `Size "x" is not a number`.
func (t *table) fault(cell Cell, cause error) error {
	return t.errorf(cell, "%s %w", t.describe(cell), cause)
}

// notice continues such a sentence too.
func (t *table) notice(cell Cell, format string, args ...any) {
	t.doc.notice(cell.place(), "%s %s", t.describe(cell), fmt.Sprintf(format, args...))
}

func (t *table) describe(cell Cell) string {
	header := oneLine(t.header.cell(int(cell.Column) - 1).Text)
	if cell.Text == "" {
		return "the cell under " + quote(header)
	}
	return strings.TrimSpace(header + " " + quote(cell.Text))
}

// title names a column in a message.
func (c *column) title() string {
	if c.header.Text == "" {
		return fmt.Sprint(c.index + 1)
	}
	return quote(oneLine(c.header.Text))
}
