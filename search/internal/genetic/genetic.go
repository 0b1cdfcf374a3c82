// Package genetic improves schedules on shared resources whose aim is the makespan, as in a
// project. It evolves lists of jobs by two-point crossover (Hartmann 1998), and justifies
// each schedule to the right and to the left (Valls, Ballestín and Quintanilla 2005).
package genetic

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/elite"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// Each turn tries so many children of two parents, and then so many mutants of the best.
const children, mutants = 8, 2

const (
	// choosingShare is the part of the jobs that may pick a better mode while they are placed.
	choosingShare = 0.3
	// maxModeChanges is how many modes a child may have from neither parent.
	maxModeChanges = 2
)

var firstEra = elite.Plan{Size: 30, Generations: 40, SizeGrowth: 1.4, Growth: 1.6}

// Search is shared by the workers that run it.
type Search struct {
	*project
	pool *elite.Pool[*genome]
}

// genome is a schedule, and the list in each direction that it gives.
type genome struct {
	*layout.Schedule
	lists [2][]int32
	cost  int
}

func (p *project) newGenome() *genome {
	return &genome{p.NewSchedule(), [2][]int32{make([]int32, len(p.order)), make([]int32, len(p.order))}, math.MaxInt}
}

// New returns nil if the layout is not of the kind that the search handles. It ignores maximal
// lags and leaves optional tasks out, so it pays only as long as the model allows that.
func New(l *layout.Layout) *Search {
	if !l.MinimisesMakespan() || slices.ContainsFunc(l.Resources, func(r layout.Resource) bool { return r.Setups != nil }) {
		return nil
	}
	links, ok := l.Links()
	if !ok {
		return nil
	}
	p := newProject(l, links)
	if p == nil {
		return nil
	}
	return &Search{project: p, pool: elite.New(firstEra, distance)}
}

func distance(a, b *genome) int {
	total := 0
	for i, start := range a.Starts {
		total += min(max(start-b.Starts[i], b.Starts[i]-start), math.MaxInt/len(a.Starts))
	}
	return total
}

// breeder is one worker of the search.
type breeder struct {
	*decoder
	host   layout.Host
	random *rand.Rand

	list        []int32
	ledger      *timetable.Ledger // has the list's modes
	choices     []int             // the jobs whose mode it changes
	taken       []bool
	best, trial *genome
	goOn        bool
}

// Run searches until the host says to stop.
func (s *Search) Run(host layout.Host, random *rand.Rand) {
	b := &breeder{
		decoder: newDecoder(s.project), host: host, random: random, ledger: timetable.NewLedger(s.Layout),
		list: make([]int32, len(s.order)), taken: make([]bool, len(s.jobs)), trial: s.newGenome(), goOn: true,
	}
	b.choices = slices.DeleteFunc(slices.Clone(b.ledger.Choices()), func(op int) bool { return !s.Ops[op].Certain })
	for b.goOn {
		turn := s.pool.Next(random)
		b.best = s.newGenome()
		if b.breed(turn); b.best.cost < math.MaxInt {
			s.pool.Add(turn, elite.Member[*genome]{Solution: b.best, Cost: b.best.cost})
		}
	}
}

// breed keeps the best of a brood, and then of its mutants.
func (b *breeder) breed(turn elite.Turn[*genome]) {
	for i := 0; i < children && b.goOn; i++ {
		direction := forward
		if turn.Parents == nil {
			b.draw()
		} else {
			direction = b.random.IntN(2)
			b.cross(turn.Parents[i%2], turn.Parents[1-i%2], direction)
		}
		b.try(direction)
	}
	for i := 0; i < mutants && b.goOn && b.best.cost < math.MaxInt; i++ {
		direction := b.random.IntN(2)
		copy(b.list, b.best.lists[direction])
		b.ledger.Load(b.best.Modes)
		for range 1 + b.random.IntN(3) {
			b.mutate(direction)
		}
		b.try(direction)
	}
}

// repairsPerChoice is the effort of making a child's modes fit the stocks.
const repairsPerChoice = 10

// try decodes and justifies the list, and keeps the schedule if it is no worse than the best.
func (b *breeder) try(direction int) {
	g, modes := b.trial, b.ledger.Modes
	b.work += 10 * b.ledger.Repair(b.random, repairsPerChoice*len(b.choices))
	if b.ledger.Shortage == 0 {
		if direction == forward {
			b.decode(b.list, modes, forward)
			b.turn(b.list, g.lists[backward])
		} else {
			copy(g.lists[backward], b.list)
		}
		b.decodeAndChoose(g.lists[backward], backward)
		b.turn(g.lists[backward], g.lists[forward])
		b.decodeAndChoose(g.lists[forward], forward)
		if g.cost = b.starts[b.Goal]; g.cost <= b.best.cost {
			b.turn(g.lists[forward], g.lists[backward])
			g.Set(&layout.Schedule{Modes: modes, Starts: b.starts, Ends: b.ends})
			if b.best, b.trial = g, b.best; g.cost < b.host.Upper() {
				b.host.Offer(g.Schedule)
			}
		}
	}
	b.goOn, b.work = b.host.Spend(b.work+4*len(b.list)), 0
}

// decodeAndChoose is decode, but gives some jobs the mode that ends soonest and that the stocks
// allow (Van Peteghem and Vanhoucke 2010).
func (b *breeder) decodeAndChoose(list []int32, direction int) {
	if len(b.choices) == 0 {
		b.decode(list, b.ledger.Modes, direction)
		return
	}
	b.reset()
	for _, i := range list {
		ready, by := b.ready(i, direction)
		modes, chosen := b.jobs[i].modes, b.ledger.Modes[i]
		start, at := b.fit(&modes[chosen], ready, by)
		if len(modes) > 1 && b.Ops[i].Certain && b.random.Float64() < choosingShare {
			for k := range modes {
				end := start + modes[chosen].length
				if k == chosen || ready+modes[k].length >= end || !b.ledger.Try(int(i), k) {
					continue
				}
				if other, step := b.fit(&modes[k], ready, by); other+modes[k].length < end {
					chosen, start, at = k, other, step
				}
				b.ledger.Choose(int(i), chosen)
			}
		}
		b.place(i, &modes[chosen], start, at)
	}
}

// draw makes a random list, in which jobs with much to follow tend to come first.
func (b *breeder) draw() {
	for _, op := range b.choices {
		b.ledger.Choose(op, b.random.IntN(len(b.jobs[op].modes)))
	}
	b.work += 10 * b.ledger.Repair(b.random, 20*repairsPerChoice*len(b.choices))
	tails := b.trial.Starts
	for k, i := range slices.Backward(b.order) {
		j := &b.jobs[i]
		tails[i], b.list[k] = 0, i
		for _, w := range j.waits[backward] {
			tails[i] = max(tails[i], tails[w.job])
		}
		tails[i] += b.random.IntN(2*j.modes[b.ledger.Modes[i]].length + 1)
	}
	slices.SortStableFunc(b.list, func(x, y int32) int { return cmp.Compare(tails[y], tails[x]) })
}

// cross fills the list from the mother, but in the middle from the father.
func (b *breeder) cross(mother, father *genome, direction int) {
	first, second := b.random.IntN(len(b.list)+1), b.random.IntN(len(b.list)+1)
	clear(b.taken)
	filled := 0
	take := func(parent *genome, until int) {
		for k := 0; filled < until; k++ {
			if i := parent.lists[direction][k]; !b.taken[i] {
				b.taken[i], b.list[filled], b.trial.Modes[i] = true, i, parent.Modes[i]
				filled++
			}
		}
	}
	take(mother, min(first, second))
	take(father, max(first, second))
	take(mother, len(b.list))
	b.ledger.Load(b.trial.Modes)
	for range b.random.IntN(maxModeChanges + 1) {
		b.changeMode()
	}
}

func (b *breeder) changeMode() {
	if len(b.choices) > 0 {
		op := b.choices[b.random.IntN(len(b.choices))]
		b.ledger.Choose(op, b.random.IntN(len(b.jobs[op].modes)))
	}
}

// mutate moves a job to a random place between those that it is linked to.
func (b *breeder) mutate(direction int) {
	b.changeMode()
	from := b.random.IntN(len(b.list))
	i := b.list[from]
	linked := func(other int32, direction int) bool {
		return slices.ContainsFunc(b.jobs[i].waits[direction], func(w wait) bool { return w.job == other })
	}
	low, high := from, from
	for low > 0 && !linked(b.list[low-1], direction) {
		low--
	}
	for high+1 < len(b.list) && !linked(b.list[high+1], 1-direction) {
		high++
	}
	b.list = slices.Insert(slices.Delete(b.list, from, from+1), low+b.random.IntN(high-low+1), i)
}
