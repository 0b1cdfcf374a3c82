package oven

import (
	"context"

	"github.com/cpsolve/cpsolve/internal/base/arith"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// Board shows a portfolio's board in the numbering and units of an oven.
// It must hold a schedule from the start.
type Board struct {
	*Oven
	ctx    context.Context
	shared *portfolio.Board[[][]int]
}

// On ties the oven to the board of its instance.
func (o *Oven) On(ctx context.Context, shared *portfolio.Board[[][]int]) Board {
	return Board{o, ctx, shared}
}

// Upper returns the lateness of the best schedule.
func (b Board) Upper() int { return arith.CeilDiv(b.shared.Upper()+b.origin, b.unit) }

// Prove records that no schedule is less late than bound.
func (b Board) Prove(bound int) { b.shared.Prove(bound*b.unit - b.origin) }

// Offer keeps a copy of the batches if they beat the best schedule, and returns their lateness.
func (b Board) Offer(batches [][]int) int {
	lateness := b.Lateness(batches)
	if lateness < b.Upper() {
		b.shared.Offer(lateness*b.unit-b.origin, renumbered(batches, b.original))
	}
	return lateness
}

// Best returns a copy of the best schedule.
func (b Board) Best() [][]int {
	position := make([]int, len(b.original))
	for j, original := range b.original {
		position[original] = j
	}
	best, _, _ := b.shared.Best()
	return renumbered(best, position)
}

// Running reports whether the run goes on.
func (b Board) Running() bool { return b.ctx.Err() == nil }

// Yield is [portfolio.Board.Yield].
func (b Board) Yield() bool { return b.shared.Yield() }

// Meter is [portfolio.Board.Meter].
func (b Board) Meter() *portfolio.Meter { return b.shared.Meter() }

// AddNodes is [portfolio.Board.AddNodes].
func (b Board) AddNodes(count int) { b.shared.AddNodes(count) }

func renumbered(batches [][]int, number []int) [][]int {
	result := make([][]int, len(batches))
	all := make([]int, 0, len(number))
	for i, jobs := range batches {
		from := len(all)
		for _, j := range jobs {
			all = append(all, number[j])
		}
		result[i] = all[from:len(all):len(all)]
	}
	return result
}
