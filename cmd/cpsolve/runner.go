package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/search"
)

// runner takes solve and bound from their files to their output.
type runner struct {
	inputFlags
	options                             models.Options
	timeLimit                           time.Duration
	output                              string
	start, now, save, gantt, cpuProfile string
	boundOnly                           bool

	cmd      *cobra.Command
	began    time.Time // when work on the current instance began
	starts   []*input.Result
	several  bool // is there more than one instance?
	entries  []report.Entry
	last     models.Instance // the instance to draw
	printErr error           // the first failure of standard output
}

func (r *runner) run(cmd *cobra.Command, paths []string) error {
	r.cmd, r.several = cmd, len(paths) > 1
	inputs := append(slices.Clone(paths), r.start, r.resources, r.setups, r.orders)
	if err := checkPaths(cmd.InOrStdin(), inputs, []string{r.save, r.gantt, r.cpuProfile}); err != nil {
		return err
	}
	if err := cmp.Or(r.checkGantt(), r.checkWorkbook(), r.checkNow()); err != nil {
		return err
	}
	if r.save != "" || r.gantt != "" {
		defer surviveClosedPipes()()
	}
	if r.cpuProfile == "" {
		return r.runFiles(paths)
	}
	var outcome error
	err := atomicfile.Write(r.cpuProfile, func(w io.Writer) error {
		if err := pprof.StartCPUProfile(w); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
		outcome = r.runFiles(paths)
		return nil
	})
	return errors.Join(outcome, failed(err))
}

func (r *runner) runFiles(paths []string) error {
	r.began = time.Now()
	if err := r.readStart(); err != nil {
		return err
	}
	for i, path := range paths {
		if i > 0 && r.wasInterrupted() {
			r.notify(r.cmd, fmt.Sprintf("interrupted before %s", path))
			break
		}
		if err := r.runFile(path); err != nil {
			return err
		}
	}
	// The files come first, since standard output may be closed, or wait for a pager.
	written := r.writeFiles()
	r.print(r.printLast)
	if err := errors.Join(written, r.printErr); err != nil {
		return failed(err)
	}
	if status := exitStatus(r.entries, r.boundOnly); status != 0 {
		return exitError{status: status}
	}
	return nil
}

// runFile returns only errors that end the whole run. A bad file is an entry.
func (r *runner) runFile(path string) error {
	ctx, cancel := r.withLimit()
	defer cancel()
	sources, err := interruptible(ctx, func() ([]*input.Source, error) { return r.open(r.cmd, path) })
	if err != nil {
		entry := r.newEntry(displayName(path), "")
		entry.Err = err
		r.record(entry)
		return nil
	}
	r.several = r.several || len(sources) > 1
	if err := cmp.Or(r.checkGantt(), r.checkWorkbook()); err != nil {
		return err
	}
	for i, source := range sources {
		if i > 0 && r.wasInterrupted() {
			r.notify(r.cmd, fmt.Sprintf("interrupted before instance %s of %s", source.Instance, path))
			break
		}
		entry := r.newEntry(source.File, source.Instance)
		entry.Err = r.runInstance(source, &entry)
		r.record(entry)
	}
	return nil
}

func (r *runner) readStart() (err error) {
	if r.start == "" {
		return nil
	}
	ctx, cancel := r.withLimit()
	defer cancel()
	r.starts, err = interruptible(ctx, func() ([]*input.Result, error) { return readResults(r.cmd, r.start) })
	return err
}

func (r *runner) withLimit() (context.Context, context.CancelFunc) {
	if r.timeLimit == 0 {
		return context.WithCancel(r.cmd.Context())
	}
	return context.WithDeadline(r.cmd.Context(), r.began.Add(r.timeLimit))
}

func (r *runner) newEntry(file, instance string) report.Entry {
	return report.Entry{
		File: file, Instance: instance,
		Result: models.Result{Problem: r.problem, Method: r.options.Method, Status: search.Unknown},
	}
}

func (r *runner) runInstance(source *input.Source, entry *report.Entry) error {
	ctx, cancel := r.withLimit()
	defer cancel()
	t, err := interruptible(ctx, func() (task, error) { return r.readWithStart(source) })
	if err != nil {
		return err
	}
	r.last = t.instance
	entry.Problem, entry.Measure, entry.Units = t.problem.name, t.measure(), t.units

	options := r.options
	options.Start = t.schedule
	if deadline, limited := ctx.Deadline(); limited {
		options.TimeLimit = max(time.Until(deadline), time.Nanosecond)
	}
	if !r.quiet {
		progress := report.StartProgress(r.cmd.ErrOrStderr(), *entry, r.began)
		defer progress.Stop()
		options.OnProgress = progress.Update
	}
	method := t.instance.Solve
	if r.boundOnly {
		method = t.instance.Bound
	}
	result, err := method(ctx, options)
	if err != nil {
		return r.blame(entry.Title(), err, t.units)
	}
	if entry.Result = result; len(result.Schedule) > 0 {
		entry.Details = t.details(result.Schedule)
	}
	if in, isGeneral := t.instance.(*general.Instance); isGeneral && result.Status == search.Infeasible {
		// Some relaxations are far harder than the proof was, and nobody wants to wait for those.
		options.TimeLimit = 10 * max(time.Since(r.began), time.Second)
		entry.Conflict, err = in.Explain(ctx, options, t.units)
	}
	return failed(err)
}

// blame tells a method's refusal of its options or its data from its own failure.
func (r *runner) blame(title string, err error, units models.Units) error {
	_, isField := errors.AsType[*models.FieldError](err)
	if !isField && !errors.Is(err, models.ErrOptions) {
		return failed(fmt.Errorf("%s: %w", title, err))
	}
	if broken := audit.InUnits(err, units); broken != nil {
		return fmt.Errorf("%s: the starting schedule is invalid for %s:\n%s", displayName(r.start), title, strings.Join(broken, "\n"))
	}
	return fmt.Errorf("%s: %w", title, err)
}

// exitStatus gives the gravest of the entries' statuses, which is the lowest.
func exitStatus(entries []report.Entry, boundOnly bool) int {
	gravest := 0
	for _, e := range entries {
		status := statusOf(e.Err)
		switch {
		case e.Err != nil:
		case e.Status == search.Infeasible:
			status = exitInfeasible
		case boundOnly && e.Bound == nil, !boundOnly && e.Objective == nil:
			status = exitUnsolved
		}
		if status != 0 && (gravest == 0 || status < gravest) {
			gravest = status
		}
	}
	return gravest
}
