package exact

import (
	"cmp"
	"slices"
)

const (
	// auditEvery is the number of visits to a depth between two that try every filter.
	auditEvery = 64
	// maxPeriod is the most visits to a depth between two reviews of its plan.
	maxPeriod = 8192
	// worth is the share of a subtree that dropping a candidate saves, given
	// that it may be at the other end, and had little room anyway.
	worth = 0.5
)

// filter is one of the dear filters, with its record at one depth.
type filter struct {
	pair        *pair // nil for the assignment bound
	work, drops int
}

// yield returns the candidates dropped per unit of work.
func (f filter) yield() float64 {
	return float64(f.drops) / float64(f.work+1)
}

// plan is the filters that one depth runs. Near the root a dropped candidate
// saves so much that all of them pay; near the leaves few do, or none.
type plan struct {
	filters []filter // the most rewarding first
	active  int      // how many of them pay

	visits, reviewAt, period int
	children, childWork      int
}

func (t *Solver) newPlan(jobsLeft int) plan {
	if jobsLeft < 2 {
		return plan{reviewAt: -1}
	}
	filters := make([]filter, 0, len(t.pairs)+1)
	for i := range t.pairs {
		filters = append(filters, filter{pair: &t.pairs[i]})
	}
	if t.spacing != nil {
		filters = append(filters, filter{})
	}
	return plan{filters: filters, active: len(filters), period: 16, reviewAt: 16}
}

// recordChild notes what it cost to search below one child.
func (p *plan) recordChild(work int) {
	p.children++
	p.childWork += work
}

// review ranks the filters by their record, and keeps those that save more work
// than they take. Old records fade, as the search moves on to other subtrees.
func (p *plan) review() {
	slices.SortStableFunc(p.filters, func(a, b filter) int { return cmp.Compare(b.yield(), a.yield()) })
	saving := worth * float64(p.childWork) / float64(p.children+1)
	p.active = 0
	for i := range p.filters {
		f := &p.filters[i]
		if f.yield()*saving >= 1 {
			p.active++
		}
		f.work, f.drops = f.work*3/4, f.drops*3/4
	}
	p.children, p.childWork = p.children*3/4, p.childWork*3/4
	p.period = min(2*p.period, maxPeriod)
	p.reviewAt = p.visits + p.period
}

// filterByPlan runs the filters that pay at a node's depth, and reports whether
// both ends have a candidate left.
func (e *explorer) filterByPlan(n *node) bool {
	p := &n.plan
	if p.visits == p.reviewAt {
		p.review()
	}
	filters := p.filters[:p.active]
	if p.visits%auditEvery == 0 {
		filters = p.filters
	}
	p.visits++

	for i := range filters {
		f := &filters[i]
		began := e.meter.Spent()
		failed := f.pair != nil && e.filterByPair(n, f.pair) || f.pair == nil && e.filterBySpacing(n)
		f.work += e.meter.Spent() - began
		if !failed {
			continue
		}
		drops := [2]int{n.sides[front].dropFailed(), n.sides[back].dropFailed()}
		f.drops += drops[front] + drops[back]
		if len(n.sides[front].candidates) == 0 || len(n.sides[back].candidates) == 0 {
			return false
		}
		for end, count := range drops {
			if count > 0 {
				n.sides[end].updateEarliest()
			}
		}
	}
	return true
}
