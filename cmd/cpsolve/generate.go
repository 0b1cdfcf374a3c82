package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// generator adds a problem's own flags to its command, and returns the function
// that makes an instance once they are parsed.
type generator func(cmd *cobra.Command) generateFunc

type generateFunc func(jobs, seed int) (models.Instance, error)

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate PROBLEM",
		Short: "Print a random instance as JSON",
		Long:  "Print a random instance as JSON. The same seed and flags give the same instance.",
		Example: `  cpsolve generate batch --jobs 50 --seed 7 > oven.json
  cpsolve generate flowshop --help`,
	}
	for _, p := range problems {
		cmd.AddCommand(newGeneratorCommand(p))
	}
	// Without this, cobra would answer a misspelt problem with its help and status 0.
	cmd.FParseErrWhitelist.UnknownFlags = true
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return usageError(cmd, fmt.Errorf("generate needs one of the problems %s", strings.Join(problemNames(), ", ")))
	}
	return cmd
}

func newGeneratorCommand(p problem) *cobra.Command {
	cmd := &cobra.Command{Use: p.name, Short: "Print a random " + p.name + " instance", Args: needArgs(0, 0)}
	cmd.Flags().SortFlags = false
	jobs := cmd.Flags().Int("jobs", 20, "number of jobs")
	seed := cmd.Flags().Int("seed", 1, "seed of the random choices")
	generate := p.generator(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *jobs < 0 || *jobs > input.MaxJobs {
			return fmt.Errorf("--jobs must be from 0 to %d", input.MaxJobs)
		}
		instance, err := generate(*jobs, *seed)
		if err != nil {
			return err
		}
		return failed(report.Instance(cmd.OutOrStdout(), p.name, instance))
	}
	return cmd
}
