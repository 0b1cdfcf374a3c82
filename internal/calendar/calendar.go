// Package calendar works out when a task can run within shifts, for the constraint that enforces
// them and for the searches that build schedules without it. Start at [Hours.Place].
package calendar

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Never is a time after all others, at which a task that does not fit starts and ends.
const Never = 2 * cp.MaxValue

// Hours are shifts in order, which may touch.
type Hours struct {
	shifts []cp.Shift
	worked []int // the open time before each shift, and after the last
}

// New returns the hours of valid shifts.
func New(shifts []cp.Shift) Hours {
	h := Hours{shifts, make([]int, len(shifts)+1)}
	for i, shift := range shifts {
		h.worked[i+1] = h.worked[i] + shift.To - shift.From
	}
	return h
}

// Mirrored returns the hours when time runs backwards.
func (h *Hours) Mirrored() Hours {
	shifts := make([]cp.Shift, 0, len(h.shifts))
	for _, shift := range slices.Backward(h.shifts) {
		shifts = append(shifts, cp.Shift{From: -shift.To, To: -shift.From})
	}
	return New(shifts)
}

// after returns the first shift that ends after a time, or their number if none does.
func (h *Hours) after(time int) int {
	first := 0
	for count := len(h.shifts); count > 0; {
		if half := count / 2; h.shifts[first+half].To <= time {
			first, count = first+half+1, count-half-1
		} else {
			count = half
		}
	}
	return first
}

// Place returns the first run from a time on: of a task that pauses between shifts if it has
// work, and else of one with a positive length that lies within a shift.
func (h *Hours) Place(time, length, work int) (start, end int) {
	return h.PlaceAfter(0, time, length, work)
}

// PlaceAfter is Place for a task whose setup must come right before it, in the shift of its start.
func (h *Hours) PlaceAfter(setup, time, length, work int) (start, end int) {
	if work > 0 {
		length = 1
	}
	i := h.after(time)
	for ; i < len(h.shifts); i++ {
		if start = max(time, h.shifts[i].From+setup); start+length <= h.shifts[i].To {
			break
		}
	}
	switch {
	case i == len(h.shifts):
		return Never, Never
	case work == 0:
		return start, start + length
	case start+work <= h.shifts[i].To:
		return start, start + work
	}
	if end = h.whenWorked(h.worked[i] + start - h.shifts[i].From + work); end == Never {
		return Never, Never
	}
	return start, end
}

// whenWorked returns the first time by which the hours have been open for a positive time.
func (h *Hours) whenWorked(time int) int {
	i, _ := slices.BinarySearch(h.worked, time)
	if i > len(h.shifts) {
		return Never
	}
	return h.shifts[i-1].From + time - h.worked[i-1]
}

// StartToReach returns a time before which no task starts that ends at a given time or later.
// The task has work as for Place, or else any positive length.
func (h *Hours) StartToReach(end, work int) int {
	i := h.after(end - 1)
	switch {
	case i == len(h.shifts):
		return Never
	case work == 0:
		return h.shifts[i].From
	}
	before := h.worked[i] + max(end-h.shifts[i].From, 1) - work // the least open time before its start
	return h.whenWorked(max(before, 0)+1) - 1
}

// ShiftEnd returns the end of the shift that holds an open time.
func (h *Hours) ShiftEnd(time int) int { return h.shifts[h.after(time)].To }

// Close returns when the last shift ends.
func (h *Hours) Close() int {
	if len(h.shifts) == 0 {
		return 0
	}
	return h.shifts[len(h.shifts)-1].To
}

// Common returns the shifts that two lists have in common.
func Common(a, b []cp.Shift) []cp.Shift {
	common := []cp.Shift{}
	for len(a) > 0 && len(b) > 0 {
		if from, to := max(a[0].From, b[0].From), min(a[0].To, b[0].To); from < to {
			common = append(common, cp.Shift{From: from, To: to})
		}
		if a[0].To > b[0].To {
			a, b = b, a
		}
		a = a[1:]
	}
	return common
}
