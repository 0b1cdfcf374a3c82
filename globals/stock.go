package globals

import (
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
)

// Stock is something that tasks use up for good, such as a budget or a raw material: the amounts
// of the present tasks add up to at most the limit. It makes a task absent if too little is left
// for it, in O(n) a run.
type Stock struct {
	Tasks   []cp.Task
	Amounts []int // of each task
	Limit   int
}

// Post implements [cp.Constraint].
func (c Stock) Post(p *cp.Setup) error {
	if len(c.Amounts) != len(c.Tasks) {
		return fmt.Errorf("%d amounts for %d tasks", len(c.Amounts), len(c.Tasks))
	}
	if err := checkRange("amount", c.Amounts, 0); err != nil {
		return err
	}
	return c.sum().Post(p)
}

// Check implements [cp.Constraint].
func (c Stock) Check(v cp.Solution) bool { return c.sum().Check(v) }

func (c Stock) sum() cp.Linear {
	present := make([]cp.IntVar, len(c.Tasks))
	for i, t := range c.Tasks {
		present[i] = t.Present.IntVar
	}
	return cp.Weighted(c.Amounts, present).AtMost(c.Limit)
}
