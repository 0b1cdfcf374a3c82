package input

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// dropTotals takes out the rows that add up others: the rows above, those since
// the last subtotal, or for the first row, all the rest.
func (t *table) dropTotals() error {
	if len(t.rows) == 0 || t.isSheet() && t != t.doc.tables[0] {
		return nil
	}
	f := t.newTotalFinder()
	var rest, above, section tally
	for _, r := range t.rows[1:] {
		rest.add(f.summarise(r))
	}
	jobs := make([]Row, 0, len(t.rows))
	for i, r := range t.rows {
		row := f.summarise(r)
		f.readWords(&row)
		row.isLast = i == len(t.rows)-1
		verdict := max(section.judge(row), above.judge(row))
		if i == 0 {
			verdict = rest.judge(row)
		}
		if t.isSheet() {
			verdict = f.inSheet(r, verdict)
		}
		switch verdict {
		case isTotal:
			t.doc.notice(row.at.place(), "skipped the row of totals")
			section = tally{}
			continue
		case calledTotal:
			return t.errorf(row.at, "%s looks like a row of totals, not a job: delete the row, or rename the job", quote(row.at.Text))
		case likelyTotal:
			return t.errorf(row.at, `this row holds the sum of other rows: call it "Total", or if it is a job, move it elsewhere in the list`)
		case perhapsTotal:
			t.doc.notice(row.at.place(), `this row is read as a job, though it holds the sum of other rows; if it is none, call it "Total"`)
		}
		jobs = append(jobs, r)
		above.add(row)
		section.add(row)
	}
	t.rows = jobs
	return nil
}

// verdict is what a row seems to be. The greater overrules the lesser.
type verdict uint8

const (
	isJob        verdict = iota
	perhapsTotal         // it holds sums, as may happen by chance
	likelyTotal          // it holds too many for chance, but is named like a job
	calledTotal          // it is called a total, but holds no sum
	isTotal
)

// summary is what tells whether a row is a total.
type summary struct {
	at      Cell      // its first text, or else its first number
	amounts []float64 // by column; 0 where there is none, and see uncomputedSum
	style   string    // of its name
	isLast  bool
	// mentionsTotal holds for "Total rebuild", and onlyTotal too for "Total hours".
	mentionsTotal, onlyTotal bool
}

// The styles of a name, besides stems such as the "Job " of "Job 7".
const (
	unnamed  = ""
	codeLike = "#" // as "A" and "WO-101"
	wordLike = "?" // anything else; also the style of rows that differ
)

func styleOf(name string) string {
	switch stem := strings.TrimRightFunc(name, unicode.IsDigit); {
	case name == "":
		return unnamed
	case isCode(name) || isLetter(name):
		return codeLike
	case stem != name:
		return stem
	}
	return wordLike
}

// totalFinder summarises rows before their columns have a meaning.
type totalFinder struct {
	*table
	isName  []bool   // by column
	isWork  []bool   // by column: does it name resources or other rows?
	naming  int      // the column that names rows, or -1
	fillers []string // the words that may go with "Total"
	amounts []float64
}

func (t *table) newTotalFinder() *totalFinder {
	f := &totalFinder{table: t, fillers: slices.Concat(totalWords, statisticWords, strings.Fields("grand sub sous of time hour minute day week job"))}
	for _, header := range t.header {
		l := labelOf(header.Text, t.doc.options)
		field := cmp.Or(t.doc.format.knows(l), &Field{})
		f.isName = append(f.isName, l.couldName() || t.isSheet() && field.Verbatim)
		f.isWork = append(f.isWork, field.Kind == Needs || field.Kind == JobNumber)
		f.fillers = append(f.fillers, headerWords(header.Text)...)
	}
	if f.naming = slices.Index(f.isName, true); f.naming < 0 {
		f.naming = slices.IndexFunc(t.rows[0], Cell.isText)
	}
	return f
}

// inSheet knows better: no total has a machine or a link, and its times may be beyond adding up.
func (f *totalFinder) inSheet(r Row, v verdict) verdict {
	for i, isWork := range f.isWork {
		if text := r.cell(i).Text; v != isJob && isWork && !isNothing(text) && !mentions(headerWords(text), totalWords) {
			return isJob
		}
	}
	if v == calledTotal {
		return isTotal
	}
	return v
}

// summarise returns a summary whose amounts are valid until the next call.
func (f *totalFinder) summarise(r Row) summary {
	at := slices.IndexFunc(r, Cell.isText)
	if at < 0 {
		at = slices.IndexFunc(r, Cell.isNumeric)
	}
	s := summary{at: r[at], style: wordLike, amounts: f.amounts[:0]}
	if f.naming >= 0 {
		s.style = styleOf(r.cell(f.naming).Text)
	}
	for i, cell := range r {
		if i < len(f.isName) && f.isName[i] {
			cell = Cell{}
		}
		s.amounts = append(s.amounts, f.roughly(cell))
	}
	f.amounts = s.amounts
	return s
}

// readWords notes whether a row's first text speaks of totals.
func (f *totalFinder) readWords(s *summary) {
	if !isCode(s.at.Text) {
		words := headerWords(s.at.Text)
		s.mentionsTotal = mentions(words, totalWords)
		s.onlyTotal = (s.mentionsTotal || mentions(words, statisticWords)) && mentionsOnly(words, f.fillers)
	}
}

// tally adds up rows.
type tally struct {
	rows       int
	sums       []float64 // by column
	terms      []int     // by column: how many amounts are not zero
	style      string    // of the names
	hasUnnamed bool
}

func (t *tally) add(row summary) {
	if t.rows++; t.rows == 1 {
		t.style = row.style
	} else if t.style != row.style {
		t.style = wordLike
	}
	t.hasUnnamed = t.hasUnnamed || row.style == unnamed
	for i, amount := range row.amounts {
		if i == len(t.sums) {
			t.sums, t.terms = append(t.sums, 0), append(t.terms, 0)
		}
		if amount != 0 {
			t.sums[i] += amount
			t.terms[i]++
		}
	}
}

// compare counts a row's amounts that are sums, those that are not, and the terms of the sums.
func (t *tally) compare(row summary) (sums, others, terms int) {
	for i, amount := range row.amounts {
		switch {
		case amount == 0:
		case i < len(t.sums) && t.terms[i] > 0 && (amount == uncomputedSum || isClose(amount, t.sums[i])):
			sums, terms = sums+1, terms+t.terms[i]
		default:
			others++
		}
	}
	return sums, others, terms
}

// judge weighs a row's sums against its name, since a job may well take as long
// as two others. A name stands out if it is missing, or breaks the others' style.
func (t *tally) judge(row summary) verdict {
	const unusual, beyondChance = 3, 5 // terms
	sums, others, terms := t.compare(row)
	standsOut := row.style != t.style && row.style != codeLike && t.style != wordLike && t.style != unnamed
	if row.style == unnamed {
		standsOut = !t.hasUnnamed
	}
	fitsIn := row.style == codeLike || row.style == t.style && row.style != wordLike
	switch {
	case sums > 0 && (row.onlyTotal || row.mentionsTotal && sums >= others):
		return isTotal
	case row.onlyTotal:
		return calledTotal
	case terms <= sums: // No sum has two terms.
		return isJob
	case standsOut && sums > others && (row.style == unnamed || row.isLast && terms >= unusual):
		return isTotal
	case !standsOut && (fitsIn || !row.isLast || others > 0):
		return isJob
	case terms >= beyondChance, terms >= unusual && row.isLast && others == 0 && row.at.isText():
		return likelyTotal
	}
	return perhapsTotal
}
