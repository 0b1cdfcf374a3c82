package minizinc

import (
	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
)

// effortPerPair bounds the work of finding machines, so that translation stays linear.
const effortPerPair = 50

// machines are groups of three or more tasks of which every two are a pair.
// A task is the position of its start in the file.
type machines struct {
	groups  [][]int
	lengths map[int]int // of each task: the least that it has in any pair

	// Where a machine says all that a pair does, the pair's constraints and booleans go.
	spareConstraints, spareBooleans map[int]bool
}

type edge [2]int

func edgeOf(a, b int) edge { return edge{min(a, b), max(a, b)} }

func findMachines(file *flatzinc.File) machines {
	pairs := findPairs(file)
	if len(pairs) == 0 {
		return machines{}
	}
	m := machines{lengths: map[int]int{}, spareConstraints: map[int]bool{}, spareBooleans: map[int]bool{}}
	for _, pair := range pairs {
		for _, o := range pair.orders {
			if length, known := m.lengths[o.first]; !known || o.length < length {
				m.lengths[o.first] = o.length
			}
		}
	}
	covered := m.cover(pairs)
	uses := countUses(file, append(each(file.Outputs, func(o flatzinc.Output) flatzinc.Value { return o.Value }), file.Goal.Objective))
	spare := func(o order) bool { return o.length == m.lengths[o.first] && uses[o.boolean] == 2 }
	for _, pair := range pairs {
		if a, b := pair.orders[0], pair.orders[1]; covered[edgeOf(a.first, b.first)] && spare(a) && spare(b) {
			m.spareConstraints[pair.clause], m.spareConstraints[a.constraint], m.spareConstraints[b.constraint] = true, true, true
			m.spareBooleans[a.boolean], m.spareBooleans[b.boolean] = true, true
		}
	}
	return m
}

// cover grows a clique greedily from each pair that is in none yet, and tells which then are.
func (m *machines) cover(pairs []taskPair) (covered map[edge]bool) {
	covered = map[edge]bool{} // has a key for each pair
	neighbours := map[int][]int{}
	for _, pair := range pairs {
		a, b := pair.orders[0].first, pair.orders[0].second
		if _, known := covered[edgeOf(a, b)]; !known {
			covered[edgeOf(a, b)] = false
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	}
	effort := effortPerPair * len(pairs)
	joins := func(clique []int, task int) bool {
		for _, member := range clique {
			effort--
			if _, paired := covered[edgeOf(member, task)]; !paired {
				return false
			}
		}
		return true
	}
	for _, pair := range pairs {
		clique := []int{pair.orders[0].first, pair.orders[0].second}
		if effort < 0 || covered[edgeOf(clique[0], clique[1])] {
			continue
		}
		for _, task := range neighbours[clique[0]] {
			if joins(clique, task) {
				clique = append(clique, task)
			}
		}
		if len(clique) < 3 {
			continue
		}
		m.groups = append(m.groups, clique)
		for i, a := range clique {
			for _, b := range clique[:i] {
				covered[edgeOf(a, b)] = true
			}
		}
	}
	return covered
}

func (t *translator) addMachines() {
	for _, group := range t.machines.groups {
		t.begin("the tasks around "+t.file.Variables[group[0]].Name, t.file.Variables[group[0]].Line)
		t.add(globals.NoOverlap{Tasks: each(group, func(start int) cp.Task {
			return t.task(t.ints[start], t.constant(t.machines.lengths[start]), t.constant(1))
		})})
	}
}

// exposeMakespan restates a maximum that is minimised as precedences, by which the search
// for schedules knows a makespan.
func (t *translator) exposeMakespan() {
	objective, sense := t.model.Objective()
	if sense != cp.Minimize || len(t.model.Tasks()) == 0 {
		return
	}
	for _, c := range t.file.Constraints {
		if c.Name == "array_int_maximum" && t.intVar(c.Args[0]) == objective {
			for _, end := range t.array(c.Args[1]) {
				t.add(cp.Precedence{From: t.intVar(end), To: objective})
			}
		}
	}
}
