// Package search solves the models of package cp.
//
// [Solve] finds a best solution and proves it so; its zero [Options] are a good start.
// It learns from its failures, and on a model with tasks it adds searches made for schedules.
// [Explain] says why a model is infeasible.
// [All] enumerates solutions, and [Bound] only bounds the objective. A [Strategy] steers
// the tree search, and a [Member] adds a heuristic or a bound of one's own beside it.
//
// This package is only the face. Under internal, start reading at package team.
package search
