package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/term"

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
	case r.output == "xlsx":
		r.notifyVerdict(first)
		return report.Workbook(stdout, first)
	case r.several || r.boundOnly:
		return report.CSVSummary(stdout, r.entries)
	default:
		r.notifyVerdict(first)
		return report.CSV(stdout, first)
	}
}

// notifyVerdict says what a table of rows has no place for.
func (r *runner) notifyVerdict(entry report.Entry) {
	r.notify(r.cmd, entry.Verdict())
	if len(entry.Conflict.Names) > 0 {
		r.notify(r.cmd, entry.Explanation())
	}
}

func isWorkbook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }

// checkWorkbook refuses a workbook that cannot be written, before the search begins.
func (r *runner) checkWorkbook() error {
	stdout, isFile := r.cmd.OutOrStdout().(*os.File)
	switch {
	case r.output != "xlsx" && !isWorkbook(r.save):
	case r.several || r.boundOnly:
		return errors.New("a workbook holds one schedule: solve one file, with --instance if it holds several")
	case r.output == "xlsx" && isFile && term.IsTerminal(int(stdout.Fd())):
		return errors.New("--output xlsx cannot be shown in a terminal: use --save plan.xlsx")
	}
	return nil
}

// writeFiles leaves old files alone if the run has nothing to put in their place.
func (r *runner) writeFiles() error {
	hasOutcome := func(e report.Entry) bool {
		return e.Err == nil && (r.boundOnly || e.Objective != nil || e.Status == search.Infeasible && !isWorkbook(r.save))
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
	if isWorkbook(r.save) {
		return report.Workbook(w, r.entries[0])
	}
	for _, entry := range r.entries {
		if err := report.JSON(w, entry); err != nil {
			return err
		}
	}
	return nil
}
