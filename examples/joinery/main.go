// Command joinery plans the small factory of docs/factory.md, which joinery.json also describes.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/globals"
	"github.com/cpsolve/cpsolve/search"
)

const horizon = 100

const (
	oak, pine      = 0, 1
	oldSaw, newSaw = 0, 1
)

var orders = []struct {
	wood        int
	cutting     [2]int // hours on each saw
	drying      int
	size        int
	due, weight int
}{
	{oak, [2]int{6, 3}, 12, 3, 20, 2}, // a desk
	{pine, [2]int{4, 2}, 6, 2, 30, 1}, // a shelf
	{oak, [2]int{8, 4}, 10, 3, 24, 1}, // a table
}

type joinery struct {
	*cp.Model
	cuts, dries []cp.Task
	onSaw       [2][]cp.Task // for each saw, an optional task for each cut
	woods       []int
}

func (m *joinery) addRoutes() {
	for _, order := range orders {
		cut := m.ElasticTask(order.cutting[newSaw], horizon, 0, horizon)
		dry := m.ElasticTask(order.drying, horizon, 0, horizon)
		m.Add(cut.Before(dry))
		m.cuts, m.dries, m.woods = append(m.cuts, cut), append(m.dries, dry), append(m.woods, order.wood)
	}
}

func (m *joinery) addSaws() {
	for i, order := range orders {
		lengths := []cp.Range{{Min: order.cutting[oldSaw], Max: horizon}, {Min: order.cutting[newSaw], Max: horizon}}
		for saw, way := range m.ElasticAlternatives(m.cuts[i], lengths) {
			m.onSaw[saw] = append(m.onSaw[saw], way)
		}
	}
	m.Add(globals.NoOverlap{Tasks: m.onSaw[oldSaw]})
}

var days = []cp.Shift{{From: 0, To: 8}, {From: 24, To: 32}, {From: 48, To: 56}}

func (m *joinery) addShifts() {
	for saw, ways := range m.onSaw {
		for i, way := range ways {
			m.Add(globals.Shifts{Task: way, Open: days, Work: orders[i].cutting[saw]})
		}
	}
}

func (m *joinery) addSetups() {
	setups := cp.Setups{Times: [][]int{{0, 1}, {2, 0}}, Shifts: days}
	m.Add(globals.Sequence{Tasks: m.onSaw[newSaw], Families: m.woods, Setups: setups})
}

func (m *joinery) addKiln() {
	kiln := globals.Oven{Tasks: m.dries, Families: m.woods, Capacity: 6}
	for _, order := range orders {
		kiln.Sizes = append(kiln.Sizes, order.size)
	}
	m.Add(kiln)
}

func (m *joinery) addSawyerAndBlades() {
	m.Add(globals.NoOverlap{Tasks: m.cuts})
	m.Add(globals.Stock{Tasks: m.onSaw[newSaw], Amounts: []int{1, 1, 1}, Limit: 2})
}

func main() {
	m := &joinery{Model: cp.NewModel()}
	m.addRoutes()
	m.addSaws()
	m.addShifts()
	m.addSetups()
	m.addKiln()
	m.addSawyerAndBlades()

	var dues []cp.Due
	for i, order := range orders {
		dues = append(dues, cp.Due{End: m.dries[i].End, Date: order.due, Weight: order.weight})
	}
	tardiness, makespan := m.Tardiness(dues...), m.Makespan(m.dries...)
	m.MinimizeInOrder(tardiness, makespan)

	result, err := search.Solve(context.Background(), m.Model, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Solution.Values(tardiness, makespan))
}
