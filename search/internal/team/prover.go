package team

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/implied"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/lns"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

const (
	// restartUnit is the number of failures that the shortest run of a search that learns takes.
	restartUnit = 60
	// Its runs are of 1, 2, 1, 4, 1, 2, 1, 8 units and so on, in cycles of so many.
	cycleRuns = 32
	// firstRaise is after how many failures it first works on the lower bound, and for how many.
	firstRaise = 500
	// openingRuns is how many runs the first worker makes before others are called in.
	openingRuns = 8
	// maxOrders is the most pairs of tasks that get a literal before they clash.
	maxOrders = 10_000
	// smallModel is up to how many operations a proof is likely, whatever the gap. It is fewer
	// if the cost is not a makespan.
	smallModel, smallSum = 100, 20
	// provableModel is up to how many operations a proof is worth a try once solutions stop coming.
	provableModel = 250
	// A solution goes stale after so much work at the least, and then gives a prover up to so many turns.
	leastWait, maxStaleness = 3e7, 8
	// hopefulGap is the gap between the bounds at which a prover gets as much time as a heuristic.
	hopefulGap = 0.08
)

// prover is the search that learns.
type prover struct {
	*Member
	restarter *tree.Restarter
	advice    tree.Brancher // may be nil
	round     int
	// It next works on the bound once it has had so many failures, and then for so many.
	raiseAt, raiseFailures int
	ordered                bool // most pairs of tasks have a literal for their order
	relaxes                bool // it is to call in a search around the first solution that knows nothing of tasks
}

func (m *Member) newRestarter() *tree.Restarter {
	return tree.NewRestarter(m.Worker, func(w *tree.Worker) tree.Plan { return m.Join(w).plan() })
}

func (m *Member) newProver() *prover {
	p := &prover{Member: m, restarter: m.newRestarter(), raiseAt: firstRaise, raiseFailures: firstRaise}
	if m.provers.Add(1)%2 == 0 { // one in two is enough to work on the bound
		p.raiseAt = portfolio.Infinity
	}
	if m.Advice != nil {
		p.advice = m.Advice(m.Worker)
	}
	return p
}

// learn runs a prover until the search ends.
func (m *Member) learn() error {
	p := m.newProver()
	if m.layout != nil { // before the ceiling narrows anything, so that all provers get the same literals
		last, covered := m.scheduler().OrderAll(maxOrders)
		p.restarter.ShareUpTo(last)
		if p.ordered = covered && !m.mostlyOthers(); p.ordered {
			m.Solver.Learner().PreferOrders()
		}
	}
	p.relaxes = m.has(Neighbourhoods) && (m.layout == nil || m.mostlyOthers())
	_, err := p.runs(portfolio.Infinity)
	return err
}

// runs makes so many more runs, and reports whether the search is over.
func (p *prover) runs(count int) (over bool, err error) {
	for ; count > 0 && !over; count-- {
		if p.relaxes && p.Run.Board.Upper() != portfolio.Infinity {
			p.Run.Recruit(lns.Relax)
			p.relaxes = false
		}
		if p.raisesNow() {
			began := p.Failures
			over, err = p.restarter.RaiseBound(p.nextRun, p.raiseFailures)
			p.raiseAt, p.raiseFailures = p.Failures+p.patience()*(p.Failures-began), p.raiseFailures+p.raiseFailures/2
		}
		if !over {
			over, err = p.restarter.Search(p.nextRun())
		}
	}
	return over, err
}

// raisesNow reports whether it is time to work on the bound.
func (p *prover) raisesNow() bool {
	return p.Failures >= p.raiseAt && p.Run.HasCeiling() && p.Run.Sense != cp.Satisfy
}

func (m *Member) gap() float64 { return portfolio.Gap(m.Run.Board.Lower(), m.Run.Ceiling()) }

// patience is how many times as long it works on the ceiling as on the bound. It is less while
// a proof is far off and others look for solutions.
func (p *prover) patience() int {
	if p.localSearches.Load() > 0 && p.gap() > hopefulGap {
		return 1
	}
	return 4
}

// staleness grows from 1 once the best solution has stood for longer than it took to find. On a
// small model it is then likely optimal, and a proof is all that is left to gain.
func (m *Member) staleness() float64 {
	if ceiling := m.Run.Ceiling(); ceiling != m.lastCeiling {
		m.lastCeiling, m.improvedAt = ceiling, m.Work()
	}
	if len(m.layout.Busy) > provableModel || m.gap() > 3*hopefulGap {
		return 1
	}
	return min(max(float64(m.Work()-m.improvedAt)/float64(m.improvedAt+leastWait), 1), maxStaleness)
}

// nextRun returns a plan and how many failures it gets.
func (p *prover) nextRun() (tree.Plan, int) {
	if p.round++; p.localSearches.Load() > 0 {
		small := float64(smallModel)
		if p.layout.Goal < 0 {
			small = smallSum
		}
		least := min(max(small/float64(len(p.layout.Busy)), minorShare), 1) / 2
		p.Share = min(max(math.Exp2((hopefulGap-p.gap())/0.03), least), 2) * p.staleness()
	}
	return p.nextPlan(), restartUnit * min(p.round&-p.round, cycleRuns)
}

// nextPlan mostly follows recent failures. Now and then it starts afresh, by the advice or by the
// orders of tasks, which gets on where times alone would creep.
func (p *prover) nextPlan() tree.Plan {
	var plan tree.Plan
	if p.layout == nil || p.mostlyOthers() {
		p.guide.FollowBest(p.Worker)
		plan = p.plan()
	} else {
		x := p.scheduler()
		x.Guide.FollowBest(p.Worker)
		plan = x.Plan(branch.ByActivity)
	}
	switch {
	case p.advice != nil && (p.round%4 == 1 || p.round%2 == 1 && !p.Run.HasCeiling()):
		plan.Branch = branch.Sequence(p.advice, plan.Branch)
	case p.layout != nil && !p.ordered && p.round%8 == 3:
		plan = p.scheduler().Plan(branch.ByOrder)
		plan.Learns = true
	}
	return plan
}

const (
	firstRestart  = 100 // failures
	restartGrowth = 1.3
	// maxShare is the most turns that failure-directed search takes for one of each other search.
	maxShare = 16
	// hopefulDepth is the depth of failure-directed search up to which a proof is in sight.
	hopefulDepth = 15
)

// suitsFDS reports whether failure-directed search is likely to prove more than learning. It does
// on plain machines alone, with its stronger filtering.
func (t *Team) suitsFDS() bool {
	l := t.layout
	return !t.mostlyOthers() && len(l.Backward) == 0 &&
		!slices.ContainsFunc(l.Resources, func(r layout.Resource) bool { return !r.Unary || r.Setups != nil }) &&
		!slices.ContainsFunc(l.Ops, func(op layout.Op) bool { return op.Certain && len(op.Modes) > 1 })
}

// refute runs failure-directed search until the search ends. It takes more time while a proof
// is in sight, and works on the bound while none is.
func (m *Member) refute() error {
	r, f, restarter := m.Run, &branch.FDS{Scheduler: m.scheduler()}, m.newRestarter()
	ceiling := r.Ceiling()
	for failures := float64(firstRestart); ; failures *= restartGrowth {
		if now := r.Ceiling(); now < ceiling {
			ceiling, failures = now, max(failures/2, firstRestart)
		}
		if feasible, err := restarter.Refresh(); !feasible {
			return err
		}
		if over, err := restarter.Search(f.Plan(), int(failures)); over || err != nil {
			return err
		}
		if !r.HasCeiling() || r.Sense == cp.Satisfy {
			continue
		}
		m.Share = min(max(math.Exp2((hopefulDepth-f.Depth)/2), 2*minorShare), maxShare)
		if f.Depth < hopefulDepth {
			m.Share *= m.staleness()
		}
		if depth := f.Depth; depth > hopefulDepth {
			next := func() (tree.Plan, int) { return f.Plan(), int(failures) }
			if over, err := restarter.RaiseBound(next, int(failures)); over || err != nil {
				return err
			}
			f.Depth = depth
		}
	}
}

// suggestEvery is how many rounds of pricing pass between suggestions to the annealers.
const suggestEvery = 150

// priceResources bounds a sum of tardiness and the like, for as long as that gets anywhere.
func (t *Team) priceResources() {
	best, _, _ := t.Run.Board.Best()
	horizon := -cp.MaxValue
	for _, op := range t.layout.Busy {
		horizon = max(horizon, best.Value(t.layout.Ops[op].End))
	}
	market, meter := implied.NewMarket(t.layout, horizon), t.Run.Board.Meter()
	for round, more := 1, market != nil; more; round++ {
		bound, steps, helps := market.Round(t.Run.Ceiling())
		t.Run.Prove(bound)
		if more = meter.Spend(steps) && helps; round%suggestEvery == 0 || !more {
			s := t.layout.ScheduleOf(best)
			market.Suggest(s)
			t.suggestion.Store(s)
		}
	}
}
