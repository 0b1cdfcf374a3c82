package minizinc

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
)

// randomChoices puts three tasks on two machines, each of which switches its tasks by their
// demands, durations or presences. Most tasks must choose exactly one machine.
func randomChoices(r *rand.Rand) string {
	var variables, constraints strings.Builder
	var columns [2][4][]string // of each machine: starts, durations, presences and demands
	kinds, capacity := [2]int{r.IntN(4), r.IntN(4)}, 1+r.IntN(3)
	for task := range 3 {
		fmt.Fprintf(&variables, "var 0..3: s%d :: output_var; var 0..3: d%[1]d :: output_var;\n", task)
		fmt.Fprintf(&constraints, "constraint int_lin_le([1,1,-1],[s%d,d%[1]d,last],0);\n", task)
		for machine, kind := range kinds {
			name, length, demand := fmt.Sprint(task, "_", machine), r.IntN(4), max(capacity-r.IntN(2), 1)
			row := [4]string{fmt.Sprint("s", task), fmt.Sprint(length), "true", fmt.Sprint(demand)}
			scale := [...]int{demand, length, 1, length}[kind]
			row[[...]int{3, 1, 2, 1}[kind]] = [...]string{"x", "x", "b", "x"}[kind] + name
			fmt.Fprintf(&variables, "var bool: b%s :: output_var; var 0..1: i%[1]s; var 0..%d: x%[1]s;\n", name, scale)
			fmt.Fprintf(&constraints, "constraint bool2int(b%s,i%[1]s); constraint int_lin_eq([%d,-1],[i%[1]s,x%[1]s],0);\n", name, scale)
			fmt.Fprintf(&constraints, "constraint int_%s_imp(d%d,%d,b%s);\n", [...]string{"eq", "eq", "eq", "le"}[r.IntN(4)], task, length, name)
			for k, cell := range row {
				columns[machine][k] = append(columns[machine][k], cell)
			}
		}
		rule := [...]string{"eq([1,1],%s,1)", "eq([1,1],%s,1)", "eq([1,1],%s,1)", "le([1,1],%s,1)", "le([-1,-1],%s,-1)"}[r.IntN(5)]
		fmt.Fprintf(&constraints, "constraint int_lin_"+rule+";\n", fmt.Sprintf("[i%d_0,i%[1]d_1]", task))
	}
	for machine, c := range columns {
		lists := each(c[:], func(column []string) string { return "[" + strings.Join(column, ",") + "]" })
		if kinds[machine] == 3 {
			fmt.Fprintf(&constraints, "constraint cpsolve_disjunctive(%s,%t);\n", strings.Join(lists[:3], ","), r.IntN(2) == 0)
		} else {
			fmt.Fprintf(&constraints, "constraint cpsolve_cumulative(%s,%d);\n", strings.Join(lists, ","), capacity)
		}
	}
	return variables.String() + "var 0..3: last;\n" + constraints.String()
}

func freeSolver(t *testing.T, source string) *cp.Solver {
	p, err := load(t.Context(), source, true)
	require.NoError(t, err)
	solver, err := cp.NewSolver(t.Context(), p.model)
	require.NoError(t, err)
	return solver
}

func TestOptionalTasksFoundInScaledAmountsKeepEverySolution(t *testing.T) {
	recognised := 0
	for seed := range uint64(60) {
		source := randomChoices(rand.New(rand.NewPCG(seed, 1)))
		requireFreeSearchAgrees(t, source)
		recognised += len(freeSolver(t, source+"solve satisfy;").Outline().Choices)
	}
	require.Greater(t, recognised, 60)
}

func TestChoiceOfMachineBecomesAlternatives(t *testing.T) {
	needMiniZinc(t)
	const shop = `include "globals.mzn";
		array[1..3, 1..2] of int: hours = [| 3, 4 | 2, 5 | 4, 1 |];
		array[1..3] of var 0..20: start; array[1..3] of var 1..2: machine; var 0..20: last;
		constraint forall(t in 1..3)(start[t] + hours[t, machine[t]] <= last);
		constraint forall(m in 1..2)(%s);
		solve minimize last;`
	for _, resource := range []string{
		"cumulative(start, hours[.., m], [machine[t] = m | t in 1..3], 1)",
		"cumulative(start, hours[.., m], [3 * (machine[t] = m) | t in 1..3], 4)",
		"disjunctive(start, [hours[t, m] * (machine[t] = m) | t in 1..3])",
	} {
		source := compile(t, ourLibrary(t), fmt.Sprintf(shop, resource))
		solver := freeSolver(t, source)
		objective, _ := solver.Model().Objective()
		require.Len(t, solver.Outline().Choices, 3, resource)
		for _, choice := range solver.Outline().Choices {
			require.Contains(t, solver.Precedences(), cp.Precedence{From: choice.Task.End, To: objective}, resource)
		}
		require.Equal(t, 5.0, statisticsIn(runOurs(t, source, Options{Statistics: true}))["objective"], resource)
	}
}
