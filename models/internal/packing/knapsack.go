package packing

// searchBudget is the number of branches that one call of Best may try.
const searchBudget = 2000

// Item is a candidate for the knapsack.
type Item struct{ ID, Size, Profit int }

// Knapsack finds the most profitable subset of the items added so far.
//
// It keeps a table of the best profit for each prefix of the items and each room. A
// capacity too large for the table is measured in coarser cells, sizes rounded down. The
// table is then a bound that guides a depth-first search on the true sizes, so neither time
// nor memory grows with the numbers.
type Knapsack struct {
	// Work counts the table cells and branches visited. The caller may reset it.
	Work int

	// Toll, if not nil, is what an item costs on top, given those chosen so far. It is never negative.
	Toll func(chosen []int, id int) int

	shift uint // a cell is 1<<shift units of size
	width int
	table []int
	items []Item

	path, best []int
	profit     int // of best
	unseen     int // the most that a branch left for want of budget could give
	budget     int
}

// Reset removes all items and sets the largest room that will be asked about.
// The table gets at most the given number of cells per item, which must be positive.
func (k *Knapsack) Reset(capacity, cells int) {
	k.shift = 0
	for capacity>>k.shift >= cells {
		k.shift++
	}
	k.width = capacity>>k.shift + 1
	k.table = append(k.table[:0], make([]int, k.width)...)
	k.items = k.items[:0]
}

// Add offers an item. One without profit is ignored.
func (k *Knapsack) Add(item Item) {
	cells := item.Size >> k.shift
	if item.Profit <= 0 || cells >= k.width {
		return
	}
	end := len(k.table)
	k.table = append(k.table, k.table[end-k.width:]...)
	with := k.table[end+cells:]
	rest := k.table[end-k.width:][:len(with)]
	for c, profit := range rest {
		with[c] = max(with[c], profit+item.Profit)
	}
	k.items = append(k.items, item)
	k.Work += k.width
}

// Bound returns at least the profit of any subset that fits in room.
func (k *Knapsack) Bound(room int) int { return k.bound(len(k.items), room) }

func (k *Knapsack) bound(prefix, room int) int { return k.table[prefix*k.width+room>>k.shift] }

// Best looks for the best subset that fits in room and gives more than floor. It returns
// its IDs, valid until the next call, and its profit, which is floor if it found none.
// No subset gives more than bound, which exceeds profit only if the search was too hard.
func (k *Knapsack) Best(room, floor int) (ids []int, profit, bound int) {
	k.path, k.best = k.path[:0], k.best[:0]
	k.profit, k.unseen = floor, floor
	k.budget = searchBudget
	k.search(len(k.items), room, 0)
	return k.best, k.profit, max(k.profit, k.unseen)
}

// search completes the path with items of the prefix.
func (k *Knapsack) search(prefix, room, gained int) {
	if gained > k.profit {
		k.profit = gained
		k.best = append(k.best[:0], k.path...)
	}
	exact := k.shift == 0 && k.Toll == nil
	// Trying first the branch that the table prefers makes an exact table need no return.
	for prefix > 0 && gained+k.bound(prefix, room) > k.profit {
		prefix--
		k.Work++
		item := k.items[prefix]
		if item.Size > room {
			continue
		}
		with := item.Profit + k.bound(prefix, room-item.Size)
		if gained+with <= k.profit || exact && with <= k.bound(prefix, room) {
			continue
		}
		if !exact && k.budget <= 0 {
			k.unseen = max(k.unseen, gained+k.bound(prefix+1, room))
			return
		}
		k.budget--
		leaveFirst := with < k.bound(prefix, room)
		if leaveFirst {
			k.search(prefix, room, gained)
		}
		if k.Toll != nil {
			item.Profit -= k.Toll(k.path, item.ID)
		}
		k.path = append(k.path, item.ID)
		k.search(prefix, room-item.Size, gained+item.Profit)
		k.path = k.path[:len(k.path)-1]
		if leaveFirst {
			return
		}
	}
}

// Cells returns a table width that suits sizes in rising order: the more of them fit
// together, the more their rounding errors add up.
func Cells(capacity int, sizes []int) int {
	together := 0
	for _, size := range sizes {
		if capacity -= size; capacity < 0 {
			break
		}
		together++
	}
	return min(max(32*together, 256), 2048)
}
