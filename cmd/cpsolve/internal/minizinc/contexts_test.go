package minizinc

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// claim is a MiniZinc expression on the integers x0, x1, ..., with its meaning in Go.
type claim struct {
	expression string
	domains    string // of the integers, as "0..2 -1..1"
	holds      func(x []int) bool
}

// contexts are the ways in which a model can use a claim, beside a boolean b.
var contexts = map[string]func(b, holds bool) bool{
	"%s":         func(_, holds bool) bool { return holds },
	"not (%s)":   func(_, holds bool) bool { return !holds },
	"b <-> (%s)": func(b, holds bool) bool { return b == holds },
	`b \/ (%s)`:  func(b, holds bool) bool { return b || holds },
	"(%s) -> b":  func(b, holds bool) bool { return b || !holds },
}

// model prints the integers and then b as one array, which the compiler keeps even if it fixes some.
func (c claim) model(context string) string {
	var declarations, names string
	domains := strings.Fields(c.domains)
	for i, domain := range domains {
		declarations += fmt.Sprintf("var %s: x%d;\n", domain, i)
		names += fmt.Sprintf("x%d, ", i)
	}
	return fmt.Sprintf("%svar bool: b;\narray[0..%d] of var -99..99: all :: add_to_output;\nconstraint array1d(all) = [%sbool2int(b)];\nconstraint %s;\n",
		declarations, len(domains), names, fmt.Sprintf(context, c.expression))
}

// enumerate tries every assignment, and returns the solutions as "[x0,x1,b]".
func (c claim) enumerate(t *testing.T, context string) []string {
	assignments := [][]int{nil}
	for domain := range strings.FieldsSeq(c.domains + " 0..1") {
		var low, high int
		_, err := fmt.Sscanf(domain, "%d..%d", &low, &high)
		require.NoError(t, err)
		var longer [][]int
		for _, x := range assignments {
			for value := low; value <= high; value++ {
				longer = append(longer, append(slices.Clip(x), value))
			}
		}
		assignments = longer
	}
	solutions := []string{}
	for _, x := range assignments {
		if last := len(x) - 1; contexts[context](x[last] == 1, c.holds(x[:last])) {
			solutions = append(solutions, strings.ReplaceAll(fmt.Sprint(x), " ", ","))
		}
	}
	slices.Sort(solutions)
	return solutions
}

var bracketed = regexp.MustCompile(`\[.*]`)

// check compares our solutions with enumeration, and returns the FlatZinc that gave them.
func (c claim) check(t *testing.T, library []string, header, context string) string {
	model := header + c.model(context)
	source := compile(t, library, model)
	got := each(solutionsIn(t, runOurs(t, source, Options{All: true})), bracketed.FindString)
	require.Equal(t, c.enumerate(t, context), got, model)
	return source
}

func distinct(x []int) bool { return len(slices.Compact(slices.Sorted(slices.Values(x)))) == len(x) }

func isRow(x []int, rows ...[]int) bool {
	return slices.ContainsFunc(rows, func(row []int) bool { return slices.Equal(row, x) })
}

func inverses(f []int, fFirst int, g []int, gFirst int) bool {
	for i, value := range f {
		if j := value - gFirst; j < 0 || j >= len(g) || g[j] != fFirst+i {
			return false
		}
	}
	return len(f) == len(g)
}

// accepted runs the automaton [|1,2|3,0|1,2|] from state 1, on symbols that begin at first.
func accepted(word []int, first int) bool {
	state := 1
	for _, symbol := range word {
		if symbol != first && symbol != first+1 {
			return false
		}
		state = [][]int{{0, 0}, {1, 2}, {3, 0}, {1, 2}}[state][symbol-first]
	}
	return state == 1 || state == 3
}

// loadsOf returns nil if an item is in none of the bins.
func loadsOf(bins, sizes []int, first, count int) []int {
	loads := make([]int, count)
	for i, bin := range bins {
		if bin < first || bin >= first+count {
			return nil
		}
		loads[bin-first] += sizes[i]
	}
	return loads
}

// absent is the start that "maybe" turns into <>.
const absent = -2

func apart(starts, lengths []int, strict bool) bool {
	for i := range starts {
		for j := range i {
			counts := starts[i] != absent && starts[j] != absent && (strict || lengths[i] != 0 && lengths[j] != 0)
			if counts && starts[i]+lengths[i] > starts[j] && starts[j]+lengths[j] > starts[i] {
				return false
			}
		}
	}
	return slices.Min(lengths) >= 0
}

func fits(starts, lengths, demands []int, capacity int) bool {
	for time := -1; time < 9; time++ {
		used := 0
		for i, start := range starts {
			if start != absent && start <= time && time < start+lengths[i] {
				used += demands[i]
			}
		}
		if used > capacity {
			return false
		}
	}
	return true
}

// globalClaims have values outside what each global expects, zeros, and arrays that are empty or do not start at 1.
var globalClaims = []claim{
	{"all_different([x0, x1, x2])", "0..2 1..2 -1..1", distinct},
	{"inverse(array1d(0..1, [x0, x1]), array1d(2..3, [x2, x3]))", "1..3 2..4 -1..1 0..1", func(x []int) bool { return inverses(x[:2], 0, x[2:], 2) }},
	{"inverse([x0, x1], [x2])", "0..2 1..2 1..2", func(x []int) bool { return inverses(x[:2], 1, x[2:], 1) }},

	{"regular(array1d(3..5, [x0, x1, x2]), 3, 2, [|1,2|3,0|1,2|], 1, {1,3})", "0..3 1..2 -1..4", func(x []int) bool { return accepted(x, 1) }},
	{"regular([x0, x1, x2], 3, 0..1, array2d(1..3, 0..1, [1,2,3,0,1,2]), 1, {1,3})", "-1..2 0..1 0..3", func(x []int) bool { return accepted(x, 0) }},
	{"regular([x0 | i in 1..0], 2, 1, [|2|1|], 1, {1})", "0..1", func([]int) bool { return true }},
	{"regular([x0], 1, 1, [|0|], 1, {1})", "0..1", func([]int) bool { return false }},

	{"table(array1d(0..1, [x0, x1]), array2d(1..3, 0..1, [0,1, 2,2, 7,0]))", "0..2 0..2", func(x []int) bool { return isRow(x, []int{0, 1}, []int{2, 2}) }},
	{"table([x0, x1, x2, x3, x4, x0], [|0,1,1,0,1,0|1,1,0,0,0,0|])", "0..1 0..1 0..1 0..1 0..1", func(x []int) bool { return isRow(x, []int{0, 1, 1, 0, 1}) }},
	{"table([x0, x1], array2d(1..0, 1..2, [0 | i in 1..0]))", "0..1 0..1", func([]int) bool { return false }},
	{"table([x0 = 1, x1 > 0], [|true,false|false,true|])", "0..2 0..2", func(x []int) bool { return (x[0] == 1) != (x[1] > 0) }},

	{"bin_packing(4, [x0, x1, x2], [2, 0, 3])", "-1..1 0..1 0..2", func(x []int) bool { return x[0] != x[2] }},
	{"bin_packing_capa(array1d(0..1, [2, 5]), [x0, x1, x2], [2, 0, 3])", "-1..1 0..2 0..1", func(x []int) bool {
		loads := loadsOf(x, []int{2, 0, 3}, 0, 2)
		return loads != nil && loads[0] <= 2 && loads[1] <= 5
	}},
	{"bin_packing_load(array1d(0..1, [x0, x1]), [x2, x3], [2, 1])", "-1..4 0..3 -1..1 0..2", func(x []int) bool { return slices.Equal(x[:2], loadsOf(x[2:], []int{2, 1}, 0, 2)) }},

	{"disjunctive([x0, x1, x2], [x3, x4, 2])", "0..2 -1..2 0..1 -1..2 0..1", func(x []int) bool { return apart(x[:3], []int{x[3], x[4], 2}, false) }},
	{"disjunctive_strict([x0, x1, x2], [x3, x4, 2])", "0..2 -1..2 0..1 -1..2 0..1", func(x []int) bool { return apart(x[:3], []int{x[3], x[4], 2}, true) }},
	{"disjunctive([maybe(x0), maybe(x1), x2], [x3, 1, 2])", "-2..2 -2..1 0..1 -1..2", func(x []int) bool { return apart(x[:3], []int{x[3], 1, 2}, false) }},
	{"disjunctive_strict([maybe(x0), maybe(x1), x2], [x3, 1, 2])", "-2..2 -2..1 0..1 -1..2", func(x []int) bool { return apart(x[:3], []int{x[3], 1, 2}, true) }},

	{"cumulative([x0, x1, x2], [x3, 1, 2], [1, x4, 2], x5)", "0..1 -1..1 0..1 0..2 0..2 -1..3", func(x []int) bool { return fits(x[:3], []int{x[3], 1, 2}, []int{1, x[4], 2}, x[5]) }},
	{"cumulative([x0, x1], [x2, 2], [3, x3], 2)", "0..2 0..2 0..1 0..3", func(x []int) bool { return fits(x[:2], []int{x[2], 2}, []int{3, x[3]}, 2) }},
	{"cumulative([maybe(x0), maybe(x1)], [x2, 2], [2, x3], x4)", "-2..1 -2..1 0..2 0..2 -1..3", func(x []int) bool { return fits(x[:2], []int{x[2], 2}, []int{2, x[3]}, x[4]) }},
	// Over a long horizon the load is checked only where tasks start.
	{"cumulative([9000 * x0, 9000 * x1], [9000 * x2, 9000], [2, x3], x4)", "0..1 0..2 0..2 0..2 -1..3", func(x []int) bool { return fits(x[:2], []int{x[2], 1}, []int{2, x[3]}, x[4]) }},
	{"cumulative([maybe(x0), maybe(x1)], [9000 * x2, 1], [2, x3], x4)", "-2..1 -2..1 0..1 0..2 -1..3", func(x []int) bool { return fits(x[:2], []int{9000 * x[2], 1}, []int{2, x[3]}, x[4]) }},
}

func TestGlobalsAgreeWithEnumerationInEveryContext(t *testing.T) {
	needMiniZinc(t)
	library := ourLibrary(t)
	for _, c := range globalClaims {
		name, _, _ := strings.Cut(c.expression, "(")
		header := fmt.Sprintf("include \"%s.mzn\";\n", name)
		if strings.Contains(c.expression, "maybe") {
			header += fmt.Sprintf("include \"%s_opt.mzn\";\n", name) +
				fmt.Sprintf("function var opt int: maybe(var int: x) = if x = %d then <> else x endif;\n", absent)
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for context := range contexts {
				t.Run(context, func(t *testing.T) { c.check(t, library, header, context) })
			}
		})
	}
}
