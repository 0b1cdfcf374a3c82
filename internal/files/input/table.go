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
	keys     *keys             // made on demand
	routes   [][]int           // the rows of each job, if the table has one for each operation, and in any sheet
	lines    []Line            // made on demand
	numbers  *column           // that orders the rows of a route, or nil
	people   map[string]string // what stands for each name such as "Smith, Ann" while a cell is split
	// oneOperation is set if no row has a list of machines or durations.
	oneOperation bool
	rounded      bool    // has the user heard that numbers were rounded?
	units        *column // that names the unit of each row's times, or nil
	written      Row     // the header in the file, if the table was reshaped
	stray        *column // of a matrix, that is taken for its machines for want of another meaning
	isUnfolded   bool    // were its rows made from the cells of a matrix?
}

// parseTables takes a table, and any that come with it, through each step together.
func (d *Document) parseTables() error {
	if err := d.gatherTables(); err != nil {
		return err
	}
	for _, step := range []func(*table) error{
		(*table).load, (*table).dropTotals, (*table).survey, // rows and columns
		(*table).bind, (*table).reshape, (*table).joinShifts, (*table).bindByValues, // what they hold
		(*table).findRoutes, (*table).judgeColumns, (*table).completeFields, // what they mean
		(*table).settleMarks, (*table).settleCommas, (*table).readTitles, (*table).inheritStart, (*table).learnDateOrder, // how they are written
		(*table).readJobs, (*table).checkNames, (*table).numberMachines, (*table).unmaskTimes, (*table).multiply, // their values
	} {
		for _, t := range d.tables {
			if err := step(t); err != nil {
				return err
			}
		}
	}
	d.slots.endRecord()
	return nil
}

// addTable finds the header of a document's table.
func (d *Document) addTable() error {
	t := &table{heading: findHeading(d.source), doc: d}
	d.tables = append(d.tables, t)
	switch {
	case d.format.Problem == SetupsTable && t.unfoldMatrix(), t.score > 0:
		return nil
	case t.err != nil:
		return t.err
	}
	return d.source.errorf(place{line: 1}, "found no header: a row must name the columns, such as %s", fieldNames(d.format.Job))
}

func (t *table) isSheet() bool { return t.doc.format.isSheet }

func (t *table) load() error {
	if t.isUnfolded {
		return nil
	}
	values := 0
	for r, err := range t.doc.source.tableRows(t.separator) {
		if err != nil {
			return err
		}
		if r.line() <= t.header.line() || isComment(r) {
			continue
		}
		if t.isSheet() && (len(t.rows) == 0 && t.takeUnits(r) || t.repeatsHeader(r)) {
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

// repeatsHeader recognises the top of a further page.
func (t *table) repeatsHeader(r Row) bool {
	return len(r) > 1 && slices.EqualFunc(r, t.header, func(a, b Cell) bool { return a.Text == b.Text })
}

// takeUnits adds a row to the header, if it holds nothing but units.
func (t *table) takeUnits(r Row) bool {
	header, hasTime := slices.Clone(t.header), false
	for i, cell := range r {
		unit := strings.Trim(cell.Text, "()[]-")
		isTime := timeUnitNamed(unit) != noUnit
		switch {
		case unit == "":
		case i >= len(header) || !isTime && !mentions([]string{strings.ToLower(unit)}, slices.Concat(otherUnits, pieceWords)):
			return false
		case parseLabel(header[i].Text).unit == "" && (isTime || !mentions([]string{strings.ToLower(unit)}, pieceWords)):
			header[i].Text += " (" + unit + ")"
		}
		hasTime = hasTime || isTime && r[0].Text != cell.Text
	}
	if hasTime {
		t.header = header
	}
	return hasTime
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
			c.label = labelOf(header.Text, t.doc.options)
			c.header, c.index, c.rows = header, i, t.rows
			c.dates, c.plainNames = map[string]decimal{}, map[string]bool{}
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
	if t.written != nil {
		header = oneLine(t.written.cell(int(cell.Column) - 1).Text)
	}
	if t.isUnfolded {
		return quote(cell.Text)
	}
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
