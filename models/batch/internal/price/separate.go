package price

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

const (
	// rowsPerRound is the most rows that one round of separation adds.
	rowsPerRound = 10
	// leastShortfall is the part of a batch by which a cut must be violated.
	leastShortfall = 0.1
)

// separator finds the rows that the master's solution violates.
type separator struct {
	counter *oven.Counter
	// needs[sample][i] batches of a sampled level or above must hold the first i+1 open jobs.
	needs    [][]int32
	needsFor []int // the open jobs that needs was computed for

	used []share
	late []float64
}

// share is a batch that the solution uses, and how much of it.
type share struct {
	*batch
	amount float64
}

// support returns the solution by rising leader. It is valid until the next call.
func (m *master) support() []share {
	used := m.cuts.used[:0]
	for i, b := range m.columns {
		if x := m.value(i); x > 1e-9 {
			used = append(used, share{b, x})
		}
	}
	slices.SortFunc(used, func(a, b share) int { return a.leader() - b.leader() })
	m.cuts.used = used
	return used
}

// profile returns each job's lateness in the solution, counted from base.
// It is valid until the next call.
func (m *master) profile(used []share) []float64 {
	late := m.cuts.late[:0]
	end := 0.0
	for k := range m.Jobs {
		for ; len(used) > 0 && used[0].leader() == k; used = used[1:] {
			end += used[0].amount * float64(m.Lengths[used[0].level])
		}
		late = append(late, end-float64(m.allowance(k)))
	}
	m.cuts.late = late
	return late
}

// separate adds violated rows, and reports whether there were any.
func (m *master) separate() bool {
	before := len(m.rows)
	used := m.support()
	m.addLatenessRows(used)
	if len(m.rows) == before {
		m.addCuts(used)
	}
	if len(m.rows) == before && m.wantsOddSets(used) {
		m.oddRounds++
		m.addOddSets(used)
	}
	return len(m.rows) > before
}

// addLatenessRows adds the row of the latest job in each stretch of jobs that are too late.
func (m *master) addLatenessRows(used []share) {
	late := m.profile(used)
	limit := m.objective() + 1e-8*m.unit
	stretch := len(late)/rowsPerRound + 1
	for from := 0; from < len(late); from += stretch {
		worst := from
		for k := from; k < min(from+stretch, len(late)); k++ {
			if late[k] >= late[worst] {
				worst = k
			}
		}
		r := row{kind: latenessRow, count: count{last: worst}}
		if late[worst] > limit && !slices.Contains(m.rows, r) {
			m.addRow(r)
		}
	}
}

// addCuts adds, for some levels, the count that falls furthest short of what its jobs need.
func (m *master) addCuts(used []share) {
	type cut struct {
		row
		shortfall float64
	}
	m.computeNeeds()
	var cuts []cut
	for sample, needs := range m.cuts.needs {
		level := m.SampledLevel(sample)
		best := cut{shortfall: leastShortfall}
		have, next := 0.0, 0
		for i, k := range m.open {
			for ; next < len(used) && used[next].leader() == k; next++ {
				if used[next].level >= level {
					have += used[next].amount
				}
			}
			if shortfall := float64(needs[i]) - have; shortfall > best.shortfall+integral {
				best = cut{row{count: count{k, level}, kind: cutRow, lower: int(needs[i]), upper: unlimited}, shortfall}
			}
		}
		if best.kind != cutRow {
			continue
		}
		// Of neighbouring levels that ask for as many batches, the highest implies the others.
		if last := len(cuts) - 1; last >= 0 && cuts[last].last == best.last && cuts[last].lower == best.lower {
			cuts = cuts[:last]
		}
		cuts = append(cuts, best)
	}
	slices.SortStableFunc(cuts, func(a, b cut) int { return cmp.Compare(b.shortfall, a.shortfall) })
	for _, c := range cuts[:min(len(cuts), rowsPerRound)] {
		if !slices.Contains(m.rows, c.row) {
			m.addRow(c.row)
		}
	}
}

func (m *master) computeNeeds() {
	s := &m.cuts
	if slices.Equal(s.needsFor, m.open) {
		return
	}
	s.needsFor = append(s.needsFor[:0], m.open...)
	if s.needs == nil {
		s.needs = make([][]int32, m.Samples())
	}
	for sample := range s.needs {
		level := m.SampledLevel(sample)
		s.counter.Reset()
		s.needs[sample] = s.needs[sample][:0]
		needed := 0
		for _, j := range m.open {
			if m.Level[j] >= level {
				needed = s.counter.Add(j)
			}
			s.needs[sample] = append(s.needs[sample], int32(needed))
		}
	}
}
