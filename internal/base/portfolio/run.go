package portfolio

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
)

// Member is one heuristic, bound or search. It returns when it has no more to give or
// when ctx ends. An error, other than that of ctx, fails the whole run.
type Member[S any] func(ctx context.Context, board *Board[S]) error

// Config holds the limits of a run and its observers, which are called one at a time
// and may use no method of the board but Stop, Lower and Upper.
type Config[S any] struct {
	Workers    int     // members that run at once; 0 for one per core
	NodeLimit  int     // 0 for none
	Gap        float64 // stop once [Gap] is this small
	OnSolution func(objective int, solution S)
	OnChange   func(lower, upper int)

	// Within is for a run that a member of another run starts. Its members then take turns on
	// that run's workers, in place of Workers, and their nodes also count towards that run's limit.
	Within *Pool
	// OnYield is called by each member that yields, before it does. An error fails the run.
	// Unlike the observers it holds no lock, and is only called one at a time if there is one worker.
	OnYield func(Outcome[S]) error
}

// Outcome is the state of a board.
type Outcome[S any] struct {
	Best         S
	Lower, Upper int
	Nodes        int
	Tied         bool // another solution of the same objective may be better
}

// Pool is the workers of a run, which a member can share with a run of its own.
type Pool struct {
	turns    *turns
	addNodes func(count int)
}

// Pool returns the run's workers, for [Config.Within].
func (b *Board[S]) Pool() *Pool { return &Pool{b.turns, b.AddNodes} }

// Workers returns the number of workers that a setting stands for.
func Workers(setting int) int {
	if setting <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return setting
}

// Run starts one member, which may start others with [Board.Go], and waits for them all.
func Run[S any](ctx context.Context, config Config[S], first Member[S]) (Outcome[S], error) {
	b := &Board[S]{config: config, done: make(chan struct{}), members: 1}
	b.upper.Store(Infinity)
	b.lower.Store(NoBound)
	if config.Within != nil {
		b.turns = config.Within.turns
	} else {
		b.turns = newTurns(Workers(config.Workers))
		b.turns.draw()
	}
	b.ctx, b.stop = context.WithCancel(ctx)
	defer b.stop()

	b.serve(first)
	<-b.done
	return b.outcome(), b.err
}

func (b *Board[S]) outcome() Outcome[S] {
	best, upper, _ := b.Best()
	return Outcome[S]{Best: best, Lower: b.Lower(), Upper: upper, Nodes: int(b.nodes.Load()), Tied: b.ties.Load()}
}

// Go adds a member to the run. Only a member may call it.
// A member whose first turn comes after the run has ended is not called.
func (b *Board[S]) Go(member Member[S]) {
	b.mu.Lock()
	b.members++
	b.mu.Unlock()
	ticket := b.turns.draw()
	go func() {
		b.turns.await(ticket)
		if b.ctx.Err() != nil {
			b.leave(nil)
			return
		}
		b.serve(member)
	}()
}

// serve runs a member that holds a turn.
func (b *Board[S]) serve(member Member[S]) {
	var err error
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
		b.leave(err)
	}()
	err = member(b.ctx, b)
}

// leave signs a member off. The last one hands its turn to the caller of Run.
func (b *Board[S]) leave(err error) {
	b.fail(err)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.members--
	if b.members == 0 {
		close(b.done)
		return
	}
	b.turns.release()
}

// fail ends the run with an error, unless that is nil or only says that the run has ended.
func (b *Board[S]) fail(err error) {
	if err != nil && !errors.Is(err, b.ctx.Err()) {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.failLocked(err)
	}
}
