package input

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	// ordinalPattern takes "II", "Op B", "a) Cut" and "A2" apart.
	ordinalPattern = regexp.MustCompile(`^(?:(?:op|operation|step|stage|phase|schritt|étape|etapa|fase)\PL+?)?(\pL+|\d+)(\PL.*)?$`)
	romanPattern   = regexp.MustCompile(`^(x{0,3})(ix|iv|v?i{0,3})[a-h]?$`)
	// rankHeader matches the headers under which a letter is a place, and no name.
	rankHeader = regexp.MustCompile(`step|stage|phase|schritt|étape|etapa|paso|(no|nr|number|#)$|` + sequenceHeader.String())
)

// inWords ranks "II" and "second", and the few numbers that stand among such names. It returns 0 for any other word.
func inWords(word string) int {
	if parts := romanPattern.FindStringSubmatch(word); parts != nil {
		return 10*len(parts[1]) + slices.Index([]string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}, parts[2])
	}
	return cmp.Or(slices.Index(firsts, word)+1, slices.Index(ones, word)+1, max(int(parseStep(word).number), 0))
}

var (
	firsts = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
	ones   = strings.Fields("one two three four five six seven eight nine ten")
)

func inAlphabet(word string) int {
	switch letters := []rune(word); {
	case !hasLetter(word):
	case len(letters) == 1:
		return int(letters[0])
	case len(letters) == 2 && letters[0] == 'a': // AA follows Z.
		return int(letters[1]) + 26
	}
	return 0
}

// ordinals returns the place of each row's step, if most of a column's are Roman numerals,
// words such as "first", or letters. A cell that has no place gets the number 0.
func (c *column) ordinals() (steps []step, areLetters bool) {
	best, known := c.filled/2, map[string][]string{}
	for k, rank := range []func(string) int{inWords, inAlphabet} {
		ranked, count := make([]step, len(c.rows)), 0
		for row, cell := range c.cells() {
			parts, seen := known[cell.Text]
			if !seen {
				parts = ordinalPattern.FindStringSubmatch(strings.ToLower(norm.NFKC.String(cell.Text)))
				known[cell.Text] = parts
			}
			if parts != nil {
				ranked[row] = step{prefix: parts[1], number: float64(rank(parts[1])), suffix: parts[2]}
				count += min(int(ranked[row].number), 1)
			}
		}
		if count > best {
			best, steps, areLetters = count, ranked, k == 1
		}
	}
	return steps, areLetters
}

func (c *column) ranksRows() bool {
	steps, _ := c.ordinals()
	return steps != nil || c.isNumeric()
}

// orderByOrdinals sorts the routes by a column of ordinals, if they are not in its order already,
// and returns that column. Letters may as well be the names of operations, unless they start with
// A under a header such as Step.
func (t *table) orderByOrdinals() (*column, error) {
	for _, c := range t.stepColumns() {
		steps, areLetters := c.ordinals()
		if steps == nil || c.field.Kind != Step && (c.told || t.has(JobNumber)) {
			continue
		}
		compare := func(a, b int) int {
			return cmp.Or(cmp.Compare(steps[a].number, steps[b].number), strings.Compare(steps[a].prefix, steps[b].prefix), steps[a].compare(steps[b]))
		}
		isUnplaced := func(row int) bool { return steps[row].number == 0 }
		shuffled := slices.IndexFunc(t.routes, func(route []int) bool {
			return !slices.IsSortedFunc(slices.DeleteFunc(slices.Clone(route), isUnplaced), compare)
		})
		fromA, ranks := slices.ContainsFunc(steps, func(s step) bool { return s.prefix == "a" || s.prefix == "aa" }), rankHeader.MatchString(c.key)
		switch {
		case shuffled < 0, areLetters && !c.told && !fromA && !ranks:
			continue
		case areLetters && !c.told && fromA != ranks:
			return nil, t.fault(t.rows[t.routes[shuffled][0]].cell(c.index), fmt.Errorf(
				"begins steps that are not in the order of the alphabet: if the letters give the order, pass --column %s; if the rows do, number them in a column Seq", quote(c.name+"=step")))
		}
		for row, r := range t.rows {
			if isUnplaced(row) && !t.isHeading(row) {
				return nil, t.fault(r.cell(c.index), errUnnumbered)
			}
		}
		for _, route := range t.routes {
			slices.SortStableFunc(route, compare)
		}
		return c, nil
	}
	return nil, t.doubtNumbers()
}

// doubtNumbers refuses names such as "Bore (2)" and "Cut (1)", whose numbers may give another order than the rows.
func (t *table) doubtNumbers() error {
	for _, c := range t.ofKind(Step).columns {
		if !c.all(func(text string) bool { return digitsOf(text) != "" }) || t.repeatsNeeds(c) {
			continue
		}
		for _, route := range t.routes {
			steps := make([]step, len(route))
			for i, row := range route {
				steps[i] = parseStep(digitsOf(c.text(row)))
			}
			distinct := slices.Compact(slices.SortedFunc(slices.Values(steps), step.compare))
			if len(distinct) == len(steps) && !slices.Equal(distinct, steps) {
				return t.fault(t.rows[route[0]].cell(c.index), errors.New("begins steps whose numbers are not in the order of the rows: number them in a column Seq"))
			}
		}
	}
	return nil
}
