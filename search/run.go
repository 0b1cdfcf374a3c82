package search

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/team"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// run is one search, between the user's options and the workers.
type run struct {
	*tree.Run
	team    *team.Team
	options Options
	purpose purpose

	mu        sync.Mutex
	solutions int
	reported  int // the latest bound passed to OnBound
}

type purpose int

const (
	solving purpose = iota
	bounding
	enumerating
)

// execute runs a portfolio whose first member is lead, with a worker at the root's fixpoint.
func execute(ctx context.Context, m *cp.Model, options Options, p purpose, lead func(*run, *team.Member) error) (Result, error) {
	began := time.Now()
	if err := options.validate(p); err != nil {
		return Result{}, err
	}
	if m == nil {
		return Result{}, errors.New("the model is nil")
	}
	ctx, cancel := options.limit(ctx)
	defer cancel()
	r := newRun(m, options, p)
	config := portfolio.Config[cp.Solution]{Workers: options.Workers, NodeLimit: options.NodeLimit, Gap: options.Gap, Within: options.Within}
	if p != enumerating {
		config.OnSolution, config.OnChange = r.announce, r.reportBound
	}
	outcome, err := portfolio.Run(ctx, config, func(ctx context.Context, b *tree.Board) error {
		r.Board = b
		if err := r.takeStart(ctx); err != nil || ctx.Err() != nil {
			return err
		}
		first, err := r.lead(ctx)
		if first == nil {
			return err
		}
		return lead(r, first)
	})
	if err != nil {
		return Result{}, err
	}
	return r.result(outcome, time.Since(began)), nil
}

func (o *Options) validate(p purpose) error {
	if o.Workers < 0 || o.TimeLimit < 0 || o.NodeLimit < 0 || o.SolutionLimit < 0 || !(o.Gap >= 0) {
		return errors.New("workers, limits and the gap cannot be negative")
	}
	if o.Project && (p != enumerating || o.Branching == nil) {
		return errors.New("projecting is for enumerating all solutions, and needs a Branching")
	}
	if p == enumerating && (o.Start != nil || o.Members != nil || o.Cutoff != nil || o.Target != nil || o.Gap != 0) {
		return errors.New("enumerating all solutions takes no Start, Members, Cutoff, Target or Gap")
	}
	return nil
}

// limit returns a context that ends at the time limit.
func (o *Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.TimeLimit > 0 {
		return context.WithTimeout(ctx, o.TimeLimit)
	}
	return ctx, func() {}
}

func newRun(m *cp.Model, options Options, p purpose) *run {
	r := &run{options: options, purpose: p, reported: portfolio.NoBound, Run: &tree.Run{
		Model: m, Workers: portfolio.Workers(options.Workers), Seed: options.Seed, ExactNodes: options.NodeLimit > 0, Cutoff: options.Cutoff,
	}}
	if p == enumerating {
		r.Each = func(solution cp.Solution) { r.announce(0, solution) }
	} else {
		r.Objective, r.Sense = m.Objective()
	}
	r.team = &team.Team{Run: r.Run, Held: options.held}
	advice := options.Advice
	if options.Branching != nil { // a team then only completes assignments
		advice = options.Branching
	}
	if advice != nil {
		r.team.Advice = func(w *tree.Worker) tree.Brancher { return advice(w.Solver, w.Random) }
	}
	return r
}

func (r *run) lead(ctx context.Context) (*team.Member, error) {
	return r.team.Lead(ctx, r.purpose != enumerating && r.options.Branching == nil)
}

// A start is completed even past the limits, for this long and a little more per literal.
const startGrace, startGracePerLiteral = 100 * time.Millisecond, 10 * time.Microsecond

// takeStart completes the start that the options give, before anything else can use up the limits.
func (r *run) takeStart(ctx context.Context) error {
	if r.options.Start == nil {
		return nil
	}
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	grace := startGrace + time.Duration(len(r.options.Start))*startGracePerLiteral
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()

	first, err := r.lead(patient)
	if first != nil {
		_, err = first.Complete(r.options.Start)
	}
	if errors.Is(err, patient.Err()) {
		return nil
	}
	return err
}

// announce counts a solution, tells the user, and stops the search if it is enough.
func (r *run) announce(cost int, solution cp.Solution) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.purpose == enumerating && r.atSolutionLimit() {
		return // another worker reached the limit
	}
	r.solutions++
	if r.options.OnSolution != nil {
		r.options.OnSolution(solution)
	}
	if target := r.options.Target; r.atSolutionLimit() || target != nil && cost <= r.CostOf(*target) {
		r.Board.Stop()
	}
}

func (r *run) atSolutionLimit() bool {
	return r.solutions > 0 && r.solutions == r.options.SolutionLimit
}

func (r *run) reportBound(lower, _ int) {
	if r.options.OnBound != nil && r.Sense != cp.Satisfy && lower > r.reported && lower != portfolio.Infinity {
		r.reported = lower
		r.options.OnBound(int(r.Sense) * lower)
	}
}

func (r *run) result(outcome portfolio.Outcome[cp.Solution], elapsed time.Duration) Result {
	totals := r.Totals()
	result := Result{
		Status:   Unknown,
		Bound:    int(r.Sense) * min(max(outcome.Lower, -cp.MaxValue), cp.MaxValue+1),
		Complete: totals.Exhausted || outcome.Lower == outcome.Upper,
		Stats:    Stats{totals.Nodes, totals.Failures, r.solutions, totals.Propagations, elapsed},
	}
	if r.purpose == enumerating && r.atSolutionLimit() {
		result.Complete = false // solutions past the limit may have been dropped
	}
	switch {
	case outcome.Upper != portfolio.Infinity:
		result.Status, result.Solution, result.Objective = Feasible, outcome.Best, int(r.Sense)*outcome.Upper
		if r.Sense != cp.Satisfy && outcome.Lower == outcome.Upper {
			result.Status = Optimal
		}
	case outcome.Lower == portfolio.Infinity || r.purpose == enumerating && totals.Exhausted:
		result.Status = Infeasible
	}
	return result
}
