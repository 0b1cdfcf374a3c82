package input

import (
	"cmp"
	"slices"
	"strings"
)

// unfoldMatrix turns a matrix from family to family into rows of From, To and Time, if the
// table is one. Its header then has the names that one of its columns has.
func (t *table) unfoldMatrix() bool {
	separators := []byte{0}
	if t.doc.source.sheet == "" {
		separators = []byte(declaredSeparator(t.doc.source.text) + "\t;,|")
	}
	for _, separator := range separators {
		var rows []Row
		for r, err := range t.doc.source.tableRows(separator) {
			if err != nil {
				rows = nil
				break
			}
			rows = append(rows, r)
		}
		for top := 0; top+1 < min(len(rows), headerRows); top++ {
			if t.namesTargets(rows[top]) {
				return false
			}
			if corner := cornerOf(rows[top], rows[top+1:min(len(rows), top+headerRows)]); corner >= 0 {
				t.heading = heading{titles: rows[:top], separator: separator}
				t.unfold(rows[top], rows[top+1:], corner)
				return true
			}
		}
	}
	return false
}

// namesTargets tells whether a row is the header of setups that are written as rows already.
func (t *table) namesTargets(r Row) bool {
	count := 0
	for _, text := range r.texts() {
		if f := t.doc.format.knows(labelOf(text, t.doc.options)); f != nil && !f.Optional {
			count++
		}
	}
	return count > 1
}

// cornerOf returns the column that has most of the header's names, or -1. It needs two of them,
// or one in its first row or column.
func cornerOf(header Row, rows []Row) int {
	above := map[string]int{}
	for i, cell := range header {
		above[Fold(cell.Text)] = i
	}
	corner, best := -1, 1
	for k := range max(len(header), len(rows[0])) {
		found, score := map[int]bool{k: true}, 0
		for row, r := range rows {
			if i, isAbove := above[Fold(r.cell(k).Text)]; isAbove && r.cell(k).Text != "" && !found[i] {
				found[i], score = true, score+2-min(row, k, 1)
			}
		}
		if score > best {
			corner, best = k, score
		}
	}
	return corner
}

// sortMatrix tells the columns of times from that of the machines, which may be -1, and skips
// notes. Text that neither the header nor its variety shows to be notes can only name machines.
func (t *table) sortMatrix(header Row, rows []Row, corner int) (times []int, machines int) {
	families, width := map[string]bool{}, len(header)
	for _, r := range rows {
		families[Fold(r.cell(corner).Text)], width = true, max(width, len(r))
	}
	machines = -1
	for i := range width {
		c := &column{label: labelOf(header.cell(i).Text, t.doc.options), header: header.cell(i), rows: rows}
		c.index = i
		_, hasTime := c.first(Cell.isNumeric)
		_, repeats := c.repeat()
		isFull := !slices.ContainsFunc(rows, func(r Row) bool { return r.cell(i).Text == "" })
		isFamily, f := c.header.Text != "" && families[Fold(c.header.Text)], t.doc.format.knows(c.label)
		switch isBlank := c.all(isNothing); {
		case i == corner, c.ignored, isBlank && c.header.Text == "":
		case isFamily:
			times = append(times, i)
		case f != nil && f.Kind == Needs && machines < 0:
			machines = i
		case isNotes(c.words()), (!hasTime || i < corner && times == nil) && !isBlank && isFull && !repeats && len(rows) > 1 && !unitHeader.MatchString(c.key):
			t.doc.notice(c.header.place(), "skipped the column %s", c.title())
		case machines < 0 && !isBlank && (!hasTime || i+1 == corner && times == nil):
			if machines = i; i > corner && !unitHeader.MatchString(c.key) {
				t.stray = c
			}
		default:
			times = append(times, i)
		}
	}
	return times, machines
}

// checkSquare refuses a matrix in which both a row and a column lack their counterpart: one is misspelt.
func (t *table) checkSquare(header Row, rows []Row, corner int, times []int) {
	const inRow, inColumn = 1, 2
	found := map[string]int{"": inRow | inColumn}
	for _, r := range rows {
		found[Fold(r.cell(corner).Text)] |= inRow
	}
	for _, i := range times {
		found[Fold(header.cell(i).Text)] |= inColumn
	}
	row := slices.IndexFunc(rows, func(r Row) bool { return found[Fold(r.cell(corner).Text)] == inRow })
	i := slices.IndexFunc(times, func(i int) bool { return found[Fold(header.cell(i).Text)] == inColumn })
	if row >= 0 && i >= 0 {
		name := rows[row][corner]
		t.doc.fault = cmp.Or(t.doc.fault, t.errorf(name, "%s has no column, and %s no row: spell each family alike in both, or add what is missing", quote(name.Text), quote(header[times[i]].Text)))
	}
}

// dropStray skips a matrix's column of text after all, if it names nothing that the sheet needs.
func (t *table) dropStray() {
	if t.stray == nil {
		return
	}
	cell, _ := t.stray.first(Cell.isText)
	name := Fold(cell.Text)
	if t.isResource(name) || slices.ContainsFunc(t.doc.tables[0].needs(), func(c *column) bool {
		return !c.all(func(text string) bool { return !strings.Contains(Fold(text), name) })
	}) {
		return
	}
	t.doc.notice(t.stray.header.place(), "skipped the column %s", t.stray.title())
	for _, r := range t.rows {
		r[0].Text = ""
	}
}

// unfold keeps the place of every cell. A corner such as "To \ From" turns the matrix over.
func (t *table) unfold(header Row, rows []Row, corner int) {
	name, unit := cutUnit(header.cell(corner).Text)
	names := []string{"machine", "from", "to", "time (" + unit + ")"}
	if words := headerWords(name); len(words) > 0 && words[0] == "to" {
		names[1], names[2] = names[2], names[1]
	}
	for i, name := range names {
		t.header = append(t.header, Cell{Text: strings.TrimSuffix(name, " ()"), Line: header.line(), Column: int16(i + 1)})
	}
	times, machines := t.sortMatrix(header, rows, corner)
	t.checkSquare(header, rows, corner, times)
	machine := Cell{}
	for _, r := range rows {
		if r.cell(machines).Text != "" {
			machine = r[machines]
		}
		for _, i := range times {
			time := r.cell(i)
			if machine.Line = r.line(); isNothing(time.Text) || Fold(time.Text) == "x" && Fold(r.cell(corner).Text) == Fold(header.cell(i).Text) {
				time.Text = "0"
			}
			t.rows = append(t.rows, Row{machine, r.cell(corner), header.cell(i), time})
		}
	}
	t.isUnfolded = true
}
