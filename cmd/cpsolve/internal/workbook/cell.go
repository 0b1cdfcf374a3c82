package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

// content is what a cell or a shared string holds.
type content struct {
	value, formula       string
	hasValue, hasFormula bool
}

// readContent consumes the rest of an element. A text may come in runs, and
// with phonetic hints that are no part of it.
func readContent(d *scanner) (content, error) {
	var c content
	var runs []string
	inHint := false
	for depth := len(d.open); len(d.open) >= depth; {
		t, err := d.next()
		switch {
		case err != nil:
			return c, err
		case t.name == "rPh":
			inHint = !t.isEnd
		case inHint || !t.isEnd:
		case t.name == "f":
			c.formula, c.hasFormula = t.before, true
		case t.name != "v" && t.name != "t":
		case c.hasValue:
			runs = append(runs, t.before)
		default:
			c.value, c.hasValue = t.before, true
		}
	}
	c.value = unescape(c.value + strings.Join(runs, ""))
	return c, nil
}

var (
	// escape stands for a character that XML cannot hold.
	escape  = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)
	spacing = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ")
)

func unescape(text string) string {
	if strings.Contains(text, "_x") {
		text = escape.ReplaceAllStringFunc(text, func(escaped string) string {
			code, _ := strconv.ParseUint(escaped[2:6], 16, 16) // The pattern has checked it.
			return string(rune(code))
		})
	}
	if strings.ContainsAny(text, "\r\t") {
		text = spacing.Replace(text)
	}
	return text
}

// readTexts reads the shared strings, if the workbook has any.
func (b *book) readTexts(part string) error {
	if part == "" {
		return nil
	}
	return b.each(part, func(d *scanner, element tag) error {
		if element.name != "si" {
			return nil
		}
		c, err := readContent(d)
		b.texts = append(b.texts, c.value)
		return err
	})
}

// interpret returns the text that the author of a cell would have typed.
func (b *book) interpret(c content, kind string, look style) (string, input.Origin, error) {
	switch {
	case c.hasFormula && b.isPlaceholder(c, kind):
		return "=" + strings.TrimPrefix(c.formula, "="), input.Uncomputed, nil
	case strings.TrimSpace(c.value) == "":
		return "", input.Typed, nil
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || index < 0 || index >= len(b.texts) {
			return "", 0, fmt.Errorf("there is no shared text %q", c.value)
		}
		return b.texts[index], input.Typed, nil
	case kind == "b":
		return strings.ToUpper(strconv.FormatBool(c.value != "0")), input.Typed, nil
	case kind == "e":
		return c.value, input.Failed, nil
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil || kind != "" && kind != "n" {
		return c.value, input.Typed, nil
	}
	if look.isClock {
		return b.clockText(number, look), input.Typed, nil
	}
	// A spreadsheet keeps 15 digits; the rest is binary noise, as in 0.30000000000000004.
	const digits = 15
	if number == math.Trunc(number) && math.Abs(number) < 1e15 {
		return strconv.Itoa(int(number)), input.Stored, nil
	}
	return strconv.FormatFloat(number, 'g', digits, 64), input.Stored, nil
}

// isPlaceholder tells whether a formula was saved without being computed: with no
// value, or with a zero and the request to compute it on opening. Only a formula
// that gives text can truly be empty.
func (b *book) isPlaceholder(c content, kind string) bool {
	if b.Calculation.Pending {
		return c.value == "" || c.value == "0"
	}
	return !c.hasValue || c.value == "" && kind != "str"
}
