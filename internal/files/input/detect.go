package input

import (
	"cmp"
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
		top := findHeading(s)
		if fitting = bestFormats(top.labels(options)); s.isForPlanners(top, fitting, options) {
			return sheetFormat.Problem, nil
		}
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
		advice := ""
		if s.IsTable() {
			advice = `; or say what its columns mean, as in --column "NAME=machine", for job, step, machine, duration and predecessors`
		}
		return "", s.errorf(place{}, "cannot tell which problem this is: pass --problem with one of %s%s", problemNames(formats, ", "), advice)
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
			return l.fits(field) || field.hasFallback(l.key)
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

// isForPlanners tells whether a table is a planner's sheet, and not a list of jobs for one of
// its rivals: by the options, by who knows more of its columns, and then by its values.
func (s *Source) isForPlanners(top heading, rivals []*Format, options models.ReadOptions) bool {
	switch {
	case sheetFormat != nil && len(sheetOptions(options)) > 0:
		return true
	case !top.suitsSheet(options):
		return top.isIncompleteSheet(rivals, options)
	case len(s.Tables) > 0, !slices.ContainsFunc(rivals, func(f *Format) bool { return f.takes(options) && top.completes(f, options) }):
		return true
	}
	lead, isPlanners := 0, slices.ContainsFunc(rivals[0].Job, func(f Field) bool { return f.Kind == Machine })
	for _, l := range top.labels(options) {
		own, rival := sheetFormat.knows(l), rivals[0].knows(l)
		switch {
		case l.unused || own != nil && own.Verbatim:
		case own == nil && rival != nil && !l.couldName():
			lead--
		case own != nil && rival == nil:
			lead++
		case own != nil && own.Name == Predecessors.Name:
			isPlanners = true
		case own != nil && (own.Kind == Time || own.Kind == JobNumber):
			isPlanners = isPlanners || top.shows(l, func(text string) bool { return isTypedTime(text) || isSheetLink(text) })
		}
	}
	return lead > 0 || lead == 0 && (isPlanners || top.mixesUnits(options))
}

// NeedsPlanner tells whether a table comes with what only a planner's sheet can have.
func (s *Source) NeedsPlanner(options models.ReadOptions) bool {
	return len(s.Tables) > 0 || len(sheetOptions(options)) > 0
}

// suitsSheet asks for one duration in each row, and for something that ties the rows together.
func (h heading) suitsSheet(options models.ReadOptions) bool {
	if sheetFormat == nil || !sheetFormat.takes(options) {
		return false
	}
	hasWork, hasTies, hasSizes := false, false, false
	for _, l := range h.labels(options) {
		switch f := cmp.Or(sheetFormat.knows(l), &Field{Kind: Label}); {
		case f.isWork():
			hasWork = !h.shows(l, isNumberList)
		case l.unused:
		case f.Kind == Needs || f.Kind == JobNumber:
			hasTies = true
		case f.Kind == Size:
			hasSizes = true
		}
	}
	// The only settings of a sheet are those of its ovens.
	hasSettings := len(overrides(options)) > 0 || slices.ContainsFunc(h.titles, func(r Row) bool { return isSettingHeader(parseLabel(r.texts()[0]).key) })
	return hasWork && (hasSizes || hasTies && !hasSettings)
}

// completes tells whether a header has every column that a format needs.
func (h heading) completes(f *Format, options models.ReadOptions) bool {
	labels := h.labels(options)
	return every(f.Job, func(field Field) bool {
		return field.Optional || field.Spread || slices.ContainsFunc(labels, func(l label) bool { return l.fits(&field) || field.hasFallback(l.key) })
	})
}

// isIncompleteSheet recognises a routing sheet or a project list that lacks a column, so that the
// message can say which. A routing with a column of times for each machine is among them.
func (h heading) isIncompleteSheet(rivals []*Format, options models.ReadOptions) bool {
	if sheetFormat == nil || len(overrides(options)) > 0 {
		return false
	}
	kinds, hasWork := map[Kind]bool{}, false
	for _, l := range h.labels(options) {
		if f := sheetFormat.knows(l); f != nil && !l.unused {
			kinds[f.Kind], hasWork = true, hasWork || f.isWork()
		}
	}
	isRival := func(f *Format) bool {
		return h.completes(f, options) && !slices.ContainsFunc(f.Job, func(f Field) bool { return f.Spread })
	}
	lacksMachines := kinds[Step] && hasWork && !kinds[Needs] && len(rivals) > 1
	switch {
	case !kinds[Label] || slices.ContainsFunc(rivals, isRival) && !lacksMachines:
		return false
	case kinds[Step]:
		return true
	}
	return !hasWork && (kinds[Needs] || kinds[JobNumber]) && len(rivals) < 2 && !slices.ContainsFunc(rivals, func(f *Format) bool { return h.completes(f, options) })
}

// shows tells whether one of the first cells of a column passes a test.
func (h heading) shows(l label, test func(string) bool) bool {
	return slices.ContainsFunc(h.sample, func(r Row) bool { return test(r.cell(l.index).Text) })
}

// mixesUnits tells whether the headers give times in several units.
func (h heading) mixesUnits(options models.ReadOptions) bool {
	units := map[timeUnit]bool{noUnit: true}
	for _, l := range h.labels(options) {
		if f := sheetFormat.knows(l); f != nil && f.Kind == Time {
			units[timeUnitNamed(l.unit)] = true
		}
	}
	return len(units) > 2
}

func isNumberList(text string) bool {
	list := splitList(text, false)
	return len(list) > 1 && allNumbers(list) && !isGrouped(text, ' ')
}

// isSheetLink recognises a link with a kind or a lag.
func isSheetLink(text string) bool { return startsAsNumber(text) && linkEnding.MatchString(text) }
