package main

import (
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/models"
)

func newSolveCommand() *cobra.Command {
	r := &runner{}
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Find the best schedule and a proved bound",
		Long: `Find the best schedule, check it, and print it with a proved bound.

FILE may be - for standard input. Several files give a summary, and each has the
whole time limit. Ctrl-C stops the search and prints the best schedule so far.`,
		Example: `  cpsolve solve routing.xlsx --plan-start 2027-01-04 --gantt plan.html --save plan.xlsx
  cpsolve solve routing.xlsx --start plan.xlsx --now 2027-01-05T06:00
  cpsolve solve oven.xlsx --capacity 10 --gantt oven.html
  cpsolve solve line.csv --problem flowshop --max-lag 1.5 --output csv
  cpsolve solve plan.json --time-limit 10m --save result.json
  cpsolve solve plan.json --start result.json --gap 1%
  cpsolve solve oven.json --method cp --param rules=af --workers 1`,
		Args: needArgs(1, math.MaxInt),
		RunE: r.run,
	}
	r.register(cmd)
	flags := cmd.Flags()
	flags.Var((*gap)(&r.options.Gap), "gap", "stop once the schedule is proved this close to the best")
	flags.StringVar(&r.start, "start", "", "begin from the schedule in this result `file`, and never return a worse one")
	flags.StringVar(&r.now, "now", "", "replan: what has begun by this `time` in the plan of --start stays")
	flags.StringVar(&r.gantt, "gantt", "", "draw the schedule in this `file`: .svg or .html")
	_ = cmd.MarkFlagFilename("start", "json", "xlsx", "csv", "txt") // The flags exist.
	_ = cmd.MarkFlagFilename("gantt", "svg", "html")
	return cmd
}

func newBoundCommand() *cobra.Command {
	r := &runner{boundOnly: true}
	cmd := &cobra.Command{
		Use:   "bound FILE...",
		Short: "Compute a lower bound alone",
		Long:  "Compute a value that no schedule can beat, without searching for a schedule.",
		Example: `  cpsolve bound oven.json
  cpsolve bound oven.json --method colgen --param pricing=enum`,
		Args: needArgs(1, math.MaxInt),
		RunE: r.run,
	}
	r.register(cmd)
	return cmd
}

// register adds the flags that solve and bound share.
func (r *runner) register(cmd *cobra.Command) {
	r.timeLimit, r.output = time.Minute, "text"
	r.options.Params = map[string]string{}
	flags := cmd.Flags()
	flags.SortFlags = false
	r.inputFlags.register(cmd)
	flags.StringVar(&r.options.Method, "method", "auto", "the method's `name`; 'cpsolve methods' lists them")
	flags.Var(pairs{r.options.Params, "name=value", "'cpsolve methods' lists the names"}, "param", "a setting of the method (repeatable)")
	flags.Var((*timeLimit)(&r.timeLimit), "time-limit", "wall time for each instance, reading included; 0 for none")
	flags.IntVar(&r.options.NodeLimit, "node-limit", 0, "stop after this much work; unlike time, it repeats exactly on one worker")
	flags.IntVar(&r.options.Workers, "workers", 0, "cores to use (default all)")
	flags.IntVar(&r.options.Seed, "seed", 1, "seed of the random choices")
	addChoice(cmd, &r.output, "output", "what to print", "text", "json", "csv", "xlsx")
	flags.StringVar(&r.save, "save", "", "also write the result to this `file`: as a workbook if it ends in .xlsx, and else as JSON")
	flags.StringVar(&r.cpuProfile, "cpuprofile", "", "write a CPU profile to this `file`")
	_ = flags.MarkHidden("cpuprofile") // The flag exists.
	complete(cmd, "method", r.completeMethod)
	complete(cmd, "param", r.completeParam)
}

// methods returns those of the chosen problem, or else of all.
func (r *runner) methods() []models.Method {
	var all []models.Method
	for _, p := range problems {
		if r.problem == "" || r.problem == p.name {
			methods, bounds := p.methods()
			if r.boundOnly {
				methods = bounds
			}
			all = append(all, methods...)
		}
	}
	return all
}

func (r *runner) completeMethod(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []string
	for _, method := range r.methods() {
		names = append(names, method.Name)
	}
	return distinct(names), cobra.ShellCompDirectiveNoFileComp
}

func (r *runner) completeParam(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var settings []string
	for _, method := range r.methods() {
		if method.Name != r.options.Method {
			continue
		}
		for _, param := range method.Params {
			settings = append(settings, param.Name+"="+param.Default)
			for _, value := range param.Choices {
				settings = append(settings, param.Name+"="+value)
			}
		}
	}
	return distinct(settings), cobra.ShellCompDirectiveNoFileComp
}

func distinct(words []string) []string {
	slices.Sort(words)
	return slices.Compact(words)
}
