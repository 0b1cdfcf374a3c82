package binpack

import (
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/lp"
	"github.com/cpsolve/cpsolve/models/internal/packing"
)

const (
	// maxKinds is the most distinct sizes on which the linear program is of use.
	maxKinds = 2000
	// binPrice is the cost of a bin in the integer prices of the knapsack.
	binPrice = 1 << 36
	// knapsackCells is the width of its table.
	knapsackCells = 2048
	// useful is the least gain for which a pattern is added.
	useful = binPrice >> 24
)

// kind is the jobs of one size.
type kind struct {
	size int
	jobs []int
	left int // how many are in no fixed bin: the first ones
}

// pattern is the contents of a bin: how many jobs of which kinds.
type pattern []lp.Entry

// patterns is Gilmore and Gomory's linear program: cover the jobs that are left with as few
// patterns as possible. It has a row for each kind, by rising size.
type patterns struct {
	in     *Instance
	board  *board
	meter  *portfolio.Meter
	kinds  []kind
	kindOf []int // by job

	program  lp.Problem
	columns  []pattern
	knapsack packing.Knapsack
	unit     int // divides all sizes

	fixed plan
	bound int // on the bins of any packing that has the fixed ones
}

// newPatterns starts from the board's packing. It returns nil if there are too many sizes.
func newPatterns(in *Instance, largestFirst []int, b *board) *patterns {
	p := &patterns{in: in, board: b, meter: b.Meter()}
	p.kindOf = make([]int, len(in.Jobs))
	for _, j := range slices.Backward(largestFirst) {
		size := in.Jobs[j].Size
		if len(p.kinds) == 0 || p.kinds[len(p.kinds)-1].size < size {
			p.kinds = append(p.kinds, kind{size: size})
			p.unit = arith.GCD(p.unit, size)
		}
		if len(p.kinds) > maxKinds {
			return nil
		}
		p.kindOf[j] = len(p.kinds) - 1
		k := &p.kinds[p.kindOf[j]]
		k.jobs = append(k.jobs, j)
		k.left++
	}
	p.unit = max(p.unit, 1)
	for _, k := range p.kinds {
		p.program.AddRow(lp.Row{Lower: float64(k.left), Upper: math.Inf(1)})
	}
	best, _, _ := b.Best()
	for _, jobs := range best {
		var contents pattern
		for _, j := range jobs {
			contents = contents.with(p.kindOf[j], 1)
		}
		if len(p.columns) == 0 || !slices.Equal(contents, p.columns[len(p.columns)-1]) {
			p.program.AddColumn(p.register(contents))
		}
	}
	return p
}

func (p pattern) with(kind, count int) pattern {
	if i := slices.IndexFunc(p, func(e lp.Entry) bool { return e.Index == kind }); i >= 0 {
		p[i].Value += float64(count)
		return p
	}
	return append(p, lp.Entry{Index: kind, Value: float64(count)})
}

// register notes a pattern and returns its column, which must be the next one added.
func (p *patterns) register(contents pattern) lp.Column {
	p.columns = append(p.columns, contents)
	return lp.Column{Cost: 1, Upper: math.Inf(1), Entries: contents}
}

// solve reports whether the program has a solution that leaves hope of a better packing.
func (p *patterns) solve() bool {
	p.bound = len(p.fixed)
	status, err := p.program.Generate(p.price, lp.Limits{Continue: p.board.Yield})
	return err == nil && status == lp.Optimal && p.bound < p.board.Upper()
}

// price returns useful patterns, and raises the bound.
//
// The bound is Farley's: under any prices, a bin holds no more than the best pattern's worth.
// It is computed in integers, so it does not rest on the simplex.
func (p *patterns) price(prices lp.Prices) []lp.Column {
	worth, total := make([]int, len(p.kinds)), 0
	for i, k := range p.kinds {
		if dual := prices.Duals[i]; dual > 0 {
			worth[i] = int(min(dual, 2) * binPrice)
			total += worth[i] * k.left
		}
	}
	found, most, complete := p.bestPatterns(worth)
	if !complete {
		return nil
	}
	p.bound = max(p.bound, len(p.fixed)+arith.CeilDiv(total, most))
	if len(p.fixed) == 0 {
		p.board.Prove(p.bound)
	}
	if p.bound >= p.board.Upper() {
		return nil
	}
	columns := make([]lp.Column, len(found))
	for i, contents := range found {
		columns[i] = p.register(contents)
	}
	return columns
}

// bestPatterns tries each kind as the largest of a bin, and returns those patterns that gain
// about as much as any before them. No pattern is worth more than most.
func (p *patterns) bestPatterns(worth []int) (found []pattern, most int, complete bool) {
	type lot struct{ kind, count int }
	var lots []lot
	capacity := p.in.Capacity / p.unit
	add := func(kind, count int) {
		p.knapsack.Add(packing.Item{ID: len(lots), Size: count * (p.kinds[kind].size / p.unit), Profit: count * worth[kind]})
		lots = append(lots, lot{kind, count})
	}
	p.knapsack.Reset(capacity, knapsackCells)
	most = binPrice
	for i, k := range p.kinds {
		if k.left == 0 || worth[i] == 0 {
			continue
		}
		// Lots of 1, 2, 4... make up any number of the other jobs of this kind.
		others := k.left - 1
		if k.size > 0 {
			others = min(others, p.in.Capacity/k.size-1)
		}
		for count := 1; others > 0; count *= 2 {
			add(i, min(count, others))
			others -= count
		}
		floor := binPrice + (most-binPrice)/2 - worth[i]
		ids, profit, bound := p.knapsack.Best(capacity-k.size/p.unit, floor)
		most = max(most, bound+worth[i])
		if profit > floor && profit+worth[i] > binPrice+useful {
			contents := pattern{}.with(i, 1)
			for _, id := range ids {
				contents = contents.with(lots[id].kind, lots[id].count)
			}
			found = append(found, contents)
		}
		add(i, 1)
		if !p.meter.Spend(p.knapsack.Work) {
			return nil, 0, false
		}
		p.knapsack.Work = 0
	}
	return found, most, true
}
