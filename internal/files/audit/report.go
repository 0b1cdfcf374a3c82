// Package audit has the parts that every problem's validation and schedule checker are
// made of. No search uses it to decide anything.
package audit

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/models"
)

// maxFaults keeps the report on a wholly wrong schedule readable.
const maxFaults = 50

// Report collects the rules that a schedule breaks. The zero value is ready.
type Report struct {
	broken brokenRules
}

// Broken records one broken rule. Pass times as [Time] and sizes as [Size].
func (r *Report) Broken(format string, args ...any) {
	if len(r.broken.rules) == maxFaults {
		r.broken.omitted++
		return
	}
	r.broken.rules = append(r.broken.rules, rule{format, args})
}

// Err returns the broken rules, one per line, or nil.
func (r *Report) Err() error {
	if len(r.broken.rules) == 0 {
		return nil
	}
	return new(r.broken)
}

// RowsByJob returns the rows of each of count jobs, whose names (perhaps empty) name gives.
// It reports rows of unknown jobs, and times that are negative or absurdly large.
func (r *Report) RowsByJob(schedule models.Schedule, count int, name func(job int) string) [][]models.Row {
	const latest = 100 * Limit
	index := make(map[string]int, count)
	for job := range count {
		index[JobName(name(job), job)] = job
	}
	rows := make([][]models.Row, count)
	for _, row := range schedule {
		job, known := index[row.Job]
		if !known {
			r.Broken("job %s is not in the instance", row.Job)
			continue
		}
		if row.Start < 0 {
			r.Broken("job %s starts at %d, before time 0", row.Job, Time(row.Start))
		}
		if max(row.Start, row.End) > latest {
			r.Broken("job %s runs past the limit of 10^17", row.Job)
		}
		rows[job] = append(rows[job], row)
	}
	return rows
}

// RowOfEachJob is RowsByJob for problems with one row per job. It also reports jobs
// that are missing or repeated; stop if it has.
func (r *Report) RowOfEachJob(schedule models.Schedule, count int, name func(job int) string) []models.Row {
	single := make([]models.Row, count)
	for job, rows := range r.RowsByJob(schedule, count, name) {
		switch len(rows) {
		case 0:
			r.Broken("job %s is missing", JobName(name(job), job))
		case 1:
			single[job] = rows[0]
		default:
			r.Broken("job %s appears %d times", rows[0].Job, len(rows))
		}
	}
	return single
}

// Apart reports rows that overlap in time on a resource such as "machine 2".
// A row of length zero takes no room.
func (r *Report) Apart(resource string, rows []models.Row) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row models.Row) bool { return row.End <= row.Start })
	slices.SortStableFunc(rows, func(a, b models.Row) int { return cmp.Compare(a.Start, b.Start) })
	var last models.Row // of the rows so far, the one that ends last
	for i, row := range rows {
		if i > 0 && row.Start < last.End {
			r.Broken("jobs %s and %s overlap on %s at time %d", last.Job, row.Job, resource, Time(row.Start))
		}
		if i == 0 || row.End > last.End {
			last = row
		}
	}
}
