package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Check is the outcome of rechecking a result.
type Check struct {
	Measure Objective
	// Objective is empty if the schedule is invalid.
	Objective string
	// Objectives lists every level, if there are several.
	Objectives []string
	// Broken names each broken rule.
	Broken []string
}

// Text writes the outcome for people.
func (c Check) Text(w io.Writer) error {
	if len(c.Broken) == 0 {
		values := []string{c.Measure.Name + " " + c.Objective}
		for i, level := range c.Measure.Then {
			values = append(values, level.Name+" "+c.Objectives[i+1])
		}
		_, err := fmt.Fprintln(w, "valid:", strings.Join(values, ", then "))
		return err
	}
	lines := []string{"invalid:"}
	for _, rule := range c.Broken {
		lines = append(lines, Printable(rule))
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n  "))
	return err
}

// JSON writes the outcome on one line.
func (c Check) JSON(w io.Writer) error {
	var levels []json.Number
	for _, value := range c.Objectives {
		levels = append(levels, json.Number(value))
	}
	return json.NewEncoder(w).Encode(struct {
		Format     int           `json:"format"`
		Valid      bool          `json:"valid"`
		Objective  json.Number   `json:"objective,omitempty"`
		Objectives []json.Number `json:"objectives,omitempty"`
		Broken     []string      `json:"broken,omitempty"`
	}{models.FormatVersion, len(c.Broken) == 0, json.Number(c.Objective), levels, c.Broken})
}
