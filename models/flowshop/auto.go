package flowshop

import (
	"sync/atomic"

	"github.com/cpsolve/cpsolve/models/flowshop/internal/atsp"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/beam"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/exact"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/insert"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/driver"
)

// The shares of time that members get, in turns.
const (
	minorShare  = 0.25
	normalShare = 1
	majorShare  = 4
)

const (
	// warmUp is the work that each heuristic does before it may have to step back for the tree search.
	warmUp = 40 * shop.Turn
	// boundTurns is how long the default bound searches.
	boundTurns = 50
	// maxBeams caps the beam searches, and so their memory, however many workers there are.
	maxBeams = 4
)

// team is the members of the default method. Time goes to the tree search while
// it looks able to finish, and otherwise to the beam that has done best.
type team struct {
	shop     *shop.Shop
	exact    *exact.Solver
	settings driver.Settings
	// beamRecord is the least makespan that any beam has built.
	beamRecord atomic.Int64
}

// solveAuto starts from NEH. A rigid shop then goes to branch and cut, and any other to the team.
func solveAuto(s *shop.Shop, meter *shop.Meter, settings driver.Settings) {
	proveRoot(s, meter, machineBound)
	insert.NEH(s, meter)
	if meter.Lower() == meter.Upper() || meter.Stopped() {
		return
	}
	if s.Rigid && s.Jobs <= atsp.MaxJobs {
		if atsp.Solve(s, meter, settings.Workers, settings.Seed); meter.Lower() == meter.Upper() || meter.Stopped() {
			return
		}
	}
	t := &team{shop: s, exact: exact.New(s, meter), settings: settings}
	if t.exact.ProveRoot(meter); meter.Stopped() {
		return
	}
	t.beamRecord.Store(shop.Unlimited)

	styles := []beam.Style{beam.Choosy, beam.Alternating}
	if s.Limited {
		styles = []beam.Style{beam.Priced, beam.Alternating, beam.Choosy}
	}
	for stream := range min(max(len(styles), settings.Workers/2), maxBeams) {
		meter.Start(func(meter *shop.Meter) { t.runBeam(meter, styles[stream%len(styles)], stream) })
	}
	for stream := range (settings.Workers + 1) / 2 {
		meter.Start(func(meter *shop.Meter) { t.runGreedy(meter, stream) })
	}
	if explorers := min(settings.Workers, t.exact.Explorers()); explorers > 0 {
		meter.Start(t.raiseBound)
		t.exact.Search(meter.Board, explorers, t.treeShare)
	}
}

func (t *team) treeShare() float64 {
	if t.exact.LooksSmall() {
		return 2 * majorShare
	}
	return minorShare
}

// heuristicShare returns the share that a heuristic wants, unless the tree search needs the time.
func (t *team) heuristicShare(meter *shop.Meter, wanted float64) float64 {
	switch {
	case !t.exact.LooksSmall():
		return wanted
	case meter.Spent() < warmUp:
		return majorShare
	}
	return minorShare / 2
}

func (t *team) raiseBound(meter *shop.Meter) {
	meter.Share = func() float64 { return minorShare }
	t.exact.RaiseBound(meter)
}

func (t *team) runGreedy(meter *shop.Meter, stream int) {
	share := float64(normalShare)
	if t.shop.Limited {
		share = majorShare
	}
	meter.Share = func() float64 { return t.heuristicShare(meter, share) }
	insert.Greedy{Removed: insert.DefaultRemoved, Temperature: insert.DefaultTemperature, Seed: t.settings.Seed, Stream: stream}.Run(t.shop, meter)
}

func (t *team) runBeam(meter *shop.Meter, style beam.Style, stream int) {
	record := shop.Unlimited
	meter.Share = func() float64 {
		switch {
		case record < shop.Unlimited && int64(record) == t.beamRecord.Load():
			return t.heuristicShare(meter, majorShare)
		case t.shop.Limited && record == shop.Unlimited: // under tight lags, aiming never succeeds
			return t.heuristicShare(meter, minorShare)
		}
		return t.heuristicShare(meter, 2*normalShare)
	}
	beam.Search{Style: style, Seed: t.settings.Seed, Stream: -1 - stream, OnOrder: func(makespan int) {
		record = min(record, makespan)
		for old := t.beamRecord.Load(); int64(record) < old; old = t.beamRecord.Load() {
			t.beamRecord.CompareAndSwap(old, int64(record))
		}
	}}.Run(t.shop, meter)
}

// boundAuto proves what the tree's filters give at the root, and then raises
// that by search for a fixed amount of work.
func boundAuto(s *shop.Shop, meter *shop.Meter, _ driver.Settings) {
	offerFileOrder(s, meter)
	proveRoot(s, meter, machineBound)
	if meter.Lower() == meter.Upper() {
		return
	}
	t := exact.New(s, meter)
	t.ProveRoot(meter)
	turns := 0
	meter.Share = func() float64 {
		if turns++; turns == boundTurns {
			meter.Stop()
		}
		return normalShare
	}
	if t.Explorers() > 0 {
		t.RaiseBound(meter)
	}
}
