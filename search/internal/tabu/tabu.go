// Package tabu improves schedules in which each operation needs one machine, perhaps of its choice
// and with setups, and the aim is the makespan, as in a job shop.
//
// Tabu searches start from points on the way between two
// good schedules (path relinking: Peng, Lü and Cheng 2015), and the best make up the next
// generation as long as they are far enough apart (Constantino and Segura 2022).
package tabu

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/elite"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// firstPatience is how many moves without a record end a walk of the first era, on up to
// smallShop operations. It grows with their number, and doubles in each of the next eras.
const firstPatience, smallShop, doublingEras = 2000, 400, 5

var firstEra = elite.Plan{Size: 8, Generations: 10, SizeGrowth: 1.25, Growth: 1.3}

// Search is shared by the workers that run it.
type Search struct {
	layout *layout.Layout
	links  []layout.Link
	pool   *elite.Pool[*plan]
}

// plan is an order of all operations in which arcs lead forward, and a mode for each.
type plan struct {
	order []int32
	modes []int
}

// New returns nil if the layout is not of the kind that the search handles. It ignores maximal
// lags and leaves optional tasks out, so it pays only as long as the model allows that.
func New(l *layout.Layout) *Search {
	if !l.MinimisesMakespan() || !l.OnMachines() || len(l.Stocks) > 0 {
		return nil
	}
	links, ok := l.Links()
	if !ok {
		return nil
	}
	s := &Search{layout: l, links: links}
	s.pool = elite.New(firstEra, s.distance)
	return s
}

// Run searches until the host says to stop.
func (s *Search) Run(host layout.Host, random *rand.Rand) {
	w, count := newWalker(newGraph(s.layout, s.links), host, random), len(s.layout.Ops)
	for goOn := true; goOn; {
		turn := s.pool.Next(random)
		switch best := host.Best(); {
		case turn.Parents != nil:
			w.load(s.relink(turn.Parents[0], turn.Parents[1], random))
		case turn.Era == 0 && turn.Number < 2 && best != nil:
			w.load(s.planOf(best))
		default:
			w.load(s.planOf(s.randomSchedule(random)))
		}
		patience := firstPatience * max(count, smallShop) / smallShop << min(turn.Era, doublingEras)
		var found elite.Member[*plan]
		found, goOn = w.improve(patience)
		s.pool.Add(turn, found)
		goOn = goOn && host.Spend(40*count)
	}
}

func (s *Search) planOf(schedule *layout.Schedule) *plan {
	l := s.layout
	p := &plan{modes: schedule.Modes}
	for _, op := range l.Order {
		p.order = append(p.order, int32(op))
		if !l.Ops[op].Certain {
			p.modes[op] = 0
		}
	}
	slices.SortStableFunc(p.order, func(a, b int32) int { return cmp.Compare(schedule.Starts[a], schedule.Starts[b]) })
	for op := range l.Ops {
		if l.Ops[op].Group < 0 {
			p.order = append(p.order, int32(op))
		}
	}
	return p
}

// randomSchedule obeys the arcs and ignores the machines. Of two random modes it takes the shorter.
func (s *Search) randomSchedule(random *rand.Rand) *layout.Schedule {
	schedule := s.layout.NewSchedule()
	for _, i := range s.layout.Order {
		op, mode := &s.layout.Ops[i], &schedule.Modes[i]
		for _, a := range op.Preds {
			schedule.Starts[i] = max(schedule.Starts[i], schedule.Starts[a.From])
		}
		schedule.Starts[i] += random.IntN(1000)
		*mode = random.IntN(len(op.Modes))
		for range len(op.Modes) - 1 {
			if other := random.IntN(len(op.Modes)); op.Modes[other].Shortest < op.Modes[*mode].Shortest {
				*mode = other
			}
		}
	}
	return schedule
}

func (s *Search) machine(p *plan, op int32) int {
	return machineOf(&s.layout.Ops[op].Modes[p.modes[op]]).Resource
}

// places returns the place of each operation on its machine, among those that another plan has there too.
func (s *Search) places(p, other *plan) []int32 {
	places, taken := make([]int32, len(p.order)), make([]int32, len(s.layout.Resources))
	for _, op := range p.order {
		if m := s.machine(p, op); m >= 0 && p.modes[op] == other.modes[op] {
			places[op] = taken[m]
			taken[m]++
		}
	}
	return places
}

// displacement adds up how far apart each operation is on its machine in two plans.
func (s *Search) displacement(a, b *plan) (total int) {
	there := s.places(b, a)
	for op, here := range s.places(a, b) {
		total += int(max(here-there[op], there[op]-here))
	}
	return total
}

// modeDistance is the displacement that another mode counts as.
const modeDistance = 4

func (s *Search) distance(a, b *plan) int {
	total := s.displacement(a, b)
	for op, mode := range a.modes {
		if mode != b.modes[op] {
			total += modeDistance
		}
	}
	return total
}

// relink goes about halfway from one plan to another: by swapping neighbours that the other
// has the other way round, which never breaks an arc, and by taking half of its modes.
func (s *Search) relink(from, to *plan, random *rand.Rand) *plan {
	p, goal := &plan{slices.Clone(from.order), slices.Clone(from.modes)}, make([]int32, len(to.order))
	for rank, op := range to.order {
		if goal[op] = int32(rank); p.modes[op] != to.modes[op] && random.IntN(2) == 0 {
			p.modes[op] = to.modes[op]
		}
	}
	// Each swap on a machine shortens the displacement by at most 2, and mostly by that.
	swaps := s.displacement(p, to) / 4
	for pass := 0; swaps > 0 && pass < maxPasses; pass++ {
		for rank := 1; rank < len(p.order); rank++ {
			if a, b := p.order[rank-1], p.order[rank]; goal[a] > goal[b] && random.IntN(2) == 0 {
				p.order[rank-1], p.order[rank] = b, a
				if s.machine(p, a) == s.machine(p, b) {
					swaps--
				}
			}
		}
	}
	return p
}

// maxPasses bounds the time that relinking takes on a huge schedule.
const maxPasses = 300
