package input

import (
	"slices"
	"strings"
)

// Data is a MiniZinc data file (.dzn) whose values are numbers, lists, matrices and lists
// of sets. Its methods take a parameter's name, and return nothing after a fault.
type Data struct {
	*Text
	names  []Word
	values map[string][][]Word // the rows or sets of each parameter that is not taken yet
}

// Data consumes a whole text of statements "name = value;".
func (t *Text) Data() *Data {
	tokens := t.dataTokens()
	d := &Data{Text: t, values: map[string][][]Word{}}
	for len(tokens) > 0 && t.OK() {
		end := slices.IndexFunc(tokens, func(token Word) bool { return token.Text == ";" })
		if end < 0 {
			end = len(tokens) // MiniZinc needs no semicolon after the last statement.
		}
		d.add(tokens[0], tokens[:end])
		tokens = tokens[min(end+1, len(tokens)):]
	}
	return d
}

// dataTokens returns the words and punctuation, without commas and comments.
func (t *Text) dataTokens() []Word {
	var tokens []Word
	for len(t.Peek()) > 0 {
		word := t.Next("a statement")
		text, _, isComment := strings.Cut(word.Text, "%")
		for text != "" && t.OK() {
			length := strings.IndexAny(text, "[]{}|,;=")
			if length < 0 {
				length = len(text)
			}
			if word.Text, text = text[:max(length, 1)], text[max(length, 1):]; word.Text != "," {
				tokens = append(tokens, word)
			}
			if len(tokens) > MaxValues {
				t.Failf("%w", errTooManyValues)
			}
		}
		if isComment {
			t.SkipRest()
		}
	}
	return tokens
}

func (d *Data) add(name Word, statement []Word) {
	if len(statement) < 2 || statement[1].Text != "=" {
		d.FailAt(name, "expected a statement such as n = 10; but found %s", quote(name.Text))
		return
	}
	if d.Has(name.Text) {
		d.FailAt(name, "%s is given twice", quote(name.Text))
	}
	var rows [][]Word
	var row []Word
	for _, token := range statement[2:] {
		switch token.Text {
		case "[", "{":
		case "]", "}", "|":
			if row != nil || token.Text == "}" {
				rows, row = append(rows, row), nil
			}
		default:
			if !startsAsNumber(token.Text) {
				d.FailAt(token, "%s: expected a number or a semicolon, found %s", name.Text, quote(token.Text))
			}
			row = append(row, token)
		}
	}
	if row != nil {
		rows = append(rows, row)
	}
	d.names, d.values[name.Text] = append(d.names, name), rows
}

// Has tells whether a parameter is given, and not taken yet.
func (d *Data) Has(name string) bool {
	_, has := d.values[name]
	return has
}

func (d *Data) take(name string) (rows [][]Word, at Word) {
	if !d.Has(name) {
		d.FailAt(Word{}, "the parameter %s is missing", name)
		return nil, Word{}
	}
	defer delete(d.values, name)
	return d.values[name], d.names[slices.IndexFunc(d.names, func(word Word) bool { return word.Text == name })]
}

// Number takes a single number.
func (d *Data) Number(name string) Word {
	if list := d.List(name, 1); list != nil {
		return list[0]
	}
	return Word{}
}

// List takes a list of so many numbers.
func (d *Data) List(name string, count int) []Word {
	rows, at := d.take(name)
	list := slices.Concat(rows...)
	if len(list) != count {
		d.FailAt(at, "%s has %d numbers instead of %d", name, len(list), count)
	}
	if !d.OK() {
		return nil
	}
	return list
}

// Sets takes a list of so many sets of numbers, or the rows of a matrix.
func (d *Data) Sets(name string, count int) [][]Word {
	rows, at := d.take(name)
	if len(rows) != count {
		d.FailAt(at, "%s has %d sets or rows instead of %d", name, len(rows), count)
	}
	if !d.OK() {
		return nil
	}
	return rows
}

// Matrix takes so many rows, each of so many numbers.
func (d *Data) Matrix(name string, count, width int) [][]Word {
	rows := d.Sets(name, count)
	for i, row := range rows {
		if len(row) != width || width == 0 {
			d.FailAt(append(row, Word{})[0], "row %d of %s has %d numbers instead of %d", i+1, name, len(row), max(width, 1))
			return nil
		}
	}
	return rows
}

// Close refuses the parameters that were not taken, except for those that do not matter.
func (d *Data) Close(unused ...string) {
	for _, name := range d.names {
		if d.Has(name.Text) && !slices.Contains(unused, name.Text) {
			d.FailAt(name, "unknown parameter %s", quote(name.Text))
		}
	}
}
