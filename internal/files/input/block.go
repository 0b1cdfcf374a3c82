package input

import "slices"

// Rows consumes a block of rows by width numbers, which ends at a line of prose
// or with the file. Its line breaks may fall anywhere, unless there are as many
// lines as rows. It returns no row after a fault.
func (t *Text) Rows(rows, width int, what string) [][]Word {
	lines, total, odd := t.measure(width)
	switch {
	case t.err != nil:
	case odd.line > 0 && (total != rows*width || lines == rows):
		t.FailAt(odd.Word, "expected %d numbers on this line (%s), found %d", width, what, odd.width)
	case total < rows*width:
		for range lines {
			t.SkipLine()
		}
		if words := t.Peek(); len(words) > 0 {
			t.Failf("%s %w: expected %s", quote(words[0]), errNotNumber, what)
		}
		t.Failf("the file ends early: it announces %d rows (%s) and has %d", rows, what, total/width)
	}
	if t.err != nil {
		return nil
	}
	words := make([]Word, rows*width)
	for i := range words {
		words[i] = t.Next(what)
	}
	return slices.Collect(slices.Chunk(words, max(width, 1)))
}

// oddLine is a line of a block that has an unexpected number of words.
type oddLine struct {
	Word
	width int
}

// measure counts the lines and words of the block ahead, and finds its first
// line that is not a whole number of rows.
func (t *Text) measure(width int) (lines, total int, odd oddLine) {
	ahead := t.ahead()
	for words := ahead.Peek(); len(words) > 0 && startsAsNumber(words[0]); words = ahead.Peek() {
		if odd.line == 0 && (width == 0 || len(words)%width != 0) {
			odd = oddLine{Word{line: ahead.line}, len(words)}
		}
		lines++
		total += len(words)
		ahead.SkipLine()
	}
	return lines, total, odd
}

// RestOfLine consumes the current line, which must have so many words left.
func (t *Text) RestOfLine(count int, what string) []Word {
	if len(t.words) != count {
		t.Failf("expected %d %s, found %d", count, what, len(t.words))
	}
	var words []Word
	for t.OK() && !t.AtLineEnd() {
		words = append(words, t.Next(what))
	}
	return words
}

// Line consumes the line ahead, which must have so many words. For none, there is no line.
func (t *Text) Line(count int, what string) []Word {
	if count == 0 {
		return nil
	}
	t.Peek()
	return t.RestOfLine(count, what)
}

// HasWidths tells whether the next lines of numbers have these numbers of words.
func (t *Text) HasWidths(widths ...int) bool {
	ahead := t.ahead()
	ahead.skipTitle()
	for _, width := range widths {
		if len(ahead.Peek()) != width || !allNumbers(ahead.Peek()) {
			return false
		}
		ahead.SkipLine()
	}
	return true
}

// HasBlock tells whether the block ahead has exactly these lines and words per line.
func (t *Text) HasBlock(lines, width int) bool {
	found, total, odd := t.measure(width)
	return found == lines && total == lines*width && odd.line == 0
}

// HasTitle tells whether the text begins with anything but numbers and comments.
func (t *Text) HasTitle() bool { return !allNumbers(newText(t.source, nil).Peek()) }

// HasCaption tells whether the line ahead is the caption with which Taillard opens an instance.
func (t *Text) HasCaption() bool { return isTaillardCaption(t.Peek()) }

// skipTitle drops the lines ahead that are not all numbers.
func (t *Text) skipTitle() {
	for !allNumbers(t.Peek()) {
		t.SkipLine()
	}
}
