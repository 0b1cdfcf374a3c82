package flatzinc_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
)

const sample = `% A comment; with "quotes".
predicate mine(array [int, int] of var int: x, set of int: s);
array [1..3] of int: numbers = [-0x1F, 0o17, 010];
float: unused = 1.5e-3;
var {5, 1, 2, 2}: x :: output_var :: mzn_path("a \" b;");
var bool: b :: var_is_introduced;
var set of -1..1: s;
var 0..9: alias = x;
array [1..2] of var int: pair :: output_array([0..0, 1..2]) = [alias, numbers[1]];
constraint mine(numbers, [x, b,], 3..2) :: domain :: defines_var(x) :: "a name";
solve :: seq_search([int_search(pair, first_fail, indomain_min, complete)]) maximize x;
`

func TestParse(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		file, err := flatzinc.Parse(t.Context(), "\ufeff"+strings.ReplaceAll(sample, "\n", lineEnd))
		require.NoError(t, err)
		require.Equal(t, []flatzinc.Variable{
			{Name: "x", Kind: flatzinc.IntVar, Bounded: true, Domain: flatzinc.Set{{Min: 1, Max: 2}, {Min: 5, Max: 5}}, Line: 5},
			{Name: "b", Kind: flatzinc.BoolVar, Introduced: true, Line: 6},
			{Name: "s", Kind: flatzinc.SetVar, Bounded: true, Domain: flatzinc.Set{{Min: -1, Max: 1}}, Line: 7},
		}, file.Variables)

		x := file.Outputs[0].Value
		require.Equal(t, []flatzinc.Value{x, -31}, file.Array(file.Outputs[1].Value))
		require.Equal(t, []cp.Range{{Min: 0, Max: 0}, {Min: 1, Max: 2}}, file.Outputs[1].Dimensions)

		aliasDomain, mine := file.Constraints[0], file.Constraints[1]
		require.Equal(t, "set_in", aliasDomain.Name)
		require.Equal(t, x, aliasDomain.Args[0])
		require.Equal(t, 10, mine.Line)
		require.Equal(t, flatzinc.DomainConsistent, mine.Consistency)
		require.Equal(t, x, mine.Defines)
		require.Equal(t, []flatzinc.Value{-31, 15, 10}, file.Array(mine.Args[0]))
		require.Empty(t, file.Set(mine.Args[2]))

		require.Equal(t, cp.Maximize, file.Goal.Sense)
		phase := file.Annotation(file.Array(file.Goal.Annotations[0].Args[0])[0])
		require.Equal(t, "first_fail", file.Annotation(phase.Args[1]).Name)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for source, want := range map[string]string{
		"":                                  "line 1: expected a solve item, but the file ends",
		"var 1..3: x;\nvar float: y;":       "line 2: floats are not supported",
		"\nvar 0.5..1.5: y;":                "line 2: floats are not supported",
		"var {1.5}: y;":                     "line 1: floats are not supported",
		"var bool: b;\nvar bool: b;":        `line 2: "b" is declared twice`,
		"constraint f(1,\ny\n);":            `line 2: "y" is not declared`,
		"var 1..3: x\nsolve satisfy;":       `line 2: expected ";", not "solve"`,
		"int: n = 1152921504606846977;":     "line 1: 1152921504606846977 is too large",
		"int: n = 99999999999999999999999;": "is too large",
		"int: n = 12abc;":                   `expected an integer, not "12abc"`,
		"int: n = true;":                    "expected an integer, not a boolean",
		"array [1..2] of int: a = [1];":     "has 1 elements, but is declared with 2",
		"array [0..1] of int: a = [1, 2];":  "must start at 1",
		"var set of int: s;":                "needs a finite universe",
		"solve :: note(\"open) satisfy;":    "no closing quote",
		"solve satisfy;\nvar bool: b;":      "line 2: expected nothing after the solve item",
		"\xff\xfes\x00":                     "not UTF-8",
		"int: n = 2 * 3;":                   "is this FlatZinc?",

		"array [1..1] of var float: a = [1.5];":                 "line 1: floats are not supported",
		"array [1..0] of var float: a = [1.5];":                 "has 1 elements, but is declared with 0",
		"array [1..0] of var 0.5..: a = [];":                    `expected a float, not ":"`,
		"array [1..1] of int: a = [1];\nint: n = a[2];":         "line 2: a has no element 2",
		"array [1..1] of int: a :: output_array([1..2]) = [1];": "do not match",
	} {
		_, err := flatzinc.Parse(t.Context(), source)
		require.ErrorContains(t, err, want, source)
	}
}

func TestNestingIsLimited(t *testing.T) {
	for _, opening := range []string{"[", "f("} {
		_, err := flatzinc.Parse(t.Context(), "solve :: f("+strings.Repeat(opening, 1_000_000))
		require.ErrorContains(t, err, "nested more than 200 deep")
	}
}

func TestParsingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := flatzinc.Parse(ctx, sample)
	require.ErrorIs(t, err, context.Canceled)
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, source string) {
		if _, err := flatzinc.Parse(t.Context(), source); err != nil {
			var fault *flatzinc.Error
			require.ErrorAs(t, err, &fault)
			require.Positive(t, fault.Line)
			require.LessOrEqual(t, fault.Line, 1+strings.Count(source, "\n")+strings.Count(source, "\r"))
		}
	})
}
