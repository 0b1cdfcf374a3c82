package input

import (
	"cmp"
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
	return nil
}

func (t *table) readTitle(title Row) error {
	cells := slices.DeleteFunc(slices.Clone(title), func(cell Cell) bool { return cell.Text == "" })
	first, l := cells[0], parseLabel(cells[0].Text)
	numbers := slices.DeleteFunc(cells[1:], func(cell Cell) bool { return !cell.isNumeric() && cell.flaw() == nil })
	setting := t.settingNamed(l.key)
	switch {
	case t.isSheet() && len(title.texts()) == 2 && (l.key == "planstart" || l.key == "shifts"):
		return t.readCalendarTitle(l.key, first, title.texts()[1])
	case len(numbers) > 0 && setting != nil && len(setting.entries) == 0:
		return cmp.Or(t.readSetting(setting, numbers), t.useUnit(setting.Kind, first, l.unit))
	case len(numbers) > 0 && isSettingHeader(l.key):
		return t.errorf(first, "%s cannot take %s from here: if a flag applies, use it in place of the row", t.doc.format.title, quote(first.Text))
	case t.looksLikeJob(title):
		return t.errorf(first, "this row looks like a job, but the header is below it, on line %d", t.header.line())
	}
	t.doc.notice(first.place(), "skipped %s above the header", quote(strings.Join(title.texts(), " ")))
	return nil
}

func (t *table) readSetting(setting *slot, cells Row) error {
	if len(cells) > 1 && !setting.List {
		return t.errorf(cells[1], "%s takes one number, but this row has %d", setting.Name, len(cells))
	}
	for _, cell := range cells {
		words := []string{cell.Text}
		if setting.List {
			words = splitList(cell.Text, true)
		}
		for _, cell.Text = range words {
			value, err := t.readAmount(setting.Field, cell)
			if err = cmp.Or(cell.flaw(), err); err != nil {
				return t.errorf(cell, "%s %s %w", setting.Name, quote(cell.Text), err)
			}
			setting.add(value, cell.place())
		}
	}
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
func (t *table) looksLikeJob(r Row) bool {
	needed := t.where(func(c *column) bool { return c.field != nil && !c.field.Optional })
	return len(needed) > 1 && every(needed, func(c *column) bool {
		text := r.cell(c.index).Text
		return startsAsNumber(text) && !datePattern.MatchString(text) || c.field.Kind == Machine && text != ""
	})
}
