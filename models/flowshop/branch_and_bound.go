package flowshop

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// rootBatch caps the children of a merged root that are held and ordered together.
const rootBatch = 1 << 16

// child is one or, below a merged root, up to three jobs to append to a prefix.
type child struct {
	jobs  [3]int
	count int
	bound int
}

// branchAndBound is Fondrevelle's depth-first search, which appends one job at a time.
type branchAndBound struct {
	*bounder
	prefix *prefix

	// The first ranked children go by rising bound. With classes, they are only
	// split in three, at the least bound and at lambda of the way to the greatest.
	ranked  int
	classes bool
	lambda  float64

	mergeLast bool
	epsilon   float64

	// leastCut is the least bound of a subtree that was cut.
	leastCut int
	levels   []*level
}

// level is the scratch space of one depth.
type level struct {
	front    []int
	children []child
}

func solveBranchAndBound(s *shop.Shop, meter *shop.Meter, settings driver.Settings) {
	runFirstHeuristic(s, meter, settings)
	b := &branchAndBound{
		bounder: newBounder(s, meter, settings.Choice("bound")), prefix: emptyPrefix(s),
		ranked:    map[string]int{"best": 1, "ranked": settings.Int("ranked"), "sorted": rootBatch + s.Jobs}[settings.Choice("children")],
		classes:   settings.Choice("children") == "classes",
		lambda:    settings.Float("lambda"),
		mergeLast: settings.Choice("merge-last") == "yes",
		epsilon:   settings.Float("epsilon"),
		leastCut:  shop.Unlimited,
	}
	meter.Prove(b.bound(b.prefix))
	if merged := min(settings.Int("merge-first"), s.Jobs); merged > 1 {
		b.searchMergedRoot(merged)
	} else {
		b.search()
	}
	if !meter.Stopped() {
		meter.Prove(min(b.leastCut, meter.Upper()))
	}
}

// search explores the orders that begin with the prefix.
func (b *branchAndBound) search() {
	p := b.prefix
	left := b.shop.Jobs - len(p.order)
	if left == 0 {
		b.meter.Submit(p.front[b.shop.Machines-1], p.order)
		return
	}
	level := b.enter()
	for job := range p.placed {
		if p.placed[job] || b.meter.Stopped() {
			continue
		}
		// With the last levels merged, both orders are built without bounding either.
		c := child{jobs: [3]int{job}, count: 1}
		if !b.mergeLast || left > 2 {
			c.bound = b.boundChild(level, c)
		}
		level.children = append(level.children, c)
	}
	b.searchChildren(level)
}

// enter returns the scratch space for the prefix, with its front and no children.
func (b *branchAndBound) enter() *level {
	for len(b.levels) <= len(b.prefix.order) {
		b.levels = append(b.levels, &level{})
	}
	level := b.levels[len(b.prefix.order)]
	level.front, level.children = append(level.front[:0], b.prefix.front...), level.children[:0]
	return level
}

func (b *branchAndBound) descend(c child) {
	for _, job := range c.jobs[:c.count] {
		b.prefix.push(b.shop, job)
	}
}

func (b *branchAndBound) climb(level *level, c child) {
	b.prefix.rewind(b.shop, len(b.prefix.order)-c.count, level.front)
}

func (b *branchAndBound) boundChild(level *level, c child) int {
	b.descend(c)
	defer b.climb(level, c)
	return b.bound(b.prefix)
}

func (b *branchAndBound) searchChildren(level *level) {
	b.arrange(level.children)
	for _, c := range level.children {
		if b.meter.Stopped() {
			return
		}
		if float64(c.bound)*(1+b.epsilon) >= float64(b.meter.Upper()) {
			b.leastCut = min(b.leastCut, c.bound)
			continue
		}
		b.descend(c)
		b.search()
		b.climb(level, c)
	}
}

// arrange puts children in the order of their visits. Those that a rule does
// not tell apart keep the order in which they were made.
func (b *branchAndBound) arrange(children []child) {
	byBound := func(x, y child) int { return cmp.Compare(x.bound, y.bound) }
	switch {
	case len(children) == 0:
	case b.classes:
		least, most := slices.MinFunc(children, byBound).bound, slices.MaxFunc(children, byBound).bound
		limit := least + int(b.lambda*float64(most-least))
		class := func(c child) int { return cmp.Compare(c.bound, least) + max(cmp.Compare(c.bound, limit), 0) }
		slices.SortStableFunc(children, func(x, y child) int { return class(x) - class(y) })
	case b.ranked >= len(children):
		slices.SortStableFunc(children, byBound)
	default:
		for rest := children; len(children)-len(rest) < b.ranked; rest = rest[1:] {
			best := slices.MinFunc(rest, byBound)
			copy(rest[1:], rest[:slices.Index(rest, best)])
			rest[0] = best
		}
	}
}

// searchMergedRoot gives the root one child for each order of each set of size
// jobs, less those that another order of the same set dominates.
func (b *branchAndBound) searchMergedRoot(size int) {
	root := b.enter()
	var choose func(set child, from int)
	choose = func(set child, from int) {
		if set.count == size {
			for _, c := range b.undominated(set) {
				c.bound = b.boundChild(root, c)
				root.children = append(root.children, c)
			}
			if len(root.children) >= rootBatch {
				b.searchChildren(root)
				root.children = root.children[:0]
			}
			return
		}
		set.count++
		for job := from; job < b.shop.Jobs && !b.meter.Stopped(); job++ {
			set.jobs[set.count-1] = job
			choose(set, job+1)
		}
	}
	choose(child{}, 0)
	b.searchChildren(root)
}

// arrangements lists the orders of two and of three things.
var arrangements = map[int][][]int{
	2: {{0, 1}, {1, 0}},
	3: {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}},
}

// undominated returns the orders of a set of first jobs, less each one that
// frees no machine sooner than another does. Two orders with equal fronts
// dominate each other by the paper's test, and dropping both could lose the
// optimum, so the first of them stays.
func (b *branchAndBound) undominated(set child) []child {
	var orders, kept []child
	var fronts [][]int
	for _, places := range arrangements[set.count] {
		order, front := child{count: set.count}, make([]int, b.shop.Machines)
		for i, place := range places {
			order.jobs[i] = set.jobs[place]
			b.shop.Append(front, front, order.jobs[i])
		}
		orders, fronts = append(orders, order), append(fronts, front)
	}
	for i, order := range orders {
		dominated := false
		for rival := range orders {
			dominated = dominated || noLater(fronts[rival], fronts[i]) && (rival < i || !noLater(fronts[i], fronts[rival]))
		}
		if !dominated {
			kept = append(kept, order)
		}
	}
	b.meter.Spend(100 * b.shop.Machines)
	return kept
}

// noLater reports whether one front frees every machine by the time another does.
func noLater(front, other []int) bool {
	for k, free := range front {
		if free > other[k] {
			return false
		}
	}
	return true
}
