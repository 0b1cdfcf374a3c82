package minizinc

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomPairs keeps most pairs of four tasks apart. Some have a set-up time, and some a
// boolean that the model needs for more. Their orders are reified fully or by half.
func randomPairs(r *rand.Rand) string {
	form := func() string { return []string{"reif", "imp"}[r.IntN(2)] }
	var variables, constraints strings.Builder
	lengths := []int{1 + r.IntN(3), 1 + r.IntN(2), 1, 2}
	for a := range lengths {
		fmt.Fprintf(&variables, "var -1..5: s%d :: output_var;\n", a)
		for b := range a {
			if r.IntN(5) == 0 {
				continue
			}
			fmt.Fprintf(&variables, "var bool: p%d%d %s; var bool: q%[1]d%[2]d;\n", a, b, []string{":: output_var", "", "", ""}[r.IntN(4)])
			fmt.Fprintf(&constraints, "constraint int_lin_le_%[4]s([1,-1],[s%[1]d,s%[2]d],%[3]d,p%[1]d%[2]d);\n", a, b, -lengths[a]-r.IntN(6)/5, form())
			fmt.Fprintf(&constraints, "constraint int_lin_le_%[4]s([-1,1],[s%[1]d,s%[2]d],%[3]d,q%[1]d%[2]d);\n", a, b, -lengths[b], form())
			fmt.Fprintf(&constraints, "constraint bool_clause([p%d%d,q%[1]d%[2]d],[]);\n", a, b)
			switch r.IntN(10) {
			case 0:
				fmt.Fprintf(&constraints, "constraint int_le_%s(s0,2,q%d%d);\n", form(), a, b)
			case 1:
				fmt.Fprintf(&constraints, "constraint int_lin_le_imp([1,-1],[s0,s3],-1,q%d%d);\n", a, b)
			}
		}
	}
	return variables.String() + "var -9..9: last;\n" + constraints.String() + "constraint array_int_maximum(last,[s0,s1,s2,s3]);\n"
}

// requireFreeSearchAgrees compares the solutions and the least value of last with those of a fixed
// search, which takes the model as it is written.
func requireFreeSearchAgrees(t *testing.T, source string) {
	const fixed = "solve :: int_search([s0], input_order, indomain_min) "
	want := solutionsIn(t, runOurs(t, source+fixed+"satisfy;", Options{All: true}))
	require.Equal(t, want, solutionsIn(t, runOurs(t, source+"solve satisfy;", Options{All: true})), source)

	optimum := func(goal string) float64 {
		return statisticsIn(runOurs(t, source+goal+"minimize last;", Options{Statistics: true}))["objective"]
	}
	require.Equal(t, optimum(fixed), optimum("solve "), source)
}

func TestMachinesFoundInPairsKeepEverySolution(t *testing.T) {
	recognised := 0
	for seed := range uint64(60) {
		source := randomPairs(rand.New(rand.NewPCG(seed, 0)))
		requireFreeSearchAgrees(t, source)

		p, err := load(t.Context(), source+"solve satisfy;", true)
		require.NoError(t, err)
		recognised += min(len(p.model.Tasks()), 1)
	}
	require.Greater(t, recognised, 40)
}

func TestMachinesAreFoundInWhatMiniZincHalfReifies(t *testing.T) {
	needMiniZinc(t)
	library := ourLibrary(t)
	threeApart := func(x []int) bool { return apart(x[:3], []int{2, 1, 3}, true) }
	const others = ` /\ (x0 + 2 <= x2 \/ x2 + 3 <= x0) /\ (x1 + 1 <= x2 \/ x2 + 3 <= x1)`
	for _, c := range []claim{
		{`(x0 + 2 <= x1 \/ x1 + 1 <= x0)` + others, "0..5 0..5 0..4", threeApart},
		{`not (x0 + 2 > x1 /\ x1 + 1 > x0)` + others, "0..5 0..5 0..4", threeApart},
		{
			`let { var bool: p; var bool: q } in (p \/ q) /\ (q -> x1 + 1 <= x0) /\
				(p -> x0 + 1 <= x3) /\ (p -> x0 + 2 <= x1) /\ (p -> x3 + 1 <= x2)` + others, "0..5 0..5 0..4 0..3",
			func(x []int) bool { return threeApart(x) && (x[1] < x[0] || x[0] < x[3] && x[3] < x[2]) },
		},
	} {
		source := c.check(t, library, "", "%s")
		require.Contains(t, mendedNames(t, source), "int_lin_le_imp")
		p, err := load(t.Context(), source, true)
		require.NoError(t, err)
		require.Len(t, p.model.Tasks(), 3, source)
	}
}
