package batch

import (
	"github.com/cpsolve/cpsolve/models/batch/internal/daste"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// Both programs have a column for each job or batch at each position.
const (
	maxRelaxationJobs = 200
	maxColgenJobs     = 1000
)

var (
	colgenMethod = method{
		Name: "colgen", Summary: "the column generation of Daste, Guéret and Lahlou",
		Params: []driver.Param{pricingParam}, Run: ovenMethod(boundColgen).run, Slow: true,
	}
	mipRelaxationMethod = method{
		Name: "mip-relaxation", Summary: "the linear relaxation of their integer program", Run: ovenMethod(boundMIPRelaxation).run, Slow: true,
	}

	pricingParam = driver.Choice("pricing", "how new batches are found", "glo-n", "glo", "glo-n", "enum", "enum-n", "ilp")

	schemesByName = map[string]daste.Scheme{
		"glo":    {Greedy: true},
		"glo-n":  {Greedy: true, Many: true},
		"enum":   {},
		"enum-n": {Many: true},
		"ilp":    {Knapsack: true},
	}
)

func boundColgen(_ *Instance, o oven.Board, settings driver.Settings, _ *board) error {
	if len(o.Jobs) > maxColgenJobs {
		return tooManyJobs("the master by positions", maxColgenJobs, len(o.Jobs))
	}
	return daste.Generate(o, schemesByName[settings.Choice(pricingParam.Name)])
}

func boundMIPRelaxation(_ *Instance, o oven.Board, _ driver.Settings, _ *board) error {
	if len(o.Jobs) > maxRelaxationJobs {
		return tooManyJobs("the integer program", maxRelaxationJobs, len(o.Jobs))
	}
	return daste.Relax(o)
}
