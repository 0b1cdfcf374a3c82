package globals

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// binCount filters the number of bins that a [Pack] uses.
type binCount struct {
	*packing
	pieces []int
}

func postBinCount(p *cp.Setup, k *packing) {
	f := &binCount{k, make([]int, 0, len(k.Bins)+len(k.Loads))}
	p.Add(f).Scoped().Priority(cp.Expensive).Watch(cp.OnDomain, k.Bins...).Watch(cp.OnBounds, k.Loads...).Watch(cp.OnBounds, k.Used)
}

func (f *binCount) Propagate(s *cp.Store) bool {
	// Each bin in use becomes one piece: its items, and the room it lacks next to the roomiest.
	capacity := 0
	for _, load := range f.Loads {
		capacity = max(capacity, s.Max(load))
	}
	f.pieces = f.pieces[:0]
	openable := 0
	for bin, b := range f.bins {
		if f.inUse(s, bin) {
			f.pieces = append(f.pieces, capacity-s.Max(f.Loads[bin])+s.Get(b.packed))
		} else if f.hasCandidate(s, bin) {
			openable++
		}
	}
	inUse := len(f.pieces)
	for item, x := range f.Bins {
		if !s.Fixed(x) {
			f.pieces = append(f.pieces, f.Sizes[item])
		}
	}
	loose := len(f.pieces) - inUse
	if !s.SetMin(f.Used, max(inUse, binsNeeded(f.pieces, capacity))) || !s.SetMax(f.Used, inUse+min(openable, loose)) {
		return false
	}
	return s.Max(f.Used) > inUse || f.closeUnused(s)
}

func (f *binCount) inUse(s *cp.Store, bin int) bool {
	return s.Get(f.bins[bin].count) > 0 || s.Min(f.Loads[bin]) > 0
}

func (f *binCount) hasCandidate(s *cp.Store, bin int) bool {
	for range f.candidates(s, bin) {
		return true
	}
	return false
}

func (f *binCount) closeUnused(s *cp.Store) bool {
	for bin := range f.bins {
		if f.inUse(s, bin) {
			continue
		}
		for rank := range f.candidates(s, bin) {
			if !s.Remove(f.Bins[f.bySize[rank]], bin) {
				return false
			}
		}
	}
	return true
}

// binsNeeded is Martello and Toth's bound L2. It sorts the pieces.
//
// Pieces above half the capacity take a bin each. For every size t of the others, those of
// t or more must fit in the gaps of t or more that the large ones leave, or in new bins.
func binsNeeded(pieces []int, capacity int) int {
	if capacity == 0 {
		return 0
	}
	slices.Sort(pieces)
	firstLarge, _ := slices.BinarySearch(pieces, capacity/2+1)
	excess, worst := 0, 0
	large := firstLarge
	for small := firstLarge - 1; small >= 0; small-- {
		excess += pieces[small]
		for ; large < len(pieces) && capacity-pieces[large] >= pieces[small]; large++ {
			excess -= capacity - pieces[large]
		}
		worst = max(worst, excess)
	}
	return len(pieces) - firstLarge + (worst+capacity-1)/capacity
}
