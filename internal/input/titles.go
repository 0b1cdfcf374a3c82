package input

import (
	"slices"
	"strings"
)

// readTitles takes settings such as "Capacity, 10" from above the header, and
// skips the rest.
func (t *table) readTitles() error {
	for _, title := range t.titles {
		if isComment(title) {
			continue
		}
		if err := t.readTitle(title); err != nil {
			return err
		}
	}
	t.doc.slots.endRecord()
	return nil
}

func (t *table) readTitle(title row) error {
	cells := slices.DeleteFunc(slices.Clone(title.cells), func(cell string) bool { return cell == "" })
	at := title.place(slices.Index(title.cells, cells[0]))
	key := parseLabel(cells[0]).key
	numbers := slices.DeleteFunc(slices.Clone(cells[1:]), func(cell string) bool { return !startsAsNumber(cell) })
	setting := t.settingNamed(key)
	switch {
	case len(numbers) > 0 && setting != nil && len(setting.entries) == 0:
		value := strings.Join(numbers, "; ")
		if err := setting.addSetting(value, at, t.marks); err != nil {
			return t.source.errorf(at, "%s %s %w", setting.Name, quote(value), err)
		}
		return t.useUnit(setting.Kind, cells[0], at)
	case len(numbers) > 0 && isSettingHeader(key):
		return t.source.errorf(at, "the %s problem cannot take %s from here: delete the row, and use a flag if one applies", t.doc.format.Problem, quote(cells[0]))
	case t.looksLikeJob(title):
		return t.source.errorf(at, "this row looks like a job, but the header is below it, on line %d", t.header.line)
	}
	t.doc.notice(at, "skipped %s above the header", quote(strings.Join(cells, " ")))
	return nil
}

// isSettingHeader tells whether a key names a value that some problem has for all jobs.
func isSettingHeader(key string) bool {
	return key == Capacity.Name || key == Machines.Name || MinLags.hasHeader(key) || MaxLags.hasHeader(key)
}

func (t *table) settingNamed(key string) *slot {
	for i := range t.doc.slots {
		if c := &t.doc.slots[i]; key == c.Name || key == singular(c.Name) && c.List {
			return c
		}
	}
	return nil
}

// looksLikeJob tells whether a row has a number wherever a job needs one.
func (t *table) looksLikeJob(r row) bool {
	needed := 0
	for _, b := range t.bindings {
		if b.Optional || b.Kind == Label {
			continue
		}
		for _, column := range b.columns {
			if cell := r.cell(column); !startsAsNumber(cell) || datePattern.MatchString(cell) {
				return false
			}
			needed++
		}
	}
	return needed > 1
}
