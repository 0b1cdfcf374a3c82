package team

import (
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/genetic"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/tabu"
)

// specialist is a method that knows only a model's layout, and is fast for that reason.
type specialist func(layout.Host, *rand.Rand)

// heuristicFor returns the heuristic that suits a layout, or nil.
func heuristicFor(l *layout.Layout) specialist {
	if s := tabu.New(l); s != nil {
		return s.Run
	}
	if s := genetic.New(l); s != nil {
		return s.Run
	}
	return nil
}

const (
	// maxRejections is how many schedules in a row the model may reject before a specialist
	// is dismissed as ignoring too much of it.
	maxRejections = 30
	// stepsPerNode is how many of a specialist's steps count as a node.
	stepsPerNode = 1 << 13
)

// host runs a specialist on a worker, whose solver checks each schedule.
type host struct {
	*Member
	steps, rejections int
	dismissed         bool
	fault             error
}

func (m *Member) employ(s specialist) error {
	m.heuristics.Add(1)
	defer m.heuristics.Add(-1)
	h := &host{Member: m}
	s(h, m.Random)
	return h.fault
}

func (h *host) Best() []int {
	best, _, found := h.Run.Board.Best()
	if !found {
		return nil
	}
	starts := make([]int, len(h.layout.Ops))
	for i, op := range h.layout.Ops {
		starts[i] = best.Value(op.Start)
	}
	return starts
}

func (h *host) Upper() int { return h.Run.Ceiling() }

func (h *host) Offer(starts []int) {
	l := h.layout
	literals := make([]cp.Literal, len(l.Busy))
	for k, i := range l.Busy {
		literals[k] = l.Ops[i].Start.Equal(starts[i])
	}
	_, err := h.Complete(literals)
	if h.fault == nil {
		h.fault = err
	}
	if h.rejections++; h.Run.Ceiling() <= starts[l.Goal] {
		h.rejections = 0
	}
	h.dismissed = h.fault != nil || h.rejections >= maxRejections
}

// Spend counts a batch of steps as a node.
func (h *host) Spend(steps int) bool {
	if h.steps += steps; h.steps >= stepsPerNode {
		h.Worker.Spend(h.steps)
		h.Count(true)
		h.steps, h.dismissed = 0, h.dismissed || h.Ctx.Err() != nil
	}
	return !h.dismissed
}
