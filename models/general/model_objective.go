package general

import (
	"slices"
	"sync"

	"github.com/cpsolve/cpsolve/cp"
)

// addObjective declares each term once, if a level has it, and each level as their weighted sum.
// Any further values break the ties that remain.
func (m *Model) addObjective(further ...cp.IntVar) {
	ends := sync.OnceValue(m.jobEnds)
	overJobs := func(declare func(...cp.Due) cp.IntVar, weight func(job) int) func() cp.IntVar {
		return func() cp.IntVar { return declare(m.dues(ends(), weight)...) }
	}
	ifDue := func(j job) int { return j.weight * count(j.hasDue) }
	declarations := map[string]func() cp.IntVar{
		"makespan":     func() cp.IntVar { return m.Makespan(m.lastTasks()...) },
		"max_lateness": overJobs(m.MaxLateness, func(j job) int { return count(j.hasDue) }),
		"tardiness":    overJobs(m.Tardiness, ifDue),
		"tardy_jobs":   overJobs(m.LateJobs, ifDue),
		"completion":   overJobs(m.Completion, func(j job) int { return j.weight }),
		"earliness":    overJobs(m.Earliness, func(j job) int { return j.earlinessWeight * count(j.hasDue) }),
		"busy_time":    func() cp.IntVar { return m.Total(m.lengthsOutsideOvens().Plus(m.busyTimes...)) },
		"setup_time":   func() cp.IntVar { return m.Total(cp.Sum(m.setupTimes...)) },
		"setup_cost":   func() cp.IntVar { return m.Total(cp.Sum(m.setupCosts...)) },
		"cost":         func() cp.IntVar { return m.Total(m.modeCosts()) },
	}
	for name, declare := range declarations {
		declarations[name] = sync.OnceValue(declare)
	}
	var levels []cp.IntVar
	for _, level := range m.shop.levels {
		var weights []int
		var values []cp.IntVar
		for _, term := range level.terms() {
			if *term.value != 0 {
				weights, values = append(weights, *term.value), append(values, declarations[term.name]())
			}
		}
		if !slices.Equal(weights, []int{1}) {
			values = []cp.IntVar{m.Total(cp.Weighted(weights, values))}
		}
		levels = append(levels, values[0])
	}
	m.MinimizeInOrder(levels[0], append(levels[1:], further...)...)
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

// dues lists the jobs that have tasks and a weight.
func (m *Model) dues(ends []cp.IntVar, weight func(job) int) (dues []cp.Due) {
	for i, j := range m.shop.jobs {
		if len(j.route) > 0 && weight(j) > 0 {
			dues = append(dues, cp.Due{End: ends[i], Date: j.due, Weight: weight(j)})
		}
	}
	return dues
}

func (m *Model) jobEnds() (ends []cp.IntVar) {
	for _, j := range m.shop.jobs {
		ends = append(ends, m.endOf(j))
	}
	return ends
}

// followed reports whether the kth task of a job is sure to end by the time that the next starts.
func (m *Model) followed(j job, k int) bool {
	return j.ordered && k+1 < len(j.route) && m.shop.tasks[j.route[k+1]].minLag >= 0
}

func (m *Model) endOf(j job) cp.IntVar {
	var lasts []cp.Task
	for k, t := range j.route {
		if !m.followed(j, k) {
			lasts = append(lasts, m.Tasks[t])
		}
	}
	if len(lasts) == 1 {
		return lasts[0].End
	}
	return m.Makespan(lasts...)
}

// lastTasks leaves out those that are sure to end by the time that a later one starts.
func (m *Model) lastTasks() (lasts []cp.Task) {
	followed := make([]bool, len(m.Tasks))
	for _, j := range m.shop.jobs {
		for k, t := range j.route {
			followed[t] = m.followed(j, k)
		}
	}
	for _, l := range m.shop.links {
		followed[l.from] = followed[l.from] || l.fromEnd && l.minLag >= 0 && l.from < l.to
	}
	for t, task := range m.Tasks {
		if !followed[t] {
			lasts = append(lasts, task)
		}
	}
	return lasts
}

func (m *Model) modeCosts() cp.Expr {
	var costs []int
	var chosen []cp.IntVar
	for t, task := range m.shop.tasks {
		for k, mode := range task.modes {
			costs, chosen = append(costs, mode.cost), append(chosen, m.Modes[t][k].Present.IntVar)
		}
	}
	return cp.Weighted(costs, chosen)
}

// lengthsOutsideOvens relies on an absent mode's length being its duration.
func (m *Model) lengthsOutsideOvens() cp.Expr {
	var weights []int
	var vars []cp.IntVar
	durations := 0
	for t, task := range m.shop.tasks {
		if !slices.ContainsFunc(task.modes, func(in mode) bool { return in.inOven }) {
			weights, vars = append(weights, 1), append(vars, m.Tasks[t].Length)
			continue
		}
		for k, mode := range task.modes {
			if way := m.Modes[t][k]; !mode.inOven {
				weights, vars = append(weights, 1, mode.duration), append(vars, way.Length, way.Present.IntVar)
				durations += mode.duration
			}
		}
	}
	return cp.Weighted(weights, vars).Minus(m.Const(durations))
}
