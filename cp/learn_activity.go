package cp

// activity says which literals have taken part in recent failures (VSIDS, Moskewicz et al. 2001).
//
// Each variable has a few spots, one for each part of its domain, so the cost does not grow with
// the domain's width. A heap holds the variables by their best spot that may still be undecided.
type activity struct {
	sets    int32 // how many of the first entries are sets
	entries []activeVariable
	heap    []int32
	demoted []demotion
	reward  float64 // of a failure now; it grows, which fades all earlier ones
	guide   Solution

	prefersOrders bool
}

type activeVariable struct {
	rank, peak float64 // its place in the heap, and that with all its spots undecided
	position   int32   // in the heap, or none
	shift      uint8
	origin     int
	spots      []spot
}

// spot is a part of a domain, and its literal that was last in a failure.
type spot struct {
	score   float64
	literal Literal
}

// demotion is a variable whose rank was lowered at a depth.
type demotion struct{ entry, depth int32 }

const (
	maxSpots      = 32
	activityDecay = 0.95
	// numberWeight is how much a bound counts beside a boolean, while orders are preferred.
	numberWeight = 0.1
)

func (a *activity) begin(sets int) {
	a.reward = 1
	for range sets {
		a.coverVariable()
	}
	a.sets = int32(sets)
}

func (a *activity) coverVariable() { a.entries = append(a.entries, activeVariable{position: none}) }

func (a *activity) entryOf(k key) int32 {
	if k.kind() == memberKind {
		return k.index()
	}
	return a.sets + k.index()
}

func (a *activity) bump(s *Store, l Literal) {
	l = asBound(l, s.declared)
	reward := a.reward
	if a.prefersOrders && l.key.isBound() && s.declared[l.key.index()].max > 1 {
		reward *= numberWeight
	}
	entry := a.entryOf(l.key)
	v := &a.entries[entry]
	if v.peak == 0 || v.shift > 0 && v.position%64 == 0 {
		v.fit(s, l.key)
	}
	value := l.value
	if l.key.isBound() && l.key.negative() { // a literal and its opposite share a spot
		value = 1 - value
	}
	at := &v.spots[min(max(value-v.origin, 0)>>(v.shift&63), len(v.spots)-1)]
	at.score, at.literal = at.score+reward, l
	v.peak = max(v.peak, at.score)
	a.promote(entry, at.score)
}

// fit lays the spots over the variable's values at the ground, unless they lie well.
func (v *activeVariable) fit(s *Store, k key) {
	if k.kind() != memberKind {
		k = IntVar{k.variable()}.minKey()
	}
	values := s.openValues(k, false)
	shift, count := bucketing(values, maxSpots)
	if v.peak == 0 || shift+1 < v.shift {
		v.shift, v.origin, v.spots = shift, values.min, append(v.spots[:0], make([]spot, count)...)
	}
}

func (a *activity) fade() {
	const huge = 1e100
	if a.reward /= activityDecay; a.reward < huge {
		return
	}
	shrink := func(score float64) float64 { return max(score/huge, min(score, 1/huge)) }
	a.reward /= huge
	for i := range a.entries {
		v := &a.entries[i]
		v.rank, v.peak = shrink(v.rank), shrink(v.peak)
		for k := range v.spots {
			v.spots[k].score = shrink(v.spots[k].score)
		}
	}
}

// restore gives back their ranks to the variables that were demoted above a depth.
func (a *activity) restore(depth int32) {
	for last := len(a.demoted) - 1; last >= 0 && a.demoted[last].depth > depth; last-- {
		entry := a.demoted[last].entry
		a.demoted = a.demoted[:last]
		a.promote(entry, a.entries[entry].peak)
	}
}

// clear forgets all about a variable. The heap drops it when it comes to the top.
func (a *activity) clear(k key) {
	v := &a.entries[a.entryOf(k)]
	v.peak, v.spots = 0, v.spots[:0]
}

// PreferOrders makes [Learner.Active] favour orders and other booleans over bounds on times. That
// shortens proofs where deciding all orders leaves nothing hard to decide.
func (l *Learner) PreferOrders() { l.activity.prefersOrders = true }

// Guide makes [Learner.Active] lean to a solution.
func (l *Learner) Guide(solution Solution) { l.activity.guide = solution }

// Active returns the undecided literal that has had the most to do with recent failures, if any
// has had. It comes the way round that the guide has it, or else as it last was in a failure.
func (l *Learner) Active() (decision Literal, found bool) {
	s, a := l.store, &l.activity
	for len(a.heap) > 0 {
		entry := a.heap[0]
		v := &a.entries[entry]
		var best spot
		for _, at := range v.spots {
			if at.score > best.score && !s.Holds(at.literal) && !s.Holds(at.literal.Not()) {
				best = at
			}
		}
		s.work += 8 + len(v.spots)
		if best.score > 0 && best.score >= v.rank {
			return l.lean(s.model.claim(best.literal)), true
		}
		a.demoted = append(a.demoted, demotion{entry, s.depth})
		a.demoteTop(best.score)
	}
	return Literal{}, false
}

func (l *Learner) lean(literal Literal) Literal {
	guide := l.activity.guide
	if guide.owner == nil {
		return literal
	}
	var holds bool
	if order, isOrder := l.orderOf(literal); isOrder {
		holds = order.Check(guide) != literal.key.negative()
	} else {
		holds = literal.Check(guide)
	}
	if holds {
		return literal
	}
	return literal.Not()
}

// promote raises a variable's rank to at least a score.
func (a *activity) promote(entry int32, score float64) {
	v := &a.entries[entry]
	if v.position == none {
		v.position, v.rank = int32(len(a.heap)), 0
		a.heap = append(a.heap, entry)
	}
	if score <= v.rank {
		return
	}
	v.rank = score
	i := v.position
	for ; i > 0 && a.entries[a.heap[(i-1)/2]].rank < score; i = (i - 1) / 2 {
		a.place(a.heap[(i-1)/2], i)
	}
	a.place(entry, i)
}

// demoteTop lowers the first variable's rank to a score, or takes it out if that is 0.
func (a *activity) demoteTop(score float64) {
	entry := a.heap[0]
	a.entries[entry].rank = score
	if score == 0 {
		a.entries[entry].position = none
		entry, a.heap = a.heap[len(a.heap)-1], a.heap[:len(a.heap)-1]
		if len(a.heap) == 0 {
			return
		}
	}
	i, rank := int32(0), a.entries[entry].rank
	for child := int32(1); int(child) < len(a.heap); child = 2*i + 1 {
		if int(child)+1 < len(a.heap) && a.entries[a.heap[child+1]].rank > a.entries[a.heap[child]].rank {
			child++
		}
		if a.entries[a.heap[child]].rank <= rank {
			break
		}
		a.place(a.heap[child], i)
		i = child
	}
	a.place(entry, i)
}

func (a *activity) place(entry, position int32) {
	a.heap[position], a.entries[entry].position = entry, position
}
