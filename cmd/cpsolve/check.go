package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/internal/files/audit"
)

func newCheckCommand() *cobra.Command {
	var flags inputFlags
	output := "text"
	cmd := &cobra.Command{
		Use:   "check FILE RESULT.json",
		Short: "Recheck a schedule, and name each rule it breaks",
		Long: `Recheck a schedule and its objective, and name each rule it breaks.

Repeat any flag that changed the instance, such as --capacity or --max-lag.`,
		Example: `  cpsolve solve oven.csv --capacity 10 --save result.json
  cpsolve check oven.csv result.json --capacity 10`,
		Args: needArgs(2, 2),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := checkPaths(cmd.InOrStdin(), paths, nil); err != nil {
				return err
			}
			t, err := interruptible(cmd.Context(), func() (task, error) { return flags.readChecked(cmd, paths[0], paths[1]) })
			if err != nil {
				return err
			}
			check := checkTask(t)
			write := check.Text
			if output == "json" {
				write = check.JSON
			}
			if err := write(cmd.OutOrStdout()); err != nil || len(check.Broken) > 0 {
				return exitError{exitFailed, err}
			}
			return nil
		},
	}
	cmd.Flags().SortFlags = false
	flags.register(cmd)
	addChoice(cmd, &output, "output", "what to print", "text", "json")
	return cmd
}

// readChecked reads an instance with its result. In a file of several
// instances, a lone result says which one it is for.
func (f *inputFlags) readChecked(cmd *cobra.Command, path, resultPath string) (task, error) {
	saved, err := readResults(cmd, resultPath)
	if err != nil {
		return task{}, err
	}
	sources, err := f.open(cmd, path)
	if err != nil {
		return task{}, err
	}
	for _, source := range sources {
		if len(sources) == 1 || len(saved) == 1 && saved[0].Instance == source.Instance {
			t, err := f.read(cmd, source, saved, false)
			if err == nil {
				err = t.saved.CheckProblem(t.problem.name)
			}
			return t, err
		}
	}
	return task{}, fmt.Errorf("%s: the file holds %d instances: choose one with --instance", displayName(path), len(sources))
}

func checkTask(t task) report.Check {
	check := report.Check{Measure: t.measure()}
	values, err := t.objectives()
	if err != nil {
		if check.Broken = audit.InUnits(err, t.units); check.Broken == nil {
			check.Broken = []string{err.Error()}
		}
		return check
	}
	var levels []string
	for _, value := range values {
		levels = append(levels, check.Measure.Unit(t.units).Format(value))
	}
	if check.Objective = levels[0]; len(levels) > 1 {
		check.Objectives = levels
	}
	if claimed := t.saved.Objective(); claimed != "" && claimed != check.Objective {
		check.Broken = []string{fmt.Sprintf("the result claims the objective %s, but its schedule gives %s", claimed, check.Objective)}
	} else if claimed := t.saved.Objectives(); claimed != nil && !slices.Equal(claimed, levels) {
		check.Broken = []string{fmt.Sprintf("the result claims the objectives %s, but its schedule gives %s", claimed, levels)}
	}
	return check
}
