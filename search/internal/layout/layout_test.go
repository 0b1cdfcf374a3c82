package layout

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/shoptest"
)

func eachShop(t *testing.T, count int, test func(shop *shoptest.Shop, l *Layout, r *rand.Rand)) {
	seed := uint64(0)
	defer func() { t.Logf("stopped at seed %d", seed) }()
	for ; seed < uint64(count); seed++ {
		r := rand.New(rand.NewPCG(1, seed))
		shop := shoptest.Draw(t, r, 1+r.IntN(4), shoptest.All)
		test(shop, New(shop.Solver, Aim{Objective: shop.Cost, Sense: cp.Minimize}), r)
	}
}

// evaluate works out every node of the formula afresh.
func evaluate(l *Layout, s *Schedule, loads []Load) []int {
	var values []int
	for _, n := range l.Cost.Nodes {
		sum, all := n.Constant, []int{n.Constant}
		for _, term := range n.Terms {
			sum, all = sum+term.Coefficient*values[term.Node], append(all, values[term.Node])
		}
		values = append(values, map[Kind]func() int{
			Sum:         func() int { return sum },
			Greatest:    func() int { return slices.Max(all) },
			Least:       func() int { return slices.Min(all) },
			Positive:    func() int { return min(max(sum, 0), 1) },
			StartOf:     func() int { return s.Starts[n.Op] },
			EndOf:       func() int { return s.Ends[n.Op] },
			LengthOf:    func() int { return s.Ends[n.Op] - s.Starts[n.Op] },
			PresenceOf:  func() int { return min(slices.Index(l.Ops[n.Op].Modes[s.Modes[n.Op]].Present, n.Way)+1, 1) },
			SetupTimeOf: func() int { return loads[n.Op].SetupTime },
			SetupCostOf: func() int { return loads[n.Op].SetupCost },
			BusyTimeOf:  func() int { return loads[n.Op].BusyTime },
		}[n.Kind]())
	}
	return values
}

// loadsOf goes through the tasks or batches of each resource in the order of time.
func loadsOf(l *Layout, v cp.Solution) []Load {
	loads := make([]Load, len(l.Resources))
	for i, r := range l.Resources {
		var runs [][3]int
		for _, u := range r.Uses {
			if v.True(u.Task.Present) && v.Value(u.Task.Length) > 0 {
				runs = append(runs, [3]int{v.Value(u.Task.Start), v.Value(u.Task.End), u.Family})
			}
		}
		slices.SortFunc(runs, func(a, b [3]int) int { return a[0] - b[0] })
		state := r.Initial()
		for _, run := range slices.Compact(runs) {
			if loads[i].BusyTime += run[1] - run[0]; r.Setups != nil && state >= 0 {
				loads[i].SetupTime += r.Setups.Times[state][run[2]]
				loads[i].SetupCost += r.Setups.Costs[state][run[2]]
			}
			state = run[2]
		}
	}
	return loads
}

func TestFormulaGivesTheCostOfEverySolution(t *testing.T) {
	solutions := 0
	eachShop(t, 400, func(shop *shoptest.Shop, l *Layout, _ *rand.Rand) {
		for range 3 {
			if v, found := shop.Complete(t); found {
				solutions++
				require.True(t, l.Cost.Sound)
				require.Equal(t, v.Value(shop.Cost), evaluate(l, l.ScheduleOf(v), loadsOf(l, v))[l.Cost.Root])
			}
		}
	})
	require.Greater(t, solutions, 800)
}

func TestScheduleOfASolutionLeadsBackToIt(t *testing.T) {
	eachShop(t, 200, func(shop *shoptest.Shop, l *Layout, _ *rand.Rand) {
		v, found := shop.Complete(t)
		if !found {
			return
		}
		s := l.ScheduleOf(v)
		for _, literal := range l.Times(l.Choices(nil, s), s, false) {
			require.True(t, literal.Check(v), literal)
		}
		for _, op := range l.Order {
			m, length := l.Ops[op].Modes[s.Modes[op]], s.Ends[op]-s.Starts[op]
			require.True(t, m.Absent || m.Shortest <= length && length <= m.Longest)
			for _, a := range l.Ops[op].Out {
				if !m.Absent && !l.Ops[a.To].Modes[s.Modes[a.To]].Absent {
					require.LessOrEqual(t, a.Between(length, s.Ends[a.To]-s.Starts[a.To]), s.Starts[a.To]-s.Starts[op])
				}
			}
		}
	})
}

func TestGroupsAreTheCyclesOfArcs(t *testing.T) {
	eachShop(t, 200, func(_ *shoptest.Shop, l *Layout, _ *rand.Rand) {
		reaches := func(from, to int) bool {
			reached := []int{from}
			for i := 0; i < len(reached); i++ {
				for _, a := range l.Ops[reached[i]].Out {
					if !slices.Contains(reached, a.To) {
						reached = append(reached, a.To)
					}
				}
			}
			return slices.Contains(reached, to)
		}
		for i, a := range l.Order {
			for _, b := range l.Order[:i] {
				require.Equal(t, l.Ops[a].Group == l.Ops[b].Group, reaches(a, b))
				require.True(t, l.Ops[a].Group != l.Ops[b].Group || reaches(b, a))
			}
			for _, arc := range l.Ops[a].Preds {
				require.Contains(t, l.Order[:i], arc.From)
			}
		}
	})
}

// scatter gives an operation any mode, and times within its bounds.
func scatter(l *Layout, s *Schedule, op int, r *rand.Rand) {
	o := &l.Ops[op]
	s.Modes[op], s.Starts[op] = r.IntN(len(o.Modes)), o.Earliest+r.IntN(20)
	if s.Ends[op] = s.Starts[op] + o.Length; o.Elastic {
		s.Ends[op] += r.IntN(3)
	}
}

// drawFormula replaces the cost by nodes of every kind, with many ties among them.
func drawFormula(l *Layout, r *rand.Rand) {
	nodes := slices.DeleteFunc(slices.Clone(l.Cost.Nodes), func(n Node) bool { return n.Kind < StartOf })
	for _, op := range l.Order {
		nodes = append(nodes, Node{Kind: StartOf + Kind(r.IntN(3)), Op: op})
	}
	for range r.IntN(100) {
		n := Node{Kind: Kind(r.IntN(4)), Constant: r.IntN(21) - 10}
		for range r.IntN(4) {
			if n.Terms = append(n.Terms, Term{r.IntN(len(nodes)), 1}); n.Kind == Sum || n.Kind == Positive {
				n.Terms[len(n.Terms)-1].Coefficient = r.IntN(4) - 2
			}
		}
		nodes = append(nodes, n)
	}
	l.Cost = Cost{Nodes: nodes, Root: len(nodes) - 1, Held: []Held{{r.IntN(len(nodes)), 3}}}
}

func TestTallyAgreesWithAFreshEvaluation(t *testing.T) {
	eachShop(t, 60, func(_ *shoptest.Shop, l *Layout, r *rand.Rand) {
		drawFormula(l, r)
		tally, s, kept := NewTally(l), l.NewSchedule(), l.NewSchedule()
		loads, keptLoads := make([]Load, len(l.Resources)), make([]Load, len(l.Resources))
		for _, op := range l.Order {
			tally.SetOp(op, s)
		}
		for step := range 30 {
			for range r.IntN(4) {
				op := l.Order[r.IntN(len(l.Order))]
				scatter(l, s, op, r)
				tally.SetOp(op, s)
			}
			for i := range loads {
				tally.AddLoad(i, loads[i], -1)
				loads[i] = Load{r.IntN(3), r.IntN(3), r.IntN(3)}
				tally.AddLoad(i, loads[i], 1)
			}
			action := r.IntN(4) * min(step, 1)
			if action < 3 {
				cost, excess := tally.Total()
				want, held := evaluate(l, s, loads), l.Cost.Held[0]
				require.Equal(t, want, tally.Values)
				require.Equal(t, []int{want[l.Cost.Root], max(want[held.Node]-held.Limit, 0)}, []int{cost, excess})
			}
			if action == 0 {
				tally.Keep()
				kept.Set(s)
				copy(keptLoads, loads)
			} else if action > 1 { // with or without a total before it
				tally.Undo()
				s.Set(kept)
				copy(loads, keptLoads)
			}
		}
	})
}

func TestExactTargetsAddUpToTheCost(t *testing.T) {
	exacts := 0
	eachShop(t, 400, func(_ *shoptest.Shop, l *Layout, r *rand.Rand) {
		targets, rest, exact := l.Targets()
		if !exact {
			return
		}
		exacts++
		for range 10 {
			s, cost := l.NewSchedule(), rest
			for _, op := range l.Order {
				scatter(l, s, op, r)
			}
			for _, target := range targets {
				time := s.Starts[target.Op]
				if target.AtEnd {
					time = s.Ends[target.Op]
				}
				cost += target.Early*max(target.Time-time, 0) + target.Late*max(time-target.Time, 0)
			}
			require.Equal(t, evaluate(l, s, nil)[l.Cost.Root], cost)
		}
	})
	require.Greater(t, exacts, 50)
}
