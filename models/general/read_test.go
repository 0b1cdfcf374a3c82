package general

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

func TestJSONRoundTrips(t *testing.T) {
	for seed := range 300 {
		want := tinyInstance(seed)
		text, err := json.Marshal(want)
		require.NoError(t, err)
		got, _, err := Read(bytes.NewReader(text), models.ReadOptions{})
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}

func TestFieldsWithoutEffectGetANotice(t *testing.T) {
	const text = `{"jobs": [{"name": "Desk", "ordered": false},
{"name": "desk top", "due": 4}], "tasks": [
{"name": "a", "min_lag": 2, "modes": [{"duration": 3}]},
{"name": "b", "job": "Desk", "blocking": true, "modes": [{"duration": 3, "max_duration": 5}]},
{"name": "c", "job": "Desk", "max_lag": 0, "modes": [{"duration": 3, "max_duration": 1}]}]}`
	var notices []string
	in, _, err := Read(strings.NewReader(text), models.ReadOptions{File: "a", Notice: func(n string) { notices = append(notices, n) }})
	require.NoError(t, err)
	require.Equal(t, []string{
		`a:3: task "a" follows no other in an ordered job, so its lags have no effect`,
		`a:4: task "b" is blocking in a job that is not ordered, so it may outlast its duration but waits for nothing`,
		`a:5: task "c" is neither blocking nor in an oven, so its max_duration has no effect`,
		`a:2: job "desk top" has no task, so it has no effect`,
	}, notices)
	result, err := in.Solve(t.Context(), models.Options{Workers: 1})
	require.NoError(t, err)
	require.Equal(t, 6, *result.Objective)
}
