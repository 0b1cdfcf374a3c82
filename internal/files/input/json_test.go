package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
)

func TestJSONOfEveryProblem(t *testing.T) {
	for problem, fields := range map[string]string{
		"batch":       `"capacity": 10, "jobs": [{"name": "a \"b\" \u00e9", "duration": 5, "size": 8, "due": -2, "family": "x"}]`,
		"flowshop":    `"jobs": [{"durations": [3, 4, 3], "min_lags": [0, 1], "max_lags": [2, null]}, {"durations": [1, 1, 1]}]`,
		"parallel":    `"machines": 2, "jobs": [{"release": 1, "duration": 4, "tail": 7}]`,
		"preparation": `"machines": 2, "jobs": [{"preparation": 2, "duration": 5, "resources": ["R 1", "R2"]}]`,
		"jobshop":     `"jobs": [{"machines": [2, 1], "durations": [3, 4], "max_lags": [null]}]`,
		"rcpsp":       `"capacities": [4], "jobs": [{"duration": 3, "demands": [2], "successors": [2]}, {"duration": 1, "demands": [0], "successors": null}]`,
		"binpack":     `"capacity": 10, "jobs": [{"size": 4}]`,
	} {
		text := `{"format": 1, "problem": "` + problem + `", ` + fields + "}"
		t.Run(problem, readCase{problem: problem, text: text, want: "{" + fields + "}"}.check)
	}
}

func TestJSON(t *testing.T) {
	job := func(fields string) string {
		return "{\"capacity\": 10,\n\"jobs\": [\n{\"duration\": 5, \"due\": 2,\n" + fields + "}]}"
	}
	const want = `{"capacity":10,"jobs":[{"duration":5,"size":8,"due":2}]}`
	runCases(t, readCase{problem: "batch", options: options{File: "a.json"}, want: want}, []readCase{
		{name: "null is absent", text: job(`"size": 8.0, "family": null`)},
		{name: "notes", text: job(`"size": 8, "notes": {"by": ["]"]}`), notice: `a.json:4: skipped the field "notes"`},
		{name: "ignored", text: job(`"size": 8, "price": 3`), options: options{Ignore: []string{"price"}}},
		{name: "override", text: `{"capacity":0.5,"jobs":[{"duration":5,"size":8,"due":2}]}`, options: options{Capacity: "10"}},

		{name: "unknown field", text: job(`"size": 8, "release": 3`), fault: `a.json:4: unknown field "release"`},
		{name: "unknown setting", text: `{"machines": 2, "jobs": []}`, fault: `a.json:1: unknown field "machines"`},
		{name: "twice", text: job(`"size": 8, "due": 3`), fault: `a.json:4: the field "due" appears twice`},
		{name: "missing", text: job(`"name": "a"`), fault: `a.json:3: job 1 has no "size"`},
		{name: "null", text: job(`"size": null`), fault: "a.json:4: size: expected a number, found null"},
		{name: "text", text: job(`"size": "8"`), fault: `a.json:4: size: expected a number, found the text "8"`},
		{name: "date", text: job(`"size": "2024-03-01"`), fault: `a.json:4: size: the text "2024-03-01" is a calendar date`},
		{name: "too large", text: job(`"size": 12`), fault: "a.json:4: job 1: size 12 exceeds the capacity 10"},
		{name: "no jobs", text: `{"capacity": 1}`, fault: `a.json:1: the field "jobs" is missing`},
		{name: "a list", text: `[1]`, fault: "a.json:1: expected an object"},
		{name: "cut short", text: "{\n\"jobs\": [", fault: "a.json:2: invalid JSON: unexpected end"},
		{name: "last comma", text: job(`"size": 8,`), fault: "a.json:4: invalid JSON"},
		{name: "two objects", text: want + "\n" + want, fault: "a.json:2: invalid JSON"},
		{name: "other problem", text: `{"machines": 2, "problem": "parallel"}`, fault: `a.json:1: the file is for the problem "parallel", not "batch"`},
		{name: "newer format", text: `{"ovens": 2, "problem": 7, "format": 2}`, fault: "a.json:1: the file has format 2, and this cpsolve reads up to format 1"},
		{name: "null lag", problem: "flowshop", text: `{"jobs": [{"durations": [1, 2], "min_lags": [null]}]}`, fault: "a.json:1: min_lags: expected a number, found null"},
	})
}

func TestFaultsUnwrapToTheirField(t *testing.T) {
	_, _, err := batch.Read(strings.NewReader(ovenCSV), options{Capacity: "7"})
	var fault *models.FieldError
	require.ErrorAs(t, err, &fault)
	require.Equal(t, &models.FieldError{Job: 1, Field: "size", Reason: "size 8 exceeds the capacity 7"}, fault)
}
