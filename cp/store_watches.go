package cp

import "slices"

// An event on a variable has the variable's number plus one of these offsets,
// which are the bit positions of the Event constants.
const (
	minEvent = iota
	maxEvent
	fixEvent
	holeEvent
	eventKinds
)

func intKey(x IntVar) int32   { return eventKinds * x.index }
func setKey(set SetVar) int32 { return eventKinds * set.index }

// watchTable says which propagators each event wakes: watches[first[event]:first[event+1]].
type watchTable struct {
	watches []watch
	first   []int32
}

type watch struct{ propagator, tracker int32 }

const untracked = -1

type keyedWatch struct {
	event int32
	watch
}

// watchList collects the watches while constraints are posted. It grows by chunks, since
// copying one slice of millions again and again would double a huge model's peak memory.
type watchList struct {
	full [][]keyedWatch
	last []keyedWatch
}

const watchChunk = 1 << 14

func (l *watchList) add(w keyedWatch) {
	if len(l.last) == watchChunk {
		l.full, l.last = append(l.full, l.last), make([]keyedWatch, 0, watchChunk)
	}
	l.last = append(l.last, w)
}

// table groups the watches on some variables by event, each group in the order posted.
func (l *watchList) table(variables int) watchTable {
	chunks := append(l.full, l.last)
	first := make([]int32, eventKinds*variables+1)
	for _, chunk := range chunks {
		for _, w := range chunk {
			first[w.event]++
		}
	}
	for event := 1; event < len(first); event++ {
		first[event] += first[event-1]
	}
	watches := make([]watch, first[len(first)-1])
	for _, chunk := range slices.Backward(chunks) {
		for _, w := range slices.Backward(chunk) {
			first[w.event]--
			watches[first[w.event]] = w.watch
		}
	}
	return watchTable{watches, first}
}

// addVariable adds a variable with one watch on each bound.
func (t *watchTable) addVariable(onBounds [2]watch) {
	t.watches = append(t.watches, onBounds[:]...)
	end := int32(len(t.watches))
	t.first = append(t.first, end-1, end, end, end)
}

// scope is the variables that a propagator watches.
type scope struct{ ints, sets []int32 }

// scopes returns that of each propagator.
func (s *Store) scopes() []scope {
	if s.watched != nil {
		return s.watched
	}
	s.watched = make([]scope, len(s.propagators))
	collect := func(t *watchTable, variables int, list func(*scope) *[]int32) {
		for x := range int32(variables) {
			for _, w := range t.watches[t.first[eventKinds*x]:t.first[eventKinds*(x+1)]] {
				if l := list(&s.watched[w.propagator]); len(*l) == 0 || (*l)[len(*l)-1] != x {
					*l = append(*l, x)
				}
			}
		}
	}
	collect(&s.onInts, len(s.model.ints), func(of *scope) *[]int32 { return &of.ints })
	collect(&s.onSets, len(s.sets), func(of *scope) *[]int32 { return &of.sets })
	return s.watched
}
