package layout

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
)

// Aim is what a search is after.
type Aim struct {
	Objective cp.IntVar
	Sense     cp.Sense
	// Held are earlier objectives, which must stay within their bounds.
	Held []cp.IntVar
	// Declared is how many of the first integer variables are not helpers.
	Declared int
}

// place is where a variable lies in an operation.
type place struct {
	op, offset int
	isEnd      bool
}

type reader struct {
	*Layout
	solver *cp.Solver
	store  *cp.Store
	places map[cp.IntVar]place
	opOf   []int     // of each task
	own    []cp.Task // of each operation, the first of its tasks
	hours  map[shiftsKey]*calendar.Hours
	// leaves are the variables other than times that a schedule gives a value.
	leaves map[cp.IntVar]Node
}

// New reads the layout of a model from a solver at the fixpoint of its root.
// It returns an empty one if the search is stopped meanwhile.
func New(solver *cp.Solver, aim Aim) *Layout {
	b := reader{
		Layout: &Layout{Goal: -1}, solver: solver, store: solver.Store(),
		places: map[cp.IntVar]place{}, hours: map[shiftsKey]*calendar.Hours{}, leaves: map[cp.IntVar]Node{},
	}
	for _, read := range [...]func(){
		b.readTasks, b.readResources, b.readModes, b.readStocks, b.readPrecedences,
		func() { b.readGoal(aim) }, b.sortOps, func() { b.readCost(aim) }, func() { b.listOthers(aim) },
	} {
		if read(); b.store.Stopped() {
			return &Layout{}
		}
	}
	return b.Layout
}

func (b *reader) addOp(start, end cp.IntVar) int {
	b.Ops = append(b.Ops, Op{
		Start: start, End: end, Earliest: b.store.Min(start), Latest: b.store.Max(start), Deadline: b.store.Max(end),
		Certain: true, Modes: make([]Mode, 1), Group: -1,
	})
	return len(b.Ops) - 1
}

// readTasks relies on each end belonging to one start, and on the first task that has
// them being the one whose length lies between them.
func (b *reader) readTasks() {
	for _, t := range b.solver.Model().Tasks() {
		at, known := b.places[t.End]
		if !known {
			at = place{op: b.addOp(t.Start, t.End), isEnd: true}
			b.places[t.End], b.own = at, append(b.own, t)
			op := &b.Ops[at.op]
			op.Length, op.Elastic, op.IsTask, op.Certain = b.store.Min(t.Length), !b.store.Fixed(t.Length), true, false
			if same, shared := b.places[t.Start]; shared {
				b.addArc(same, 0, place{op: at.op})
				b.addArc(place{op: at.op}, 0, same)
			} else {
				b.places[t.Start] = place{op: at.op}
			}
			b.leaves[t.Length] = Node{Kind: LengthOf, Op: at.op}
		}
		b.opOf = append(b.opOf, at.op)
		b.Ops[at.op].Certain = b.Ops[at.op].Certain || b.store.Holds(t.Present.True())
	}
}

func (b *reader) readResources() {
	for _, declared := range b.solver.Resources() {
		b.addResource(declared)
	}
	for i := range b.Ops {
		if len(b.Ops[i].Uses) > 0 {
			b.Busy = append(b.Busy, i)
		}
	}
}

func (b *reader) addResource(declared cp.Resource) {
	r := Resource{Capacity: declared.Capacity, Batch: declared.Batch, Setups: declared.Setups, Gaps: declared.Gaps}
	total, least, second := 0, cp.MaxValue, cp.MaxValue
	for i, t := range declared.Tasks {
		u := Use{Need: Need{Resource: len(b.Resources), Demand: declared.Demands[i]}, Task: t, Op: b.opOf[t.Index()]}
		if declared.Amounts != nil {
			u.Amount, u.Demand = declared.Amounts[i], b.store.Min(declared.Amounts[i])
		}
		if u.Demand <= 0 && !r.Batch || b.store.Holds(t.Present.False()) || b.store.Max(t.Length) == 0 {
			continue
		}
		if declared.Families != nil {
			u.Family = declared.Families[i]
		}
		u.Certain = b.store.Holds(t.Present.True()) && b.store.Min(t.Length) > 0
		r.Uses = append(r.Uses, u)
		total = min(total+u.Demand, 2*cp.MaxValue)
		least, second = min(least, u.Demand), min(second, max(least, u.Demand))
	}
	surely := r.Capacity // the least that it may be
	if declared.Amounts != nil {
		r.Limit, r.Capacity, surely = declared.Limit, b.store.Max(declared.Limit), b.store.Min(declared.Limit)
	}
	if len(r.Uses) == 0 || total <= surely && !r.Batch && r.Setups == nil {
		return
	}
	r.Unary = least+second > r.Capacity
	b.leaves[declared.BusyTime] = Node{Kind: BusyTimeOf, Op: len(b.Resources)}
	if r.Setups != nil {
		b.leaves[r.Setups.TotalTime] = Node{Kind: SetupTimeOf, Op: len(b.Resources)}
		b.leaves[r.Setups.TotalCost] = Node{Kind: SetupCostOf, Op: len(b.Resources)}
		if r.Setups.Shifts != nil {
			r.Hours = b.hoursOf(r.Setups.Shifts)
		}
	}
	b.Resources = append(b.Resources, r)
	for _, u := range r.Uses {
		b.Ops[u.Op].Uses = append(b.Ops[u.Op].Uses, u)
	}
}

func (b *reader) readPrecedences() {
	var inForce []cp.Precedence
	for _, p := range b.solver.Precedences() {
		if slices.ContainsFunc(p.If, func(l cp.Literal) bool { return !b.store.Holds(l) && !b.isPresenceOf(l, p.From, p.To) }) {
			continue
		}
		// An equation comes as two opposite precedences. It gives a time another name.
		if last := len(inForce) - 1; last >= 0 && inForce[last].From == p.To && inForce[last].To == p.From && inForce[last].Lag == -p.Lag &&
			len(p.If)+len(inForce[last].If) == 0 {
			b.alias(p.To, p.From, p.Lag)
			b.alias(p.From, p.To, -p.Lag)
		}
		inForce = append(inForce, p)
	}
	for _, p := range inForce {
		b.addArc(b.placeOf(p.From), p.Lag, b.placeOf(p.To))
	}
}

// isPresenceOf reports whether a literal says that the optional task of one of some times is present.
func (b *reader) isPresenceOf(l cp.Literal, times ...cp.IntVar) bool {
	return slices.ContainsFunc(times, func(x cp.IntVar) bool {
		at, known := b.places[x]
		return known && at.op < len(b.own) && !b.Ops[at.op].Certain && l == b.own[at.op].Present.True()
	})
}

// alias places x at an offset from a time, if that has a place and x has none.
func (b *reader) alias(x, time cp.IntVar, offset int) {
	_, placed := b.places[x]
	if at, known := b.places[time]; known && !placed {
		at.offset += offset
		b.places[x] = at
	}
}

func (b *reader) placeOf(x cp.IntVar) place {
	if _, known := b.places[x]; !known {
		b.places[x] = place{op: b.addOp(x, x)}
	}
	return b.places[x]
}

func (b *reader) addArc(from place, lag int, to place) {
	source, target := &b.Ops[from.op], &b.Ops[to.op]
	a := Arc{From: from.op, To: to.op, Lag: from.offset + lag - to.offset, FromEnd: from.isEnd && source.Elastic, ToEnd: to.isEnd && target.Elastic}
	if from.isEnd && !a.FromEnd {
		a.Lag += source.Length
	}
	if to.isEnd && !a.ToEnd {
		a.Lag -= target.Length
	}
	if from.op != to.op && !slices.Contains(target.In[max(len(target.In)-4, 0):], a) {
		source.Out, target.In = append(source.Out, a), append(target.In, a)
	}
}

func (b *reader) readGoal(aim Aim) {
	at, isTime := b.places[aim.Objective]
	if !isTime || aim.Sense != cp.Minimize {
		return
	}
	if b.Goal = at.op; b.Ops[at.op].IsTask || at.offset != 0 {
		b.Goal = b.addOp(aim.Objective, aim.Objective)
		b.addArc(at, 0, place{op: b.Goal})
	}
}

// listOthers leaves out the helpers, which follow from the rest.
func (b *reader) listOthers(aim Aim) {
	for _, x := range b.solver.Model().IntVars()[:aim.Declared] {
		at, isTime := b.places[x]
		_, isLeaf := b.leaves[x]
		if (!isTime || len(b.Ops[at.op].Uses) == 0 && b.Ops[at.op].Start == x) && !isLeaf && x != aim.Objective && !b.store.Fixed(x) {
			b.Others = append(b.Others, x)
		}
	}
}
