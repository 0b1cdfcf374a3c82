package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/search"
)

// surviveClosedPipes makes a write to a closed pipe fail, as with "| head", instead
// of ending the program before its files are written. It returns how to undo that.
func surviveClosedPipes() (undo func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGPIPE)
	return func() { signal.Stop(signals) }
}

// record keeps an entry and restarts the clock. Of several, each one's JSON is
// printed at once, so that a script can follow a long run.
func (r *runner) record(entry report.Entry) {
	entry.Seconds, r.began = time.Since(r.began).Seconds(), time.Now()
	entry.Interrupted = r.cmd.Context().Err() != nil
	r.entries = append(r.entries, entry)
	if errors.Is(entry.Err, errStoppedReading) {
		complain(r.cmd.ErrOrStderr(), fmt.Sprintf("%s: %v", entry.Title(), entry.Err))
	} else if entry.Err != nil {
		complain(r.cmd.ErrOrStderr(), entry.Err.Error())
	}
	if r.output == "json" && r.several {
		r.print(func(w io.Writer) error { return report.JSON(w, entry) })
	}
}

func (r *runner) wasInterrupted() bool { return r.entries[len(r.entries)-1].Interrupted }

// print keeps a failure for the end of the run. It is none if the reader has seen enough.
func (r *runner) print(write func(io.Writer) error) {
	if err := write(r.cmd.OutOrStdout()); r.printErr == nil && !errors.Is(err, syscall.EPIPE) {
		r.printErr = err
	}
}

// hasOnlyError tells whether the one instance was refused, which leaves nothing to print.
func (r *runner) hasOnlyError() bool {
	return !r.several && r.entries[0].Err != nil && statusOf(r.entries[0].Err) != exitUnsolved
}

// printLast prints what record has not.
func (r *runner) printLast(stdout io.Writer) error {
	switch first := r.entries[0]; {
	case r.output == "json" && r.several || r.hasOnlyError():
		return nil
	case r.output == "json":
		return report.JSON(stdout, first)
	case r.output == "text" && r.several:
		return report.TextSummary(stdout, r.entries)
	case r.output == "text":
		return report.Text(stdout, first)
	case r.several || r.boundOnly:
		return report.CSVSummary(stdout, r.entries)
	default:
		r.notify(r.cmd, first.Verdict()) // A table of rows has no place for it.
		if len(first.Conflict.Names) > 0 {
			r.notify(r.cmd, first.Explanation())
		}
		return report.CSV(stdout, first)
	}
}

// writeFiles leaves old files alone if the run has nothing to put in their place.
func (r *runner) writeFiles() error {
	hasOutcome := func(e report.Entry) bool {
		return e.Err == nil && (r.boundOnly || e.Objective != nil || e.Status == search.Infeasible)
	}
	var saving, drawing error
	if r.save != "" && slices.ContainsFunc(r.entries, hasOutcome) {
		saving = atomicfile.Write(r.save, r.writeResults)
	}
	if r.gantt != "" && r.entries[0].Objective != nil {
		drawing = r.draw(r.entries[0])
	}
	return errors.Join(saving, drawing)
}

func (r *runner) writeResults(w io.Writer) error {
	for _, entry := range r.entries {
		if err := report.JSON(w, entry); err != nil {
			return err
		}
	}
	return nil
}
