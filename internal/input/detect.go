package input

import (
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Problem tells which problem a file is for: by its "problem" field, by the
// names of its columns or fields, or by the shape of its first lines. If
// several fit, the options may rule some out.
func (s *Source) Problem(options models.ReadOptions) (string, error) {
	var fitting []*Format
	switch s.layout {
	case jsonLayout:
		var err error
		if fitting, err = s.jsonFormats(); err != nil {
			return "", err
		}
	case tableLayout:
		fitting = bestFormats(findHeading(s).labels(options))
	default:
		if s.markedDialect() != "" {
			return dialectProblem, nil
		}
		for _, format := range formats {
			if format.Resembles != nil && format.Resembles(newText(s, nil)) {
				fitting = append(fitting, format)
			}
		}
	}
	if narrowed := slices.DeleteFunc(slices.Clone(fitting), func(f *Format) bool { return !f.takes(options) }); len(narrowed) > 0 {
		fitting = narrowed
	}
	switch len(fitting) {
	case 0:
		if s.dialect() != "" {
			return dialectProblem, nil
		}
		return "", s.errorf(place{}, "cannot tell which problem this is: pass --problem with one of %s", problemNames(formats, ", "))
	case 1:
		return fitting[0].Problem, nil
	}
	return "", s.errorf(place{}, "this could be %s: pass --problem", problemNames(fitting, " or "))
}

func problemNames(formats []*Format, separator string) string {
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = format.Problem
	}
	slices.Sort(names)
	return strings.Join(names, separator)
}

func (s *Source) jsonFormats() ([]*Format, error) {
	top, err := s.instanceJSON()
	if err != nil {
		return nil, err
	}
	if named := *top; named.find("problem") {
		at := named.place()
		name, err := named.label("problem")
		if err != nil {
			return nil, err
		}
		for _, format := range formats {
			if strings.EqualFold(format.Problem, name) {
				return []*Format{format}, nil
			}
		}
		return nil, s.errorf(at, "unknown problem %s: the problems are %s", quote(name), problemNames(formats, ", "))
	}
	for _, format := range formats {
		if format.Nested && !slices.ContainsFunc(format.Settings, top.lacks) {
			return []*Format{format}, nil
		}
	}
	if !top.find("jobs") || top.token() != "[" || top.token() != "{" {
		return nil, nil
	}
	var keys []label
	for ; top.more(); top.skip() {
		keys = append(keys, parseLabel(top.string()))
	}
	return bestFormats(keys), nil
}

// lacks tells whether a field is needed and not in the object ahead.
func (s *jsonScanner) lacks(field Field) bool {
	ahead := *s
	return !field.Optional && !ahead.find(field.Name)
}

// instanceJSON returns a scanner at the top of the text. It checks the text
// only once, although both Problem and Read begin here.
func (s *Source) instanceJSON() (*jsonScanner, error) {
	if !s.validJSON {
		if _, err := scanJSON(s, MaxJobs); err != nil {
			return nil, err
		}
		s.validJSON = true
	}
	return newJSONScanner(s), nil
}

// bestFormats returns the formats that fit these headers best, if any fits.
func bestFormats(labels []label) []*Format {
	var best []*Format
	bestScore := 1
	for _, format := range formats {
		score := format.fit(labels)
		if score > bestScore {
			best, bestScore = nil, score
		}
		if score == bestScore {
			best = append(best, format)
		}
	}
	return best
}

// fit counts a field that is present for twice as much as a needed one that is
// missing, so that a table that lacks one column is told which. Steps only
// settle a tie, since any list may number its rows.
func (f *Format) fit(labels []label) int {
	score := 0
	for i := range f.Job[1:] {
		field := &f.Job[1+i]
		present := slices.ContainsFunc(labels, func(l label) bool {
			if l.unused && !field.Optional {
				return false
			}
			if field.Spread { // A lone "duration" is not the list of a shop, though it may be read as one.
				return l.fits(field) && (l.number >= 0 || l.key == field.Name)
			}
			return l.fits(field) || slices.Contains(field.Fallbacks, l.key)
		})
		switch {
		case present && field.Kind == Step:
			score++
		case present:
			score += 2
		case !field.Optional:
			score--
		}
	}
	return score
}
