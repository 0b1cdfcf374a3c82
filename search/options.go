package search

import (
	"time"

	"github.com/cpsolve/cpsolve/cp"
)

// Options steer and limit a search. The zero value uses all cores until there is a proof.
// With one worker and no time limit, the same options always give the same result.
type Options struct {
	Workers int // 0 for one per core
	Seed    int

	TimeLimit     time.Duration // 0 for none
	NodeLimit     int           // 0 for none
	SolutionLimit int           // 0 for none; 1 stops at the first solution
	// Gap stops the search once objective and bound differ by at most this
	// fraction of the one nearer to zero.
	Gap float64
	// Target stops the search at a solution that is this good or better.
	Target *int

	// Branching replaces the default search by a tree search with this strategy.
	// Variables that it leaves open are then fixed in the order declared.
	Branching Strategy
	// Restarts, if set, makes that search learn from its failures, and start again from the root
	// when a run has had this many. Runs count from 0. [All] ignores it.
	Restarts func(run int) (failures int)
	// Advice is a strategy that the default search follows part of the time, and learns from.
	Advice Strategy
	// Project makes [All] fix the variables that Branching leaves open in one way only,
	// so that solutions which differ just in those count as one.
	Project bool
	// Members run beside the search, and share its solution and its bound.
	Members []Member
	// Within is for a search that a member of another one starts: see [Portfolio.Pool].
	Within *Pool
	// Start is a full or partial assignment to complete into a first solution.
	// One that leads nowhere is ignored.
	Start []cp.Literal
	// Cutoff, if it reports a value, restricts the search to strictly better solutions.
	// It is called often and concurrently, so that a method outside the search can keep
	// improving the value. If none is better, the result's bound is that value.
	Cutoff func() (objective int, ok bool)

	// OnSolution is called for each better solution, or by [All] for each solution.
	OnSolution func(cp.Solution)
	// OnBound is called for each better bound. The two are never called concurrently.
	OnBound func(bound int)

	held []cp.IntVar // earlier objectives, which the model keeps within bounds
}

// Result is what a search has established.
type Result struct {
	// Status is never Optimal for a model without an objective.
	Status Status
	// Solution is the best one, and Objective its value, if the status is Feasible or Optimal.
	Solution  cp.Solution
	Objective int
	// Bound is a value that no solution beats. It means nothing if the model is infeasible
	// or has no objective.
	Bound int
	// Complete reports that the search ended by itself, and not at a limit.
	Complete bool
	Stats    Stats
}

// Stats count the work of all workers.
type Stats struct {
	Nodes        int
	Failures     int
	Solutions    int
	Propagations int
	Elapsed      time.Duration
}
