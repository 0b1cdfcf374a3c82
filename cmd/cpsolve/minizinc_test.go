package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFlatZincCommand(t *testing.T) {
	const model = "var 1..2: x :: output_var;\nsolve satisfy;"
	for _, c := range []struct {
		flags, source string
		status        int
		want          string
	}{
		{"-f -p 2 -r 7 -t 60000", model, 0, "x = 1;\n----------\n"},
		{"-n 0", model, 0, "x = 1;\n----------\nx = 2;\n----------\n==========\n"},
		{"-a", "var 1..0: x; solve satisfy;", 0, "=====UNSATISFIABLE=====\n"},
		{"-a", "\nvar float: x;", exitBadInput, "cpsolve: stdin:2: floats are not supported; scale them to integers\n"},
		{"-t -1", model, exitBadInput, "cpsolve: -n, -p and -t cannot be negative\n  see 'cpsolve flatzinc --help'\n"},
	} {
		var output strings.Builder
		status := run(t.Context(), strings.Fields("flatzinc - "+c.flags), strings.NewReader(c.source), &output, &output)
		require.Equal(t, c.want, output.String())
		require.Equal(t, c.status, status)
	}
}

func TestFlatZincSeedMayBeUnsigned(t *testing.T) {
	const model = "var 1..1000000: x :: output_var; solve :: int_search([x], input_order, indomain_random) satisfy;"
	draw := func(seed string, status int) string {
		var output strings.Builder
		require.Equal(t, status, run(t.Context(), []string{"flatzinc", "-", "-r", seed}, strings.NewReader(model), &output, &output), &output)
		return output.String()
	}
	require.Equal(t, draw("-1", 0), draw("18446744073709551615", 0))
	require.Equal(t, draw("-9223372036854775808", 0), draw("9223372036854775808", 0))
	require.NotEqual(t, draw("-1", 0), draw("-2", 0))
	for _, bad := range []string{"18446744073709551616", "-9223372036854775809", "1.5"} {
		require.Contains(t, draw(bad, exitBadInput), "not a whole number of 64 bits")
	}
}

func TestMiniZincSolvesTheOvenWithAnInstalledBinary(t *testing.T) {
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed, so it cannot be tried with cpsolve as its solver")
	}
	execute := func(name string, args ...string) string {
		output, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
		require.NoError(t, err, "%s", output)
		return string(output)
	}
	folder := filepath.Join(t.TempDir(), "a folder")
	binary := filepath.Join(folder, "cpsolve.exe")
	execute("go", "build", "-o", binary, ".")
	config := strings.TrimSpace(execute(binary, "minizinc-config", filepath.Join(folder, "solvers")))
	oven := filepath.Join("..", "..", "examples", "minizinc", "oven")
	output := execute("minizinc", "--solver", config, "-f", "-p", "2", "-r", "18446744073709551615", "-t", "60000", oven+".mzn", oven+".dzn")
	require.True(t, strings.HasPrefix(output, "lateness 12\n") && strings.HasSuffix(output, "==========\n"), output)
}
