package flowshop

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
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
	if err := heuristics.Start(ctx, in, settings, board); err != nil {
		return err
	}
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

// Heuristic returns the method neh (the default), or any other but auto and cp, as a member for
// [search.Options], with the parameters, seed and limits that the options give it.
//
// It knows the instance but not the rules added to the model. The search takes each of its
// better orders, and times the jobs under those rules, unless the order itself breaks them.
func (m *Model) Heuristic(options models.Options) (search.Member, error) {
	return problem.Heuristic(m.instance, heuristics, options, func(order []int) (literals []cp.Literal) {
		for i := 1; i < len(order); i++ {
			literals = append(literals, m.Before(order[i-1], order[i]))
		}
		return literals
	})
}
