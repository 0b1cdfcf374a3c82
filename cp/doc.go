// Package cp is the propagation engine: variables, constraints, and the state that a
// search changes and restores.
//
// To state a problem, declare variables in a [Model], add constraints from this package
// and from package globals, and pass the model to search.Solve.
//
// For scheduling, declare a [Task] per activity, and order them with [Task.Before].
//
// To write a constraint, implement [Constraint], filter domains through the [Store],
// and test it with package cptest. An [Explainer] also gives the search reasons to learn from.
//
// To write a search, drive a [Solver]. A model is plain data that any number of solvers
// can share; a solver belongs to one goroutine.
//
// # Reading the source
//
// Start at constraint.go, model.go and solver.go. The kernel is in two groups of files:
//
//   - store*.go hold the domains, undo their changes, and run the propagators.
//   - learn*.go turn failures into nogoods, and keep those.
//
// The constraints are built on it, and are in these:
//
//   - linear*.go have sums.
//   - arith*.go have the other functions of integers.
//   - logic*.go have clauses and conditions.
//   - set_*.go have the constraints on sets.
//   - task*.go have tasks, the network of precedences, and what the search is told of a schedule.
//
// docs/architecture.md is a longer guide.
package cp
