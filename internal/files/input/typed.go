package input

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// role is what a point or a comma does in a number such as 1,234.
type role uint8

const (
	unknownRole role = iota
	decimalRole
	thousandsRole
)

// marks holds the role of each mark in one table.
type marks struct{ point, comma role }

func (m marks) roleOf(mark byte) role {
	if mark == '.' {
		return m.point
	}
	return m.comma
}

// optionMarks returns the roles that the user chose. Without a choice, a point
// is a decimal point and a comma may be either.
func optionMarks(decimalMark rune) marks {
	switch decimalMark {
	case '.':
		return marks{point: decimalRole, comma: thousandsRole}
	case ',':
		return marks{point: thousandsRole, comma: decimalRole}
	}
	return marks{point: decimalRole}
}

var (
	noLimit = []string{"none", "null", "inf", "infinity", "∞", "unlimited", "no limit", "-", "–"}

	// Spaces and apostrophes can only separate thousands, so all become one mark.
	typography = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ")

	datePattern  = regexp.MustCompile(`(?i)^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|^\d{8}T|^\d{4}年|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.*\d|\d.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`)
	dayPattern   = regexp.MustCompile(`^\d\d?\.\d\d?\.$|^\d\d/\d\d?$|^\d/\d\d$`)
	clockPattern = regexp.MustCompile(`^\d+:\d\d`)
	unitPattern  = regexp.MustCompile(`^[-+]?\d[\d.,]* ?[\pL%°][\pL²³]*\.?$`)

	errDate        = errors.New("is a calendar date: " + countFromStart)
	errClock       = errors.New("is a clock time: give a number, such as 1.5 for an hour and a half")
	errUnit        = errors.New("is not a plain number: put the unit in the header, as in \"duration (h)\"")
	errAmbiguous   = errors.New("is ambiguous, for its mark may separate decimals or thousands: pass --decimal-mark point or --decimal-mark comma, whichever marks your decimals")
	errBadGrouping = errors.New("is not a number: its thousands are not in groups of three")
)

// parseTyped reads a number of this field as a person or a spreadsheet writes it.
func (f *Field) parseTyped(text string, marks marks) (decimal, error) {
	if allDigits(text) {
		return shifted(text, 0)
	}
	if whole, fraction, ok := cutShortDecimal(text); ok {
		return f.accept(shifted(whole+fraction, -len(fraction)))
	}
	if f.Unlimited && slices.Contains(noLimit, strings.ToLower(text)) {
		return decimal{unlimited: true}, nil
	}
	text = plainTypography(text)
	plain, err := marks.normalise(text)
	value := decimal{}
	if err == nil {
		value, err = f.accept(parseDecimal(plain))
	}
	if errors.Is(err, errNotNumber) || errors.Is(err, errBadGrouping) {
		return decimal{}, diagnose(text, err)
	}
	return value, err
}

// cutShortDecimal splits the commonest decimals, such as 1.5 and 12,25. With
// fewer than three digits after it, the mark cannot separate thousands.
func cutShortDecimal(text string) (whole, fraction string, ok bool) {
	for at := len(text) - 2; at > 0 && at >= len(text)-3; at-- {
		if text[at] == '.' || text[at] == ',' {
			whole, fraction = text[:at], text[at+1:]
			return whole, fraction, allDigits(whole) && allDigits(fraction)
		}
	}
	return "", "", false
}

func plainTypography(text string) string {
	for i := range len(text) {
		if text[i] >= 0x80 || text[i] == '\'' {
			return typography.Replace(width.Fold.String(text))
		}
	}
	return text
}

// diagnose names what was typed in place of a number, if it can.
func diagnose(text string, otherwise error) error {
	switch {
	case datePattern.MatchString(text), dayPattern.MatchString(text):
		return errDate
	case clockPattern.MatchString(text):
		return errClock
	case unitPattern.MatchString(text):
		return errUnit
	case strings.HasPrefix(text, "="):
		return errFormula
	case strings.HasPrefix(text, "#"):
		return errFailedCell
	}
	return otherwise
}

// spelling is how one number uses marks. A zero byte is no mark.
type spelling struct {
	decimal, thousands byte
	// ambiguous is set for a number like 1,234, whose only mark may also separate thousands.
	ambiguous bool
}

func spellingOf(text string) spelling {
	if whole, _, ok := cutShortDecimal(text); ok {
		return spelling{decimal: text[len(whole)]}
	}
	last := strings.LastIndexAny(text, "., ")
	if last < 0 {
		return spelling{}
	}
	first := strings.IndexAny(text, "., ")
	switch {
	case text[last] == ' ', first < last && text[first] == text[last]:
		return spelling{thousands: text[last]}
	case first < last:
		return spelling{decimal: text[last], thousands: text[first]}
	}
	return spelling{decimal: text[last], ambiguous: isGrouped(text, text[last])}
}

// isGrouped tells whether a mark splits a whole number into thousands.
func isGrouped(text string, mark byte) bool {
	head, rest, _ := strings.Cut(strings.TrimLeft(text, "+-"), string(mark))
	if !allDigits(head) || len(head) > 3 || head[0] == '0' {
		return false
	}
	for group := range strings.SplitSeq(rest, string(mark)) {
		if len(group) != 3 || !allDigits(group) {
			return false
		}
	}
	return true
}

// normalise rewrites a number with a decimal point and no thousands marks.
func (m marks) normalise(text string) (string, error) {
	s := spellingOf(text)
	if s.ambiguous {
		switch m.roleOf(s.decimal) {
		case unknownRole:
			return "", errAmbiguous
		case thousandsRole:
			s = spelling{thousands: s.decimal}
		}
	}
	if s.thousands != 0 {
		whole := text
		if s.decimal != 0 {
			whole = text[:strings.LastIndexByte(text, s.decimal)]
		}
		if strings.Trim(whole, "+-0123456789., ") != "" {
			return "", errNotNumber
		}
		if !isGrouped(whole, s.thousands) {
			return "", errBadGrouping
		}
		text = strings.ReplaceAll(text, string(s.thousands), "")
	}
	if s.decimal == ',' {
		text = strings.Replace(text, ",", ".", 1)
	}
	return text, nil
}

// evidence gathers what the unambiguous numbers of a table show about its marks.
type evidence struct{ decimalPoint, decimalComma, thousandsPoint, thousandsComma bool }

func (e *evidence) add(text string) {
	s := spellingOf(text)
	if s.ambiguous {
		return
	}
	e.merge(evidence{s.decimal == '.', s.decimal == ',', s.thousands == '.', s.thousands == ','})
}

func (e *evidence) merge(other evidence) {
	e.decimalPoint = e.decimalPoint || other.decimalPoint
	e.decimalComma = e.decimalComma || other.decimalComma
	e.thousandsPoint = e.thousandsPoint || other.thousandsPoint
	e.thousandsComma = e.thousandsComma || other.thousandsComma
}

// marks gives a mark the one role it was seen in. A point that was never seen
// is a decimal point, unless the table looks as if its author writes decimal commas.
func (e evidence) marks(separator byte) marks {
	continental := separator == ';' || e.decimalComma
	return marks{
		point: onlyRole(e.decimalPoint || !continental && !e.thousandsPoint, e.thousandsPoint),
		comma: onlyRole(e.decimalComma, e.thousandsComma),
	}
}

func onlyRole(decimal, thousands bool) role {
	switch {
	case decimal && !thousands:
		return decimalRole
	case thousands && !decimal:
		return thousandsRole
	}
	return unknownRole
}

// splitList splits a cell that holds a list. Unless commas separate entries,
// one that has digits on both sides stays, as a decimal comma.
func splitList(text string, commasSeparate bool) []string {
	if commasSeparate {
		text = strings.ReplaceAll(text, ",", " ")
	}
	text = strings.ReplaceAll(text, ", ", " ")
	return strings.Fields(strings.ReplaceAll(text, ";", " "))
}

// startsAsNumber also holds for dates and for numbers with a unit.
func startsAsNumber(cell string) bool {
	for _, r := range strings.TrimLeft(cell, "+-−.,") {
		return unicode.IsDigit(r)
	}
	return false
}

func hasLetter(cell string) bool {
	_, err := parseDecimal(cell) // An exponent is no letter.
	return err != nil && strings.ContainsFunc(cell, unicode.IsLetter)
}

func allNumbers(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !startsAsNumber(word) || hasLetter(word) })
}
