package minizinc

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const (
	pair = `var 1..2: x :: output_var; var 1..2: y; constraint int_le(x, y);`
	line = solutionEnd
)

func TestOutput(t *testing.T) {
	const climb = `var 1..3: x :: output_var; solve :: int_search([x], input_order, indomain_min, complete) maximize x;`
	for _, c := range []struct {
		source  string
		options Options
		want    string
	}{
		{pair + "solve satisfy;", Options{}, "x = 1;\n" + line},
		{pair + "solve satisfy;", Options{All: true}, "x = 1;\n" + line + "x = 1;\n" + line + "x = 2;\n" + line + complete},
		{pair + "solve satisfy;", Options{Solutions: 2}, "x = 1;\n" + line + "x = 1;\n" + line},
		{
			"var 1..2: x :: output_var :: var_is_introduced; var 1..9: y :: var_is_introduced; solve satisfy;",
			Options{All: true}, "x = 1;\n" + line + "x = 2;\n" + line + complete,
		},
		{pair + "solve maximize x;", Options{}, "x = 2;\n" + line + complete},
		{pair + "solve minimize 7;", Options{}, "x = 1;\n" + line + complete},
		{pair + "constraint int_lt(y, x); solve satisfy;", Options{}, unsatisfiable},
		{pair + "constraint int_lt(y, x); solve minimize x;", Options{All: true}, unsatisfiable},
		{pair + "solve :: warm_start([x], [2]) satisfy;", Options{}, "x = 2;\n" + line},
		{"var 1..0: x; solve satisfy;", Options{All: true}, unsatisfiable},
		{"solve satisfy;", Options{All: true}, line + complete},
		{
			`array [1..0] of var float: f :: output_array([1..0]) = [];
			array [1..0] of var -0.5..1e3: g :: output_array([1..0, 1..3]) = []; solve :: warm_start(f, []) satisfy;`, Options{},
			"f = array1d(1..0, []);\ng = array2d(1..0, 1..3, []);\n" + line,
		},
		{climb, Options{Intermediate: true}, "x = 1;\n" + line + "x = 2;\n" + line + "x = 3;\n" + line + complete},
		{climb, Options{Solutions: 1}, "x = 1;\n" + line},
		{
			`var bool: b; var set of 1000..1003: s :: output_var; constraint set_eq(s, {1000, 1002});
			array [1..2] of var bool: m :: output_array([0..0, 1..2]) = [b, true];
			array [1..2] of var set of int: f :: output_array([1..2]) = [{}, 4..6];
			array [1..0] of var int: none :: output_array([1..0]) = []; solve satisfy;`, Options{},
			"s = {1000,1002};\nm = array2d(0..0, 1..2, [false, true]);\nf = array1d(1..2, [{}, 4..6]);\nnone = array1d(1..0, []);\n" + line,
		},
	} {
		require.Equal(t, c.want, runOurs(t, c.source, c.options), "%s with %+v", c.source, c.options)
	}
}

func TestWarmStarts(t *testing.T) {
	const declarations = "var 1..3: x :: output_var; var 1..3: y :: output_var; var set of 1..2: z :: output_var;\n"
	for _, c := range []struct{ annotation, want, warning string }{
		{"warm_start([x, y], [3, 2])", "3 2 {}", ""},
		{"warm_start([x, y], [3])", "3 1 {}", ""},
		{"warm_start([x, y], [])", "1 1 {}", ""},
		{"warm_start([y], [3, 2])", "1 3 {}", "line 2: warm_start has more values than variables; ignoring the last 1"},
		{"warm_start([z, {1}], [{2}])", "1 1 2..2", ""},
		{"warm_start_array([warm_start([x], [2]), warm_start([x, y], [3, 3])])", "2 3 {}", ""},
		{"warm_start([z, z], [{2}, {1}])", "1 1 2..2", ""},
	} {
		warning := ""
		output := runOurs(t, declarations+"solve :: "+c.annotation+` :: set_search([z], input_order, outdomain_min) satisfy;`,
			Options{Warn: func(message string) { warning += message }})
		require.Equal(t, c.want, bareValues.Replace(output), c.annotation)
		require.Equal(t, c.warning, warning, c.annotation)
	}
}

func TestStatistics(t *testing.T) {
	output := runOurs(t, pair+"solve maximize x;", Options{Statistics: true})
	require.True(t, strings.HasSuffix(output, "%%%mzn-stat-end\n"))
	require.Subset(t, statisticsIn(output), map[string]float64{"objective": 2, "objectiveBound": 2})
}

func TestRefusalsNameTheirLine(t *testing.T) {
	for constraint, want := range map[string]string{
		"mystery(x)":                "line 2: mystery: unknown constraint",
		"int_times_reif(x,x,x,b)":   "line 2: int_times_reif: unknown constraint",
		"float_le(1.0, 2.0)":        "line 2: float_le: floats are not supported",
		"int_le(x, 2.5)":            "line 2: int_le: floats are not supported",
		"int_le(x)":                 "line 2: int_le: takes 2 arguments, not 1",
		"int_le_reif(x, 1, x)":      "expected a boolean, not an integer variable",
		"int_lin_le([x], [x], 1)":   "expected an integer, not an integer variable",
		"int_lin_le([1,2], [x], 1)": "argument 1 has 2 elements, but argument 2 has 1",
		"set_card(x, x)":            "expected a set, not an integer variable",
		"set_card(1..99999999, x)":  "line 2: set_card: the sets are too large",
		"cpsolve_table([x,x], [1])": "1 values do not make rows of 2",
		"array_int_maximum(x, [])":  `"array_int_maximum on line 2"`,

		"int_lin_le([1152921504606846976], [x], 1)": `"int_lin_le on line 2" (cp.Linear): its terms are too large`,
	} {
		source := "var 0..9: x; var bool: b;\nconstraint " + constraint + ";\nsolve satisfy;"
		require.ErrorContains(t, Solve(t.Context(), source, Options{}, io.Discard), want)
	}
}

func TestUnboundedVariables(t *testing.T) {
	for source, want := range map[string]string{
		"constraint int_times(4000000000, 3, x); solve minimize x;":         "x = 12000000000;\n" + line + complete,
		"constraint int_lin_eq([1000000], [x], 5000000); solve minimize x;": "x = 5;\n" + line + complete,
		"constraint int_lt(x, y); constraint int_lt(y, x); solve satisfy;":  unsatisfiable,
	} {
		var warnings []string
		options := Options{Warn: func(message string) { warnings = append(warnings, message) }}
		require.Equal(t, want, runOurs(t, "var int: x :: output_var; var int: y;"+source, options))
		require.Len(t, warnings, 1)
		require.Contains(t, warnings[0], "line 1: x has no bounds")
	}
	require.NotContains(t, runOurs(t, "var int: x; solve maximize x;", Options{}), complete)
}

var bareValues = strings.NewReplacer("x = ", "", "y = ", " ", "z = ", " ", ";\n", "", line, "")

// firstValues returns the first solution of a search annotation, as "x y z".
func firstValues(t *testing.T, declarations, annotation string) string {
	source := declarations + "solve :: " + annotation + " satisfy;"
	require.Equal(t, solutionsIn(t, runOurs(t, declarations+"solve satisfy;", Options{All: true})),
		solutionsIn(t, runOurs(t, source, Options{All: true})), "%s loses or repeats a solution", annotation)
	options := Options{Warn: func(message string) { t.Error(message) }}
	return bareValues.Replace(runOurs(t, source, options))
}

func TestValueChoices(t *testing.T) {
	want := map[string]string{
		"indomain": "-3", "indomain_min": "-3", "indomain_max": "9", "indomain_middle": "4", "indomain_median": "-1",
		"indomain_split": "-3", "indomain_reverse_split": "9", "indomain_interval": "-3",
		"outdomain_min": "9", "outdomain_max": "-3", "outdomain_median": "9",
	}
	for choice := range valueChoices {
		got := firstValues(t, "var {-3,-2,-1,4,9}: x :: output_var;", "int_search([x, 3], input_order, "+choice+", complete)")
		if !strings.HasSuffix(choice, "random") {
			require.Equal(t, want[choice], got, choice)
		}
	}
}

func TestVariableChoices(t *testing.T) {
	// The variable that is chosen first gets its greatest value, which takes that from the others.
	const declarations = `var {1,2,3,9}: x :: output_var; var {0,1,2,3,4,9}: y :: output_var; var {2,6,9}: z :: output_var;
		constraint cpsolve_all_different([x, y, z]); constraint int_ne(y, 5);`
	for choice, want := range map[string]string{
		"input_order": "9 4 6", "first_fail": "3 4 9", "anti_first_fail": "3 9 6", "smallest": "3 9 6", "largest": "9 4 6",
		"max_regret": "3 4 9", "occurrence": "3 9 6", "most_constrained": "3 4 9", "dom_w_deg": "3 4 9",
	} {
		require.Equal(t, want, firstValues(t, declarations, "int_search([x, y, z], "+choice+", indomain_max)"), choice)
	}
}

func TestSetChoices(t *testing.T) {
	const declarations = "var set of -1..1: x :: output_var; constraint set_card(x, 1);"
	for choice, want := range map[string]string{"indomain_min": "-1..-1", "indomain_max": "1..1", "indomain_median": "0..0", "outdomain_min": "1..1"} {
		for _, order := range slices.Sorted(maps.Keys(setRanks)) {
			require.Equal(t, want, firstValues(t, declarations, "set_search([x, {1}], "+order+", "+choice+", complete)"))
		}
	}
}

func TestRestarts(t *testing.T) {
	require.Equal(t, []int{1, 1, 2, 1, 1, 2, 4, 1}, each([]int{1, 2, 3, 4, 5, 6, 7, 8}, luby))
	nodes := map[float64]bool{}
	for _, restart := range []string{"none", "constant(20)", "linear(2)", "luby(10)", "geometric(1.5, 3)"} {
		goal := "solve :: int_search([p0,p1,p2,p3,p4], dom_w_deg, indomain_random) :: restart_" + restart + " satisfy;"
		output := runOurs(t, strings.Replace(pigeons(7), "solve satisfy;", goal, 1), Options{Statistics: true})
		require.Contains(t, output, unsatisfiable)
		nodes[statisticsIn(output)["nodes"]] = true
	}
	require.Greater(t, len(nodes), 1, "restarts change the search")
}

func TestUnknownAnnotationsGetAWarning(t *testing.T) {
	var warnings []string
	options := Options{Warn: func(message string) { warnings = append(warnings, message) }}
	runOurs(t, pair+"\nsolve :: fancy(3) :: int_search([x], impact, indomain_min, complete) satisfy;", options)
	require.Equal(t, []string{"line 2: ignoring the annotation fancy", "line 2: using dom_w_deg for impact"}, warnings)
}

// pigeons returns a model that has no solution, and takes ages to show it.
func pigeons(count int) string {
	var source strings.Builder
	for i := range count {
		fmt.Fprintf(&source, "var 2..%d: p%d;\n", count, i)
	}
	for i := range count {
		for j := range i {
			fmt.Fprintf(&source, "constraint int_ne(p%d, p%d);\n", i, j)
		}
	}
	return source.String() + "solve satisfy;"
}

func TestStoppedSearchIsUnknown(t *testing.T) {
	for _, limit := range []time.Duration{0, 20 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		var output strings.Builder
		require.NoError(t, Solve(ctx, pigeons(20), Options{All: limit == 0}, &output))
		require.Equal(t, unknown, output.String())
		cancel()
	}
}

func TestFailedOutputEndsTheSearch(t *testing.T) {
	reader, writer := io.Pipe()
	require.NoError(t, reader.Close())
	err := Solve(t.Context(), "var 0..999999999999: x; solve satisfy;", Options{All: true}, writer)
	require.ErrorIs(t, err, ErrOutput)
}

// FuzzSolve checks that no file makes the translation or a propagator panic, or makes a
// propagator disagree with its constraint.
func FuzzSolve(f *testing.F) {
	const variables = "var -3..3: i :: output_var; var {0,2,5}: j; var int: k; var bool: b; var set of -1..2: s :: output_var;\n"
	for _, rest := range []string{
		"constraint int_pow(i,j,k); constraint int_mod(k,i,j); constraint int_div(k,j,i); solve minimize k;",
		"constraint int_lin_eq([1,2,-1],[i,j,k],4) :: domain; constraint array_var_int_element(j,[i,k],3); solve satisfy;",
		"constraint set_in_reif(i,s,b); constraint set_lt(s,{1}); solve :: set_search([s],smallest,outdomain_max) :: warm_start([s],[{1}]) satisfy;",
		"constraint cpsolve_cumulative([i,k],[j,2],[b,true],[1,j],3); constraint cpsolve_disjunctive([i,j],[1,k],[true,b],true); solve maximize i;",
		"constraint cpsolve_pack([i,j],[1,2],[k],[s],1,1); constraint cpsolve_max_of_a_set(i,s,[1,2],1,0); solve satisfy;",
		"constraint cpsolve_table([i,k],[1,2,3,4]); constraint bool_clause([b],[]); solve :: int_search([i,k],max_regret,indomain_middle) satisfy;",
	} {
		f.Add(rest)
	}
	f.Fuzz(func(t *testing.T, rest string) {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		if err := Solve(ctx, variables+rest, Options{Workers: 1}, io.Discard); err != nil {
			require.NotRegexp(t, "panic: |its Check rejects|already decided|internal error", err.Error())
		}
	})
}
