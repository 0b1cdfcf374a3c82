package globals

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/cpsolve/cpsolve/cp"
)

// packing keeps the items, the sets and the loads of a [Pack] in step, and holds the sums
// that its other propagators read. They have lower priorities, so they find it up to date.
type packing struct {
	Pack
	bySize []int // the items, largest first; an item's position here is its rank
	rank   []int
	sizes  []int // by rank
	total  int

	bins       []packedBin
	itemBins   [][]cp.Cell // per item, its domain as last seen, in words
	movedItems *cp.Changes
	movedLoads *cp.Changes
	movedSets  *cp.Changes
	touched    binList // bins whose sums or load changed
}

type packedBin struct {
	candidates []cp.Cell // in words, the ranks of the items that may yet join it
	count      cp.Cell   // of the items in it
	packed     cp.Cell   // their total size
	possible   cp.Cell   // the same with the candidates
}

// binList is a stack of distinct bins. An entry left over from a failed node is harmless.
type binList struct {
	stack  []int
	listed []bool
}

func newBinList(bins int) binList { return binList{make([]int, 0, bins), make([]bool, bins)} }

func (l *binList) add(bin int) {
	if !l.listed[bin] {
		l.listed[bin] = true
		l.stack = append(l.stack, bin)
	}
}

func (l *binList) take() (bin int, ok bool) {
	if len(l.stack) == 0 {
		return 0, false
	}
	bin, l.stack = l.stack[len(l.stack)-1], l.stack[:len(l.stack)-1]
	l.listed[bin] = false
	return bin, true
}

func postPacking(p *cp.Setup, c Pack, total int) *packing {
	k := &packing{Pack: c, total: total, bySize: risingOrder(c.Sizes), rank: make([]int, len(c.Sizes)), touched: newBinList(len(c.Loads))}
	slices.Reverse(k.bySize)
	for rank, item := range k.bySize {
		k.rank[item] = rank
		k.sizes = append(k.sizes, c.Sizes[item])
		k.itemBins = append(k.itemBins, fullWords(p, len(c.Loads)))
	}
	for range c.Loads {
		k.bins = append(k.bins, packedBin{fullWords(p, len(c.Bins)), p.NewCell(0), p.NewCell(0), p.NewCell(total)})
	}
	r := p.Add(k).Idempotent()
	k.movedItems = r.Track(cp.OnDomain, c.Bins...)
	k.movedLoads = r.Track(cp.OnBounds, c.Loads...)
	k.movedSets = r.TrackSets(cp.OnDomain, c.Contents...)
	return k
}

// candidates yields the ranks of the items that may yet join a bin, largest first.
func (k *packing) candidates(s *cp.Store, bin int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, cell := range k.bins[bin].candidates {
			for word := uint64(s.Get(cell)); word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Propagate always follows the items first, since the other steps trust the sums.
func (k *packing) Propagate(s *cp.Store) bool {
	for ok := true; ok; {
		if item, moved := k.movedItems.Next(); moved {
			ok = k.followItem(s, item)
		} else if bin, moved := k.movedSets.Next(); moved {
			ok = k.followSet(s, bin)
		} else if bin, moved := k.movedLoads.Next(); moved {
			k.touched.add(bin)
		} else if bin, moved := k.touched.take(); moved {
			ok = k.filterLoad(s, bin)
		} else {
			return true
		}
	}
	return false
}

// followItem takes an item out of the bins it has lost, and packs it if one is left.
func (k *packing) followItem(s *cp.Store, item int) bool {
	x := k.Bins[item]
	if hintPack(s, binInRange, 0, 0); !s.SetMin(x, 0) || !s.SetMax(x, len(k.bins)-1) {
		return false
	}
	for i, cell := range k.itemBins[item] {
		left := s.Word(x, i)
		lost := uint64(s.Get(cell)) &^ left
		if lost != 0 {
			s.Put(cell, int(left))
		}
		for ; lost != 0; lost &= lost - 1 {
			bin := i<<6 + bits.TrailingZeros64(lost)
			k.settle(s, item, bin)
			s.Put(k.bins[bin].possible, s.Get(k.bins[bin].possible)-k.Sizes[item])
			if hintPack(s, setFollowsItem, item, bin); k.Contents != nil && !s.Exclude(k.Contents[bin], item) {
				return false
			}
		}
	}
	bin := s.Min(x)
	if !s.Fixed(x) || !k.settle(s, item, bin) {
		return true
	}
	b := &k.bins[bin]
	s.Put(b.count, s.Get(b.count)+1)
	s.Put(b.packed, s.Get(b.packed)+k.Sizes[item])
	hintPack(s, setFollowsItem, item, bin)
	return k.Contents == nil || s.Include(k.Contents[bin], item)
}

// settle strikes an item from a bin's candidates, and reports whether it was one.
func (k *packing) settle(s *cp.Store, item, bin int) bool {
	rank := k.rank[item]
	cell, bit := k.bins[bin].candidates[rank>>6], 1<<(rank&63)
	if s.Get(cell)&bit == 0 {
		return false
	}
	s.Put(cell, s.Get(cell)&^bit)
	k.touched.add(bin)
	return true
}

// followSet passes on to the items what others have done to a bin's set.
func (k *packing) followSet(s *cp.Store, bin int) bool {
	required, possible := s.Required(k.Contents[bin]), s.Possible(k.Contents[bin])
	count, candidates := s.Get(k.bins[bin].count), 0
	for _, cell := range k.bins[bin].candidates {
		candidates += bits.OnesCount64(uint64(s.Get(cell)))
	}
	if required.Len() == count && possible.Len() == count+candidates {
		return true // the changes were our own
	}
	for rank := range k.candidates(s, bin) {
		item := k.bySize[rank]
		hintPack(s, itemFollowsSet, item, bin)
		if required.Has(item) && !s.Fix(k.Bins[item], bin) || !possible.Has(item) && !s.Remove(k.Bins[item], bin) {
			return false
		}
	}
	return true
}

// filterLoad keeps a load between the packed and the possible size, removes the
// candidates that do not fit, and packs those without which the load cannot be reached.
func (k *packing) filterLoad(s *cp.Store, bin int) bool {
	load, packed, possible := k.Loads[bin], s.Get(k.bins[bin].packed), s.Get(k.bins[bin].possible)
	if hintPack(s, loadAtLeastPacked, 0, bin); !s.SetMin(load, packed) {
		return false
	}
	if hintPack(s, loadAtMostPossible, 0, bin); !s.SetMax(load, possible) {
		return false
	}
	room, spare := s.Max(load)-packed, possible-s.Min(load)
	for rank := range k.candidates(s, bin) {
		item, size := k.bySize[rank], k.sizes[rank]
		if size <= min(room, spare) {
			break
		}
		if hintPack(s, itemTooLarge, item, bin); size > room && !s.Remove(k.Bins[item], bin) {
			return false
		}
		if hintPack(s, itemNeeded, item, bin); size > spare && !s.Fix(k.Bins[item], bin) {
			return false
		}
	}
	return true
}
