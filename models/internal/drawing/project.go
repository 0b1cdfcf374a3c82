package drawing

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/cpsolve/cpsolve/gantt"
)

// Project is scheduled tasks, and what makes one wait for another.
type Project struct {
	Bars      []gantt.Bar // one for each task
	Links     []Link
	Resources []Resource
	// Idle tells whether a task could have done nothing from one time to another.
	Idle func(task, from, to int) bool
}

// Link keeps a point of one task at least Lag after a point of another.
type Link struct {
	From, To         int
	FromStart, ToEnd bool
	Lag              int
}

// MarkCriticalPath marks the tasks that end last, and all that hold up a marked one. It
// returns the links as a chart has them.
func (p *Project) MarkCriticalPath() (links []gantt.Link) {
	holders := make([][]int, len(p.Bars)) // the tasks that hold up each
	for _, l := range p.Links {
		if p.isTight(l) {
			holders[l.To] = append(holders[l.To], l.From)
		}
	}
	p.addQueues(holders)

	last := math.MinInt
	for _, bar := range p.Bars {
		last = max(last, bar.End)
	}
	var open []int
	for t, bar := range p.Bars {
		if bar.End == last {
			open = append(open, t)
		}
	}
	for len(open) > 0 {
		t := open[len(open)-1]
		if open = open[:len(open)-1]; !p.Bars[t].Critical {
			p.Bars[t].Critical, open = true, append(open, holders[t]...)
		}
	}

	for _, l := range p.Links {
		from, to := p.Bars[l.From], p.Bars[l.To]
		links = append(links, gantt.Link{From: from.Label, To: to.Label, FromStart: l.FromStart, ToEnd: l.ToEnd, Critical: to.Critical && p.isTight(l)})
	}
	return links
}

func (p *Project) isTight(l Link) bool {
	from, to := p.Bars[l.From].End, p.Bars[l.To].Start
	if l.FromStart {
		from = p.Bars[l.From].Start
	}
	if l.ToEnd {
		to = p.Bars[l.To].End
	}
	return p.Idle(l.To, from+l.Lag, to)
}

// addQueues adds, for each task, those that it follows at once on a resource that had no room
// for it while they ran.
func (p *Project) addQueues(holders [][]int) {
	for _, r := range p.Resources {
		byStart := slices.DeleteFunc(slices.Clone(r.Uses), func(u Use) bool { return u.Start == u.End })
		byEnd := slices.Clone(byStart)
		slices.SortFunc(byStart, func(a, b Use) int { return cmp.Compare(a.Start, b.Start) })
		slices.SortFunc(byEnd, func(a, b Use) int { return cmp.Compare(a.End, b.End) })
		taken, returned := totals(byStart), totals(byEnd)
		for _, u := range byStart {
			ended := sort.Search(len(byEnd), func(i int) bool { return byEnd[i].End > u.Start })
			if ended == 0 || !p.Idle(u.Task, byEnd[ended-1].End, u.Start) {
				continue
			}
			freed := byEnd[ended-1].End
			first := sort.Search(len(byEnd), func(i int) bool { return byEnd[i].End >= freed })
			begun := sort.Search(len(byStart), func(i int) bool { return byStart[i].Start >= freed })
			if taken[begun]-returned[first]+u.Amount > r.Capacity {
				for _, before := range byEnd[first:ended] {
					holders[u.Task] = append(holders[u.Task], before.Task)
				}
			}
		}
	}
}

// totals returns the sums of the amounts before each position.
func totals(uses []Use) []int {
	sums := make([]int, len(uses)+1)
	for i, u := range uses {
		sums[i+1] = sums[i] + u.Amount
	}
	return sums
}
