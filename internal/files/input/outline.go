package input

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// findSummaries tells which routes of a list only sum up others. It gives each its parts, and
// lets those inherit its dates.
func (t *table) findSummaries(routes []Route) []bool {
	isSummary := make([]bool, len(routes))
	if t.hasSteps() {
		return isSummary
	}
	parents := t.parents()
	for row, parent := range parents {
		if isSummary[row] = isSummary[row] || t.line(row).Flag(summaryField); parent >= 0 {
			isSummary[parent], routes[parent].Parts = true, append(routes[parent].Parts, row)
		}
		for depth := 0; parent >= 0; depth, parent = depth+1, parents[parent] {
			if routes[row].lines = append(routes[row].lines, t.line(parent)); depth == MaxDepth {
				t.line(row).Fail(parentField, "lies within itself, or within more than %d other rows", MaxDepth)
				return isSummary
			}
		}
	}
	var summaries []Line
	for row := range routes {
		if isSummary[row] || t.isHeading(row) {
			summaries = append(summaries, t.line(row))
		}
	}
	if len(summaries) > 0 {
		summaries[0].Notice(taskField, "is a summary or a heading, and no work%s", andMore(len(summaries)))
	} else if cmp.Or(t.column(parentField), t.column(levelField), t.column(summaryField), t.column(wbsField)) == nil {
		t.doubtSummary()
	}
	return isSummary
}

// doubtSummary points out a row that may sum up those below it, in a list that shows no outline.
// It takes time, but unlike the next two rows it needs nobody, and it waits for nothing.
func (t *table) doubtSummary() {
	needs, links := t.needs(), t.column(Predecessors.Name)
	isAssigned := func(row int) bool {
		return slices.ContainsFunc(needs, func(c *column) bool { return c.text(row) != "" })
	}
	for row := 0; links != nil && row+2 < len(t.rows); row++ {
		if line := t.line(row); !isAssigned(row) && isAssigned(row+1) && isAssigned(row+2) && links.text(row) == "" && line.Int(Duration.Name) > 0 {
			line.Notice(taskField, "is planned as work that needs nobody; if it sums up the rows below, add a column Outline level")
			return
		}
	}
}

// parents returns for each row the one that sums it up, or -1. It goes by a column of parents
// or of levels, or else by numbers such as 1.2, or else by the indents of the names or by the dates.
func (t *table) parents() []int {
	parents := slices.Repeat([]int{-1}, len(t.rows))
	names := cmp.Or(t.column(taskField), t.names())
	switch numbers := cmp.Or(t.column(wbsField), t.column(idField)); {
	case t.column(parentField) != nil:
		for row := range parents {
			parents[row] = t.line(row).Int(parentField) - 1
		}
	case t.column(levelField) != nil:
		nest(parents, func(outer, inner int) bool { return t.line(outer).Int(levelField) < t.line(inner).Int(levelField) })
	case numbers != nil && numbers.isOutline():
		nest(parents, func(outer, inner int) bool {
			stem := strings.TrimSuffix(strings.TrimSuffix(numbers.text(outer), "."), ".0") + "."
			return strings.HasPrefix(numbers.text(inner), stem) && numbers.text(inner) != numbers.text(outer)
		})
	case names != nil:
		// One stray space makes no level.
		indent := func(row int) int { return int(t.rows[row].cell(names.index).Indent) }
		nest(parents, func(outer, inner int) bool { return indent(outer)+1 < indent(inner) })
		if slices.Max(append(parents, -1)) < 0 {
			t.nestByDates(parents)
		}
	}
	return parents
}

func (c *column) isOutline() bool {
	_, found := c.first(func(cell Cell) bool { return strings.Contains(strings.TrimSuffix(cell.Text, ".0"), ".") })
	return found
}

// nest finds the parents in an outline, where a row's parts follow right after it.
func nest(parents []int, contains func(outer, inner int) bool) {
	for row := 1; row < len(parents); row++ {
		outer := row - 1
		for outer >= 0 && !contains(outer, row) {
			outer = parents[outer]
		}
		parents[row] = outer
	}
}

// nestByDates finds the summaries of an export that has lost its indents. Nobody is assigned to
// one, and it lasts exactly from the first start to the last finish of the rows below it.
func (t *table) nestByDates(parents []int) {
	start, finish := t.exportedDates()
	needs := t.needs()
	if start == nil || finish == nil {
		return
	}
	spans := spansOf(start, finish)
	lastPart := make([]int, len(spans))
	for row, span := range spans {
		if slices.ContainsFunc(needs, func(c *column) bool { return c.text(row) != "" }) || span[0] == span[1] {
			continue
		}
		last, from, to := row, span[1], span[0]
		for ; last+1 < min(len(spans), row+mostParts) && span[0] <= spans[last+1][0] && spans[last+1][1] <= span[1]; last++ {
			from, to = min(from, spans[last+1][0]), max(to, spans[last+1][1])
		}
		if last > row+1 && span == [2]int64{from, to} {
			lastPart[row] = last
		}
	}
	if spans != nil {
		nest(parents, func(outer, inner int) bool { return inner <= lastPart[outer] })
	}
}

// mostParts keeps the search for summaries from taking quadratic time.
const mostParts = 5000

// spansOf reads two columns of dates in the order of day and month that makes the rows shortest.
// It returns nil if neither order makes sense of them all.
func spansOf(start, finish *column) (best [][2]int64) {
	least := int64(math.MaxInt64)
	for _, order := range []dateOrder{dayFirst, monthFirst} {
		c, total := calendar{order: order}, int64(0)
		var spans [][2]int64
		for row := range start.rows {
			from, fromErr := c.date(start.text(row))
			to, toErr := c.date(finish.text(row))
			if cmp.Or(fromErr, toErr) != nil || to.Before(from) {
				break
			}
			spans, total = append(spans, [2]int64{from.Unix(), to.Unix()}), total+to.Unix()-from.Unix()
		}
		if len(spans) == len(start.rows) && total < least {
			best, least = spans, total
		}
	}
	return best
}
