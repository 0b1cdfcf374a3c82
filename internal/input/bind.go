package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// binding ties a field to the columns of a table that hold it.
type binding struct {
	*slot
	// columns counts from 0. For a numbered list it has the column of each
	// entry, or absent where the header skips a number.
	columns  []int
	numbered bool
}

const absent = -1

func (b *binding) inOneCell() bool { return b.List && !b.numbered }

// bind decides what each column is: part of a field, notes to skip, or a fault.
func (t *table) bind() error {
	t.bindings = make([]binding, len(t.doc.jobs))
	for i := range t.bindings {
		t.bindings[i].slot = &t.doc.jobs[i]
	}
	t.bindName()
	for column := range t.surveys {
		if err := t.bindColumn(column); err != nil {
			return err
		}
	}
	for i := range t.bindings {
		if err := t.complete(&t.bindings[i]); err != nil {
			return err
		}
	}
	t.settleMarks()
	return nil
}

// bindName picks the best of the columns that could name the jobs. Failing
// those, a first column without a header does.
func (t *table) bindName() {
	name := &t.bindings[0]
	for _, key := range name.Headers {
		for column, header := range t.header.cells {
			if parseLabel(header).key == key && !t.doc.ignores(header) && t.canName(column, key) {
				name.columns = []int{column}
				return
			}
		}
	}
	if first := t.firstColumn(); first >= 0 && t.header.cell(first) == "" && t.surveys[first].numeric < t.surveys[first].filled {
		name.columns = []int{first}
	}
}

// canName passes over an empty column, and one such as "Order" or "Product" that
// repeats itself. A repeat under "Name" or "Job" is a slip, left for Validate.
func (t *table) canName(column int, key string) bool {
	if t.surveys[column].filled == 0 {
		return t.jobRows == 0
	}
	if key == nameField.Name || key == "id" || strings.HasPrefix(key, "job") {
		return true
	}
	distinct := make(map[string]bool, t.jobRows)
	_ = t.eachRow(func(r row) error { // The survey has met any error.
		distinct[r.cell(column)] = true
		return nil
	})
	delete(distinct, "")
	return len(distinct) == t.surveys[column].filled
}

func (t *table) firstColumn() int {
	return slices.IndexFunc(t.surveys, func(s survey) bool { return s.filled > 0 })
}

func (t *table) bindColumn(column int) error {
	header := t.header.cell(column)
	l := parseLabel(header)
	switch {
	case slices.Contains(t.bindings[0].columns, column):
		return nil
	case header == "":
		return t.skipUnnamed(column)
	case t.doc.ignores(header) || t.doc.ignores(l.key):
		return nil
	case t.bindings[0].hasHeader(l.key):
		t.skip(column)
		return nil
	}
	for i := range t.bindings {
		if b := &t.bindings[i]; l.fits(b.Field) {
			return t.claim(b, column, !b.hasHeader(l.key))
		}
	}
	return t.bindUnknown(column, l)
}

// claim adds a column to a field. Only the entries of a list may be several.
func (t *table) claim(b *binding, column int, numbered bool) error {
	if len(b.columns) > 0 && (!numbered || !b.numbered) && !b.Spread {
		return t.clash(b, b.columns[0], column)
	}
	b.numbered = numbered || len(b.columns) > 0
	b.columns = append(b.columns, column)
	return t.useUnit(b.Kind, t.header.cell(column), t.header.place(column))
}

func (t *table) clash(b *binding, first, second int) error {
	return t.source.errorf(t.header.place(second), "the columns %s and %s both give %q: delete one",
		quote(t.header.cell(first)), quote(t.header.cell(second)), b.Name)
}

// useUnit notes the unit that a header gives. Nothing is converted, so all
// times must have the same one, and all sizes.
func (t *table) useUnit(kind Kind, header string, at place) error {
	unit, name := t.doc.unitOf(kind), parseLabel(header).unit
	if unit == nil || name == "" {
		return nil
	}
	if unit.Name != "" && !strings.EqualFold(unit.Name, name) {
		return t.source.errorf(at, "%s is in %s, but another column is in %s: convert them to one unit", quote(header), quote(name), quote(unit.Name))
	}
	unit.Name = strings.Clone(name)
	return nil
}

// skipUnnamed lets a column without a header pass only if it cannot be data: it
// is text, or the row numbers that some programs put first.
func (t *table) skipUnnamed(column int) error {
	s := t.surveys[column]
	at := place{s.first, int32(column + 1)}
	switch {
	case s.filled == 0:
	case s.numeric == 0 || column == t.firstColumn():
		t.doc.notice(at, "skipped column %d, which has no header", column+1)
	case t.body.separator == ',':
		return t.source.errorf(at, "column %d has a number but no header; if a number has a comma in it, put it in quotes or use a decimal point", column+1)
	default:
		return t.source.errorf(at, "column %d has a number but no header", column+1)
	}
	return nil
}

// bindUnknown deals with a column that is none of the problem's fields. It is
// skipped only if neither its header nor its cells suggest that it matters.
func (t *table) bindUnknown(column int, l label) error {
	header, s := t.header.cell(column), t.surveys[column]
	words := headerWords(header)
	isRule := mentions(words, ruleWords) || isKnownHeader(header)
	spread := slices.IndexFunc(t.bindings, func(b binding) bool { return b.Spread })
	meant, isMisspelt := misspelt(l.key, t.doc.format.Job)
	refuse := func(format string, args ...any) error {
		return t.source.errorf(t.header.place(column), "column %s: %s, or pass --ignore %s", quote(header), fmt.Sprintf(format, args...), quote(header))
	}
	switch {
	case s.filled == 0 && t.jobRows > 0, isNotes(words):
		t.skip(column)
	case isMisspelt:
		return refuse("rename it if it means %q", meant)
	case t.settingNamed(l.key) != nil:
		return refuse("this is one value for all jobs: give it with %s and delete the column", flagFor(singular(t.settingNamed(l.key).Name)))
	case spread >= 0 && !isRule && couldBeMachine(words) && (s.numeric > 0 || t.jobRows == 0):
		return t.claim(&t.bindings[spread], column, true)
	case isRule || mentions(words, machineWords) || 2*s.numeric > s.filled:
		return refuse("the %s problem has only %s, so the schedule would not respect it; rename or delete the column",
			t.doc.format.Problem, strings.Join(fieldNames(t.doc.format.Job), ", "))
	default:
		t.skip(column)
	}
	return nil
}

func (t *table) skip(column int) {
	t.doc.notice(t.header.place(column), "skipped the column %s", quote(t.header.cell(column)))
}

// complete checks that a field has the columns it needs, and orders them.
func (t *table) complete(b *binding) error {
	switch {
	case len(b.columns) == 0 && b.Spread:
		return t.source.errorf(t.header.place(0), "the %s problem needs a column of %s for each machine", t.doc.format.Problem, b.Name)
	case len(b.columns) == 0 && !b.Optional:
		return t.source.errorf(t.header.place(0), "the %s problem needs a column %q", t.doc.format.Problem, b.Name)
	case b.numbered && b.Spread:
		t.orderMachines(b)
	case b.numbered:
		return t.orderEntries(b)
	}
	return nil
}

func (t *table) numberOf(column int) int { return parseLabel(t.header.cell(column)).number }

// orderMachines follows the numbers of M1, M2, …, and otherwise goes from left
// to right. Unless both orders agree, it says which columns it took.
func (t *table) orderMachines(b *binding) {
	byNumber := slices.Clone(b.columns)
	slices.SortStableFunc(byNumber, func(x, y int) int { return cmp.Compare(t.numberOf(x), t.numberOf(y)) })
	first := parseLabel(t.header.cell(byNumber[0]))
	counted := first.number == 0 || first.number == 1
	for i, column := range byNumber {
		l := parseLabel(t.header.cell(column))
		counted = counted && l.stem == first.stem && l.number == first.number+i
	}
	if counted && slices.Equal(byNumber, b.columns) {
		return
	}
	if counted {
		b.columns = byNumber
	}
	names := make([]string, len(b.columns))
	for i, column := range b.columns {
		names[i] = quote(t.header.cell(column))
	}
	t.doc.notice(t.header.place(b.columns[0]), "the machines are, in order: %s", strings.Join(names, ", "))
}

// orderEntries puts the column numbered k at index k-1.
func (t *table) orderEntries(b *binding) error {
	var ordered []int
	for _, column := range b.columns {
		number := t.numberOf(column)
		if number < 1 || number > len(t.surveys) {
			return t.source.errorf(t.header.place(column), "column %s: its number is out of range; these columns count from 1", quote(t.header.cell(column)))
		}
		for len(ordered) < number {
			ordered = append(ordered, absent)
		}
		if other := ordered[number-1]; other != absent {
			return t.clash(b, other, column)
		}
		ordered[number-1] = column
	}
	if gap := slices.Index(ordered, absent); gap >= 0 && b.Between == "" {
		return t.source.errorf(t.header.place(0), "there is no column %s_%d", singular(b.Name), gap+1)
	}
	b.columns = ordered
	return nil
}
