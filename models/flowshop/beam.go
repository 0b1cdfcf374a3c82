package flowshop

import (
	"cmp"
	"slices"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// maxBeamCells caps the numbers held by one level of the beam, and so its width.
const maxBeamCells = 1 << 24

// extension is a prefix of the beam with one more job.
type extension struct {
	parent     *prefix
	job, bound int
}

// beamSearch is Fondrevelle's truncated breadth-first search: each level keeps
// the prefixes with the least bounds, the first made among equals.
type beamSearch struct {
	*bounder
	// leastCut is the least bound of a prefix that was dropped.
	leastCut int
}

func solveBeam(s *shop.Shop, meter *shop.Meter, settings driver.Settings) {
	runFirstHeuristic(s, meter, settings)
	b := &beamSearch{bounder: newBounder(s, meter, settings.Choice("bound")), leastCut: shop.Unlimited}
	beam := []*prefix{emptyPrefix(s)}
	meter.Prove(b.bound(beam[0]))

	width, widest := float64(settings.Int("width")), float64(maxBeamCells/(s.Jobs+2*s.Machines+20))
	for range s.Jobs {
		next := b.nextLevel(beam, int(max(min(width, widest), 1)))
		if meter.Stopped() {
			break
		}
		beam, width = next, width*settings.Float("growth")
	}

	// The best prefix is a whole order, unless the run has ended.
	best := beam[0]
	for job, placed := range best.placed {
		if !placed {
			best.push(s, job)
		}
	}
	meter.Submit(best.front[s.Machines-1], best.order)
	if !meter.Stopped() {
		meter.Prove(min(b.leastCut, meter.Upper()))
	}
}

func (b *beamSearch) nextLevel(beam []*prefix, width int) []*prefix {
	var extensions []extension
	for _, p := range beam {
		front := slices.Clone(p.front)
		for job := range p.placed {
			if p.placed[job] || b.meter.Stopped() {
				continue
			}
			p.push(b.shop, job)
			extensions = append(extensions, extension{parent: p, job: job, bound: b.bound(p)})
			p.rewind(b.shop, len(p.order)-1, front)
		}
		if len(extensions) > 2*width {
			extensions = b.truncate(extensions, width)
		}
	}
	var next []*prefix
	for _, e := range b.truncate(extensions, width) {
		p := e.parent.clone()
		p.push(b.shop, e.job)
		next = append(next, p)
	}
	return next
}

func (b *beamSearch) truncate(extensions []extension, width int) []extension {
	if !b.meter.Spend(100 * len(extensions)) {
		return nil
	}
	slices.SortStableFunc(extensions, func(x, y extension) int { return cmp.Compare(x.bound, y.bound) })
	if len(extensions) <= width {
		return extensions
	}
	b.leastCut = min(b.leastCut, extensions[width].bound)
	return extensions[:width]
}
