package input

import (
	"slices"
	"strings"
)

// unfoldMatrix turns a matrix from family to family into rows of From, To and Time, if the
// table is one. Its header then has the name that the row below it begins with.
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
			if corner := cornerOf(rows[top], rows[top+1]); corner >= 0 && !t.namesTargets(rows[top]) {
				t.heading = heading{titles: rows[:top], separator: separator}
				t.unfold(rows[top], rows[top+1:], corner)
				return true
			}
			if t.namesTargets(rows[top]) {
				return false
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

// cornerOf returns the column of a matrix's names, or -1. A column of machines may come before it.
func cornerOf(header, below Row) int {
	const firstColumns = 3
	for corner, name := range below[:min(len(below), firstColumns)] {
		isAbove := func(cell Cell) bool { return Fold(cell.Text) == Fold(name.Text) }
		if name.Text != "" && corner+1 < len(header) && slices.ContainsFunc(header[corner+1:], isAbove) {
			return corner
		}
	}
	return -1
}

// unfold keeps the place of every cell. A corner such as "To \ From" turns the matrix over.
func (t *table) unfold(header Row, rows []Row, corner int) {
	name, unit := cutUnit(header[corner].Text)
	names := []string{"machine", "from", "to", "time (" + unit + ")"}
	if words := headerWords(name); len(words) > 0 && words[0] == "to" {
		names[1], names[2] = names[2], names[1]
	}
	for i, name := range names {
		t.header = append(t.header, Cell{Text: strings.TrimSuffix(name, " ()"), Line: header.line(), Column: int16(i + 1)})
	}
	machine := Cell{}
	for _, r := range rows {
		if corner > 0 && r[corner-1].Text != "" {
			machine = r[corner-1]
		}
		for i := corner + 1; i < max(len(r), len(header)); i++ {
			time := r.cell(i)
			if isNothing(time.Text) && header.cell(i).Text == "" {
				continue
			}
			if machine.Line = r.line(); isNothing(time.Text) || Fold(time.Text) == "x" && Fold(r.cell(corner).Text) == Fold(header.cell(i).Text) {
				time.Text = "0"
			}
			t.rows = append(t.rows, Row{machine, r.cell(corner), header.cell(i), time})
		}
	}
	t.isUnfolded = true
}
