package input

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// findRoutes gathers the rows of each job, if the table has one for each operation.
func (t *table) findRoutes() error {
	if t.oneOperation = t.hasRowPerOperation(); !t.oneOperation {
		return nil
	}
	jobs, err := t.chooseJobs()
	if jobs == nil || err != nil {
		return err
	}
	t.nameBy(jobs)
	if !jobs.groupsRows() {
		return nil
	}
	if lags := t.where(func(c *column) bool { return c.field != nil && c.field.Between != "" && c.filled > 0 }); len(lags) > 0 {
		return t.errorf(lags[0].header, "column %s: with a row for each operation, this could be the wait before or after it: give each job one row, with lists of machines, durations and lags", lags[0].title())
	}
	index, name := map[string]int{}, ""
	for _, r := range t.rows {
		if name = continued(r.cell(jobs.index).Text, name); name == "" {
			return t.fault(r.cell(jobs.index), errBlank)
		}
		if _, seen := index[name]; !seen {
			index[name], t.routes = len(t.routes), append(t.routes, nil)
		}
		t.routes[index[name]] = append(t.routes[index[name]], r)
	}
	return t.orderRoutes(jobs)
}

// hasRowPerOperation tells whether each row has one machine and one duration.
// Unless the header promises routes, "1 450" is one number.
func (t *table) hasRowPerOperation() bool {
	machines, durations := t.ofKind(Machine), t.ofKind(Time)
	if machines == nil || len(machines.columns) != 1 || len(durations.columns) != 1 {
		return false
	}
	hasRoutes := machines.columns[0].key == machines.Name || strings.HasPrefix(machines.columns[0].key, "rout")
	_, hasList := durations.columns[0].first(func(cell Cell) bool {
		list := splitList(cell.Text, false)
		whole, _, _ := strings.Cut(strings.Replace(plainTypography(cell.Text), ",", ".", 1), ".")
		return len(list) > 1 && allNumbers(list) && (hasRoutes || !isGrouped(whole, ' '))
	})
	return !hasList
}

// groupsRows tells whether a column gives several rows one name, by repeating or continuing it.
func (c *column) groupsRows() bool {
	seen, name := map[string]bool{}, ""
	for row := range c.rows {
		if name = continued(c.text(row), name); seen[name] {
			return true
		}
		seen[name] = true
	}
	return false
}

// rowHeader matches the headers that may as well name one operation as its job.
var rowHeader = regexp.MustCompile(`^(name|id|no|nr|#|task.*|activity.*)$`)

// chooseJobs returns the column that tells which job an operation belongs to.
// It is nil if nothing suggests that any job has several.
func (t *table) chooseJobs() (*column, error) {
	wholes := slices.DeleteFunc(slices.Clone(t.namers), func(c *column) bool { return rowHeader.MatchString(c.key) && !c.told })
	if len(wholes) == 0 {
		if c := t.names(); c != nil && c.groupsRows() {
			return c, nil
		}
		hints := t.where(func(c *column) bool {
			return !c.ignored && c.filled > 0 && (c.field == nil && c.groupsRows() || c.field != nil && c.field.Kind == Step)
		})
		if len(hints) > 0 && len(t.rows) > 1 {
			return nil, t.errorf(hints[0].header, `column %s suggests a row for each operation, but none says which job it belongs to: add a column "Job", or pass --column "NAME=job"`, hints[0].title())
		}
		return nil, nil
	}
	jobs := wholes[0]
	for _, other := range wholes[1:] {
		if !jobs.told && !jobs.determines(other) {
			return nil, t.errorf(other.header, "the columns %s and %s group the operations differently: say which names the jobs, as in --column %s",
				jobs.title(), other.title(), quote(other.name+"=job"))
		}
	}
	if !slices.ContainsFunc(wholes, (*column).groupsRows) {
		return nil, nil
	}
	return jobs, nil
}

// describesRoutes tells whether each value of a column keeps to one machine or
// to one job. The rows that share it then never run together anyway.
func (t *table) describesRoutes(c *column) bool {
	return t.routes != nil && c.isFull() && !c.isConstant() && (c.determines(t.ofKind(Machine).columns[0]) || c.determines(t.names()))
}

// orderRoutes sorts each job's rows by the numbers of their steps, if they have any.
func (t *table) orderRoutes(jobs *column) error {
	steps, order := t.ofKind(Step).columns, "as listed"
	if numbered := slices.IndexFunc(steps, (*column).numbersSteps); numbered >= 0 {
		c := steps[numbered]
		if cell, ok := c.unnumberedStep(); ok {
			return t.fault(cell, errors.New("is not numbered like the other steps, so its place in the job is unknown"))
		}
		for _, route := range t.routes {
			slices.SortStableFunc(route, func(a, b Row) int { return parseStep(a.cell(c.index).Text).compare(parseStep(b.cell(c.index).Text)) })
		}
		steps, order = []*column{c}, "by "+c.title()
	}
	for _, route := range t.routes {
		if err := t.checkSteps(route, steps); err != nil {
			return err
		}
	}
	t.doc.notice(jobs.header.place(), "read each row as an operation of its %s, ordered %s", jobs.title(), order)
	return nil
}

// checkSteps refuses a step that follows itself: it is a slip, or a choice of machines.
func (t *table) checkSteps(route []Row, steps []*column) error {
	same := func(a, b Row, columns ...*column) bool {
		return every(columns, func(c *column) bool { return a.cell(c.index).Text == b.cell(c.index).Text })
	}
	for i, r := range route[1:] {
		switch machines := t.ofKind(Machine).columns[0]; {
		case len(steps) > 0 && same(route[i], r, steps...) && r.cell(steps[0].index).Text != "":
			return t.fault(r.cell(steps[0].index), errors.New("comes twice in this job, but an operation can have only one row and one machine"))
		case same(route[i], r, t.columns...):
			t.notice(r.cell(machines.index), "is in a row that repeats line %d; both are read as operations", route[i].line())
		}
	}
	return nil
}

// step is the name of a step taken apart, as in "Op 20a".
type step struct {
	prefix, suffix string
	number         float64 // -1 if there is none
}

var stepPattern = regexp.MustCompile(`^(\D*)(\d+(?:[.,]\d+)?)(.*)$`)

func parseStep(text string) step {
	parts := stepPattern.FindStringSubmatch(text)
	if parts == nil {
		return step{number: -1}
	}
	number, _ := strconv.ParseFloat(strings.Replace(parts[2], ",", ".", 1), 64) // Out of range, it is infinite.
	return step{headerKey(parts[1]), parts[3], number}
}

func (s step) compare(other step) int {
	return cmp.Or(cmp.Compare(s.number, other.number), cmp.Compare(s.suffix, other.suffix))
}

// numbersSteps tells numbers such as 10 and "Op 10" from names such as "Cut" and "Mill 2".
func (c *column) numbersSteps() bool {
	_, unnumbered := c.unnumberedStep()
	return c.isNumeric() || !unnumbered
}

func (c *column) unnumberedStep() (Cell, bool) {
	prefix := parseStep(c.text(0)).prefix
	for _, r := range c.rows {
		if s := parseStep(r.cell(c.index).Text); s.number < 0 || s.prefix != prefix {
			return r.cell(c.index), true
		}
	}
	return Cell{}, false
}
