package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// outcome is the part of a result that the tables need.
type outcome struct {
	Problem, Status  string
	Objective, Bound *float64
	Schedule         []struct{ Due float64 }

	elapsed time.Duration
}

// solveAll also gives the set the limit that it ran under.
func (r *runner) solveAll(s *set) (outcomes []outcome, err error) {
	s.limit = cmp.Or(r.limit, s.limit)
	for _, f := range s.files {
		var instance []byte
		if f.generate != "" {
			if instance, err = r.run(nil, strings.Fields("generate "+f.generate)); err != nil {
				return nil, err
			}
		}
		args := []string{"solve", cmp.Or(f.path, "-"), "--output", "json", "--time-limit", s.limit.String(), "--workers", strconv.Itoa(r.workers)}
		start := time.Now()
		result, err := r.run(instance, append(args, strings.Fields(s.flags)...))
		if err != nil {
			return nil, err
		}
		o := outcome{elapsed: time.Since(start)}
		if err := json.Unmarshal(result, &o); err != nil {
			return nil, fmt.Errorf("the result of %s: %w", cmp.Or(f.path, f.generate), err)
		}
		if f.best != nil && o.Bound != nil && *o.Bound > *f.best {
			return nil, fmt.Errorf("%s: the bound %v is above the reference value %v", f.path, *o.Bound, *f.best)
		}
		outcomes = append(outcomes, o)
	}
	return outcomes, nil
}

func (r *runner) run(input []byte, args []string) ([]byte, error) {
	const noSchedule = 4 // the exit status, which comes with a result
	var complaints bytes.Buffer
	cmd := exec.Command(r.program, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	out, err := cmd.Output()
	if err != nil && cmd.ProcessState.ExitCode() != noSchedule {
		return nil, fmt.Errorf("cpsolve %s: %w\n%s", strings.Join(args, " "), err, &complaints)
	}
	return out, nil
}
