package minizinc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search"
)

// Options are the standard flags of a FlatZinc solver. The time limit is that of the context.
type Options struct {
	All          bool // -a: every solution, or every better one
	Intermediate bool // -i: every better solution
	Solutions    int  // -n: stop after this many; 0 for no limit
	Free         bool // -f: the search need not follow the annotations
	Workers      int  // -p: 0 for one per core
	Seed         int  // -r
	Statistics   bool // -s

	Warn func(message string) // may be nil
}

// ErrOutput wraps a failure to write.
var ErrOutput = errors.New("cannot write the solutions")

// problem is what the search needs of a file.
type problem struct {
	model *cp.Model
	plan  plan
	free  bool
	printer

	unbounded []cp.IntVar
	limit     int
	caveat    string // what to say of a proof, if there are unbounded variables
}

// Solve solves a FlatZinc model, and writes its solutions and status in the standard form.
// The end of ctx is no error: it prints what has been found by then.
func Solve(ctx context.Context, source string, options Options, out io.Writer) error {
	began := time.Now()
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	var result search.Result
	p, err := loadInTime(ctx, source, options.Free)
	loading := time.Since(began)
	switch {
	case err == nil:
		p.out = out
		for _, warning := range p.plan.warnings {
			options.Warn(warning)
		}
		if result, err = p.search(ctx, options); err != nil {
			return err
		}
	case errors.Is(err, ctx.Err()):
		p = &problem{model: cp.NewModel(), printer: printer{out: out}}
	default:
		return err
	}
	p.conclude(result, options)
	if _, sense := p.model.Objective(); options.Statistics {
		p.statistics(result, sense, loading)
	}
	if p.err != nil {
		return fmt.Errorf("%w: %w", ErrOutput, p.err)
	}
	return nil
}

// loadInTime does not wait for load to notice the end of ctx, which on a huge file can take
// it a second.
func loadInTime(ctx context.Context, source string, free bool) (*problem, error) {
	var p *problem
	done := make(chan error, 1)
	go func() {
		var err error
		p, err = load(ctx, source, free)
		done <- err
	}()
	select {
	case err := <-done:
		return p, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func load(ctx context.Context, source string, free bool) (*problem, error) {
	file, err := flatzinc.Parse(ctx, source)
	if err != nil {
		return nil, err
	}
	t, err := translate(ctx, file, free || !hasSearch(file))
	if err != nil {
		return nil, err
	}
	p := &problem{model: t.model, plan: t.plan(), free: t.free, printer: printer{items: t.printItems(), origin: t.origin}, limit: t.limit}
	if len(t.unbounded) > 0 {
		p.unbounded = each(t.unbounded, func(i int) cp.IntVar { return t.ints[i] })
		first := file.Variables[t.unbounded[0]]
		p.caveat = fmt.Sprintf("line %d: %s has no bounds, so the search covered only values within ±%d", first.Line, first.Name, t.limit)
	}
	return p, t.err
}

func (p *problem) search(ctx context.Context, options Options) (search.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	settings := search.Options{Workers: options.Workers, Seed: options.Seed, SolutionLimit: options.Solutions}
	if !p.free {
		settings.Branching, settings.Restarts = p.plan.strategy(p.model), p.plan.restarts
	}
	_, sense := p.model.Objective()
	several := options.All || options.Solutions > 1
	streams := several || options.Intermediate
	if streams {
		settings.OnSolution = func(solution cp.Solution) {
			if p.solution(solution); p.err != nil {
				cancel()
			}
		}
	}
	if several && sense == cp.Satisfy {
		settings.Branching, settings.Project = p.plan.enumeration(), true
		return search.All(ctx, p.model, settings)
	}
	settings.Start = p.plan.start
	if p.free && len(p.plan.phases) > 0 {
		settings.Advice = search.Sequence(p.plan.phases...) // the model's author may know best
	}
	result, err := search.Solve(ctx, p.model, settings)
	if err == nil && !streams && result.Stats.Solutions > 0 {
		p.solution(result.Solution)
	}
	if sense == cp.Satisfy {
		result.Complete = result.Status == search.Infeasible // there may be other solutions
	}
	return result, err
}

// conclude prints the status line, if one is due.
func (p *problem) conclude(result search.Result, options Options) {
	if result.Complete && p.caveat != "" {
		options.Warn(p.caveat)
	}
	switch {
	case result.Status == search.Infeasible:
		p.printf(unsatisfiable)
	case result.Stats.Solutions == 0:
		p.printf(unknown)
	case result.Complete && !p.nearLimit(result):
		p.printf(complete)
	}
}

// nearLimit reports whether an optimum may owe to the limit on unbounded variables.
func (p *problem) nearLimit(result search.Result) bool {
	objective, _ := p.model.Objective()
	return slices.Contains(p.unbounded, objective) && slices.ContainsFunc(p.unbounded, func(x cp.IntVar) bool {
		value := result.Solution.Value(x)
		return max(value, -value) > p.limit/2
	})
}
