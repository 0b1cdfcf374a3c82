package input

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/cpsolve/cpsolve/models"
)

// unitNames gives one spelling for each unit that a header may end in without brackets.
var unitNames = map[string]string{
	"s": "s", "sec": "s", "secs": "s", "seconds": "s",
	"min": "min", "mins": "min", "minute": "min", "minutes": "min",
	"h": "h", "hr": "h", "hrs": "h", "hour": "h", "hours": "h",
	"d": "days", "day": "days", "days": "days", "week": "weeks", "weeks": "weeks",
	"g": "g", "kg": "kg", "t": "t", "l": "l", "m2": "m²", "m3": "m³",
}

// machineTag ends a header such as "Line D" or "Time M2", and is no unit.
var machineTag = regexp.MustCompile(`^([A-GI-Z]|M\d)$`)

// camelUnit matches a header such as "SetupMinutes".
var camelUnit = regexp.MustCompile(`^(.*\p{Ll})(Seconds|Secs?|Minutes|Mins?|Hours|Hrs|Days|Weeks)$`)

// headerKey drops a header's case, spaces and punctuation: "Due date" gives "duedate".
func headerKey(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("_-.:*", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(header))
}

// label is a header taken apart: "Max lag 2 (h)" has the key "maxlag2", the
// stem "maxlag", the number 2 and the unit "h".
type label struct {
	name            string // as written, without the unit
	key, stem, unit string
	number          int // -1 if there is none
	index           int // of its column, from 0

	ignored bool // by the user's wish
	told    bool // the user has said what it means
	unused  bool // nothing stands below it
}

// labelOf takes a header as the user's options would have it.
func labelOf(header string, options models.ReadOptions) label {
	l := parseLabel(header)
	l.ignored = header != "" && ignores(options, header)
	for _, name := range slices.Sorted(maps.Keys(options.Columns)) {
		if isCalled(header, name) {
			meant := parseLabel(options.Columns[name])
			meant.name, meant.unit, meant.told = l.name, cmp.Or(meant.unit, l.unit), true
			return meant
		}
	}
	return l
}

// ignores tells whether the user asked to skip a column or field.
func ignores(options models.ReadOptions, header string) bool {
	return slices.ContainsFunc(options.Ignore, func(name string) bool { return isCalled(header, name) })
}

// isCalled tells whether a name that the user typed is that of a header, with or without its unit.
func isCalled(header, name string) bool {
	key := headerKey(name)
	return key == headerKey(header) || key == parseLabel(header).key
}

func parseLabel(header string) label {
	name, unit := cutUnit(oneLine(width.Fold.String(header)))
	l := label{name: strings.TrimSpace(name), key: headerKey(name), unit: unit, number: -1}
	l.stem = strings.TrimRight(l.key, "0123456789")
	if number, err := strconv.Atoi(l.key[len(l.stem):]); err == nil {
		l.number = number
	}
	return l
}

// cutUnit splits "Duration (h)", "Size [m3]", "duration_min" and "Due in days".
func cutUnit(header string) (name, unit string) {
	if isPlural(header) {
		return strings.TrimSuffix(header, "(s)"), ""
	}
	if open := strings.IndexAny(header, "(["); open > 0 && strings.ContainsAny(header[len(header)-1:], ")]") {
		name, unit = header[:open], strings.TrimSpace(header[open+1:len(header)-1])
		if usual, ok := unitNames[strings.ToLower(unit)]; ok {
			unit = usual
		}
		return name, unit
	}
	if gap := strings.LastIndexAny(header, " _/"); gap > 0 && !isRate(header) {
		word := header[gap+1:]
		if clockUnit.MatchString(word) {
			return header[:gap], word
		}
		namesMachine := machineTag.MatchString(word) || strings.EqualFold(header[:gap], "machine")
		if usual, ok := unitNames[strings.ToLower(word)]; ok && !namesMachine {
			return strings.TrimSuffix(strings.TrimSuffix(header[:gap], " in"), "_in"), usual
		}
	}
	if parts := camelUnit.FindStringSubmatch(header); parts != nil {
		return parts[1], unitNames[strings.ToLower(parts[2])]
	}
	return header, ""
}

// isPlural tells "Predecessor(s)" from "Time(s)" and "Time (s)".
func isPlural(header string) bool {
	name, found := strings.CutSuffix(header, "(s)")
	return found && pluralNouns.MatchString(strings.ToLower(name))
}

var pluralNouns = regexp.MustCompile(`(cessor|machine|resource|operator|tool)$`)

// fits tells whether a column holds a field, or one entry of it.
func (l label) fits(f *Field) bool {
	return f.hasHeader(l.key) || f.List && l.number >= 0 && f.hasHeader(l.stem) || f.Per != "" && l.isPerPiece()
}

// isPerPiece tells whether the unit is one such as "min/pc" or "per piece", and none such as "kg/pc".
func (l label) isPerPiece() bool {
	return l.unit != "" && perPiece.MatchString(l.unit) && (timeUnitNamed(l.unit) != noUnit || perPiece.FindString(l.unit) == l.unit)
}

// couldName tells whether a header is one of those that name jobs.
func (l label) couldName() bool { return l.key == nameField.Name || nameField.hasHeader(l.key) }

const longestHeader = 60

// isKnownHeader tells whether a header gives values of some problem.
func isKnownHeader(header string) bool {
	if len(header) > longestHeader {
		return false
	}
	l := parseLabel(header)
	for _, format := range formats {
		for i := range format.Job {
			// A job may well be called "Job" or "P", but never with a number: "P1".
			if f := &format.Job[i]; f.Kind != Step && (f.hasHeader(l.key) || len(l.stem) > 1 && l.fits(f)) {
				return true
			}
		}
	}
	return false
}

// isSheetHeader tells whether a header is that of a field in a planner's tables.
func isSheetHeader(header string) bool {
	if len(header) > longestHeader || sheetFormat == nil {
		return false
	}
	l := parseLabel(header)
	return !strings.ContainsAny(l.key, "0123456789") && (sheetFormat.knows(l) != nil || slices.ContainsFunc(sheetFormat.Tables, func(f *Format) bool { return f.knows(l) != nil }))
}

// knows returns the first field that a column may hold, or nil.
func (f *Format) knows(l label) *Field {
	if i := slices.IndexFunc(f.Job, func(field Field) bool { return l.fits(&field) || field.hasFallback(l.key) }); i >= 0 {
		return &f.Job[i]
	}
	return nil
}

// misspelt returns the field whose name is one slip of the keyboard from a header.
func misspelt(key string, fields []Field) (string, bool) {
	const shortest = 5
	for _, f := range fields {
		if name := headerKey(f.Name); len(name) >= shortest && oneSlipApart(key, name) {
			return f.Name, true
		}
	}
	return "", false
}

// oneSlipApart allows a letter more, less or wrong, or two letters swapped.
func oneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a) <= 1 && len(b) <= 1
}

// oneLine reduces every run of space to one blank.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
