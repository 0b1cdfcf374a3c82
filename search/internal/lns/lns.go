// Package lns is large neighbourhood search: it keeps most of a solution and searches the rest,
// over and over. lns.go is for schedules, and relax.go for any model.
package lns

import (
	"cmp"
	"math"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// improver frees part of a schedule and explores that part, over
// and over. It learns which moves pay, and how much each can free (Laborie and Godard 2007).
// It goes on to schedules that are as good, and when it is stuck, to a worse one.
type improver struct {
	neighbourhood
	moves []move
	walk  tree.Walk

	cost   int // of the centre
	bar    int // the cost that a solution must beat in the current step
	record int // the least cost that a centre has had
	// earned is the share of a turn that it has won by finding the best schedule so far.
	earned    float64
	fruitless int // steps since the centre's cost last changed
}

// move is a shape of neighbourhood and a way to explore it.
type move struct {
	shape  shape
	tactic branch.Tactic
	guided bool // by the centre, so that it looks only for better schedules
	size   float64
	// gain and work are fading sums, whose ratio is what the move has paid of late.
	gain, work float64
}

const (
	// stepFailures is the effort of one step. A move's size adapts so that it suffices half the time.
	stepFailures        = 50
	firstSize, sizeStep = 20, 1.05
	fading              = 0.99
	// leastGain is the part of the mean gain that even a move without any is credited with.
	leastGain = 0.3
	// The search is stuck after so many steps in vain, and one more per so many operations.
	leastPatience, opsPerPatience = 20, 5
	// Each best schedule earns a part of a turn, which halves after so much work.
	reward, halfLife = 0.15, 1e7
	// A kick allows a rise in cost between these fractions. One that has left the search
	// further than maxDrift from the best schedule is taken back.
	leastKick, greatestKick, maxDrift = 0.01, 0.2, 0.03
)

// Improve searches around the board's best schedule until the search ends. Before each step it
// asks what share of a turn it gets.
func Improve(x *branch.Scheduler, share func() float64) error {
	l := &improver{neighbourhood: newNeighbourhood(x), record: portfolio.Infinity}
	ways := []move{{}, {guided: true}, {tactic: branch.ByTime}, {tactic: branch.ByActivity, guided: true}}
	if len(l.Others) > 0 {
		ways = append(ways, move{tactic: branch.ByOthers}, move{tactic: branch.ByOthers, guided: true})
	}
	for s := range shapes {
		for _, m := range ways {
			m.shape, m.size = s, firstSize
			l.moves = append(l.moves, m)
		}
	}
	l.Solver.Hurry(true)
	l.Ceiling = func() int { return l.bar }
	for {
		l.Share = max(share(), l.earned)
		best, cost, _ := l.Run.Board.Best()
		stuck := l.fruitless > leastPatience+len(l.Busy)/opsPerPatience
		if cost < l.record || stuck && float64(l.cost-cost) > maxDrift*math.Abs(float64(cost)) {
			stuck = stuck && cost == l.record
			l.cost, l.record, l.fruitless = cost, cost, 0
			l.moveTo(best)
		}
		step := l.step
		if stuck {
			step = l.kick
		}
		if err := step(l.chooseMove()); err != nil {
			return err
		}
	}
}

// chooseMove draws a move with odds that share out time by what each has gained.
func (l *improver) chooseMove() *move {
	mean := 1e-9
	for i := range l.moves {
		mean += l.moves[i].gain / float64(len(l.moves))
	}
	var chosen *move
	total := 0.0
	for i := range l.moves {
		m := &l.moves[i]
		if m.work == 0 {
			return m
		}
		odds := (m.gain + leastGain*mean) / m.work
		if total += odds; l.Random.Float64()*total <= odds {
			chosen = m
		}
	}
	return chosen
}

// step looks for a schedule that is no worse than the centre, and learns from the outcome.
func (l *improver) step(m *move) error {
	before, began := l.cost, l.Work()
	if l.bar = l.cost + 1; m.guided {
		l.bar = l.cost
		l.Guide.Follow(l.Worker, l.centre)
		defer l.Guide.Drop(l.Worker)
	}
	exhausted, err := l.visitNeighbours(m, true)
	m.gain, m.work = fading*m.gain+float64(before-l.cost), fading*m.work+float64(l.Work()-began)
	l.earned *= math.Exp2(-float64(l.Work()-began) / halfLife)
	if exhausted {
		m.size = min(m.size*sizeStep, float64(len(l.Busy)))
	} else {
		m.size = max(m.size/sizeStep, 2)
	}
	return err
}

// kick goes to the first schedule it finds that is not much worse than the centre.
func (l *improver) kick(m *move) error {
	rise := leastKick * math.Pow(greatestKick/leastKick, l.Random.Float64())
	l.bar = l.cost + 2 + int(rise*math.Abs(float64(l.cost)))
	_, err := l.visitNeighbours(m, false)
	return err
}

// visitNeighbours makes the centre the first schedule under the bar,
// and, if told to go on, each better one after that.
func (l *improver) visitNeighbours(m *move, goOn bool) (exhausted bool, err error) {
	l.fruitless++
	l.pick(m.shape, int(m.size))
	if m.tactic == branch.ByOthers { // such costs may gain by other times
		l.pinUntil = math.MinInt
	}
	before, moved := l.cost, false
	l.Solver.Push()
	if exhausted = !l.Count(l.freeze()); !exhausted {
		exhausted, moved, err = l.explore(m.tactic, goOn)
	}
	l.Solver.PopTo(0)
	if err := cmp.Or(err, l.Err()); err != nil {
		return false, err
	}
	if exhausted && l.freed == len(l.Busy) {
		l.Run.Exhaust() // nothing was frozen, and the bar is no lower than the ceiling
	}
	if moved {
		l.moveTo(l.centre)
	}
	if l.cost != before {
		l.fruitless = 0
	}
	return exhausted, nil
}

// explore walks the neighbourhood that the solver is narrowed to.
func (l *improver) explore(t branch.Tactic, goOn bool) (exhausted, moved bool, err error) {
	l.walk.Begin(l.Worker, l.Plan(t))
	for limit := l.Failures + stepFailures; l.Failures < limit && (goOn || !moved); moved = true {
		why, err := l.walk.Advance(limit - l.Failures)
		if why != tree.AtSolution {
			return why == tree.AtEnd, moved, err
		}
		solution, err := l.Solver.Solution()
		if err != nil {
			return false, moved, err
		}
		l.centre, l.cost = solution, l.Run.Cost(solution)
		l.bar, l.record = l.cost, min(l.record, l.cost)
		if l.Run.Offer(solution) {
			l.earned = min(l.earned+reward, 1)
		}
	}
	return false, moved, nil
}
