package input

import (
	"maps"
	"slices"
	"strings"
)

// binding ties a field to the columns of a table that hold it.
type binding struct {
	*slot
	columns []*column
	// numbered is set for a list that has a column for each entry.
	numbered bool
}

// binding returns that of the first field to pass a test, or nil.
func (t *table) binding(test func(*Field) bool) *binding {
	if i := slices.IndexFunc(t.bindings, func(b binding) bool { return test(b.Field) }); i >= 0 {
		return &t.bindings[i]
	}
	return nil
}

func (t *table) ofKind(kind Kind) *binding {
	return t.binding(func(f *Field) bool { return f.Kind == kind })
}

// column returns the first column of a field, or nil.
func (t *table) column(field string) *column {
	if b := t.binding(func(f *Field) bool { return f.Name == field }); b != nil && len(b.columns) > 0 {
		return b.columns[0]
	}
	return nil
}

// has tells whether some column holds a field of a kind.
func (t *table) has(kind Kind) bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return c.field != nil && c.field.Kind == kind })
}

// names returns the column that names the jobs, or nil.
func (t *table) names() *column {
	if columns := t.bindings[0].columns; len(columns) > 0 {
		return columns[0]
	}
	return nil
}

// isFree tells whether a column has yet to be given a meaning.
func (c *column) isFree() bool { return c.field == nil && !c.ignored }

// bind gives each field the columns whose headers name it.
func (t *table) bind() error {
	t.bindings = make([]binding, len(t.doc.jobs))
	for i := range t.bindings {
		t.bindings[i].slot = &t.doc.jobs[i]
	}
	if err := t.checkTold(); err != nil {
		return err
	}
	first := 0
	if !t.isSheet() { // A sheet has a field for each kind of name.
		t.namers, first = t.findNamers(), 1
		t.bindName()
	}
	for i := first; i < len(t.bindings); i++ {
		if err := t.bindField(&t.bindings[i]); err != nil {
			return err
		}
	}
	return nil
}

// checkTold refuses a --column that would have no effect.
func (t *table) checkTold() error {
	for _, name := range slices.Sorted(maps.Keys(t.doc.options.Columns)) {
		meaning := t.doc.options.Columns[name]
		hasColumn := func(t *table) bool {
			return slices.ContainsFunc(t.header, func(header Cell) bool { return isCalled(header.Text, name) })
		}
		if !slices.ContainsFunc(t.doc.tables, hasColumn) {
			return t.errorf(t.header[0], "--column: there is no column %s", quote(name))
		}
		if hasColumn(t) && t.binding(parseLabel(meaning).fits) == nil {
			return t.errorf(t.header[0], "--column: %s has no %s, only %s", t.doc.format.title, quote(meaning), fieldNames(t.doc.format.Job))
		}
	}
	return nil
}

// findNamers returns the columns that could name the jobs, the likeliest first.
func (t *table) findNamers() []*column {
	namers := t.where(func(c *column) bool { return c.couldName() && !c.ignored && (c.filled > 0 || len(t.rows) == 0) })
	rank := func(c *column) int {
		if c.told {
			return -1
		}
		return slices.Index(t.bindings[0].Headers, c.key)
	}
	slices.SortStableFunc(namers, func(a, b *column) int { return rank(a) - rank(b) })
	return namers
}

// bindName passes over a column such as "Order" or "Product" that repeats itself.
// A repeat under "Name" or "Job" is a slip, left for Validate. Failing all
// others, a first column of text without a header names the jobs.
func (t *table) bindName() {
	for _, c := range t.namers {
		if c.told || c.key == nameField.Name || c.key == "id" || strings.HasPrefix(c.key, "job") {
			t.nameBy(c)
			return
		}
		if _, repeats := c.repeat(); !repeats {
			t.nameBy(c)
			return
		}
	}
	if c := t.leading(); c != nil && c.header.Text == "" && c.numeric < c.filled {
		t.nameBy(c)
	}
}

func (t *table) nameBy(c *column) {
	if old := t.names(); old != nil {
		old.field = nil
	}
	c.field, t.bindings[0].columns = t.bindings[0].Field, []*column{c}
}

func (t *table) bindField(b *binding) error {
	for _, c := range t.candidates(b, func(c *column) bool { return c.fits(b.Field) }) {
		if err := t.claim(b, c, !b.hasHeader(c.key)); err != nil {
			return err
		}
	}
	if len(b.columns) > 0 {
		return nil
	}
	for _, c := range t.candidates(b, func(c *column) bool { return b.hasFallback(c.key) }) {
		if c.unit == "" {
			c.unit = unitNames[c.key]
		}
		if b.Kind == Size && c.unit == "" || b.Moment && t.isSheet() {
			t.doc.notice(c.header.place(), "read the column %s as %q", c.title(), b.Name)
		}
		if err := t.claim(b, c, false); err != nil {
			return err
		}
	}
	return nil
}

// candidates returns the free columns that pass a test. Of several in a sheet that give one
// name, such as "Machine ID" and "Machine name", it leaves all but one to be judged.
func (t *table) candidates(b *binding, test func(*column) bool) []*column {
	columns := t.where(func(c *column) bool { return c.isFree() && test(c) })
	if t.isSheet() && b.Kind == Needs { // "Labour hours" names nobody.
		columns = slices.DeleteFunc(columns, func(c *column) bool { return !c.told && c.isNumeric() && timeUnitNamed(c.unit) != noUnit })
	}
	if !t.isSheet() || b.List || b.Kind == Step {
		return columns
	}
	if told := slices.IndexFunc(columns, func(c *column) bool { return c.told }); told >= 0 {
		return columns[told : told+1]
	}
	columns = slices.DeleteFunc(columns, func(c *column) bool { return b.Optional && c.isVoid() || !c.suits(b.Field) })
	if b.Kind == Label || b.Kind == Needs {
		return columns[:min(len(columns), 1)]
	}
	return columns
}

// suits tells the meanings of a header apart. "Weight" with a unit such as kg is a size, "Summary"
// is a flag if it holds yes or no, "Available" is a count or shifts, and "Time (min/pc)" is for one piece.
func (c *column) suits(f *Field) bool {
	isFlag := func(text string) bool { _, err := parseFlag(text); return err == nil }
	switch c.key {
	case "weight":
		return (f.Kind == Size) == c.isPhysical()
	case summaryField, milestoneField:
		return (f.Kind == Flag) == c.all(isFlag)
	case "available", "availability":
		return f.Moment || (f.Kind == Size) == c.all(func(text string) bool { return allDigits(strings.TrimSuffix(text, "%")) })
	}
	return f.Name != Duration.Name || !c.isPerPiece()
}

// claim adds a column to a field. Only the entries of a list may be several, and needs, and
// steps, which may have both a number and a name.
func (t *table) claim(b *binding, c *column, numbered bool) error {
	if len(b.columns) > 0 && (!numbered || !b.numbered) && !b.Spread && b.Kind != Step && b.Kind != Needs {
		return t.clash(b, b.columns[0], c)
	}
	b.numbered = numbered || len(b.columns) > 0
	c.field, b.columns = b.Field, append(b.columns, c)
	return nil
}

func (t *table) clash(b *binding, first, second *column) error {
	return t.errorf(second.header, "the columns %s and %s both give %q, and %s has only one",
		first.title(), second.title(), b.Name, t.doc.format.title)
}

// completeFields checks that each field has the columns it needs, and prepares them for reading.
func (t *table) completeFields() error {
	for i := range t.bindings {
		b := &t.bindings[i]
		if err := t.complete(b); err != nil {
			return err
		}
		for _, c := range b.columns {
			if t.isSheet() && b.Kind == Size && c.isPerTime() {
				return t.errorf(c.header, "column %s is a time, but a %s is what fits at once; give working hours as Shifts, and pass --ignore %[1]s", c.title(), b.Name)
			}
			if t.isSheet() && b.Kind == Time && c.settleTimeUnit() {
				continue
			}
			if t.isSheet() && b.Kind == Time && (strings.Contains(c.unit, "/") || strings.Contains(c.unit, "per ")) {
				return t.errorf(c.header, "column %s: give the time of one piece, as in \"Time per piece (min)\", or of the whole order", c.title())
			}
			if err := t.useUnit(b.Kind, c.header, c.unit); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *table) complete(b *binding) error {
	switch {
	case b.Spread:
		return t.completeSpread(b)
	case len(b.columns) == 0 && !b.Optional:
		return t.errorf(t.header[0], `%s needs a column %q; if it has another name, pass --column "NAME=%[2]s"`, t.doc.format.title, b.Name)
	case t.isSheet():
	case b.Name == nameField.Name:
		t.noticeUnnamed()
	case b.numbered && b.List:
		return t.orderEntries(b)
	case len(b.columns) > 0 && b.List && b.Kind == Label:
		t.settleSpaces(b.columns[0])
	}
	return nil
}

// noticeUnnamed points out a row without a name, which its author may mean to continue the one above.
func (t *table) noticeUnnamed() {
	if c := t.names(); c != nil && t.routes == nil && !c.isFull() {
		row := slices.IndexFunc(t.rows, func(r Row) bool { return r.cell(c.index).Text == "" })
		t.notice(t.rows[row].cell(c.index), "is empty; the row is read as a job of its own")
	}
}

// useUnit notes the unit that a header gives. Only the times of a sheet are converted,
// so all others must have the same one, and all sizes.
func (t *table) useUnit(kind Kind, header Cell, name string) error {
	unit := t.doc.unitOf(kind)
	switch {
	case unit == nil || name == "":
		return nil
	case kind == Time && clockUnit.MatchString(name):
		return t.errorf(header, "%s holds clock times, in which 1.30 is no decimal: give minutes, or 1.5 for an hour and a half", quote(header.Text))
	case kind == Time && dateUnit.MatchString(name):
		return t.errorf(header, "%s holds calendar dates: %s", quote(header.Text), countFromStart)
	case unit.Name != "" && !strings.EqualFold(unit.Name, name):
		return t.errorf(header, "%s is in %s, but another column is in %s: convert them to one unit", quote(header.Text), quote(name), quote(unit.Name))
	}
	unit.Name = strings.Clone(name)
	return nil
}

// orderEntries puts the column numbered k at index k-1, and an empty one where a number is skipped.
func (t *table) orderEntries(b *binding) error {
	absent := &column{label: label{index: -1}}
	var ordered []*column
	for _, c := range b.columns {
		if c.number < 1 || c.number > len(t.header) {
			return t.errorf(c.header, "column %s: its number is out of range; these columns count from 1", c.title())
		}
		for len(ordered) < c.number {
			ordered = append(ordered, absent)
		}
		if other := ordered[c.number-1]; other != absent {
			return t.clash(b, other, c)
		}
		ordered[c.number-1] = c
	}
	if gap := slices.Index(ordered, absent); gap >= 0 && b.Between == "" {
		return t.errorf(t.header[0], "there is no column %s_%d", singular(b.Name), gap+1)
	}
	b.columns = ordered
	return nil
}
