package minizinc

import (
	"slices"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// natives are the predicates of library/cpsolve_natives.mzn, which documents their arguments.
var natives = map[string]builtin{
	"cpsolve_all_different": {1, plainOnly, allDifferent},
	"cpsolve_circuit":       {1, plainOnly, func(c *call) { c.add(globals.Circuit{Next: c.varsAt(0)}) }},
	"cpsolve_inverse":       {4, plainOnly, inverse},
	"cpsolve_table":         {2, plainOnly, table},
	"cpsolve_disjunctive":   {4, plainOnly, disjunctive},
	"cpsolve_cumulative":    {5, plainOnly, cumulative},
	"cpsolve_time_lags":     {3, plainOnly, timeLags},
	"cpsolve_bin_packing":   {3, plainOnly, func(c *call) { c.add(c.packing()) }},
	"cpsolve_pack":          {6, plainOnly, pack},
	"cpsolve_max_of_a_set":  {5, plainOnly, func(c *call) { c.add(c.extremeOfASet()) }},
	"cpsolve_min_of_a_set":  {5, plainOnly, func(c *call) { c.add(globals.MinOfASet(c.extremeOfASet())) }},
	"cpsolve_sequence_edd":  {7, plainOnly, sequenceEDD},
	compilerMark:            {1, plainOnly, func(*call) {}},
}

func allDifferent(c *call) {
	c.add(globals.AllDifferent{Vars: c.varsAt(0), Light: c.consistency == flatzinc.ValueConsistent})
}

// maxInversePairs is the size up to which the library uses cpsolve_inverse.
const maxInversePairs = 250_000

func inverse(c *call) {
	f, fFirst, g, gFirst := c.varsAt(0), c.intAt(1), c.varsAt(2), c.intAt(3)
	if len(f)*len(g) > maxInversePairs {
		c.failf("the arrays are too long: the limit is %d pairs", maxInversePairs)
		return
	}
	for i, x := range f {
		for j, y := range g {
			c.add(cp.Or(x.Equal(gFirst + j)).Iff(y.Equal(fFirst + i)))
		}
	}
}

type tableKey struct {
	cells   flatzinc.Value
	columns int
}

func table(c *call) {
	vars, cells := c.varsAt(0), c.intsAt(1)
	if len(vars) == 0 || len(cells)%len(vars) != 0 {
		c.failf("%d values do not make rows of %d", len(cells), len(vars))
		return
	}
	rows := c.tables.get(tableKey{c.args[1], len(vars)}, func() [][]int { return slices.Collect(slices.Chunk(cells, len(vars))) })
	c.add(globals.Table{Vars: vars, Rows: rows})
}

func timeLags(c *call) {
	if !c.sameLengths(0, 1, 2) {
		return
	}
	from, to, least := c.varsAt(0), c.varsAt(1), c.intsAt(2)
	lags := make([]globals.Lag, len(from))
	for i := range lags {
		lags[i] = globals.Lag{From: from[i], To: to[i], Min: least[i]}
	}
	c.add(globals.TimeLags{Lags: lags})
}

func (c *call) packing() globals.Pack {
	return globals.Pack{Bins: c.varsAt(0), Sizes: c.intsAt(1), Loads: c.varsAt(2)}
}

func pack(c *call) {
	packing, firstItem := c.packing(), c.intAt(4)
	packing.Contents = each(c.setsAt(3), func(set cp.SetVar) cp.SetVar { return c.rebase(set, firstItem, len(packing.Bins)) })
	packing.Used = c.varAt(5)
	c.add(packing)
}

func (c *call) extremeOfASet() globals.MaxOfASet {
	weights := c.intsAt(2)
	return globals.MaxOfASet{Result: c.varAt(0), Set: c.rebase(c.setAt(1), c.intAt(3), len(weights)), Weights: weights, Empty: c.intAt(4)}
}

func sequenceEDD(c *call) {
	c.add(globals.SequenceEDD{
		Batches: c.varsAt(0), Durations: c.intsAt(1), Dues: c.intsAt(2),
		Lengths: c.varsAt(3), BatchDues: c.varsAt(4), Used: c.varAt(5), Lateness: c.varAt(6),
	})
}
