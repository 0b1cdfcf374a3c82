package implied

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// row says that the weights of the options that hold add up to at most limit + scale·x.
//
// Its numbers are whole. They are floats so that one which is too large to be exact shows it,
// where an integer would wrap round.
type row struct {
	terms        []term
	limit, scale float64
	x            cp.IntVar // unset if the scale is 0
	size         float64   // the magnitudes of all that went into it
	// hidden says that the model's own constraints enforce it about as well.
	hidden bool
}

type term struct {
	position
	weight float64
}

// maxSize keeps the sums within a row exact.
const maxSize = 1 << 52

// add puts a multiple of a variable on the left side. One that is not boolean counts as its best bound.
func (m *model) add(r *row, weight float64, x cp.IntVar) {
	if m.isOpenBool(x) {
		r.terms, r.size = append(r.terms, term{m.positionOf(x), weight}), r.size+math.Abs(weight)
		return
	}
	r.allow(-min(weight*float64(m.store.Min(x)), weight*float64(m.store.Max(x))))
}

// allow raises the limit.
func (r *row) allow(amount float64) { r.limit, r.size = r.limit+amount, r.size+math.Abs(amount) }

func (m *model) rows() (rows []row) {
	for _, declared := range m.Outline().Rows {
		if rows = m.appendDeclared(rows, declared, 1); declared.Equal {
			rows = m.appendDeclared(rows, declared, -1)
		}
	}
	tails := m.tails()
	for _, r := range m.Resources() {
		rows = m.appendLoads(rows, r, tails)
		if s := r.Setups; s != nil {
			rows = m.appendSetups(m.appendSetups(rows, r, s.Times, s.TotalTime), r, s.Costs, s.TotalCost)
		}
	}
	return slices.DeleteFunc(rows, func(r row) bool { return r.size > maxSize })
}

// appendDeclared takes a linear constraint on booleans and at most one other variable.
func (m *model) appendDeclared(rows []row, declared cp.Row, sign float64) []row {
	r := row{hidden: true}
	r.allow(sign * float64(declared.Limit))
	for i, x := range declared.Vars {
		switch weight := sign * float64(declared.Coefficients[i]); {
		case m.store.Fixed(x) || m.isOpenBool(x):
			m.add(&r, weight, x)
		case r.scale != 0:
			return rows
		default:
			r.x, r.scale = x, -weight
		}
	}
	// A sum does not know that each choice must take one of its options.
	named := map[int]int{}
	for _, t := range r.terms {
		named[t.choice]++
		r.hidden = r.hidden && named[t.choice] < 2
	}
	if len(named) < 2 {
		return rows
	}
	return append(rows, r)
}

// appendLoads weighs the energy of a resource's tasks, their demands times their lengths, against
// each thing that limits it: the deadlines, the makespan, and an oven's running time.
func (m *model) appendLoads(rows []row, r cp.Resource, tails tails) []row {
	s, capacity := m.store, float64(r.Capacity)
	if r.Amounts != nil {
		capacity = float64(s.Max(r.Limit))
	}
	var all, leading []int // the tasks, and those of them that the objective must follow
	first, last, tail := cp.MaxValue, -cp.MaxValue, cp.MaxValue
	for i, t := range r.Tasks {
		if s.Holds(t.Present.False()) || s.Min(t.Length) == 0 {
			continue
		}
		all, first, last = append(all, i), min(first, s.Min(t.Start)), max(last, s.Max(t.End))
		if own, leads := tails.after(t); leads {
			leading, tail = append(leading, i), min(tail, own)
		}
	}
	if len(all) == 0 || last < first {
		return rows
	}

	byDeadline := m.energy(r, all)
	if r.Amounts != nil {
		byDeadline.x, byDeadline.scale = r.Limit, float64(last-first)
	} else {
		byDeadline.allow(capacity * float64(last-first))
	}
	rows = append(rows, byDeadline)

	if r.BusyTime != (cp.IntVar{}) {
		byBusyTime := m.energy(r, all)
		byBusyTime.x, byBusyTime.scale = r.BusyTime, capacity
		rows = append(rows, byBusyTime)
	}

	if len(leading) > 0 {
		byMakespan := m.energy(r, leading)
		if r.Setups != nil && !r.Batch {
			m.addSetups(&byMakespan, r, leading, r.Gaps)
		}
		byMakespan.x, byMakespan.scale = m.objective, capacity
		// The row must also hold if none of the tasks is present.
		byMakespan.allow(-capacity * float64(min(first+tail, s.Min(m.objective))))
		rows = append(rows, byMakespan)
	}
	return rows
}

// energy returns the left side of a row about some tasks of a resource.
func (m *model) energy(r cp.Resource, tasks []int) row {
	sum := row{hidden: r.Capacity == 1 && r.Setups == nil && r.Amounts == nil}
	for _, i := range tasks {
		m.add(&sum, float64(r.Demands[i])*float64(m.store.Min(r.Tasks[i].Length)), r.Tasks[i].Present.IntVar)
	}
	return sum
}

// appendSetups bounds a resource's total of setup times or costs.
func (m *model) appendSetups(rows []row, r cp.Resource, matrix [][]int, total cp.IntVar) []row {
	if matrix == nil || total == (cp.IntVar{}) {
		return rows
	}
	var tasks []int
	for i, t := range r.Tasks {
		if m.store.Max(t.Length) > 0 && !m.store.Holds(t.Present.False()) {
			tasks = append(tasks, i)
		}
	}
	sum := row{x: total, scale: 1}
	m.addSetups(&sum, r, tasks, matrix)
	return append(rows, sum)
}

// addSetups adds the least that the setups between some tasks take. Each task of a machine needs
// the cheapest setup into its family, and one of each family the cheapest from another. The task
// that comes first may need none.
func (m *model) addSetups(sum *row, r cp.Resource, tasks []int, matrix [][]int) {
	members, certain := make([]int, len(matrix)), make([]bool, len(matrix))
	for _, i := range tasks {
		t, family := r.Tasks[i], r.Families[i]
		members[family]++
		certain[family] = certain[family] || m.store.Holds(t.Present.True()) && m.store.Min(t.Length) > 0
	}
	each, spared := make([]int, len(matrix)), 0
	for to := range matrix {
		change := cp.MaxValue
		for from, count := range members {
			if count > 0 && from != to {
				change = min(change, matrix[from][to])
			}
		}
		if members[to] == 0 || change == cp.MaxValue {
			continue
		}
		if each[to] = change; r.Batch {
			each[to] = 0
		} else if members[to] > 1 {
			each[to] = min(change, matrix[to][to])
		}
		if spared = max(spared, each[to]); certain[to] {
			sum.allow(float64(each[to] - change))
			spared = max(spared, change)
		}
	}
	sum.allow(float64(spared))
	for _, i := range tasks {
		if t := r.Tasks[i]; m.store.Min(t.Length) > 0 {
			m.add(sum, float64(each[r.Families[i]]), t.Present.IntVar)
		}
	}
}
