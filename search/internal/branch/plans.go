package branch

import (
	"slices"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/search/internal/tree"
)

// Searched returns a model's integer variables other than the objective.
func Searched(w *tree.Worker, m *cp.Model) []cp.IntVar {
	return slices.DeleteFunc(m.IntVars(), func(x cp.IntVar) bool { return x == w.Run.Objective })
}

// Finish fixes all variables of a model in the order declared, the objective last and at its best.
func Finish(w *tree.Worker, m *cp.Model) tree.Brancher {
	branchers := []tree.Brancher{InOrder(w.Solver, Searched(w, m), Lowest), Sets(w.Solver, m.SetVars())}
	switch objective := []cp.IntVar{w.Run.Objective}; w.Run.Sense {
	case cp.Minimize:
		branchers = append(branchers, InOrder(w.Solver, objective, Lowest))
	case cp.Maximize:
		branchers = append(branchers, InOrder(w.Solver, objective, Highest))
	}
	return Sequence(branchers...)
}

// Guide is a solution whose values a worker's branchers try first. Its zero value has none.
type Guide struct {
	cp.Solution
	Given bool
}

// Follow makes a solution the guide, of the worker's learner too.
func (g *Guide) Follow(w *tree.Worker, solution cp.Solution) {
	*g = Guide{solution, true}
	w.Solver.Learner().Guide(solution)
}

// Drop leaves the worker without a guide.
func (g *Guide) Drop(w *tree.Worker) {
	*g = Guide{}
	w.Solver.Learner().Guide(cp.Solution{})
}

// FollowBest makes the best solution so far the guide, if there is one.
func (g *Guide) FollowBest(w *tree.Worker) {
	if best, _, found := w.Run.Board.Best(); found {
		g.Follow(w, best)
	}
}

// value moves a variable to the guide's value, or as near as is left.
func (g *Guide) value(s *cp.Store, x cp.IntVar) cp.Literal {
	if !g.Given {
		return NearZero(s, x)
	}
	switch v := g.Value(x); {
	case v <= s.Min(x):
		return Lowest(s, x)
	case v >= s.Max(x):
		return Highest(s, x)
	default:
		return x.AtMost(v)
	}
}

// Active branches on the literal that has had the most to do with recent failures.
func Active(w *tree.Worker) tree.Brancher {
	learner := w.Solver.Learner()
	return func(*cp.Store) (cp.Literal, bool) { return learner.Active() }
}

// Learning is the plan for a model of unknown structure.
func Learning(w *tree.Worker, guide *Guide) tree.Plan {
	m := w.Solver.Model()
	rest := MostFailed(w.Solver, Searched(w, m), guide.value)
	return tree.Plan{Branch: Active(w), Finish: Sequence(rest, Finish(w, m)), Learns: true}
}
