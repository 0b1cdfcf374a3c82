package main

import (
	"fmt"
	"time"
)

const (
	resultsHeader    = "| Files | Limit | Proved | Above best | Gap | Seconds |\n|---|--:|--:|--:|--:|--:|"
	comparisonHeader = "| Files | cpsolve | CP-SAT | CP Optimizer |\n|---|--:|--:|--:|"
)

// mean is an average of percentages. It is written as nothing if there are none.
type mean struct {
	sum   float64
	count int
}

// add counts how far a value lies above a base, as a share of some scale.
func (m *mean) add(value, base, scale float64) {
	m.sum, m.count = m.sum+100*(value-base)/max(scale, 1), m.count+1
}

func (m mean) String() string {
	switch {
	case m.count == 0:
		return ""
	case m.sum == 0:
		return "0"
	}
	return fmt.Sprintf("%.2f%%", m.sum/float64(m.count))
}

// tally sums up some outcomes.
type tally struct {
	files, proved       int
	unsolved, unbounded int // these count in neither mean, and those not in the gap
	aboveBest, gap      mean
	elapsed             time.Duration
}

func (t *tally) add(f file, o outcome) {
	t.files, t.elapsed = t.files+1, t.elapsed+o.elapsed
	if o.Objective == nil {
		t.unsolved++
		return
	}
	if o.Status == "optimal" {
		t.proved++
	}
	if f.best != nil {
		t.aboveBest.add(*o.Objective, *f.best, *f.best)
	}
	if o.Bound != nil && (*o.Bound+o.shift() > 0 || *o.Bound == *o.Objective) {
		t.gap.add(*o.Objective, *o.Bound, *o.Bound+o.shift())
	} else {
		t.unbounded++
	}
}

// shift is what keeps an oven's lateness positive: the latest due date.
func (o outcome) shift() (latest float64) {
	for _, row := range o.Schedule {
		if o.Problem == "batch" {
			latest = max(latest, row.Due)
		}
	}
	return latest
}

func resultsRow(s set, outcomes []outcome) string {
	var t tally
	for i, f := range s.files {
		t.add(f, outcomes[i])
	}
	proved := fmt.Sprint(t.proved, " of ", t.files)
	if t.unsolved > 0 {
		proved += fmt.Sprintf("; %d with no schedule", t.unsolved)
	}
	if t.unbounded > 0 {
		proved += fmt.Sprintf("; %d with no bound above 0", t.unbounded)
	}
	return fmt.Sprintf("| %s | %g s | %s | %v | %v | %.1f |", s.name, s.limit.Seconds(), proved, t.aboveBest, t.gap, t.elapsed.Seconds())
}

func comparisonRow(s set, outcomes []outcome) string {
	tallies := make([]tally, 1+len(solvers))
	for i, f := range s.files {
		if f.run == "" {
			continue
		}
		tallies[0].add(f, outcomes[i])
		for k, solver := range solvers {
			tallies[1+k].add(f, f.published[solver])
		}
	}
	row := fmt.Sprintf("| %d %s |", tallies[0].files, s.compared)
	for _, t := range tallies {
		row += fmt.Sprintf(" %v (%d) |", t.aboveBest, t.proved)
	}
	return row
}
