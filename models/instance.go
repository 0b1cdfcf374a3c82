package models

import (
	"context"
	"fmt"

	"github.com/cpsolve/cpsolve/gantt"
)

// Instance is one case of any problem. All objectives are minimised.
type Instance interface {
	// Validate returns a [*FieldError] if the data make no sense.
	Validate() error
	// Check returns the objective of a schedule, or an error that names each rule it breaks.
	Check(schedule Schedule) (objective int, err error)
	// Solve returns the best schedule found within the limits, checked, and a proved bound.
	// Reaching a limit or the end of ctx is not an error.
	Solve(ctx context.Context, options Options) (Result, error)
	// Bound returns a lower bound alone.
	Bound(ctx context.Context, options Options) (Result, error)
	// Chart draws a valid schedule, in the units that the instance was read with.
	Chart(schedule Schedule, units Units) (*gantt.Chart, error)
}

// FieldError is a value that an instance cannot have.
type FieldError struct {
	Job    int    // the job's position from 1, or 0 for a field of the instance itself
	Field  string // as JSON names it; in the general problem a path from 0, such as "tasks/3/modes/0/duration"
	Reason string // reads on its own: "size 12 exceeds the capacity 10"
}

func (e *FieldError) Error() string {
	if e.Job == 0 {
		return e.Reason
	}
	return fmt.Sprintf("job %d: %s", e.Job, e.Reason)
}
