package input

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/cpsolve/cpsolve/models"
)

// Format describes the files of one problem.
type Format struct {
	// Problem is the problem's name, as in the "problem" field of JSON.
	Problem string
	// Settings are the fields of the whole instance, such as a capacity.
	Settings []Field
	// Job holds the fields of each job. Every job may also have a name.
	Job []Field
	// Nested marks a problem that is more than one list of jobs. Its Settings hold
	// all its fields, as objects within objects.
	Nested bool
	// Sheet describes the planner's table from which a nested problem is read instead.
	Sheet *Format
	// Tables, of a sheet, are those that may come with it. Their Problem is their name.
	Tables []*Format
	// Parse reads the literature's formats. It is nil if there are none.
	Parse func(*Text)
	// Resembles tells from its first lines whether a text is in one of those formats.
	Resembles func(*Text) bool

	// isSheet is set for a Sheet and its Tables. There, each row is a record, the first field
	// names it, and a time may be a date, a clock time or a number with a unit of its own.
	isSheet bool
	title   string // for messages, as in "the batch problem"
	read    Reader[models.Instance]
}

// Kind is the type of a field's values.
type Kind uint8

// The kinds of value.
const (
	// Time is a decimal that is scaled together with all other times.
	Time Kind = iota
	// Size is a decimal that is scaled together with all other sizes.
	Size
	// Count is a whole number that is never scaled.
	Count
	// JobNumber is a job's position from 1. A table may give the job's ID or name instead.
	JobNumber
	// Machine is a machine's number from 1. A table may give names instead, which fill [MachineNames].
	Machine
	// Step orders the rows of one job, in a table that has a row for each operation.
	Step
	// Label is text.
	Label
	// Flag is true or false, or in a table yes or no.
	Flag
	// Object has [Field.Fields] of its own, in JSON only.
	Object

	// The rest are in sheets only.

	// Factor is a decimal that is never scaled: see [Field.Per].
	Factor
	// Needs names resources, as in "Mill 1 | Mill 2" and "Ana, Bo[50%]": see [Line.Needs].
	Needs
	// Hours are the shifts of a week: see [Line.Week].
	Hours
	// Periods are dates, and ranges of dates. Each gives two times.
	Periods
)

// Field is one field of JSON, and one or several columns of a table.
type Field struct {
	// Name is the name in JSON.
	Name string
	// Headers are other names that its column may have, as [headerKey] spells them.
	Headers []string
	// Fallbacks are headers that have other meanings too. They hold the field
	// only if no column has one of the headers above.
	Fallbacks []string
	// Like and ElseLike, made by [Pattern], match more Headers and more Fallbacks.
	Like, ElseLike *Words
	Kind           Kind
	// TableOnly keeps the field out of JSON.
	TableOnly bool

	// Optional allows the field to be left out.
	Optional bool
	// NeededBy names a job's field without which this setting may be left out.
	NeededBy string
	// Moment marks a point in time, for which people are apt to write a date.
	Moment bool
	// DayEnd makes a date without a clock time stand for the end of its day, not the start.
	DayEnd bool
	// Elapsed marks a time that runs on while nobody works, so that its day has 24 hours.
	Elapsed bool
	// Per names a [Factor] by which this time is multiplied.
	Per string
	// Signed allows negative values.
	Signed bool
	// Verbatim keeps a label exactly as it is written, because results repeat it.
	Verbatim bool
	// AtMost names a field that bounds this one, entry by entry. Validate knows
	// the rule too, but only the reader can quote the user's own decimals.
	AtMost string

	// List makes the value a list. A table holds it in one cell, or in numbered
	// columns such as max_lag_1 and max_lag_2.
	List bool
	// Unlimited allows null entries, which mean no limit.
	Unlimited bool
	// Between names a list whose gaps this list describes, one entry for each.
	Between string
	// Spread makes every table column of numbers that no other field claims an
	// entry of this list. Their headers fill [MachineNames].
	Spread bool

	// Fields are those of an [Object].
	Fields []Field
	// Lone lets one object stand for a list of one.
	Lone bool
	// Keyed makes the value an object from names of the user's choice to numbers.
	Keyed bool
	// Matrix makes each entry of a list a row of numbers, with Width of them unless that is 0.
	Matrix bool
	Width  int
	// Most, unless it is 0, limits the entries that all lists of this field have together.
	Most int
}

// The fields that several problems share.
var (
	Capacity     = Field{Name: "capacity", Kind: Size}
	Machines     = Field{Name: "machines", Kind: Count}
	MachineNames = Field{Name: "machine_names", Kind: Label, List: true, Optional: true}
	Duration     = Field{Name: "duration", Kind: Time, Fallbacks: []string{"minutes", "hours", "days"}, Headers: []string{
		"processingtime", "processtime", "proctime", "processing", "runtime", "cycletime", "time", "p", "pj",
	}}
	Steps = Field{Name: "step", Kind: Step, Optional: true, TableOnly: true, Headers: []string{
		"stepno", "stepnumber", "stepname", "operation", "operationno", "operationnumber", "operationid", "operationname",
		"op", "opno", "opnr", "op#", "opseq", "seq", "seqno", "sequence", "stage",
	}}
	Predecessors = Field{Name: "predecessors", Kind: JobNumber, List: true, Optional: true, TableOnly: true, Headers: []string{
		"predecessor", "predecessorid", "predecessorids", "immediatepredecessor", "immediatepredecessors", "pred", "preds", "precededby",
		"prerequisite", "prerequisites", "prereq", "prereqs", "dependson", "dependency", "dependencies", "blockedby", "waitsfor",
		"startafter", "startsafter", "vorgänger", "prédécesseurs", "predecesoras", "predecessori", "voorgangers",
	}}
	Successors = Field{Name: "successors", Kind: JobNumber, List: true, Optional: true, Headers: []string{
		"successor", "successorid", "successorids", "immediatesuccessors", "succ", "followedby", "precedes", "blocks",
		"nachfolger", "sucesoras", "successori", "opvolgers",
	}}
	MinLags = Field{
		Name: "min_lags", Kind: Time, Optional: true, List: true, Between: "durations", AtMost: "max_lags",
		Headers: []string{"minlag", "minimallag", "minimumlag", "mintimelag", "minwait"},
	}
	MaxLags = Field{
		Name: "max_lags", Kind: Time, Optional: true, List: true, Between: "durations", Unlimited: true,
		Headers: []string{"maxlag", "maximallag", "maximumlag", "maxtimelag", "maxwait"},
	}
)

// nameField lists its headers by preference, for a table may have several of them.
var nameField = Field{Name: "name", Kind: Label, Optional: true, Verbatim: true, Headers: []string{
	"jobname", "job", "jobid", "jobno", "jobnr", "jobnumber", "job#", "id",
	"taskname", "task", "taskid", "activity", "activityid", "itemname", "item", "itemid",
	"order", "orderid", "orderno", "ordernumber", "workorder", "lot", "part", "partno", "partnumber",
	"product", "article", "sku", "no", "nr", "#",
}}

// formats holds the format of every problem that the program links.
var formats []*Format

// sheetFormat is the one [Format.Sheet] among them, or nil.
var sheetFormat *Format

func (f *Format) enlist() {
	f.Job = slices.Insert(f.Job, 0, nameField)
	f.prepare("the "+f.Problem+" problem", false)
	if f.Sheet != nil {
		f.Sheet.Problem = f.Problem
		f.Sheet.prepare("a planner's sheet", true)
		for _, table := range f.Sheet.Tables {
			table.prepare("a table of "+table.Problem, true)
		}
		sheetFormat = f.Sheet
	}
	formats = append(formats, f)
}

func (f *Format) prepare(title string, isSheet bool) {
	f.title, f.isSheet = title, isSheet
	for i := range f.Job {
		field := &f.Job[i]
		field.Headers = append([]string{headerKey(field.Name)}, field.Headers...)
	}
}

// Words is a pattern of headers. It is compiled when it is first needed, since most runs read no table.
type Words struct {
	expression string
	compiled   func() *regexp.Regexp
}

// Pattern matches the headers whose whole [headerKey] matches one of some regular expressions,
// with or without its accents.
func Pattern(expressions ...string) *Words {
	expression := "^(?:" + strings.Join(expressions, "|") + ")$"
	return &Words{expression, sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(withoutAccents(expression)) })}
}

func (w *Words) String() string { return w.expression }

// MatchString tells whether a key matches. No key matches a nil pattern.
func (w *Words) MatchString(key string) bool {
	return w != nil && w.compiled().MatchString(withoutAccents(key))
}

func withoutAccents(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(text))
}

// hasHeader tells whether a column whose header has this key holds the field.
func (f *Field) hasHeader(key string) bool {
	return slices.Contains(f.Headers, key) || f.Like.MatchString(key)
}

// hasFallback tells whether it does so if no other column does. That includes two of its
// names in one header, as in "Machine / Work centre".
func (f *Field) hasFallback(key string) bool {
	if first, second, isPair := strings.Cut(key, "/"); isPair && f.Like != nil {
		if every([]string{first, second}, func(name string) bool { return f.hasHeader(name) || f.hasFallback(name) }) {
			return true
		}
	}
	return slices.Contains(f.Fallbacks, key) || f.ElseLike.MatchString(key)
}

// isWork tells whether the field says how long a row takes.
func (f *Field) isWork() bool { return f.Name == Duration.Name || f.Per != "" }

// isAmount tells whether the field holds numbers that may have decimals.
func (f *Field) isAmount() bool { return f.Kind == Time || f.Kind == Size || f.Kind == Factor }

func fieldNames(fields []Field) string {
	names := make([]string, len(fields))
	for i := range fields {
		names[i] = fields[i].Name
	}
	return strings.Join(names, ", ")
}
