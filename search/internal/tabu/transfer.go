package tabu

import "math"

// modeTenure is how many steps longer than an order a mode that was left stays tabu.
const modeTenure = 5

// transferSample is about how many critical operations are offered other modes in one step.
const transferSample = 24

// considerTransfers looks at the other modes of the critical operations, or of a sample of them.
func (w *walker) considerTransfers() {
	stride := 1 + len(w.path)/transferSample
	for k := int(w.clock) % stride; k < len(w.path); k += stride {
		u := w.path[k]
		for mode := range w.Ops[u].Modes {
			if mode != w.modes[u] && w.Ops[u].Certain {
				w.considerTransfer(u, mode)
			}
		}
	}
}

func (w *walker) modeTabu(u int32, mode int) *int32 {
	return &w.modeUntil[(uint32(u)*0x9E3779B1+uint32(mode)*0x85EBCA6B)>>(32-tabuBits)]
}

// considerTransfer finds the place on a mode's machine with the shortest path through the
// operation (Mastrolilli and Gambardella 2000).
func (w *walker) considerTransfer(u int32, mode int) {
	at, wanted := &w.nodes[u], &w.Ops[u].Modes[mode]
	need, length := machineOf(wanted), wanted.Shortest
	head, tail := at.sides[before].byArcs, at.sides[after].byArcs
	// A longer mode also takes time from the operations that are not critical just now.
	surcharge := (length - at.length) / 2
	m := move{first: u, last: w.none(), next: w.none(), mode: mode, estimate: head + length + tail}
	if w.steps += 4; m.estimate+surcharge > w.chosen.estimate || need.Resource == int(at.machine) && at.machine >= 0 {
		return
	}
	if need.Resource >= 0 {
		family := at.family
		at.family = int32(need.Family)
		w.place(&m, int32(need.Resource), length)
		at.family = family
	}
	if m.estimate == math.MaxInt {
		return
	}
	if m.estimate += surcharge; w.see(m) && *w.modeTabu(u, mode) <= w.clock {
		w.choose(m)
	}
}

// place fills in the best neighbours for a transfer to a machine.
func (w *walker) place(m *move, machine int32, length int) {
	u := m.first
	head, tail := w.nodes[u].sides[before].byArcs, w.nodes[u].sides[after].byArcs
	m.estimate = math.MaxInt
	for previous, next := w.none(), w.firsts[machine]; ; previous, next = next, w.nodes[next].sides[after].neighbour {
		w.steps += 2
		start, rest := w.nodes[previous].sides[before].reach, w.nodes[next].sides[after].reach
		if w.setups {
			start, rest = start+w.gap(machine, previous, u, after), rest+w.gap(machine, u, next, after)
		}
		estimate := max(start, head) + length + max(rest, tail)
		if estimate < m.estimate && (previous == w.none() || w.canPass(u, previous, after)) && (next == w.none() || w.canPass(u, next, before)) {
			m.estimate, m.last, m.next = estimate, previous, next
		}
		if next == w.none() || w.nodes[next].sides[before].reach+length+tail >= m.estimate {
			return
		}
	}
}
