package input

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Source is the decoded text of a file, or of one instance in it.
type Source struct {
	// File names the source in messages.
	File string
	// Instance names one of several instances in a file. It is otherwise empty.
	Instance string
	// Notices tells what was assumed in decoding the file and in telling its problem.
	Notices []string
	// Earlier, unless it is nil, is a result whose times the instance must be able to hold.
	// They may be finer than its own, or begin sooner.
	Earlier *Result
	// Tables come with a planner's sheet, by their names in [Format.Tables].
	Tables map[string]*Source

	text        string // UTF-8, with \n line ends
	linesBefore int    // of the file, above text
	sheet       string // set for a worksheet, which has rows in place of text
	rows        []Row
	layout      layout
	heading     *heading // of a table, once it is found
	validJSON   bool     // set once the syntax is checked
}

type layout uint8

const (
	textLayout layout = iota
	jsonLayout
	tableLayout
)

// Load reads and decodes a file.
func Load(r io.Reader, file string) (*Source, error) {
	file = cmp.Or(file, "input")
	data, err := ReadAll(r, file)
	if err != nil {
		return nil, err
	}
	return Decode(data, file)
}

// ReadAll returns the bytes of a file of at most [MaxBytes].
func ReadAll(r io.Reader, file string) (string, error) {
	tooLarge := &models.InputError{File: file, Err: fmt.Errorf("the file is larger than %d MiB, which is the limit", MaxBytes>>20)}
	var data strings.Builder
	if known, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := known.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxBytes {
				return "", tooLarge
			}
			data.Grow(int(info.Size()))
		}
	}
	size, err := io.Copy(&data, io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return "", &models.InputError{File: file, Err: err}
	}
	if size > MaxBytes {
		return "", tooLarge
	}
	return data.String(), nil
}

// Decode makes a source of a file's bytes.
func Decode(data, file string) (*Source, error) {
	text, notices, err := decode(data)
	if err != nil {
		return nil, &models.InputError{File: file, Err: err}
	}
	return &Source{File: file, Notices: notices, text: text, layout: layoutOf(text, file)}, nil
}

// FromSheet makes a source of a worksheet's rows. Its messages name cells instead of lines.
func FromSheet(rows []Row, file, sheet string) *Source {
	return &Source{File: file, sheet: sheet, rows: rows, layout: tableLayout}
}

// IsTable tells whether the source is CSV or a worksheet.
func (s *Source) IsTable() bool { return s.layout == tableLayout }

// timeDecimals is the least precision at which to read times.
func (s *Source) timeDecimals() int {
	if s.Earlier == nil {
		return 0
	}
	return s.Earlier.TimeDecimals
}

// layoutOf goes by the content first, since standard input has no extension
// and ".txt" may hold anything.
func layoutOf(text, file string) layout {
	start := strings.TrimSpace(text)
	extension := strings.ToLower(filepath.Ext(file))
	switch {
	case strings.HasPrefix(start, "{"), extension == ".json":
		return jsonLayout
	case extension == ".csv", extension == ".tsv", extension == ".tab":
		return tableLayout
	case strings.HasPrefix(start, "["):
		return jsonLayout
	case !ovensMark.MatchString(top(text)) && startsAsTable(text):
		return tableLayout
	}
	return textLayout
}

// place is a position in a source. Lines and table columns count from 1, and 0
// stands for none in particular.
type place struct{ line, column int32 }

func (s *Source) fault(at place, err error) error {
	fault := &models.InputError{File: s.File, Err: err}
	if at.line == 0 {
		return fault
	}
	fault.Line = s.linesBefore + int(at.line)
	if s.sheet != "" {
		fault.Cell = fmt.Sprintf("%s!%s%d", s.sheet, columnLetters(max(int(at.column), 1)), at.line)
	}
	return fault
}

func (s *Source) errorf(at place, format string, args ...any) error {
	return s.fault(at, fmt.Errorf(format, args...))
}

// columnLetters names a column as spreadsheets do: 1 is A and 27 is AA.
func columnLetters(column int) string {
	letters := ""
	for ; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

// quote shows a piece of the file in a message, cut short if it is long.
func quote(text string) string {
	const longest = 40
	count := 0
	for offset := range text {
		if count++; count > longest {
			return fmt.Sprintf("%q", text[:offset]+"…")
		}
	}
	return fmt.Sprintf("%q", text)
}
