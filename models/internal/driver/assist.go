package driver

import (
	"context"

	"github.com/cpsolve/cpsolve/internal/portfolio"
	"github.com/cpsolve/cpsolve/search"
)

// headStart is the turns that other members get before a model assists them.
const headStart = 20

// Assist is [Link.Solve] as one member among several: it takes one worker's share, and
// first leaves the others time to settle easy instances and to find it a good start.
func (l Link[S]) Assist(ctx context.Context, board *portfolio.Board[S], settings Settings) error {
	for range headStart {
		if !board.Yield() {
			return nil
		}
	}
	settings.Workers = 1
	return l.Solve(ctx, board, settings, search.Options{})
}
