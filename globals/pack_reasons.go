package globals

import "github.com/cpsolve/cpsolve/cp"

// packRule is why a [Pack] made a change. Its hint has the rule and an item, and then a bin.
type packRule int

const (
	binInRange packRule = iota
	setFollowsItem
	itemFollowsSet
	loadAtLeastPacked
	loadAtMostPossible
	itemTooLarge
	itemNeeded
	packRules
)

func hintPack(s *cp.Store, rule packRule, item, bin int) { s.Hint(item*int(packRules)+int(rule), bin) }

func (k *packing) Explain(r *cp.Reason, l cp.Literal) {
	packed, bin := r.Hint()
	item := packed / int(packRules)
	switch rule := packRule(packed) % packRules; rule {
	case setFollowsItem, itemFollowsSet:
		cause, effect := k.Bins[item].Equal(bin), k.Contents[bin].Has(item)
		if rule == itemFollowsSet {
			cause, effect = effect, cause
		}
		if l != effect {
			cause = cause.Not()
		}
		r.Add(cause)
	case loadAtLeastPacked:
		k.addItems(r, bin, true, l.Value(), -1)
	case loadAtMostPossible:
		k.addItems(r, bin, false, k.total-l.Value(), -1)
	case itemTooLarge:
		load := k.Loads[bin]
		r.Add(load.AtMost(k.addItems(r, bin, true, r.Max(load)+1-k.Sizes[item], item) + k.Sizes[item] - 1))
	case itemNeeded:
		load, others := k.Loads[bin], k.total-k.Sizes[item]
		r.Add(load.AtLeast(others + 1 - k.addItems(r, bin, false, others+1-r.Min(load), item)))
	}
}

// addItems adds that items, one aside, were in a bin or else out of it. It takes the largest
// first, until their sizes add up to an amount, and returns their sum.
func (k *packing) addItems(r *cp.Reason, bin int, inside bool, amount, except int) (sum int) {
	for _, item := range k.bySize {
		if sum >= amount {
			break
		}
		l := k.Bins[item].Equal(bin)
		if !inside {
			l = l.Not()
		}
		if item != except && r.Holds(l) {
			r.Add(l)
			sum += k.Sizes[item]
		}
	}
	return sum
}

// Explain gives all that was known of the bin.
func (f *subsetSums) Explain(r *cp.Reason, _ cp.Literal) {
	_, bin := r.Hint()
	f.addItems(r, bin, true, f.total, -1)
	f.addItems(r, bin, false, f.total, -1)
	r.Add(f.Loads[bin].AtLeast(r.Min(f.Loads[bin])), f.Loads[bin].AtMost(r.Max(f.Loads[bin])))
}
