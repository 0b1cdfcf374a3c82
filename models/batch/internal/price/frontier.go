package price

import (
	"cmp"
	"slices"
	"sync"

	"github.com/google/btree"
)

// roomForNodes is about 30 MB, in the columns and jobs of waiting nodes. Beyond it the search
// finishes subtrees before it opens others, so that memory levels off.
const roomForNodes = 2_000_000

// frontier holds the nodes that are still to be searched. Workers may share one.
type frontier struct {
	mu      sync.Mutex
	waiting *btree.BTreeG[*node] // by estimate
	bounds  *btree.BTreeG[*node] // by bound; also those being searched
	serial  int
}

func newFrontier(root *node) *frontier {
	f := &frontier{
		waiting: btree.NewG(16, func(a, b *node) bool {
			return cmp.Or(cmp.Compare(a.estimate, b.estimate), b.serial-a.serial) < 0
		}),
		bounds: btree.NewG(16, func(a, b *node) bool {
			return cmp.Or(cmp.Compare(a.bound, b.bound), b.serial-a.serial) < 0
		}),
	}
	f.waiting.ReplaceOrInsert(root)
	f.bounds.ReplaceOrInsert(root)
	return f
}

// take returns a node to search, or nil if none is waiting. It goes deeper, to the best of
// the given children, while that one is within a share of the way from the best of all
// nodes to the cutoff.
func (f *frontier) take(children []*node, share, cutoff float64) *node {
	f.mu.Lock()
	defer f.mu.Unlock()
	best, ok := f.waiting.Min()
	if !ok {
		return nil
	}
	if f.waiting.Len()*(len(best.columns)+len(best.windows)) > roomForNodes {
		// The worst node has the fewest descendants, so taking it frees memory soonest.
		best, _ = f.waiting.Max()
	}
	if len(children) > 0 {
		child := slices.MinFunc(children, func(a, b *node) int { return cmp.Compare(a.estimate, b.estimate) })
		if child.estimate <= best.estimate+share*(cutoff-best.estimate) && f.waiting.Has(child) {
			best = child
		}
	}
	f.waiting.Delete(best)
	return best
}

// replace ends the search of a node, whose schedules now lie in its children.
func (f *frontier) replace(parent *node, children []*node) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, child := range slices.Backward(children) {
		f.serial++
		child.serial = f.serial
		child.depth = parent.depth + 1
		f.waiting.ReplaceOrInsert(child)
		f.bounds.ReplaceOrInsert(child)
	}
	f.bounds.Delete(parent)
}

// bound returns the least bound of the nodes that are left.
func (f *frontier) bound() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	if n, ok := f.bounds.Min(); ok {
		return n.bound
	}
	return noSchedule
}
