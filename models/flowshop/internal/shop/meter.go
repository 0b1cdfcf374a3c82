package shop

import (
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// Board is the portfolio's board, with job orders for solutions.
type Board = portfolio.Board[[]int]

// Turn is the usual work between two yields, about two milliseconds. One unit
// of work is one pass over one operation.
const Turn = 2_000_000

// Meter is one member's access to the board. It counts the member's work and
// yields when its turn is used up, so runs repeat whatever the clock does.
type Meter struct {
	*Board
	// Share, if set, is asked before each turn how long it is to last, in Turns.
	// Members get time in proportion to their shares.
	Share func() float64

	spent, yieldAt int
	nodes          int
	stopped        bool
}

// NewMeter returns a meter for the calling member.
func NewMeter(board *Board) *Meter {
	return &Meter{Board: board, yieldAt: Turn}
}

// Start adds a member to the run, with a meter of its own.
func (m *Meter) Start(member func(*Meter)) {
	m.Do(func() {
		meter := NewMeter(m.Board)
		member(meter)
		meter.Flush()
	})
}

// Spend counts work, and reports whether the member may go on.
func (m *Meter) Spend(work int) bool {
	m.spent += work
	if m.spent >= m.yieldAt {
		m.yield()
	}
	return !m.stopped
}

func (m *Meter) yield() {
	m.Flush()
	m.stopped = !m.Yield()
	m.yieldAt = m.spent + Turn
	if m.Share != nil {
		m.yieldAt = m.spent + int(Turn*m.Share())
	}
}

// Spent returns all the work counted so far.
func (m *Meter) Spent() int { return m.spent }

// Stopped reports whether the run was found to have ended.
func (m *Meter) Stopped() bool { return m.stopped }

// CountNode counts a node, which the board hears of at the next yield or Flush.
func (m *Meter) CountNode() { m.nodes++ }

// Flush reports the nodes counted so far.
func (m *Meter) Flush() {
	m.AddNodes(m.nodes)
	m.nodes = 0
}

// Submit offers a copy of an order if it beats the best one.
func (m *Meter) Submit(makespan int, order []int) {
	if makespan < m.Upper() {
		m.Offer(makespan, slices.Clone(order))
	}
}
