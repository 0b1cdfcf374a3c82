// Package reinsert improves schedules on machines in which maximal lags or blocking tie the
// operations of a job together, so that none can move alone. It takes a few whole jobs out and
// puts them back (Bürgy and Gröflin 2013; Pranzo and Pacciarelli 2016), under a limit on the
// makespan that it draws as simulated annealing does. Where no job can wait at all, splice.go is faster.
package reinsert

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpsolve/cpsolve/search/internal/layout"
)

const (
	// A step takes out up to so many jobs, and has so many failures to put them back.
	mostJobs, failures = 2, 20
	// The temperature falls between these multiples of the mean length, over ever more steps.
	hottest, coldest         = 0.35, 0.1
	firstStepsPerJob, growth = 150, 1.6
	// noise blurs the ratings of places, in mean lengths.
	noise = 0.5
	// barOdds are those of one operation being barred from its old place.
	barOdds = 0.5
	// nearOdds are those of the next job to take out running at about the same time.
	nearOdds = 0.7
)

// maxJob is the most operations that a job can have for the search to pay.
const maxJob = 100

// Search is shared by the workers that run it.
type Search struct {
	shop  *shop
	rigid *rigidShop // nil unless no job can wait
}

// New returns nil if the layout is not of the kind that the search handles.
func New(l *layout.Layout) *Search {
	if len(l.Backward) == 0 || !l.MinimisesMakespan() || !l.OnMachines() || len(l.Groups) < 2 ||
		slices.ContainsFunc(l.Resources, func(r layout.Resource) bool { return r.Setups != nil }) ||
		slices.ContainsFunc(l.Ops, func(op layout.Op) bool { return op.Certain && len(op.Modes) > 1 }) ||
		slices.ContainsFunc(l.Groups, func(job []int) bool { return len(job) > maxJob }) {
		return nil
	}
	s := newShop(l)
	return &Search{s, newRigidShop(s)}
}

type worker struct {
	*graph
	host     layout.Host
	random   *rand.Rand
	schedule *layout.Schedule // the current one
	best     *layout.Schedule
	order    []int32 // by its starts
	cost     int
	record   int
	unit     float64 // the mean length

	out      []int32 // the operations that have been taken out
	places   []place // where they were, and then those to try
	failures int
	barred   place // the old one of an operation that must move
}

// place is where an operation can go.
type place struct {
	op, before, after int32
	rating            float64
}

// Run searches from the host's best schedule, until the host says to stop.
func (s *Search) Run(host layout.Host, random *rand.Rand) {
	l := s.shop.Layout
	w := &worker{graph: newGraph(s.shop), host: host, random: random, schedule: l.NewSchedule(), best: host.Best()}
	if w.best == nil {
		return
	}
	if s.rigid != nil {
		s.rigid.splice(host, random, w.best)
		return
	}
	for _, op := range l.Order {
		w.order, w.unit = append(w.order, int32(op)), w.unit+float64(l.Ops[op].Length)/float64(len(l.Order))
	}
	for steps := float64(firstStepsPerJob * len(l.Groups)); w.load(w.best) && w.cool(int(steps)); steps *= growth {
		if best := host.Best(); host.Upper() < w.record {
			w.best = best
		}
	}
}

// load makes each machine take its operations in the order of a schedule.
func (w *worker) load(s *layout.Schedule) bool {
	slices.SortFunc(w.order, func(a, b int32) int { return cmp.Compare(s.Starts[a], s.Starts[b]) })
	last := slices.Repeat([]int32{none}, len(w.firsts))
	for _, op := range w.order {
		w.neighbours[heads][op], w.neighbours[tails][op] = none, none
		if machine := w.nodes[op].machine; machine != none {
			w.join(machine, last[machine], op)
			last[machine] = op
		}
	}
	w.limit = w.Ops[w.Goal].Latest
	if !w.measure(w.order) {
		return false
	}
	w.keep()
	w.record = w.cost
	return true
}

// keep makes the graph the current schedule.
func (w *worker) keep() {
	starts := w.schedule.Starts
	copy(starts, w.paths[heads])
	for k, op := range w.order {
		w.schedule.Ends[op] = starts[w.nodes[op].releasing] + w.nodes[op].offset
		for ; k > 0 && starts[w.order[k-1]] > starts[op]; k-- {
			w.order[k] = w.order[k-1]
			w.work++
		}
		w.order[k] = op
	}
	w.cost, w.work = w.makespan(), w.work+3*len(w.order)
}

// cool makes a number of steps from hot to cold, and reports whether to go on.
func (w *worker) cool(steps int) bool {
	for step := range steps {
		temperature := w.unit * hottest * math.Pow(coldest/hottest, float64(step)/float64(steps))
		w.limit = w.cost + int(temperature*w.random.ExpFloat64())
		if w.step(); w.cost < w.record {
			w.record = w.cost
			w.best.Set(w.schedule)
		}
		if w.record < w.host.Upper() && (w.host.Rested() || step == steps-1) && !w.host.Offer(w.best) {
			return false
		}
		if !w.host.Spend(w.work) {
			return false
		}
		w.work = 0
	}
	return true
}

// step takes out a few jobs, and puts them back within the limit, or else where they were.
func (w *worker) step() {
	w.out, w.places, w.failures = w.out[:0], w.places[:0], 0
	at := w.random.IntN(len(w.order))
	for range 1 + w.random.IntN(mostJobs) {
		w.takeOut(w.Groups[w.Ops[w.order[at]].Group])
		if w.random.Float64() < nearOdds {
			reach := 2 * len(w.out)
			at = min(max(at+w.random.IntN(2*reach+1)-reach, 0), len(w.order)-1)
		} else {
			at = w.random.IntN(len(w.order))
		}
	}
	if w.barred = (place{op: none}); len(w.out) > 0 && w.random.Float64() < barOdds {
		w.barred = w.places[len(w.out)-1]
	}
	if w.measure(w.order) && w.putBack(w.out) {
		w.keep()
		return
	}
	for _, p := range slices.Backward(w.places[:len(w.out)]) {
		w.join(w.nodes[p.op].machine, p.before, p.op)
		w.join(w.nodes[p.op].machine, p.op, p.after)
	}
}

func (w *worker) takeOut(job []int) {
	offset := w.random.IntN(len(job))
	for k := range job {
		if op := int32(job[(k+offset)%len(job)]); w.nodes[op].machine != none && !slices.Contains(w.out, op) {
			w.out, w.places = append(w.out, op), append(w.places, place{op, w.neighbours[tails][op], w.neighbours[heads][op], 0})
			w.remove(op)
		}
	}
}

// putBack inserts the operation with the fewest places, at the best first, and then the others.
// It leaves them all out if it fails.
func (w *worker) putBack(ops []int32) bool {
	if len(ops) == 0 {
		return true
	}
	base := len(w.places)
	defer func() { w.places = w.places[:base] }()
	fewest := math.MaxInt
	for k, op := range ops {
		if count := w.listPlaces(op, fewest); count < fewest {
			w.places = append(w.places[:base], w.places[len(w.places)-count:]...)
			fewest, ops[0], ops[k] = count, op, ops[0]
		}
		if w.places = w.places[:base+fewest]; fewest <= 1 {
			break
		}
	}
	for i := range w.places[base:] {
		w.places[base+i].rating += noise * w.unit * w.random.NormFloat64()
	}
	slices.SortFunc(w.places[base:], func(a, b place) int { return cmp.Compare(a.rating, b.rating) })
	for i := base; i < base+fewest && w.failures < failures; i++ {
		p, mark := w.places[i], len(w.trail)
		inserted := w.insert(p.op, p.before, p.after)
		if inserted && w.putBack(ops[1:]) {
			return true
		}
		w.remove(p.op)
		if w.undo(mark); !inserted {
			w.failures++
		}
	}
	if fewest == 0 {
		w.failures++
	}
	return false
}

// listPlaces appends those where an operation may fit, up to a number, and returns how many.
func (w *worker) listPlaces(op int32, most int) (count int) {
	for before, after := int32(none), w.firsts[w.nodes[op].machine]; count < most; before, after = after, w.neighbours[heads][after] {
		w.work += 2
		if span := w.span(op, before, after); span <= w.limit && (op != w.barred.op || before != w.barred.before && after != w.barred.after) {
			w.places, count = append(w.places, place{op, before, after, float64(span)}), count+1
		}
		if after == none || w.paths[heads][after]+w.paths[tails][op] > w.limit {
			break
		}
	}
	return count
}
