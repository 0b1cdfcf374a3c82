package input

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
)

// anyTime matches the headers of times that belong to no one machine, as in a routing.
var anyTime = regexp.MustCompile(`^(durations?|(processing|run)?time|minutes|hours|days)$`)

// completeSpread checks the columns that were taken for the machines of a flow
// shop, puts them in order, and keeps their names.
func (t *table) completeSpread(b *binding) error {
	if len(b.columns) == 0 {
		return t.errorf(t.header[0], "the %s problem needs a column of %s for each machine", t.doc.format.Problem, b.Name)
	}
	if !b.numbered {
		return nil
	}
	slices.SortFunc(b.columns, func(x, y *column) int { return x.index - y.index })
	withUnit := t.where(func(c *column) bool { return c.field == b.Field && c.unit != "" })
	s := spread{table: t, binding: b, summed: t.summedColumns(b.columns), haveUnits: 2*len(withUnit) > len(b.columns)}
	for _, c := range b.columns {
		if !c.told && (anyTime.MatchString(c.key) || c.key == "machine" && t.hasRepeatedJobs()) {
			return t.refuseRule(c, c.header, "this is no one machine's time; ")
		}
		if doubt := s.doubt(c); doubt != "" {
			return t.errorf(c.header, "column %s %s, so it seems to be no machine; if it is one, pass --column %s, and only if the other times hold for whole jobs without it, --ignore %[1]s",
				c.title(), doubt, quote(c.name+"=duration"))
		}
	}
	t.orderMachines(b)
	return nil
}

// spread holds what tells the machines of a flow shop from its other numbers.
type spread struct {
	*table
	binding *binding
	// summed holds a column of sums, and before it those that it adds up. It may be empty.
	summed []*column
	// haveUnits is set if most of the columns have a unit.
	haveUnits bool
}

// doubt says why a column may hold something else than a machine's times. It is empty if nothing does.
func (s spread) doubt(c *column) string {
	words, last := c.words(), len(s.summed)-1
	switch {
	case c.told || c.fits(s.binding.Field):
		return ""
	case last >= 0 && c == s.summed[last]:
		return "is the sum of the columns before it"
	case last >= 0 && c.index < s.summed[0].index:
		return "is left out of the sum in " + s.summed[last].title()
	case c.isPhysical():
		return "is not in a unit of time"
	case c.unit != "" || mentions(words, machineWords):
		return ""
	case mentions(words, codeWords), c.number < 0 && mentionsOnly(words, tallyWords), Steps.hasHeader(c.key):
		return "is named like a number or a count"
	}
	return s.doubtValues(c)
}

// doubtValues is for a column without a unit.
func (s spread) doubtValues(c *column) string {
	switch {
	case s.haveUnits:
		return "lacks the unit that the others have"
	case c == s.leading() && s.names() == nil && s.countsRows(c):
		return "counts the rows"
	case s.isOutOfScale(c):
		return "holds numbers like dates or order numbers"
	}
	return ""
}

func (s spread) countsRows(c *column) bool {
	const beyondChance = 4 // rows
	values := s.amounts(c)
	for row, value := range values {
		if value != values[0]+float64(row) {
			return false
		}
	}
	return len(values) >= beyondChance
}

// isOutOfScale tells whether a column's numbers are large, close together, far
// above all the others, and not round like the hours of an oven.
func (s spread) isOutOfScale(c *column) bool {
	const large, near, far = 1000, 1.1, 20
	values := s.amounts(c)
	if every(values, func(value float64) bool { return math.Mod(value, 10) == 0 }) ||
		slices.Min(values) < large || slices.Max(values) > near*slices.Min(values) {
		return false
	}
	return every(s.binding.columns, func(other *column) bool { return other == c || far*slices.Max(s.amounts(other)) < slices.Min(values) })
}

// summedColumns finds the machines, side by side, that a total adds up. The total
// is the only column so called, or else the last machine, if that is beyond chance.
func (t *table) summedColumns(machines []*column) []*column {
	const beyondChance = 6 // terms
	total, least := machines[len(machines)-1], beyondChance
	if totals := t.where(func(c *column) bool { return mentions(c.words(), totalWords) && c.isNumeric() }); len(totals) == 1 {
		total, least = totals[0], 0
	}
	terms := slices.DeleteFunc(slices.Clone(machines), func(c *column) bool { return c.index >= total.index })
	want, sums := t.amounts(total), make([]float64, len(t.rows))
	for first, c := range slices.Backward(terms) {
		for row, value := range t.amounts(c) {
			sums[row] += value
		}
		if count := len(terms) - first; count > 1 && count*len(t.rows) >= max(least, 1) && slices.EqualFunc(sums, want, isClose) {
			return append(terms[first:], total)
		}
	}
	return nil
}

func isClose(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) }

// orderMachines follows the numbers of M1, M2, …, and otherwise goes from left
// to right. Unless both orders agree, it says which columns it took.
func (t *table) orderMachines(b *binding) {
	byNumber := slices.Clone(b.columns)
	slices.SortStableFunc(byNumber, func(x, y *column) int { return cmp.Compare(x.number, y.number) })
	first := byNumber[0]
	counted := first.number == 0 || first.number == 1
	for i, c := range byNumber {
		counted = counted && c.stem == first.stem && c.number == first.number+i
	}
	plain := counted && slices.Equal(byNumber, b.columns)
	if counted {
		b.columns = byNumber
	}
	onlyNumbers := counted && first.number == 1 && (first.stem == "" || b.hasHeader(first.stem))
	titles := make([]string, len(b.columns))
	for i, c := range b.columns {
		if titles[i] = c.title(); !onlyNumbers {
			t.doc.slots.named(MachineNames.Name).addLabel(strings.Clone(c.name), c.header.place())
		}
	}
	if !plain {
		t.doc.notice(b.columns[0].header.place(), "the machines are, in order: %s", strings.Join(titles, ", "))
	}
}
