// Package packing has what bin packing and the batch machine share: a knapsack for pricing,
// measures of size that count bins from below, and a rule against symmetric bins.
package packing
