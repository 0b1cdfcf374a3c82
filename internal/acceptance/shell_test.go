package acceptance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// inShell returns a function that runs commands in a new folder with the examples.
func inShell(t *testing.T) func(command string) string {
	needTool(t, "bash")
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(root+"/examples")))
	return func(command string) string { return output(t, dir, "bash", "-eo", "pipefail", "-c", command) }
}

func TestAClosedPipeLosesNoFile(t *testing.T) {
	shell := inShell(t)
	shell("cpsolve generate parallel --jobs 5000 > big.json")
	shell("cpsolve solve big.json --method jackson --save r.json --gantt g.svg 2>&1 | true")
	shell("cpsolve check big.json r.json && test -s g.svg")
	shell("cpsolve solve big.json big.json --method jackson --output json --save both.json | head -c 1")
	require.Equal(t, 2, strings.Count(shell("cat both.json"), "\n"))
}

func TestASweepRepeatsWhatIsNewOrWasCut(t *testing.T) {
	needTool(t, "parallel")
	shell := inShell(t)
	sweep := prompt.FindStringSubmatch(blocks(files(t, ".md")[filepath.Join(root, "docs/sweeps.md")], "console")[1])[1]
	shell("rm examples/data/[jfpr]*.json && " + sweep)
	shell(`sed -i.old 's/"nodes":/"kept":1,&/' results/*binpack*.json`)
	shell(`sed -i.old 's/"nodes":/"interrupted":true,&/' results/*batch*.json`)
	shell("cp examples/data/binpack.json examples/data/added.json && " + sweep)
	results := shell("cat results/*.json")
	require.Equal(t, 2, strings.Count(results, "added.json"))
	require.Equal(t, 2, strings.Count(results, `"kept"`))
	require.NotContains(t, results, "interrupted")
}
