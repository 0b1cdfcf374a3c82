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
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/workbook"
	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

const stdinPath = "-"

// inputFlags say how to read instances.
type inputFlags struct {
	options                               models.ReadOptions
	problem, instance, sheet, decimalMark string
	resources, setups, orders             string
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
	flags.StringVar(&f.options.PlanStart, "plan-start", "", "the `date` on which the plan begins, as in 2027-01-04T06:00")
	flags.StringVar(&f.options.Shifts, "shifts", "", "the working `hours`, as in \"Mon-Fri 06:00-14:00; Sat 06:00-12:00\"")
	addChoice(cmd, &f.options.DateOrder, "date-order", "what 03/04/2027 begins with", "dmy", "mdy")
	flags.StringVar(&f.options.Objective, "objective", "", "the `terms` to minimise, in order of priority, as in tardy_jobs,setup_time")
	flags.StringVar(&f.resources, input.ResourcesTable, "", "a `file` with the capacities, ovens, shifts and holidays of a sheet")
	flags.StringVar(&f.setups, input.SetupsTable, "", "a `file` with its setup times from family to family")
	flags.StringVar(&f.orders, input.OrdersTable, "", "a `file` with the dates, weights and quantities of its orders")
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
	if err := f.addTables(cmd, source); err != nil {
		return nil, err
	}
	return source.Instances(f.instance)
}

// addTables gives a sheet the tables of the flags, in place of any that its workbook has.
func (f *inputFlags) addTables(cmd *cobra.Command, source *input.Source) error {
	for _, table := range [][2]string{{input.ResourcesTable, f.resources}, {input.SetupsTable, f.setups}, {input.OrdersTable, f.orders}} {
		name, path := table[0], table[1]
		if path == "" {
			continue
		}
		if !source.IsTable() || f.problem != "" && f.problem != generalProblem {
			return fmt.Errorf("%s: --%s applies to a planner's sheet only", source.File, name)
		}
		given, err := readTable(cmd, path, name)
		if err != nil {
			return err
		}
		if source.Tables == nil {
			source.Tables = map[string]*input.Source{}
		}
		source.Tables[name] = given
	}
	return nil
}

// task is an instance that is ready to be solved or checked.
type task struct {
	problem  problem
	instance models.Instance
	units    models.Units
	isSheet  bool
	// saved and its schedule are set if a result came with the instance.
	saved    *input.Result
	schedule models.Schedule
}

// read parses an instance, and picks its result from the saved ones, if any. A table that
// is to be replanned is read as a planner's sheet.
func (f *inputFlags) read(cmd *cobra.Command, source *input.Source, saved []*input.Result, replans bool) (t task, err error) {
	if saved != nil {
		if t.saved, err = input.PickResult(saved, source); err != nil {
			return t, err
		}
		source.Earlier, replans = t.saved, replans || t.saved.Problem == generalProblem
	}
	options := f.options
	options.DecimalMark = map[string]rune{"point": '.', "comma": ','}[f.decimalMark]
	options.Notice = func(message string) { f.notify(cmd, message) }
	name, err := f.chooseProblem(source, t.saved)
	switch {
	case !source.IsTable() || name == "flowshop":
	case !replans && f.problem == "" && name == generalProblem && t.saved != nil && t.saved.Problem != "" && !source.NeedsPlanner(options):
		name = t.saved.Problem // A simple routing may have been solved as a job shop.
	case replans:
		if name == "batch" {
			options.Objective = cmp.Or(options.Objective, "max_lateness") // as without replanning
		}
		name, err = generalProblem, nil
	}
	if err != nil {
		return t, err
	}
	if t.problem, err = findProblem(name); err != nil {
		return t, err
	}
	t.isSheet = t.problem.name == generalProblem && source.IsTable()
	if t.instance, t.units, err = source.ReadAs(t.problem.name, options); err != nil || t.saved == nil {
		return t, err
	}
	t.schedule, err = t.saved.Schedule(t.units)
	return t, err
}

func (f *inputFlags) chooseProblem(source *input.Source, saved *input.Result) (string, error) {
	switch {
	case f.problem != "":
		return f.problem, nil
	case f.resources+f.setups+f.orders != "":
		return generalProblem, nil
	}
	name, err := source.Problem(f.options)
	if err != nil && saved != nil && saved.Problem != "" {
		return saved.Problem, nil
	}
	return name, err
}

func readResults(cmd *cobra.Command, path string) ([]*input.Result, error) {
	source, err := readTable(cmd, path, report.PlanSheet)
	if err != nil {
		return nil, err
	}
	return input.ReadResults(source)
}

// readTable reads a file, or if that is a workbook, its sheet of a name.
func readTable(cmd *cobra.Command, path, name string) (*input.Source, error) {
	data, err := readFile(cmd, path)
	switch {
	case err != nil:
		return nil, err
	case workbook.Is(data):
		return workbook.LoadTable(data, displayName(path), name)
	}
	return input.Decode(data, displayName(path))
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
