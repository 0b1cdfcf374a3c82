package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// savedResult is [models.Result] with exact decimals, and with where it came from.
type savedResult struct {
	Format      int           `json:"format"`
	File        string        `json:"file"`
	Instance    string        `json:"instance,omitempty"`
	Problem     string        `json:"problem"`
	Method      string        `json:"method"`
	Status      search.Status `json:"status"`
	Objective   *json.Number  `json:"objective"`
	Bound       *json.Number  `json:"bound"`
	Seconds     json.Number   `json:"seconds"`
	Nodes       int           `json:"nodes"`
	Interrupted bool          `json:"interrupted,omitempty"`
	Error       string        `json:"error,omitempty"`
	Schedule    []savedRow    `json:"schedule"`
}

type savedRow struct {
	Job         string      `json:"job"`
	Machine     int         `json:"machine,omitempty"`
	MachineName string      `json:"machine_name,omitempty"`
	Batch       int         `json:"batch,omitempty"`
	Start       json.Number `json:"start,omitempty"`
	End         json.Number `json:"end,omitempty"`
	Due         json.Number `json:"due,omitempty"`
	Lateness    json.Number `json:"lateness,omitempty"`
}

// JSON writes an entry on one line.
func JSON(w io.Writer, e Entry) error {
	saved := savedResult{
		Format: models.FormatVersion, File: e.File, Instance: e.Instance,
		Problem: e.Problem, Method: e.Method, Status: e.Status,
		Objective: e.number(e.Objective), Bound: e.number(e.Bound),
		Seconds: json.Number(e.seconds()), Nodes: e.Nodes, Interrupted: e.Interrupted,
		Schedule: make([]savedRow, len(e.Schedule)),
	}
	if e.Err != nil {
		saved.Error = e.Err.Error()
	}
	for i, row := range e.Schedule {
		saved.Schedule[i] = e.savedRow(row)
	}
	return json.NewEncoder(w).Encode(saved)
}

func (e Entry) savedRow(row models.Row) savedRow {
	saved := savedRow{Job: row.Job, Machine: row.Machine, MachineName: e.machineName(row), Batch: row.Batch}
	if !e.Measure.Timeless {
		saved.Start, saved.End = json.Number(e.Units.Time.Format(row.Start)), json.Number(e.Units.Time.Format(row.End))
	}
	if len(e.Due) > 0 {
		saved.Due, saved.Lateness = json.Number(e.due(row)), json.Number(e.lateness(row))
	}
	return saved
}

func (e Entry) number(value *int) *json.Number {
	if value == nil {
		return nil
	}
	return new(json.Number(e.value(value, "")))
}

// Instance writes an instance as JSON, with its settings first and then a line
// for each job, so that messages about it can point at one.
func Instance(w io.Writer, problem string, instance models.Instance) error {
	encoded, err := json.Marshal(instance)
	if err != nil {
		return err
	}
	var parts struct{ Jobs []json.RawMessage }
	if err := json.Unmarshal(encoded, &parts); err != nil {
		return err
	}
	settings, _, _ := bytes.Cut(encoded[1:], []byte(`"jobs":`)) // Every instance declares its jobs last.
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `{"format":%d,"problem":%q,%s"jobs":[`, models.FormatVersion, problem, settings)
	for j, job := range parts.Jobs {
		if j > 0 {
			fmt.Fprint(out, ",")
		}
		fmt.Fprintf(out, "\n%s", job)
	}
	fmt.Fprint(out, "\n]}\n")
	return out.Flush()
}
