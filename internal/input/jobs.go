package input

import (
	"errors"
	"slices"
	"strings"
)

var errBlank = errors.New("is empty")

func (t *table) readJobs() error {
	jobs, count := slices.Chunk(t.rows, 1), len(t.rows)
	if t.routes != nil {
		jobs, count = slices.Values(t.routes), len(t.routes)
	}
	t.doc.reserve(count)
	for rows := range jobs {
		for i := range t.bindings {
			if err := t.readField(&t.bindings[i], rows); err != nil {
				return err
			}
		}
		t.doc.endJob(rows[0][0].place())
	}
	return nil
}

// readField adds one job's entries to a field. Each of its rows adds to a list,
// and any other value is in the row that stands highest.
func (t *table) readField(b *binding, rows []Row) error {
	if len(b.columns) == 0 || b.Kind == Step {
		return nil
	}
	if !b.List {
		rows = []Row{slices.MinFunc(rows, func(a, b Row) int { return int(a.line() - b.line()) })}
	}
	for _, r := range rows {
		read := t.readCell
		if b.numbered {
			read = t.readNumbered
		}
		if err := read(b, r); err != nil {
			return err
		}
	}
	if b.Between != "" {
		t.fitToGaps(b)
	}
	return nil
}

// readCell reads a single value, or a list that shares a cell.
func (t *table) readCell(b *binding, r Row) error {
	cell := r.cell(b.columns[0].index)
	switch flaw := cell.flaw(); {
	case flaw != nil:
		return t.fault(cell, flaw)
	case cell.Text == "" && b.Optional:
		return nil
	case cell.Text == "":
		return t.fault(cell, errBlank)
	case !b.List, t.oneOperation && b.Between == "":
		return t.readEntry(b, b.columns[0], cell)
	}
	for _, cell.Text = range t.split(b, r, cell.Text) {
		if err := t.readEntry(b, b.columns[0], cell); err != nil {
			return err
		}
	}
	return nil
}

// split returns the entries of a list that shares a cell.
func (t *table) split(b *binding, r Row, text string) []string {
	switch b.Kind {
	case Label:
		return b.columns[0].namesIn(text)
	case JobNumber:
		return t.linksIn(text, b.columns[0])
	case Machine:
		operations := 0
		for _, c := range t.ofKind(Time).columns {
			operations += len(splitList(r.cell(c.index).Text, false))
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
func (t *table) readNumbered(b *binding, r Row) error {
	columns := b.columns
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
			if err := t.readEntry(b, c, cell); err != nil {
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
func (t *table) readEntry(b *binding, c *column, cell Cell) error {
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
		value.digits, err = t.resolve(cell.Text, c)
		value.digits++
	default:
		value, err = t.readAmount(b.Field, cell)
	}
	if err != nil {
		return t.fault(cell, err)
	}
	b.add(value, cell.place())
	return nil
}
