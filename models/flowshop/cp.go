package flowshop

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models/flowshop/internal/shop"
	"github.com/cpsolve/cpsolve/models/internal/driver"
	"github.com/cpsolve/cpsolve/search"
)

// solveCP gives the model to the engine's own search, with the heuristics' best order as its start.
func solveCP(ctx context.Context, in *Instance, settings driver.Settings, board *shop.Board) error {
	s, meter := in.shop(), shop.NewMeter(board)
	if err := in.fitsModel(); err != nil {
		return err
	}
	runFirstHeuristic(s, meter, settings)
	proveRoot(s, meter, machineBound)
	if ctx.Err() != nil {
		return nil
	}
	m := newModel(in, min(in.horizon(), board.Upper()))
	link := driver.Link[[]int]{
		Model: m.Model,
		Decode: func(solution cp.Solution) ([]int, int) {
			order := in.orderOf(m.Schedule(solution))
			return order, s.Makespan(order)
		},
		Encode: func(order []int) []cp.Literal { return m.encode(s, order) },
	}
	return link.Solve(ctx, board, settings, search.Options{})
}

// encode returns the earliest schedule of an order as literals.
func (m *Model) encode(s *shop.Shop, order []int) []cp.Literal {
	var literals []cp.Literal
	front := make([]int, s.Machines)
	for _, job := range order {
		s.Append(front, front, job)
		for k, task := range m.Operations[job] {
			literals = append(literals, task.End.Equal(front[k]))
		}
	}
	return literals
}
