package general

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Level is a weighted sum to minimise. Each field is the weight of one term.
type Level struct {
	// Makespan is the latest end of a task.
	Makespan int `json:"makespan,omitempty"`
	// MaxLateness is the greatest end minus due date of a job, or 0 if none is due.
	MaxLateness int `json:"max_lateness,omitempty"`
	// Tardiness, TardyJobs and Completion add up, over the jobs and times their weights:
	// the time past the due date, 1 if there is such time, and the end.
	Tardiness  int `json:"tardiness,omitempty"`
	TardyJobs  int `json:"tardy_jobs,omitempty"`
	Completion int `json:"completion,omitempty"`
	// Earliness adds up the time before each job's due date, times its earliness weight.
	Earliness int `json:"earliness,omitempty"`
	// BusyTime adds up the lengths of the tasks, and counts a batch once.
	BusyTime int `json:"busy_time,omitempty"`
	// SetupTime and SetupCost add up over the setups, and Cost over the chosen modes.
	SetupTime int `json:"setup_time,omitempty"`
	SetupCost int `json:"setup_cost,omitempty"`
	Cost      int `json:"cost,omitempty"`
}

// term is a field of a [Level], under its name in JSON.
type term struct {
	name  string
	value *int
}

func (l *Level) terms() []term {
	return []term{
		{"makespan", &l.Makespan}, {"max_lateness", &l.MaxLateness},
		{"tardiness", &l.Tardiness}, {"tardy_jobs", &l.TardyJobs}, {"completion", &l.Completion}, {"earliness", &l.Earliness},
		{"busy_time", &l.BusyTime}, {"setup_time", &l.SetupTime}, {"setup_cost", &l.SetupCost}, {"cost", &l.Cost},
	}
}

// String writes the sum out, as in "tardiness + 3 × setup time".
func (l Level) String() string {
	var parts []string
	for _, term := range l.terms() {
		name := strings.ReplaceAll(term.name, "_", " ")
		if weight := *term.value; weight == 1 {
			parts = append(parts, name)
		} else if weight != 0 {
			parts = append(parts, fmt.Sprint(weight, " × ", name))
		}
	}
	return cmp.Or(strings.Join(parts, " + "), "no objective")
}

// parseObjective reads levels in order of priority, as in "tardy_jobs,2*setup_time+makespan".
func parseObjective(text string) (levels []Level, err error) {
	for sum := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return r == ',' }) {
		var level Level
		for part := range strings.SplitSeq(sum, "+") {
			factor, name, isWeighted := strings.Cut(part, "*")
			if !isWeighted {
				factor, name = "1", part
			}
			weight, err := strconv.ParseUint(strings.TrimSpace(factor), 10, 32)
			name = strings.NewReplacer(" ", "_", "-", "_").Replace(strings.TrimSpace(name))
			var names []string
			for _, term := range level.terms() {
				if names = append(names, term.name); term.name == name {
					*term.value += int(weight)
				}
			}
			if err != nil || !slices.Contains(names, name) {
				return nil, fmt.Errorf("%w: the objective has no term %q, only %s", models.ErrOptions, part, strings.Join(names, ", "))
			}
		}
		levels = append(levels, level)
	}
	return levels, nil
}

// weigh returns the level's value, given that of each term.
func (l Level) weigh(values Level) int {
	sum, terms := 0, values.terms()
	for i, weight := range l.terms() {
		sum += *weight.value * *terms[i].value
	}
	return sum
}

// levels returns the objective, or its default.
func (in *Instance) levels() []Level {
	if in.Objective == nil {
		return []Level{{Makespan: 1}}
	}
	return in.Objective
}
