package timetable

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"github.com/cpsolve/cpsolve/search/internal/shoptest"
)

func eachShop(t *testing.T, count int, features shoptest.Feature, test func(shop *shoptest.Shop, l *layout.Layout, r *rand.Rand)) {
	seed := uint64(0)
	defer func() { t.Logf("stopped at seed %d", seed) }()
	for ; seed < uint64(count); seed++ {
		r := rand.New(rand.NewPCG(2, seed))
		shop := shoptest.Draw(t, r, 1+r.IntN(6), features)
		test(shop, layout.New(shop.Solver, layout.Aim{Objective: shop.Cost, Sense: cp.Minimize}), r)
	}
}

func TestProfileAgreesWithALoadPerUnitOfTime(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		p, loads := newProfile(), make([]int, 60)
		var added [][3]int
		for range 40 {
			start := r.IntN(30)
			change := [3]int{start, start + 1 + r.IntN(6), 1 + r.IntN(2)}
			if last := len(added) - 1; last >= 0 && r.IntN(3) == 0 {
				change, added = [3]int{added[last][0], added[last][1], -added[last][2]}, added[:last]
			} else {
				added = append(added, change)
			}
			p.add(change[0], change[1], change[2])
			for time := change[0]; time < change[1]; time++ {
				loads[time] += change[2]
			}
			from, length, room := r.IntN(40), 1+r.IntN(5), r.IntN(4)
			want := from
			for slices.Max(loads[want:want+length]) > room {
				want++
			}
			require.Equal(t, want, p.fit(from, length, room))
			require.Len(t, p, len(slices.Compact(append([]int{0}, loads...))), "neighbouring steps differ")
		}
	}
}

func TestLedgerAgreesWithAFreshSum(t *testing.T) {
	eachShop(t, 200, shoptest.Choices|shoptest.Stock, func(_ *shoptest.Shop, l *layout.Layout, r *rand.Rand) {
		d := NewLedger(l)
		for range 20 {
			op, before := r.IntN(len(l.Ops)), d.Shortage
			if mode := r.IntN(len(l.Ops[op].Modes)); r.IntN(2) == 0 {
				d.Choose(op, mode)
			} else {
				require.Equal(t, d.Try(op, mode), d.Modes[op] == mode)
				require.LessOrEqual(t, d.Shortage, before)
			}
			left, shortage := slices.Clone(l.Stocks), 0
			for op, mode := range d.Modes {
				for _, draw := range l.Ops[op].Modes[mode].Draws {
					left[draw.Stock] -= draw.Amount
				}
			}
			for _, amount := range left {
				shortage += max(-amount, 0)
			}
			require.Equal(t, shortage, d.Shortage)
		}
		d.Repair(r, 2000)
		require.Zero(t, d.Shortage)
	})
}

func TestDispatchedSchedulesPassTheModel(t *testing.T) {
	schedules, runs := 0, 0
	eachShop(t, 600, shoptest.All, func(shop *shoptest.Shop, l *layout.Layout, r *rand.Rand) {
		d := NewDispatcher(l, r)
		for _, rule := range [...]Rule{FirstRule, FirstRule.Vary(r)} {
			s := d.Run(rule, func() bool { return false })
			if runs++; s == nil {
				require.True(t, shop.Has(shoptest.MaxLags|shoptest.Blocking))
				continue
			}
			schedules++
			_, found := shop.Complete(t, l.Times(l.Choices(nil, s), s, false)...)
			require.True(t, found, "features %b: %v", shop.Features, *s)
		}
	})
	require.Greater(t, schedules, runs*95/100)
}

// The solver says whether the operations placed so far, and this one, can have their times.
func TestFitIsTheFirstSlotThatTheModelAllows(t *testing.T) {
	const features = shoptest.Choices | shoptest.Shifts | shoptest.Pauses | shoptest.Crew | shoptest.Zeros
	eachShop(t, 150, features, func(shop *shoptest.Shop, l *layout.Layout, r *rand.Rand) {
		table, solver := New(l, true), shop.Solver
		for _, i := range l.Order {
			op, mode := &l.Ops[i], r.IntN(len(l.Ops[i].Modes))
			m := &op.Modes[mode]
			for _, way := range m.Present {
				require.True(t, solver.Assume(way.True()))
			}
			slot := table.Fit(i, m, m.Shortest, table.Wish(i, Wish{op.Earliest, -cp.MaxValue, None}))
			require.Zero(t, slot.Overrun)
			for start := op.Earliest; start < slot.Start; start++ {
				solver.Push()
				require.False(t, solver.Assume(op.Start.Equal(start)), "%d would do, before %d", start, slot.Start)
				solver.Pop()
			}
			require.True(t, solver.Assume(op.Start.Equal(slot.Start), op.End.Equal(slot.End)))
			table.Place(i, mode, slot.Start, slot.End)
		}
	})
}

func TestRewindLeavesNoTrace(t *testing.T) {
	eachShop(t, 150, shoptest.All, func(_ *shoptest.Shop, l *layout.Layout, r *rand.Rand) {
		table := New(l, r.IntN(2) == 0)
		fill := func(mode func(op int) int) (slots []Slot) {
			for _, op := range l.Order[table.Placed():] {
				k, wish := mode(op), table.Wish(op, Wish{l.Ops[op].Earliest, -cp.MaxValue, None})
				m := &l.Ops[op].Modes[k]
				slot, joins := table.Join(op, m, wish)
				if !joins {
					slot = table.Fit(op, m, m.Shortest, wish)
				}
				table.Place(op, k, slot.Start, slot.End)
				slots = append(slots, slot)
			}
			return slots
		}
		last := func(op int) int { return len(l.Ops[op].Modes) - 1 }
		want, kept := fill(last), r.IntN(len(l.Order))
		table.Rewind(kept)
		fill(func(op int) int { return r.IntN(len(l.Ops[op].Modes)) })
		table.Rewind(kept)
		require.Equal(t, want[kept:], fill(last))
	})
}
