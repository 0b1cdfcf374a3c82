package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/search"
)

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func decode(t *testing.T, text string) (value map[string]any) {
	require.NoError(t, json.Unmarshal([]byte(text), &value), text)
	return value
}

func encode(t *testing.T, in *joinery) map[string]any {
	text, err := json.Marshal(in.Instance)
	require.NoError(t, err)
	return decode(t, string(text))
}

// within tells whether one JSON value is another with some fields and objects left out.
func within(part, whole any) bool {
	switch part := part.(type) {
	case map[string]any:
		fields, _ := whole.(map[string]any)
		for name, value := range part {
			if !within(value, fields[name]) {
				return false
			}
		}
		return true
	case []any:
		if _, hasObjects := part[0].(map[string]any); hasObjects {
			items, _ := whole.([]any)
			return !slices.ContainsFunc(part, func(wanted any) bool {
				return !slices.ContainsFunc(items, func(item any) bool { return within(wanted, item) })
			})
		}
	}
	return fmt.Sprint(part) == fmt.Sprint(whole)
}

func TestThePageTellsWhatEachStepDoes(t *testing.T) {
	sections := regexp.MustCompile("(?s)```json\n(.*?)```.*?Result: `(.*?)`").FindAllStringSubmatch(read(t, "../../docs/tutorial.md"), -1)
	require.Len(t, sections, len(steps))
	var in joinery
	for i, addRule := range steps {
		added := decode(t, sections[i][1])
		require.False(t, within(added, encode(t, &in)), "step %d adds nothing", i+1)
		addRule(&in)
		require.True(t, within(added, encode(t, &in)), "step %d has other JSON than Go", i+1)
		var result strings.Builder
		require.NoError(t, solve(t.Context(), &in, &result))
		require.Equal(t, sections[i][2]+"\n", result.String())
	}
}

// feasibleJoinery has all the rules but the deadline.
func feasibleJoinery() *joinery {
	var in joinery
	for _, addRule := range steps[:len(steps)-1] {
		addRule(&in)
	}
	return &in
}

func TestTheStepsLeadToTheFile(t *testing.T) {
	built, file := encode(t, feasibleJoinery()), decode(t, read(t, "../joinery/joinery.json"))
	delete(file, "problem")
	require.True(t, within(built, file) && within(file, built))
}

func Example_ownRule() {
	in := feasibleJoinery()
	m, err := general.NewModel(&in.Instance)
	if err != nil {
		log.Fatal(err)
	}
	const cutDesk, cutTable, onNewSaw = 0, 4, 1 // positions among the tasks, and among their modes
	m.AddNamed("one oak order at most on the new saw",
		cp.Or(m.Modes[cutDesk][onNewSaw].Present.False(), m.Modes[cutTable][onNewSaw].Present.False()))

	result, err := search.Solve(context.Background(), m.Model, search.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	schedule := m.Schedule(result.Solution)
	fmt.Println(in.Objectives(schedule))
	// Output: [16 40] <nil>
}
