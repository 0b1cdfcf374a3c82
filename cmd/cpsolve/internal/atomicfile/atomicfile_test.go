package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
)

func writing(text string, outcome error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, outcome)
	}
}

func requireOnly(t *testing.T, path, content string) {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, content, string(data))
	files, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, files, 1)
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	require.NoError(t, atomicfile.Write(path, writing("old", nil)))
	require.ErrorIs(t, atomicfile.Write(path, writing(strings.Repeat("new", 10_000), io.ErrShortWrite)), io.ErrShortWrite)
	require.NoError(t, atomicfile.Probe(path))
	requireOnly(t, path, "old")
}

func TestLinksAndPermissionsAreKept(t *testing.T) {
	path, link := filepath.Join(t.TempDir(), "a"), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Symlink(path, link))
	require.NoError(t, atomicfile.Write(link, writing("new", nil)))
	requireOnly(t, path, "new")
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.Equal(t, os.FileMode(0o600), info.Mode().Perm())
}

func TestProbeNamesTheUsersPath(t *testing.T) {
	folder := t.TempDir()
	missing := filepath.Join(folder, "missing", "a")
	require.ErrorContains(t, atomicfile.Probe(missing), "cannot write "+missing+": ")
	require.ErrorContains(t, atomicfile.Probe(folder), "it is a directory")
}
