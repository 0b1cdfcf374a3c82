package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/cpsolve/cpsolve/models"
)

// Text writes one entry for people: its verdict, then its schedule. A planner gets the plan first.
func Text(w io.Writer, e Entry) error {
	var text []byte
	if e.Overview != nil {
		text = appendPlan(text, e)
	}
	for _, fact := range e.facts() {
		text = fmt.Appendf(text, "%-10s %s\n", fact[0], Printable(fact[1]))
	}
	if len(e.Conflict.Names) > 0 {
		text = fmt.Appendf(text, "\n%s\n", e.Explanation())
	}
	if len(e.Schedule) > 0 && e.Overview == nil {
		text = appendSchedule(append(text, '\n'), e)
	}
	_, err := w.Write(text)
	return err
}

// measured writes the value of an objective with its unit.
func (e Entry) measured(value int, measure Objective) string {
	unit := measure.Unit(e.Units)
	return strings.TrimSpace(unit.Format(value) + " " + unit.Name)
}

// facts returns the verdict as names and values.
func (e Entry) facts() [][2]string {
	facts := [][2]string{{"problem", e.Problem}, {"method", e.Method}, {"status", string(e.Status)}}
	add := func(name, value string) { facts = append(facts, [2]string{name, value}) }
	if e.Objective != nil {
		add("objective", e.measured(*e.Objective, e.Measure)+" ("+e.Measure.Name+")")
	}
	for i := 1; i < len(e.Objectives) && i <= len(e.Measure.Then); i++ {
		level := e.Measure.Then[i-1]
		add("then", e.measured(e.Objectives[i], level)+" ("+level.Name+")")
	}
	if e.Bound != nil {
		add("bound", e.measured(*e.Bound, e.Measure))
	}
	if gap := e.gap(""); gap != "" {
		add("gap", gap)
	}
	add("seconds", e.seconds())
	return facts
}

// Explanation lists the rules that conflict.
func (e Entry) Explanation() string {
	const most = 30
	lines := []string{"These rules cannot all be kept:"}
	if !e.Conflict.Minimal {
		lines[0] = "These rules cannot all be kept, though the limit came before they were narrowed down to the fewest:"
	}
	for _, name := range e.Conflict.Names[:min(most, len(e.Conflict.Names))] {
		lines = append(lines, Printable(name))
	}
	if more := len(e.Conflict.Names) - most; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more, which --output json lists", more))
	}
	return strings.Join(lines, "\n  ")
}

// appendSchedule puts the names last, where one of any width leaves the numbers
// aligned. It avoids fmt, since the time it takes comes on top of the time limit.
func appendSchedule(text []byte, e Entry) []byte {
	fields := e.fields()
	if e.hasMachineNames() {
		number := fields[0].value
		fields[0].value = func(r models.Row) string { return cmp.Or(Printable(e.machineName(r)), number(r)) }
	}
	table := e.table(append(fields, e.names(Printable)...))
	widths := make([]int, len(table[0]))
	for _, record := range table {
		for i, cell := range record {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, record := range table {
		last := len(record) - 1
		for i := range last {
			text = append(text, strings.Repeat(" ", widths[i]-utf8.RuneCountInString(record[i]))...)
			text = append(append(text, record[i]...), "  "...)
		}
		text = append(append(text, record[last]...), '\n')
	}
	return text
}

// table returns a header and the schedule's rows.
func (e Entry) table(fields []field) [][]string {
	var header []string
	for _, f := range fields {
		header = append(header, f.name)
	}
	table := append(make([][]string, 0, 1+len(e.Schedule)), header)
	for _, row := range inWorkingOrder(e.Schedule) {
		record := make([]string, 0, len(header))
		for _, f := range fields {
			record = append(record, f.value(row))
		}
		table = append(table, record)
	}
	return table
}

// inWorkingOrder gives each machine's jobs in the order in which it runs them.
func inWorkingOrder(schedule models.Schedule) models.Schedule {
	order := make([]int, len(schedule))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b := &schedule[i], &schedule[j]
		return cmp.Or(a.Machine-b.Machine, a.Start-b.Start, a.Batch-b.Batch, a.End-b.End, i-j)
	})
	rows := make(models.Schedule, len(schedule))
	for i, index := range order {
		rows[i] = schedule[index]
	}
	return rows
}

var summaryHeader = []string{"file", "problem", "method", "status", "objective", "bound", "gap", "seconds"}

func (e Entry) summary(none string) []string {
	if e.Err != nil {
		return []string{e.Title(), cmp.Or(e.Problem, none), cmp.Or(e.Method, none), "error", none, none, none, none}
	}
	return []string{
		e.Title(), cmp.Or(e.Problem, none), cmp.Or(e.Method, none), string(e.Status),
		e.value(e.Objective, none), e.value(e.Bound, none), e.gap(none), e.seconds(),
	}
}

// TextSummary writes a line for each entry, and a count of each status.
func TextSummary(w io.Writer, entries []Entry) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, strings.Join(summaryHeader, "\t"))
	counts := map[string]int{}
	for _, e := range entries {
		cells := e.summary("-")
		for i := range cells {
			cells[i] = Printable(cells[i])
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
		counts[cells[slices.Index(summaryHeader, "status")]]++
	}
	var totals []string
	for _, status := range []string{"optimal", "feasible", "infeasible", "unknown", "error"} {
		if counts[status] > 0 {
			totals = append(totals, fmt.Sprint(counts[status], " ", status))
		}
	}
	fmt.Fprintf(table, "\n%s\n", strings.Join(totals, ", "))
	return table.Flush()
}

// Verdict sums an entry up in a line, as in "optimal, makespan 55, bound 55, gap 0%".
func (e Entry) Verdict() string {
	parts := []string{string(e.Status)}
	if e.Objective != nil {
		parts = append(parts, e.Measure.Name+" "+e.measured(*e.Objective, e.Measure))
	}
	if e.Bound != nil {
		parts = append(parts, "bound "+e.measured(*e.Bound, e.Measure))
	}
	if gap := e.gap(""); gap != "" {
		parts = append(parts, "gap "+gap)
	}
	return strings.Join(parts, ", ")
}
