package layout

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/calendar"
)

// maxModes is the most that choices are multiplied up to. Further ones are left to the solver.
const maxModes = 1024

// readModes gives each task a mode for every way to make its choices: one of each set of
// alternatives, and whether each other optional part of it is present.
func (b *reader) readModes() {
	choices, calendars := make([][][]cp.Task, len(b.own)), make([][]cp.Calendar, len(b.own))
	for _, c := range b.solver.Outline().Choices {
		op := b.opOf[c.Task.Index()]
		if c.Task == b.own[op] && b.Ops[op].Certain == b.store.Holds(c.Task.Present.True()) {
			choices[op] = append(choices[op], c.Ways)
		}
	}
	for _, c := range b.solver.Outline().Calendars {
		calendars[b.opOf[c.Task.Index()]] = append(calendars[b.opOf[c.Task.Index()]], c)
	}
	for i, own := range b.own {
		op := &b.Ops[i]
		modes := []Mode{{Shortest: op.Length, Longest: b.store.Max(own.Length)}}
		if !op.Certain {
			b.addWay(i, own)
			modes[0].Present = []cp.BoolVar{own.Present}
		}
		for _, ways := range choices[i] {
			modes = b.multiply(i, modes, ways, false)
		}
		for _, u := range op.Uses {
			if _, known := b.leaves[u.Task.Present.IntVar]; !known && !b.store.Fixed(u.Task.Present.IntVar) {
				modes = b.multiply(i, modes, []cp.Task{u.Task}, true)
			}
		}
		for k := range modes {
			b.equip(op, &modes[k], calendars[i])
		}
		if op.Modes[0].Absent = true; op.Certain && len(modes) > 0 {
			op.Modes = modes
		} else if !b.store.Holds(own.Present.False()) {
			op.Modes = append(op.Modes, modes...)
		}
	}
}

func (b *reader) addWay(op int, way cp.Task) {
	if !b.store.Fixed(way.Present.IntVar) {
		b.Ops[op].Ways = append(b.Ops[op].Ways, way)
		b.leaves[way.Present.IntVar] = Node{Kind: PresenceOf, Op: op, Way: way.Present}
	}
}

// multiply combines each mode with each way that fits it, and if they are optional, with none.
func (b *reader) multiply(op int, modes []Mode, ways []cp.Task, optional bool) (product []Mode) {
	if len(modes) > 1 && len(modes)*(len(ways)+1) > maxModes {
		return modes
	}
	if optional {
		product = slices.Clone(modes)
	}
	for _, way := range ways {
		b.addWay(op, way)
		for _, m := range modes {
			m.Shortest, m.Longest = max(m.Shortest, b.store.Min(way.Length)), min(m.Longest, b.store.Max(way.Length))
			if m.Shortest <= m.Longest && !b.store.Holds(way.Present.False()) {
				m.Present = append(slices.Clip(m.Present), way.Present)
				product = append(product, m)
			}
		}
	}
	return product
}

// equip fills in the resources and the hours of a mode.
func (b *reader) equip(op *Op, m *Mode, calendars []cp.Calendar) {
	takes := func(t cp.Task) bool { return b.store.Holds(t.Present.True()) || slices.Contains(m.Present, t.Present) }
	for _, u := range op.Uses {
		if takes(u.Task) && m.Longest > 0 {
			m.Needs = append(m.Needs, u.Need)
		}
	}
	var open []cp.Shift
	count := 0
	for _, c := range calendars {
		if !takes(c.Task) {
			continue
		}
		if count++; count > 1 {
			c.Open = calendar.Common(open, c.Open)
		}
		open, m.Work = c.Open, max(m.Work, c.Work)
	}
	if count > 0 {
		m.Hours = b.hoursOf(open)
	}
}

// shiftsKey identifies a slice of shifts.
type shiftsKey struct {
	first *cp.Shift
	count int
}

func (b *reader) hoursOf(open []cp.Shift) *calendar.Hours {
	var key shiftsKey
	if len(open) > 0 {
		key = shiftsKey{&open[0], len(open)}
	}
	if b.hours[key] == nil {
		b.hours[key] = new(calendar.New(open))
	}
	return b.hours[key]
}

// readStocks takes the linear constraints that speak of presences alone.
func (b *reader) readStocks() {
	for _, row := range b.solver.Outline().Rows {
		if slices.ContainsFunc(row.Vars, func(x cp.IntVar) bool { return !b.store.Fixed(x) && b.leaves[x].Kind != PresenceOf }) {
			continue
		}
		if b.addStock(row, 1); row.Equal {
			b.addStock(row, -1)
		}
	}
}

func (b *reader) addStock(row cp.Row, sign int) {
	limit := sign * row.Limit
	for i, x := range row.Vars {
		amount := sign * row.Coefficients[i]
		if b.store.Fixed(x) {
			limit -= amount * b.store.Min(x)
			continue
		}
		leaf := b.leaves[x]
		for k := range b.Ops[leaf.Op].Modes {
			if m := &b.Ops[leaf.Op].Modes[k]; slices.Contains(m.Present, leaf.Way) {
				m.Draws = append(m.Draws, Draw{len(b.Stocks), amount})
			}
		}
	}
	b.Stocks = append(b.Stocks, limit)
}
