package models

import "github.com/cpsolve/cpsolve/search"

// Row places one job, or one of its operations or tasks, on the interval [Start, End).
// Machines, batches and modes count from 1; 0 means that the row has none.
type Row struct {
	Job     string `json:"job"` // its name, or else its position from 1
	Machine int    `json:"machine,omitempty"`
	Batch   int    `json:"batch,omitempty"`
	Start   int    `json:"start"`
	End     int    `json:"end"`

	// The rest is for the general problem. There, Job is empty for a task without one,
	// Machine is a position among the resources, and each oven counts its own batches.
	Task        string `json:"task,omitempty"`
	Mode        int    `json:"mode,omitempty"`
	MachineName string `json:"machine_name,omitempty"`
	With        string `json:"with,omitempty"`  // the names of its other resources but the stocks, with commas between
	Setup       int    `json:"setup,omitempty"` // the time that the machine is set up for, right before Start
}

// Schedule is a solution to any problem.
type Schedule []Row

// Result is what a method has established about an instance.
type Result struct {
	Problem   string        `json:"problem"`
	Method    string        `json:"method"`
	Status    search.Status `json:"status"`
	Objective *int          `json:"objective"` // nil without a schedule
	Bound     *int          `json:"bound"`     // no schedule does better; nil if nothing is proved
	Seconds   float64       `json:"seconds"`
	Nodes     int           `json:"nodes"` // search nodes and iterations of heuristics
	Schedule  Schedule      `json:"schedule"`
	// Objectives lists every level of the general problem's objective, in order of priority.
	// Objective and Bound are those of the first, and an optimal status holds for all.
	Objectives []int `json:"objectives,omitempty"`
}
