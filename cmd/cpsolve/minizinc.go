package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/minizinc"
)

func newMiniZincConfigCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "minizinc-config DIR",
		Short: "Write the files that make cpsolve a MiniZinc solver",
		Long: `Write DIR/cpsolve.msc and the MiniZinc library that it names.
They refer to this program where it is now: run this again after moving or updating it.`,
		Example: `  cpsolve minizinc-config ~/.minizinc/solvers
  minizinc --solver cpsolve model.mzn data.dzn`,
		Args: needArgs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			executable, err := os.Executable()
			if err != nil {
				return failed(err)
			}
			path, err := minizinc.WriteConfig(args[0], []string{executable, "flatzinc"}, version())
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), path)
			return failed(err)
		},
	}
}

func newFlatZincCommand() *cobra.Command {
	options := minizinc.Options{Seed: 1}
	var milliseconds int
	cmd := &cobra.Command{
		Use:   "flatzinc FILE.fzn",
		Short: "Solve a FlatZinc model, as MiniZinc does through minizinc-config",
		Long: `Solve a FlatZinc model, with the flags and the output of the FlatZinc specification.
The exit status is 0 whatever the search finds.`,
		Args: needArgs(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if min(options.Solutions, options.Workers, milliseconds) < 0 {
				return usageError(cmd, errors.New("-n, -p and -t cannot be negative"))
			}
			options.All = options.All || cmd.Flags().Changed("solutions") && options.Solutions == 0
			ctx := cmd.Context()
			if 0 < milliseconds && time.Duration(milliseconds) < math.MaxInt64/time.Millisecond {
				var cancel context.CancelFunc
				ctx, cancel = context.WithTimeout(ctx, time.Duration(milliseconds)*time.Millisecond)
				defer cancel()
			}
			return solveFlatZinc(ctx, cmd, args[0], options)
		},
	}
	flags := cmd.Flags()
	flags.BoolVarP(&options.All, "all", "a", false, "print every solution, or every better one")
	flags.BoolVarP(&options.Intermediate, "intermediate", "i", false, "print every better solution")
	flags.IntVarP(&options.Solutions, "solutions", "n", 0, "stop after this `number` of solutions; 0 for all")
	flags.BoolVarP(&options.Free, "free", "f", false, "do not keep to the search annotations")
	flags.IntVarP(&options.Workers, "workers", "p", 1, "the `number` of cores to use; 0 for all")
	flags.VarP((*wrappingSeed)(&options.Seed), "seed", "r", "the `number` that random choices start from")
	flags.BoolVarP(&options.Statistics, "statistics", "s", false, "print statistics")
	flags.IntVarP(&milliseconds, "time-limit", "t", 0, "stop after this many `milliseconds`, reading included; 0 for no limit")
	return cmd
}

// wrappingSeed is a flag that takes 64 bits, signed or not: MiniZinc passes -1 on as 2^64 - 1.
type wrappingSeed int

func (s *wrappingSeed) Set(text string) error {
	if signed, err := strconv.ParseInt(text, 0, 64); err == nil {
		*s = wrappingSeed(signed)
	} else if unsigned, err := strconv.ParseUint(text, 0, 64); err == nil {
		*s = wrappingSeed(unsigned)
	} else {
		return errors.New("not a whole number of 64 bits")
	}
	return nil
}

func (s *wrappingSeed) String() string { return strconv.Itoa(int(*s)) }

func (*wrappingSeed) Type() string { return "int" }

// Loading a huge model makes much garbage, and the search next to none, so collecting it
// early saves a third of the memory and costs the search nothing.
const (
	hugeModel = 16 << 20 // bytes
	thriftyGC = 30       // percent
)

func solveFlatZinc(ctx context.Context, cmd *cobra.Command, path string, options minizinc.Options) error {
	source, err := interruptible(ctx, func() (string, error) { return readFile(cmd, path) })
	if err != nil && !errors.Is(err, errStoppedReading) { // once stopped, Solve reads nothing
		return err
	}
	if len(source) > hugeModel {
		debug.SetGCPercent(thriftyGC)
	}
	options.Warn = func(message string) { complain(cmd.ErrOrStderr(), "warning: "+message) }
	err = minizinc.Solve(ctx, source, options, cmd.OutOrStdout())
	if fault, ok := errors.AsType[*flatzinc.Error](err); ok {
		return fmt.Errorf("%s:%d: %s", displayName(path), fault.Line, fault.Reason)
	}
	if err == nil || errors.Is(err, minizinc.ErrOutput) {
		return failed(err)
	}
	return fmt.Errorf("%s: %w", displayName(path), err)
}
