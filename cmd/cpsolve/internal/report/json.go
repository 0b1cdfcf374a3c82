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
	Objectives  []json.Number `json:"objectives,omitempty"`
	Bound       *json.Number  `json:"bound"`
	Seconds     json.Number   `json:"seconds"`
	Nodes       int           `json:"nodes"`
	Interrupted bool          `json:"interrupted,omitempty"`
	Error       string        `json:"error,omitempty"`
	Conflict    []string      `json:"conflict,omitempty"`
	Minimal     bool          `json:"conflict_is_minimal,omitempty"`
	PlanStart   string        `json:"plan_start,omitempty"`
	TimeUnit    string        `json:"time_unit,omitempty"`
	Orders      []savedOrder  `json:"orders,omitempty"`
	Schedule    []savedRow    `json:"schedule"`
}

type savedRow struct {
	Job         string      `json:"job,omitempty"`
	Task        string      `json:"task,omitempty"`
	Mode        int         `json:"mode,omitempty"`
	Machine     int         `json:"machine,omitempty"`
	MachineName string      `json:"machine_name,omitempty"`
	With        string      `json:"with,omitempty"`
	Batch       int         `json:"batch,omitempty"`
	Setup       json.Number `json:"setup,omitempty"`
	Start       json.Number `json:"start,omitempty"`
	End         json.Number `json:"end,omitempty"`
	StartTime   string      `json:"start_time,omitempty"`
	EndTime     string      `json:"end_time,omitempty"`
	Due         json.Number `json:"due,omitempty"`
	Lateness    json.Number `json:"lateness,omitempty"`
}

type savedOrder struct {
	Job      string      `json:"job"`
	End      json.Number `json:"end"`
	EndTime  string      `json:"end_time,omitempty"`
	Due      json.Number `json:"due,omitempty"`
	DueTime  string      `json:"due_time,omitempty"`
	Lateness json.Number `json:"lateness,omitempty"`
}

// JSON writes an entry on one line.
func JSON(w io.Writer, e Entry) error {
	saved := savedResult{
		Format: models.FormatVersion, File: e.File, Instance: e.Instance,
		Problem: e.Problem, Method: e.Method, Status: e.Status,
		Objective: e.number(e.Objective), Bound: e.number(e.Bound),
		Seconds: json.Number(e.seconds()), Nodes: e.Nodes, Interrupted: e.Interrupted,
		Conflict: e.Conflict.Names, Minimal: e.Conflict.Minimal,
		Schedule: make([]savedRow, len(e.Schedule)),
	}
	if e.Err != nil {
		saved.Error = e.Err.Error()
	}
	for _, value := range e.Objectives {
		saved.Objectives = append(saved.Objectives, *e.number(&value))
	}
	for i, row := range e.Schedule {
		saved.Schedule[i] = e.savedRow(row)
	}
	if e.Overview != nil {
		saved.PlanStart, saved.TimeUnit = e.date(0), e.Units.Time.Name
		for _, o := range e.Overview.orders {
			saved.Orders = append(saved.Orders, e.savedOrder(o))
		}
	}
	return json.NewEncoder(w).Encode(saved)
}

func (e Entry) savedOrder(o order) savedOrder {
	number := func(time int) json.Number { return json.Number(e.Units.Time.Format(time)) }
	saved := savedOrder{Job: o.name, End: number(o.end), EndTime: e.date(o.end)}
	if o.due != nil {
		saved.Due, saved.DueTime, saved.Lateness = number(*o.due), e.date(*o.due), number(o.lateness())
	}
	return saved
}

func (e Entry) savedRow(row models.Row) savedRow {
	saved := savedRow{Job: row.Job, Task: row.Task, Mode: row.Mode, Machine: row.Machine, MachineName: e.machineName(row), Batch: row.Batch}
	saved.With, saved.StartTime, saved.EndTime = row.With, e.date(row.Start), e.date(row.End)
	if !e.Measure.Timeless {
		saved.Start, saved.End = json.Number(e.Units.Time.Format(row.Start)), json.Number(e.Units.Time.Format(row.End))
	}
	if row.Setup > 0 {
		saved.Setup = json.Number(e.Units.Time.Format(row.Setup))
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

// Instance writes an instance as JSON, with a line for each object of a list, such as a
// job, so that messages about it can point at one.
func Instance(w io.Writer, problem string, instance models.Instance) error {
	encoded, err := json.Marshal(instance)
	if err != nil {
		return err
	}
	out, fields := bufio.NewWriter(w), json.NewDecoder(bytes.NewReader(encoded))
	fmt.Fprintf(out, `{"format":%d,"problem":%q`, models.FormatVersion, problem)
	_, _ = fields.Token() // The brace. What Marshal wrote is valid.
	for fields.More() {
		name, _ := fields.Token()
		var value json.RawMessage
		if err := fields.Decode(&value); err != nil {
			return err
		}
		fmt.Fprintf(out, ",%q:", name)
		var objects []json.RawMessage
		if isList := name == "jobs" || name == "tasks" || bytes.HasPrefix(value, []byte("[{")); !isList || json.Unmarshal(value, &objects) != nil {
			fmt.Fprintf(out, "%s", value)
			continue
		}
		fmt.Fprint(out, "[")
		for i, object := range objects {
			if i > 0 {
				fmt.Fprint(out, ",")
			}
			fmt.Fprintf(out, "\n%s", object)
		}
		fmt.Fprint(out, "\n]")
	}
	fmt.Fprint(out, "}\n")
	return out.Flush()
}
