package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Route is an order of a routing sheet, or a task of a list.
type Route struct {
	Name string
	// Steps are in order. A row that sums up others, or is only a heading, has none.
	Steps []Task
	// Parts are the rows that such a row sums up directly, if the sheet tells.
	Parts []int

	rows  []int
	lines []Line // its own, then its line among the orders, then those that sum it up
}

// Task is a step of a route.
type Task struct {
	// Name is unique in the sheet, and stays the same when other rows come and go.
	Name string
	// Ways are its lines, of which one is to be chosen.
	Ways []Line
}

// First returns the route's highest line.
func (r *Route) First() Line { return r.lines[0] }

// Giver returns the first line that gives a field for the whole route.
func (r *Route) Giver(field string) (Line, bool) {
	for _, line := range r.lines {
		if line.Has(field) {
			return line, true
		}
	}
	return Line{}, false
}

// Value returns a number of which a route has only one, or nil.
func (r *Route) Value(field string) *int {
	first, found := r.Giver(field)
	if !found {
		return nil
	}
	value := first.Int(field)
	for _, line := range r.lines {
		if isOwn := line.table != first.table || len(r.rows) > 1; isOwn && line.Has(field) && line.Int(field) != value {
			line.Fail(field, "differs from %s, but order %s can have only one", quote(first.Text(field)), quote(r.Name))
		}
	}
	return &value
}

// Routes returns those of a sheet, in the order in which they appear.
func (d *Document) Routes() []Route {
	routes, t := d.routes(), d.tables[0]
	taken := make(map[string]int, len(t.rows))
	unique := func(name string) string {
		for base := name; taken[name] > 0; name = fmt.Sprintf("%s (%d)", base, taken[base]) {
			taken[base]++
		}
		taken[name]++
		return name
	}
	isSummary, steps := t.findSummaries(routes), t.stepColumns()
	for i := range routes {
		r := &routes[i]
		if !isSummary[i] {
			r.Steps = t.operationsOf(r, steps)
		}
		for k := range r.Steps {
			r.Steps[k].Name = unique(r.Steps[k].Name)
		}
		if t.names() == nil && len(r.Steps) > 0 {
			r.Name = r.Steps[0].Name
		}
	}
	return routes
}

// routes names the routes, and joins them with the table of orders.
func (s *shared) routes() []Route {
	if s.knownRoutes != nil {
		return s.knownRoutes
	}
	t := s.tables[0]
	names := cmp.Or(t.names(), t.column(taskField), cmp.Or(t.stepColumns()...), t.column(idField), t.column(wbsField))
	routes := make([]Route, len(t.routes))
	for i, rows := range t.routes {
		r := &routes[i]
		for _, row := range slices.Sorted(slices.Values(rows)) {
			r.lines = append(r.lines, t.line(row))
		}
		if r.rows = rows; names != nil {
			r.Name = strings.Clone(oneLine(names.text(r.First().index)))
		}
		if r.Name == "" {
			r.Name = fmt.Sprint(i + 1)
		}
	}
	if orders := s.table(OrdersTable); orders != nil {
		orders.join(routes)
	}
	s.knownRoutes = routes
	return routes
}

// join adds each line of the orders to its route. If both tables have names left over, one is misspelt.
func (t *table) join(routes []Route) {
	unlisted := make(map[string]*Route, len(routes))
	for i := range routes {
		unlisted[Fold(routes[i].Name)] = &routes[i]
	}
	var idle []Line
	seen, field := map[string]bool{}, t.bindings[0].Name
	for row := range t.rows {
		line, name := t.line(row), Fold(t.names().text(row))
		if r := unlisted[name]; r != nil {
			r.lines = append(r.lines, line)
		} else if seen[name] {
			line.Fail(field, "is listed twice")
		} else {
			idle = append(idle, line)
		}
		seen[name] = true
		delete(unlisted, name)
	}
	missing := slices.IndexFunc(routes, func(r Route) bool { return unlisted[Fold(r.Name)] != nil })
	switch {
	case len(idle) > 0 && missing >= 0:
		idle[0].Fail(field, "has no operations, and %s has some but is not among the orders: spell each order alike in both", quote(routes[missing].Name))
	case len(idle) > 0:
		idle[0].Notice(field, "has no operations%s", andMore(len(idle)))
	case missing >= 0:
		routes[missing].First().Notice(routes[missing].First().table.bindings[0].Name, "is not among the orders%s", andMore(len(unlisted)))
	}
}

func andMore(count int) string {
	if count == 1 {
		return ""
	}
	return fmt.Sprintf(", like %d more", count-1)
}

// isHeading tells whether a row of a sheet has no work in it: no step, no resource and no duration.
func (t *table) isHeading(row int) bool {
	return t.isSheet() && !slices.ContainsFunc(t.columns, func(c *column) bool {
		f := c.field
		if f != nil && f.Name == milestoneField {
			return isYes(c.text(row))
		}
		return f != nil && (f.Kind == Step || f.Kind == Needs || f.Kind == Time && !f.Moment) && c.text(row) != ""
	})
}

// operationsOf makes one operation of the rows that repeat a step with other resources.
func (t *table) operationsOf(r *Route, steps []*column) (operations []Task) {
	positions := map[step]int{}
	operations = make([]Task, 0, len(r.rows))
	for _, row := range r.rows {
		if t.isHeading(row) {
			continue
		}
		line, name := t.line(row), t.operationName(r, row, steps)
		var key step
		if t.numbers != nil {
			key = parseStep(t.numbers.text(row))
		} else {
			key.prefix = Fold(name)
		}
		if at, repeats := positions[key]; repeats && len(steps) > 0 && name != r.Name {
			earlier := &operations[at]
			isNewWay := !slices.ContainsFunc(earlier.Ways, func(way Line) bool { return agree(way.index, row, t.needs()...) })
			switch isNext := at == len(operations)-1; {
			case isNewWay && isNext && (Fold(name) == Fold(earlier.Name) || !slices.ContainsFunc(steps, (*column).namesSteps)):
				earlier.Ways = append(earlier.Ways, line)
				continue
			case t.numbers != nil:
				line.failAt(t.numbers, "comes twice in this order; rows that repeat a step must be one operation on different machines")
			case isNewWay:
				line.failAt(steps[0], "comes again with another machine, as a choice or as a further step: number the steps to say which")
			}
		}
		positions[key] = len(operations)
		operations = append(operations, Task{name, []Line{line}})
	}
	return operations
}

// needs returns the columns that name resources.
func (t *table) needs() []*column {
	return t.where(func(c *column) bool { return c.field != nil && c.field.Kind == Needs })
}

func (c *column) namesSteps() bool { return !c.numbersSteps() }

func (l Line) failAt(c *column, cause string) {
	d := l.table.doc
	d.fault = cmp.Or(d.fault, l.table.fault(l.table.rows[l.index].cell(c.index), errors.New(cause)))
}

// operationName adds to an order's name that of the step, or else of the machine.
func (t *table) operationName(r *Route, row int, steps []*column) string {
	if len(steps) == 0 && t.hasSteps() && t.machines() != nil {
		steps = []*column{t.machines()}
	}
	name := r.Name
	for _, c := range steps {
		if text := oneLine(c.text(row)); text != "" && t.names() != nil {
			name += " " + text
		}
	}
	return name
}
