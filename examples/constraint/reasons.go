package main

import "github.com/cpsolve/cpsolve/cp"

// Explain blames the variables that had taken the value. They are the cause of both things that
// Propagate does: removing the value from the others, and failing.
func (c atMost) Explain(r *cp.Reason, _ cp.Literal) {
	for _, x := range c.vars {
		if taken := x.Equal(c.value); r.Holds(taken) {
			r.Add(taken)
		}
	}
}
