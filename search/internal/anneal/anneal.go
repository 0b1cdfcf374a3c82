// Package anneal is simulated annealing for any layout. A solution is a list of the operations
// and a mode for each, which a timetable turns into a schedule. So it handles choices of machine,
// setups, shifts, crews, ovens and stocks together, under any cost that the layout has a formula for.
//
// This file has the cooling, decode.go the timing, and moves.go the moves.
package anneal

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/timetable"
)

// The search does not know how long it will run, so it cools again and again, for ever longer.
// A temperature is set by the share of the worse moves that it lets through.
var (
	firstMovesPerOp  = 30
	growth           = 1.7
	hottest, coldest = 0.15, 0.002
)

const (
	// firstLeash is after how many moves the model is asked, once it has rejected a schedule.
	firstLeash = 64
	// warming is how fast the temperature follows the share that is wanted.
	warming = 0.02
)

// solution is a list, and the schedule that it gives.
type solution struct {
	list    []int
	batches []int // of each operation; neighbours in the list with the same number share an oven
	*layout.Schedule
	score
}

// score puts broken limits before the cost.
type score struct{ excess, cost int }

var worst = score{excess: math.MaxInt / 2}

func (s score) less(other score) bool {
	return s.excess < other.excess || s.excess == other.excess && s.cost < other.cost
}

type annealer struct {
	*layout.Layout
	host   layout.Host
	random *rand.Rand

	solution
	position []int // of each operation in the list
	ledger   *timetable.Ledger
	decoder
	editor
	mover

	best, allowed solution // allowed is the latest that the model has accepted
	unoffered     bool     // the best is better than the host's
	// leash is how many moves it takes between questions to the model; 0 while none has failed.
	leash, moved int

	temperature, rate float64
	steps             int
}

// Run searches from a schedule, which may break rules, until the host says to stop.
func Run(l *layout.Layout, host layout.Host, random *rand.Rand, first *layout.Schedule) {
	a := &annealer{Layout: l, host: host, random: random, position: make([]int, len(l.Ops)), ledger: timetable.NewLedger(l), temperature: 1}
	a.solution, a.best, a.allowed = a.newSolution(), a.newSolution(), a.newSolution()
	a.prepareDecoder()
	a.prepareMoves()
	a.adopt(first)
	upper := math.MaxInt
	for moves := float64(firstMovesPerOp * len(l.Order)); a.cool(int(moves)); moves *= growth {
		if now, best := host.Upper(), host.Best(); best != nil && now < upper && (score{0, now}).less(a.best.score) {
			upper = now
			a.adopt(best)
		} else if a.best.score != worst {
			a.load(&a.best)
		}
	}
}

func (a *annealer) newSolution() solution {
	return solution{slices.Clone(a.Order), make([]int, len(a.Ops)), a.NewSchedule(), worst}
}

func (s *solution) set(other *solution) {
	copy(s.list, other.list)
	copy(s.batches, other.batches)
	s.Set(other.Schedule)
	s.score = other.score
}

// adopt goes to the list that a schedule's starts give.
func (a *annealer) adopt(s *layout.Schedule) {
	a.Set(s)
	copy(a.list, a.Order)
	a.sortList()
	if a.best.set(&a.solution); a.excess == 0 {
		a.offerBest()
	}
}

// sortList sorts the list by start, as far as the arcs allow, and numbers the batches afresh.
func (a *annealer) sortList() {
	keys, oven := a.keys, func(op int) int { return a.ovenOf(op, a.Modes[op]) }
	for _, op := range a.list {
		keys[op] = a.Starts[op]
		for _, arc := range a.Ops[op].Preds {
			if keys[arc.From] > keys[op] || keys[arc.From] == keys[op] && oven(arc.From) > oven(op) {
				keys[op] = keys[arc.From] + 1
			}
		}
	}
	slices.SortStableFunc(a.list, func(x, y int) int { return cmp.Or(cmp.Compare(keys[x], keys[y]), oven(x)-oven(y)) })
	for i, op := range a.list {
		a.batches[op] = a.newBatch()
		if last := a.list[max(i-1, 0)]; oven(op) >= 0 && oven(last) == oven(op) && a.Starts[last] == a.Starts[op] && a.Ends[last] == a.Ends[op] {
			a.batches[op] = a.batches[last]
		}
	}
	a.steps += 40 * len(a.list)
	a.load(&a.solution)
}

// load makes a solution the current one.
func (a *annealer) load(s *solution) {
	a.set(s)
	a.ledger.Load(a.Modes)
	a.renumber(segment{0, len(a.list)})
	a.score, _ = a.decode(0, worst)
	a.keep(0)
}

// cool makes a number of moves from hot to cold, and reports whether to go on.
func (a *annealer) cool(moves int) bool {
	for step := range moves {
		if step%64 == 0 {
			a.rate = hottest * math.Pow(coldest/hottest, float64(step)/float64(moves))
		}
		if step%(8*len(a.list)) == 0 && len(a.Backward) == 0 {
			a.sortList()
		}
		a.step()
		if a.unoffered && (a.host.Rested() || step == moves-1) {
			a.offerBest()
		}
		if !a.host.Spend(a.steps) {
			return false
		}
		a.steps = 0
	}
	return true
}

// step tries one move.
func (a *annealer) step() {
	kind, began, before := a.chooseKind(), a.steps, a.score
	a.beginMove()
	if a.steps += 40; !kind.apply(a) || !a.judge() {
		a.undoMove()
	}
	kind.credit(a.score != before, a.steps-began)
}

// judge reports whether it keeps the move that has been made.
func (a *annealer) judge() bool {
	s, from := a.decode(a.first, a.score)
	if s.excess > a.excess || s.excess == a.excess && s.cost > a.cost && a.excess == 0 && !a.tolerates(s.cost-a.cost) {
		return false
	}
	a.score = s
	a.keep(from)
	if a.moved++; a.leash > 0 && a.moved >= a.leash && a.excess == 0 {
		a.ask()
	}
	if a.less(a.best.score) && (a.leash == 0 || a.moved == 0 || a.excess > 0) {
		a.best.set(&a.solution)
		a.unoffered = a.excess == 0 && a.cost < a.host.Upper() && a.leash == 0
		a.steps += len(a.list)
	}
	return true
}

// tolerates decides on a rise in cost. The temperature goes up after each refusal and down after
// each success, so that it lets the wanted share through.
func (a *annealer) tolerates(rise int) bool {
	if float64(rise) < a.temperature*a.random.ExpFloat64() {
		a.temperature *= 1 - warming
		return true
	}
	a.temperature = max(a.temperature*(1+warming*a.rate), float64(rise)*1e-5)
	return false
}

// offerBest hands over the best schedule. If the model rejects it, it has rules that the layout
// lacks, and from then on the search keeps asking.
func (a *annealer) offerBest() {
	a.unoffered = false
	switch {
	case a.host.Offer(a.timing(&a.best)):
		a.allowed.set(&a.best)
	case a.allowed.score == worst:
		a.best.score = worst
	default:
		a.leash = firstLeash
		a.best.set(&a.allowed)
		a.load(&a.allowed)
	}
}

// ask goes on if the model allows the current schedule, and else back to the last that it did.
func (a *annealer) ask() {
	if a.moved = 0; a.host.Offer(a.timing(&a.solution)) {
		a.allowed.set(&a.solution)
		a.leash = min(a.leash+a.leash/4+1, 4*firstLeash)
		return
	}
	a.leash = max(a.leash/2, 1)
	a.load(&a.allowed)
}
