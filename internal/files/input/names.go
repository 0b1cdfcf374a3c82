package input

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// canonical composes the accents of a label that is compared with others, so
// that one family typed on two systems stays one. The copy lets go of the file's text.
func (f *Field) canonical(label string) string {
	if !f.Verbatim {
		label = norm.NFC.String(label)
	}
	return strings.Clone(label)
}

// Fold drops what people and programs vary in writing one name: case, spaces, a full stop,
// and the ways to write its number. "Mill-01" is "mill1", and "1001.0" is "1001".
func Fold(name string) string { return fold(name, false) }

func fold(name string, keepsZeros bool) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		name = norm.NFC.String(width.Fold.String(name))
	}
	name = strings.TrimSuffix(strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		if r > unicode.MaxASCII && unicode.Is(unicode.Pd, r) {
			return '-'
		}
		return unicode.ToLower(r)
	}, name), ".")
	start := strings.IndexAny(name, "0123456789")
	if start < 0 {
		return name
	}
	stem, number := name[:start], name[start:]
	if bare := strings.TrimRight(stem, "-_.#"); hasLetter(bare) || stem == "#" || stem == "'" {
		stem = strings.TrimPrefix(bare, "'")
	}
	if stem == "" && strings.ContainsAny(number, ".,") && formattedNumber.MatchString(number) {
		number = strings.ReplaceAll(formattedNumber.ReplaceAllString(number, "$1"), ",", "")
	}
	if !keepsZeros && stem != "." && (number[0] == '0' || strings.Contains(number, "-0") || strings.Contains(number, "/0")) {
		number = leadingZeros.ReplaceAllString(number, "$1$2")
	}
	return stem + number
}

var (
	formattedNumber = regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:[.,]00?)?$`)
	leadingZeros    = regexp.MustCompile(`(^|[-/])0+(\d)`)
)

// Resemble tells whether one folded name may be the other misspelt, as "lahte" and "lathe"
// may, and "mill1" and "mill2" may not.
func Resemble(a, b string) bool {
	const shortest = 4
	return min(len(a), len(b)) >= shortest && a[:len(a)-1] != b[:len(b)-1] && digitsOf(a) == digitsOf(b) &&
		!strings.HasPrefix(a, b) && !strings.HasPrefix(b, a) && oneSlipApart(a, b)
}

func digitsOf(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) }), " ")
}

// noticeLookalikes points out labels such as "Steel" and "steel". They stay
// apart, since that may be meant, but more often it is a slip that changes the
// problem. One notice for each field is enough to make the user look.
func (d *Document) noticeLookalikes() {
	if d.format.isSheet { // There they are one.
		return
	}
	for _, s := range d.allSlots() {
		if s.Kind != Label || s.Name == nameField.Name || s.Name == MachineNames.Name {
			continue
		}
		spellings := map[string]string{}
		for i, label := range s.labels {
			key := Fold(label)
			if other, seen := spellings[key]; seen && other != label {
				d.notice(s.entries[i].at, "%s %s counts as different from %s", singular(s.Name), quote(label), quote(other))
				break
			}
			spellings[key] = label
		}
	}
}

// These turn what else people put between and after names into commas. A tight
// joint, as in "Ana/Bo" and "Bo[50%]", may also be part of a name.
var (
	looseJoints = strings.NewReplacer(" and ", ",", " und ", ",", " & ", ",", " + ", ",", " / ", ",", "|", ",")
	tightJoints = strings.NewReplacer("&", ",", "+", ",", "/", ",", "[", ",", "(", ",")
)

// splitNames splits a cell at the marks that always separate names.
func splitNames(text string) []string {
	var names []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;\n", r) }) {
		if name := oneLine(part); !isNothing(name) {
			names = append(names, name)
		}
	}
	return names
}

// isCode recognises a name such as "R1", "WO-101" or "17".
func isCode(name string) bool {
	return strings.ContainsAny(name, "0123456789") && !strings.Contains(name, " ")
}

// isSeveral tells whether a text with spaces can only be a list, as "R1 R3" and "A B" are.
func isSeveral(text string) bool {
	words := strings.Fields(text)
	return every(words, isCode) || every(words, isLetter)
}

func isLetter(word string) bool { return utf8.RuneCountInString(word) == 1 }

// isPhrase tells whether words read as one name, as "Big crane" and "Jig 2" do.
func isPhrase(words []string) bool {
	isCapital := func(word string) bool { return unicode.IsUpper([]rune(word)[0]) }
	isTag := func(word string) bool { return isLetter(word) || allDigits(word) }
	return slices.ContainsFunc(words[1:], isTag) || isCapital(words[0]) && !slices.ContainsFunc(words[1:], isCapital)
}

// settleSpaces decides whether the spaces in a column of lists separate names,
// as in "crane jig", or lie within them. Where it cannot be sure, it says what it chose.
func (t *table) settleSpaces(c *column) {
	alone := map[string]bool{}
	var spaced []Cell
	marked := false
	for _, cell := range c.cells() {
		names := splitNames(looseJoints.Replace(cell.Text))
		for _, name := range names {
			if alone[name] = true; strings.Contains(name, " ") && !isSeveral(name) {
				cell.Text = name
				spaced = append(spaced, cell)
				marked = marked || len(names) > 1
			}
		}
	}
	spaced = slices.DeleteFunc(spaced, func(cell Cell) bool {
		return every(strings.Fields(cell.Text), func(word string) bool { return alone[word] })
	})
	phrase := slices.IndexFunc(spaced, func(cell Cell) bool { return isPhrase(strings.Fields(cell.Text)) })
	c.spacedNames = marked || phrase >= 0
	joined, isJoined := c.first(func(cell Cell) bool {
		return slices.ContainsFunc(c.namesIn(cell.Text), func(name string) bool { return strings.ContainsAny(name, "&+/") })
	})
	switch {
	case isJoined:
		t.notice(joined, "is read as one name; put commas between several")
	case marked || len(spaced) == 0:
	case phrase >= 0:
		t.notice(spaced[phrase], "is read as one name; put commas between several")
	default:
		t.notice(spaced[0], "is read as several names; if it is one, join its words, as in Big_crane")
	}
}

// namesIn splits a cell of a column whose spaces are settled.
func (c *column) namesIn(text string) []string {
	var names []string
	for _, name := range splitNames(looseJoints.Replace(text)) {
		if c.spacedNames && !isSeveral(name) {
			names = append(names, name)
		} else {
			names = append(names, strings.Fields(name)...)
		}
	}
	return names
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
