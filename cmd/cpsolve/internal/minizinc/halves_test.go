package minizinc

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
)

func count(truths ...bool) int {
	return len(slices.DeleteFunc(truths, func(truth bool) bool { return !truth }))
}

// mendedNames returns the names of a file's constraints as the translation sees them.
func mendedNames(t *testing.T, source string) []string {
	file, err := flatzinc.Parse(t.Context(), source)
	require.NoError(t, err)
	mendHalfReifications(file)
	return each(file.Constraints, func(c flatzinc.Constraint) string { return c.Name })
}

func TestEveryDeclaredHalfReificationIsEmittedAndKept(t *testing.T) {
	needMiniZinc(t)
	flags := ourLibrary(t)
	declarations, err := library.ReadFile("library/redefinitions.mzn")
	require.NoError(t, err)
	setOf := func(x ...int) []int { return slices.Compact(slices.Sorted(slices.Values(x))) }
	within := func(x []int) bool { return x[2] == x[0] || x[2] == x[1] }
	claims := map[string]claim{
		"int_eq":       {expression: "x0 = 1", holds: func(x []int) bool { return x[0] == 1 }},
		"int_ne":       {expression: "x0 != 1", holds: func(x []int) bool { return x[0] != 1 }},
		"int_le":       {expression: "x0 <= 1", holds: func(x []int) bool { return x[0] <= 1 }},
		"int_lt":       {expression: "int_lt(x0, 1)", holds: func(x []int) bool { return x[0] < 1 }},
		"int_lin_eq":   {expression: "x0 + x1 = x2", holds: func(x []int) bool { return x[0]+x[1] == x[2] }},
		"int_lin_ne":   {expression: "x0 + x1 != x2", holds: func(x []int) bool { return x[0]+x[1] != x[2] }},
		"int_lin_le":   {expression: "x0 + x1 <= x2", holds: func(x []int) bool { return x[0]+x[1] <= x[2] }},
		"bool_eq":      {expression: "x0 = 1 <-> x1 = 1", holds: func(x []int) bool { return (x[0] == 1) == (x[1] == 1) }},
		"bool_xor":     {expression: "x0 = 1 xor x1 = 1", holds: func(x []int) bool { return (x[0] == 1) != (x[1] == 1) }},
		"bool_le":      {expression: "bool_le(x0 = 1, x1 = 1)", holds: func(x []int) bool { return x[0] != 1 || x[1] == 1 }},
		"bool_lt":      {expression: "(x0 = 1) < (x1 = 1)", holds: func(x []int) bool { return x[0] != 1 && x[1] == 1 }},
		"set_in":       {expression: `x0 in {0, 2} /\ x2 in {x0, x1}`, holds: func(x []int) bool { return x[0] != 1 && within(x) }},
		"set_eq":       {expression: "{x0, x1} = {x2}", holds: func(x []int) bool { return len(setOf(x...)) == 1 }},
		"set_ne":       {expression: "{x0, x1} != {x2}", holds: func(x []int) bool { return len(setOf(x...)) > 1 }},
		"set_le":       {expression: "{x0, x1} <= {x2}", holds: func(x []int) bool { return slices.Compare(setOf(x[:2]...), x[2:]) <= 0 }},
		"set_lt":       {expression: "{x0, x1} < {x2}", holds: func(x []int) bool { return slices.Compare(setOf(x[:2]...), x[2:]) < 0 }},
		"set_subset":   {expression: "{x2} subset {x0, x1}", holds: within},
		"set_superset": {expression: "{x0, x1} superset {x2}", holds: within},
	}
	for _, d := range declaration.FindAllStringSubmatch(string(declarations), -1) {
		t.Run(d[1], func(t *testing.T) {
			t.Parallel()
			require.Contains(t, claims, d[1])
			c := claims[d[1]]
			c.domains = "0..2 0..2 0..2"
			require.Contains(t, mendedNames(t, c.check(t, flags, "", `b \/ (%s)`)), d[1]+"_imp")
		})
	}
}

// In some context, MiniZinc 2.6.4 or 2.10.0 half-reifies a part of each of these where that adds solutions.
func TestMisjudgedHalfReificationsAddNoSolution(t *testing.T) {
	needMiniZinc(t)
	library := ourLibrary(t)
	for _, c := range []claim{
		{"(x0 > 1) + (x1 > 1) + (x2 > 1) >= 2", "0..2 0..2 0..2", func(x []int) bool { return count(x[0] > 1, x[1] > 1, x[2] > 1) >= 2 }},
		{"bool2int(x0 > 1) > 0", "0..2", func(x []int) bool { return x[0] > 1 }},
		{"[5, 1][1 + (x0 > 1)] >= 3", "0..2", func(x []int) bool { return x[0] <= 1 }},
		{`(x0 > 1 \/ x2 = 1) < (x1 > 1 \/ x2 = 2)`, "0..2 0..2 0..2", func(x []int) bool { return x[0] <= 1 && x[2] != 1 && (x[1] > 1 || x[2] == 2) }},
		{`x1 * (x0 > 1 \/ x0 < 1) >= x2`, "0..2 -1..1 -1..1", func(x []int) bool { return x[1]*count(x[0] != 1) >= x[2] }},
		{`named \/ x0 * x1 >= 1`, "0..2 0..2", func(x []int) bool { return x[1] <= x[0] || x[0]*x[1] >= 1 }},
	} {
		header := ""
		if strings.Contains(c.expression, "named") {
			header = "var bool: named = x1 <= x0;\n"
		}
		t.Run(c.expression, func(t *testing.T) {
			t.Parallel()
			for context := range contexts {
				c.check(t, library, header, context)
			}
		})
	}
}

func TestHalfReificationsStayWhereNoConstraintGainsByThem(t *testing.T) {
	const (
		declarations = `var 0..9: x; var bool: p; var bool: h :: var_is_introduced; var bool: r :: var_is_introduced;
			var 0..1: i :: var_is_introduced; var 0..0: zero :: var_is_introduced;`
		half   = "int_le_imp(x, 3, h) :: defines_var(h); "
		number = half + "bool2int(h, i) :: defines_var(i); "
		both   = half + "array_bool_and([h, p], r) :: defines_var(r); "
	)
	for constraints, want := range map[string]string{
		half + "bool_clause([h], [p])":                  "int_le_imp",
		half + "bool_clause([p], [h])":                  "int_le_reif",
		half + "array_bool_or([h, p], true)":            "int_le_imp",
		half + "array_bool_or([h, p], false)":           "int_le_reif",
		half + "array_bool_or([h], p)":                  "int_le_reif",
		half + "bool2int(h, zero) :: defines_var(zero)": "int_le_reif",
		both + "bool_clause([r], [])":                   "int_le_imp",
		both + "bool_clause([], [r])":                   "int_le_reif",
		number + "int_lin_le([1, -2], [x, i], 0)":       "int_le_imp",
		number + "int_lin_le([1, 2], [x, i], 0)":        "int_le_reif",
		number + "int_lin_le_reif([-2], [i], -1, p)":    "int_le_reif",
		number + "int_times(i, x, x)":                   "int_le_reif",

		"int_le_imp(x, 3, p) :: defines_var(p)":                         "int_le_reif",
		"int_le_imp(x, 3, p)":                                           "int_le_imp",
		"int_le_imp(x, 3, false)":                                       "int_le_reif",
		"bool_clause([p], [h]) :: defines_var(h); bool_le(h, r)":        "bool_clause_reif",
		"bool_clause([p], [h]) :: defines_var(h); bool_clause([h], [])": "bool_clause_imp",
	} {
		source := declarations + "constraint " + strings.ReplaceAll(constraints, "; ", "; constraint ") + ";"
		require.Equal(t, want, mendedNames(t, source+"constraint cpsolve_compiled(true); solve satisfy;")[0], constraints)
		require.NotContains(t, mendedNames(t, source+"solve satisfy;")[0], "_reif", "a file from elsewhere means what it says")
	}
}
