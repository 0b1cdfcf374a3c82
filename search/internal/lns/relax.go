package lns

import (
	"math"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

const (
	// relaxedFailures is the effort spent on one neighbourhood.
	relaxedFailures = 100
	// relaxStep is the factor by which a neighbourhood's size adapts.
	relaxStep = 1.1
	// The share of a turn halves after so many rounds in vain, down to the least.
	patientRounds, leastShare = 100, 0.12
)

// relaxer is large neighbourhood search for a model of unknown structure. It keeps some
// variables at their values in a solution, and searches the others briefly.
type relaxer struct {
	*tree.Worker
	plan     tree.Plan
	guide    branch.Guide
	walk     tree.Walk
	vars     []cp.IntVar // in the order declared, in which related variables tend to be close
	shuffled []cp.IntVar
	// odds of a variable being kept, for runs of vars and for samples of them.
	odds [2]float64

	centre       cp.Solution
	cost, bar    int
	rounds, idle int // in all, and since it last found something better
}

// Relax searches around the board's best solution, which must exist, until the search ends. It takes the less time
// the longer that has been in vain.
func Relax(w *tree.Worker) error {
	x := &relaxer{Worker: w, vars: branch.Searched(w, w.Run.Model), odds: [2]float64{1, 1}, cost: portfolio.Infinity}
	x.shuffled, x.plan = append(x.shuffled, x.vars...), branch.Learning(w, &x.guide)
	w.Ceiling = func() int { return x.bar }
	for len(x.vars) > 0 && w.Err() == nil {
		if best, cost, _ := w.Run.Board.Best(); cost < x.cost {
			x.centre, x.cost = best, cost
		}
		w.Share = max(2*math.Exp2(-float64(x.idle)/patientRounds), leastShare)
		if err := x.round(); err != nil {
			return err
		}
	}
	return w.Err()
}

// round looks for a better solution, or now and then for another that is as good.
func (x *relaxer) round() error {
	x.rounds, x.idle = x.rounds+1, x.idle+1
	vars, odds := x.vars, &x.odds[x.rounds%2]
	if x.rounds%2 == 1 {
		vars = x.shuffled
		x.Random.Shuffle(len(vars), func(i, j int) { vars[i], vars[j] = vars[j], vars[i] })
	}
	x.bar = x.cost
	x.guide.Follow(x.Worker, x.centre)
	x.Solver.Push()
	defer x.Solver.PopTo(0)
	if !x.Assume() {
		if x.Err() == nil {
			x.Run.Exhaust()
		}
		return x.Err()
	}
	x.keep(vars, int(float64(len(vars))**odds/(*odds+1)))
	x.walk.Begin(x.Worker, x.plan)
	why, err := x.walk.Advance(relaxedFailures)
	switch why {
	case tree.AtSolution:
		if x.centre, err = x.Solver.Solution(); err == nil {
			x.cost, x.idle = x.Run.Cost(x.centre), 0
			x.Run.Offer(x.centre)
		}
	case tree.AtEnd:
		*odds = max(*odds/relaxStep, 0.01)
	default:
		*odds = min(*odds*relaxStep, 100)
	}
	return err
}

// keep fixes so many variables, from a random one on, but for those that would make it fail.
func (x *relaxer) keep(vars []cp.IntVar, count int) {
	from := x.Random.IntN(len(vars))
	for i := 0; i < count && x.Solver.Err() == nil; i++ {
		v := vars[(from+i)%len(vars)]
		if x.Store.Fixed(v) || !x.Store.Contains(v, x.centre.Value(v)) {
			continue
		}
		x.Solver.Push()
		if !x.Count(x.Solver.Assume(v.Equal(x.centre.Value(v)))) {
			x.Solver.Pop()
		}
	}
}
