package team

import (
	"cmp"
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/search/internal/anneal"
	"github.com/cpsolve/cpsolve/search/internal/genetic"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/reinsert"
	"github.com/cpsolve/cpsolve/search/internal/tabu"
)

// specialist is a local search that knows only some kinds of layout, and is fast for that reason.
type specialist func(layout.Host, *rand.Rand)

// specialistsFor returns those that suit a layout, in the order to try them.
func specialistsFor(l *layout.Layout) (all []specialist) {
	if s := tabu.New(l); s != nil {
		all = append(all, s.Run)
	} else if s := genetic.New(l); s != nil {
		all = append(all, s.Run)
	}
	if s := reinsert.New(l); s != nil {
		all = append(all, s.Run)
	}
	return all
}

const (
	// maxRejections is how many schedules in a row the model may reject before a specialist
	// is dismissed as ignoring too much of it.
	maxRejections = 8
	// stepsPerNode is how many steps of a local search count as a node.
	stepsPerNode = 1 << 13
	// restFactor is how many times as long a local search works as the solver takes to check it.
	restFactor = 12
	// retimingFailures is the effort of finding later times for a schedule that was rejected.
	retimingFailures = 20
)

// host runs a local search on a member, whose solver checks each schedule.
type host struct {
	*Member
	literals          []cp.Literal
	steps, rejections int
	patient           bool // it puts up with any number of rejections
	restsUntil        int
	record            int // the cost of the latest schedule with which it beat all others
	fault             error
}

// searchLocally runs each specialist until it is dismissed, and then the annealer, which asks the
// model often enough to get on with any rule.
func (m *Member) searchLocally(specialists []specialist) error {
	m.localSearches.Add(1)
	m.Ceiling = func() int { return portfolio.Infinity }
	h := &host{Member: m, record: portfolio.Infinity}
	for _, s := range specialists {
		if h.rejections = 0; h.Spend(0) {
			s(h, m.Random)
		}
	}
	if m.tangled() {
		m.localSearches.Add(-1)
	}
	if h.patient = true; h.Spend(0) {
		anneal.Run(m.layout, h, m.Random, cmp.Or(h.Best(), m.first, m.layout.NewSchedule()))
	}
	return h.fault
}

// tangled reports whether maximal lags are so many that most of the annealer's moves break one.
func (t *Team) tangled() bool { return 4*len(t.layout.Backward) > len(t.layout.Order) }

func (h *host) Best() *layout.Schedule {
	if best, _, found := h.Run.Board.Best(); found {
		return h.layout.ScheduleOf(best)
	}
	return nil
}

func (h *host) Suggestion() *layout.Schedule { return h.suggestion.Swap(nil) }

func (h *host) Upper() int { return h.Run.Ceiling() }

func (h *host) Rested() bool { return h.Work() >= h.restsUntil }

func (h *host) Offer(s *layout.Schedule) bool {
	began, upper := h.Work(), h.Upper()
	h.literals = h.layout.Times(h.layout.Choices(h.literals[:0], s), s, false)
	allowed, err := h.complete(h.literals, completionFailures)
	if h.rejections++; allowed {
		h.rejections = 0
	} else if err == nil && !h.patient {
		h.literals = h.layout.Times(h.layout.Choices(h.literals[:0], s), s, true)
		if cut := h.Run.Ceiling(); cut != portfolio.Infinity && h.Run.Sense != cp.Satisfy {
			h.literals = append(h.literals, h.Run.CostAtMost(cut-1))
		}
		_, err = h.complete(h.literals, retimingFailures)
	}
	if h.fault = cmp.Or(h.fault, err); h.Upper() < upper {
		h.record = h.Upper()
	}
	h.restsUntil = h.Work() + restFactor*(h.Work()-began+8*len(h.literals))
	return allowed
}

// Spend counts a batch of steps as a node.
func (h *host) Spend(steps int) bool {
	if h.steps += steps; h.steps >= stepsPerNode {
		if h.Share = 1; h.patient && h.Upper() < h.record && h.tangled() {
			h.Share = minorShare
		}
		h.Worker.Spend(h.steps)
		h.Count(true)
		h.steps, h.fault = 0, cmp.Or(h.fault, h.Err())
	}
	return h.fault == nil && (h.patient || h.rejections < maxRejections)
}
