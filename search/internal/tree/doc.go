// Package tree drives every tree search. A [Run] is what all workers of a search share, a
// [Worker] is one solver, and a [Walk] takes it through a tree, by backtracking or by learning.
// What to decide is left to the branchers of package branch. Start reading at walk.go.
package tree
