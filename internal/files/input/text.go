package input

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// Text reads the literature's formats: numbers separated by space, with
// comments from # to the end of the line. The first fault sticks, and every
// later call then does nothing, so a parser need not test each step.
type Text struct {
	doc    *Document
	source *Source
	rest   string   // the lines after the current one
	words  []string // what is left of the current line
	line   int32
	job    place // where the open job began
	err    error
}

// Word is a word of a [Text] and its line.
type Word struct {
	Text string
	line int32
}

func newText(source *Source, doc *Document) *Text {
	return &Text{doc: doc, source: source, rest: source.text}
}

func (d *Document) parseText() error {
	if err := d.refuse(d.source.markedDialect()); err != nil {
		return err
	}
	if d.format.Parse == nil {
		return d.source.errorf(place{}, "the %s problem is read from JSON or from a table with a header, and this is neither", d.format.Problem)
	}
	if offset, found := wordPast(d.source.text, MaxValues); found {
		return d.source.fault(place{line: lineAt(d.source.text, offset)}, errTooManyValues)
	}
	t := newText(d.source, d)
	d.format.Parse(t)
	if words := t.Peek(); len(words) > 0 && d.format.Nested {
		t.Failf("unexpected %s after the end of the instance", quote(words[0]))
	} else if len(words) > 0 {
		t.Failf("unexpected %s after the last of the %d jobs", quote(words[0]), len(d.jobPlaces))
	}
	if t.err != nil {
		return cmp.Or(d.refuse(d.source.dialect()), t.err)
	}
	d.slots.endRecord()
	return nil
}

// wordPast finds the word that follows the first limit words.
func wordPast(text string, limit int) (offset int, found bool) {
	for i := 1; i < len(text); i++ {
		if text[i] > ' ' && text[i-1] <= ' ' {
			if limit--; limit < 0 {
				return i, true
			}
		}
	}
	return 0, false
}

// OK tells whether there has been no fault.
func (t *Text) OK() bool { return t.err == nil }

// Failf records a fault on the current line.
func (t *Text) Failf(format string, args ...any) {
	t.FailAt(Word{line: t.line}, format, args...)
}

// FailAt records a fault on the line of a word.
func (t *Text) FailAt(word Word, format string, args ...any) {
	if t.err == nil {
		t.err = t.source.errorf(place{line: word.line}, format, args...)
	}
}

// NoticeAt tells the user of something on the line of a word.
func (t *Text) NoticeAt(word Word, message string) {
	t.doc.notice(place{line: word.line}, "%s", message)
}

// Assume tells the user what was taken for granted in telling the file's problem.
func (t *Text) Assume(message string) { t.source.Notices = append(t.source.Notices, message) }

// Contains tells whether a phrase occurs anywhere, comments included.
func (t *Text) Contains(phrase string) bool { return strings.Contains(t.source.text, phrase) }

// Peek returns the words left on the current line, or else those of the next
// line that has any. It returns none at the end.
func (t *Text) Peek() []string {
	if t.err != nil {
		return nil
	}
	for line := t.line; len(t.words) == 0 && t.rest != ""; {
		var text string
		text, t.rest, _ = strings.Cut(t.rest, "\n")
		text, _, _ = strings.Cut(text, "#")
		line++
		if t.words = strings.Fields(text); len(t.words) > 0 {
			t.line = line
		}
	}
	return t.words
}

// SkipLine drops what Peek returns.
func (t *Text) SkipLine() {
	t.Peek()
	t.words = nil
}

// SkipProse drops the lines ahead that do not begin with a number.
func (t *Text) SkipProse() {
	for words := t.Peek(); len(words) > 0 && !startsAsNumber(words[0]); words = t.Peek() {
		t.SkipLine()
	}
}

// SkipRest drops what is left of the current line, if anything.
func (t *Text) SkipRest() { t.words = nil }

// AtLineEnd tells whether the current line is used up.
func (t *Text) AtLineEnd() bool { return len(t.words) == 0 }

// ahead returns a second reader at the same position.
func (t *Text) ahead() *Text {
	ahead := *t
	return &ahead
}

// Next consumes a word. What it stands for is named if the file ends first.
func (t *Text) Next(what string) Word {
	words := t.Peek()
	if len(words) == 0 {
		t.Failf("the file ends early: %s is missing", what)
		return Word{}
	}
	t.words = words[1:]
	return Word{words[0], t.line}
}

// Count consumes a whole number from 0 to limit.
func (t *Text) Count(what string, limit int) int {
	return t.Int(t.Next(what), what, limit)
}

// Int converts a word to a whole number from 0 to limit.
func (t *Text) Int(word Word, what string, limit int) int {
	value, err := (&Field{Kind: Count}).accept(parseDecimal(word.Text))
	switch {
	case err != nil:
	case value.digits < 0:
		err = errNegative
	case value.digits > limit:
		err = fmt.Errorf("is above the limit of %d", limit)
	default:
		return value.digits
	}
	t.FailAt(word, "%s %s %w", what, quote(word.Text), err)
	return 0
}

// Among converts a word to the number of a thing, such as a machine, from first to last.
func (t *Text) Among(word Word, thing string, first, last int) int {
	number := t.Int(word, "the "+thing, math.MaxInt)
	if number < first || number > last {
		t.FailAt(word, "there is no %s %d: they count from %d to %d", thing, number, first, last)
	}
	return number
}

// Expect consumes the number of a thing, such as a job, that must come next.
func (t *Text) Expect(thing string, number int) {
	if found := t.Count("the "+thing+"'s number", math.MaxInt); found != number {
		t.Failf("expected %s %d, found %s %d", thing, number, thing, found)
	}
}

// Time converts a word to a whole time from 0, for a parser that builds its instance
// itself. It is scaled as the instance's units will tell.
func (t *Text) Time(word Word, what string) int {
	time := t.SignedTime(word, what)
	if time < 0 {
		t.FailAt(word, "%s %s %w", what, quote(word.Text), errNegative)
	}
	return time
}

// SignedTime is Time for a lag, which may be negative.
func (t *Text) SignedTime(word Word, what string) int {
	value, err := (&Field{Kind: Count}).accept(parseDecimal(word.Text))
	time, fits := value.scaled(t.source.timeDecimals())
	if err == nil && !fits {
		err = errTooLarge
	}
	if err != nil {
		t.FailAt(word, "%s %s %w", what, quote(word.Text), err)
	}
	return time
}

// Set adds a word to a setting.
func (t *Text) Set(field string, word Word) { t.put(t.doc.slots.named(field), word) }

// Put adds a word to a field of the open job.
func (t *Text) Put(field string, word Word) {
	if t.job.line == 0 {
		t.job.line = word.line
	}
	t.put(t.doc.jobs.named(field), word)
}

// PutInt adds a number to a field of the open job, on the line of a word.
func (t *Text) PutInt(field string, value int, at Word) {
	t.doc.jobs.named(field).add(decimal{digits: value}, place{line: at.line})
}

func (t *Text) put(s *slot, word Word) {
	value, err := s.accept(parseDecimal(word.Text))
	if err != nil {
		t.FailAt(word, "%s %s %w", singular(s.Name), quote(word.Text), err)
	}
	s.add(value, place{line: word.line})
}

// EndJob closes the open job.
func (t *Text) EndJob() {
	t.doc.endJob(t.job)
	t.job = place{}
}
