package minizinc

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func needMiniZinc(t testing.TB) {
	t.Helper()
	for _, tool := range []string{"minizinc", "fzn-gecode"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed, so this comparison with Gecode is skipped; Debian has it in minizinc and flatzinc", tool)
		}
	}
}

func runTool(t testing.TB, input, name string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaints
	output, err := cmd.Output()
	require.NoError(t, err, "%s %v: %s\n%.2000s", name, args, &complaints, input)
	return string(output)
}

func runGecode(t testing.TB, source string, flags ...string) string {
	t.Helper()
	return runTool(t, source, "fzn-gecode", append(flags, "-")...)
}

func runOurs(t testing.TB, source string, options Options) string {
	t.Helper()
	var output strings.Builder
	options.Workers = max(options.Workers, 1)
	require.NoError(t, Solve(t.Context(), source, options, &output), "%.2000s", source)
	return output.String()
}

// The flags that choose a library for compile.
var (
	gecodeLibrary   = []string{"--solver", "gecode", "-I", filepath.Join("testdata", "gecode")}
	standardLibrary = []string{"--solver", "gecode", "-G", "std"}
)

func ourLibrary(t testing.TB) []string {
	t.Helper()
	executable, err := os.Executable()
	require.NoError(t, err)
	config, err := WriteConfig(t.TempDir(), []string{executable}, "0")
	require.NoError(t, err)
	return []string{"--solver", config}
}

// compile returns the FlatZinc of a model.
func compile(t testing.TB, library []string, model string) string {
	t.Helper()
	flags := []string{"-c", "--input-from-stdin", "--output-fzn-to-stdout", "--no-output-ozn", "-I", filepath.Join("testdata", "models")}
	return runTool(t, model, "minizinc", slices.Concat(library, flags)...)
}

var (
	rangeOfSet = regexp.MustCompile(`= (-?\d+)\.\.(-?\d+);`)
	madeUpName = regexp.MustCompile(`X_INTRODUCED_\d+_`) // as MiniZinc 2.10 calls an array that does not start at 1
	statistic  = regexp.MustCompile(`%%%mzn-stat: (\w+)=(\S+)`)
)

// solutionsIn returns the solutions of a complete search, spelt in one way and sorted.
func solutionsIn(t testing.TB, output string) []string {
	t.Helper()
	blocks := strings.Split(output, solutionEnd)
	require.Contains(t, []string{complete, unsatisfiable}, blocks[len(blocks)-1])
	solutions := each(blocks[:len(blocks)-1], func(block string) string {
		block = madeUpName.ReplaceAllString(rangeOfSet.ReplaceAllStringFunc(block, spellOut), "array")
		lines := strings.Fields(strings.ReplaceAll(block, " ", ""))
		slices.Sort(lines)
		return strings.Join(lines, " ")
	})
	slices.Sort(solutions)
	return solutions
}

func spellOut(set string) string {
	bounds := rangeOfSet.FindStringSubmatch(set)
	low, _ := strconv.Atoi(bounds[1])
	high, _ := strconv.Atoi(bounds[2])
	var elements []string
	for element := low; element <= high; element++ {
		elements = append(elements, strconv.Itoa(element))
	}
	return "= {" + strings.Join(elements, ",") + "};"
}

func statisticsIn(output string) map[string]float64 {
	values := map[string]float64{}
	for _, match := range statistic.FindAllStringSubmatch(output, -1) {
		values[match[1]], _ = strconv.ParseFloat(match[2], 64)
	}
	return values
}
