package input

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Dialect is a format of the literature that only the general problem reads. Its numbers
// may well fit another problem, whose reader must therefore know it too.
type Dialect string

// The dialects, as messages name them.
const (
	OpenShop     Dialect = "an open shop"
	FlexibleShop Dialect = "a flexible job shop (.fjs)"
	MultiMode    Dialect = "a multi-mode project (.mm)"
	ProjectLags  Dialect = "a project with time lags (RCPSP/max, .sch)"
	Ovens        Dialect = "an oven scheduling problem (.dzn)"
)

const dialectProblem = "general"

// A mark matches what only its dialect has.
var dialects = []struct {
	Dialect
	extension string
	mark      *regexp.Regexp
}{
	// Taillard's job shops have the same blocks, under the captions "Times" and "Machines".
	{OpenShop, ".oss", regexp.MustCompile(`(?is)\bopen[ _-]?shop|number of jobs,[^\n]*machine seed.*processing times *:`)},
	{FlexibleShop, ".fjs", nil},
	{MultiMode, ".mm", regexp.MustCompile(`- nonrenewable\s*:\s*[1-9]|PRECEDENCE RELATIONS[^*]*\n\s*\d+[ \t]+([2-9]|\d\d)`)},
	{ProjectLags, ".sch", regexp.MustCompile(`(?m)^[\d \t]+\[-?\d+\]`)},
	{Ovens, ".dzn", ovensMark},
}

var ovensMark = regexp.MustCompile(`(?m)^\s*(setup_costs|setup_times|eligible_machine|m_a_s)\s*=`)

// top returns the part of a text in which a mark would stand, without no-break spaces.
func top(text string) string { return strings.ReplaceAll(text[:min(len(text), 1<<12)], "\u00a0", " ") }

// markedDialect goes by the extension, and then by the marks. It is empty if neither tells.
func (s *Source) markedDialect() Dialect {
	if s.layout != textLayout {
		return ""
	}
	var marked Dialect
	for _, d := range dialects {
		if strings.EqualFold(filepath.Ext(s.File), d.extension) {
			return d.Dialect
		}
		if d.mark != nil && d.mark.MatchString(top(s.text)) {
			marked = d.Dialect
		}
	}
	return marked
}

// dialect also goes by the shape of the numbers, which is evidence only where no other
// problem can read them.
func (s *Source) dialect() Dialect {
	marked := s.markedDialect()
	if marked == "" && s.layout == textLayout && isFlexibleShop(newText(s, nil)) {
		return FlexibleShop
	}
	return marked
}

// Dialect returns the text's dialect, or nothing if it shows none.
func (t *Text) Dialect() Dialect { return t.source.dialect() }

// refuse returns nil if there is no dialect, or if the document's problem reads it.
func (d *Document) refuse(dialect Dialect) error {
	if dialect == "" || d.format.Problem == dialectProblem {
		return nil
	}
	return d.source.errorf(place{}, "this is %s, which the %s problem cannot hold: pass --problem %s", dialect, d.format.Problem, dialectProblem)
}

// isFlexibleShop expects a line for each job, with its number of operations, and
// for each of those a number of pairs of machine and duration.
func isFlexibleShop(t *Text) bool {
	if !t.HasWidths(2) && !t.HasWidths(3) {
		return false
	}
	t.skipTitle()
	jobs := t.Count("the number of jobs", MaxJobs)
	t.SkipRest()
	for range jobs {
		words := t.Peek()
		if len(words) == 0 {
			return false
		}
		operations, _ := strconv.Atoi(words[0])
		for words = words[1:]; len(words) > 0; operations-- {
			pairs, _ := strconv.Atoi(words[0])
			if pairs < 1 || pairs > (len(words)-1)/2 {
				return false
			}
			words = words[1+2*pairs:]
		}
		if t.SkipLine(); operations != 0 {
			return false
		}
	}
	return jobs > 0 && len(t.Peek()) == 0
}
