package input

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

var (
	// surnameFirst matches "Smith, Ann" and "de Wit, J.[50%]", and so also "Ana, Bo".
	surnameFirst = regexp.MustCompile(`^(\pL[\pL\pM'’. -]*), (\pL[\pL\pM'’.() -]*?)( ?[\[(\d].*%[\])]?)?$`)
	// betweenPeople matches what never lies within such a name.
	betweenPeople = regexp.MustCompile(`(?i)[+;|\n]| (&|and|und|or|oder|ou) `)
	thingHeader   = regexp.MustCompile(`tool|fixture|jig|werkzeug|equipment|skill|trade`)

	errOneOrTwo = errors.New("may be one person or two: put + between two; if it is one, drop the comma, or list the name among the resources")
)

// keptComma stands for the comma of a name while a cell is split.
const keptComma = "\x00"

// namePair is two words around a comma.
type namePair struct {
	last, first string
	hasShare    bool
	cell        Cell
}

func (p namePair) text() string { return p.last + ", " + p.first }

// census is what the columns of resources show about their commas.
type census struct {
	pairs   []namePair        // each once
	at      map[string]int    // the position of each, from 1, by its text
	single  map[string]string // the spelling of each folded name that stands on its own
	isNames bool              // does some cell show that a comma lies within a name?
}

// settleCommas decides whether "Smith, Ann" is one person or, like "Ana, Bo", two. They are two if
// such words also stand on their own. It refuses a sheet that does not tell, if the plan depends on it.
func (t *table) settleCommas() error {
	s := t.takeCensus()
	lasts, givens := map[string]int{}, map[string]int{}
	for _, p := range s.pairs {
		lasts[Fold(p.last)]++
		givens[Fold(p.first)]++
		s.isNames = s.isNames || t.isResource(p.text()) || t.spelling(s, p.first+" "+p.last) != "" || strings.HasSuffix(p.first, ".") && !strings.HasSuffix(p.last, ".")
	}
	isTwo := func(p namePair) bool {
		swaps := !s.isNames && givens[Fold(p.last)]+lasts[Fold(p.first)] > 0
		return !t.isResource(p.text()) && (swaps || t.spelling(s, p.last)+t.spelling(s, p.first) != "")
	}
	if ones := slices.DeleteFunc(slices.Clone(s.pairs), isTwo); !s.isNames && 2*len(ones) <= len(s.pairs) {
		if len(ones) > 0 {
			t.notice(ones[0].cell, "is read as two resources; if it is one person, drop the comma")
		}
		return nil
	}
	t.people = map[string]string{}
	for _, p := range s.pairs {
		if isTwo(p) || !s.isNames && (p.hasShare || lasts[Fold(p.last)]+givens[Fold(p.first)] > 2) {
			return t.fault(p.cell, errOneOrTwo)
		}
		if t.people[p.text()] = t.spelling(s, p.first+" "+p.last); t.people[p.text()] == "" || t.isResource(p.text()) {
			t.people[p.text()] = p.last + keptComma + p.first
		}
	}
	if !s.isNames {
		t.notice(s.pairs[0].cell, "is read as one name; put + between two")
	}
	return nil
}

// spelling returns a name as it is listed or stands on its own, or nothing.
func (t *table) spelling(s census, name string) string {
	if t.isResource(name) {
		return name
	}
	return s.single[Fold(name)]
}

func (t *table) takeCensus() census {
	s := census{at: map[string]int{}, single: map[string]string{}}
	for _, c := range t.needs() {
		done, mayBePeople := map[string]bool{}, !c.offersChoice() && !thingHeader.MatchString(c.key)
		for _, cell := range c.cells() {
			if !done[cell.Text] {
				done[cell.Text] = true
				s.add(cell, mayBePeople)
			}
		}
	}
	return s
}

func (s *census) add(cell Cell, mayBePeople bool) {
	var pairs []namePair
	var singles []string
	parts := splitPeople(cell.Text)
	for _, part := range parts {
		found := pairsIn(part)
		if pairs = append(pairs, found...); found == nil {
			singles = append(singles, splitNames(part)...)
		}
	}
	switch {
	case !mayBePeople, singles != nil && !strings.ContainsAny(cell.Text, ";\n"): // as in "Ana, Bo and Cy"
		pairs, singles = nil, splitNames(strings.Join(parts, ","))
	case pairs != nil && len(parts) > 1:
		s.isNames = true
	}
	for _, name := range singles {
		if amount := amountAfter.FindStringSubmatch(name); amount != nil {
			name = amount[1]
		}
		s.single[Fold(name)] = name
	}
	for _, p := range pairs {
		if p.cell = cell; s.at[p.text()] == 0 {
			s.at[p.text()], s.pairs = len(s.pairs)+1, append(s.pairs, p)
		} else if p.hasShare {
			s.pairs[s.at[p.text()]-1] = p
		}
	}
}

// splitPeople splits a cell everywhere but at a comma with a space after it, which project tools do not write.
func splitPeople(text string) []string {
	text = betweenPeople.ReplaceAllString(strings.ReplaceAll(text, ", ", keptComma), ",")
	parts := splitNames(text)
	for i := range parts {
		parts[i] = strings.ReplaceAll(parts[i], keptComma, ", ")
	}
	return parts
}

// pairsIn takes "Smith, Ann, Lee, Bo" apart. It returns nil unless the text is all such pairs.
func pairsIn(text string) (pairs []namePair) {
	for words := range slices.Chunk(splitNames(text), 2) {
		parts := surnameFirst.FindStringSubmatch(strings.Join(words, ", "))
		if parts == nil {
			return nil
		}
		pairs = append(pairs, namePair{last: parts[1], first: parts[2], hasShare: parts[3] != ""})
	}
	return pairs
}

// keepPeople hides the commas that lie within names.
func (t *table) keepPeople(text string) string {
	if t.people == nil || !strings.Contains(text, ",") {
		return text
	}
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' }), " ")
	for _, part := range splitPeople(text) {
		for _, p := range pairsIn(part) {
			if name, isOne := t.people[p.text()]; isOne {
				text = strings.Replace(text, p.text(), name, 1)
			}
		}
	}
	return text
}
