package price

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/cpsolve/cpsolve/models/batch/internal/anneal"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

const (
	// MaxJobs is the size beyond which even the first master is out of reach.
	MaxJobs = 20_000
	// exploredNodes is the most nodes that a heuristic's search gets.
	exploredNodes = 40
	// How readily the search goes deeper; see [frontier.take].
	provingPlunge   = 0.2
	exploringPlunge = 0.7
)

// Search is one run of branch and price, which any number of workers may share.
type Search struct {
	board oven.Board
	base  int // the counting bound, from which the masters count lateness
	root  *node
	open  *frontier
	// relaxed is the root's solution, once there is one.
	relaxed  atomic.Pointer[relaxation]
	branched atomic.Bool
}

// relaxation is a solved node with its duals.
type relaxation struct {
	*node
	dualRows []row
	duals    []float64
}

// New proves the counting bound and anneals briefly, for the first master's columns.
func New(board oven.Board, seed uint64) *Search {
	base, latest := board.CountingBound(board.Running)
	board.Prove(base)
	annealer := anneal.New(board, seed)
	annealer.Cool(annealer.Brief())
	return newSearch(board, base, latest)
}

// newSearch starts from a bound and the job whose lateness gives it.
func newSearch(board oven.Board, base, latest int) *Search {
	root := &node{bound: base, estimate: math.Inf(-1), rows: []row{{kind: latenessRow, count: count{last: latest}}}}
	for j := range board.Jobs {
		root.windows = append(root.windows, window{0, j})
		root.columns = append(root.columns, newBatch(board.Oven, []int{j}))
	}
	for _, jobs := range board.Best() {
		if len(jobs) > 1 {
			root.columns = append(root.columns, newBatch(board.Oven, jobs))
		}
	}
	return &Search{board: board, base: base, root: root, open: newFrontier(root)}
}

// AtRoot reports whether the search still has work for one worker only.
func (s *Search) AtRoot() bool { return !s.branched.Load() }

// Relax proves the bound of the root's master, with its cuts.
func (s *Search) Relax() {
	m := newMaster(s.board, s.base)
	m.proves = true
	m.load(s.root)
	m.solve()
}

// worker searches nodes and, for a share of its time, looks for better schedules.
type worker struct {
	*master
	search  *Search
	random  *rand.Rand
	history map[count]history

	annealer   *anneal.Annealer
	heuristics []heuristic
	rebuilt    float64 // how many jobs the next rebuild frees
}

func (s *Search) newWorker(seed uint64) *worker {
	w := &worker{
		master: newMaster(s.board, s.base), search: s,
		random: rand.New(rand.NewPCG(seed, 1)), history: map[count]history{},
	}
	w.initHeuristics()
	return w
}

// Work searches until the run ends. Workers need different seeds.
// If patient is not nil, it is called once the search has gone on for about a second.
func (s *Search) Work(seed uint64, patient func()) {
	w := s.newWorker(seed)
	var children []*node
	for w.pause() {
		if patient != nil && w.pauses > 1000*pausesPerMillisecond {
			patient()
			patient = nil
		}
		if w.owesHeuristics() {
			w.improve()
			continue
		}
		n := s.open.take(children, provingPlunge, w.cutoff())
		if n == nil {
			w.improve()
			continue
		}
		w.proves = n == s.root
		children = w.expand(n)
		w.proves = false
		if w.stopped {
			return
		}
		s.open.replace(n, children)
		s.branched.Store(true)
		w.Prove(min(s.open.bound(), w.Upper()))
	}
}

// expand returns nodes that hold all the schedules of n that beat the best one.
// They mean nothing if the run has ended.
func (w *worker) expand(n *node) []*node {
	if n.bound >= w.Upper() {
		return nil
	}
	w.AddNodes(1)
	w.load(n)
	solved := w.solve()
	reached := w.cutoff()
	if solved {
		w.offerRounded()
		reached = w.objective()
		w.estimate = reached
		if n == w.search.root {
			w.search.relaxed.Store(&relaxation{w.snapshot(), slices.Clone(w.rows), w.solutionDuals()})
		}
	}
	w.learn(n.origin, reached)
	switch {
	case w.settled() || w.stopped:
		return nil
	case !solved:
		return w.splitAnyWindow()
	}
	return w.branch()
}

// explore searches a few nodes below root, mostly depth first, for the sake of
// the schedules it finds. It reports whether none was left.
func (w *worker) explore(root node) (complete bool) {
	root.depth = carefulDepth
	t := newFrontier(&root)
	var children []*node
	for range exploredNodes {
		n := t.take(children, exploringPlunge, w.cutoff())
		if n == nil || w.stopped {
			return true
		}
		children = w.expand(n)
		t.replace(n, children)
	}
	return false
}
