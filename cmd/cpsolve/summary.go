package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
)

func newSummaryCommand() *cobra.Command {
	output := "text"
	cmd := &cobra.Command{
		Use:   "summary RESULT.json...",
		Short: "Merge the results of many runs into one table",
		Long: `Merge the results of many runs into one table, sorted by instance and method.

A file may hold one result, or one on each line. A file that cannot be read, such
as that of a run that was killed, gets a row with the status "error".`,
		Example: `  cpsolve summary results/*.json
  cat results/*.json | cpsolve summary - --output csv`,
		Args: needArgs(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := checkPaths(cmd.InOrStdin(), paths, nil); err != nil {
				return err
			}
			var entries []report.Entry
			var outcome error
			for _, path := range paths {
				saved, err := interruptible(cmd.Context(), func() ([]report.Entry, error) { return readEntries(cmd, path) })
				if cmd.Context().Err() != nil {
					return exitError{exitUnsolved, errStoppedReading}
				}
				if err != nil {
					complain(cmd.ErrOrStderr(), err.Error())
					saved, outcome = []report.Entry{{File: displayName(path), Err: err}}, exitError{status: exitBadInput}
				}
				entries = append(entries, saved...)
			}
			// The instances of one file stay in their order, which is not that of their names.
			slices.SortStableFunc(entries, func(a, b report.Entry) int {
				return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Method, b.Method))
			})
			write := report.TextSummary
			if output == "csv" {
				write = report.CSVSummary
			}
			return cmp.Or(failed(write(cmd.OutOrStdout(), entries)), outcome)
		},
	}
	addChoice(cmd, &output, "output", "what to print", "text", "csv")
	return cmd
}

func readEntries(cmd *cobra.Command, path string) ([]report.Entry, error) {
	results, err := readResults(cmd, path)
	if err != nil {
		return nil, err
	}
	entries := make([]report.Entry, len(results))
	for i, saved := range results {
		entry := &entries[i]
		if saved.Interrupted {
			complain(cmd.ErrOrStderr(), fmt.Sprintf("note: %s: this run was interrupted before its limit", displayName(path)))
		}
		entry.File, entry.Instance, entry.Err = cmp.Or(saved.File, displayName(path)), saved.Instance, saved.Err
		if entry.Result, entry.Units.Time, err = saved.Verdict(); err != nil {
			return nil, err
		}
	}
	return entries, nil
}
