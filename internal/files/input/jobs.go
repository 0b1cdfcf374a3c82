package input

import (
	"errors"
	"slices"
	"strings"
)

var (
	errBlank     = errors.New("is empty")
	errNoMachine = errors.New("gives no time, nor does any other machine of its row")
	errNoRouting = errors.New("has no routing in the sheet")
)

func (t *table) readJobs() error {
	jobs := t.routes
	if jobs == nil || t.isSheet() {
		jobs = t.eachRowAlone()
	}
	t.doc.reserve(len(jobs))
	for _, rows := range jobs {
		for i := range t.bindings {
			if err := t.readField(&t.bindings[i], rows); err != nil {
				return err
			}
		}
		t.doc.endJob(t.rows[rows[0]][0].place())
	}
	return nil
}

func (t *table) eachRowAlone() [][]int {
	rows := make([]int, len(t.rows))
	for i := range rows {
		rows[i] = i
	}
	return slices.Collect(slices.Chunk(rows, 1))
}

// readField adds one job's entries to a field. Each of its rows adds to a list,
// and any other value is in the row that stands highest.
func (t *table) readField(b *binding, rows []int) error {
	if len(b.columns) == 0 || b.Kind == Step {
		return nil
	}
	if !b.List {
		rows = []int{slices.Min(rows)}
	}
	for _, row := range rows {
		read := t.readCell
		if t.isSheet() {
			read = t.readInSheet
		} else if b.numbered {
			read = t.readNumbered
		}
		if err := read(b, row); err != nil {
			return err
		}
	}
	if b.Between != "" {
		t.fitToGaps(b)
	}
	return nil
}

// readCell reads a single value, or a list that shares a cell.
func (t *table) readCell(b *binding, row int) error {
	cell := t.rows[row].cell(b.columns[0].index)
	switch flaw := cell.flaw(); {
	case flaw != nil:
		return t.fault(cell, flaw)
	case cell.Text == "" && b.Optional:
		return nil
	case cell.Text == "":
		return t.fault(cell, errBlank)
	case !b.List, t.oneOperation && b.Between == "":
		return t.readEntry(b, origin{b.columns[0], row}, cell)
	}
	for _, cell.Text = range t.split(b, row, cell.Text) {
		if err := t.readEntry(b, origin{b.columns[0], row}, cell); err != nil {
			return err
		}
	}
	return nil
}

// split returns the entries of a list that shares a cell.
func (t *table) split(b *binding, row int, text string) []string {
	switch b.Kind {
	case Label:
		return b.columns[0].namesIn(text)
	case JobNumber:
		return t.linksIn(text, origin{b.columns[0], row})
	case Machine:
		operations := 0
		for _, c := range t.ofKind(Time).columns {
			operations += len(splitList(c.text(row), false))
		}
		return splitRoute(text, operations)
	}
	if unitPattern.MatchString(text) {
		return []string{text}
	}
	return splitList(text, false)
}

// readNumbered reads a list with a column for each entry. A route may end
// early, and blanks among names are left out. Other optional blanks keep their
// position, as no limit or as zero.
func (t *table) readNumbered(b *binding, row int) error {
	columns, r := b.columns, t.rows[row]
	isBlank := func(cell Cell) bool { return cell.Text == "" && cell.Origin != Covered }
	for !b.Optional && !b.Spread && len(columns) > 1 && isBlank(r.cell(columns[len(columns)-1].index)) {
		columns = columns[:len(columns)-1]
	}
	for _, c := range columns {
		switch cell := r.cell(c.index); {
		case cell.flaw() != nil:
			return t.fault(cell, cell.flaw())
		case (b.Kind == Label || b.Kind == JobNumber) && isNothing(cell.Text):
		case cell.Text != "":
			if err := t.readEntry(b, origin{c, row}, cell); err != nil {
				return err
			}
		case b.Optional:
			b.add(decimal{unlimited: b.Unlimited}, place{})
		default:
			return t.fault(cell, errBlank)
		}
	}
	return nil
}

// fitToGaps gives the open job a lag for each gap between its operations: one
// lag in a plain column holds for all, and numbered columns may stop early or
// leave blanks at the end. Lags that are too many remain, for Validate to refuse.
func (t *table) fitToGaps(b *binding) {
	gaps := len(t.doc.jobs.named(b.Between).open()) - 1
	filler := entry{decimal: decimal{unlimited: b.Unlimited}}
	if !b.numbered {
		if len(b.open()) != 1 {
			return
		}
		filler = b.open()[0]
	}
	for len(b.open()) < gaps {
		b.entries = append(b.entries, filler)
	}
	for len(b.open()) > max(gaps, 0) && b.entries[len(b.entries)-1] == filler {
		b.entries = b.entries[:len(b.entries)-1]
	}
}

// readEntry reads one value, which is the text of a cell or a part of it.
func (t *table) readEntry(b *binding, from origin, cell Cell) error {
	var value decimal
	var err error
	switch {
	case b.Kind == Machine && isNothing(cell.Text):
		err = errors.New("names no machine")
	case b.Kind == Machine && severalMachines.MatchString(cell.Text):
		err = errSeveralMachines
	case b.Kind == Label || b.Kind == Machine:
		if t.separator == 0 { // In a worksheet, people break lines to fit a name into its cell.
			cell.Text = strings.ReplaceAll(cell.Text, "\n", " ")
		}
		b.addLabel(b.canonical(cell.Text), cell.place())
		return nil
	case b.Kind == JobNumber:
		value.digits, err = t.readLink(b, from, cell)
	default:
		value, err = t.readAmount(b.Field, cell)
	}
	if err != nil {
		return t.fault(cell, err)
	}
	b.add(value, cell.place())
	return nil
}
