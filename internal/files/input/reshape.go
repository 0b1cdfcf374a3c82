package input

import (
	"cmp"
	"slices"
	"strings"
)

// reshape brings a sheet that is kept in another shape to a row for each operation of each order.
// Every cell keeps its place, for messages.
func (t *table) reshape() error {
	if !t.isSheet() || t != t.doc.tables[0] {
		return nil
	}
	for _, step := range []func() ([]Row, error){t.rowsByMachine, t.rowsByOrder} {
		rows, err := step()
		if err != nil {
			return err
		}
		if rows != nil {
			t.rows, t.columns = rows, nil
			if err := cmp.Or(t.survey(), t.bind()); err != nil {
				return err
			}
		}
	}
	return nil
}

// rowsByMachine unfolds a sheet that has a column of times for each machine, of which an
// operation takes one. It returns nil for any other.
func (t *table) rowsByMachine() (rows []Row, err error) {
	machines := t.where(func(c *column) bool { return c.isFree() && c.header.Text != "" && c.isNumeric() })
	if !t.has(Step) || t.names() == nil || t.has(Needs) || t.hasWork() || len(machines) < 2 {
		return nil, nil
	}
	unit, width := machines[0].unit, t.columns[len(t.columns)-1].index+1
	var names []string
	for _, c := range machines {
		if names = append(names, c.name); c.unit != unit || mentions(c.words(), ruleWords) {
			return nil, nil
		}
	}
	for _, r := range t.rows {
		shared, before := make(Row, width, width+2), len(rows)
		for i := range shared {
			shared[i] = r.cell(i)
		}
		for _, c := range machines {
			shared[c.index].Text = ""
		}
		for _, c := range machines {
			if time := r.cell(c.index); !isNothing(time.Text) && time.Text != "0" {
				rows = append(rows, append(slices.Clip(shared), Cell{Text: c.name, Line: time.Line, Column: time.Column}, time))
			}
		}
		if len(rows) == before {
			return nil, t.fault(r.cell(machines[0].index), errNoMachine)
		}
	}
	t.doc.notice(machines[0].header.place(), "read the columns %s as machines to choose from, each with its time; a blank or 0 rules one out", strings.Join(names, ", "))
	header := slices.Clone(t.header).With(t.header.cell(width + 1))
	for _, c := range machines {
		header[c.index].Text = ""
	}
	header[width].Text, header[width+1].Text = machineField, strings.TrimSuffix(Duration.Name+" ("+unit+")", " ()")
	t.written, t.header = t.header, header
	return rows, nil
}

func (t *table) hasWork() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.field != nil && c.field.isWork() })
}

// rowsByOrder repeats the routing of a product for each order, if the sheet has products and the
// table of orders says which each one makes. It returns nil otherwise.
func (t *table) rowsByOrder() (rows []Row, err error) {
	orders, products := t.doc.table(OrdersTable), t.names()
	if orders == nil || orders.names() == nil || products == nil || len(orders.rows) == 0 {
		return nil, nil
	}
	routings, name := map[string][]Row{}, ""
	for row, r := range t.rows {
		name = continued(products.text(row), name)
		routings[name] = append(routings[name], r)
	}
	namesRouting := func(c *column) bool {
		_, found := c.first(func(cell Cell) bool { return routings[Fold(cell.Text)] != nil })
		return found
	}
	made := cmp.Or(orders.where(func(c *column) bool {
		return c.isFree() && orders.bindings[0].hasFallback(c.key) && namesRouting(c)
	})...)
	if made == nil || made.key != products.key && namesRouting(orders.names()) {
		return nil, nil
	}
	for row, order := range orders.rows {
		routing := routings[Fold(made.text(row))]
		if routing == nil {
			return nil, orders.fault(order.cell(made.index), errNoRouting)
		}
		if len(rows)+len(routing) > min(MaxJobs, MaxValues/len(t.columns)) {
			return nil, orders.errorf(order[0], "%w", errTooManyValues)
		}
		for _, r := range routing {
			cell := r.cell(products.index)
			cell.Text = orders.names().text(row)
			rows = append(rows, slices.Clone(r).With(cell))
		}
	}
	made.isUsed = true
	t.doc.notice(products.header.place(), "gave each order the routing of its %s", made.title())
	return rows, nil
}
