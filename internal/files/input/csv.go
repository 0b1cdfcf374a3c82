package input

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
)

var (
	errOpenQuote = errors.New("a quote opens a cell here and never closes it")
	errTooWide   = fmt.Errorf("more than %d columns, which is the limit", MaxColumns)
)

// csvScanner splits text into rows. encoding/csv will not do: when strict it
// refuses 5" pipe, and when lenient it lets an open quote swallow the jobs below.
type csvScanner struct {
	text      string // what is left
	separator byte
	line      int32 // lines consumed
	row       Row   // valid until the next scan
	err       error
}

// csvRows yields the rows of a text that begins after so many lines. A fault ends them.
func (s *Source) csvRows(text string, separator byte, linesBefore int32) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		scanner := csvScanner{text: text, separator: separator, line: linesBefore}
		for scanner.text != "" {
			line := scanner.scan()
			if scanner.err != nil {
				yield(nil, s.fault(place{line: line}, scanner.err))
				return
			}
			if len(scanner.row) > 0 && !yield(slices.Clone(scanner.row), nil) {
				return
			}
		}
	}
}

// scan consumes a row, and returns the line on which it begins.
func (s *csvScanner) scan() int32 {
	s.line++
	s.row = s.row[:0]
	line := s.line
	for column, more := 1, true; more && s.err == nil; column++ {
		cell := Cell{Text: s.cell(), Line: line, Column: int16(column)}.Trimmed()
		more = s.text != "" && s.text[0] == s.separator
		s.text = s.text[min(1, len(s.text)):]
		switch {
		case cell.Text == "":
		case column > MaxColumns:
			s.err = errTooWide
		default:
			s.row = s.row.With(cell)
		}
	}
	return line
}

// cell consumes a cell, up to the separator or line end after it.
func (s *csvScanner) cell() string {
	end := 0
	for end < len(s.text) && s.text[end] != s.separator && s.text[end] != '\n' {
		end++
	}
	cell := s.text[:end]
	if strings.HasPrefix(strings.TrimSpace(cell), `"`) {
		if content, ok := s.quotedCell(); ok {
			return content
		}
	}
	s.text = s.text[end:]
	return cell
}

// quotedCell reports false for a cell that only begins with a quoted word.
func (s *csvScanner) quotedCell() (string, bool) {
	_, body, _ := strings.Cut(s.text, `"`)
	end := 0
	for {
		next := strings.IndexByte(body[end:], '"')
		if next < 0 {
			s.err = errOpenQuote
			return "", false
		}
		end += next
		if !strings.HasPrefix(body[end:], `""`) {
			break
		}
		end += 2
	}
	content, rest := body[:end], strings.TrimLeft(body[end+1:], " ")
	breaks := strings.Count(content, "\n")
	if rest != "" && rest[0] != s.separator && rest[0] != '\n' {
		if breaks > 0 {
			s.err = errOpenQuote
		}
		return "", false
	}
	s.text = rest
	s.line += int32(breaks)
	return strings.ReplaceAll(content, `""`, `"`), true
}
