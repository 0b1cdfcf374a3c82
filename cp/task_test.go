package cp_test

import (
	"math/rand/v2"
	"testing"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/cp/cptest"
)

// declaration lets cptest try what a model's methods declare, against a definition of the test's own.
type declaration struct {
	declare func(m *cp.Model)
	check   func(v cp.Solution) bool
}

func (c declaration) Check(v cp.Solution) bool { return c.check(v) }

func (c declaration) Post(p *cp.Setup) error {
	c.declare(p.Model())
	return nil
}

func same(x, y cp.IntVar) cp.Constraint { return cp.Sum(x).Minus(y).Equal(0) }

func TestElasticAlternatives(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		task := m.ElasticTask(r.IntN(2), 3, -1, 3+r.IntN(2))
		if r.IntN(3) == 0 {
			task = m.TaskIf(task, m.Bool())
		}
		ranges := make([]cp.Range, r.IntN(4))
		for i := range ranges {
			ranges[i].Min = r.IntN(4)
			ranges[i].Max = max(ranges[i].Min+r.IntN(3), 1-i) // the first fits the task
		}
		chosen := m.Int(-1, len(ranges)-1)
		return declaration{func(m *cp.Model) {
			for i, way := range m.ElasticAlternatives(task, ranges) {
				m.Add(cp.Or(chosen.Equal(i)).Iff(way.Present.True()))
			}
		}, func(v cp.Solution) bool {
			i, length := v.Value(chosen), v.Value(task.Length)
			return i < 0 && !v.True(task.Present) || i >= 0 && v.True(task.Present) && ranges[i].Min <= length && length <= ranges[i].Max
		}}
	}, cptest.Options{})
}

func TestMakespan(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		tasks, result := make([]cp.Task, r.IntN(4)), m.Int(r.IntN(3)-1, 4)
		for i := range tasks {
			tasks[i] = []func(int, int, int) cp.Task{m.Task, m.OptionalTask}[r.IntN(2)](r.IntN(3), r.IntN(3)-2, 2+r.IntN(3))
		}
		return declaration{func(m *cp.Model) { m.Add(same(result, m.Makespan(tasks...))) }, func(v cp.Solution) bool {
			latest := 0
			for _, task := range tasks {
				latest = max(latest, v.Value(task.End)*v.Value(task.Present.IntVar))
			}
			return v.Value(result) == latest
		}}
	}, cptest.Options{Cases: 60})
}

func TestBlocking(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		task, next := m.ElasticTask(r.IntN(3), 2+r.IntN(3), -1, 5), m.ElasticTask(r.IntN(2), 1, r.IntN(4), 6)
		return declaration{
			func(m *cp.Model) { m.Add(task.Until(next)) },
			func(v cp.Solution) bool { return v.Value(task.End) == v.Value(next.Start) },
		}
	}, cptest.Options{Cases: 30})
}

func TestObjectives(t *testing.T) {
	for name, objective := range map[string]struct {
		declare func(*cp.Model, ...cp.Due) cp.IntVar
		add     func(sofar int, first bool, end int, job cp.Due) int
	}{
		"tardiness":  {(*cp.Model).Tardiness, func(sum int, _ bool, end int, j cp.Due) int { return sum + j.Weight*max(end-j.Date, 0) }},
		"earliness":  {(*cp.Model).Earliness, func(sum int, _ bool, end int, j cp.Due) int { return sum + j.Weight*max(j.Date-end, 0) }},
		"late jobs":  {(*cp.Model).LateJobs, func(sum int, _ bool, end int, j cp.Due) int { return sum + j.Weight*min(max(end-j.Date, 0), 1) }},
		"completion": {(*cp.Model).Completion, func(sum int, _ bool, end int, j cp.Due) int { return sum + j.Weight*end }},
		"max lateness": {(*cp.Model).MaxLateness, func(worst int, first bool, end int, j cp.Due) int {
			if first {
				return end - j.Date
			}
			return max(worst, end-j.Date)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
				var jobs []cp.Due
				for _, end := range smallVars(m, r, r.IntN(4)) {
					jobs = append(jobs, cp.Due{End: end, Date: r.IntN(7) - 3, Weight: r.IntN(3)})
				}
				cost := m.Int(-6, 8)
				return declaration{func(m *cp.Model) { m.Add(same(cost, objective.declare(m, jobs...))) }, func(v cp.Solution) bool {
					want := 0
					for i, job := range jobs {
						want = objective.add(want, i == 0, v.Value(job.End), job)
					}
					return v.Value(cost) == want
				}}
			}, cptest.Options{Cases: 40})
		})
	}
}

func TestConstraintsOfTheExamples(t *testing.T) {
	cptest.Run(t, func(m *cp.Model, r *rand.Rand) cp.Constraint {
		if vars := smallVars(m, r, 2); r.IntN(2) == 0 {
			return doubled{vars[0], vars[1]}
		}
		return rinsed{[]cp.Task{m.Task(1+r.IntN(2), 0, 5), m.Task(1+r.IntN(2), r.IntN(3), 6)}, r.IntN(3)}
	}, cptest.Options{Cases: 30})
}
