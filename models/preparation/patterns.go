package preparation

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/lp"
)

// maxRows is the most kinds in the linear program. It takes those that need the most.
const maxRows = 1024

// relaxation is the shortest way to do all preparations if they may be interrupted: run
// patterns one after another, each for some time.
type relaxation struct {
	patterns []pattern
	tariff   tariff
}

type pattern struct {
	kinds []int
	time  float64
}

// tariff is a price per unit of preparation for each kind, such that no pattern weighs more
// than the capacity. Whatever the prices, the bound they give is exact integer arithmetic.
type tariff struct {
	prices   []int
	capacity int
	// Within the last closing units of any schedule, unused capacity goes to waste.
	closing, unused int
}

// relax solves the relaxation by column generation, and passes each bound to prove.
// If it is stopped, or the program fails numerically, the result is merely weaker.
func (s *shop) relax(meter *portfolio.Meter, prove func(int)) relaxation {
	m := newMaster(s, meter, prove)
	if len(m.rows) == 0 {
		return relaxation{}
	}
	status, err := m.program.Generate(m.price, lp.Limits{Continue: func() bool { return meter.Spend(1 << 18) }})
	result := relaxation{tariff: m.best}
	if m.best.capacity > 0 {
		result.tariff.closing, result.tariff.unused = s.ending(m.best, meter)
		prove(s.boundBy(result.tariff))
	}
	if err == nil && status == lp.Optimal {
		for column, kinds := range m.columns {
			if time := m.program.Value(column) * m.unit; time > 1e-6 {
				result.patterns = append(result.patterns, pattern{kinds: kinds, time: time})
			}
		}
	}
	return result
}

// master is the linear program: a row for each kind, and a column for each known pattern.
type master struct {
	*shop
	meter   *portfolio.Meter
	prove   func(int)
	program lp.Problem
	rows    []int // the kind of each row
	rowOf   []int // the row of each kind in the program
	columns [][]int
	unit    float64 // of time, so that the program's numbers are near 1
	scale   int     // the integer price for a dual of 1
	best    tariff
	bound   int // of the best tariff
}

func newMaster(s *shop, meter *portfolio.Meter, prove func(int)) *master {
	m := &master{shop: s, meter: meter, prove: prove, rowOf: make([]int, len(s.kinds))}
	for k := range s.kinds {
		if len(s.kinds[k].resources) > 0 {
			m.rows = append(m.rows, k)
			m.unit = max(m.unit, float64(s.kinds[k].load))
		}
	}
	need := func(k int) int { return len(s.kinds[k].resources) }
	slices.SortStableFunc(m.rows, func(a, b int) int { return need(b) - need(a) })
	m.rows = m.rows[:min(len(m.rows), maxRows)]
	for _, k := range m.rows {
		m.rowOf[k] = m.program.AddRow(lp.Row{Lower: float64(s.kinds[k].load) / m.unit, Upper: math.Inf(1)})
		m.program.AddColumn(m.column([]int{k}))
	}
	// Duals are mostly small fractions, which a multiple of 1, 2, ... 16 keeps exact.
	// Prices times any length of time must fit an int.
	m.scale = 720720 << 10
	for m.scale > math.MaxInt/16/(s.work+1) {
		m.scale /= 2
	}
	return m
}

// column records a pattern, and returns it for the program.
func (m *master) column(kinds []int) lp.Column {
	m.columns = append(m.columns, kinds)
	column := lp.Column{Cost: 1, Upper: math.Inf(1)}
	for _, k := range kinds {
		column.Entries = append(column.Entries, lp.Entry{Index: m.rowOf[k], Value: 1})
	}
	return column
}

// price returns patterns that are worth more than their time. It looks for several with
// no kind in common, which the simplex can use all at once.
func (m *master) price(duals lp.Prices) []lp.Column {
	prices := make([]int, len(m.kinds))
	for row, k := range m.rows {
		prices[k] = int(math.Round(min(max(duals.Duals[row], 0), 1) * float64(m.scale)))
	}
	var columns []lp.Column
	for round := range 32 {
		weight, kinds, complete := m.heaviest(prices, m.meter)
		if round == 0 && complete && weight > 0 {
			m.consider(tariff{prices: slices.Clone(prices), capacity: weight})
		}
		if weight <= m.scale+len(kinds) { // within the rounding of the prices
			break
		}
		columns = append(columns, m.column(kinds))
		for _, k := range kinds {
			prices[k] = 0
		}
		if !complete {
			break
		}
	}
	return columns
}

// consider keeps a tariff that is as good as any before, unless its capacity is so large
// that products with it might overflow.
func (m *master) consider(t tariff) {
	if bound := m.boundBy(t); bound >= m.bound && t.capacity <= 4*m.scale {
		m.best, m.bound = t, bound
		m.prove(bound)
	}
}

// boundBy returns the time it takes to sell all preparations at the tariff's capacity.
func (s *shop) boundBy(t tariff) int {
	total := t.unused
	for k, price := range t.prices {
		total += price * s.kinds[k].load
	}
	return arith.CeilDiv(total, t.capacity)
}

// ending returns a last stretch of any schedule, and the capacity that goes unused in it.
// With some time to go, only tasks of a shorter duration can be in preparation, and they
// may make no full pattern.
func (s *shop) ending(t tariff, meter *portfolio.Meter) (toGo, unused int) {
	var priced []int
	for k, price := range t.prices {
		if price > 0 {
			priced = append(priced, k)
		}
	}
	slices.SortStableFunc(priced, func(a, b int) int { return s.kinds[a].shortest - s.kinds[b].shortest })
	allowed := make([]int, len(t.prices))
	for _, k := range priced {
		if shortest := s.kinds[k].shortest; shortest > toGo {
			weight, _, complete := s.heaviest(allowed, meter)
			if !complete || weight == t.capacity {
				break
			}
			unused += (t.capacity - weight) * (shortest - toGo)
			toGo = shortest
		}
		allowed[k] = t.prices[k]
	}
	return toGo, unused
}

// price returns the price of a kind, which is 0 in the zero tariff.
func (t *tariff) price(kind int) int {
	if t.prices == nil {
		return 0
	}
	return t.prices[kind]
}
