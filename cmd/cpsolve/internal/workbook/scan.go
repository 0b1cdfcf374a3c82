package workbook

import (
	"errors"
	"html"
	"io"
	"strings"
)

// scanner walks the tags of a large part. It is several times faster than encoding/xml, since
// it allocates nothing, and leaves namespaces and attributes alone until they are asked for.
type scanner struct {
	rest string
	open []string // the names of the elements that it is within
	// closing is set after a tag such as <c/>, whose end is still to be reported.
	closing bool
}

// tag is the start or the end of an element.
type tag struct {
	name, attributes string // the name has no prefix
	isEnd            bool
	before           string // the text since the last tag
}

var errMalformed = errors.New("its XML is malformed")

// next returns [io.EOF] at the end of a sound part.
func (s *scanner) next() (tag, error) {
	if s.closing {
		s.closing = false
		return s.end(tag{name: s.open[len(s.open)-1], isEnd: true})
	}
	before, err := s.text()
	if err != nil {
		return tag{}, err
	}
	length := tagLength(s.rest)
	if length < len("<a>") {
		return tag{}, errMalformed
	}
	t, inside := tag{before: before}, s.rest[1:length-1]
	s.rest = s.rest[length:]
	inside, t.isEnd = strings.CutPrefix(inside, "/")
	inside, s.closing = strings.CutSuffix(inside, "/")
	nameEnd := 0
	for nameEnd < len(inside) && inside[nameEnd] > ' ' {
		nameEnd++
	}
	t.name, t.attributes = localName(inside[:nameEnd]), inside[nameEnd:]
	if t.isEnd {
		return s.end(t)
	}
	s.open = append(s.open, t.name)
	return t, nil
}

func (s *scanner) end(t tag) (tag, error) {
	last := len(s.open) - 1
	if last < 0 || s.open[last] != t.name || s.closing {
		return t, errMalformed
	}
	s.open = s.open[:last]
	return t, nil
}

// text reads up to the next tag, past comments and instructions.
func (s *scanner) text() (text string, err error) {
	var pieces strings.Builder // only for a text that those interrupt
	for {
		length := strings.IndexByte(s.rest, '<')
		if length < 0 && len(s.open) == 0 {
			return "", io.EOF
		} else if length < 0 || length == len(s.rest)-1 {
			return "", errMalformed
		}
		text, s.rest = html.UnescapeString(s.rest[:length]), s.rest[length:]
		closer := "?>"
		switch {
		case s.rest[1] != '!' && s.rest[1] != '?':
			if pieces.Len() > 0 {
				text = pieces.String() + text
			}
			return text, nil
		case strings.HasPrefix(s.rest, "<!--"):
			closer = "-->"
		case s.rest[1] == '!':
			closer = "]]>"
		}
		skipped, rest, found := strings.Cut(s.rest, closer)
		if !found {
			return "", errMalformed
		}
		pieces.WriteString(text)
		if literal, isText := strings.CutPrefix(skipped, "<![CDATA["); isText {
			pieces.WriteString(literal)
		}
		s.rest = rest
	}
}

// tagLength finds the ">" that is in no attribute's value. It is 0 if there is none.
func tagLength(text string) int {
	var quote byte
	for i := range len(text) {
		switch c := text[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '>':
			return i + 1
		case c == '"' || c == '\'':
			quote = c
		}
	}
	return 0
}

func localName(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// attribute returns nothing for one that is absent.
func (t tag) attribute(name string) string {
	for key, value := range t.all {
		if key == name {
			return value
		}
	}
	return ""
}

// all yields the names and values of the attributes.
func (t tag) all(yield func(name, value string) bool) {
	for rest := t.attributes; ; {
		equals := strings.IndexByte(rest, '=')
		quoted := strings.TrimSpace(rest[equals+1:])
		if equals < 0 || quoted == "" {
			return
		}
		length := strings.IndexByte(quoted[1:], quoted[0])
		if length < 0 || !yield(strings.TrimSpace(rest[:equals]), quoted[1:1+length]) {
			return
		}
		rest = quoted[length+2:]
	}
}
