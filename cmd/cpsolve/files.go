package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
	"github.com/cpsolve/cpsolve/internal/input"
	"github.com/cpsolve/cpsolve/internal/workbook"
	"github.com/cpsolve/cpsolve/models"
)

const stdinPath = "-"

// inputFlags say how to read instances.
type inputFlags struct {
	options                               models.ReadOptions
	problem, instance, sheet, decimalMark string
	quiet                                 bool
}

func (f *inputFlags) register(cmd *cobra.Command) {
	addChoice(cmd, &f.problem, "problem", "the problem, if the file does not tell", problemNames()...)
	flags := cmd.Flags()
	flags.StringVar(&f.options.Capacity, "capacity", "", "the `size` of a batch or bin; for rcpsp, one for each resource")
	flags.StringVar(&f.options.Machines, "machines", "", "the `number` of parallel machines")
	flags.StringVar(&f.options.MinLag, "min-lag", "", "the shortest `time` between a job's operations")
	flags.StringVar(&f.options.MaxLag, "max-lag", "", "the longest `time` between a job's operations, or none")
	flags.StringVar(&f.instance, "instance", "", "the `name` or position of one instance in a file of several")
	flags.StringVar(&f.sheet, "sheet", "", "the `name` of the sheet to read in a workbook")
	addChoice(cmd, &f.decimalMark, "decimal-mark", "what marks decimals in 1,234 and 1.234", "point", "comma")
	f.options.Columns = map[string]string{}
	flags.Var(pairs{f.options.Columns, "header=field", "for example, Dauer=duration"}, "column", "say which field a column holds (repeatable)")
	flags.StringArrayVar(&f.options.Ignore, "ignore", nil, "skip the `column` of this name (repeatable)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no progress and no notices")
}

func (f *inputFlags) notify(cmd *cobra.Command, message string) {
	if !f.quiet {
		complain(cmd.ErrOrStderr(), "note: "+message)
	}
}

// open returns the instances of a file, not yet parsed.
func (f *inputFlags) open(cmd *cobra.Command, path string) ([]*input.Source, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	var source *input.Source
	switch {
	case workbook.Is(data):
		source, err = workbook.Load(data, displayName(path), f.sheet)
	case f.sheet != "":
		err = fmt.Errorf("%s: --sheet applies to workbooks only", displayName(path))
	default:
		source, err = input.Decode(data, displayName(path))
	}
	if err != nil {
		return nil, err
	}
	return source.Instances(f.instance)
}

// task is an instance that is ready to be solved or checked.
type task struct {
	problem  problem
	instance models.Instance
	units    models.Units
	// saved and its schedule are set if a result came with the instance.
	saved    *input.Result
	schedule models.Schedule
}

// read parses an instance, and picks its result from the saved ones, if any.
func (f *inputFlags) read(cmd *cobra.Command, source *input.Source, saved []*input.Result) (t task, err error) {
	if saved != nil {
		if t.saved, err = input.PickResult(saved, source); err != nil {
			return t, err
		}
		source.TimeDecimals = t.saved.TimeDecimals
	}
	if t.problem, err = f.chooseProblem(source, t.saved); err != nil {
		return t, err
	}
	options := f.options
	options.DecimalMark = map[string]rune{"point": '.', "comma": ','}[f.decimalMark]
	options.Notice = func(message string) { f.notify(cmd, message) }
	if t.instance, t.units, err = t.problem.read(source, options); err != nil || t.saved == nil {
		return t, err
	}
	t.schedule, err = t.saved.Schedule(t.problem.name, t.units.Time)
	return t, err
}

func (f *inputFlags) chooseProblem(source *input.Source, saved *input.Result) (problem, error) {
	if f.problem != "" {
		return findProblem(f.problem)
	}
	name, err := source.Problem(f.options)
	if err != nil && (saved == nil || saved.Problem == "") {
		return problem{}, err
	}
	if err != nil {
		name = saved.Problem
	}
	return findProblem(name)
}

func readResults(cmd *cobra.Command, path string) ([]*input.Result, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	source, err := input.Decode(data, displayName(path))
	if err != nil {
		return nil, err
	}
	return input.ReadResults(source)
}

func readFile(cmd *cobra.Command, path string) (string, error) {
	if path == stdinPath {
		return input.ReadAll(cmd.InOrStdin(), displayName(path))
	}
	file, err := os.Open(path)
	if err != nil {
		if fault, ok := errors.AsType[*fs.PathError](err); ok {
			err = fault.Err
		}
		return "", fmt.Errorf("%s: %w", path, err)
	}
	defer file.Close()
	return input.ReadAll(file, path)
}

func displayName(path string) string {
	if path == stdinPath {
		return "stdin"
	}
	return path
}

// readingGrace lets an ordinary file be read under any time limit, so that its
// faults are reported and its starting schedule is kept.
const readingGrace = 50 * time.Millisecond

var errStoppedReading = errors.New("stopped while still reading")

// interruptible returns when work does, or soon after ctx ends. Reading
// may wait on a pipe for ever, so it is left behind rather than stopped.
func interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := work()
		done <- outcome{value, err}
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
	}
	select {
	case o := <-done:
		return o.value, o.err
	case <-time.After(readingGrace):
		var none T
		return none, exitError{exitUnsolved, errStoppedReading}
	}
}

// checkPaths refuses, before any work is done, an output that cannot be written
// or that would replace an input or another output. Empty paths are skipped.
func checkPaths(stdin io.Reader, inputs, outputs []string) error {
	if first := slices.Index(inputs, stdinPath); first >= 0 && slices.Contains(inputs[first+1:], stdinPath) {
		return errors.New("standard input can be read only once")
	}
	for i, output := range outputs {
		if output == "" {
			continue
		}
		if slices.ContainsFunc(outputs[:i], func(other string) bool { return filepath.Clean(other) == filepath.Clean(output) }) {
			return fmt.Errorf("%s is named for two outputs", output)
		}
		if slices.ContainsFunc(inputs, func(path string) bool { return isSameFile(stdin, path, output) }) {
			return fmt.Errorf("%s is an input, and would be overwritten: choose another name", output)
		}
		if err := atomicfile.Probe(output); err != nil {
			return err
		}
	}
	return nil
}

// isSameFile sees through links, and through a redirected standard input.
func isSameFile(stdin io.Reader, inputPath, outputPath string) bool {
	in, inErr := os.Stat(inputPath)
	if file, ok := stdin.(*os.File); ok && inputPath == stdinPath {
		in, inErr = file.Stat()
	}
	out, outErr := os.Stat(outputPath)
	return cmp.Or(inErr, outErr) == nil && os.SameFile(in, out)
}
