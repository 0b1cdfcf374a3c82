package layout

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Schedule gives a mode and times to each operation of the order. The order of the tasks on a
// resource is that of their starts.
type Schedule struct{ Modes, Starts, Ends []int }

// NewSchedule returns one with every operation in its first mode, at time 0.
func (l *Layout) NewSchedule() *Schedule {
	return &Schedule{make([]int, len(l.Ops)), make([]int, len(l.Ops)), make([]int, len(l.Ops))}
}

// Set makes s a copy of another schedule.
func (s *Schedule) Set(other *Schedule) {
	copy(s.Modes, other.Modes)
	copy(s.Starts, other.Starts)
	copy(s.Ends, other.Ends)
}

// ScheduleOf reads a solution.
func (l *Layout) ScheduleOf(v cp.Solution) *Schedule {
	s := l.NewSchedule()
	for i := range l.Ops {
		op := &l.Ops[i]
		s.Starts[i], s.Ends[i] = v.Value(op.Start), v.Value(op.End)
		for k, m := range op.Modes { // later modes take more ways, and the last that fits takes all
			if !slices.ContainsFunc(m.Present, func(way cp.BoolVar) bool { return !v.True(way) }) {
				s.Modes[i] = k
			}
		}
	}
	return s
}

// Choices appends the literals that choose a schedule's modes.
func (l *Layout) Choices(literals []cp.Literal, s *Schedule) []cp.Literal {
	for _, i := range l.Order {
		op := &l.Ops[i]
		for _, way := range op.Ways {
			if slices.Contains(op.Modes[s.Modes[i]].Present, way.Present) {
				literals = append(literals, way.Present.True())
			} else {
				literals = append(literals, way.Present.False())
			}
		}
	}
	return literals
}

// Times appends the literals that give the present tasks a schedule's times, or later ones.
func (l *Layout) Times(literals []cp.Literal, s *Schedule, orLater bool) []cp.Literal {
	for _, i := range l.Order {
		if op := &l.Ops[i]; op.IsTask && !op.Modes[s.Modes[i]].Absent {
			literals = append(literals, op.Start.AtLeast(s.Starts[i]))
			if !orLater {
				literals = append(literals, op.Start.AtMost(s.Starts[i]), op.End.AtLeast(s.Ends[i]), op.End.AtMost(s.Ends[i]))
			}
		}
	}
	return literals
}

// Host is the search as a local search sees it: a method that works on the layout alone.
type Host interface {
	// Best returns the best schedule so far, or nil.
	Best() *Schedule
	// Upper returns the cost that a schedule must beat.
	Upper() int
	// Offer hands over a schedule, and reports whether the model's other constraints allow it.
	Offer(s *Schedule) bool
	// Rested reports whether enough work has passed since the last offer to pay for another.
	Rested() bool
	// Spend counts steps of a few nanoseconds each, and reports whether to go on.
	Spend(steps int) bool
}

// MinimisesMakespan reports whether all that counts is a time that comes after the tasks, and
// there are neither shifts nor ovens.
func (l *Layout) MinimisesMakespan() bool {
	if l.Goal < 0 || len(l.Cost.Held) > 0 || len(l.Ops[l.Goal].Out) > 0 || len(l.Ops[l.Goal].In) == 0 ||
		slices.ContainsFunc(l.Resources, func(r Resource) bool { return r.Batch || r.Hours != nil }) {
		return false
	}
	return !slices.ContainsFunc(l.Ops, func(op Op) bool {
		return slices.ContainsFunc(op.Modes, func(m Mode) bool { return m.Hours != nil })
	})
}

// OnMachines reports whether each mode needs at most one resource, and has that to itself.
func (l *Layout) OnMachines() bool {
	return !slices.ContainsFunc(l.Ops, func(op Op) bool {
		return slices.ContainsFunc(op.Modes, func(m Mode) bool {
			return len(m.Needs) > 1 || len(m.Needs) == 1 && !l.Resources[m.Needs[0].Resource].Unary
		})
	})
}

// Link is an arc from the end of an operation to the start of another, and the least wait there.
type Link struct{ From, To, Wait int }

// Links returns the forward arcs and those to the goal, between operations that are certain. It
// reports false if one of them lets an operation start before the one it waits for has ended.
func (l *Layout) Links() (links []Link, ok bool) {
	add := func(arcs []Arc) bool {
		for _, a := range arcs {
			from := &l.Ops[a.From]
			if !from.Certain || !l.Ops[a.To].Certain || from.Group < 0 {
				continue
			}
			wait := l.LeastLag(a) - from.Length
			if a.ToEnd || from.Elastic && !a.FromEnd || wait < 0 && a.To != l.Goal {
				return false
			}
			links = append(links, Link{a.From, a.To, wait})
		}
		return true
	}
	for _, op := range l.Order {
		if !add(l.Ops[op].Preds) {
			return nil, false
		}
	}
	return links, add(l.Ops[l.Goal].In)
}
