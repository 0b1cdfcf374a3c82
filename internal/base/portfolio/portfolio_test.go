package portfolio

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

type board = Board[string]

func TestOneWorkerTakesTurnsInOrder(t *testing.T) {
	trace := ""
	writer := func(letter string) Member[string] {
		return func(_ context.Context, b *board) error {
			for range 3 {
				trace += letter
				b.Yield()
			}
			return nil
		}
	}
	_, err := Run(t.Context(), Config[string]{Workers: 1}, func(_ context.Context, b *board) error {
		b.Go(writer("a"))
		b.Go(func(ctx context.Context, _ *board) error {
			_, err := Run(ctx, Config[string]{Workers: 8, Within: b.Pool()}, writer("b"))
			trace += "."
			return err
		})
		b.Go(writer("c"))
		return nil
	})
	require.NoError(t, err)
	require.Equal(t, "abcabcabc.", trace)
}

func TestConcurrentMembersNeverExceedTheWorkers(t *testing.T) {
	var running atomic.Int32
	outcome, err := Run(t.Context(), Config[string]{Workers: 3}, func(_ context.Context, b *board) error {
		for range 10 {
			b.Go(func(_ context.Context, b *board) error {
				for b.Yield() {
					if running.Add(1) > 3 {
						return errors.New("too many at once")
					}
					b.Offer(max(min(b.Upper(), 1000)-1, 0), "better")
					running.Add(-1)
					b.Idle(func() {})
				}
				return nil
			})
		}
		b.Prove(0)
		return nil
	})
	require.NoError(t, err)
	require.Equal(t, Outcome[string]{Best: "better"}, outcome)
}

func TestLimitsEndTheRun(t *testing.T) {
	descend := func(_ context.Context, b *board) error {
		b.Prove(100)
		for value := 200; b.Yield(); value-- {
			b.Offer(value, "")
			b.AddNodes(1)
		}
		return nil
	}
	for want, config := range map[int]Config[string]{100: {}, 110: {Gap: 0.1}, 196: {NodeLimit: 5}} {
		outcome, err := Run(t.Context(), config, descend)
		require.NoError(t, err)
		require.Equal(t, want, outcome.Upper)
	}
}

func TestFaultsBecomeErrors(t *testing.T) {
	for want, member := range map[string]Member[string]{
		"panic: oops": func(context.Context, *board) error { panic("oops") },
		"a bound of 6 contradicts a solution of 5": func(_ context.Context, b *board) error {
			b.Offer(5, "")
			b.Prove(6)
			return nil
		},
	} {
		_, err := Run(t.Context(), Config[string]{}, member)
		require.ErrorContains(t, err, want)
	}
}
