// Package layout is the search's picture of a scheduling model: its operations, the arcs
// between them and the resources they share. It leaves out all other constraints, so a
// schedule built on it must pass the solver, while a bound proved on it holds for the model.
package layout

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// Layout is shared by all workers, and never changes.
type Layout struct {
	Ops       []Op
	Resources []Resource
	// Busy lists the operations that may use a resource.
	Busy []int
	// Others are the open variables besides the objective, presences and the times of busy operations.
	Others []cp.IntVar
	// Goal is the operation whose start is to be minimised, or -1 if the objective is not a time.
	Goal int
}

// Op is an operation: the tasks that share a start and an end, or a time that only
// precedences speak of. Its numbers are those at the root of the search.
type Op struct {
	Start, End       cp.IntVar
	Earliest, Latest int // of the start
	Length           int // the least
	Elastic          bool
	Certain          bool      // one of its tasks is present
	Ways             []cp.Task // those of its tasks that may or may not be
	Uses             []Use
	In, Out          []Arc
}

// Arc says that To starts at least Lag after From does. Where it counts from or to the end
// of an elastic operation, that one's length is still to be added or subtracted.
type Arc struct {
	From, To, Lag  int
	FromEnd, ToEnd bool
}

// Resource has tasks that cannot all run at once.
type Resource struct {
	Uses     []Use
	Capacity int
	Unary    bool // no two of them can
}

// Use is a task on a resource.
type Use struct {
	Task                 cp.Task
	Op, Resource, Demand int
	Certain              bool // it is present and has a length
}

// place is where a variable lies in an operation.
type place struct {
	op, offset int
	isEnd      bool
}

type builder struct {
	*Layout
	store  *cp.Store
	places map[cp.IntVar]place
	opOf   []int // of each task
}

// New reads the layout of a model from a solver at the fixpoint of its root.
// It returns an empty one if the search is stopped meanwhile.
func New(solver *cp.Solver, objective cp.IntVar, sense cp.Sense) *Layout {
	m := solver.Model()
	tasks := m.Tasks()
	b := builder{Layout: &Layout{Goal: -1}, store: solver.Store(), places: make(map[cp.IntVar]place, 2*len(tasks))}
	b.Ops = make([]Op, 0, len(tasks)+1)
	vars := m.IntVars()
	isPresence := map[cp.IntVar]bool{}
	for _, t := range tasks {
		if b.store.Stopped() {
			return &Layout{}
		}
		b.addTask(t)
		isPresence[t.Present.IntVar] = true
	}
	for _, r := range solver.Resources() {
		b.addResource(r)
	}
	if b.addPrecedences(solver.Precedences()); b.store.Stopped() {
		return &Layout{}
	}
	if at, isTime := b.places[objective]; isTime && sense == cp.Minimize {
		b.Goal = at.op
		if at.isEnd || at.offset != 0 {
			b.Goal = b.addOp(objective, objective)
			b.addArc(at, 0, place{op: b.Goal})
		}
	}
	for _, x := range vars {
		if at, isTime := b.places[x]; (!isTime || len(b.Ops[at.op].Uses) == 0 && b.Ops[at.op].Start == x) && !isPresence[x] && x != objective && !b.store.Fixed(x) {
			b.Others = append(b.Others, x)
		}
	}
	for i := range b.Ops {
		if len(b.Ops[i].Uses) > 0 {
			b.Busy = append(b.Busy, i)
		}
	}
	return b.Layout
}

func (b *builder) addOp(start, end cp.IntVar) int {
	b.Ops = append(b.Ops, Op{Start: start, End: end, Earliest: b.store.Min(start), Latest: b.store.Max(start), Certain: start == end})
	return len(b.Ops) - 1
}

// addTask relies on each end belonging to one start, and on the first task that has
// them being the one whose length lies between them.
func (b *builder) addTask(t cp.Task) {
	at, known := b.places[t.End]
	if !known {
		at = place{op: b.addOp(t.Start, t.End), isEnd: true}
		b.places[t.End] = at
		b.Ops[at.op].Length, b.Ops[at.op].Elastic = b.store.Min(t.Length), !b.store.Fixed(t.Length)
		if same, shared := b.places[t.Start]; shared {
			b.addArc(same, 0, place{op: at.op})
			b.addArc(place{op: at.op}, 0, same)
		} else {
			b.places[t.Start] = place{op: at.op}
		}
	}
	b.opOf = append(b.opOf, at.op)
	switch op := &b.Ops[at.op]; {
	case b.store.Holds(t.Present.True()):
		op.Certain = true
	case !b.store.Fixed(t.Present.IntVar):
		op.Ways = append(op.Ways, t)
	}
}

func (b *builder) addPrecedences(all []cp.Precedence) {
	var inForce []cp.Precedence
	for _, p := range all {
		if slices.ContainsFunc(p.If, func(l cp.Literal) bool { return !b.store.Holds(l) }) {
			continue
		}
		// An equation comes as two opposite precedences. It gives a time another name.
		if last := len(inForce) - 1; last >= 0 && inForce[last].From == p.To && inForce[last].To == p.From && inForce[last].Lag == -p.Lag {
			b.alias(p.To, p.From, p.Lag)
			b.alias(p.From, p.To, -p.Lag)
		}
		inForce = append(inForce, p)
	}
	for _, p := range inForce {
		if b.store.Stopped() {
			return
		}
		b.addArc(b.placeOf(p.From), p.Lag, b.placeOf(p.To))
	}
}

// alias places x at an offset from a time, if that has a place and x has none.
func (b *builder) alias(x, time cp.IntVar, offset int) {
	_, placed := b.places[x]
	if at, known := b.places[time]; known && !placed {
		at.offset += offset
		b.places[x] = at
	}
}

func (b *builder) placeOf(x cp.IntVar) place {
	if _, known := b.places[x]; !known {
		b.places[x] = place{op: b.addOp(x, x)}
	}
	return b.places[x]
}

func (b *builder) addArc(from place, lag int, to place) {
	source, target := &b.Ops[from.op], &b.Ops[to.op]
	a := Arc{From: from.op, To: to.op, Lag: from.offset + lag - to.offset, FromEnd: from.isEnd && source.Elastic, ToEnd: to.isEnd && target.Elastic}
	if from.isEnd && !a.FromEnd {
		a.Lag += source.Length
	}
	if to.isEnd && !a.ToEnd {
		a.Lag -= target.Length
	}
	if from.op != to.op {
		source.Out, target.In = append(source.Out, a), append(target.In, a)
	}
}

func (b *builder) addResource(declared cp.Resource) {
	r := Resource{Capacity: declared.Capacity}
	total, least, second := 0, cp.MaxValue, cp.MaxValue
	for i, t := range declared.Tasks {
		demand := declared.Demands[i]
		if demand <= 0 || b.store.Holds(t.Present.False()) || b.store.Max(t.Length) == 0 {
			continue
		}
		certain := b.store.Holds(t.Present.True()) && b.store.Min(t.Length) > 0
		r.Uses = append(r.Uses, Use{t, b.opOf[t.Index()], len(b.Resources), demand, certain})
		total = min(total+demand, 2*cp.MaxValue)
		least, second = min(least, demand), min(second, max(least, demand))
	}
	if total <= r.Capacity {
		return
	}
	r.Unary = least+second > r.Capacity
	b.Resources = append(b.Resources, r)
	for _, u := range r.Uses {
		b.Ops[u.Op].Uses = append(b.Ops[u.Op].Uses, u)
	}
}
