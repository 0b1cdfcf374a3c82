package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// appendPlan writes the late orders, and then each machine's list. A project is one list.
func appendPlan(text []byte, e Entry) []byte {
	text = appendLateOrders(text, e)
	if e.isProject() {
		return appendBusy(appendColumns(text, e.projectList()), e.Overview.loads)
	}
	_, part := e.Overview.nouns()
	byMachine := map[string]models.Schedule{}
	for _, row := range inWorkingOrder(e.Schedule) {
		byMachine[row.MachineName] = append(byMachine[row.MachineName], row)
	}
	var others []load
	for _, l := range e.Overview.loads {
		if rows := byMachine[l.name]; rows != nil {
			text = fmt.Appendf(text, "%s  (%s, busy %.0f%%)\n", oneLine(l.name), counted(l.rows, part), 100*l.share())
			text = appendColumns(text, e.listOf(rows))
		} else {
			others = append(others, l)
		}
	}
	if rows := byMachine[""]; rows != nil {
		text = appendColumns(append(text, "On no machine\n"...), e.listOf(rows))
	}
	return appendBusy(text, others)
}

// isProject tells whether the tasks stand alone, and not each at one machine.
func (e Entry) isProject() bool {
	return e.Overview.isList && e.has(func(r models.Row) bool { return r.With != "" || r.MachineName == "" })
}

func (e Entry) projectList() [][]string {
	rows := slices.Clone(e.Schedule)
	for i := range rows {
		rows[i].Machine = 0 // That leaves them in the order of time.
	}
	return e.listOf(rows, field{"resource", func(r models.Row) string { return r.MachineName }})
}

func appendBusy(text []byte, loads []load) []byte {
	var shares []string
	for _, l := range loads {
		if l.rows > 0 {
			shares = append(shares, fmt.Sprintf("%s %.0f%%", oneLine(l.name), 100*l.share()))
		}
	}
	if shares == nil {
		return text
	}
	return fmt.Appendf(text, "Busy: %s\n\n", strings.Join(shares, ", "))
}

func appendLateOrders(text []byte, e Entry) []byte {
	whole, _ := e.Overview.nouns()
	table, due := [][]string{{whole, "due", "ends", "late by"}}, 0
	for _, o := range e.Overview.orders {
		if o.due != nil {
			due++
		}
		if o.lateness() > 0 {
			table = append(table, []string{o.name, e.closing(*o.due), e.closing(o.end), e.span(o.lateness())})
		}
	}
	ending := "The plan ends " + e.closing(e.Overview.end)
	if !e.isDated() {
		ending = "The plan takes " + audit.Span(e.Units, e.Overview.end)
	}
	switch late := len(table) - 1; {
	case due == 0:
		return fmt.Appendf(text, "%s.\n\n", Printable(ending))
	case late == 0:
		return fmt.Appendf(text, "No %s is late. %s.\n\n", whole, Printable(ending))
	case late == 1:
		text = fmt.Appendf(text, "1 of %s is late. %s.\n", counted(len(e.Overview.orders), whole), Printable(ending))
	default:
		text = fmt.Appendf(text, "%d of %s are late. %s.\n", late, counted(len(e.Overview.orders), whole), Printable(ending))
	}
	return appendColumns(text, table)
}

// listOf returns a header and some rows, without the columns that are empty in all of them.
func (e Entry) listOf(rows models.Schedule, more ...field) [][]string {
	_, part := e.Overview.nouns()
	moment, start, end := e.Units.Time.Format, e.withUnit("start"), e.withUnit("end")
	if e.isDated() {
		moment, start, end = e.moment, "start time", "end time"
	}
	optional := func(value int, write func(int) string) string {
		if value == 0 {
			return ""
		}
		return write(value)
	}
	fields := []field{
		{start, func(r models.Row) string { return moment(r.Start) }},
		{end, func(r models.Row) string { return moment(r.End) }},
		{part, func(r models.Row) string { return r.Task }},
		{"batch", func(r models.Row) string { return optional(r.Batch, strconv.Itoa) }},
		{e.withUnit("setup"), func(r models.Row) string { return optional(r.Setup, e.Units.Time.Format) }},
	}
	fields = append(append(fields, more...), field{"with", func(r models.Row) string { return r.With }})
	fields = slices.DeleteFunc(fields, func(f field) bool {
		return !slices.ContainsFunc(rows, func(r models.Row) bool { return f.value(r) != "" })
	})
	e.Schedule = rows
	return e.table(fields)
}

// appendColumns indents a table. Two spaces part its cells and a dash fills a gap, so that
// the text can be read back as the start of a later plan.
func appendColumns(text []byte, table [][]string) []byte {
	widths := make([]int, len(table[0]))
	for _, record := range table {
		for i, cell := range record {
			record[i] = cmp.Or(oneLine(cell), "-")
			widths[i] = max(widths[i], utf8.RuneCountInString(record[i]))
		}
	}
	for _, record := range table {
		padding := 0
		for i, cell := range record {
			text = append(append(text, strings.Repeat(" ", padding+2)...), cell...)
			padding = widths[i] - utf8.RuneCountInString(cell)
		}
		text = append(text, '\n')
	}
	return append(text, '\n')
}

func oneLine(text string) string { return strings.Join(strings.Fields(Printable(text)), " ") }

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprint(count, " ", noun, "s")
}

func (e Entry) withUnit(header string) string {
	if e.Units.Time.Name == "" {
		return header
	}
	return header + " (" + e.Units.Time.Name + ")"
}

// moment writes a date with its weekday, and with seconds only if it has any.
func (e Entry) moment(time int) string {
	return strings.TrimSuffix(e.Units.Date(time).Format("Mon 2006-01-02 15:04:05"), ":00")
}

// closing writes when something ends. Midnight belongs to the day before, as in a due date.
func (e Entry) closing(time int) string {
	if !e.isDated() {
		return e.Units.Time.Format(time)
	}
	if date := e.Units.Date(time); isMidnight(date) {
		return date.AddDate(0, 0, -1).Format("Mon 2006-01-02") + " 24:00"
	}
	return e.moment(time)
}

func isMidnight(date time.Time) bool { return date.Format(time.TimeOnly) == "00:00:00" }

// span writes a length of the calendar as "2 d 3 h 5 min".
func (e Entry) span(length int) string {
	minutes := int(math.Round(float64(length) / math.Pow10(e.Units.Time.Decimals)))
	if !e.isDated() || minutes < 60 {
		return audit.Span(e.Units, length)
	}
	var parts []string
	for i, amount := range []int{minutes / (24 * 60), minutes / 60 % 24, minutes % 60} {
		if amount > 0 {
			parts = append(parts, fmt.Sprint(amount, []string{" d", " h", " min"}[i]))
		}
	}
	return strings.Join(parts, " ")
}
