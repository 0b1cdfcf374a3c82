package input

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
)

// Need is an amount of a resource.
type Need struct {
	Name string
	// Amount is scaled as a size. It is 1, unless the cell says "Bo[50%]" or "2 x Fitter".
	Amount int
}

var needFields = []Field{{Name: "name", Kind: Label}, {Name: "amount", Kind: Size}, {Name: "or", Kind: Flag}}

// Needs returns what a line needs together. Each of those is a choice.
func (l Line) Needs(field string) (all [][]Need) {
	s := l.slots.named(field)
	for i := s.start(l.index); i < int(s.ends[l.index]); i++ {
		r := Record{s.inner, i}
		if !r.Flag("or") {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], Need{r.Label("name"), r.Int("amount")})
	}
	return all
}

var (
	// Among machines, "&" and "and" may be part of a name such as "Wash & dry", and a comma offers a choice.
	machinesTogether = regexp.MustCompile(`\+`)
	machinesEither   = regexp.MustCompile(`(?i)[|,;\n]| (or|oder|ou) `)
	othersTogether   = regexp.MustCompile(`(?i)[+,;\n]| (&|and|und) `)
	othersEither     = regexp.MustCompile(`(?i)\|| (or|oder|ou) `)

	plainName    = regexp.MustCompile(`^[\w.-]+( [\w.-]{1,2})?$|^\pL+ \d+$`)
	amountAfter  = regexp.MustCompile(`^(.+?) ?(?:\[(.*)\]|\((\d[\d.]* ?%)\)| (\d[\d.]* ?%)| [x×*] ?(\d+))$`)
	amountBefore = regexp.MustCompile(`^(\d+) ?[x×*] (.+)$`)
	routeArrow   = regexp.MustCompile(`[>→]|^\d+( \d+)+$`)
	eitherHeader = regexp.MustCompile(`alt|eligible|compatible|qualified|possible|allowed|option|capable|candidate`)

	// looseAmount matches "3 Fitters", "Fitter (3)" and "Fitter: 3", which are amounts only of a listed resource.
	looseAmount = regexp.MustCompile(`^(\d+) (.+)$|^(.+?) ?[(:=] ?(\d+)\)?$`)
	// supplies matches the amounts of materials and costs, which project tools list among the resources.
	supplies  = regexp.MustCompile(`^[\d.,]+ ?[\pL\p{Sc}]|^\p{Sc}`)
	nobody    = Pattern(`tb[dac]|unassigned|nobody|no|false|nein|(not|none)(needed|required|assigned)|\?+`)
	everybody = Pattern(`all|any|anyone|everyone|everybody|alle|yes|ja|oui|true`)

	errEverybody   = errors.New("names no resource in particular: name one, and put + between those needed together, or | between those to choose from")
	errDitto       = errors.New("is a ditto mark: write the name out")
	errUnclearNeed = errors.New("may name several resources: put | between those to choose from, or + between those needed together; if it is one name, list it among the resources")
	errNeedAmount  = errors.New("has an amount that is neither a count nor a share, as in Crew[2] and Bo[50%]")
)

// readNeeds reads a cell such as "Mill 1 | Mill 2" or "Ana, Bo[50%]".
func (t *table) readNeeds(b *binding, c *column, cell Cell) error {
	if c.counts {
		amount, err := t.readAmount(&needFields[1], cell)
		if amount.digits < 0 {
			return errNegative
		} else if amount.digits > 0 {
			b.addNeed(c.name, amount, false, cell)
		}
		return err
	}
	if isDitto(cell.Text) {
		return errDitto
	}
	switch {
	case c.plainNames[cell.Text] || t.isResource(cell.Text):
	case nobody.MatchString(headerKey(cell.Text)):
		t.notice(cell, "is read as no resource")
		return nil
	case everybody.MatchString(headerKey(cell.Text)):
		return errEverybody
	}
	if c.plainNames[cell.Text] || plainName.MatchString(cell.Text) && !routeArrow.MatchString(cell.Text) || t.isResource(cell.Text) {
		c.plainNames[cell.Text] = true
		b.addNeed(cell.Text, decimal{digits: 1}, false, cell)
		return nil
	}
	together, either, meaning := othersTogether, othersEither, "resources that are needed together; write | between those to choose from"
	text := t.keepPeople(cell.Text)
	if c.offersChoice() {
		text = cell.Text
		together, either, meaning = machinesTogether, machinesEither, "a choice; write + between machines that are needed together"
	}
	if !b.List && !c.noticed && strings.ContainsAny(text, ",;\n") && !eitherHeader.MatchString(c.key) {
		c.noticed = true
		t.notice(cell, "is read as %s", meaning)
	}
	previous := ""
	for _, choice := range together.Split(unbracket(text), -1) {
		before := len(b.entries)
		for _, option := range either.Split(choice, -1) {
			names, err := t.splitSlashes(oneLine(strings.ReplaceAll(option, keptComma, ", ")))
			for _, name := range names {
				previous = t.spellOut(name, previous)
				err = cmp.Or(err, t.readNeed(b, previous, len(b.entries) > before, cell))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// offersChoice tells whether the commas of a column of resources lie between alternatives.
func (c *column) offersChoice() bool {
	return !c.field.List && !strings.Contains(c.key, "resource") || eitherHeader.MatchString(c.key)
}

// spellOut completes the second name of "Mill 1 or 2" and of "Line A, B".
func (t *table) spellOut(name, previous string) string {
	stem := strings.TrimRight(previous, "0123456789")
	switch gap := strings.LastIndex(previous, " ") + 1; {
	case t.isResource(name):
	case allDigits(name) && stem != previous && hasLetter(stem):
		return stem + name
	case isLetter(name) && gap > 0 && isLetter(previous[gap:]):
		return previous[:gap] + name
	}
	return name
}

// unbracket opens a list as programs write it: "[M1, M2]".
func unbracket(text string) string {
	if len(text) > 1 && slices.Contains([]string{"[]", "{}"}, text[:1]+text[len(text)-1:]) {
		return strings.NewReplacer("'", "", `"`, "").Replace(text[1 : len(text)-1])
	}
	return text
}

func (t *table) isResource(name string) bool {
	resources := t.doc.table(ResourcesTable)
	if resources == nil || resources.names() == nil {
		return false
	}
	_, err := resources.names().find(spellings(name))
	return err == nil
}

// splitSlashes takes "Mill 1/Mill 2" for a choice and "M/C 1" for a name, and doubts "Saw/Shear".
func (t *table) splitSlashes(text string) ([]string, error) {
	if isNothing(text) {
		return nil, nil
	}
	parts := strings.Split(text, "/")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	stem := func(name string) string { return Fold(name[:max(len(strings.TrimRight(name, "0123456789")), 1)-1]) }
	isSibling := func(part string) bool {
		return part != "" && len(parts[0]) > 1 && hasLetter(part) && stem(part) == stem(parts[0])
	}
	switch {
	case t.isResource(text):
	case routeArrow.MatchString(text), strings.Contains(text, " ") && every(strings.Fields(text), func(word string) bool { return isCode(word) && hasLetter(word) }):
		return nil, errUnclearNeed
	case len(parts) == 1, isLetter(parts[0]):
	case every(parts, isSibling), every(parts, t.isResource):
		return parts, nil
	default:
		return nil, errUnclearNeed
	}
	return []string{text}, nil
}

func (t *table) readNeed(b *binding, name string, isChoice bool, cell Cell) error {
	written := "1"
	if parts := amountAfter.FindStringSubmatch(name); parts != nil && !t.isResource(name) {
		name, written = parts[1], cmp.Or(slices.Concat(parts[2:], []string{"?"})...)
	} else if parts := amountBefore.FindStringSubmatch(name); parts != nil && !t.isResource(name) {
		name, written = parts[2], parts[1]
	} else if parts := looseAmount.FindStringSubmatch(name); parts != nil && !t.isResource(name) && t.isResource(parts[2]+parts[3]) {
		name, written = parts[2]+parts[3], parts[1]+parts[4]
	}
	if supplies.MatchString(written) {
		t.notice(cell, "has a material or a cost, %s, which holds nothing up", name)
		return nil
	}
	number, isShare := strings.CutSuffix(written, "%")
	amount, err := parseDecimal(strings.TrimSpace(number))
	if err == nil && isShare {
		amount, err = amount.times(decimal{digits: 1, decimals: 2})
	}
	if err != nil || amount.digits < 0 {
		return errNeedAmount
	}
	b.addNeed(name, amount, isChoice, cell)
	return nil
}

func (b *binding) addNeed(name string, amount decimal, isChoice bool, cell Cell) {
	b.add(decimal{}, cell.place())
	b.inner.named("name").addLabel(b.canonical(name), cell.place())
	b.inner.named("amount").add(amount, cell.place())
	if isChoice {
		b.inner.named("or").add(decimal{digits: 1}, cell.place())
	}
	b.inner.endRecord()
}
