// Package route has the rules for the way of one job through a flow shop or a job shop.
package route

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/models"
)

// Route is a chain of operations. A lag is the wait from the end of one to the start of the next.
type Route struct {
	Durations []int
	MinLags   []int  // may be empty
	MaxLags   []*int // may be empty; nil is no limit
}

// MinLag returns the least wait after operation k.
func (r Route) MinLag(k int) int {
	if k >= len(r.MinLags) {
		return 0
	}
	return r.MinLags[k]
}

// MaxLag returns the longest wait after operation k, or nil.
func (r Route) MaxLag(k int) *int {
	if k >= len(r.MaxLags) {
		return nil
	}
	return r.MaxLags[k]
}

// Length returns the least time from the job's start to its end.
func (r Route) Length() (length int) {
	for k, duration := range r.Durations {
		length += duration + r.MinLag(k)
	}
	return length
}

// Validate checks the numbers. Step is what its messages call an operation.
func (r Route) Validate(fields *audit.Fields, step string) {
	switch steps := len(r.Durations); {
	case len(r.MinLags) != 0 && len(r.MinLags) != steps-1:
		fields.Fail("min_lags", "%d minimal lags, but %d %ss need %d", len(r.MinLags), steps, step, steps-1)
	case len(r.MaxLags) != 0 && len(r.MaxLags) != steps-1:
		fields.Fail("max_lags", "%d maximal lags, but %d %ss need %d", len(r.MaxLags), steps, step, steps-1)
	}
	for k, duration := range r.Durations {
		fields.Amount("durations", duration)
		fields.Amount("min_lags", r.MinLag(k))
		if most := r.MaxLag(k); most != nil {
			fields.AtLeast("max_lags", *most, 0)
			if r.MinLag(k) > *most {
				fields.Fail("max_lags", "the minimal lag %d after %s %d exceeds the maximal lag %d", r.MinLag(k), step, k+1, *most)
			}
		}
	}
}

// Check reports the wrong durations and waits in the rows of the operations.
func (r Route) Check(report *audit.Report, rows []models.Row) {
	for k, row := range rows {
		if length := row.End - row.Start; length != r.Durations[k] {
			report.Broken("job %s lasts %d on machine %d, but needs %d", row.Job, audit.Time(length), row.Machine, audit.Time(r.Durations[k]))
		}
		if k+1 == len(rows) {
			break
		}
		switch wait, most := rows[k+1].Start-row.End, r.MaxLag(k); {
		case wait < 0:
			report.Broken("job %s starts on machine %d before it ends on machine %d", row.Job, rows[k+1].Machine, row.Machine)
		case wait < r.MinLag(k):
			report.Broken("job %s waits %d after machine %d, below its minimal lag %d", row.Job, audit.Time(wait), row.Machine, audit.Time(r.MinLag(k)))
		case most != nil && wait > *most:
			report.Broken("job %s waits %d after machine %d, above its maximal lag %d", row.Job, audit.Time(wait), row.Machine, audit.Time(*most))
		}
	}
}

// Declare adds a task for each operation to a model. It returns them, and the lags between them.
func (r Route) Declare(m *cp.Model, deadline int) (tasks []cp.Task, lags []globals.Lag) {
	for k, duration := range r.Durations {
		if tasks = append(tasks, m.Task(duration, 0, deadline)); k > 0 {
			lags = append(lags, globals.Lag{From: tasks[k-1].End, To: tasks[k].Start, Min: r.MinLag(k - 1), Max: r.MaxLag(k - 1)})
		}
	}
	return tasks, lags
}
