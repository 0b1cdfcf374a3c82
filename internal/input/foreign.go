package input

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// foreignFormat is a format of the literature for a problem that cannot be solved.
// Its numbers may well fit one that can.
type foreignFormat struct {
	name, extension string
	// mark, if not nil, matches what only this format has.
	mark *regexp.Regexp
	// fits, if not nil, tells whether a text could have this format.
	fits func(*Text) bool
}

var foreignFormats = []foreignFormat{
	{
		name: "an open shop", extension: ".oss",
		// Taillard's job shops have the same blocks, under the captions "Times" and "Machines".
		mark: regexp.MustCompile(`(?is)\bopen[ _-]?shop|number of jobs,[^\n]*machine seed.*processing times *:`),
	},
	{name: "a flexible job shop (.fjs)", extension: ".fjs", fits: isFlexibleShop},
	{name: "a multi-mode project (.mm)", extension: ".mm"},
	{name: "a project with time lags (RCPSP/max, .sch)", extension: ".sch", mark: regexp.MustCompile(`(?m)^[\d \t]+\[-?\d+\]`)},
}

// refuseForeign names the foreign format of a text, if it has one. Once the text
// has failed as one of ours, a format that merely fits will do.
func (s *Source) refuseForeign(failed bool) error {
	if s.layout != textLayout {
		return nil
	}
	const enough = 1 << 12 // The marks stand near the top.
	top := s.text[:min(len(s.text), enough)]
	for _, f := range foreignFormats {
		if strings.EqualFold(filepath.Ext(s.File), f.extension) || f.mark != nil && f.mark.MatchString(top) ||
			failed && f.fits != nil && f.fits(newText(s, nil)) {
			return s.errorf(place{}, "this is %s, which is none of the problems that can be solved: %s", f.name, problemNames(formats, ", "))
		}
	}
	return nil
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
