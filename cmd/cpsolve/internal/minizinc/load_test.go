package minizinc

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// chain returns about size bytes of the constraints that MiniZinc writes most.
func chain(size int) string {
	var variables, constraints strings.Builder
	variables.WriteString("array [1..2] of int: less = [1,-1];\nvar 0..1000: x0;\n")
	for i := 1; variables.Len()+constraints.Len() < size; i++ {
		fmt.Fprintf(&variables, "var 0..1000: x%d;\nvar bool: b%[1]d;\nvar bool: c%[1]d;\n", i)
		fmt.Fprintf(&constraints, "constraint int_lin_le_reif(less,[x%d,x%d],-1,b%[1]d);\n", i, i-1)
		fmt.Fprintf(&constraints, "constraint int_eq_reif(x%d,7,c%[1]d);\nconstraint bool_clause([b%[1]d,c%[1]d],[c%d]);\n", i, (i+1)/2)
		fmt.Fprintf(&constraints, "constraint int_lin_le([1,2,3],[x%d,x%d,x%d],5000);\n", i, i/2, i/3)
	}
	return variables.String() + constraints.String() +
		"constraint bool_clause([],[]);\nsolve satisfy;\n" // so that the search ends at the root
}

// BenchmarkLoad reads, translates and posts a file, and propagates once.
func BenchmarkLoad(b *testing.B) {
	for _, megabytes := range []int{5, 50} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			source := chain(megabytes * 1e6)
			b.SetBytes(int64(len(source)))
			for b.Loop() {
				require.NoError(b, Solve(b.Context(), source, Options{Workers: 1}, io.Discard))
			}
		})
	}
}
