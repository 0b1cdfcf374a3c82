package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/internal/files/audit"
	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
	"github.com/cpsolve/cpsolve/models/general"
)

func (r *runner) checkNow() error {
	if r.now != "" && r.start == "" {
		return errors.New("--now needs the plan that is under way: pass it with --start")
	}
	return nil
}

// readWithStart reads an instance with the schedule of --start. That is one to improve on if it
// still fits and --now is not given. Otherwise the instance is replanned from it.
func (r *runner) readWithStart(source *input.Source) (task, error) {
	t, err := r.read(r.cmd, source, r.starts, r.now != "")
	if err == nil && t.saved != nil && source.IsTable() && hasOtherLots(t) {
		t, err = r.read(r.cmd, source, r.starts, true)
	}
	if err != nil || t.saved == nil {
		return t, err
	}
	in, isGeneral := t.instance.(*general.Instance)
	switch {
	case r.now == "" && !t.isSheet:
		return t, t.saved.CheckProblem(t.problem.name)
	case !isGeneral:
		return t, fmt.Errorf("%s: --now applies to a planner's sheet or the general problem, not to %s", source.File, t.problem.name)
	}
	now, err := r.readNow(t.units)
	if err != nil {
		return t, err
	}
	if _, err := in.Check(t.schedule); err == nil && r.now == "" && now == 0 {
		return t, nil
	}
	if t.instance, err = in.Replan(t.schedule, now); err != nil {
		return t, fmt.Errorf("%s: %w", displayName(r.start), err)
	}
	r.notify(r.cmd, fmt.Sprintf("replanning at %s: %s", audit.Moment(t.units, now), countChanges(in, t.schedule, now)))
	t.schedule = nil
	return t, nil
}

// hasOtherLots tells whether an oven's list has gained or lost rows since its earlier plan,
// which only replanning can absorb.
func hasOtherLots(t task) bool {
	in, isOven := t.instance.(*batch.Instance)
	if !isOven || t.saved.CheckProblem(t.problem.name) != nil {
		return false
	}
	planned := map[string]bool{}
	for _, row := range t.schedule {
		planned[row.Job] = true
	}
	return len(in.Jobs) != len(planned) || slices.ContainsFunc(in.Jobs, func(job batch.Job) bool { return job.Name != "" && !planned[job.Name] })
}

// readNow is never before --plan-start, although time 0 may have moved back to the earlier plan's.
func (r *runner) readNow(units models.Units) (now int, err error) {
	read := func(flag, text string) {
		if text == "" || err != nil {
			return
		}
		moment, fault := input.ParseMoment(text, r.inputFlags.options.DateOrder, units)
		if now = max(now, moment); fault != nil {
			err = fmt.Errorf("%s %q %w", flag, text, fault)
		}
	}
	read("--plan-start", r.inputFlags.options.PlanStart)
	read("--now", r.now)
	return now, err
}

// countChanges lets the user see that the rows were matched as they were meant.
func countChanges(in *general.Instance, earlier models.Schedule, now int) string {
	tasks, jobs := map[string]bool{}, map[string]bool{}
	for _, task := range in.Tasks {
		tasks[task.Name], jobs[task.Job] = true, true
	}
	kept, begun := 0, 0
	for _, row := range earlier {
		if tasks[row.Task] || row.Task == "" && jobs[row.Job] {
			if kept++; row.Start-row.Setup < now {
				begun++
			}
		}
	}
	return fmt.Sprintf("of the operations, %d begun, %d still to do, %d new, %d dropped", begun, kept-begun, max(len(in.Tasks)-kept, 0), len(earlier)-kept)
}
