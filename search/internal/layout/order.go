package layout

import (
	"cmp"
	"slices"
)

// sortOps finds the groups and the order of the operations, and tells their arcs apart.
// A time that is no task is in the order only if it lies between others, like a milestone.
func (l *Layout) sortOps() {
	rank := make([]int, len(l.Ops))
	for _, group := range l.components() {
		group = slices.DeleteFunc(group, func(i int) bool { return !l.Ops[i].IsTask && min(len(l.Ops[i].In), len(l.Ops[i].Out)) == 0 })
		slices.SortFunc(group, func(a, b int) int { return cmp.Or(cmp.Compare(l.Ops[a].Earliest, l.Ops[b].Earliest), a-b) })
		for _, op := range group {
			rank[op], l.Ops[op].Group, l.Order = len(l.Order), len(l.Groups), append(l.Order, op)
		}
		if len(group) > 0 {
			l.Groups = append(l.Groups, group)
		}
	}
	for _, op := range l.Order {
		for _, a := range l.Ops[op].In {
			switch from, to := &l.Ops[a.From], &l.Ops[op]; {
			case from.Group < 0:
			case rank[a.From] < rank[op] && l.LeastLag(a) >= 0:
				from.Succs, to.Preds = append(from.Succs, a), append(to.Preds, a)
			default:
				l.Backward = append(l.Backward, a)
			}
		}
	}
}

// LeastLag returns the distance between the starts of an arc when both are as short as can be.
func (l *Layout) LeastLag(a Arc) int { return a.Between(l.Ops[a.From].Length, l.Ops[a.To].Length) }

// Between returns the least distance between the starts of an arc, given the two lengths.
func (a Arc) Between(fromLength, toLength int) int {
	lag := a.Lag
	if a.FromEnd {
		lag += fromLength
	}
	if a.ToEnd {
		lag -= toLength
	}
	return lag
}

// components returns the strong components, such that every arc leads to the same or a later one
// (Kosaraju's algorithm).
func (l *Layout) components() [][]int {
	seen := make([]bool, len(l.Ops))
	finished := make([]int, 0, len(l.Ops))
	var visit func(op int)
	visit = func(op int) {
		if seen[op] {
			return
		}
		seen[op] = true
		for _, a := range l.Ops[op].Out {
			visit(a.To)
		}
		finished = append(finished, op)
	}
	for op := range slices.Backward(l.Ops) { // so that unrelated groups keep the order declared
		visit(op)
	}

	var components [][]int
	for _, root := range slices.Backward(finished) {
		if !seen[root] {
			continue
		}
		seen[root] = false
		members := []int{root}
		for i := 0; i < len(members); i++ {
			for _, a := range l.Ops[members[i]].In {
				if seen[a.From] {
					seen[a.From] = false
					members = append(members, a.From)
				}
			}
		}
		components = append(components, members)
	}
	return components
}
