package main

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
)

func newMethodsCommand() *cobra.Command {
	only, output := "", "text"
	cmd := &cobra.Command{
		Use:   "methods [PROBLEM]",
		Short: "List every method and its parameters, by problem",
		Example: `  cpsolve methods
  cpsolve methods flowshop --output json`,
		Args:      needArgs(0, 1),
		ValidArgs: problemNames(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				only = args[0]
			}
			listed := problems
			if only != "" {
				p, err := findProblem(only)
				if err != nil {
					return err
				}
				listed = []problem{p}
			}
			catalogues := make([]report.Catalogue, len(listed))
			for i, p := range listed {
				solve, bound := p.methods()
				catalogues[i] = report.Catalogue{Problem: p.name, Objective: p.objective.Name, Solve: solve, Bound: bound}
			}
			if output == "json" {
				return failed(json.NewEncoder(cmd.OutOrStdout()).Encode(catalogues))
			}
			return failed(report.Methods(cmd.OutOrStdout(), catalogues))
		},
	}
	addChoice(cmd, &only, "problem", "list this problem only", problemNames()...)
	addChoice(cmd, &output, "output", "what to print", "text", "json")
	return cmd
}
