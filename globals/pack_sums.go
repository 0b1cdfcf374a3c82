package globals

import "github.com/cpsolve/cpsolve/cp"

// subsetSums is Shaw's reasoning on the sums that the candidates of one bin can make.
type subsetSums struct {
	*packing
	seen   []binState // per bin, as it was when last filtered
	ranks  []int      // the current bin's candidates
	all    []int      // their sizes, largest first
	others []int      // the same, less one
}

// binState is all that the reasoning on a bin depends on: while the sums stay, only items
// of size 0 can have come or gone.
type binState struct{ packed, possible, min, max cp.Cell }

func postSubsetSums(p *cp.Setup, k *packing) {
	n := len(k.Bins)
	f := &subsetSums{packing: k, ranks: make([]int, 0, n), all: make([]int, 0, n), others: make([]int, 0, n)}
	for range k.Loads {
		f.seen = append(f.seen, binState{p.NewCell(-1), p.NewCell(-1), p.NewCell(-1), p.NewCell(-1)})
	}
	p.Add(f).Priority(cp.Expensive).Watch(cp.OnDomain, k.Bins...).Watch(cp.OnBounds, k.Loads...)
}

// Propagate may work from sums that its own removals have outdated. Those describe wider
// domains, so what it deduces from them still holds.
func (f *subsetSums) Propagate(s *cp.Store) bool {
	for bin, seen := range f.seen {
		packed, possible := s.Get(f.bins[bin].packed), s.Get(f.bins[bin].possible)
		low, high := s.Min(f.Loads[bin]), s.Max(f.Loads[bin])
		if low == packed && (high == packed || high == possible) {
			continue // with no candidate or with all, both bounds are reached
		}
		if s.Get(seen.packed) == packed && s.Get(seen.possible) == possible && s.Get(seen.min) == low && s.Get(seen.max) == high {
			continue
		}
		s.Put(seen.packed, packed)
		s.Put(seen.possible, possible)
		s.Put(seen.min, low)
		s.Put(seen.max, high)
		if !f.filterBin(s, bin, packed, possible-packed) {
			return false
		}
	}
	return true
}

func (f *subsetSums) filterBin(s *cp.Store, bin, packed, total int) bool {
	f.ranks, f.all = f.ranks[:0], f.all[:0]
	for rank := range f.candidates(s, bin) {
		if f.sizes[rank] > 0 {
			f.ranks, f.all = append(f.ranks, rank), append(f.all, f.sizes[rank])
		}
	}
	load := f.Loads[bin]
	s.Hint(0, bin)
	low, high := s.Min(load)-packed, s.Max(load)-packed
	if _, above, gap := sumGap(f.all, total, low, low); gap && !s.SetMin(load, packed+above) {
		return false
	}
	if below, _, gap := sumGap(f.all, total, high, high); gap && !s.SetMax(load, packed+below) {
		return false
	}
	return low <= 0 || f.filterCandidates(s, bin, total, low, high)
}

// filterCandidates removes the items with which, and packs those without which, the
// candidates cannot add between low and high to the bin.
func (f *subsetSums) filterCandidates(s *cp.Store, bin, total, low, high int) bool {
	var barred, needed bool
	for i, size := range f.all {
		if i == 0 || size != f.all[i-1] {
			f.others = append(append(f.others[:0], f.all[:i]...), f.all[i+1:]...)
			_, _, barred = sumGap(f.others, total-size, low-size, high-size)
			_, _, needed = sumGap(f.others, total-size, low, high)
		}
		x := f.Bins[f.bySize[f.ranks[i]]]
		if barred && !s.Remove(x, bin) || needed && !s.Fix(x, bin) {
			return false
		}
	}
	return true
}

// sumGap looks for two subset sums, below low and above high, with none between them
// (Shaw's NoSum). The sizes are positive, largest first, and add up to total. It runs in
// O(n), and may miss a gap.
//
// It tries the sum of the k largest sizes and of the smallest ones that keep it below low,
// against the k+1 sizes that come just above those smallest.
func sumGap(sizes []int, total, low, high int) (below, above int, found bool) {
	if low <= 0 || high >= total {
		return 0, 0, false
	}
	var largest, smallest int // the sums of sizes[:k] and sizes[rest+1:]
	k, rest := 0, len(sizes)-1
	for smallest+sizes[rest] < low {
		smallest += sizes[rest]
		rest--
	}
	window := sizes[rest] // the sum of sizes[rest-k : rest+1]
	for largest < low && window <= high {
		largest += sizes[k]
		k++
		if largest >= low {
			break
		}
		rest++
		window += sizes[rest]
		smallest -= sizes[rest]
		for largest+smallest >= low {
			rest++
			smallest -= sizes[rest]
			window += sizes[rest] - sizes[rest-k-1]
		}
	}
	return largest + smallest, window, largest < low
}
