package input

import (
	"slices"
	"strconv"
)

// Shop is a flow-shop or job-shop file, read past its first line of numbers.
type Shop struct {
	*Text
	Jobs, Machines int
	// Captioned is set for Taillard's own files, which name each block in words.
	Captioned bool
}

// Operation is a step of a job's route. Its machine counts from 1.
type Operation struct {
	Machine  int
	Duration Word
}

// Shop consumes the numbers of jobs and machines, and the prose around them.
// Taillard follows them with seeds and bounds, which are skipped.
func (t *Text) Shop() Shop {
	s := Shop{Text: t, Captioned: t.HasCaption()}
	t.skipTitle()
	s.Jobs = t.Count("the number of jobs", MaxJobs)
	s.Machines = t.Count("the number of machines", MaxColumns)
	if s.Machines == 0 && s.Jobs > 0 {
		t.Failf("there are jobs but no machines")
	}
	const seedAndBounds = 3
	if s.Captioned || len(t.words) == seedAndBounds && s.Numbers() == seedAndBounds+s.Jobs*s.Machines {
		t.SkipRest()
		t.SkipProse()
	}
	return s
}

// Numbers counts the numbers in the block ahead.
func (s Shop) Numbers() int {
	_, total, _ := s.measure(1)
	return total
}

// Routes consumes OR-Library's block: for each job, pairs of machine and duration.
func (s Shop) Routes() [][]Operation {
	var machines, durations []Word
	for _, row := range s.Rows(s.Jobs, 2*s.Machines, "a job's machines and durations") {
		for pair := range slices.Chunk(row, 2) {
			machines = append(machines, pair[0])
			durations = append(durations, pair[1])
		}
	}
	return s.routes(machines, durations)
}

// CaptionedRoutes consumes the two blocks of Taillard's job shops: "Times" and "Machines".
func (s Shop) CaptionedRoutes() [][]Operation {
	durations := slices.Concat(s.Rows(s.Jobs, s.Machines, "a job's durations")...)
	s.SkipProse()
	machines := slices.Concat(s.Rows(s.Jobs, s.Machines, "a job's machines")...)
	return s.routes(machines, durations)
}

// Matrix consumes a row of durations for each job, with a column for each machine.
func (s Shop) Matrix() [][]Operation {
	var routes [][]Operation
	for _, row := range s.Rows(s.Jobs, s.Machines, "a job's duration on each machine") {
		route := make([]Operation, len(row))
		for k, duration := range row {
			route[k] = Operation{k + 1, duration}
		}
		routes = append(routes, route)
	}
	return routes
}

// IsMatrix tells whether a text is just the numbers of jobs and machines, and such rows.
func (t *Text) IsMatrix() bool {
	shop := t.ahead().Shop()
	return t.HasWidths(2) && shop.HasBlock(shop.Jobs, shop.Machines)
}

// routes takes machines to count from 1 if none is 0 and the last is there,
// and otherwise from 0.
func (s Shop) routes(machines, durations []Word) [][]Operation {
	operations := make([]Operation, len(machines))
	hasZero, hasLast := false, false
	for i, word := range machines {
		machine := s.Int(word, "the machine", s.Machines)
		operations[i] = Operation{machine, durations[i]}
		hasZero = hasZero || machine == 0
		hasLast = hasLast || machine == s.Machines
	}
	if hasZero || !hasLast {
		for i := range operations {
			if operations[i].Machine++; operations[i].Machine > s.Machines {
				s.FailAt(machines[i], "there is no machine %d: this file counts its %d machines from 0", s.Machines, s.Machines)
			}
		}
	}
	if !s.OK() || len(operations) == 0 {
		return nil
	}
	return slices.Collect(slices.Chunk(operations, s.Machines))
}

// firstRoute returns the machines of the line ahead, if it could be a row of OR-Library.
func (s Shop) firstRoute() []int {
	words := s.Peek()
	if len(words) != 2*s.Machines {
		return nil
	}
	var route []int
	for pair := range slices.Chunk(words, 2) {
		machine, err := strconv.Atoi(pair[0])
		if err != nil || machine < 0 || machine > s.Machines {
			return nil
		}
		route = append(route, machine)
	}
	return route
}

// StartsWithRoute tells whether the line ahead could be a row of OR-Library.
func (s Shop) StartsWithRoute() bool { return s.firstRoute() != nil }

// StartsInOrder tells whether the line ahead is a route through the machines in order.
func (s Shop) StartsInOrder() bool {
	route := s.firstRoute()
	for k, machine := range route {
		if machine != route[0]+k {
			return false
		}
	}
	return route != nil
}

// AllInOrder tells whether every line ahead is such a route.
func (s Shop) AllInOrder() bool {
	for s.Text = s.ahead(); len(s.Peek()) > 0; s.SkipLine() {
		if !s.StartsInOrder() {
			return false
		}
	}
	return true
}
