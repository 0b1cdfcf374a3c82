package minizinc

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestLibraryAgreesWithTheStandardDecompositions(t *testing.T) {
	needMiniZinc(t)
	library := ourLibrary(t)
	const starts, lengths = "array[0..2] of var -1..2: x;", "array[0..2] of var 0..2: d;"
	const optional = `array[0..2] of var bool: p; array[0..2] of var opt -1..2: o = array1d(0..2, [if p[i] then x[i] else <> endif | i in 0..2]);`
	for _, c := range []struct{ include, native, model string }{
		{"all_different", "all_different", starts + "constraint all_different(x) :: domain;"},
		{"all_different", "all_different", starts + "constraint all_different(x) :: value_propagation;"},
		{"circuit", "circuit", "array[-1..3] of var -2..3: x; constraint circuit(x);"},
		{"table", "table", starts + "array[1..2] of var bool: b; constraint table(array1d(x), [|-1,0,2|1,1,1|2,0,7|]) /\\ table(b, [|true,false|true,true|]);"},
		{"regular", "table", "array[3..6] of var 0..3: x; constraint regular(x, 3, 2, [|1,2|3,0|1,2|], 1, {1,3});"},
		{"disjunctive", "disjunctive", starts + lengths + "constraint disjunctive(x, d);"},
		{"disjunctive_strict", "disjunctive", starts + lengths + "constraint disjunctive_strict(x, d);"},
		{"disjunctive_opt", "disjunctive", starts + optional + "constraint disjunctive(o, array1d(0..2, [2,0,1]));"},
		{"disjunctive_strict_opt", "disjunctive", starts + optional + "constraint disjunctive_strict(o, array1d(0..2, [2,0,1]));"},
		{"cumulative", "cumulative", starts + lengths + "constraint cumulative(x, d, array1d(0..2, [1,1,2]), 2);"},
		{"cumulative", "cumulative", starts + lengths + "var -1..2: b; constraint cumulative(x, array1d(0..2, [2,1,2]), d, b);"},
		{"cumulative_opt", "cumulative", starts + optional + "constraint cumulative(o, array1d(0..2, [2,3,1]), array1d(0..2, [1,2,3]), 3);"},
		{"bin_packing", "bin_packing", starts + "constraint bin_packing(4, x, array1d(0..2, [2,0,3]));"},
		{"bin_packing_capa", "bin_packing", starts + "constraint bin_packing_capa([2,5], x, array1d(0..2, [2,1,3]));"},
		{"bin_packing_load", "bin_packing", starts + "array[-1..19] of var int: l; constraint bin_packing_load(l, x, array1d(0..2, [2,1,3]));"},
	} {
		t.Run(c.include, func(t *testing.T) {
			model := `include "` + c.include + `.mzn";` + c.model
			ours := compile(t, library, model)
			require.Contains(t, ours, "constraint cpsolve_"+c.native)
			requireSameSolutions(t, ours, compile(t, standardLibrary, model))
		})
	}
}

// requireSameSolutions lets a solution repeat, since a decomposition's own variables may be free.
func requireSameSolutions(t *testing.T, ours, gecodes string) {
	want := slices.Compact(solutionsIn(t, runGecode(t, gecodes, "-a")))
	require.NotEmpty(t, want)
	require.Equal(t, want, solutionsIn(t, runOurs(t, ours, Options{All: true})))
}

func TestOurPredicatesAgreeWithTheirDefinitions(t *testing.T) {
	needMiniZinc(t)
	library := ourLibrary(t)
	for _, c := range []struct{ name, variables, call, definition string }{
		{
			"pack", `array[3..5] of var -2..1: bin; array[-1..0] of var 0..4: load; array[-1..0] of var set of 2..5: items; var 0..3: used;
				array[3..5] of int: size = array1d(3..5, [2, 0, 2]);`,
			`pack(bin, size, load, items, used)`,
			`forall(b in -1..0)(load[b] = sum(i in 3..5)(size[i] * (bin[i] = b)) /\ not (2 in items[b]) /\ forall(i in 3..5)(i in items[b] <-> bin[i] = b))
				/\ forall(b in bin)(b in -1..0) /\ used = sum(b in -1..0)(card(items[b]) > 0)`,
		},
		{
			"extremes", `var set of -2..2: s; var -9..9: most; var -9..9: least; array[-1..1] of int: w = array1d(-1..1, [4, -3, 6]);`,
			`max_of_a_set(most, s, w, 7) /\ min_of_a_set(least, s, w, -8)`,
			`s subset -1..1 /\ most = if card(s) = 0 then 7 else max(e in -1..1)(w[e] - 99 * (not (e in s))) endif
				/\ least = if card(s) = 0 then -8 else min(e in -1..1)(w[e] + 99 * (not (e in s))) endif`,
		},
		{
			"sequence_edd", `array[1..2] of var 1..2: batch; array[1..2] of var 0..3: len; array[1..2] of var 1..3: by; var 0..2: used; var -9..9: late;`,
			`sequence_edd(batch, [2, 3], [3, 2], len, by, used, late)`,
			`forall(j in 1..2)(len[batch[j]] >= [2, 3][j] /\ by[batch[j]] <= [3, 2][j]) /\ used = 1 + (batch[1] != batch[2])
				/\ late = max(k in 1..2)(sum(b in 1..2)(len[b] * (by[b] <= by[k])) - by[k])`,
		},
		{
			"time_lags", `var -2..4: a; var -2..4: b; var -2..4: c;`,
			`time_lags([a, b], [b, c], [1, -1], [3, <>])`, `b - a in 1..3 /\ c - b >= -1`,
		},
		{
			"inverse", `array[0..3] of var -1..9: f; array[2..5] of var -1..9: g;`,
			`inverse(f, g)`, `forall(i in 0..3)(g[f[i]] = i) /\ forall(j in 2..5)(f[g[j]] = j)`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			ours := compile(t, library, `include "cpsolve.mzn"; include "globals.mzn";`+c.variables+"constraint "+c.call+";")
			requireSameSolutions(t, ours, compile(t, standardLibrary, c.variables+"constraint "+c.definition+";"))
		})
	}
}
