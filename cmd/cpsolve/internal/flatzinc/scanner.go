package flatzinc

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota // of the file, or of what can be read after an error
	nameToken
	intToken
	floatToken
	stringToken
	punctuationToken
)

// scanner cuts a file into tokens. After the first error it gives only endToken, so that
// the parser's loops end without checking for errors at every step.
type scanner struct {
	source string
	next   int

	kind tokenKind
	text string
	line int

	err error
}

func (s *scanner) failf(format string, args ...any) {
	s.stop(&Error{s.line, fmt.Sprintf(format, args...)})
}

func (s *scanner) stop(err error) {
	if s.err == nil {
		s.err = err
	}
	s.kind, s.text, s.next = endToken, "", len(s.source)
}

// peek returns the byte at an offset from the next one, or 0 beyond the end.
func (s *scanner) peek(offset int) byte {
	if s.next+offset < len(s.source) {
		return s.source[s.next+offset]
	}
	return 0
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }

func (s *scanner) advance() {
	lastLine := s.line
	s.skipSpace()
	start := s.next
	switch c := s.peek(0); {
	case s.next == len(s.source):
		s.kind, s.line = endToken, lastLine
	case isLetter(c):
		s.kind = nameToken
		s.skipWord()
	case isDigit(c) || c == '-' && isDigit(s.peek(1)):
		s.scanNumber()
	case c == '"':
		s.scanString()
	case (c == ':' || c == '.') && s.peek(1) == c:
		s.kind, s.next = punctuationToken, s.next+2
	case strings.IndexByte(",[]();:={}", c) >= 0:
		s.kind, s.next = punctuationToken, s.next+1
	case c == 0 || c >= 0xfe:
		s.failf("the file is not UTF-8 text, as FlatZinc must be; is it UTF-16?")
	default:
		r, _ := utf8.DecodeRuneInString(s.source[s.next:])
		s.failf("unexpected character %q; is this FlatZinc? Compile a model with minizinc first", r)
	}
	if s.err == nil {
		s.text = s.source[start:s.next]
	}
}

func (s *scanner) skipSpace() {
	for inComment := false; s.next < len(s.source); s.next++ {
		switch c := s.source[s.next]; {
		case c == '\n' || c == '\r' && s.peek(1) != '\n':
			s.line++
			inComment = false
		case c == '%':
			inComment = true
		case !inComment && c != ' ' && c != '\t' && c != '\r':
			return
		}
	}
}

func (s *scanner) skipWord() {
	for isLetter(s.peek(0)) || isDigit(s.peek(0)) {
		s.next++
	}
}

// scanNumber takes whatever looks like a number. The parser judges it.
func (s *scanner) scanNumber() {
	start := s.next
	s.kind = intToken
	s.next++
	s.skipWord()
	if s.peek(0) == '.' && isDigit(s.peek(1)) {
		s.kind = floatToken
		s.next++
		s.skipWord()
	}
	if text := s.source[start:s.next]; strings.ContainsAny(text, "eE") && !strings.ContainsRune(text, 'x') {
		s.kind = floatToken
		if c := s.peek(0); c == '+' || c == '-' {
			s.next++
			s.skipWord()
		}
	}
}

func (s *scanner) scanString() {
	s.kind = stringToken
	for s.next++; s.peek(0) != '"'; s.next++ {
		if s.peek(0) == '\\' {
			s.next++
		}
		if s.next >= len(s.source) || s.peek(0) == '\n' {
			s.failf("a string has no closing quote")
			return
		}
	}
	s.next++
}

// at reports whether the current token is this keyword or punctuation.
func (s *scanner) at(text string) bool { return s.text == text }

func (s *scanner) accept(text string) bool {
	if !s.at(text) {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) expect(text string) {
	if !s.accept(text) {
		s.unexpected(fmt.Sprintf("%q", text))
	}
}

func (s *scanner) unexpected(wanted string) {
	if s.kind == endToken {
		s.failf("expected %s, but the file ends", wanted)
	} else {
		s.failf("expected %s, not %.40q", wanted, s.text)
	}
}

// name takes an identifier.
func (s *scanner) name() string {
	if s.kind != nameToken {
		s.unexpected("a name")
	}
	text := s.text
	s.advance()
	return text
}
