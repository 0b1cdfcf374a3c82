package minizinc

import (
	"io/fs"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// standardNames are the parameters of MiniZinc 2.10's predicates, which a library must repeat.
var standardNames = map[string]string{
	"xs":                               "fzn_all_different_int fzn_circuit",
	"capacity bin weight":              "fzn_bin_packing fzn_bin_packing_capa",
	"load bin weight":                  "fzn_bin_packing_load",
	"start duration resource capacity": "fzn_cumulative fzn_cumulative_opt",
	"start duration":                   "fzn_disjunctive fzn_disjunctive_opt fzn_disjunctive_strict fzn_disjunctive_strict_opt",
	"f invf":                           "fzn_inverse",
	"xs Q S d q0 F":                    "fzn_regular fzn_regular_set",
	"xs tuples":                        "fzn_table_bool fzn_table_int",
	"m xs":                             "array_int_maximum array_int_minimum array_float_maximum array_float_minimum",
	"x y z":                            "int_pow_fixed",
	"xs ys":                            "bool_clause",
	"x y":                              "int_eq int_ne int_le int_lt bool_eq bool_xor bool_le bool_lt",
	"as xs y":                          "int_lin_eq int_lin_ne int_lin_le",
	"x s":                              "set_in",
	"s t":                              "set_eq set_ne set_le set_lt set_subset set_superset",
}

var (
	declaration = regexp.MustCompile(`predicate (\w+?)(_reif|_imp)?\(([^)]*)\)`)
	parameter   = regexp.MustCompile(`: (\w+)`)
)

func TestParametersHaveTheirStandardNames(t *testing.T) {
	paths, err := fs.Glob(library, "library/*.mzn")
	require.NoError(t, err)
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasPrefix(path, "library/cpsolve") }) {
		text, err := library.ReadFile(path)
		require.NoError(t, err)
		declarations := declaration.FindAllStringSubmatch(string(text), -1)
		require.NotEmpty(t, declarations, path)
		for _, d := range declarations {
			names := each(parameter.FindAllStringSubmatch(d[3], -1), func(match []string) string { return match[1] })
			if d[2] != "" {
				names = names[:len(names)-1] // the condition
			}
			require.Contains(t, strings.Fields(standardNames[strings.Join(names, " ")]), d[1], "%s: %s", path, d[0])
		}
	}
}

func TestMiniZincHasNoComplaintAboutTheLibrary(t *testing.T) {
	needMiniZinc(t)
	flags := append(ourLibrary(t), "-c", "--input-from-stdin", "--output-fzn-to-stdout", "--no-output-ozn")
	if audit := "--warn-non-authoritative-names"; strings.Contains(runTool(t, "", "minizinc", "--help"), audit) {
		flags = append(flags, audit)
	}
	cmd := exec.CommandContext(t.Context(), "minizinc", flags...)
	cmd.Stdin = strings.NewReader(`include "globals.mzn"; include "cpsolve.mzn"; var 1..2: x;`)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.NotContains(t, string(output), "Warning")
}
