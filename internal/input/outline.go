package input

import (
	"cmp"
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
	}
	return isSummary
}

// parents returns for each row the one that sums it up, or -1. It goes by a column of parents
// or of levels, or else by numbers such as 1.2, or else by the indents of the names.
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
