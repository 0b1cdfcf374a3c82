package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// CSV writes an entry's schedule, with a row for each job, operation or task.
func CSV(w io.Writer, e Entry) error {
	fields := append(e.names(asText), e.fields()...)
	if e.hasMachineNames() {
		fields = append(fields, field{"machine_name", func(r models.Row) string { return asText(e.machineName(r)) }})
	}
	if e.has(func(r models.Row) bool { return r.With != "" }) {
		fields = append(fields, field{"with", func(r models.Row) string { return asText(r.With) }})
	}
	if e.isDated() {
		fields = append(fields,
			field{"start_time", func(r models.Row) string { return e.date(r.Start) }},
			field{"end_time", func(r models.Row) string { return e.date(r.End) }})
	} else if e.Overview != nil && e.Units.Time.Name != "" {
		fields = append(fields, field{"time_unit", func(models.Row) string { return asText(e.Units.Time.Name) }})
	}
	return csv.NewWriter(w).WriteAll(e.table(fields))
}

// CSVSummary writes a row for each entry.
func CSVSummary(w io.Writer, entries []Entry) error {
	records := [][]string{summaryHeader}
	for _, e := range entries {
		record := e.summary("")
		for i := range slices.Index(summaryHeader, "status") { // The later cells are our own words and numbers.
			record[i] = asText(record[i])
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// asText puts an apostrophe before what a spreadsheet would run as a formula.
func asText(cell string) string {
	if start := strings.TrimLeft(cell, " "); start != "" && strings.ContainsAny(start[:1], "=+-@\t\r\n") {
		return "'" + cell
	}
	return cell
}
