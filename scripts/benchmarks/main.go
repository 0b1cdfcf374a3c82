// Command benchmarks prints the tables of docs/benchmarks.md from the public benchmark files.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

const usage = `Usage: go run ./scripts/benchmarks [flags] FOLDER

Solves the benchmark files one at a time, and prints the tables of docs/benchmarks.md.
All of them take about a quarter of an hour. FOLDER must hold three public repositories:

  mkdir FOLDER && cd FOLDER
  git clone --depth 1 https://github.com/arnaud-m/pisco
  git clone --depth 1 https://github.com/ScheduleOpt/benchmarks
  git clone --depth 1 https://github.com/PyJobShop/Experiments

The random files need no folder: cpsolve generates them. Flags:

`

func main() {
	var r runner
	only := flag.String("only", "", "run only the rows that this regular expression matches")
	flag.StringVar(&r.program, "cpsolve", "", "the program to measure (default: build this clone's)")
	flag.DurationVar(&r.limit, "time-limit", 0, "for each file, in place of its row's")
	flag.IntVar(&r.workers, "workers", 2, "for each file")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	if flag.Parse(); flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := r.printTables(flag.Arg(0), *only); err != nil {
		fmt.Fprintln(os.Stderr, "benchmarks:", err)
		os.Exit(1)
	}
}

// runner runs the command.
type runner struct {
	program string
	limit   time.Duration // or 0 for each set's own
	workers int
}

func (r *runner) printTables(folder, only string) error {
	sets, err := chooseSets(only)
	if err != nil {
		return err
	}
	for i := range sets { // A missing file should not show up after twenty minutes.
		if err := sets[i].locate(folder); err != nil {
			return fmt.Errorf("%w\nRun with -help to see how to get the files", err)
		}
	}
	if r.program == "" {
		scratch, err := os.MkdirTemp("", "cpsolve")
		if err != nil {
			return err
		}
		defer os.RemoveAll(scratch)
		r.program = filepath.Join(scratch, "cpsolve.exe")
		if out, err := exec.Command("go", "build", "-o", r.program, "github.com/cpsolve/cpsolve/cmd/cpsolve").CombinedOutput(); err != nil {
			return fmt.Errorf("building cpsolve: %w\n%s", err, out)
		}
	}

	fmt.Println(resultsHeader)
	var comparisons []string
	for _, s := range sets {
		outcomes, err := r.solveAll(&s)
		if err != nil {
			return err
		}
		fmt.Println(resultsRow(s, outcomes))
		if s.compared != "" {
			comparisons = append(comparisons, comparisonRow(s, outcomes))
		}
	}
	if comparisons != nil {
		fmt.Println("\n" + comparisonHeader)
	}
	for _, row := range comparisons {
		fmt.Println(row)
	}
	return nil
}

func chooseSets(only string) (sets []set, err error) {
	wanted, err := regexp.Compile("(?i)" + only)
	if err != nil {
		return nil, err
	}
	for _, s := range allSets() {
		if wanted.MatchString(s.name) {
			sets = append(sets, s)
		}
	}
	if sets == nil {
		return nil, errors.New("-only matches no row")
	}
	return sets, nil
}
