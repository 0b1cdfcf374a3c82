// Package input reads instances from JSON, tables and the literature's formats.
//
// A problem declares its fields once, as a [Format]. Whatever the file looks
// like, its [Reader] then takes the same steps:
//
//  1. A [Source] holds the decoded text and knows its layout.
//  2. The layout's parser (json.go, table.go, or the format's own function over
//     a [Text]) fills a [Document]: exact decimals, each with its place.
//  3. Options override the document's values, and times and sizes are scaled to
//     whole numbers.
//  4. The problem builds its instance from the document's records, which cannot fail.
//  5. The instance validates itself, and a fault is traced back to its place.
//
// A format that is Nested, as the general problem's is, declares objects within objects.
// Its texts, the dialects of dialect.go, are parsed straight into an instance.
//
// A table has most to go wrong, and table.go lists its steps. Rows of sums go first
// (totals.go). Headers then tie columns to fields (bind.go), and every other column
// is judged by its values (judge.go), through the questions that column.go answers.
// The rule is that a table gives the instance its author meant, or a message that
// names the cell and the cause; a guess always comes with a notice.
//
// A planner's sheet is a table too, with a [Format] of its own and further tables beside it.
// It adds routes (sheet_routes.go), resources (needs.go), dates, shifts and units of time
// (dates.go, week.go, convert.go), and more to judge (sheet_judge.go).
//
// Start with format.go, then see models/binpack/read.go for the shortest use.
package input
