package price

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpsolve/cpsolve/lp"
)

const (
	// trials is the number of candidates tried at a node, and three times as many are
	// tried above carefulDepth.
	trials       = 4
	carefulDepth = 4
	trialPivots  = 40
	// decay is what a count's history keeps of its weight at each new observation.
	decay = 0.8
	// baseImportance is that of a latest job whose row has no dual.
	baseImportance = 0.1
)

// side is one of the two ways to round a count.
type side int

const (
	down side = iota
	up
)

// candidate is a count with a fractional value.
type candidate struct {
	count
	key   count // what its history is kept under
	value float64
	gains [2]float64 // by side: how far the bound is expected to rise
	score float64
}

func (c candidate) row(s side) row {
	if s == up {
		return row{count: c.count, kind: branchRow, lower: int(c.value) + 1, upper: unlimited}
	}
	return row{count: c.count, kind: branchRow, lower: 0, upper: int(c.value)}
}

func (c candidate) distance(s side) float64 {
	return math.Abs(float64(s) - (c.value - math.Floor(c.value)))
}

func (c candidate) origin(s side, objective float64) origin {
	return origin{c.key, s, c.distance(s), objective}
}

func byFallingScore(a, b candidate) int { return cmp.Compare(b.score, a.score) }

// origin tells how a node came from its parent. The zero value tells nothing.
type origin struct {
	key       count
	side      side
	distance  float64
	objective float64 // the parent's
}

// history has, by side, a moving average of the gain per unit of rounding (pseudocosts).
type history struct{ sum, seen [2]float64 }

// learn records the objective that a branch has reached.
func (w *worker) learn(o origin, reached float64) {
	if o.distance == 0 {
		return
	}
	h := w.history[o.key]
	h.sum[o.side] = decay*h.sum[o.side] + max(reached-o.objective, 0)/o.distance
	h.seen[o.side] = decay*h.seen[o.side] + 1
	w.history[o.key] = h
}

// branch splits the solved node.
func (w *worker) branch() []*node {
	candidates := w.candidates(w.importance())
	if len(candidates) == 0 {
		candidates = w.candidates(slices.Repeat([]float64{1}, len(w.Jobs)))
	}
	if len(candidates) == 0 {
		return w.splitSpreadWindow()
	}
	objective := w.objective()
	parent := w.snapshot()
	best := w.strongest(w.shortlist(candidates))
	var children []*node
	for _, s := range [...]side{down, up} {
		child := parent.withRow(best.row(s))
		// Trials lack the columns that pricing would add, so they promise too much.
		child.estimate = objective + best.gains[s]/2
		child.origin = best.origin(s, objective)
		children = append(children, child)
	}
	return children
}

// importance rates the jobs at which to count: the last, and those that are latest.
func (m *master) importance() []float64 {
	importance := make([]float64, len(m.Jobs))
	limit := m.objective() - integral*m.unit
	for k, late := range m.profile(m.support()) {
		if late > limit || k == len(m.Jobs)-1 {
			importance[k] = baseImportance
		}
	}
	for i, dual := range m.solutionDuals()[len(m.open):] {
		if r := m.rows[i]; r.kind == latenessRow && dual < 0 {
			importance[r.last] += math.Sqrt(-dual)
		}
	}
	return importance
}

// candidates lists the fractional counts at the jobs of some importance, likeliest first.
func (m *master) candidates(importance []float64) []candidate {
	var found []candidate
	var early []share // by falling level
	used := m.support()
	for k := range m.Jobs {
		for ; len(used) > 0 && used[0].leader() == k; used = used[1:] {
			position, _ := slices.BinarySearchFunc(early, used[0].level, func(s share, level int) int { return level - s.level })
			early = slices.Insert(early, position, used[0])
		}
		if importance[k] > 0 {
			found = m.appendPlateaus(found, k, importance[k], early)
		}
	}
	slices.SortFunc(found, byFallingScore)
	return found
}

// appendPlateaus adds a candidate for each range of lengths over which N(k, τ) keeps one
// fractional value. Rounding it costs more the wider the range is.
func (m *master) appendPlateaus(found []candidate, k int, importance float64, early []share) []candidate {
	total := 0.0
	for i, s := range early {
		total += s.amount
		below, width := -1, m.Lengths[s.level]
		if i+1 < len(early) {
			below = early[i+1].level
			width -= m.Lengths[below]
		}
		c := candidate{count: count{k, (s.level + below + 2) / 2}, key: count{k, s.level}, value: total}
		if fraction := min(c.distance(down), c.distance(up)); below < s.level && fraction > 1e-4 {
			c.score = importance * fraction * math.Sqrt(float64(width)/m.unit+1e-3)
			found = append(found, c)
		}
	}
	return found
}

// shortlist returns the best few candidates by their history, and the first few that have none.
func (w *worker) shortlist(candidates []candidate) []candidate {
	var known, unknown []candidate
	objective := w.objective()
	for _, c := range candidates {
		h := w.history[c.key]
		if h.seen[down] == 0 || h.seen[up] == 0 {
			unknown = append(unknown, c)
			continue
		}
		for s := range c.gains {
			c.gains[s] = c.distance(side(s)) * h.sum[s] / h.seen[s]
		}
		w.rate(&c, objective)
		known = append(known, c)
	}
	slices.SortFunc(known, byFallingScore)
	size := trials
	if w.depth < carefulDepth {
		size *= 3
	}
	known = known[:min(len(known), max(size/2, size-len(unknown)))]
	return append(known, unknown[:min(len(unknown), size-len(known))]...)
}

// rate scores a candidate by the product of its gains, as far as they matter.
func (w *worker) rate(c *candidate, objective float64) {
	floor := 1e-4 * w.unit
	c.score = 1
	for s := range c.gains {
		c.gains[s] = max(min(c.gains[s], w.cutoff()-objective), 0)
		c.score *= c.gains[s] + floor
	}
}

// strongest tries both sides of each candidate for a few pivots, without pricing, and returns
// the one that raises the bounds most. It spoils the master's solution.
func (w *worker) strongest(candidates []candidate) candidate {
	if len(candidates) == 1 {
		return candidates[0]
	}
	objective := w.objective()
	basis := w.program.Basis()
	for i := range candidates {
		c := &candidates[i]
		free := row{count: c.count, kind: branchRow, lower: 0, upper: unlimited}
		w.addRow(free)
		for _, s := range [...]side{down, up} {
			w.changeLastRow(c.row(s))
			w.program.SetBasis(basis)
			reached := w.cutoff()
			status, err := w.program.Solve(lp.Limits{Pivots: trialPivots, Continue: w.pause})
			if err == nil && status != lp.Infeasible {
				reached = min(reached, w.objective())
			}
			c.gains[s] = reached - objective
			w.learn(c.origin(s, objective), reached)
		}
		w.changeLastRow(free)
		w.rate(c, objective)
	}
	return slices.MinFunc(candidates, byFallingScore)
}
