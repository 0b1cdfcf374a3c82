package portfolio

import "context"

// turnWork is the work of one turn, in steps of a few nanoseconds.
const turnWork = 1 << 19

// maxDebt is the most turns that a member sits out for one that it has overrun.
const maxDebt = 100

// Meter counts the work of one member, and yields for it when its turn is used up.
type Meter struct {
	ctx   context.Context
	yield func() bool
	work  int
}

// Meter returns a meter for the calling member.
func (b *Board[S]) Meter() *Meter { return &Meter{ctx: b.ctx, yield: b.Yield} }

// Spend counts steps of a few nanoseconds each, and reports whether the member should
// go on. Once false, it stays false.
func (m *Meter) Spend(steps int) bool {
	for m.work = min(m.work+steps, maxDebt*turnWork); m.work >= turnWork; m.work -= turnWork {
		if !m.yield() {
			return false
		}
	}
	return m.ctx.Err() == nil
}

// Do is [Board.Go] for a member that cannot fail, and learns of the end from a [Meter].
func (b *Board[S]) Do(member func()) {
	b.Go(func(context.Context, *Board[S]) error {
		member()
		return nil
	})
}
