package minizinc

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// signatures give the arguments of the built-ins: i, b and s are integers, booleans and
// sets that may be variables, I, B and S are constants, and [ makes the next one an array.
var signatures = map[string]string{
	"ii":    "int_eq int_ne int_le int_lt int_abs",
	"iii":   "int_plus int_times int_div int_mod int_max int_min int_pow",
	"iIi":   "int_pow_fixed",
	"[I[iI": "int_lin_eq int_lin_ne int_lin_le",
	"i[i":   "array_int_maximum array_int_minimum",
	"bi":    "bool2int",
	"bb":    "bool_eq bool_not bool_xor bool_le bool_lt bool_or bool_and",
	"[b[b":  "bool_clause",
	"[b":    "array_bool_or array_bool_and array_bool_xor",
	"[I[bi": "bool_lin_eq",
	"[I[bI": "bool_lin_le",
	"i[Ii":  "array_int_element",
	"i[Bb":  "array_bool_element",
	"i[Ss":  "array_set_element",
	"i[ii":  "array_var_int_element",
	"i[bb":  "array_var_bool_element",
	"i[ss":  "array_var_set_element",
	"is":    "set_in",
	"si":    "set_card",
	"ss":    "set_eq set_ne set_subset set_superset set_lt set_le",
	"sss":   "set_union set_intersect set_diff set_symdiff",
}

// drawing makes the arguments of one constraint. If plain, they are all new variables.
type drawing struct {
	*rand.Rand
	plain        bool
	length       int
	declarations strings.Builder
	names        map[rune][]string
}

func (d *drawing) subset(low, high int) string {
	var elements []string
	for element := low; element <= high; element++ {
		if d.IntN(3) > 0 {
			elements = append(elements, fmt.Sprint(element))
		}
	}
	return "{" + strings.Join(elements, ",") + "}"
}

func (d *drawing) scalar(kind rune) string {
	switch known := d.names[kind]; {
	case kind == 'I':
		return fmt.Sprint(d.IntN(7) - 3)
	case kind == 'B':
		return fmt.Sprint(d.IntN(2) == 0)
	case kind == 'S':
		return d.subset(-1, 2)
	case !d.plain && d.IntN(4) == 0:
		return d.scalar(kind + 'A' - 'a')
	case !d.plain && d.IntN(6) == 0 && len(known) > 0:
		return known[d.IntN(len(known))]
	}
	domain := map[rune]string{'i': "-4..4", 'b': "bool", 's': "set of -1..1"}[kind]
	if !d.plain && kind != 'b' {
		domain = map[rune]string{'i': []string{"{-3,-1,0,2,3}", "-2..1", "1..5"}[d.IntN(3)], 's': "set of " + d.subset(-1, 2)}[kind]
	}
	name := fmt.Sprintf("%c%d", kind, len(d.names[kind]))
	d.names[kind] = append(d.names[kind], name)
	fmt.Fprintf(&d.declarations, "var %s: %s :: output_var;\n", domain, name)
	return name
}

func (d *drawing) arguments(signature string) []string {
	var args []string
	for i, kind := range signature {
		switch {
		case kind == '[':
		case i > 0 && signature[i-1] == '[':
			elements := make([]string, d.length)
			for j := range elements {
				elements[j] = d.scalar(kind)
			}
			args = append(args, "["+strings.Join(elements, ",")+"]")
		default:
			args = append(args, d.scalar(kind))
		}
	}
	return args
}

func constraintItem(name string, args ...string) string {
	return fmt.Sprintf("constraint %s(%s);\n", name, strings.Join(args, ","))
}

// forGecode writes a constraint with only what Gecode has. The last argument is the
// condition of the reified forms.
func forGecode(t *testing.T, name, suffix string, args []string) string {
	switch last := len(args) - 1; {
	case suffix == "_imp":
		return "var bool: holds :: var_is_introduced;\n" +
			forGecode(t, name, "_reif", append(slices.Clone(args[:last]), "holds")) + constraintItem("bool_le", args[last], "holds")
	case strings.HasPrefix(name, "int_pow"):
		return constraintItem("gecode_table_int", "["+strings.Join(args, ",")+"]", evaluate(t, powers))
	case name == "set_lt" || name == "set_le":
		return setOrderForGecode(t, map[string]string{"set_lt": "<", "set_le": "<="}[name], append(args, "true"))
	case builtins[name].forms == withResult && suffix == "":
		return constraintItem(name, append(args, "true")...)
	case builtins[name].forms == withResult, name == "array_bool_xor":
		return constraintItem(name, args...)
	case name == "bool_not" && suffix != "":
		return constraintItem("bool_xor", args...)
	}
	return constraintItem(name+suffix, args...)
}

// powers is the table of int_pow, which Gecode lacks.
const powers = `[[x, y, if y < 0 then 1 div pow(x, -y) else pow(x, y) endif][k] | x, y in -5..5 where x != 0 \/ y >= 0, k in 1..3]`

// setOrderForGecode uses a table, since Gecode 6.2 orders sets as bit strings, and not as the
// specification says.
func setOrderForGecode(t *testing.T, operator string, args []string) string {
	const subsets = `[{e | e in -1..2 where k div pow(2, e + 1) mod 2 = 1} | k in 0..15]`
	rows := fmt.Sprintf(`let { array[int] of set of int: s = %s } in [[i, j, bool2int(s[i] %s s[j])][k] | i, j in 1..16, k in 1..3]`, subsets, operator)
	return "var 1..16: left; var 1..16: right; var 0..1: truth;\n" +
		constraintItem("array_set_element", "left", evaluate(t, subsets), args[0]) +
		constraintItem("array_set_element", "right", evaluate(t, subsets), args[1]) +
		constraintItem("bool2int", args[2], "truth") +
		constraintItem("gecode_table_int", "[left,right,truth]", evaluate(t, rows))
}

var evaluated cache[string, string]

// evaluate has MiniZinc itself work out a constant expression.
func evaluate(t *testing.T, expression string) string {
	return evaluated.get(expression, func() string {
		value, _, _ := strings.Cut(runTool(t, "output [show("+expression+")];", "minizinc", "--solver", "gecode", "-"), "\n")
		return value
	})
}

func TestEveryBuiltinAgreesWithGecode(t *testing.T) {
	needMiniZinc(t)
	var covered []string
	for signature, names := range signatures {
		for name := range strings.FieldsSeq(names) {
			covered = append(covered, name)
			t.Run(name, func(t *testing.T) {
				compareBuiltin(t, name, "", signature)
				if builtins[name].forms != plainOnly {
					compareBuiltin(t, name, "_reif", signature+"b")
					compareBuiltin(t, name, "_imp", signature+"b")
				}
			})
		}
	}
	require.ElementsMatch(t, slices.Collect(maps.Keys(builtins)), covered)
}

func compareBuiltin(t *testing.T, name, suffix, signature string) {
	for seed := range uint64(5) {
		d := drawing{Rand: rand.New(rand.NewPCG(seed, uint64(len(name+suffix)))), plain: seed == 0, length: 2 + int(seed%2), names: map[rune][]string{}}
		args := d.arguments(signature)
		ours := constraintItem(name+suffix, args...)
		if suffix == "_reif" && builtins[name].forms == withResult {
			ours = constraintItem(name, args...)
		}
		if seed == 1 {
			ours = strings.Replace(ours, ";", " :: domain;", 1)
		}
		head, goal := "var 0..0: zero :: output_var;\n"+d.declarations.String(), "solve satisfy;\n"
		want := solutionsIn(t, runGecode(t, head+forGecode(t, name, suffix, args)+goal, "-a"))
		require.Equal(t, want, solutionsIn(t, runOurs(t, head+ours+goal, Options{All: true})), head+ours)
	}
}
