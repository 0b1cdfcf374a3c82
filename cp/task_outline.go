package cp

import "slices"

// Outline is what the constraints of a model with tasks have told the search about it, besides
// resources and precedences. Each part follows from the model, and the rest is left out.
type Outline struct {
	Calendars []Calendar
	Choices   []Choice
	Rows      []Row
	Extremes  []Extreme
	// Implications are pairs of literals, of which the first implies the second.
	Implications [][2]Literal
}

// Shift is the time from From up to, but not including, To.
type Shift struct{ From, To int }

// Calendar says when a task can run, if it is present and has a length.
type Calendar struct {
	Task Task
	Open []Shift // in order; they may touch
	// Work is 0 for a task that lies within one shift. Any other starts in a shift, pauses
	// between shifts, and ends as soon as it has worked this long.
	Work int
}

// Choice is a task and its alternatives.
type Choice struct {
	Task Task
	Ways []Task
}

// Row is a linear constraint without a condition: the weighted sum is at most Limit, or equal to it.
type Row struct {
	Coefficients []int
	Vars         []IntVar
	Limit        int
	Equal        bool
}

// Extreme says that Result is the greatest of some variables and of its own least value, or
// the other way round.
type Extreme struct {
	Result IntVar
	Vars   []IntVar
	Least  bool
}

// Outline returns what the constraints have declared. Do not change it.
func (s *Solver) Outline() *Outline { return &s.outline }

// DeclareCalendar describes a task's shifts to the search. Like [Setup.Declare], it enforces
// nothing, and reports false if the task is not the model's.
func (p *Setup) DeclareCalendar(c Calendar) bool {
	if !p.model.made(c.Task) {
		p.err = errForeignTask
	}
	p.outline.Calendars = append(p.outline.Calendars, c)
	return p.err == nil
}

// outlines reports whether anyone will read the outline. Without tasks it would only cost memory.
func (p *Setup) outlines() bool { return len(p.model.tasks) > 0 }

func (p *Setup) outlineRow(terms []term, limit int, equal bool) {
	if !p.outlines() || len(terms) == 0 {
		return
	}
	row := Row{make([]int, len(terms)), make([]IntVar, len(terms)), limit, equal}
	for i, t := range terms {
		row.Coefficients[i], row.Vars[i] = t.coefficient, t.x
	}
	p.outline.Rows = append(p.outline.Rows, row)
}

func (p *Setup) outlineClause(literals []Literal) {
	if p.outlines() && len(literals) == 2 && !slices.ContainsFunc(literals, Literal.onSet) {
		p.outline.Implications = append(p.outline.Implications, [2]Literal{literals[0].Not(), literals[1]})
	}
}
