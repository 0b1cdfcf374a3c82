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
