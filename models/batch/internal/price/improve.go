package price

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/models/batch/internal/anneal"
)

const (
	// The heuristics get from leastShare to mostShare of the time that the tree gets.
	leastShare = 0.05
	mostShare  = 2
	// firstRebuilt is the number of jobs that the first rebuild frees.
	firstRebuilt = 120
)

// heuristic is a way to find schedules, with its record.
type heuristic struct {
	run       func()
	needsRoot bool
	priority  float64 // its share of the heuristics' time while none succeeds

	spent int // pauses
	// lastSuccess is what it had spent when it last succeeded.
	lastSuccess int
}

func (w *worker) initHeuristics() {
	w.annealer = anneal.New(w.Board, w.random.Uint64())
	w.rebuilt = min(float64(len(w.Jobs))/2, firstRebuilt)
	w.heuristics = []heuristic{
		{run: w.dive, needsRoot: true, priority: 0.3},
		{run: w.rebuild, priority: 1},
		{run: w.cool, priority: 0.3},
	}
}

// owesHeuristics reports whether they are due a turn. They get a small share of the time,
// and a large one for as long as they keep succeeding.
func (w *worker) owesHeuristics() bool {
	if w.search.relaxed.Load() == nil {
		return false
	}
	spent, earned := 0, 0
	for _, h := range w.heuristics {
		spent += h.spent
		earned += h.lastSuccess
	}
	searched := float64(w.pauses - spent)
	// The more jobs there are, the less likely the tree is to find the optimum by itself.
	credit := min(float64(len(w.Jobs))/200, 4) * float64(earned)
	return float64(spent) < min(leastShare*searched+credit, mostShare*searched)
}

// improve runs the heuristic that has had the least time for its merit.
func (w *worker) improve() {
	var next *heuristic
	least := math.Inf(1)
	for i := range w.heuristics {
		h := &w.heuristics[i]
		if h.needsRoot && w.search.relaxed.Load() == nil {
			continue
		}
		if used := float64(h.spent-h.lastSuccess/2) / h.priority; used < least {
			next, least = h, used
		}
	}
	upper, pauses := w.Upper(), w.pauses
	next.run()
	next.spent += w.pauses - pauses + 1
	w.pauses++
	if w.Upper() < upper {
		next.lastSuccess = next.spent
	}
}

func (w *worker) cool() {
	turns := w.annealer.Brief() + min(w.pauses/40, 500)
	w.annealer.Cool(turns)
	w.pauses += pausesPerMillisecond * turns
}

// rebuild frees some batches of the best schedule and searches for a better way to form
// them. It frees more after a complete search, and fewer after one cut short.
func (w *worker) rebuild() {
	batches := w.freestFirst()
	free := 0
	for jobs := 0; free < len(batches) && float64(jobs) < w.rebuilt; free++ {
		jobs += len(batches[free].jobs)
	}
	n := *w.search.root
	n.columns, n.fixed = batches[:free:free], batches[free:]
	if w.explore(n) {
		w.rebuilt = min(w.rebuilt*1.1, float64(len(w.Jobs)))
	} else {
		w.rebuilt = max(w.rebuilt/1.05, 10)
	}
}

// freestFirst returns the best schedule's batches in a random order that favours those like
// one of them, and those that the root's duals find wasteful.
func (w *worker) freestFirst() []*batch {
	type ranked struct {
		*batch
		rank float64
	}
	var all []ranked
	for _, jobs := range w.Best() {
		all = append(all, ranked{batch: newBatch(w.Oven, jobs)})
	}
	centre := all[w.random.IntN(len(all))]
	byLength := w.random.Float64() / w.unit
	byLeader := 0.3 * w.random.Float64() / float64(len(w.Jobs))
	for i, b := range all {
		all[i].rank = byLength*math.Abs(float64(w.Lengths[b.level]-w.Lengths[centre.level])) +
			byLeader*math.Abs(float64(b.leader()-centre.leader())) +
			w.random.Float64()*(0.5-20*w.waste(b.batch))
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	batches := make([]*batch, len(all))
	for i, b := range all {
		batches[i] = b.batch
	}
	return batches
}

// waste returns a batch's reduced cost at the root, or 0 while that is unsolved.
func (w *worker) waste(b *batch) float64 {
	root := w.search.relaxed.Load()
	if root == nil {
		return 0
	}
	waste := 0.0
	for _, j := range b.jobs {
		waste -= root.duals[j]
	}
	for i, dual := range root.duals[len(w.Jobs):] {
		waste -= dual * w.coefficient(&root.dualRows[i], b)
	}
	return waste
}
