package batch

import (
	"context"
	"fmt"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

type method = driver.Method[*Instance, plan]

var problem = driver.Problem[*Instance, plan]{
	Name:     "batch",
	Schedule: (*Instance).schedule,
	Solution: (*Instance).planOf,
	Solvers: append([]method{
		{Name: "auto", Summary: "greedy, local search, branch and price and the constraint model together", Run: ovenMethod(solveAuto).solve},
		{Name: "branch-and-price", Summary: "column generation, branching on counts of batches", Run: ovenMethod(solveBranchAndPrice).solve},
		{
			Name: "cp", Summary: "branch and bound on the constraint model of Malapert, Guéret and Rousseau",
			Params: []driver.Param{rulesParam, valueParam, orderParam, layersParam, heuristics.Param(), cpBounds.Param()}, Run: solveCP,
		},
	}, heuristics.Methods...),
	Bounds: []method{
		{Name: "auto", Summary: "lp, or on large instances a count of the batches needed", Run: ovenMethod(boundAuto).run},
		{Name: "lp", Summary: "the root of branch and price: the compact master and its cuts", Run: ovenMethod(boundLP).run},
		colgenMethod,
		mipRelaxationMethod,
		{Name: "root", Summary: "propagation of the constraint model", Params: []driver.Param{rulesParam}, Run: boundRoot},
		{Name: "destructive", Summary: "the least lateness that propagation cannot refute", Params: []driver.Param{rulesParam}, Run: boundDestructive},
		{Name: "shaving", Summary: "destructive, also trying each job in each batch", Params: []driver.Param{rulesParam}, Run: boundShaving},
	},
}

var heuristics = driver.Heuristics("greedy",
	method{Name: "greedy", Summary: "jobs by due date, each into the batch it lengthens least", Run: solveGreedy},
	method{Name: "local-search", Summary: "simulated annealing on exchanges of jobs, for any size", Run: ovenMethod(solveLocalSearch).solve, Slow: true},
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

func tooManyJobs(what string, limit, jobs int) error {
	return fmt.Errorf("%w: %s takes up to %d jobs, not %d; use the method auto", models.ErrOptions, what, limit, jobs)
}
