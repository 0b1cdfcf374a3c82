package input_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

const benchmarkData = "../../../../shared/data"

// Each benchmark lies in the folder of its problem.
func TestBenchmarkFilesAreRecognisedAndRead(t *testing.T) {
	if _, err := os.Stat(benchmarkData); err != nil {
		t.Skip("the benchmark files are not beside the repository")
	}
	err := fs.WalkDir(os.DirFS(benchmarkData), ".", func(path string, _ fs.DirEntry, err error) error {
		problem, _, _ := strings.Cut(path, "/")
		if err != nil || readers[problem] == nil || !slices.Contains([]string{".txt", ".rcp", ".json"}, filepath.Ext(path)) {
			return err
		}
		data, err := os.ReadFile(filepath.Join(benchmarkData, path))
		require.NoError(t, err)
		source, err := input.Decode(string(data), path)
		require.NoError(t, err)
		told, err := source.Problem(options{})
		if strings.HasPrefix(path, "flowshop/orlib") {
			require.ErrorContains(t, err, "this could be flowshop or jobshop")
		} else {
			require.NoError(t, err)
			require.Equal(t, problem, told, path)
		}
		_, _, err = source.ReadAs(problem, models.ReadOptions{Notice: func(message string) { t.Error(message) }})
		return err
	})
	require.NoError(t, err)
}
