package input

import (
	"fmt"
	"regexp"
	"slices"
)

// judgeColumns deals with the columns that no header has tied to a field. One is
// skipped only if neither its header nor its values suggest that it matters.
func (t *table) judgeColumns() error {
	for _, c := range t.where((*column).isFree) {
		if err := t.judge(c); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) judge(c *column) error {
	if c.filled == 0 && len(t.rows) > 0 || t.isLinkTarget(c) {
		return t.skip(c)
	}
	if t.isSheet() {
		if judged, err := t.judgeInSheet(c); judged {
			return err
		}
	}
	if c.couldName() {
		return t.skipNamer(c)
	}
	if t.isSheet() && t.hasSteps() && isNotes(c.words()) { // The notes of a routing are apt to name its steps.
		return t.skipNotes(c)
	}
	if links := t.traceLinks(c); links.areEvident(isNotes(c.words())) {
		return t.bindLinks(c, links)
	}
	switch {
	case isNotes(c.words()):
		return t.skipNotes(c)
	case c.header.Text == "":
		return t.judgeUnnamed(c)
	}
	if err := t.judgeHeader(c); err != nil {
		return err
	}
	spread := t.binding(func(f *Field) bool { return f.Spread })
	switch {
	case spread != nil && (c.numeric > 0 || len(t.rows) == 0):
		return t.claim(spread, c, true)
	case mentions(c.words(), machineWords), spread != nil && c == t.leading() && mentions(c.words(), placeWords):
		return t.refuseRule(c, c.header, "")
	}
	return t.judgeValues(c)
}

// skipNotes doubts a column such as "Section" or "Project engineer" whose names repeat as resources do.
// Where they may be headings, or the problem has no resources to make of them, it only says so.
func (t *table) skipNotes(c *column) error {
	if t != t.doc.tables[0] || !t.mayNameCrews(c) || t.describesRoutes(c) || t.hasSteps() && t.machines() != nil && t.machines().determines(c) {
		return t.skip(c)
	}
	shared, repeats := c.sharedName()
	finding := fmt.Sprintf("the rows that have %s must run one at a time", quote(shared.Text))
	lacksMachines := t.has(Step) && t.machines() == nil
	switch {
	case !repeats:
		return t.skip(c)
	case !t.isSheet() && t.ofKind(JobNumber) == nil:
		t.doc.notice(c.header.place(), "skipped the column %s; if %s, call it Operator and pass --problem %s", c.title(), finding, dialectProblem)
	case !lacksMachines && mentionsOnly(c.words(), slices.Concat(noteWords, tagWords, []string{"column"})) && c.isInBlocks():
		t.doc.notice(c.header.place(), "skipped the column %s as headings; if %s, pass --column %s", c.title(), finding, quote(c.name+"="+crewField))
	default:
		return t.refuseDoubt(c, finding, crewField)
	}
	return nil
}

// mayNameCrews tells such headers from "Project name" and "Notes for the crew".
func (t *table) mayNameCrews(c *column) bool {
	vague := slices.Concat(purposeWords, tagWords, kindWords)
	words := slices.DeleteFunc(c.words(), func(word string) bool { return mentions([]string{word}, vague) })
	if c.isNumeric() || len(words) == 0 {
		return false
	}
	return !isNotes(words) || (words[0] == "section" || words[0] == "supplier" && t.has(JobNumber)) && !mentions(words[1:], noteWords)
}

// judgeHeader refuses a column whose header alone shows that it matters.
func (t *table) judgeHeader(c *column) error {
	if meant, ok := misspelt(c.key, t.doc.format.Job); ok {
		return t.errorf(c.header, "column %s: rename it if it means %q", c.title(), meant)
	}
	switch setting := t.settingNamed(c.key); {
	case setting != nil && c.isConstant():
		return t.errorf(c.header, "column %s: this is one value for all jobs: give it with %s and delete the column", c.title(), flagFor(singular(setting.Name)))
	case setting != nil, isKnownHeader(c.header.Text), Steps.hasHeader(c.key) && t.hasRepeatedJobs():
		return t.refuseRule(c, c.header, "")
	case mentions(c.words(), ruleWords):
		return t.refuseUnknown(c, c.header, t.lacks())
	}
	return nil
}

// judgeValues skips a column only if it is text that ties no rows together.
func (t *table) judgeValues(c *column) error {
	if date, ok := c.first(func(cell Cell) bool { return wholeDate.MatchString(cell.Text) }); ok {
		return t.refuseUnknown(c, date, fmt.Sprintf("it holds dates such as %s, which the schedule would not respect", quote(date.Text)))
	}
	if c.isNumeric() {
		return t.refuseUnknown(c, c.header, t.lacks())
	}
	if t.names() == nil && len(t.namers) > 0 && !t.namers[0].determines(c) {
		return t.refuseUnknown(c, c.header, fmt.Sprintf("it tells apart the rows of one %s, as if they were its operations", t.namers[0].title()))
	}
	shared, repeats := c.sharedName()
	fillsOneSpace := t.doc.slots.named(Capacity.Name) != nil && (!t.isSheet() || t.column("size") != nil && !t.hasSteps()) // What all jobs of an oven share keeps none apart.
	if !repeats || fillsOneSpace && c.isConstant() || t.describesRoutes(c) {
		return t.skip(c)
	}
	finding := fmt.Sprintf("several rows have %s, as if they shared a person, a machine or a family", quote(shared.Text))
	if mentions(c.words(), crewWords) || mentions(c.words(), placeWords) {
		return t.refuseRule(c, shared, finding+"; ")
	}
	return t.refuseUnknown(c, shared, finding)
}

// judgeUnnamed lets a column without a header pass only if it cannot be data: it
// is loose text, or the row numbers that some programs put first.
func (t *table) judgeUnnamed(c *column) error {
	number, hasNumber := c.first(Cell.isNumeric)
	switch {
	case c == t.leading() && c.isNumeric():
		if repeat, ok := c.repeat(); ok {
			return t.errorf(repeat, "column %s repeats %s but has no header", c.title(), quote(repeat.Text))
		}
		return t.skip(c)
	case c.header.Origin == Covered:
		return t.errorf(c.header, "the header of column %s %w", c.title(), errCovered)
	case hasNumber && t.separator == ',':
		return t.errorf(number, "column %s has a number but no header; if a number has a comma in it, put it in quotes or use a decimal point", c.title())
	case hasNumber:
		return t.errorf(number, "column %s has a number but no header", c.title())
	}
	return t.judgeValues(c)
}

func (t *table) skip(c *column) error {
	if t.isUnfolded || c.isUsed {
		return nil
	}
	if c.header.Text == "" {
		t.doc.notice(c.header.place(), "skipped column %s, which has no header", c.title())
	} else {
		t.doc.notice(c.header.place(), "skipped the column %s", c.title())
	}
	return nil
}

// skipNamer skips a column such as "Order" that does not name the jobs. A repeat
// in it may be a slip or a routing, unless it is a kind of product or has named parts.
func (t *table) skipNamer(c *column) error {
	names := t.names()
	if names == nil || rowHeader.MatchString(names.key) && orderHeader.MatchString(c.key) {
		if repeat, ok := c.repeat(); ok {
			t.notice(repeat, "is repeated; each of its rows is read as a job of its own")
			return nil
		}
	}
	return t.skip(c)
}

var orderHeader = regexp.MustCompile(`job|order|lot`)

// hasRepeatedJobs tells whether a column that could name the jobs gives one name to several rows.
func (t *table) hasRepeatedJobs() bool {
	return slices.ContainsFunc(t.namers, (*column).groupsRows)
}

func (t *table) lacks() string {
	if t.isSheet() && t == t.doc.tables[0] {
		return t.lacksInSheet()
	}
	return fmt.Sprintf("%s has only %s, so the schedule would not respect it", t.doc.format.title, fieldNames(t.doc.format.Job))
}

// refuseRule refuses a column that surely bears on the schedule, so it never
// advises dropping it. It names the problem that the headers suit, if that is another.
func (t *table) refuseRule(c *column, at Cell, finding string) error {
	advice := ""
	if t.isSheet() {
		advice = "; say what it means with --column " + quote(c.name+"=FIELD")
	} else if best := bestFormats(t.labels(t.doc.options)); len(best) == 1 && best[0] != t.doc.format && best[0].takes(t.doc.options) {
		advice = "; these columns suit --problem " + best[0].Problem
	}
	return t.errorf(at, "column %s: %s%s%s", c.title(), finding, t.lacks(), advice)
}

// refuseUnknown refuses a column of which only its author can say whether it matters.
func (t *table) refuseUnknown(c *column, at Cell, finding string) error {
	if c.header.Text == "" {
		return t.errorf(at, "column %s has no header, and %s; give it one", c.title(), finding)
	}
	return t.errorf(at, "column %s: %s; say what it means with --column %s, or, only if it has no bearing on the schedule, pass --ignore %[1]s",
		c.title(), finding, quote(c.name+"=FIELD"))
}
