package portfolio

import (
	"context"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
)

const (
	// Infinity is the upper bound while there is no solution, and the lower bound
	// of a problem that has none.
	Infinity = math.MaxInt
	// NoBound is the lower bound while nothing is proved.
	NoBound = math.MinInt
)

// Board is what the members of one run share. S is their form of a solution.
// All its methods are safe for concurrent use.
type Board[S any] struct {
	upper, lower atomic.Int64

	turns  *turns
	config Config[S]
	ctx    context.Context
	stop   context.CancelFunc
	done   chan struct{} // closed by the last member to return

	mu      sync.Mutex
	best    S
	err     error
	members int

	nodes atomic.Int64
	// ties is set while solutions of equal objective are still to be told apart.
	ties atomic.Bool
}

// Upper returns the objective of the best solution, or [Infinity].
func (b *Board[S]) Upper() int { return int(b.upper.Load()) }

// Lower returns the best proved bound, or [NoBound].
func (b *Board[S]) Lower() int { return int(b.lower.Load()) }

// Best returns the best solution, which the caller must not change, and its objective.
func (b *Board[S]) Best() (solution S, objective int, found bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.best, b.Upper(), b.Upper() != Infinity
}

// Offer keeps a solution if it beats the best one, and reports whether it did.
// A kept solution belongs to the board, so offer a copy.
func (b *Board[S]) Offer(objective int, solution S) bool {
	if !b.beats(objective) {
		return false
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.beats(objective) {
		return false
	}
	b.best = solution
	b.upper.Store(int64(objective))
	if b.config.OnSolution != nil {
		b.config.OnSolution(objective, solution)
	}
	b.review()
	return true
}

func (b *Board[S]) beats(objective int) bool {
	return objective < b.Upper() || objective == b.Upper() && b.ties.Load()
}

// BreakTies says whether a member is choosing among solutions of equal objective. While it is,
// the latest of those is kept, and bounds that meet neither end the run nor settle its outcome.
func (b *Board[S]) BreakTies(breaking bool) { b.ties.Store(breaking) }

// Prove records that no solution at all has an objective below bound. A complete search
// ends with Prove(Upper()). A bound above a known solution fails the run.
func (b *Board[S]) Prove(bound int) {
	if bound <= b.Lower() {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if bound > b.Lower() {
		b.lower.Store(int64(bound))
		b.review()
	}
}

// review reports the new bounds and ends the run if they suffice. The caller holds mu.
func (b *Board[S]) review() {
	lower, upper := b.Lower(), b.Upper()
	if lower > upper {
		b.failLocked(fmt.Errorf("a bound of %d contradicts a solution of %d", lower, upper))
		return
	}
	if b.config.OnChange != nil {
		b.config.OnChange(lower, upper)
	}
	if !b.ties.Load() && (lower == upper || b.config.Gap > 0 && Gap(lower, upper) <= b.config.Gap) {
		b.stop()
	}
}

// AddNodes counts search nodes, or a heuristic's iterations, towards the node limit.
func (b *Board[S]) AddNodes(count int) {
	if b.config.Within != nil {
		b.config.Within.addNodes(count)
	}
	total := b.nodes.Add(int64(count))
	if b.config.NodeLimit > 0 && total >= int64(b.config.NodeLimit) {
		b.stop()
	}
}

// Stop ends the run: the members' context is cancelled.
func (b *Board[S]) Stop() { b.stop() }

// Yield lets waiting members run, and reports whether the caller should go on.
// Only a member may call it, from its own goroutine, after every few milliseconds of work.
func (b *Board[S]) Yield() bool {
	if b.ctx.Err() != nil {
		return false
	}
	if b.config.OnYield != nil {
		b.fail(b.config.OnYield(b.outcome()))
	}
	b.turns.pass()
	return b.ctx.Err() == nil
}

// Idle gives the caller's worker to the other members while wait blocks.
func (b *Board[S]) Idle(wait func()) {
	b.turns.release()
	defer func() { b.turns.await(b.turns.draw()) }()
	wait()
}

func (b *Board[S]) failLocked(err error) {
	if b.err == nil {
		b.err = err
	}
	b.stop()
}

// Gap returns the distance between two bounds as a fraction of the one nearer to zero,
// or of 1 if that is zero. It is infinite while either is missing.
func Gap(lower, upper int) float64 {
	if lower == NoBound || upper == Infinity {
		return math.Inf(1)
	}
	scale := min(math.Abs(float64(lower)), math.Abs(float64(upper)))
	return (float64(upper) - float64(lower)) / max(scale, 1)
}
