package batch

import (
	"cmp"
	"context"
	"errors"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

var (
	rulesParam  = driver.Choice("rules", "the filtering of sequenceEDD, from the weakest", "pf", "ff", "lf", "af", "pf")
	valueParam  = driver.Choice("value", "the batch that a job tries first", "batch-fit", "first-fit", "best-fit", "batch-fit")
	orderParam  = driver.Choice("order", "the job to place next; size is the paper's", "pressure", "size", "pressure")
	layersParam = driver.Choice("layers", "a bound on the jobs not yet placed; the paper has none", "on", "on", "off")

	cpBounds = driver.Helpers[*Instance, plan]{
		Name: "bound", Summary: "raises the bound beside the search, and takes its own parameters",
		Default: "destructive", Methods: []method{colgenMethod, mipRelaxationMethod},
	}

	rulesByName = map[string]globals.EDDRules{"ff": globals.RuleFF, "lf": globals.RuleLF, "af": globals.RuleAF, "pf": globals.RulePF}
)

// searchModel returns the model with symmetry broken. Its rules are the strongest unless
// the method has the parameter.
func searchModel(in *Instance, settings driver.Settings) (*Model, error) {
	m, err := newModel(in, rulesByName[settings.Choice(rulesParam.Name)])
	if err == nil {
		m.BreakSymmetry()
	}
	return m, err
}

func solveCP(ctx context.Context, in *Instance, settings driver.Settings, b *board) error {
	m, err := searchModel(in, settings)
	if err != nil {
		return err
	}
	if err := errors.Join(heuristics.Start(ctx, in, settings, b), cpBounds.Start(ctx, in, settings, b)); err != nil {
		return err
	}
	if settings.Choice(layersParam.Name) != "off" {
		m.addLayerBound()
	}
	choose, rate := jobChoice(m.mostPressing), m.batchFit()
	if settings.Choice(orderParam.Name) == "size" {
		choose = largest
	}
	switch settings.Choice(valueParam.Name) {
	case "first-fit":
		rate = firstFit
	case "best-fit":
		rate = m.bestFit
	}
	options := search.Options{Branching: m.branching(choose, rate)}
	if cmp.Or(settings.Choice(cpBounds.Name), cpBounds.Default) == "destructive" {
		options.Members = []search.Member{search.Destructive()}
	}
	link := driver.Link[plan]{
		Model:  m.Model,
		Decode: func(solution cp.Solution) (plan, int) { return m.decode(solution), solution.Value(m.Lateness) },
	}
	return link.Solve(ctx, b, settings, options)
}
