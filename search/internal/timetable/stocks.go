package timetable

import (
	"math/rand/v2"

	"github.com/cpsolve/cpsolve/search/internal/layout"
)

// Ledger keeps track of what a choice of modes leaves of the stocks.
type Ledger struct {
	layout *layout.Layout
	Modes  []int // change them through Choose
	left   []int
	// Shortage is the sum of what is missing.
	Shortage int
	choices  []int // the operations with several modes
}

// NewLedger returns a ledger with every operation in its first mode.
func NewLedger(l *layout.Layout) *Ledger {
	d := &Ledger{layout: l, Modes: make([]int, len(l.Ops)), left: make([]int, len(l.Stocks))}
	for i, op := range l.Ops {
		if len(op.Modes) > 1 {
			d.choices = append(d.choices, i)
		}
	}
	d.Load(d.Modes)
	return d
}

// Choices returns the operations that have several modes.
func (d *Ledger) Choices() []int { return d.choices }

// Load chooses all modes.
func (d *Ledger) Load(modes []int) {
	copy(d.Modes, modes)
	if len(d.left) == 0 {
		return
	}
	d.Shortage = 0
	for k, limit := range d.layout.Stocks {
		d.left[k], d.Shortage = limit, d.Shortage+max(-limit, 0)
	}
	for op, mode := range d.Modes {
		d.draw(op, mode, 1)
	}
}

func (d *Ledger) draw(op, mode, sign int) {
	for _, draw := range d.layout.Ops[op].Modes[mode].Draws {
		left := &d.left[draw.Stock]
		d.Shortage -= max(-*left, 0)
		*left -= sign * draw.Amount
		d.Shortage += max(-*left, 0)
	}
}

// Choose changes the mode of an operation.
func (d *Ledger) Choose(op, mode int) {
	if len(d.left) > 0 {
		d.draw(op, d.Modes[op], -1)
		d.draw(op, mode, 1)
	}
	d.Modes[op] = mode
}

// Try changes the mode of an operation, unless that adds to the shortage.
func (d *Ledger) Try(op, mode int) bool {
	old, shortage := d.Modes[op], d.Shortage
	if d.Choose(op, mode); d.Shortage > shortage {
		d.Choose(op, old)
		return false
	}
	return true
}

// Repair makes random changes that do not add to the shortage, and now and then one that may,
// until there is none. It returns how many it has tried, which is at most a limit.
func (d *Ledger) Repair(random *rand.Rand, limit int) (tries int) {
	for ; d.Shortage > 0 && len(d.choices) > 0 && tries < limit; tries++ {
		op := d.choices[random.IntN(len(d.choices))]
		if mode := random.IntN(len(d.layout.Ops[op].Modes)); tries%(20*len(d.choices)) == 20*len(d.choices)-1 {
			d.Choose(op, mode)
		} else {
			d.Try(op, mode)
		}
	}
	return tries
}
