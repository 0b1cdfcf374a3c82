package input

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The first bytes of the containers that spreadsheets are saved in.
const (
	ZipSignature = "PK\x03\x04"
	oleSignature = "\xd0\xcf\x11\xe0"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// decode turns a text file's bytes into UTF-8 with \n line ends.
func decode(data string) (text string, notices []string, err error) {
	switch {
	case strings.HasPrefix(data, ZipSignature):
		return "", nil, errors.New("this is a workbook or a zip archive, not text: save the sheet as CSV")
	case strings.HasPrefix(data, oleSignature):
		return "", nil, errors.New("this is an old .xls workbook, or one with a password: save it as plain .xlsx or CSV")
	}
	text = data
	if wide := wideEncoding(data); wide != nil {
		if text, err = wide.NewDecoder().String(data); err != nil {
			return "", nil, fmt.Errorf("decoding %v: %w", wide, err)
		}
	}
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimRight(text, "\x1a") // DOS tools end a file with Ctrl-Z.
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if offset := strings.IndexByte(text, 0); offset >= 0 {
		return "", nil, fmt.Errorf("this is not a text file: line %d holds a NUL byte", lineAt(text, offset))
	}
	if strings.TrimSpace(text) == "" {
		return "", nil, errors.New("the file is empty")
	}
	if !utf8.ValidString(text) {
		return fromWindows1252(text), []string{"not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8"}, nil
	}
	return text, nil, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark. Without one, UTF-16
// shows in the zero bytes of its first two characters.
func wideEncoding(data string) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case strings.HasPrefix(data, "\xff\xfe\x00\x00"), strings.HasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(data, "\xff\xfe"):
		return little
	case strings.HasPrefix(data, "\xfe\xff"):
		return big
	case len(data) < 4:
		return nil
	case data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		return little
	case data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		return big
	}
	return nil
}

// fromWindows1252 keeps what is valid UTF-8, because a file that was edited on
// two systems holds both.
func fromWindows1252(data string) string {
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		letter, size := utf8.DecodeRuneInString(data)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(data[0])
			if letter == utf8.RuneError {
				letter = rune(data[0]) // Unassigned bytes must stay distinct, or two families could merge.
			}
		}
		text.WriteRune(letter)
		data = data[size:]
	}
	return text.String()
}

func lineAt(text string, offset int) int32 {
	return int32(1 + strings.Count(text[:offset], "\n"))
}
