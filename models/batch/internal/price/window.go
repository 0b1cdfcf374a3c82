package price

import "slices"

// window is the range of leaders that a job may have. Splitting windows is the branching of
// last resort: it ends in single schedules, whatever the simplex does.
type window struct{ first, last int }

func (w window) allows(leader int) bool { return w.first <= leader && leader <= w.last }

// splitSpreadWindow branches on the job that the solution spreads most evenly over its leaders.
func (m *master) splitSpreadWindow() []*node {
	job, last, evenness := -1, 0, integral
	placed := make([]float64, len(m.Jobs))
	for _, s := range m.support() {
		for _, j := range s.jobs {
			placed[j] += s.amount
			if even := min(placed[j], 1-placed[j]); even > evenness && s.leader() < m.windows[j].last {
				job, last, evenness = j, s.leader(), even
			}
		}
	}
	if job < 0 {
		return m.splitAnyWindow()
	}
	return m.splitWindow(job, last)
}

// splitAnyWindow halves the first window that has two leaders. If there is none, it offers
// the node's one schedule.
func (m *master) splitAnyWindow() []*node {
	for _, j := range m.open {
		if w := m.windows[j]; w.first < w.last {
			return m.splitWindow(j, (w.first+w.last)/2)
		}
	}
	led := make([][]int, len(m.Jobs))
	loads := make([]int, len(m.Jobs))
	for _, j := range m.open {
		leader := m.windows[j].first
		led[leader] = append(led[leader], j)
		loads[leader] += m.Jobs[j].Size
		if loads[leader] > m.Capacity || m.Jobs[j].Family != m.Jobs[leader].Family {
			return nil
		}
	}
	for _, b := range m.fixed {
		led = append(led, b.jobs)
	}
	m.Offer(slices.DeleteFunc(led, func(jobs []int) bool { return len(jobs) == 0 }))
	return nil
}

// splitWindow returns the nodes in which job j has a leader up to last, and after it.
func (m *master) splitWindow(j, last int) []*node {
	parent := m.snapshot()
	whole := m.windows[j]
	return []*node{parent.withWindow(j, window{whole.first, last}), parent.withWindow(j, window{last + 1, whole.last})}
}
