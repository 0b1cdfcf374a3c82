package input

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// Result is what a saved result claims. Its numbers are still decimals, for
// their scale depends on the instance.
type Result struct {
	// Problem, File and Instance are empty if the result does not say.
	Problem, File, Instance string
	// Err is why the instance was not solved, if the result says so.
	Err error
	// Interrupted is set if a signal ended the run.
	Interrupted bool
	// TimeDecimals is the precision that the result's times need.
	TimeDecimals int

	// Start is the date of its time 0, if it has dates.
	Start time.Time

	source           *Source
	unit             timeUnit
	method, status   string
	objective, bound *decimal
	objectives       []string
	seconds          float64
	rows             []resultRow
	scheduled        bool // false if the result says that no schedule was found
}

type resultRow struct {
	models.Row        // without its times
	start, end, setup decimal
}

// ReadResults reads the results that "cpsolve solve" wrote, in any of its forms. JSON holds one
// object, or one on each line. Unknown fields are skipped.
func ReadResults(source *Source) ([]*Result, error) {
	if source.layout != jsonLayout {
		result, err := readResultTable(source)
		return []*Result{result}, err
	}
	var results []*Result
	for _, part := range source.splitLines() {
		scanner, err := scanJSON(part, MaxValues)
		if err != nil {
			return nil, err
		}
		result := &Result{source: part}
		if err := result.read(scanner); err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

// splitLines makes a source of each line, if each holds an object.
func (s *Source) splitLines() []*Source {
	var parts []*Source
	number := 0
	for line := range strings.Lines(s.text) {
		if line = strings.TrimSpace(line); line != "" {
			if line[0] != '{' || line[len(line)-1] != '}' {
				return []*Source{s}
			}
			parts = append(parts, &Source{File: s.File, text: line, linesBefore: number})
		}
		number++
	}
	return parts
}

// PickResult finds the result for an instance among those of one file.
func PickResult(results []*Result, instance *Source) (*Result, error) {
	if len(results) == 1 {
		return results[0], nil
	}
	for _, path := range []func(string) string{filepath.Clean, filepath.Base} {
		index := slices.IndexFunc(results, func(r *Result) bool {
			return path(r.File) == path(instance.File) && r.Instance == instance.Instance
		})
		if index >= 0 {
			return results[index], nil
		}
	}
	return nil, &models.InputError{File: results[0].source.File, Err: fmt.Errorf("none of its %d results is for %s", len(results), instance.File)}
}

func (r *Result) read(s *jsonScanner) error {
	found, unsolved := false, false
	fault, start, unit := "", "", ""
	labels := map[string]*string{
		"problem": &r.Problem, "file": &r.File, "instance": &r.Instance, "method": &r.method, "status": &r.status, "error": &fault,
		"plan_start": &start, "time_unit": &unit,
	}
	for s.token(); s.more(); {
		var err error
		switch key := s.string(); {
		case s.atNull():
			unsolved = unsolved || key == "objective"
			found = found || key == "schedule"
			s.skip()
		case labels[key] != nil:
			*labels[key], err = s.label(key)
			*labels[key] = strings.Clone(*labels[key]) // A summary outlives the file's text.
		case key == "objective":
			r.objective, err = readValue(s, key)
		case key == "objectives":
			err = r.readObjectives(s)
		case key == "bound":
			r.bound, err = readValue(s, key)
		case key == "seconds" && s.atNumber():
			r.seconds, _ = strconv.ParseFloat(s.token(), 64) // Out of range, it is infinite.
		case key == "interrupted" && s.peek() == 't':
			r.Interrupted = true
			s.skip()
		case key == "schedule":
			found = true
			err = r.readRows(s)
		default:
			s.skip()
		}
		if err != nil {
			return err
		}
	}
	if !found {
		return r.source.errorf(place{line: 1}, `this is no result: the field "schedule" is missing`)
	}
	if fault != "" {
		r.Err = errors.New(fault)
	}
	r.scheduled, r.unit = len(r.rows) > 0 || !unsolved, timeUnitNamed(unit)
	if date, err := ParseDate(start, ""); err == nil {
		r.Start = date
	} else if start != "" {
		return r.source.errorf(place{line: 1}, "plan_start %s %w", quote(start), err)
	}
	return nil
}

func readValue(s *jsonScanner, key string) (*decimal, error) {
	value, err := s.number(&Field{Name: key, Kind: Time})
	return &value, err
}

func (r *Result) readObjectives(s *jsonScanner) error {
	if s.peek() != '[' {
		return s.errorf("objectives: expected a list, found %s", s.describe())
	}
	for s.token(); s.more(); {
		value, err := readValue(s, "objectives")
		if err != nil {
			return err
		}
		r.objectives = append(r.objectives, value.String())
	}
	return nil
}

func (r *Result) readRows(s *jsonScanner) error {
	if s.peek() != '[' {
		return s.errorf("schedule: expected a list, found %s", s.describe())
	}
	for s.token(); s.more(); {
		if s.peek() != '{' {
			return s.errorf("schedule: expected an object for each row, found %s", s.describe())
		}
		row, err := readResultRow(s)
		if err != nil {
			return err
		}
		r.add(row)
	}
	return nil
}

func (r *Result) add(row resultRow) {
	r.rows = append(r.rows, row)
	r.TimeDecimals = max(r.TimeDecimals, int(row.start.decimals), int(row.end.decimals), int(row.setup.decimals))
}

func readResultRow(s *jsonScanner) (row resultRow, err error) {
	start := s.place()
	var machine, batch, mode decimal
	for s.token(); err == nil && s.more(); {
		switch key := s.string(); {
		case s.atNull():
			s.skip()
		case key == "job":
			row.Job, err = s.label(key)
		case key == "task":
			row.Task, err = s.label(key)
		case key == "machine_name" && s.peek() == '"':
			row.MachineName = s.string()
		case key == "with" && s.peek() == '"':
			row.With = s.string()
		case key == "setup" && s.atNumber():
			row.setup, err = s.number(&Field{Name: key, Kind: Time})
		case key == "mode" && s.atNumber():
			mode, err = s.number(&Field{Name: key, Kind: Count})
		case key == "machine":
			machine, err = s.number(&Field{Name: key, Kind: Count})
		case key == "batch":
			batch, err = s.number(&Field{Name: key, Kind: Count})
		case key == "start":
			row.start, err = s.number(&Field{Name: key, Kind: Time})
		case key == "end":
			row.end, err = s.number(&Field{Name: key, Kind: Time})
		default:
			s.skip()
		}
	}
	if err == nil && row.Job == "" && row.Task == "" {
		err = s.source.errorf(start, `a row of the schedule has no "job" or "task"`)
	}
	row.Machine, row.Batch, row.Mode = machine.digits, batch.digits, mode.digits
	return row, err
}

// CheckProblem refuses a result that is for another problem.
func (r *Result) CheckProblem(problem string) error {
	if r.Problem != "" && !strings.EqualFold(r.Problem, problem) {
		return r.source.errorf(place{line: 1}, "this result is for the problem %s, not %q", quote(r.Problem), problem)
	}
	return nil
}

// Schedule returns the schedule in the whole numbers of an instance that was read with the
// result as its [Source.Earlier].
func (r *Result) Schedule(units models.Units) (models.Schedule, error) {
	if !r.scheduled {
		return nil, r.source.errorf(place{line: 1}, "this result holds no schedule")
	}
	factor, err := r.factorTo(units)
	if err != nil {
		return nil, err
	}
	offset := 0
	if !r.Start.IsZero() && !units.Start.IsZero() {
		offset, _ = decimal{digits: int(r.Start.Unix()-units.Start.Unix()) / 60}.scaled(units.Time.Decimals)
	}
	schedule := make(models.Schedule, len(r.rows))
	for i, row := range r.rows {
		fits := true
		scale := func(time decimal) int {
			value, ok := time.scaled(units.Time.Decimals)
			fits = fits && ok && max(value, -value) <= math.MaxInt/2/factor
			return value * factor
		}
		schedule[i] = row.Row
		schedule[i].Start, schedule[i].End, schedule[i].Setup = offset+scale(row.start), offset+scale(row.end), scale(row.setup)
		if !fits {
			return nil, r.source.errorf(place{}, "a time of %s %w", quote(cmp.Or(row.Task, row.Job)), errTooLarge)
		}
	}
	return schedule, nil
}

// factorTo converts from the result's unit of time to that of an instance, which may be finer.
func (r *Result) factorTo(units models.Units) (int, error) {
	switch unit := timeUnitNamed(units.Time.Name); {
	case r.unit == noUnit || unit == noUnit || unit == r.unit:
		return 1, nil
	case unit < r.unit && r.unit <= hours:
		return int(math.Pow(60, float64(r.unit-unit))), nil
	default:
		return 0, r.source.errorf(place{}, "this plan counts in %s, but the instance in %s: give both a --plan-start, or one unit", r.unit, unit)
	}
}

// Objective returns the claimed objective as [models.Unit.Format] would write
// it, or nothing if there is none.
func (r *Result) Objective() string {
	if r.objective == nil {
		return ""
	}
	return r.objective.String()
}

// Objectives is Objective for each level that the result claims.
func (r *Result) Objectives() []string { return r.objectives }

// Verdict returns the result without its schedule, and the scale of its
// objective and bound.
func (r *Result) Verdict() (models.Result, models.Unit, error) {
	verdict := models.Result{Problem: r.Problem, Method: r.method, Status: search.Status(r.status), Seconds: r.seconds}
	if !slices.Contains([]search.Status{search.Optimal, search.Feasible, search.Infeasible, search.Unknown}, verdict.Status) {
		return verdict, models.Unit{}, r.source.errorf(place{line: 1}, "there is no status %s", quote(r.status))
	}
	var unit models.Unit
	for _, value := range []*decimal{r.objective, r.bound} {
		if value != nil {
			unit.Decimals = max(unit.Decimals, int(value.decimals))
		}
	}
	var err error
	scale := func(value *decimal) *int {
		if value == nil {
			return nil
		}
		scaled, fits := value.scaled(unit.Decimals)
		if !fits {
			err = r.source.errorf(place{line: 1}, "%v %w", value, errTooLarge)
		}
		return &scaled
	}
	verdict.Objective, verdict.Bound = scale(r.objective), scale(r.bound)
	return verdict, unit, err
}
