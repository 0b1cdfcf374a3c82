package lns

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/branch"
	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// neighbourhood frees some operations of a schedule. The others keep their ways and their
// order on each resource, but not their times (a partial order schedule: Godard, Laborie and
// Nuijten 2005).
type neighbourhood struct {
	*branch.Scheduler

	centre   cp.Solution
	byStart  []int           // the busy operations of the centre
	onEach   [][]*layout.Use // per resource, its tasks in the centre by start
	free     []bool
	freed    int
	pinUntil int // operations that are not free and start before this keep their time
	queue    []int
	chains   []chain
}

// chain is some units of a resource, and the last task to have used them.
type chain struct {
	last       *layout.Use // nil if none has
	end, units int
}

// shape is a way to choose the operations to free.
type shape uint8

const (
	scattered shape = iota // at random, within a much longer span
	period                 // those that run in a span of time
	related                // those that arcs link, such as whole jobs
	resources              // those on a few resources, within a longer span
	shapes
)

func newNeighbourhood(x *branch.Scheduler) neighbourhood {
	l := x.Layout
	return neighbourhood{
		Scheduler: x, byStart: slices.Clone(l.Busy),
		onEach: make([][]*layout.Use, len(l.Resources)), free: make([]bool, len(l.Ops)),
	}
}

func (n *neighbourhood) moveTo(centre cp.Solution) {
	n.centre = centre
	slices.SortFunc(n.byStart, func(a, b int) int { return cmp.Compare(centre.Value(n.Ops[a].Start), centre.Value(n.Ops[b].Start)) })
	for r := range n.onEach {
		n.onEach[r] = n.onEach[r][:0]
	}
	for _, op := range n.byStart {
		for k := range n.Ops[op].Uses {
			if u := &n.Ops[op].Uses[k]; u.Certain || centre.True(u.Task.Present) && centre.Value(u.Task.Length) > 0 {
				n.onEach[u.Resource] = append(n.onEach[u.Resource], u)
			}
		}
	}
}

// pick frees about size operations.
func (n *neighbourhood) pick(s shape, size int) {
	clear(n.free)
	n.freed, n.pinUntil = 0, math.MinInt
	if size >= len(n.byStart) {
		s = period
	}
	switch s {
	case scattered:
		for span := n.span(size * 8); n.freed < size; {
			n.release(span[n.Random.IntN(len(span))])
		}
	case period:
		for _, op := range n.span(size) {
			n.release(op)
		}
	case related:
		for n.freed < size {
			n.spread(n.byStart[n.Random.IntN(len(n.byStart))], size)
		}
	case resources:
		for span := n.span(size * 3); n.freed < size; {
			n.releaseRivals(span, size)
		}
	}
}

// span returns count operations that start one after the other, and pins those before them.
func (n *neighbourhood) span(count int) []int {
	count = min(count, len(n.byStart))
	// Drawing beyond both ends gives the first and last operations their share.
	last := len(n.byStart) - count
	first := min(max(n.Random.IntN(last+count/2+1)-count/4, 0), last)
	if first > 0 {
		n.pinUntil = n.centre.Value(n.Ops[n.byStart[first]].Start)
	}
	return n.byStart[first : first+count]
}

func (n *neighbourhood) release(op int) {
	if !n.free[op] {
		n.free[op] = true
		n.freed++
	}
}

// spread frees the busy operations that arcs link to one, the nearest first.
func (n *neighbourhood) spread(from, size int) {
	n.queue = append(n.queue[:0], from)
	n.release(from)
	reach := func(op int) {
		if !n.free[op] && len(n.Ops[op].Uses) > 0 {
			n.release(op)
			n.queue = append(n.queue, op)
		}
	}
	for i := 0; i < len(n.queue) && n.freed < size; i++ {
		for _, a := range n.Ops[n.queue[i]].Out {
			reach(a.To)
		}
		for _, a := range n.Ops[n.queue[i]].In {
			reach(a.From)
		}
	}
}

// releaseRivals frees the operations of a span that may use one random resource.
func (n *neighbourhood) releaseRivals(span []int, size int) {
	from := n.Random.IntN(len(span))
	uses := n.Ops[span[from]].Uses
	resource := uses[n.Random.IntN(len(uses))].Resource
	for i := 0; i < len(span) && n.freed < size; i++ {
		op := span[(from+i)%len(span)]
		for k := range n.Ops[op].Uses {
			if n.Ops[op].Uses[k].Resource == resource {
				n.release(op)
			}
		}
	}
}

// freeze narrows the solver to the neighbourhood, and reports whether anything is left in it.
func (n *neighbourhood) freeze() bool {
	for _, i := range n.byStart {
		op := &n.Ops[i]
		if n.free[i] {
			continue
		}
		for k := range op.Ways {
			if present := op.Ways[k].Present.IntVar; !n.Store.Fix(present, n.centre.Value(present)) {
				return false
			}
		}
		if n.centre.Value(op.End) <= n.pinUntil && !n.Store.Fix(op.Start, n.centre.Value(op.Start)) {
			return false
		}
	}
	for r, uses := range n.onEach {
		if n.Resources[r].Unary && !n.keepSequence(uses) || !n.Resources[r].Unary && !n.keepChains(uses, n.Resources[r].Capacity) {
			return false
		}
	}
	return n.Assume()
}

func (n *neighbourhood) keepSequence(uses []*layout.Use) bool {
	var last *layout.Use
	for _, u := range uses {
		if n.free[u.Op] {
			continue
		}
		if last != nil && !n.Store.Precede(last.Task.End, 0, u.Task.Start) {
			return false
		}
		last = u
	}
	return true
}

// keepChains hands the units of a resource from task to task, and keeps each handover as a
// precedence. A task takes the units that came free last.
func (n *neighbourhood) keepChains(uses []*layout.Use, capacity int) bool {
	chains := append(n.chains[:0], chain{end: math.MinInt, units: capacity}) // sorted by end
	after := func(time int) int {
		i, _ := slices.BinarySearchFunc(chains, time+1, func(c chain, time int) int { return cmp.Compare(c.end, time) })
		return i
	}
	for _, u := range uses {
		if n.free[u.Op] {
			continue
		}
		i := after(n.centre.Value(u.Task.Start)) - 1
		for needed := u.Demand; needed > 0 && i >= 0; i-- {
			c := &chains[i]
			if c.last != nil && !n.Store.Precede(c.last.Task.End, 0, u.Task.Start) {
				return false
			}
			taken := min(needed, c.units)
			needed, c.units = needed-taken, c.units-taken
			if c.units == 0 {
				chains = slices.Delete(chains, i, i+1)
			}
		}
		end := n.centre.Value(u.Task.End)
		chains = slices.Insert(chains, after(end), chain{u, end, u.Demand})
	}
	n.chains = chains
	return true
}
