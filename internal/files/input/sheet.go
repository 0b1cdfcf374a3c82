package input

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// The tables that may come with a sheet.
const (
	ResourcesTable = "resources"
	SetupsTable    = "setups"
	OrdersTable    = "orders"
)

//nolint:misspell // Some names are in other languages.
var tableNames = map[string]*Words{
	ResourcesTable: Pattern(`(re?ss?ource|machine|maschine|workcent(er|re)|workstation|recurso|oven)(s|n)?(list|sheet|table)?|equipment|arbeitsplätze|capacities`),
	SetupsTable:    Pattern(`(setup|changeover)s?(times?|matrix|table)?|rüstzeiten|rüstmatrix`),
	OrdersTable:    Pattern(`((work|production|customer|sales)?order|job)s?(list|book|table)?|aufträge|duedates|commandes|pedidos`),
}

// TableCalled returns the table that a worksheet of this name would be, or nothing.
func TableCalled(name string) string {
	for table, names := range tableNames {
		if names.MatchString(headerKey(name)) {
			return table
		}
	}
	return ""
}

// The fields of a sheet that give its rows their structure.
const (
	idField, taskField, machineField = "id", "task", "machine"
	levelField, wbsField             = "level", "wbs"
	parentField, summaryField        = "parent", "summary"
	crewField, familyField           = "operator", "family"
	milestoneField, linkTypeField    = "milestone", "link_type"
	weightField                      = "weight"
)

// sheetOptions lists the flags, of those that only the general problem takes, that are given.
func sheetOptions(o models.ReadOptions) []string {
	given := map[string]bool{
		"--plan-start": o.PlanStart != "", "--date-order": o.DateOrder != "", "--objective": o.Objective != "", "--shifts": o.Shifts != "",
		"--resources": o.Resources != nil, "--setups": o.Setups != nil, "--orders": o.Orders != nil,
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(given)), func(flag string) bool { return !given[flag] })
}

func (d *Document) readSheetOptions() error {
	for _, flag := range sheetOptions(d.options) {
		switch {
		case d.format.isSheet, d.format.Nested && (flag == "--plan-start" || flag == "--objective"):
		case d.format.Nested:
			return d.source.errorf(place{}, "%s applies to a planner's sheet only", flag)
		default:
			return d.source.errorf(place{}, "%s does not apply to %s, but to a planner's sheet in the general problem", flag, d.format.title)
		}
	}
	if err := d.setCalendar(d.options); err != nil {
		return d.source.fault(place{}, err)
	}
	return nil
}

// inheritStart takes the start of an earlier plan, if nothing else has given one.
func (t *table) inheritStart() error {
	if earlier := t.doc.source.Earlier; t.isSheet() && t.doc.start.IsZero() && earlier != nil {
		t.doc.start = earlier.Start
	}
	return nil
}

// gatherTables finds the table of a document, and for a sheet those that come with it.
func (d *Document) gatherTables() error {
	if err := d.addTable(); err != nil {
		return err
	}
	given := map[string]io.Reader{ResourcesTable: d.options.Resources, SetupsTable: d.options.Setups, OrdersTable: d.options.Orders}
	for _, format := range d.format.Tables {
		source, err := d.source.Tables[format.Problem], error(nil)
		if r := given[format.Problem]; r != nil {
			source, err = Load(r, format.Problem)
		}
		if err != nil {
			return err
		}
		if source == nil {
			continue
		}
		other := newDocument(source, format, d.options)
		other.units, other.shared = d.units, d.shared
		other.noticeSource()
		if err := other.addTable(); err != nil {
			return err
		}
	}
	return nil
}

// IsSheet tells whether the document is a planner's sheet.
func (d *Document) IsSheet() bool { return d.format.isSheet }

// Line is the record of one row of a sheet, or of a table that comes with it.
type Line struct {
	Record
	table *table
}

func (t *table) line(row int) Line { return Line{Record{t.doc.jobs, row}, t} }

// Lines returns those of the sheet.
func (d *Document) Lines() []Line { return d.Table(d.format.Problem) }

// Table returns the lines of a table that came with the sheet, if any did.
func (d *Document) Table(name string) []Line {
	t := d.table(name)
	if t == nil {
		return nil
	}
	t.lines = slices.Grow(t.lines, len(t.rows)-len(t.lines))
	for row := len(t.lines); row < len(t.rows); row++ {
		t.lines = append(t.lines, t.line(row))
	}
	return t.lines
}

func (s *shared) table(name string) *table {
	if i := slices.IndexFunc(s.tables, func(t *table) bool { return t.doc.format.Problem == name }); i >= 0 {
		return s.tables[i]
	}
	return nil
}

// Header returns the header, without its unit, under which the sheet has a field, or nothing.
func (d *Document) Header(field string) string {
	if c := d.tables[0].column(field); c != nil {
		return c.name
	}
	return ""
}

// IsGuessed tells whether it is the header alone that has tied a column to a field.
func (d *Document) IsGuessed(field string) bool { return !d.tables[0].column(field).told }

// Fail refuses the file as a whole, unless it has been already.
func (d *Document) Fail(format string, args ...any) {
	d.fault = cmp.Or(d.fault, d.source.errorf(place{}, format, args...))
}

// Failed tells whether the file has been refused.
func (d *Document) Failed() bool { return d.fault != nil }

// Row returns the line's index in its table, to which a link's position, less 1, refers.
func (l Line) Row() int { return l.index }

// Beside tells whether two lines are of one table.
func (l Line) Beside(other Line) bool { return l.table == other.table }

// Has tells whether the line gives a field.
func (l Line) Has(field string) bool { return len(l.entries(field)) > 0 }

// Text returns what is written in a field's cell.
func (l Line) Text(field string) string {
	if c := l.table.column(field); c != nil {
		return c.text(l.index)
	}
	return ""
}

// cell returns that of a field, or failing that the row's first.
func (l Line) cell(field string) Cell {
	r := l.table.rows[l.index]
	if c := l.table.column(field); c != nil {
		return r.cell(c.index)
	}
	return r[slices.IndexFunc(r, func(cell Cell) bool { return cell.Text != "" })]
}

// Fail refuses the file, unless it has been already, in a sentence that begins with a field's cell.
func (l Line) Fail(field, format string, args ...any) {
	if d := l.table.doc; d.fault == nil {
		d.fault = l.table.fault(l.cell(field), fmt.Errorf(format, args...))
	}
}

// Notice continues such a sentence too.
func (l Line) Notice(field, format string, args ...any) {
	l.table.notice(l.cell(field), format, args...)
}

// readInSheet reads one row's cells of a field.
func (t *table) readInSheet(b *binding, row int) error {
	for _, c := range b.columns {
		cell := t.rows[row].cell(c.index)
		err := cell.flaw()
		switch {
		case err != nil:
		case isNothing(cell.Text) && (b.Optional || b.Kind != Label) && (!b.Verbatim || !hasLetter(cell.Text)):
			if !b.Optional {
				err = errBlank
			}
		case b.Kind == JobNumber:
			return t.readLinks(b, row)
		default:
			err = t.readValue(b, origin{c, row}, cell)
		}
		if err != nil {
			return t.fault(cell, err)
		}
	}
	return nil
}

func (t *table) readLinks(b *binding, row int) error {
	if b.numbered {
		return t.readNumbered(b, row)
	}
	return t.readCell(b, row)
}

func (t *table) readValue(b *binding, from origin, cell Cell) (err error) {
	var value decimal
	switch b.Kind {
	case Needs:
		return t.readNeeds(b, from.column, cell)
	case Periods:
		return t.readPeriods(b, cell)
	case Hours:
		_, err = t.doc.weekOf(cell.Text)
		fallthrough
	case Label:
		b.addLabel(b.canonical(oneLine(cell.Text)), cell.place())
		return err
	case Flag:
		value.digits, err = parseFlag(cell.Text)
	case Time:
		value, err = t.readTime(b.Field, from, cell)
	default:
		if b.Name == weightField {
			cell = t.weighWord(from.column, cell)
		}
		value, err = t.readQuantity(b.Field, cell)
	}
	if err == nil && value.digits < 0 && !b.Signed {
		return errNegative
	}
	b.add(value, cell.place())
	return err
}

var wordWeights = map[string]string{"low": "1", "medium": "2", "normal": "2", "high": "3", "urgent": "5", "rush": "5", "critical": "5"}

// weighWord puts a number in place of a priority such as High.
func (t *table) weighWord(c *column, cell Cell) Cell {
	weight, isWord := wordWeights[Fold(cell.Text)]
	if isWord && !c.noticed {
		c.noticed = true
		t.notice(cell, "is read on a scale where low weighs 1, normal 2, high 3 and urgent 5")
	}
	cell.Text = cmp.Or(weight, cell.Text)
	return cell
}

func parseFlag(text string) (int, error) {
	switch Fold(text) {
	case "yes", "y", "true", "1", "x", "✓", "✔", "ja", "j", "wahr", "oui", "vrai", "si", "sí", "sì", "sim":
		return 1, nil
	case "no", "n", "false", "0", "nein", "falsch", "non", "faux", "não", "nee":
		return 0, nil
	}
	return 0, errors.New("is neither yes nor no")
}

func isYes(text string) bool {
	flag, _ := parseFlag(text)
	return flag == 1
}

// readQuantity also takes a number with its unit, as in "400 kg" and "20 pcs", and a share, as in "300%".
func (t *table) readQuantity(f *Field, cell Cell) (decimal, error) {
	unit := ""
	if f.isAmount() && !allDigits(cell.Text) && unitPattern.MatchString(cell.Text) {
		number := strings.TrimRightFunc(cell.Text, func(r rune) bool { return r < '0' || r > '9' })
		cell.Text, unit = number, strings.TrimSpace(cell.Text[len(number):])
	}
	value, err := t.readAmount(f, cell)
	switch usual := cmp.Or(unitNames[strings.ToLower(unit)], unit); {
	case err != nil || unit == "" || f.Kind == Factor && mentions(headerWords(unit), pieceWords):
		return value, err
	case f.Kind == Factor:
		return value, errUnit
	case unit == "%":
		return value.times(decimal{digits: 1, decimals: 2})
	case t.useUnit(f.Kind, cell, usual) != nil:
		return value, fmt.Errorf("is not in %s, as other sizes are: convert them to one unit", t.doc.units.Size.Name)
	}
	return value, nil
}

// multiply turns each time per piece into that of all the pieces.
func (t *table) multiply() error {
	b := t.binding(func(f *Field) bool { return f.Per != "" })
	if b == nil || len(b.columns) == 0 {
		return nil
	}
	counted := slices.ContainsFunc(t.doc.tables, func(t *table) bool { return t.column(b.Per) != nil })
	if !counted && strings.HasPrefix(b.columns[0].key, "cycle") { // That of a whole lot, as in an oven.
		return nil
	}
	for _, route := range t.doc.routes() {
		for _, row := range route.rows {
			line, times := t.line(row), b.of(row)
			if len(times) == 0 {
				continue
			}
			giver, found := line, line.Has(b.Per)
			if !found {
				giver, found = route.Giver(b.Per)
			}
			if !found {
				return t.fault(line.cell(b.Name), fmt.Errorf("needs a %s; if it is the time of the whole order, pass --column %s", b.Per, quote(b.columns[0].name+"=duration")))
			}
			product, err := times[0].forAll(giver.entries(b.Per)[0].decimal, isRate(b.columns[0].name))
			if err != nil {
				return t.fault(line.cell(b.Name), fmt.Errorf("times the %s %w", b.Per, err))
			}
			times[0].decimal = product
		}
	}
	return nil
}
