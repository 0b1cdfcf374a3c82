package cp

import (
	"cmp"
	"slices"
)

// clauseStore holds a solver's clauses: the model's, and then those it has learned. Each watches
// two of its literals, and costs nothing until one of these becomes false.
type clauseStore struct {
	literals []Literal // of all clauses, each with its watched ones first
	clauses  []clause
	onInts   [][4]*watchers // per variable, by the kind and the sign of the key
	onSets   [][2]*watchers
}

type clause struct {
	start, size int32
	glue        int32 // how many levels its literals had when it was learned; the fewer the better
	used        int32 // the count of conflicts when it last took part in one
}

// watchers are the clauses that wait for the literals of one key. They lie in a few buckets by
// the literal's value, so that an event looks at few in vain, however wide the domain.
type watchers struct {
	origin  int
	shift   uint8
	buckets [][]clauseWatch
}

const maxBuckets = 32

// clauseWatch is a clause to visit when the literal with a value comes to hold.
type clauseWatch struct {
	value int
	// The blocker is another literal of the clause. While it holds, the clause need not be read.
	blockerValue int
	blockerKey   key
	clause       int32 // complemented if the clause has just those two literals
}

func (w *clauseWatch) blocker() Literal { return w.blockerKey.at(w.blockerValue) }

// bucketing returns the shift that cuts a span into at most count buckets, and how many it takes.
func bucketing(values span, count int) (shift uint8, buckets int) {
	width := max(values.max-values.min, 0)
	for width>>shift >= count {
		shift++
	}
	return shift, width>>shift + 1
}

func newWatchers(values span) *watchers {
	shift, count := bucketing(values, maxBuckets)
	return &watchers{values.min, shift, make([][]clauseWatch, count)}
}

func (w *watchers) bucketOf(value int) int {
	return min(max(value-w.origin, 0)>>(w.shift&63), len(w.buckets)-1)
}

// openValues returns a span with the values of a key's literals that are undecided at the
// ground, or for a lasting purpose at the root.
func (s *Store) openValues(k key, lasting bool) span {
	if k.kind() == memberKind {
		return span{0, s.model.universes[k.index()] - 1}
	}
	x := IntVar{k.variable()}
	values := s.declared[x.index]
	switch {
	case s.learning && (s.learner.ground().depth == 0 || !lasting):
		values = span{s.boundBefore(x.minKey(), 0), -s.boundBefore(x.maxKey(), 0)}
	case s.depth == 0:
		values = s.bounds(x)
	}
	switch k {
	case x.minKey():
		return span{values.min + 1, values.max}
	case x.maxKey():
		return span{1 - values.max, -values.min}
	}
	return values
}

// cover makes room for the watches on every variable.
func (c *clauseStore) cover(s *Store) {
	c.onInts = append(c.onInts, make([][4]*watchers, len(s.ints)-len(c.onInts))...)
	c.onSets = append(c.onSets, make([][2]*watchers, len(s.sets)-len(c.onSets))...)
}

func (c *clauseStore) slot(k key) **watchers {
	if k.kind() == memberKind {
		return &c.onSets[k.index()][k&1]
	}
	return &c.onInts[k.index()][(k>>(kindShift-1)|k&1)&3]
}

// bucket returns where the clauses wait for a literal.
func (c *clauseStore) bucket(s *Store, l Literal) *[]clauseWatch {
	slot := c.slot(l.key)
	if *slot == nil {
		*slot = newWatchers(s.openValues(l.key, true))
	}
	return &(*slot).buckets[(*slot).bucketOf(l.value)]
}

func (c *clauseStore) literalsOf(number int) []Literal {
	return c.literals[c.clauses[number].start:][:c.clauses[number].size]
}

// store adds a clause of two literals or more, and watches the first two.
func (c *clauseStore) store(s *Store, literals []Literal, glue, used int32) (number int) {
	number = len(c.clauses)
	c.clauses = append(c.clauses, clause{int32(len(c.literals)), int32(len(literals)), glue, used})
	c.literals = append(c.literals, literals...)
	for _, l := range c.literalsOf(number) {
		if l.onSet() {
			s.sets[l.key.index()].logged = true
		} else {
			s.inClause[l.key.index()] = true
		}
	}
	reference := int32(number)
	if len(literals) == 2 {
		reference = ^reference
	}
	for i, l := range c.literalsOf(number)[:2] {
		trigger, blocker := l.Not(), c.literalsOf(number)[1-i]
		bucket := c.bucket(s, trigger)
		*bucket = append(*bucket, clauseWatch{trigger.value, blocker.value, blocker.key, reference})
	}
	return number
}

// add adds a clause at a level that it will not outlive, less what is decided there.
// It reorders the literals, and returns false if they are all false.
func (c *clauseStore) add(s *Store, literals []Literal, glue, used int32) bool {
	if slices.ContainsFunc(literals, s.Holds) {
		return true
	}
	open := slices.DeleteFunc(literals, func(l Literal) bool { return s.Holds(l.Not()) })
	if len(open) > 1 {
		for _, l := range open { // while it is easy to tell how to lay the buckets
			c.bucket(s, l.Not())
		}
		c.store(s, open, glue, used)
		return true
	}
	return len(open) == 1 && s.Apply(open[0])
}

func compareLiterals(a, b Literal) int {
	return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.value, b.value))
}

// propagate shows the clauses the events that they have not seen.
func (c *clauseStore) propagate(s *Store) bool {
	s.running = byClause
	for ; s.seen < len(s.events); s.seen++ {
		e := &s.events[s.seen]
		k, values := e.key, span{e.low, e.high}
		s.work += 2
		if w := *c.slot(k); w != nil && k != (IntVar{k.variable()}).equalKey() && !c.visit(s, w, k, values) {
			return false
		}
		if k.isBound() && !c.visitValues(s, k, values) {
			return false
		}
	}
	if !s.learning {
		s.rewindLog(0)
	} else if len(s.events) > longLevel {
		s.condense()
	}
	return true
}

// visitValues visits the clauses that wait for x = v or x ≠ v, after a bound of x has moved.
func (c *clauseStore) visitValues(s *Store, k key, bounds span) bool {
	x := IntVar{k.variable()}
	equal, unequal := c.onInts[x.index][2], c.onInts[x.index][3]
	if unequal != nil {
		lost := span{bounds.min - 1, bounds.max - 1}
		if k.negative() {
			lost = lost.negated()
		}
		if !c.visit(s, unequal, x.unequalKey(), lost) {
			return false
		}
	}
	return equal == nil || !s.Fixed(x) || c.visit(s, equal, x.equalKey(), s.bounds(x))
}

// visit looks at the clauses that wait for the literals of a key with some values.
func (c *clauseStore) visit(s *Store, w *watchers, k key, values span) bool {
	for i, last := w.bucketOf(values.min), w.bucketOf(values.max); i <= last; i++ {
		if len(w.buckets[i]) > 0 && !c.visitBucket(s, &w.buckets[i], k, values) {
			return false
		}
	}
	return true
}

func (c *clauseStore) visitBucket(s *Store, bucket *[]clauseWatch, k key, values span) bool {
	watches, width := *bucket, uint(values.max-values.min)
	s.work += len(watches)
	for i := 0; i < len(watches); i++ {
		w := &watches[i]
		if uint(w.value-values.min) > width || s.Holds(w.blocker()) {
			continue
		}
		number := int(^w.clause)
		if w.clause >= 0 {
			number = int(w.clause)
			replacement, found := c.replace(s, w, k)
			if found {
				w.value = replacement.value
				if other := c.bucket(s, replacement); other != bucket {
					*other = append(*other, *w)
					*w, watches = watches[len(watches)-1], watches[:len(watches)-1]
					*bucket = watches
					i--
				}
				continue
			}
		}
		if s.hint.a = number; !s.Apply(w.blocker()) {
			s.blameLiterals(c.literalsOf(number))
			return false
		}
	}
	return true
}

// replace makes a clause's other watched literal the blocker. Unless that holds, it looks for
// a literal to watch in place of the false one, and returns its opposite.
func (c *clauseStore) replace(s *Store, w *clauseWatch, k key) (trigger Literal, found bool) {
	literals := c.literalsOf(int(w.clause))
	if literals[0].same(k.at(w.value).Not()) {
		literals[0], literals[1] = literals[1], literals[0]
	}
	w.blockerKey, w.blockerValue = literals[0].key, literals[0].value
	s.work += 8
	if s.Holds(literals[0]) {
		return Literal{}, false
	}
	for i := 2; i < len(literals); i++ {
		if trigger = literals[i].Not(); !s.Holds(trigger) {
			literals[1], literals[i] = literals[i], literals[1]
			return trigger, true
		}
	}
	return Literal{}, false
}

// explain adds the opposites of a clause's literals, but for the one that it applied.
func (c *clauseStore) explain(r *Reason, number int, applied Literal) {
	c.clauses[number].used = r.store.learner.conflicts
	for _, l := range c.literalsOf(number) {
		if !l.same(applied) {
			r.literals = append(r.literals, l.Not())
		}
	}
}

// truncate removes the clauses from a number on.
func (c *clauseStore) truncate(s *Store, first int) {
	if first == len(c.clauses) {
		return
	}
	removed := func(w clauseWatch) bool { return int(max(w.clause, ^w.clause)) >= first }
	for number := first; number < len(c.clauses); number++ {
		for _, l := range c.literalsOf(number)[:2] {
			bucket := c.bucket(s, l.Not())
			// A bucket that kept its room would creep up to the longest it has ever been.
			if *bucket = slices.DeleteFunc(*bucket, removed); cap(*bucket) > 2*len(*bucket)+8 {
				*bucket = append([]clauseWatch(nil), *bucket...)
			}
		}
	}
	c.literals, c.clauses = c.literals[:c.clauses[first].start], c.clauses[:first]
}

// refit spreads the watches on a literal's key anew, if its values have shrunk into few buckets.
func (c *clauseStore) refit(s *Store, k key) {
	slot := c.slot(k)
	if *slot == nil || (*slot).shift == 0 {
		return
	}
	values := s.openValues(k, true)
	if shift, _ := bucketing(values, maxBuckets); shift == (*slot).shift {
		return
	}
	w := newWatchers(values)
	for _, bucket := range (*slot).buckets {
		for _, watch := range bucket {
			w.buckets[w.bucketOf(watch.value)] = append(w.buckets[w.bucketOf(watch.value)], watch)
		}
	}
	*slot = w
}
