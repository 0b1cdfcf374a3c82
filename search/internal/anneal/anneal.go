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
// Temperatures are multiples of the typical rise in cost that a move makes.
const (
	firstMovesPerOp, growth = 30, 1.7
	// A cooling falls from the hottest by a factor, and in its last part to nothing.
	hottest, cooling, quench = 0.04, 0.2, 0.1
	// After a cooling in vain the next is hotter, up to a limit.
	reheating, maxReheating = 1.8, 6
	// deviation is that of the logarithm of a cooling's heat.
	deviation = 0.4
	// coldest is a multiple of the least rise, and is for costs with few values.
	coldest = 0.15
	// A cooling with fewer moves than the cube of the list's length over this cannot mend what heat
	// breaks, and is colder in proportion.
	healing = 300
	// rulePatience is how many dispatching rules in a row may be no better.
	rulePatience = 30
	// firstLeash is after how many moves the model is asked, once it has rejected a schedule.
	firstLeash = 64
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

	temperature, logRise, leastRise float64
	rises                           int
	steps                           int
}

// Run searches from a schedule, which may break rules, until the host says to stop.
func Run(l *layout.Layout, host layout.Host, random *rand.Rand, first *layout.Schedule) {
	a := &annealer{Layout: l, host: host, random: random, position: make([]int, len(l.Ops)), ledger: timetable.NewLedger(l), temperature: 1}
	a.solution, a.best, a.allowed = a.newSolution(), a.newSolution(), a.newSolution()
	a.prepareDecoder()
	a.prepareMoves()
	a.adopt(first)
	a.tryRules()
	upper, heat := math.MaxInt, hottest
	for moves := float64(firstMovesPerOp * len(l.Order)); ; moves *= growth {
		before := a.best.score
		if !a.cool(int(moves), heat) {
			return
		}
		if heat *= reheating; a.best.less(before) || heat > hottest*maxReheating {
			heat = hottest
		}
		if s := suggested(host); s != nil {
			a.take(s)
		} else if now, best := host.Upper(), host.Best(); best != nil && now < upper && (score{0, now}).less(a.best.score) {
			upper = now
			a.adopt(best)
		} else if a.best.score != worst {
			a.load(&a.best)
		}
	}
}

// Advisor is a host that now and then has a promising schedule to start from, which may break rules.
type Advisor interface{ Suggestion() *layout.Schedule }

func suggested(host layout.Host) *layout.Schedule {
	if advisor, ok := host.(Advisor); ok {
		return advisor.Suggestion()
	}
	return nil
}

// tryRules tunes a dispatching rule for as long as that pays. On a long list it gains in one
// run what takes thousands of moves.
func (a *annealer) tryRules() {
	d, rule, record := timetable.NewDispatcher(a.Layout, a.random), timetable.FirstRule, worst
	stopped := func() bool {
		steps := d.Steps + a.steps
		d.Steps, a.steps = 0, 0
		return !a.host.Spend(steps)
	}
	for trial, idle := rule, 0; idle < min(len(a.list)/4, rulePatience) && !stopped(); trial, idle = rule.Vary(a.random), idle+1 {
		s := d.Run(trial, stopped)
		if s == nil {
			continue
		}
		if a.take(s); a.less(record) {
			rule, record, idle = trial, a.score, 0
		}
		if a.record(); a.unoffered && a.host.Rested() {
			a.offerBest()
		}
	}
	if a.best.score != worst {
		a.load(&a.best)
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

// take goes to the list that a schedule's starts give.
func (a *annealer) take(s *layout.Schedule) {
	a.Set(s)
	copy(a.list, a.Order)
	a.sortList()
}

// adopt makes it the best, too.
func (a *annealer) adopt(s *layout.Schedule) {
	a.take(s)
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
	a.beginMove()
	a.first, a.last, a.all = 0, len(a.list), true
	a.set(s)
	a.ledger.Load(a.Modes)
	a.renumber(segment{0, len(a.list)})
	a.score = a.decode(worst.excess)
	a.keep()
}

// cool makes a number of moves from hot to cold, and reports whether to go on.
func (a *annealer) cool(moves int, heat float64) bool {
	hot := heat * min(float64(healing*moves)/math.Pow(float64(len(a.list)), 3), 1) * math.Exp(deviation*a.random.NormFloat64())
	for step := range moves {
		if done := float64(step) / float64(moves); step%64 == 0 {
			a.temperature = max(math.Exp(a.logRise)*hot*math.Pow(cooling, done), coldest*a.leastRise) * min((1-done)/quench, 1)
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
	s := a.decode(a.excess)
	if s.excess > a.excess || s.excess == a.excess && s.cost > a.cost && a.excess == 0 && !a.tolerates(s.cost-a.cost) {
		return false
	}
	a.score = s
	a.keep()
	if a.moved++; a.leash > 0 && a.moved >= a.leash && a.excess == 0 {
		a.ask()
	}
	a.record()
	return true
}

// record makes the current solution the best, if it is and the model is not in doubt.
func (a *annealer) record() {
	if a.less(a.best.score) && (a.leash == 0 || a.moved == 0 || a.excess > 0) {
		a.best.set(&a.solution)
		a.unoffered = a.excess == 0 && a.cost < a.host.Upper() && a.leash == 0
		a.steps += len(a.list) / 2
	}
}

// tolerates decides on a rise in cost.
func (a *annealer) tolerates(rise int) bool {
	if a.rises == 0 || float64(rise) < a.leastRise {
		a.leastRise = float64(rise)
	}
	if a.rises++; a.rises < 1000 || a.rises%8 == 0 {
		a.logRise += (math.Log(float64(rise)) - a.logRise) / float64(min(a.rises, 1000))
	}
	return float64(rise) < a.temperature*a.random.ExpFloat64()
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
