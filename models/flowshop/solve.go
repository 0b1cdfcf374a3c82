package flowshop

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/insert"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// A solution is the order of the jobs.
type method = driver.Method[*Instance, []int]

var problem = driver.Problem[*Instance, []int]{
	Name:     "flowshop",
	Schedule: (*Instance).schedule,
	Solution: (*Instance).orderOf,
	Solvers: append([]method{
		{Name: "auto", Summary: "beam search and iterated greedy beside a branch and bound from both ends; branch and cut if no wait can vary", Run: metered(solveAuto)},
		{Name: "cp", Summary: "the constraint model, from a heuristic's schedule", Run: solveCP, Params: []driver.Param{heuristics.Param()}},
	}, heuristicMethods...),
	Bounds: []method{
		{Name: "auto", Summary: "the best of the machine, two-machine and assignment bounds, with a short search", Run: metered(boundAuto)},
		{Name: simpleBound, Summary: "the greatest load of a machine", Run: rootBound(simpleBound)},
		{Name: machineBound, Summary: "the loads, then the best job to come last", Run: rootBound(machineBound)},
		{Name: johnsonBound, Summary: "the same, with Johnson's rule on the first two machines", Run: rootBound(johnsonBound)},
		{Name: johnsonAllBound, Summary: "the same, with Johnson's rule on each two successive machines", Run: rootBound(johnsonAllBound)},
	},
}

// heuristics are what can help the constraint model: every other method but auto, or the four quick ones together.
var heuristics = driver.Heuristics("neh", append(slices.Clip(heuristicMethods), method{Name: "all", Run: heuristic(runAllQuick)})...)

var heuristicMethods = []method{
	{Name: "branch-and-bound", Summary: "Fondrevelle's depth-first search, exact or within epsilon", Slow: true, Run: metered(solveBranchAndBound), Params: []driver.Param{
		boundParam,
		heuristicParam,
		driver.Choice("children", "order of visits: the best and then as made, the best few, all by bound, or in three classes", "best", "best", "ranked", "sorted", "classes"),
		driver.Int("ranked", "with children=ranked, how many go by bound", 3, 1, 1000),
		driver.Float("lambda", "with children=classes, where the second class ends between the least and the greatest bound", 0.25, 0, 1),
		driver.Int("merge-first", "levels merged at the root, with dominance tests if more than 1", 1, 1, 3),
		driver.Choice("merge-last", "build the last two levels without bounding them", "no", "no", "yes"),
		driver.Float("epsilon", "accept a makespan up to 1+epsilon times the optimum", 0, 0, 1000),
	}},
	{Name: "beam", Summary: "Fondrevelle's beam search, guided by a bound", Slow: true, Run: metered(solveBeam), Params: []driver.Param{
		boundParam,
		heuristicParam,
		driver.Int("width", "prefixes kept at the first level", 50, 1, 100_000),
		driver.Float("growth", "factor on the width from one level to the next", 1, 0, 10),
	}},
	{Name: "append-makespan", Summary: "append the job that ends soonest", Run: heuristic(appendByMakespan)},
	{Name: "append-idle", Summary: "append the job that leaves the machines idle least", Run: heuristic(appendByIdle)},
	{Name: "neh", Summary: "insert the jobs, longest first, each at its best place", Run: heuristic(insert.NEH)},
	{Name: "cds", Summary: "the best of Johnson's orders for merged machines", Run: heuristic(cds)},
	{Name: "iterated-greedy", Summary: "NEH, then take out a few jobs and put them back, until the limit", Slow: true, Run: metered(solveIteratedGreedy), Params: []driver.Param{
		driver.Int("removed", "the most jobs taken out in one iteration", insert.DefaultRemoved, 1, 1000),
		driver.Float("temperature", "factor on the readiness to accept a longer order", insert.DefaultTemperature, 0, 1000),
		driver.Int("iterations", "iterations per worker; 0 for no limit", 0, 0, 1<<31-1),
	}},
}

var (
	boundParam     = driver.Choice("bound", "the bound of a prefix", machineBound, simpleBound, machineBound, johnsonBound, johnsonAllBound)
	heuristicParam = driver.Choice("heuristic", "what gives the first schedule", "neh", "neh", "cds", "append-makespan", "append-idle", "all", "none")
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

type runner = driver.Func[*Instance, []int]

// metered adapts a method that works on a shop and counts its work.
func metered(run func(*shop.Shop, *shop.Meter, driver.Settings)) runner {
	return func(_ context.Context, in *Instance, settings driver.Settings, board *shop.Board) error {
		meter := shop.NewMeter(board)
		run(in.shop(), meter, settings)
		meter.Flush()
		return nil
	}
}

// heuristic runs a heuristic, and gives its schedule a bound to be judged by.
func heuristic(build func(*shop.Shop, *shop.Meter)) runner {
	return metered(func(s *shop.Shop, meter *shop.Meter, _ driver.Settings) {
		build(s, meter)
		proveRoot(s, meter, machineBound)
	})
}

func rootBound(kind string) runner {
	return metered(func(s *shop.Shop, meter *shop.Meter, _ driver.Settings) { proveRoot(s, meter, kind) })
}

func runAllQuick(s *shop.Shop, meter *shop.Meter) {
	for _, build := range []func(*shop.Shop, *shop.Meter){insert.NEH, cds, appendByMakespan, appendByIdle} {
		if !meter.Stopped() {
			build(s, meter)
		}
	}
}

// runFirstHeuristic runs what [heuristicParam] asks for.
func runFirstHeuristic(s *shop.Shop, meter *shop.Meter, settings driver.Settings) {
	builds := map[string]func(*shop.Shop, *shop.Meter){
		"neh": insert.NEH, "cds": cds, "append-makespan": appendByMakespan, "append-idle": appendByIdle, "all": runAllQuick,
	}
	if build, some := builds[settings.Choice(heuristicParam.Name)]; some {
		build(s, meter)
	}
}
