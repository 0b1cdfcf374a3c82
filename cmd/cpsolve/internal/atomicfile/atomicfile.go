// Package atomicfile writes a file completely or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what write produces. If anything fails,
// the old file stays. A link is followed, and an old file's permissions are kept.
// A device or a pipe, which cannot be replaced, is written directly.
func Write(path string, write func(io.Writer) error) error {
	if err := replace(path, write); err != nil {
		return describe(path, err)
	}
	return nil
}

// Probe tells whether Write could succeed, so that a long run can fail at its start.
func Probe(path string) error {
	old, err := os.Stat(path)
	if err == nil && old.IsDir() {
		return describe(path, errors.New("it is a directory"))
	}
	if err == nil && !old.Mode().IsRegular() {
		return nil
	}
	draft, err := createDraft(resolve(path))
	if err != nil {
		return describe(path, err)
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

func replace(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(fill(device, write), device.Close())
	}

	path = resolve(path)
	draft, err := createDraft(path)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name()) // It is already gone if the rename succeeded.
	if exists {
		err = draft.Chmod(old.Mode().Perm())
	}
	if err := errors.Join(err, fill(draft, write), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// createDraft works in the target's directory, since a rename is atomic only
// within one file system. os.CreateTemp would ignore the user's umask.
func createDraft(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".cpsolve-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// describe names the user's path instead of the draft's.
func describe(path string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
