package parallel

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
	Name:     "parallel",
	Schedule: (*Instance).schedule,
	Solution: (*Instance).planOf,
	Solvers: append([]method{
		{Name: "auto", Summary: "the energy bound, local search and exact search together", Run: solveAuto},
		{Name: "cp", Summary: "the constraint model with the default search", Params: []driver.Param{heuristics.Param()}, Run: solveCP},
	}, heuristics.Methods...),
	Bounds: []method{
		{Name: "auto", Summary: "the work that must fall in a window, which chooses the first and last jobs", Run: boundEnergy},
		{Name: "simple", Summary: "the longest job, and the load with the least release dates and tails", Run: boundSimple},
	},
}

var heuristics = driver.Heuristics("jackson",
	method{Name: "jackson", Summary: "the first free machine takes the waiting job with the longest tail", Run: solveJackson},
	method{Name: "jackson-improved", Summary: "Jackson's rule on the jobs that preprocessing leaves", Run: solveImprovedJackson},
	method{Name: "decomposition", Summary: "solves the latest machine with each other one in turn", Params: decompositionParams, Run: solveDecomposition, Slow: true},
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

func solveJackson(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	p := in.shop().jackson()
	b.Offer(max(in.floor(), p.makespan()), p)
	return boundSimple(ctx, in, settings, b)
}

func solveImprovedJackson(_ context.Context, in *Instance, _ driver.Settings, b *board) error {
	begin(in, b)
	return nil
}

func boundSimple(_ context.Context, in *Instance, _ driver.Settings, b *board) error {
	b.Prove(max(in.floor(), in.shop().simpleBound()))
	return nil
}

func boundEnergy(_ context.Context, in *Instance, _ driver.Settings, b *board) error {
	begin(in, b).proveEnergy(32*quickBudget, b.Meter())
	return nil
}
