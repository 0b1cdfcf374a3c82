// Package price solves the batch machine by branch and price.
//
// A column is a batch, known by its leader (see package oven) and its length P. The master is
//
//	minimise L  so that  each job is in one batch, and
//	for each job k:  Σ P·x over the batches led by jobs up to k  −  due(k)  ≤  L.
//
// Most cuts and branches act on N(k, τ), the number of batches led by jobs up to k that last at
// least τ. Their duals depend on a batch's leader and length alone, so pricing stays one
// knapsack per leader. Only the pricer's bound ever prunes; the simplex merely suggests duals.
//
// Read search.go, then master.go, pricer.go and branch.go.
package price
