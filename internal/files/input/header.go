package input

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// The header is sought in so many rows, or fewer if they are very wide.
const (
	headerRows  = 100
	headerCells = 2 * MaxColumns
	headerBytes = 1 << 20
)

// heading is the top of a table: its header and what stands around it.
type heading struct {
	titles    []Row
	header    Row
	sample    []Row // the first rows below the header
	score     int   // 0 if there is no header
	known     int   // headers that some problem knows
	separator byte  // 0 in a worksheet
	err       error // met in the search
}

// findHeading searches only once, although telling the problem and reading it both begin here.
func findHeading(source *Source) heading {
	if source.heading == nil {
		source.heading = new(seekHeading(source))
	}
	return *source.heading
}

// seekHeading tries each separator, unless the text declares one, and keeps
// that which gives the most convincing header.
func seekHeading(source *Source) heading {
	if source.sheet != "" {
		return headingOf(source.tableRows(0))
	}
	top := *source
	top.text = top.text[:min(len(top.text), headerBytes)]
	var best heading
	for _, separator := range []byte(cmp.Or(declaredSeparator(top.text), "\t;,|")) {
		if found := headingOf(top.tableRows(separator)); found.score > best.score || best.separator == 0 {
			best, best.separator = found, separator
		}
	}
	return best
}

// declaredSeparator reads a first line such as "sep=;". It is empty if there is none.
func declaredSeparator(text string) string {
	first, _, _ := strings.Cut(text, "\n")
	if declared, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep="); ok && declared != "" {
		return declared[:1]
	}
	return ""
}

// tableRows yields the rows of a worksheet, or of a text with this separator.
func (s *Source) tableRows(separator byte) iter.Seq2[Row, error] {
	if declaredSeparator(s.text) != "" {
		_, rest, _ := strings.Cut(s.text, "\n")
		return s.csvRows(rest, separator, 1)
	}
	if s.sheet == "" {
		return s.csvRows(s.text, separator, 0)
	}
	return func(yield func(Row, error) bool) {
		for _, r := range s.rows {
			if !yield(r, nil) {
				return
			}
		}
	}
}

func headingOf(rows iter.Seq2[Row, error]) heading {
	var best heading
	var top []Row
	cells := 0
	for r, err := range rows {
		if best.err = err; err != nil || len(top) == headerRows || cells >= headerCells {
			break
		}
		if score, known := rateHeader(r); score > best.score {
			best = heading{titles: top, header: r, score: score, known: known}
		} else {
			best.sample = append(best.sample, r)
		}
		top, cells = append(top, r), cells+len(r)
	}
	return best
}

// rateHeader scores a row by its texts, and far more by the names it knows. A
// row with numbers is no header, unless they number machines or known names
// outweigh them.
func rateHeader(r Row) (score, known int) {
	if isComment(r) {
		return 0, 0
	}
	texts, numbers, counting := 0, 0, true
	for _, cell := range r.texts() {
		switch {
		case startsAsNumber(cell) && (!hasLetter(cell) || isDuration(cell)):
			numbers++
			counting = counting && cell == strconv.Itoa(numbers)
		case isKnownHeader(cell), len(r) > 1 && isSheetHeader(cell):
			known++
		default:
			texts++
		}
	}
	numbersMachines := counting && known == 1 && texts == 0
	isTitle := known == 0 && texts < 2
	if isTitle || numbers > 0 && known < 2 && !numbersMachines {
		return 0, 0
	}
	return 4*known + texts + numbers, known
}

// isComment recognises "# text", but not a job called "#1", a header "#" or the error "#N/A".
func isComment(r Row) bool {
	if !strings.HasPrefix(r[0].Text, "#") || r[0].flaw() != nil {
		return false
	}
	return len(r) == 1 || strings.HasPrefix(r[0].Text, "# ") && !slices.ContainsFunc(r[1:].texts(), allDigits)
}

// startsAsTable tells a table from the literature's formats, whose prose may
// pass for a header, but whose numbers are separated by spaces.
func startsAsTable(text string) bool {
	source := &Source{text: text[:min(len(text), headerBytes)]}
	if !newText(source, nil).HasTitle() {
		return false
	}
	top := findHeading(source)
	if top.score == 0 || slices.ContainsFunc(top.titles, isBareNumbers) {
		return false
	}
	if len(top.sample) == 0 {
		return top.known > 0
	}
	first := top.sample[0]
	if len(top.header) == 1 {
		return len(strings.Fields(first[0].Text)) == 1
	}
	return len(first) > 1
}

func isBareNumbers(r Row) bool {
	words := strings.Fields(strings.Join(r.texts(), " "))
	return len(words) > 1 && allNumbers(words)
}

// HasJobHeader tells whether a table has a header that names the columns of a
// problem, and how convincing any header of it is.
func (s *Source) HasJobHeader() (named bool, score int) {
	top := findHeading(s)
	return len(bestFormats(top.labels(models.ReadOptions{}))) > 0 || s.IsSheet(), top.score
}

// IsSheet tells whether a table has the columns that a planner's sheet needs.
func (s *Source) IsSheet() bool { return findHeading(s).suitsSheet(models.ReadOptions{}) }

// labels returns those of the headers that the options do not ignore.
func (h heading) labels(options models.ReadOptions) []label {
	var labels []label
	for index, header := range h.header {
		if l := labelOf(header.Text, options); !l.ignored {
			l.index, l.unused = index, len(h.sample) > 0 && !slices.ContainsFunc(h.sample, func(r Row) bool { return r.cell(index).Text != "" })
			labels = append(labels, l)
		}
	}
	return labels
}
