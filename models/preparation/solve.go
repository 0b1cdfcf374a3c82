package preparation

import (
	"context"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

type (
	method = driver.Method[*Instance, plan]
	board  = portfolio.Board[plan]
)

var problem = driver.Problem[*Instance, plan]{
	Name:     "preparation",
	Schedule: (*Instance).schedule,
	Solution: (*Instance).planOf,
	Solvers: append([]method{
		{Name: "auto", Summary: "the pattern bound, schedules built from it, local search and exact search", Run: solveAuto},
		{Name: "cp", Summary: "the constraint model with the default search", Params: []driver.Param{heuristics.Param()}, Run: solveCP},
	}, heuristics.Methods...),
	Bounds: []method{
		{Name: "auto", Summary: "patterns of compatible preparations, by column generation", Run: boundPatterns},
		{Name: "load", Summary: "the longest job, and the load of the machines and of each resource", Run: boundLoad},
	},
}

var heuristics = driver.Heuristics("list",
	method{Name: "list", Summary: "serial and parallel selection from priority lists", Params: listParams, Run: solveList},
	method{Name: "annealing", Summary: "simulated annealing from the best priority list", Params: annealingParams, Run: solveAnnealing, Slow: true},
	method{Name: "genetic", Summary: "a genetic algorithm on lists", Params: geneticParams, Run: solveGenetic, Slow: true},
	method{Name: "hybrid", Summary: "the genetic algorithm, then annealing, then a rearrangement", Params: hybridParams, Run: solveHybrid, Slow: true},
)

// Methods lists the methods of [Instance.Solve] and of [Instance.Bound].
func Methods() (solve, bound []models.Method) { return problem.Methods() }

// Solve implements [models.Instance].
func (in *Instance) Solve(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Solve(ctx, in, options)
}

// Bound implements [models.Instance].
func (in *Instance) Bound(ctx context.Context, options models.Options) (models.Result, error) {
	return problem.Bound(ctx, in, options)
}
