package globals

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Sequence is a machine with setups: at most one of the present tasks runs at a time, and between
// neighbours there is time for the setup from the one's family to the other's. A task of length
// zero takes no room and causes no setup.
//
// Besides the rules of [NoOverlap], it keeps tasks whose order is known apart by the least that
// any setups between them take, and bounds each setup by the tasks that can still come right
// before it. A run costs O(n²) at worst, and O(n log n) once the times are nearly fixed.
type Sequence struct {
	Tasks    []cp.Task
	Families []int // of each task, as a row of the setups
	Setups   cp.Setups
}

// Post implements [cp.Constraint].
func (c Sequence) Post(p *cp.Setup) error {
	if err := checkSetups(&c.Setups, c.Families, len(c.Tasks)); err != nil {
		return err
	}
	r := cp.Resource{Tasks: c.Tasks, Demands: slices.Repeat([]int{1}, len(c.Tasks)), Capacity: 1, Families: c.Families, Setups: &c.Setups}
	if r.Gaps = leastGaps(p, r); !p.Declare(r) {
		return nil
	}
	postMachine(p, c.Tasks, false)
	postPairs(p, r)
	return postNeighbours(p, c.Tasks, c.Families, &c.Setups)
}

// Check implements [cp.Constraint].
func (c Sequence) Check(v cp.Solution) bool {
	return NoOverlap{Tasks: c.Tasks}.Check(v) && checkNeighbours(v, runsOf(v, c.Tasks, c.Families), &c.Setups)
}

func checkSetups(setups *cp.Setups, families []int, tasks int) error {
	count := len(setups.Times)
	if len(families) != tasks {
		return fmt.Errorf("%d families for %d tasks", len(families), tasks)
	}
	if setups.Costs != nil && len(setups.Costs) != count {
		return fmt.Errorf("the setup costs have %d rows, but the times have %d", len(setups.Costs), count)
	}
	for i, row := range slices.Concat(setups.Times, setups.Costs) {
		if len(row) != count {
			return fmt.Errorf("row %d of the setups has %d values, for %d families", i%count, len(row), count)
		}
		if err := checkRange("setup", row, 0); err != nil {
			return fmt.Errorf("row %d: %w", i%count, err)
		}
	}
	if setups.Initial != nil {
		families = append(slices.Clip(families), *setups.Initial)
	}
	for _, family := range families {
		if family < 0 || family >= count {
			return fmt.Errorf("the family %d is not among the %d of the setups", family, count)
		}
	}
	return nil
}

// run is a task that takes room in a solution.
type run struct{ start, end, family int }

// runsOf returns them by start. Without families, all have the first.
func runsOf(v cp.Solution, tasks []cp.Task, families []int) (runs []run) {
	for i, t := range tasks {
		if v.True(t.Present) && v.Value(t.Length) > 0 {
			runs = append(runs, run{v.Value(t.Start), v.Value(t.End), familyOf(families, i)})
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) })
	return runs
}

func familyOf(families []int, task int) int {
	if families == nil {
		return 0
	}
	return families[task]
}

// checkNeighbours checks the setups between runs that do not overlap.
func checkNeighbours(v cp.Solution, runs []run, setups *cp.Setups) bool {
	state, free, times, costs := setups.Initial, 0, 0, 0
	for i, r := range runs {
		time := 0
		if state != nil {
			if time = setups.Times[*state][r.family]; free+time > r.start {
				return false
			}
			if setups.Costs != nil {
				costs += setups.Costs[*state][r.family]
			}
		}
		inShift := func(shift cp.Shift) bool { return shift.From <= r.start-time && r.start < shift.To }
		if setups.Shifts != nil && !slices.ContainsFunc(setups.Shifts, inShift) {
			return false
		}
		state, free, times = &runs[i].family, r.end, times+time
	}
	return (!given(setups.TotalTime) || v.Value(setups.TotalTime) == times) && (!given(setups.TotalCost) || v.Value(setups.TotalCost) == costs)
}

// maxDetourFamilies is the most families among which all detours are tried.
const maxDetourFamilies = 100

// leastGaps returns the least time from a task of one family to any later one of another. It is
// less than their setup where a detour through other tasks is shorter.
func leastGaps(p *cp.Setup, r cp.Resource) [][]int {
	shortest := slices.Repeat([]int{cp.MaxValue}, len(r.Setups.Times)) // task of each family
	for i, t := range r.Tasks {
		shortest[r.Families[i]] = min(shortest[r.Families[i]], max(p.Min(t.Length), 1))
	}
	gaps := make([][]int, len(shortest))
	for from, times := range r.Setups.Times {
		gaps[from] = slices.Clone(times)
		if len(gaps) > maxDetourFamilies {
			detour := slices.Min(times) + slices.Min(shortest)
			for to, time := range times {
				gaps[from][to] = min(time, detour)
			}
		}
	}
	for via := 0; via < len(gaps) && len(gaps) <= maxDetourFamilies; via++ {
		for _, row := range gaps {
			for to := range row {
				row[to] = min(row[to], row[via]+shortest[via]+gaps[via][to])
			}
		}
	}
	return gaps
}
