// Package driver does what solving any of the ready-made problems has in common: it
// checks the instance and the options, runs the chosen method within the limits, and
// checks the schedule before anyone sees it.
package driver

import (
	"context"
	"fmt"
	"time"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// finishingCost is about how much longer it takes to spell out, check and print a schedule
// than to validate its instance. On huge instances the search leaves time for that.
const finishingCost = 10

// Instance is what the driver needs of a problem's data.
type Instance interface {
	Validate() error
	Check(models.Schedule) (int, error)
}

// Problem ties instances of type I to their methods, which exchange solutions of type S.
type Problem[I Instance, S any] struct {
	Name    string
	Solvers []Method[I, S]
	Bounds  []Method[I, S]
	// Schedule spells a solution out.
	Schedule func(I, S) models.Schedule
	// Solution turns a valid schedule into a solution that is no worse.
	Solution func(I, models.Schedule) S
}

// Methods lists the Solvers and the Bounds for users.
func (p *Problem[I, S]) Methods() (solve, bound []models.Method) {
	return Describe(p.Solvers), Describe(p.Bounds)
}

// Solve runs one of the problem's Solvers.
func (p *Problem[I, S]) Solve(ctx context.Context, in I, options models.Options) (models.Result, error) {
	method, settings, err := choose(p.Name, "method", p.Solvers, options)
	if err != nil {
		return models.Result{}, err
	}
	result, outcome, err := p.run(ctx, in, method, settings, options, nil)
	if err != nil || outcome.Upper == portfolio.Infinity {
		return result, err
	}
	schedule := p.Schedule(in, outcome.Best)
	objective, err := in.Check(schedule)
	if err != nil {
		return models.Result{}, fmt.Errorf("internal error: method %s made an invalid schedule: %w", result.Method, err)
	}
	if objective > outcome.Upper || objective < outcome.Lower {
		return models.Result{}, fmt.Errorf("internal error: method %s claims %d..%d for a schedule that gives %d",
			result.Method, outcome.Lower, outcome.Upper, objective)
	}
	result.Objective = &objective
	result.Schedule = append(result.Schedule, schedule...)
	result.Status = search.Feasible
	if objective == outcome.Lower && !outcome.Tied {
		result.Status = search.Optimal
	}
	return result, nil
}

// Bound runs one of the problem's Bounds.
func (p *Problem[I, S]) Bound(ctx context.Context, in I, options models.Options) (models.Result, error) {
	method, settings, err := choose(p.Name, "method", p.Bounds, options)
	if err != nil {
		return models.Result{}, err
	}
	result, _, err := p.run(ctx, in, method, settings, options, nil)
	return result, err
}

// run runs a method and fills in all of the result that needs no schedule.
func (p *Problem[I, S]) run(
	ctx context.Context, in I, method Method[I, S], settings Settings, options models.Options, onYield func(portfolio.Outcome[S]) error,
) (models.Result, portfolio.Outcome[S], error) {
	began := time.Now()
	var outcome portfolio.Outcome[S]
	if err := in.Validate(); err != nil {
		return models.Result{}, outcome, err
	}
	if options.Start != nil {
		if _, err := in.Check(options.Start); err != nil {
			return models.Result{}, outcome, badOption("the starting schedule is invalid: %w", err)
		}
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		reserve := min(finishingCost*time.Since(began), options.TimeLimit/4)
		ctx, cancel = context.WithDeadline(ctx, began.Add(options.TimeLimit-reserve))
		defer cancel()
	}

	config := configure[S](options, began)
	config.OnYield = onYield
	outcome, err := portfolio.Run(ctx, config, func(ctx context.Context, board *portfolio.Board[S]) error {
		if err := p.offerStart(in, options.Start, board); err != nil {
			return err
		}
		if ctx.Err() != nil {
			return nil
		}
		return method.Run(ctx, in, settings, board)
	})
	if err != nil {
		return models.Result{}, outcome, fmt.Errorf("method %s: %w", method.Name, err)
	}
	result := models.Result{
		Problem: p.Name, Method: method.Name, Status: search.Unknown, Bound: finite(outcome.Lower),
		Seconds: time.Since(began).Seconds(), Nodes: outcome.Nodes, Schedule: models.Schedule{},
	}
	if outcome.Lower == portfolio.Infinity {
		result.Status = search.Infeasible
	}
	return result, outcome, nil
}

func (p *Problem[I, S]) offerStart(in I, start models.Schedule, board *portfolio.Board[S]) error {
	if start == nil {
		return nil
	}
	solution := p.Solution(in, start)
	objective, err := in.Check(p.Schedule(in, solution))
	if err != nil {
		return fmt.Errorf("internal error: the starting schedule was spoiled: %w", err)
	}
	board.Offer(objective, solution)
	return nil
}

func configure[S any](options models.Options, began time.Time) portfolio.Config[S] {
	config := portfolio.Config[S]{Workers: options.Workers, NodeLimit: options.NodeLimit, Gap: options.Gap}
	if options.OnProgress != nil {
		config.OnChange = func(lower, upper int) {
			options.OnProgress(models.Progress{Elapsed: time.Since(began), Objective: finite(upper), Bound: finite(lower)})
		}
	}
	return config
}

// finite returns nil for the portfolio's stand-ins for "none".
func finite(value int) *int {
	if value == portfolio.Infinity || value == portfolio.NoBound {
		return nil
	}
	return &value
}
