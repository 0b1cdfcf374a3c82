package input

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
)

// resultTable reads a schedule that was written as CSV, as a workbook or as text. A spreadsheet
// may have saved it since, and its owner may have put right the dates of what has been done.
type resultTable struct {
	*Result
	calendar
	columns map[string]label // by field
	dates   [][2]time.Time   // by row; zero where it has none
	counted []bool           // by row: are its times given as numbers?
}

// readResultTable goes by the last header above each row, since text has one for each machine.
func readResultTable(source *Source) (*Result, error) {
	t := resultTable{Result: &Result{source: source, scheduled: true}}
	rows, err := source.resultRows()
	if err != nil {
		return nil, err
	}
	for _, r := range rows {
		for _, cell := range r {
			if strings.Contains(cell.Text, "/") && wholeMoment.MatchString(cell.Text) {
				t.learn(wholeMoment.FindStringSubmatch(cell.Text))
			}
		}
	}
	for _, r := range rows {
		if !t.readHeader(r) && t.columns != nil {
			if err := t.readRow(r); err != nil {
				return nil, err
			}
		}
	}
	if t.columns == nil {
		return nil, source.errorf(place{line: 1}, "this is no result: give one that cpsolve solve has written")
	}
	t.applyDates()
	return t.Result, nil
}

var (
	textColumn = regexp.MustCompile(`\S+( \S+)*`)
	textStart  = regexp.MustCompile(`^start( time| \(.*\))?$`)
	textStatus = regexp.MustCompile(`(?m)^status {5}\w+$`)
)

// resultRows splits CSV at its separator, and text wherever there are two spaces.
func (s *Source) resultRows() (rows []Row, err error) {
	if textStatus.MatchString(s.text) {
		return s.textRows(), nil
	}
	for r, err := range s.tableRows(findHeading(s).separator) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// textRows returns the tables of a text that have a start. One that stands under a title such
// as "Saw  (busy 80%)" gets that machine as a further column.
func (s *Source) textRows() (rows []Row) {
	machine, title, inTable := "", "", false
	for i, line := range strings.Split(s.text, "\n") {
		texts := textColumn.FindAllString(line, -1)
		switch isHeader := len(texts) > 1 && slices.ContainsFunc(texts, textStart.MatchString); {
		case len(texts) == 0:
			title, inTable = "", false
			continue
		case inTable:
			texts = slices.Insert(texts, 0, machine)
		case isHeader:
			machine, inTable, texts = title, true, slices.Insert(texts, 0, "machine_name")
		default:
			if len(texts) > 1 {
				title = texts[0]
			}
			continue
		}
		var r Row
		for k, text := range texts {
			r = append(r, Cell{Text: text, Line: int32(i + 1), Column: int16(k + 1)})
		}
		rows = append(rows, r)
	}
	return rows
}

var resultFields = map[string]string{
	"job": "job", "order": "job", "task": "task", "operation": "task", "machine": "machine", "machinename": "machine_name", "resource": "machine_name",
	"with": "with", "mode": "mode", "batch": "batch", "setup": "setup", "timeunit": "unit",
	"start": "start", "end": "end", "starttime": "start_time", "endtime": "end_time",
}

func (t *resultTable) readHeader(r Row) bool {
	if slices.ContainsFunc(r, Cell.isNumeric) {
		return false
	}
	columns := map[string]label{}
	for i, cell := range r {
		l := parseLabel(cell.Text)
		columns[resultFields[l.key]] = label{index: i, unit: l.unit}
	}
	has := func(fields ...string) bool {
		return slices.ContainsFunc(fields, func(field string) bool { _, found := columns[field]; return found })
	}
	if !has("job", "task") || !has("start", "start_time", "batch") {
		return false
	}
	if t.columns, t.unit = columns, cmp.Or(timeUnitNamed(columns["start"].unit), t.unit); has("task") {
		t.Problem = dialectProblem
	}
	return true
}

// cell takes a dash, which fills the gaps of text, for a blank.
func (t *resultTable) cell(r Row, field string) Cell {
	l, found := t.columns[field]
	if cell := r.cell(l.index); found && cell.Text != "-" {
		return cell
	}
	return Cell{}
}

// name drops the apostrophe that keeps a spreadsheet from running a name as a formula.
func (t *resultTable) name(r Row, field string) string {
	text := t.cell(r, field).Text
	if len(text) > 1 && text[0] == '\'' && strings.ContainsAny(text[1:2], "=+-@") {
		return text[1:]
	}
	return text
}

func (t *resultTable) readRow(r Row) error {
	var fault error
	refuse := func(field string, err error) {
		if cell := t.cell(r, field); err != nil && fault == nil {
			fault = t.source.errorf(place{r.line(), int32(cell.Column)}, "%s %s %w", field, quote(cell.Text), err)
		}
	}
	number := func(field string) decimal {
		value, err := parseDecimal(strings.Replace(cmp.Or(t.cell(r, field).Text, "0"), ",", ".", 1))
		refuse(field, err)
		return value
	}
	var row resultRow
	row.Job, row.Task, row.With, row.MachineName = t.name(r, "job"), t.name(r, "task"), t.name(r, "with"), t.name(r, "machine_name")
	if _, isNamed := t.columns["machine_name"]; allDigits(t.cell(r, "machine").Text) && (isNamed || t.Problem == "") {
		row.Machine = number("machine").digits
	} else {
		row.MachineName = cmp.Or(row.MachineName, t.name(r, "machine"))
	}
	row.Mode, row.Batch, row.setup = number("mode").digits, number("batch").digits, number("setup")
	row.start, row.end, t.unit = number("start"), number("end"), cmp.Or(timeUnitNamed(t.cell(r, "unit").Text), t.unit)
	var dates [2]time.Time
	for i, field := range []string{"start_time", "end_time"} {
		if _, isDated := t.columns[field]; isDated {
			date, err := t.date(t.cell(r, field).Text)
			refuse(field, err)
			dates[i] = date
		}
	}
	if row.Job+row.Task == "" {
		refuse("task", errors.New("names nothing"))
	}
	t.add(row)
	t.dates, t.counted = append(t.dates, dates), append(t.counted, t.cell(r, "start").Text != "")
	return fault
}

func (c *calendar) date(text string) (time.Time, error) {
	match := wholeMoment.FindStringSubmatch(text)
	if match == nil {
		return time.Time{}, errNoDate
	}
	date, err := c.interpret(match)
	return date.Time, err
}

// applyDates counts the minutes anew wherever they are missing, or a date has been changed.
func (t *resultTable) applyDates() {
	if len(t.rows) == 0 || t.dates[0][0].IsZero() || t.dates[0][1].IsZero() {
		return
	}
	t.Start, t.unit = t.origin(), minutes
	rows := t.rows
	t.rows = nil
	for i, row := range rows {
		for k, time := range []*decimal{&row.start, &row.end} {
			if seconds := float64(t.dates[i][k].Unix() - t.Start.Unix()); math.Abs(seconds-60*time.float()) >= 1 {
				*time, _, _ = shorten(math.Round(100*seconds/60)/100, Time) // It has two decimals.
			}
		}
		t.add(row)
	}
}

// origin returns the date of time 0 on which most rows agree, unless a row begins earlier.
func (t *resultTable) origin() time.Time {
	votes := map[time.Time]int{}
	var agreed time.Time
	earliest := t.dates[0][0]
	for i, row := range t.rows {
		if t.dates[i][0].Before(earliest) {
			earliest = t.dates[i][0]
		}
		if t.counted[i] {
			zero := t.dates[i][0].Add(-time.Duration(row.start.float() * float64(time.Minute))).Round(time.Minute)
			if votes[zero]++; votes[zero] > votes[agreed] {
				agreed = zero
			}
		}
	}
	if agreed.IsZero() || earliest.Before(agreed) {
		return earliest.Truncate(time.Minute)
	}
	return agreed
}
