// Command cpsolve solves scheduling problems from files. Run "cpsolve --help",
// or read docs/command.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/report"
)

// The exit statuses other than 0.
const (
	exitFailed     = 1 // a failed check or an internal error
	exitBadInput   = 2 // bad usage too
	exitInfeasible = 3
	exitUnsolved   = 4 // no schedule within the limit
)

// exitError ends the command with a status. Any other error is bad usage or input.
type exitError struct {
	status int
	err    error // nil if all has been said
}

func (e exitError) Error() string {
	if e.err == nil {
		return ""
	}
	return e.err.Error()
}

func (e exitError) Unwrap() error { return e.err }

// failed marks an error that the user's input is not to blame for.
func failed(err error) error {
	if err == nil {
		return nil
	}
	return exitError{exitFailed, err}
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[exitError](err); ok {
		return exit.status
	}
	if err != nil {
		return exitBadInput
	}
	return 0
}

func main() {
	// The first Ctrl-C ends the search and prints its best. A second one kills.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command, and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err != nil {
		complain(stderr, err.Error())
	}
	return statusOf(err)
}

// complain writes an error or a notice.
func complain(stderr io.Writer, message string) {
	prefix := "cpsolve: "
	for line := range strings.Lines(message) {
		fmt.Fprintln(stderr, strings.TrimRight(prefix+report.Printable(line), " "))
		prefix = "  "
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "cpsolve",
		Short: "Find the best schedule for a list of jobs, and prove how good it is",
		Long: `cpsolve finds the best schedule for a list of jobs, and proves how good it is.
It reads JSON, CSV, TSV, .xlsx and the benchmark formats of the literature.

Problems: ` + strings.Join(problemNames(), ", ") + `.

Exit status: 0 a schedule or bound was printed; 1 a failed check or an internal
error; 2 bad usage or input; 3 proved infeasible; 4 no schedule within the limit.`,
		Example: `  cpsolve template routing routing.xlsx
  cpsolve solve routing.xlsx --plan-start 2027-01-04 --gantt plan.html
  cpsolve solve oven.xlsx --capacity 10 --gantt oven.html
  cpsolve generate flowshop --jobs 20 | cpsolve solve - --time-limit 10s
  cpsolve methods batch`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(
		newSolveCommand(),
		newBoundCommand(),
		newCheckCommand(),
		newTemplateCommand(),
		newSummaryCommand(),
		newGenerateCommand(),
		newMethodsCommand(),
		newMiniZincConfigCommand(),
		newFlatZincCommand(),
	)
	return root
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nsee '%s --help'", err, cmd.CommandPath())
}

// needArgs accepts from least to most arguments, and otherwise shows the usage.
func needArgs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return usageError(cmd, fmt.Errorf("usage: %s", cmd.UseLine()))
		}
		return nil
	}
}

// release is set in release archives, by linking with -X main.release=VERSION.
var release string

// version falls back on what the Go tools recorded: a tag, or else the commit.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
