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
	if t.isSheet() {
		return t.findRoutesInSheet()
	}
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
	if err := t.groupRows(jobs); err != nil {
		return err
	}
	return t.checkSteps()
}

// findRoutesInSheet makes a job of each row, unless a column names the orders.
func (t *table) findRoutesInSheet() error {
	jobs, tasks := t.names(), t.column(taskField)
	isRouting := t.has(Step) && !t.has(JobNumber)
	switch {
	case t != t.doc.tables[0]:
		return nil
	case jobs == nil && isRouting && tasks != nil && tasks.groupsRows():
		jobs = tasks
		t.binding(func(f *Field) bool { return f == tasks.field }).columns = nil
		t.nameBy(jobs)
	case jobs == nil && isRouting:
		return t.lacksJobs(t.ofKind(Step).columns[0])
	case jobs == nil || !jobs.groupsRows() && jobs.isFull():
		t.routes = t.eachRowAlone()
		return nil
	}
	return t.groupRows(jobs)
}

// hasSteps tells whether some job of a sheet has several rows.
func (t *table) hasSteps() bool { return t.routes != nil && len(t.routes) < len(t.rows) }

func (t *table) lacksJobs(hint *column) error {
	return t.errorf(hint.header, `column %s suggests a row for each operation, but none says which job it belongs to: add a column "Job", or pass --column "NAME=job"`, hint.title())
}

func (t *table) groupRows(jobs *column) error {
	index, name := map[string]int{}, ""
	for row, r := range t.rows {
		if name = continued(jobs.text(row), name); name == "" {
			return t.fault(r.cell(jobs.index), errBlank)
		}
		if _, seen := index[name]; !seen {
			index[name], t.routes = len(t.routes), append(t.routes, nil)
		}
		t.routes[index[name]] = append(t.routes[index[name]], row)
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
			return nil, t.lacksJobs(hints[0])
		}
		return nil, nil
	}
	jobs := wholes[0]
	for _, other := range wholes[1:] {
		if !jobs.told && !jobs.determines(other) {
			return nil, t.groupsDifferently(jobs, other)
		}
	}
	if !slices.ContainsFunc(wholes, (*column).groupsRows) {
		return nil, nil
	}
	return jobs, nil
}

func (t *table) groupsDifferently(jobs, other *column) error {
	return t.errorf(other.header, "the columns %s and %s group the operations differently: say which names the jobs, as in --column %s",
		jobs.title(), other.title(), quote(other.name+"=job"))
}

// machines returns the column that says where an operation runs, or nil.
func (t *table) machines() *column { return cmp.Or(t.column("machines"), t.column(machineField)) }

// describesRoutes tells whether each value of a column keeps to one machine or
// to one job. The rows that share it then never run together anyway.
func (t *table) describesRoutes(c *column) bool {
	keepsTo := func(other *column) bool { return other != nil && c.determines(other) }
	return t.hasSteps() && c.isFull() && !c.isConstant() && (keepsTo(t.machines()) || keepsTo(t.names()))
}

// stepNumbers returns the column that numbers the steps, or nil. Of several, it prefers a sequence.
func (t *table) stepNumbers() *column {
	numbered := slices.DeleteFunc(slices.Clone(t.ofKind(Step).columns), func(c *column) bool { return !c.numbersSteps() })
	if i := slices.IndexFunc(numbered, func(c *column) bool { return c.told || sequenceHeader.MatchString(c.key) }); i >= 0 {
		return numbered[i]
	}
	if len(numbered) == 0 && t.isSheet() { // The tasks of an order may be numbered too.
		numbered = t.where(func(c *column) bool {
			return c.field != nil && (c.field.Name == taskField || c.field.Name == idField && c.groupsRows() || c.key == "taskid") && c.isFull() && c.numbersSteps()
		})
	}
	return cmp.Or(numbered...)
}

var sequenceHeader = regexp.MustCompile(`seq|order|pos|folge|secuencia`)

// stepColumns returns the columns that tell the steps of a job apart.
func (t *table) stepColumns() []*column {
	return t.where(func(c *column) bool {
		return c.field != nil && (c.field.Kind == Step || c.field.Name == taskField || c == t.numbers)
	})
}

var errUnnumbered = errors.New("is not numbered like the other steps, so its place in the job is unknown: number them all alike")

// orderRoutes sorts each job's rows by the numbers of their steps, if they have any.
func (t *table) orderRoutes(jobs *column) error {
	order := "as listed"
	if t.numbers = t.stepNumbers(); t.numbers != nil {
		steps, prefix := make([]step, len(t.rows)), t.numbers.stepPrefix()
		for row, r := range t.rows {
			if steps[row] = parseStep(t.numbers.text(row)); !steps[row].isLike(prefix) && !t.isHeading(row) {
				return t.fault(r.cell(t.numbers.index), errUnnumbered)
			}
		}
		for _, route := range t.routes {
			slices.SortStableFunc(route, func(a, b int) int { return steps[a].compare(steps[b]) })
		}
		order = "by " + t.numbers.title()
	} else if c, err := t.orderByOrdinals(); err != nil {
		return err
	} else if c != nil {
		order = "by " + c.title()
	}
	if !t.isSheet() || t.numbers == nil || t.numbers.field.Kind != Step { // A sheet's summary tells the rest.
		t.doc.notice(jobs.header.place(), "read each row as an operation of its %s, ordered %s", jobs.title(), order)
	}
	return nil
}

// agree tells whether two rows have the same in some columns.
func agree(a, b int, columns ...*column) bool {
	return every(columns, func(c *column) bool { return c.text(a) == c.text(b) || Fold(c.text(a)) == Fold(c.text(b)) })
}

// checkSteps refuses a step of a job shop that follows itself: it is a slip, or a choice of machines.
func (t *table) checkSteps() error {
	steps := t.stepColumns()
	if t.numbers != nil {
		steps = []*column{t.numbers}
	}
	for _, route := range t.routes {
		for i, row := range route[1:] {
			switch r := t.rows[row]; {
			case len(steps) > 0 && agree(route[i], row, steps...) && steps[0].text(row) != "":
				return t.fault(r.cell(steps[0].index), errors.New("comes twice in this job, but an operation can have only one row and one machine"))
			case agree(route[i], row, t.columns...):
				t.notice(r.cell(t.machines().index), "is in a row that repeats line %d; both are read as operations", t.rows[route[i]].line())
			}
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
	if number, err := strconv.Atoi(text); err == nil && number >= 0 {
		return step{number: float64(number)}
	}
	parts := stepPattern.FindStringSubmatch(text)
	if parts == nil {
		return step{number: -1}
	}
	number, _ := strconv.ParseFloat(strings.Replace(parts[2], ",", ".", 1), 64) // Out of range, it is infinite.
	return step{headerKey(parts[1]), parts[3], number}
}

func (s step) isLike(prefix string) bool { return s.number >= 0 && s.prefix == prefix }

// compare also goes by the further numbers of steps such as "4-9" and "4-10".
func (s step) compare(other step) int {
	if s.number != other.number || s.suffix == other.suffix {
		return cmp.Compare(s.number, other.number)
	}
	return cmp.Or(parseStep(s.suffix).compare(parseStep(other.suffix)), cmp.Compare(s.suffix, other.suffix))
}

// numbersSteps tells numbers such as 10 and "Op 10" from names such as "Cut" and "Mill 2".
func (c *column) numbersSteps() bool {
	prefix := c.stepPrefix()
	if c.isNumeric() || c.filled == 0 {
		return c.filled > 0
	}
	_, hasName := c.first(func(cell Cell) bool { return !parseStep(cell.Text).isLike(prefix) })
	return !hasName
}

func (c *column) stepPrefix() string {
	first, _ := c.first(func(cell Cell) bool { return parseStep(cell.Text).number >= 0 && cell.flaw() == nil })
	return parseStep(first.Text).prefix
}
