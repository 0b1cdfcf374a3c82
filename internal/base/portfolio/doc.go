// Package portfolio runs heuristics, bounds and exact searches side by side on one
// minimisation problem.
//
// Members share a [Board] that holds the best solution and the best bound. There may be
// more members than workers: each runs until it calls [Board.Yield], and then waits for
// its next turn. Turns go round in a fixed order, so a run with one worker is repeatable
// as long as its members yield after a counted amount of work rather than by the clock.
package portfolio
