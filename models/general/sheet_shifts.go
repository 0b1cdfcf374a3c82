package general

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

// workingHours names the resource that keeps a project's tasks to the shifts if they use no other.
const workingHours = "Working hours"

// addShifts lays the weekly shifts out in time, and completes the instance's resources.
func (s *sheet) addShifts() {
	fallback, usual := s.Weeks()
	if usual != nil && s.isProject {
		s.useWorkingHours()
	}
	var closedForAll []int
	for _, r := range s.declared {
		if r.listed && isAny(r.Name) {
			closedForAll = r.line.Ints("closed")
		}
	}
	weeks, calendars := s.weeksNeeded(), map[string][]Shift{}
	hasShifts, isOven := map[string]bool{}, map[string]bool{}
	for _, r := range s.declared {
		week, closed := fallback, closedForAll
		if r.isCalendar {
			week = usual
		}
		if r.listed {
			if closed = slices.Concat(closed, r.line.Ints("closed")); r.line.Has("shifts") {
				week = r.line.Week("shifts")
			}
		}
		if key := fmt.Sprint(week, closed); closed != nil || week != nil && week.Open() < input.WeekMinutes {
			if calendars[key] == nil {
				calendars[key] = intersect(s.layOut(week, weeks), openBesides(closed))
			}
			r.Shifts = calendars[key]
		}
		if hasShifts[r.Name], isOven[r.Name] = r.Shifts != nil, r.Batch; r.users > 0 || r.isCalendar || r.listed && !isAny(r.Name) {
			s.in.Resources = append(s.in.Resources, r.Resource)
		}
	}
	for t := range s.in.Tasks {
		task := &s.in.Tasks[t]
		mayUse := func(resources map[string]bool) bool {
			return slices.ContainsFunc(task.Modes, func(m Mode) bool { return m.usesAny(resources) })
		}
		task.Pausable = task.Pausable && mayUse(hasShifts) && !mayUse(isOven)
	}
}

func (s *sheet) useWorkingHours() {
	for t := range s.in.Tasks {
		isElapsed := t < len(s.lines) && s.lines[t].IsElapsed("duration")
		if mode := &s.in.Tasks[t].Modes[0]; mode.Uses == nil && mode.Duration > 0 && !isElapsed {
			r := s.resources[input.Fold(workingHours)]
			if r == nil {
				r = s.declare(workingHours, s.lines[0], "task")
			}
			r.isCalendar, r.Capacity, mode.Uses = true, new(len(s.in.Tasks)*s.one), map[string]int{r.Name: s.one}
		}
	}
}

// weeksNeeded returns for how long to lay out the shifts: past the last date that holds work up,
// long enough to do all of it in a row in the shortest week, and then some years for waiting.
func (s *sheet) weeksNeeded() int {
	const leastSpare, mostSpare = 104, 520
	fallback, usual := s.Weeks()
	shortest, perWeek, last := cmp.Or(usual.Open(), input.WeekMinutes), max(len(fallback), 1)*len(s.declared), 0
	for _, line := range s.Table(input.ResourcesTable) {
		if week := line.Week("shifts"); week != nil {
			shortest, perWeek = min(shortest, week.Open()), perWeek+len(week)
		}
		last = slices.Max(append(line.Ints("closed"), last))
	}
	for _, job := range s.in.Jobs {
		last = max(last, job.Release, count(job.EarlinessWeight > 0)*valueOr(job.Due, 0))
	}
	inARow := Instance{Tasks: s.in.Tasks, Links: s.in.Links}
	for _, r := range s.declared {
		inARow.Resources = append(inARow.Resources, r.Resource)
	}
	minute := s.One(input.Time)
	weeks := last/minute/input.WeekMinutes + inARow.horizon()/minute/shortest + min(leastSpare+2*len(s.in.Tasks), mostSpare)
	if most := maxShifts / 2 / (perWeek + len(usual) + 1); weeks > most && usual != nil {
		s.NoticeAt("", "the shifts are laid out for %d weeks, which is the limit for so many of them", most)
		return most
	}
	return weeks
}

// layOut repeats a week, or without one stays open. Shifts that touch become one, since work
// goes on through a change of shift.
func (s *sheet) layOut(week input.Week, weeks int) (shifts []Shift) {
	start, minute := s.Units().Start, s.One(input.Time)
	if week == nil || week.Open() == input.WeekMinutes {
		return []Shift{{0, weeks * input.WeekMinutes * minute}}
	}
	sinceMonday := (int(start.Weekday())+6)%7*input.DayMinutes + start.Hour()*60 + start.Minute()
	for w := -1; w <= weeks; w++ {
		for _, shift := range week {
			monday := w*input.WeekMinutes - sinceMonday
			from, to := (monday+shift[0])*minute, (monday+shift[1])*minute
			if last := len(shifts) - 1; last >= 0 && from <= shifts[last][1] {
				shifts[last][1] = max(shifts[last][1], to)
			} else {
				shifts = append(shifts, Shift{from, to})
			}
		}
	}
	return shifts
}

// openBesides returns the time from 0 on that lies outside some periods, given as starts and ends.
func openBesides(closed []int) (open []Shift) {
	from := 0
	for _, period := range slices.SortedFunc(slices.Chunk(closed, 2), func(a, b []int) int { return a[0] - b[0] }) {
		if from < period[0] {
			open = append(open, Shift{from, period[0]})
		}
		from = max(from, period[1])
	}
	return append(open, Shift{from, noLimit})
}
