package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// jsonScanner walks JSON that is known to be valid, and counts its lines, which
// encoding/json cannot do. Between calls it rests on the start of a token.
type jsonScanner struct {
	source *Source
	text   string
	offset int
	line   int32
}

// scanJSON checks the limits, syntax and version of a source whose top is an object.
// At most maxRecords objects may lie in the lists of that object.
func scanJSON(source *Source, maxRecords int) (*jsonScanner, error) {
	if err := checkOutline(source, maxRecords); err != nil {
		return nil, err
	}
	if err := checkSyntax(source); err != nil {
		return nil, err
	}
	s := newJSONScanner(source)
	if s.peek() != '{' {
		return nil, s.errorf(`expected an object such as {"problem": …, "jobs": […]}, found %s`, s.describe())
	}
	return s, s.checkVersion()
}

func newJSONScanner(source *Source) *jsonScanner {
	s := &jsonScanner{source: source, text: source.text, line: 1}
	s.advance(0)
	return s
}

// checkOutline is one quick pass, so that a file past a limit is refused before
// anything is spent on it.
func checkOutline(source *Source, maxRecords int) error {
	text := source.text
	depth, records, values := 0, 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = closingQuote(text, i)
			continue
		case '{':
			if depth == 2 {
				records++
			}
			depth++
		case '[':
			depth++
		case '}', ']':
			depth--
		case ',':
			values++
		default:
			continue
		}
		var err error
		switch {
		case depth > MaxDepth:
			err = fmt.Errorf("nested more than %d deep, which is the limit", MaxDepth)
		case records > maxRecords:
			err = errTooManyJobs
		case values > MaxValues:
			err = errTooManyValues
		}
		if err != nil {
			return source.fault(place{line: lineAt(text, i)}, err)
		}
	}
	return nil
}

// closingQuote returns the end of the text if the string is never closed.
func closingQuote(text string, opening int) int {
	for i := opening + 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i
		}
	}
	return len(text)
}

func checkSyntax(source *Source) error {
	var syntax *json.SyntaxError
	data := []byte(source.text)
	if json.Valid(data) || !errors.As(json.Unmarshal(data, new(struct{})), &syntax) {
		return nil
	}
	offset := min(max(int(syntax.Offset)-1, 0), len(data)-1)
	hint := ""
	switch culprit := data[offset]; {
	case strings.Contains(syntax.Error(), "unexpected end"):
		hint = " (the file is cut short)"
	case culprit == '/' || culprit == '#':
		hint = " (JSON has no comments)"
	case (culprit == '}' || culprit == ']') && strings.HasSuffix(strings.TrimSpace(source.text[:offset]), ","):
		hint = " (remove the comma before it)"
	}
	return source.errorf(place{line: lineAt(source.text, offset)}, "invalid JSON: %w%s", syntax, hint)
}

func (s *jsonScanner) peek() byte { return s.text[s.offset] }

func (s *jsonScanner) place() place { return place{line: s.line} }

func (s *jsonScanner) errorf(format string, args ...any) error {
	return s.source.errorf(s.place(), format, args...)
}

// advance passes some bytes and the space after them. Commas and colons count
// as space, since the syntax is already checked.
func (s *jsonScanner) advance(bytes int) {
	for s.offset += bytes; s.offset < len(s.text); s.offset++ {
		switch s.peek() {
		case '\n':
			s.line++
		case ' ', '\t', ',', ':':
		default:
			return
		}
	}
}

// token consumes a bracket, a string with its quotes, a number or a keyword.
func (s *jsonScanner) token() string {
	end := s.offset + 1
	switch s.peek() {
	case '{', '}', '[', ']':
	case '"':
		end = closingQuote(s.text, s.offset) + 1
	default:
		for end < len(s.text) && !endsLiteral(s.text[end]) {
			end++
		}
	}
	token := s.text[s.offset:end]
	s.advance(len(token))
	return token
}

func endsLiteral(b byte) bool { return b <= ' ' || b == ',' || b == ']' || b == '}' }

// more tells whether an object or list goes on, and otherwise consumes its end.
func (s *jsonScanner) more() bool {
	if s.peek() == '}' || s.peek() == ']' {
		s.advance(1)
		return false
	}
	return true
}

// string consumes a string, or takes a number as text.
func (s *jsonScanner) string() string {
	token := s.token()
	if token[0] != '"' {
		return token
	}
	if strings.Contains(token, `\`) {
		var text string
		if json.Unmarshal([]byte(token), &text) == nil {
			return text
		}
	}
	return token[1 : len(token)-1]
}

// skip consumes a whole value.
func (s *jsonScanner) skip() {
	if token := s.token(); token == "{" || token == "[" {
		for s.more() {
			s.skip()
		}
	}
}

func (s *jsonScanner) atNull() bool { return s.peek() == 'n' }

func (s *jsonScanner) atNumber() bool { return s.peek() == '-' || isDigit(s.peek()) }

// describe names the next value for a message.
func (s *jsonScanner) describe() string {
	ahead := *s
	switch s.peek() {
	case '{':
		return "an object"
	case '[':
		return "a list"
	case '"':
		return "the text " + quote(ahead.string())
	}
	return strings.Trim(quote(ahead.token()), `"`)
}

// number consumes a number of a field.
func (s *jsonScanner) number(field *Field) (decimal, error) {
	if !s.atNumber() {
		ahead := *s
		if s.peek() == '"' && datePattern.MatchString(ahead.string()) {
			return decimal{}, s.errorf("%s: %s %w", field.Name, s.describe(), errDate)
		}
		return decimal{}, s.errorf("%s: expected a number, found %s", field.Name, s.describe())
	}
	at := s.place()
	token := s.token()
	value, err := field.accept(parseDecimal(token))
	if err != nil {
		return decimal{}, s.source.errorf(at, "%s %s %w", singular(field.Name), quote(token), err)
	}
	return value, nil
}

// label consumes the text of a field. A number counts as text.
func (s *jsonScanner) label(field string) (string, error) {
	if s.peek() != '"' && !s.atNumber() {
		return "", s.errorf("%s: expected text, found %s", field, s.describe())
	}
	return s.string(), nil
}

// flag consumes true or false, as 1 or 0.
func (s *jsonScanner) flag(field string) (int, error) {
	value := strings.IndexByte("ft", s.peek())
	if value < 0 {
		return 0, s.errorf("%s: expected true or false, found %s", field, s.describe())
	}
	s.skip()
	return value, nil
}

// find moves to the value of a key of the object ahead.
func (s *jsonScanner) find(key string) bool {
	if !strings.Contains(s.text, key) { // Far quicker than a walk past all the jobs.
		return false
	}
	for s.token(); s.more(); s.skip() {
		if s.string() == key {
			return true
		}
	}
	return false
}
