package cp_test

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
)

// Ten hours of work take two days unless overtime is paid, which costs less than a day.
func ExampleLinear_If() {
	m := cp.NewModel()
	days, overtime := m.Int(1, 5), m.Bool()
	m.Add(cp.Weighted([]int{8}, []cp.IntVar{days}).AtLeast(10).If(overtime.False()))
	m.Minimize(m.Total(cp.Weighted([]int{100, 30}, []cp.IntVar{days, overtime.IntVar})))

	v := best(m)
	fmt.Println(v.Value(days), v.True(overtime))
	// Output: 1 true
}

// Share 20 parcels among three vans as evenly as can be.
func ExampleMax() {
	m := cp.NewModel()
	loads, most, least := m.Ints(3, 0, 20), m.Int(0, 20), m.Int(0, 20)
	m.Add(cp.Sum(loads...).Equal(20), cp.Max(most, loads...), cp.Min(least, loads...))
	m.Minimize(m.Total(cp.Sum(most).Minus(least)))

	fmt.Println(best(m).Values(least, most))
	// Output: [6 7]
}

// The crew that is ready first decides when work can begin.
func ExampleMin() {
	m := cp.NewModel()
	early, late, begin := m.Int(6, 9), m.Int(8, 12), m.Int(0, 24)
	m.Add(cp.Min(begin, early, late))
	m.Maximize(begin)

	fmt.Println(best(m).Value(begin))
	// Output: 9
}

// The cheapest supplier that delivers within four days.
func ExampleElement() {
	m := cp.NewModel()
	supplier, price, days := m.Int(0, 2), m.Int(0, 100), m.Int(0, 4)
	m.Add(cp.Element(price, []int{90, 40, 60}, supplier), cp.Element(days, []int{1, 7, 3}, supplier))
	m.Minimize(price)

	fmt.Println(best(m).Values(supplier, price))
	// Output: [2 60]
}

// A job leaves with one of two lorries, whose times are still to be decided.
func ExampleVarElement() {
	m := cp.NewModel()
	departures, lorry, leaves := []cp.IntVar{m.Int(6, 8), m.Int(13, 15)}, m.Int(0, 1), m.Int(10, 24)
	m.Add(cp.VarElement(leaves, departures, lorry))
	m.Minimize(leaves)

	fmt.Println(best(m).Values(lorry, leaves))
	// Output: [1 13]
}

// Paint must dry for four hours before the door is hung.
func ExamplePrecedence() {
	m := cp.NewModel()
	paint, hang := m.Task(2, 0, 100), m.Task(1, 0, 100)
	m.Add(cp.Precedence{From: paint.End, To: hang.Start, Lag: 4})
	m.Minimize(hang.End)

	fmt.Println(best(m).Value(hang.End))
	// Output: 7
}
