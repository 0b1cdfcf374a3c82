package input

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// roundedName matches a long number as a spreadsheet shortens it.
var roundedName = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)

// checkNames refuses names that may stand for one thing as well as for two.
func (t *table) checkNames() error {
	var orders, resources, families []Cell
	if c := t.names(); c != nil && (t.isSheet() || t.routes != nil) {
		for _, cell := range c.cells() {
			orders = append(orders, cell)
		}
	}
	for _, b := range t.bindings {
		switch {
		case b.Kind == Needs:
			resources = append(resources, b.inner.named("name").cells()...)
		case b.Kind == Machine && !allNumbers(b.labels):
			resources = b.cells()
		case t.isSheet() && (b.Name == familyField || b.Name == "from" || b.Name == "to"):
			families = append(families, b.cells()...)
		}
	}
	resources = slices.DeleteFunc(resources, func(cell Cell) bool { return t.doc.table(ResourcesTable) != nil && t.isResource(cell.Text) })
	return cmp.Or(t.checkSpellings(orders), t.checkSpellings(resources), t.checkSpellings(families))
}

// cells returns a slot's labels, each in its place.
func (s *slot) cells() []Cell {
	cells := make([]Cell, len(s.labels))
	for i, label := range s.labels {
		cells[i] = Cell{Text: label, Line: s.entries[i].at.line, Column: int16(s.entries[i].at.column)}
	}
	return cells
}

// checkSpellings doubts "0100" beside "100", and the operator 1 beside the machine 1.
func (t *table) checkSpellings(cells []Cell) error {
	first := map[string]Cell{}
	var distinct []Cell
	for _, cell := range cells {
		key := Fold(cell.Text)
		switch other, seen := first[key]; {
		case !seen && strings.Contains(key, "e+") && roundedName.MatchString(cell.Text):
			return t.fault(cell, errors.New("has lost digits, and may stand for several names: format the column as text, and export it again"))
		case !seen:
			first[key], distinct = cell, append(distinct, cell)
		case other.Column != cell.Column && (allDigits(key) || len(key) == 1) && t.countApart(other, cell):
			return t.fault(cell, fmt.Errorf("has the name of %s in line %d: if they are two, rename one; if they are one, list it among the resources", t.describe(other), other.Line))
		case other.Text != cell.Text && fold(other.Text, true) != fold(cell.Text, true):
			return t.fault(cell, fmt.Errorf("may or may not be %s of line %d: write them alike, or if they are two, add a letter to one", quote(other.Text), other.Line))
		}
	}
	if t.isSheet() && t == t.doc.tables[0] {
		t.noticeVariants(distinct)
	}
	return nil
}

// countApart tells whether two cells are in columns of different kinds of resource.
func (t *table) countApart(a, b Cell) bool {
	columns := t.where(func(c *column) bool {
		return c.field != nil && (c.header.Column == a.Column || c.header.Column == b.Column)
	})
	return len(columns) == 2 && columns[0].stem != columns[1].stem && (columns[0].field.Name == crewField || columns[1].field.Name == crewField)
}

// noticeVariants points out the first name that may be another one written loosely: "Jose" beside
// "José", "Mill No. 1" beside "Mill I", and "Ann" or "A. Smith" beside "Ann Smith".
func (t *table) noticeVariants(names []Cell) {
	const most = 2000 // to compare
	names = names[:min(len(names), most)]
	byKey := map[string]Cell{}
	for _, cell := range names {
		key := strings.Join(bareWords(cell.Text), "")
		if other, seen := byKey[key]; seen && key != "" {
			t.notice(cell, "counts as different from %s", quote(other.Text))
			return
		}
		byKey[key] = cell
	}
	for _, cell := range names {
		if words := bareWords(cell.Text); len(words) == 2 && len(words[1]) > 1 && hasLetter(words[1]) && t.isCrew(cell) {
			if other := cmp.Or(byKey[words[0]], byKey[words[0][:1]+words[1]]); other.Text != "" && other != cell && other.Column == cell.Column {
				t.notice(other, "counts as different from %s", quote(cell.Text))
				return
			}
		}
	}
}

var bareSpelling = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u", "ß", "ss", "(cont.)", "", "(cont)", "", "(continued)", "")

// bareWords drops accents, marks, a plural's s and "No.", and puts digits for a Roman numeral at the end.
func bareWords(name string) []string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFD.String(bareSpelling.Replace(strings.ToLower(name))))
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	words = slices.DeleteFunc(words, func(word string) bool { return word == "no" || word == "nr" })
	for i, word := range words {
		switch {
		case i > 0 && i+1 == len(words) && strings.Trim(word, "ivx") == "":
			words[i] = strconv.Itoa(inWords(word))
		case i > 0 && allDigits(word) && allDigits(words[i-1][len(words[i-1])-1:]): // 1-12 is not 11-2.
			words[i] = "-" + word
		case len(word) > 3:
			words[i] = strings.TrimSuffix(word, "s")
		}
	}
	return words
}

func (t *table) isCrew(cell Cell) bool {
	return slices.ContainsFunc(t.needs(), func(c *column) bool { return c.header.Column == cell.Column && !c.offersChoice() })
}
