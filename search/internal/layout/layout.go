// Package layout is the search's picture of a scheduling model: its operations and the modes they
// can run in, the arcs between them, the resources they share, and how their times make the cost.
// It leaves out all other constraints, so a schedule built on it must pass the solver.
//
// The types are in this file, and read.go fills them in.
package layout

import (
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
)

// Layout is shared by all workers, and never changes.
type Layout struct {
	Ops       []Op
	Resources []Resource
	// Stocks are the limits on what the chosen modes draw.
	Stocks []int
	Cost   Cost

	// Busy lists the operations that may use a resource.
	Busy []int
	// Order lists the operations that a schedule gives times to, such that forward arcs lead forward.
	Order []int
	// Groups are those of them that cycles of arcs tie together, as maximal lags do. Each is in
	// that order, and every arc leads to the same group or a later one.
	Groups [][]int
	// Backward are their arcs that are not forward.
	Backward []Arc

	// Others are the open variables besides the objective and those of busy operations.
	Others []cp.IntVar
	// Goal is the operation whose start is to be minimised, or -1 if the objective is not a time.
	Goal int
}

// Op is an operation: the tasks that share a start and an end, or a time that only
// precedences speak of. Its numbers are those at the root of the search.
type Op struct {
	Start, End       cp.IntVar
	Earliest, Latest int // of the start
	Deadline         int // of the end
	Length           int // the least
	Elastic          bool
	IsTask           bool
	Certain          bool      // it is not an optional task
	Ways             []cp.Task // those of its tasks that may or may not be present
	Modes            []Mode    // at least one; an optional task is absent in its first
	Uses             []Use     // in any mode
	In, Out          []Arc
	Preds, Succs     []Arc // those that are forward
	Group            int   // or -1 if it is not in the order
}

// Mode is one way to run an operation.
type Mode struct {
	Shortest, Longest int
	Needs             []Need
	Hours             *calendar.Hours // nil if it can run at any time
	Work              int             // as in a [cp.Calendar]
	Draws             []Draw
	Absent            bool
	Present           []cp.BoolVar // the ways that it takes
}

// Need is a mode's use of a resource.
type Need struct{ Resource, Demand, Family int }

// Draw is what a mode takes from a stock.
type Draw struct{ Stock, Amount int }

// Arc says that To starts at least Lag after From does. Where it counts from or to the end
// of an elastic operation, that one's length is still to be added or subtracted. It may be void
// if either is absent.
//
// A forward arc is one that makes To wait for From, and not the other way round.
type Arc struct {
	From, To, Lag  int
	FromEnd, ToEnd bool
}

// Resource has tasks that cannot all run at once.
type Resource struct {
	Uses     []Use
	Capacity int
	Limit    cp.IntVar // the capacity, if it varies
	Unary    bool      // no two of them can
	Batch    bool
	Setups   *cp.Setups
	Gaps     [][]int
	Hours    *calendar.Hours // of the setups; may be nil
}

// Use is a task on a resource.
type Use struct {
	Need
	Task    cp.Task
	Op      int
	Amount  cp.IntVar // the demand, if it varies
	Certain bool      // it is present and has a length
}

// Gap returns the least time from a task of one family to any later one of another.
func (r *Resource) Gap(from, to int) int {
	if r.Gaps == nil {
		return 0
	}
	return r.Gaps[from][to]
}

// Setup returns the time between neighbours of two families. The first is -1 if there is none.
func (r *Resource) Setup(from, to int) int {
	if r.Setups == nil || from < 0 {
		return 0
	}
	return r.Setups.Times[from][to]
}

// Initial returns the family before the first task, or -1.
func (r *Resource) Initial() int {
	if r.Setups == nil || r.Setups.Initial == nil {
		return -1
	}
	return *r.Setups.Initial
}
