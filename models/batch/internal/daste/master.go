package daste

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/batch/internal/oven"
)

// useful is the least gain for which a batch is added.
const useful = 2e-9

// batch is a set of jobs, known by the most urgent and the longest of them.
type batch struct {
	jobs            []int
	leader, longest int
}

// master is the paper's restricted master, with Δ eliminated. Its rows cover the jobs, and
// then give each position its end, at most one batch, and its lateness.
//
// Every batch may take every position. The program holds only the pairs that have been of
// use, and the others are looked through before any pricing scheme is.
type master struct {
	scaled
	scheme  Scheme
	program lp.Problem
	pool    []batch

	duals
	meter *portfolio.Meter
}

// duals are the paper's α, β, γ and δ, made exactly feasible for the columns other than batches.
type duals struct {
	job                 []float64
	length, place, late []float64 // by position
}

// Generate proves the bound of the master, starting from the board's best schedule.
func Generate(board oven.Board, scheme Scheme) error {
	m := &master{scaled: scale(board), scheme: scheme, meter: board.Meter()}
	m.build()
	m.prove(0, 0)
	_, err := m.program.Generate(m.price, lp.Limits{Continue: board.Yield})
	return err
}

func (m *master) endRow(q int) int      { return len(m.Jobs) + 3*q }
func (m *master) placeRow(q int) int    { return m.endRow(q) + 1 }
func (m *master) latenessRow(q int) int { return m.endRow(q) + 2 }

func (m *master) build() {
	n, inf := len(m.Jobs), math.Inf(1)
	for range n {
		m.program.AddRow(lp.Row{Lower: 1, Upper: inf})
	}
	var late []lp.Entry
	for q := range n {
		m.program.AddRow(lp.Row{})
		m.program.AddRow(lp.Row{Lower: -inf, Upper: 1})
		m.program.AddRow(lp.Row{Lower: -inf})
		late = append(late, term(-1, m.latenessRow(q)))
	}
	m.program.AddColumn(lp.Column{Cost: 1, Lower: -inf, Upper: inf, Entries: late})
	for q := range n {
		end := []lp.Entry{term(-1, m.endRow(q)), term(1, m.latenessRow(q))}
		if q+1 < n {
			end = append(end, term(1, m.endRow(q+1)))
		}
		m.program.AddColumn(lp.Column{Lower: -inf, Upper: inf, Entries: end})
	}
	for _, jobs := range m.Best() {
		m.pool = append(m.pool, m.newBatch(jobs))
	}
	slices.SortFunc(m.pool, func(a, b batch) int { return a.leader - b.leader })
	for q, b := range m.pool {
		m.program.AddColumn(m.column(b, q))
	}
}

func (m *master) newBatch(jobs []int) batch {
	longest := slices.MaxFunc(jobs, func(a, b int) int { return m.Level[a] - m.Level[b] })
	return batch{slices.Sorted(slices.Values(jobs)), slices.Min(jobs), longest}
}

func (m *master) column(b batch, q int) lp.Column {
	entries := []lp.Entry{
		term(m.duration[b.longest], m.endRow(q)), term(1, m.placeRow(q)), term(m.urgency[b.leader], m.latenessRow(q)),
	}
	for _, j := range b.jobs {
		entries = append(entries, term(1, j))
	}
	return lp.Column{Upper: math.Inf(1), Entries: entries}
}

func (m *master) readDuals(raw []float64) {
	n := len(m.Jobs)
	m.duals = duals{make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)}
	total := 0.0
	for q := n - 1; q >= 0; q-- {
		m.job[q] = max(raw[q], 0)
		m.place[q] = max(-raw[m.placeRow(q)], 0)
		m.late[q] = max(-raw[m.latenessRow(q)], 0)
		total += m.late[q]
		m.length[q] = total
	}
}

// charge returns what a batch with this leader and longest job pays at position q.
func (m *master) charge(leader, longest, q int) float64 {
	return m.length[q]*m.duration[longest] + m.place[q] + m.late[q]*m.urgency[leader]
}

// cheapest returns the position at which such a batch pays least, and how much.
func (m *master) cheapest(leader, longest int) (position int, charge float64) {
	charge = math.Inf(1)
	for q := range m.Jobs {
		if c := m.charge(leader, longest, q); c < charge {
			position, charge = q, c
		}
	}
	return position, charge
}

func (m *master) price(prices lp.Prices) []lp.Column {
	if prices.Infeasible { // only through rounding: the first schedule is in the program
		return nil
	}
	m.readDuals(prices.Duals)
	if columns := m.atBestPositions(m.pool); len(columns) > 0 {
		return columns
	}
	found := m.search()
	m.pool = append(m.pool, found...)
	m.AddNodes(1)
	return m.atBestPositions(found)
}

// atBestPositions returns the most useful of the batches, each at its best position.
func (m *master) atBestPositions(batches []batch) []lp.Column {
	type placed struct {
		batch
		position int
		gain     float64
	}
	var best []placed
	for _, b := range batches {
		position, charge := m.cheapest(b.leader, b.longest)
		if gain := m.profit(b.jobs) - charge; gain > useful {
			best = append(best, placed{b, position, gain})
		}
	}
	slices.SortFunc(best, func(a, b placed) int { return cmp.Compare(b.gain, a.gain) })
	var columns []lp.Column
	for _, p := range best[:min(len(best), len(m.Jobs))] {
		columns = append(columns, m.column(p.batch, p.position))
	}
	return columns
}

func (m *master) profit(jobs []int) float64 {
	profit := 0.0
	for _, j := range jobs {
		profit += m.job[j]
	}
	return profit
}

// certify proves the bound of the duals, given that no batch gains more than most anywhere.
func (m *master) certify(most float64) {
	floor, size := 0.0, 0.0
	for q := range m.Jobs {
		floor += m.job[q] - m.place[q] - most
		size += m.job[q] + m.place[q] + most + 1
	}
	if weight := m.length[0]; weight > 0 {
		m.prove(floor/weight, size/weight)
	}
}
