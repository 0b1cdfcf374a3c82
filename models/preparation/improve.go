package preparation

import (
	"math"
	"math/bits"

	"github.com/cpsolve/cpsolve/models/internal/cooling"
)

// Each round starts at a temperature between these, as fractions of the mean preparation
// or duration. Which is best differs from one instance to the next.
const coldest, hottest = 0.003, 0.035

// improver anneals a list, with moves that a timeline judges in about constant time.
type improver struct {
	*lister
	line timeline
	// The move replaces the list, from a position on, by some spans of it.
	from  int
	spans []span
	// unpublished counts the tasks placed since a plan was last written out.
	unpublished int
}

// improve anneals a plan in rounds of many lengths. After each it goes on from the best
// plan of all members, unless its own costs no more.
func (l *lister) improve(current plan) {
	im := &improver{lister: l, line: newTimeline(l.shop)}
	scale := float64(l.work) / float64(2*len(l.tasks))
	for round := uint(1); l.going(); round++ {
		im.line.balance = 0
		if l.loadIsTheLimit() && l.rng.IntN(4) > 0 {
			im.line.balance = 0.95
		}
		im.line.load(l.chronological(current))
		heat := scale * coldest * math.Pow(hottest/coldest, l.rng.Float64())
		im.cool(heat, 300*len(l.tasks)<<bits.TrailingZeros(round))
		current = im.line.plan()
		if best, upper, _ := l.board.Best(); float64(upper) < im.line.cost {
			current = best
		}
	}
}

// cool tries so many moves, while the temperature falls from heat to a fifth of it.
func (im *improver) cool(heat float64, moves int) {
	line := &im.line
	sweep := 10 * len(im.tasks)
	for temperature := range cooling.Temperatures(heat, 0.2, float64(moves), sweep) {
		for range sweep {
			im.try(temperature)
			steps := 10 + line.placed*(4+len(line.clock.Times)/2)
			im.unpublished += line.placed
			line.placed = 0
			if !im.meter.Spend(steps) {
				im.publish()
				return
			}
		}
		im.board.AddNodes(len(im.tasks))
		// Moves are aimed by position, so positions must not stray from the order in time.
		line.load(im.chronological(line.plan()))
		im.publish()
	}
}

// try draws one move, and makes it by the rule of Metropolis.
func (im *improver) try(temperature float64) {
	im.propose()
	if len(im.spans) == 0 || !im.line.within(im.from, im.spans, im.line.cost+cooling.Allowance(temperature, im.rng)) {
		return
	}
	im.line.change(im.from, im.spans)
	// A long list improves so often that writing out each step would take most of the time.
	if im.unpublished > 20*(len(im.tasks)-1000) || im.line.length <= im.board.Lower() {
		im.publish()
	}
}

func (im *improver) publish() {
	if im.line.length < im.board.Upper() {
		im.offer(nil, im.line.plan())
		im.unpublished = 0
	}
}

// propose draws a move, which may be empty. The end of the list gets more than its share.
func (im *improver) propose() {
	count, rng := len(im.tasks), im.rng
	im.spans = im.spans[:0]
	a := rng.IntN(count)
	if rng.IntN(8) == 0 {
		a = count - 1 - rng.IntN(min(count, 12))
	}
	switch rng.IntN(10) {
	case 0:
		im.shift(a, 1, a+rng.IntN(14)-6)
	case 1:
		im.swap(a, 1, a+1+rng.IntN(6), 1)
	case 2:
		im.swap(a, 1, im.sameKind(a), 1)
	case 3:
		im.swap(a, 1, im.similar(a), 1)
	case 4:
		im.shift(a, 1, im.partner(a)+rng.IntN(2))
	case 5:
		im.shift(a, 1, im.sameKind(a)+rng.IntN(2))
	case 6:
		im.shift(a, 2+rng.IntN(6), im.sameKind(a)+rng.IntN(2))
	case 7:
		im.shift(a, 2+rng.IntN(6), rng.IntN(count+1))
	case 8:
		im.swap(a, 1+rng.IntN(3), im.similar(a), 1+rng.IntN(3))
	default:
		b := im.similar(a)
		im.shift(min(a, b), max(a, b)-min(a, b), im.similar(a))
	}
}

func (im *improver) kindAt(position int) int { return im.tasks[im.line.order[position]].Kind }

// sameKind returns the position of a task of the same kind as that at a.
func (im *improver) sameKind(a int) int {
	tasks := im.kinds[im.kindAt(a)].tasks
	return im.line.positions[tasks[im.rng.IntN(len(tasks))]]
}

// partner returns a position whose task, with luck, is compatible with that at a.
func (im *improver) partner(a int) int {
	b := 0
	for range 16 {
		if b = im.rng.IntN(len(im.tasks)); im.compatible(im.kindAt(a), im.kindAt(b)) {
			break
		}
	}
	return b
}

// similar returns a position whose task, with luck, needs about the resources of that at a.
func (im *improver) similar(a int) int {
	signature := im.kinds[im.kindAt(a)].signature
	b := 0
	for range 16 {
		b = im.rng.IntN(len(im.tasks))
		if differences := signature ^ im.kinds[im.kindAt(b)].signature; differences&(differences-1) == 0 {
			break
		}
	}
	return b
}

// shift moves count tasks from position a on to just before position to.
func (im *improver) shift(a, count, to int) {
	if to < a {
		im.swap(to, 0, a, count)
	} else {
		im.swap(a, count, to, 0)
	}
}

// swap trades countA tasks from position a on for countB tasks from position b on.
func (im *improver) swap(a, countA, b, countB int) {
	if a > b {
		a, countA, b, countB = b, countB, a, countA
	}
	end := len(im.tasks)
	if a < 0 || a+countA > b || b+countB > end || a+countA == b && countA*countB == 0 {
		return
	}
	im.from = a
	im.spans = append(im.spans, span{b, b + countB}, span{a + countA, b}, span{a, a + countA}, span{b + countB, end})
}
