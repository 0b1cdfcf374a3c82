package input

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// column is a column of a table. Its methods tell what its values are like.
type column struct {
	label
	header Cell
	rows   []Row

	filled  int
	numeric int    // of the filled cells
	wordy   int    // the others, but for placeholders such as "n/a"
	field   *Field // nil unless it is bound to one
	// spacedNames is set if spaces do not separate the names of its lists.
	spacedNames bool
	directory   map[string]int // see find
	noticed     bool           // has the user heard how its lists are read?
	isUsed      bool           // has it served without a field?
	counts      bool           // does it give amounts of the resource that its header names?
	// Dates and machines repeat themselves, and take long to read.
	dates      map[string]decimal
	plainNames map[string]bool
	timeUnit   timeUnit // of its bare numbers, in a sheet
}

// cells yields the cells that are filled, each with the index of its row.
func (c *column) cells() iter.Seq2[int, Cell] {
	return func(yield func(int, Cell) bool) {
		for i, r := range c.rows {
			if cell := r.cell(c.index); cell.Text != "" && !yield(i, cell) {
				return
			}
		}
	}
}

// text returns what the column holds in the row at an index.
func (c *column) text(row int) string { return c.rows[row].cell(c.index).Text }

// first returns the first filled cell that passes a test.
func (c *column) first(test func(Cell) bool) (Cell, bool) {
	for _, cell := range c.cells() {
		if test(cell) {
			return cell, true
		}
	}
	return Cell{}, false
}

// all tells whether every cell that is no blank, nor stands for one, passes a test.
func (c *column) all(test func(string) bool) bool {
	_, fails := c.first(func(cell Cell) bool { return !isNothing(cell.Text) && !test(cell.Text) })
	return !fails
}

func (c *column) isFull() bool    { return c.filled == len(c.rows) }
func (c *column) isNumeric() bool { return c.numeric > c.wordy }
func (c *column) words() []string { return headerWords(c.header.Text) }

// isVoid tells whether a column of some rows has only blanks, and what stands for them.
func (c *column) isVoid() bool { return len(c.rows) > 0 && c.numeric+c.wordy == 0 }

// isPhysical tells whether the header has a unit such as kg.
func (l label) isPhysical() bool { return slices.Contains(otherUnits, strings.ToLower(l.unit)) }

// isPerTime tells whether the header's unit is a time, or a rate such as "pcs/day".
func (l label) isPerTime() bool {
	return slices.ContainsFunc(headerWords(l.unit), func(word string) bool {
		return timeUnitNamed(word) != noUnit && word != "m" && word != "t" // metres and tonnes
	})
}

func (c *column) isConstant() bool {
	_, differs := c.first(func(cell Cell) bool { return cell.Text != c.text(0) })
	return c.isFull() && !differs
}

// isInBlocks tells whether the rows that share a value stand together, as those under a heading do.
func (c *column) isInBlocks() bool {
	seen, above := map[string]bool{}, ""
	_, returns := c.first(func(cell Cell) bool {
		returns := seen[cell.Text] && cell.Text != above
		seen[cell.Text], above = true, cell.Text
		return returns
	})
	return !returns
}

// repeat returns the first cell whose text an earlier one has.
func (c *column) repeat() (Cell, bool) {
	seen := make(map[string]struct{}, c.filled)
	return c.first(func(cell Cell) bool {
		before := len(seen)
		seen[cell.Text] = struct{}{}
		return len(seen) == before
	})
}

// sharedName returns a name that several rows have, if the column repeats its
// names as one of people, tools or families does. Prose repeats itself only by chance.
func (c *column) sharedName() (Cell, bool) {
	const longestName, chance = 4, 10 // in words; one name in so many
	lastRow := map[string]int{}
	var shared Cell
	names, repeats := 0, 0
	for row, cell := range c.cells() {
		for _, name := range splitNames(tightJoints.Replace(looseJoints.Replace(cell.Text))) {
			names++
			words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
			slices.Sort(words) // Routes such as "Saw-Mill" and "Mill-Saw" share their machines.
			key := strings.Join(words, " ")
			if last, seen := lastRow[key]; seen && last != row && key != "" && len(words) <= longestName {
				if repeats++; repeats == 1 {
					shared, shared.Text = cell, name
				}
			}
			lastRow[key] = row
		}
	}
	return shared, repeats > 0 && repeats*chance >= names
}

// determines tells whether rows that agree in this column also agree in another.
// In both, a blank cell continues the one above.
func (c *column) determines(other *column) bool {
	seen := map[string]string{}
	var key, value string
	for row := range c.rows {
		key, value = continued(c.text(row), key), continued(other.text(row), value)
		if earlier, ok := seen[key]; ok && earlier != value {
			return false
		}
		seen[key] = value
	}
	return true
}

// continued returns a folded name, or for a blank or a ditto mark the one above.
func continued(text, above string) string {
	if text == "" || isDitto(text) {
		return above
	}
	return Fold(text)
}

func isDitto(text string) bool {
	return slices.Contains([]string{`"`, "''", "〃", "”", "„", "↑", "ditto", "dito", "idem", "same", "as above", "same as above"}, strings.ToLower(text))
}
