package driver

import (
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// Plain returns a problem that has no method but its model, which minimises an objective over
// some tasks. A solution is the start of each task.
func Plain[I Instance](
	name string, model func(I) (*cp.Model, []cp.Task), schedule func(I, []int) models.Schedule, starts func(I, models.Schedule) []int,
) *Problem[I, []int] {
	solve := func(ctx context.Context, in I, settings Settings, board *portfolio.Board[[]int]) error {
		m, tasks := model(in)
		objective, _ := m.Objective()
		link := Link[[]int]{
			Model:  m,
			Decode: func(solution cp.Solution) ([]int, int) { return Starts(solution, tasks), solution.Value(objective) },
			Encode: func(starts []int) []cp.Literal { return Pin(tasks, starts, cp.IntVar.Equal) },
		}
		return link.Solve(ctx, board, settings, search.Options{})
	}
	bound := func(ctx context.Context, in I, _ Settings, board *portfolio.Board[[]int]) error {
		m, _ := model(in)
		return BoundModel(ctx, m, board, search.Destructive())
	}
	return &Problem[I, []int]{
		Name: name, Schedule: schedule, Solution: starts,
		Solvers: []Method[I, []int]{
			{Name: "auto", Summary: "the same as cp", Run: solve},
			{Name: "cp", Summary: "the plain constraint model with the default search", Run: solve},
		},
		Bounds: []Method[I, []int]{{Name: "auto", Summary: "the least makespan that propagation cannot refute", Run: bound}},
	}
}

// Starts returns the start of each task in a solution.
func Starts(solution cp.Solution, tasks []cp.Task) []int {
	starts := make([]int, len(tasks))
	for i, task := range tasks {
		starts[i] = solution.Value(task.Start)
	}
	return starts
}

// RowStarts returns the start of each row.
func RowStarts(rows []models.Row) []int {
	starts := make([]int, len(rows))
	for i, row := range rows {
		starts[i] = row.Start
	}
	return starts
}

// Pin ties the start of each task to a time, by a relation such as [cp.IntVar.Equal].
func Pin(tasks []cp.Task, starts []int, relation func(cp.IntVar, int) cp.Literal) []cp.Literal {
	literals := make([]cp.Literal, len(tasks))
	for i, task := range tasks {
		literals[i] = relation(task.Start, starts[i])
	}
	return literals
}
