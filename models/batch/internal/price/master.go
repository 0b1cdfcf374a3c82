package price

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

const (
	// integral is the distance within which a value counts as a whole number.
	integral = 1e-6
	// Work is counted in pauses, so that the clock decides nothing.
	pausesPerMillisecond = 2
	pausesPerTurn        = 10 * pausesPerMillisecond
	// crowdedColumns is the number of columns per job at which the master is thinned out.
	crowdedColumns = 8
)

// master is the linear program of one node at a time.
//
// Its rows cover the open jobs, in order, and then follow node.rows. Its first column is
// the lateness, counted from base in units of the longest duration, and after the rows'
// totals (see rows.go) come the batches.
type master struct {
	oven.Board
	base    int
	unit    float64
	limits  lp.Limits
	stopped bool // the run has ended
	pauses  int  // so far

	proves bool // the node holds all schedules, so its bound goes to the board at once

	node
	program  lp.Problem
	open     []int // the jobs in no fixed batch
	rowOf    []int // by job; -1 if it is not open
	fixedEnd []int // by job: the length of the fixed batches led by jobs up to it
	carried  int   // how many rows have a column for their total
	parent   []int // by row
	entries  []lp.Entry

	oddRounds int // made on this node

	pricer pricer
	cuts   separator
}

func newMaster(board oven.Board, base int) *master {
	n := len(board.Jobs)
	m := &master{Board: board, base: base, unit: float64(board.Longest()), rowOf: make([]int, n), fixedEnd: make([]int, n)}
	m.limits.Continue = m.pause
	m.pricer.init(m)
	m.cuts.counter = board.NewCounter()
	return m
}

// pause lets other members run, and reports whether to go on.
func (m *master) pause() bool {
	m.pauses++
	// A slow root shares its core evenly, since only others improve the schedule meanwhile.
	if m.pauses%pausesPerTurn == 0 || m.proves && m.pauses > 10*pausesPerTurn {
		m.Yield()
	}
	m.stopped = !m.Running()
	return !m.stopped
}

// load makes the program that of a node.
func (m *master) load(n *node) {
	rows, columns := append(m.rows[:0], n.rows...), m.columns[:0]
	m.node = *n
	m.rows, m.columns = rows, columns
	m.findOpenJobs()

	m.program.Reset()
	m.program.AddColumn(lp.Column{Cost: 1, Lower: math.Inf(-1), Upper: math.Inf(1)})
	for range m.open {
		m.program.AddRow(lp.Row{Lower: 1, Upper: 1})
	}
	m.loadRows()
	// A row's state passes to the column of its total. A node without a basis starts from slacks.
	states := slices.Clone(n.basis.Rows)
	for len(states) < len(m.open)+len(m.rows) {
		states = append(states, lp.Basic)
	}
	basis := lp.Basis{Rows: states, Columns: append([]lp.State{lp.Basic}, states[len(m.open):]...)}
	for i := range m.rows {
		basis.Rows[len(m.open)+i] = lp.AtLower
	}
	for i, b := range n.columns {
		if !m.admits(b) {
			continue
		}
		m.columns = append(m.columns, b)
		m.entries = m.appendEntries(m.entries[:0], b)
		m.program.AddColumn(lp.Column{Upper: math.Inf(1), Entries: m.entries})
		if i < len(n.basis.Columns) {
			basis.Columns = append(basis.Columns, n.basis.Columns[i])
		}
	}
	m.program.SetBasis(basis)
}

func (m *master) findOpenJobs() {
	clear(m.rowOf)
	clear(m.fixedEnd)
	for _, b := range m.fixed {
		m.fixedEnd[b.leader()] = m.Lengths[b.level]
		for _, j := range b.jobs {
			m.rowOf[j] = -1
		}
	}
	m.open = m.open[:0]
	for j := range m.Jobs {
		if m.rowOf[j] == 0 {
			m.rowOf[j] = len(m.open)
			m.open = append(m.open, j)
		}
		if j > 0 {
			m.fixedEnd[j] += m.fixedEnd[j-1]
		}
	}
}

func (m *master) admits(b *batch) bool {
	return m.allows(b) && !slices.ContainsFunc(b.jobs, func(j int) bool { return m.rowOf[j] < 0 })
}

// allowance returns the time that open batches may take before job k is later than base.
func (m *master) allowance(k int) int { return m.Jobs[k].Due + m.base - m.fixedEnd[k] }

func (m *master) appendEntries(entries []lp.Entry, b *batch) []lp.Entry {
	for _, j := range b.jobs {
		entries = append(entries, lp.Entry{Index: m.rowOf[j], Value: 1})
	}
	for i := range m.rows {
		if value := m.entry(i, b); value != 0 {
			entries = append(entries, lp.Entry{Index: len(m.open) + i, Value: value})
		}
	}
	return entries
}

// value returns how much of the i-th of m.columns the solution uses.
func (m *master) value(i int) float64 { return m.program.Value(m.batchColumn(i)) }

// objective returns the lateness of the solution, counted from base.
func (m *master) objective() float64 { return m.program.Objective() * m.unit }

// cutoff returns the objective, counted from base, a little past which nodes are settled.
func (m *master) cutoff() float64 { return float64(m.Upper()-m.base-1) + 0.01*m.unit }

// settled reports whether the node can hold no schedule better than the best.
func (m *master) settled() bool { return m.bound >= m.Upper() }

// solve generates columns and rows until none is missing or the node is settled, raising
// m.bound on the way. It reports whether the program then has a solution worth looking at.
func (m *master) solve() bool {
	m.oddRounds = 0
	for {
		solved := m.generate()
		if !solved || m.settled() {
			return false
		}
		if !m.separate() {
			return true
		}
	}
}

func (m *master) generate() bool {
	for {
		crowded := false
		status, err := m.program.Generate(func(prices lp.Prices) []lp.Column {
			if !prices.Infeasible && len(m.columns) > crowdedColumns*len(m.open)+len(m.rows)+100 {
				crowded = true
				return nil
			}
			return m.price(prices)
		}, m.limits)
		if !crowded {
			// After a numerical failure the bound so far stands, and branching goes on without the program.
			return err == nil && status == lp.Optimal && !m.stopped
		}
		m.load(m.snapshot())
	}
}

// price returns the best column of each leader that has a useful one.
func (m *master) price(prices lp.Prices) []lp.Column {
	prices.Duals = m.trueDuals(prices.Duals)
	found, bound := m.pricer.run(prices)
	m.bound = max(m.bound, bound)
	if m.proves {
		m.Prove(m.bound)
	}
	if m.settled() || m.stopped {
		return nil
	}
	columns := make([]lp.Column, len(found))
	m.entries = m.entries[:0]
	for i, b := range found {
		from := len(m.entries)
		m.entries = m.appendEntries(m.entries, b)
		columns[i] = lp.Column{Upper: math.Inf(1), Entries: m.entries[from:]}
	}
	m.columns = append(m.columns, found...)
	return columns
}
