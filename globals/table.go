package globals

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Table says that the variables take the values of one of the rows.
//
// It removes every value that is in no solution, by Compact-Table (Demeulenaere et al. 2016):
// the rows left are a bitset, so a run costs O(rows/64) per value at worst. Constraints that
// are given the same slice of rows share its index.
type Table struct {
	Vars []cp.IntVar
	Rows [][]int // each with one value per variable
}

// Check implements [cp.Constraint].
func (c Table) Check(v cp.Solution) bool {
	values := v.Values(c.Vars...)
	return slices.ContainsFunc(c.Rows, func(row []int) bool { return slices.Equal(row, values) })
}

// Post implements [cp.Constraint].
func (c Table) Post(p *cp.Setup) error {
	if len(c.Rows) == 0 {
		return cp.Or().Post(p)
	}
	index, err := c.index(p)
	if err != nil {
		return err
	}
	if repeats(c.Vars) {
		return c.withoutRepeats().Post(p)
	}
	t := &tableFilter{rows: newRowSet(p, len(c.Rows)), started: p.NewCell(0)}
	for i, x := range c.Vars {
		t.columns = append(t.columns, newTableColumn(p, x, index[i]))
	}
	t.unexplained = newRowSet(p, len(c.Rows)).words
	t.all = slices.Clone(t.unexplained)
	t.changed = p.Add(t).Priority(cp.Cheap).Idempotent().Track(cp.OnDomain, c.Vars...)
	return nil
}

// withoutRepeats returns a table with each variable once, of the rows that give it one value.
func (c Table) withoutRepeats() (once Table) {
	columns := make([]int, len(c.Vars)) // of each variable, in the new table
	for i, x := range c.Vars {
		if columns[i] = slices.Index(once.Vars, x); columns[i] < 0 {
			columns[i], once.Vars = len(once.Vars), append(once.Vars, x)
		}
	}
	for _, row := range c.Rows {
		short := make([]int, len(once.Vars))
		for i, value := range row {
			short[columns[i]] = value
		}
		if slices.EqualFunc(row, columns, func(value, column int) bool { return short[column] == value }) {
			once.Rows = append(once.Rows, short)
		}
	}
	return once
}

// tableKey identifies a slice of rows.
type tableKey struct {
	first         *[]int
	rows, columns int
}

// index returns, for each column, its values in rising order with their rows.
func (c Table) index(p *cp.Setup) ([][]support, error) {
	indexes, isNew := cp.Shared[map[tableKey][][]support](p)
	if isNew {
		*indexes = map[tableKey][][]support{}
	}
	key := tableKey{&c.Rows[0], len(c.Rows), len(c.Vars)}
	if index, known := (*indexes)[key]; known {
		return index, nil
	}
	for i, row := range c.Rows {
		if len(row) != len(c.Vars) {
			return nil, fmt.Errorf("row %d has %d values for %d variables", i, len(row), len(c.Vars))
		}
		if err := checkRange("value", row, -cp.MaxValue); err != nil {
			return nil, fmt.Errorf("row %d: %w", i, err)
		}
	}
	index := make([][]support, len(c.Vars))
	for column := range index {
		index[column] = supportsOf(c.Rows, column)
	}
	(*indexes)[key] = index
	return index, nil
}

type tableFilter struct {
	rows    rowSet
	columns []tableColumn
	changed *cp.Changes
	started cp.Cell // 1 once the variables have lost the values that no row has

	all, unexplained []uint64 // sets of rows, for reasons
}

type tableColumn struct {
	x        cp.IntVar
	supports []support
	entries  []tableEntry // the values of x come first, in any order
	size     cp.Cell      // how many they are
}

type tableEntry struct {
	value   int
	support int32
	residue int32 // where in the support a row was last found
}

func newTableColumn(p *cp.Setup, x cp.IntVar, supports []support) tableColumn {
	entries := make([]tableEntry, len(supports))
	for i := range entries {
		entries[i] = tableEntry{value: supports[i].value, support: int32(i)}
	}
	return tableColumn{x, supports, entries, p.NewCell(len(entries))}
}

func (t *tableFilter) Propagate(s *cp.Store) bool {
	if s.Get(t.started) == 0 && !t.start(s) {
		return false
	}
	t.rows.restore(s)
	shrunk, last := 0, -1
	for i, ok := t.changed.Next(); ok; i, ok = t.changed.Next() {
		if t.columns[i].dropRows(s, &t.rows) {
			shrunk, last = shrunk+1, i
		}
	}
	if len(t.rows.live) == 0 {
		return false
	}
	if shrunk == 0 {
		return true
	}
	for i := range t.columns {
		// A column cannot lose support through its own change alone.
		if (shrunk > 1 || i != last) && !t.columns[i].dropValues(s, &t.rows) {
			return false
		}
	}
	return true
}

// Explain names missing values that between them rule out each row with the removed value, or
// for a failure each row. It first takes the values that cost nothing.
func (t *tableFilter) Explain(r *cp.Reason, l cp.Literal) {
	rows := t.unexplained
	copy(rows, t.all)
	for _, c := range t.columns {
		if c.x == l.Var() {
			i, _ := slices.BinarySearchFunc(c.supports, l.Value(), func(u support, value int) int { return cmp.Compare(u.value, value) })
			c.supports[i].strike(rows)
			for w := range rows {
				rows[w] ^= t.all[w]
			}
		}
	}
	for _, free := range [...]bool{true, false} {
		for _, c := range t.columns {
			for i := 0; i < len(c.supports) && c.x != l.Var(); i++ {
				u := &c.supports[i]
				if gone := c.x.NotEqual(u.value); u.hasAny(rows) && r.Holds(gone) && (!free || r.Cost(gone) == 0) {
					r.Add(gone)
					u.strike(rows)
				}
			}
		}
	}
}

func (t *tableFilter) start(s *cp.Store) bool {
	s.Put(t.started, 1)
	for _, c := range t.columns {
		next := -cp.MaxValue
		for _, support := range c.supports {
			if !s.RemoveRange(c.x, next, support.value-1) {
				return false
			}
			next = support.value + 1
		}
		if !s.SetMax(c.x, next-1) {
			return false
		}
	}
	return true
}

// dropRows removes the rows of the values that are gone, and reports whether any value is.
func (c *tableColumn) dropRows(s *cp.Store, rows *rowSet) bool {
	before := s.Get(c.size)
	size, left := before, s.Size(c.x)
	if left == before {
		return false
	}
	for i := before - 1; size > left; i-- {
		if !s.Contains(c.x, c.entries[i].value) {
			size--
			c.entries[i], c.entries[size] = c.entries[size], c.entries[i]
		}
	}
	s.Put(c.size, size)
	marked, keepMarked := c.entries[size:before], false
	if size <= len(marked) {
		marked, keepMarked = c.entries[:size], true
	}
	if len(marked) == 1 && c.supports[marked[0].support].sparse == nil {
		rows.keep(s, c.supports[marked[0].support].masks, keepMarked)
		return true
	}
	rows.unmark()
	for _, e := range marked {
		rows.mark(&c.supports[e.support])
	}
	rows.keep(s, rows.marks, keepMarked)
	return true
}

// dropValues removes the values that have no row left.
func (c *tableColumn) dropValues(s *cp.Store, rows *rowSet) bool {
	before := s.Get(c.size)
	size := before
	for i := before - 1; i >= 0 && size > 1; i-- {
		e := &c.entries[i]
		if rows.meets(&c.supports[e.support], &e.residue) {
			continue
		}
		if !s.Remove(c.x, e.value) {
			return false
		}
		size--
		*e, c.entries[size] = c.entries[size], *e
	}
	if size < before {
		s.Put(c.size, size)
	}
	return true
}
