package batch

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/problemtest"
	"github.com/cpsolve/cpsolve/search"
)

func TestBadOptionsSayWhatIsAllowed(t *testing.T) {
	for want, options := range map[string]models.Options{
		`batch has no method "magic"; it has`:                 {Method: "magic"},
		`no parameter "speed"; it has rules, value`:           {Method: "cp", Params: map[string]string{"speed": "1"}},
		`rules must be one of ff, lf, af, pf, not "all"`:      {Method: "cp", Params: map[string]string{"rules": "all"}},
		`heuristic must be one of greedy, local-search, none`: {Method: "cp", Params: map[string]string{"heuristic": "neh"}},
		`method cp has no parameter "pricing"`:                {Method: "cp", Params: map[string]string{"pricing": "ilp"}},
		`pricing must be one of`:                              {Method: "cp", Params: map[string]string{"bound": "colgen", "pricing": "x"}},
		"method greedy takes no parameters":                   {Method: "greedy", Params: map[string]string{"rules": "pf"}},
		"cannot be negative":                                  {Method: "cp", Workers: -1},
		"starting schedule is invalid: job 4 is missing":      {Method: "cp", Start: chapterSchedule()[:3]},
	} {
		_, err := chapter().Solve(t.Context(), options)
		require.ErrorIs(t, err, models.ErrOptions)
		require.ErrorContains(t, err, want)
	}
}

func TestAnUnknownHeuristicIsRefusedAtOnce(t *testing.T) {
	_, err := problemtest.Must(NewModel(chapter())).Heuristic(models.Options{Method: "auto"})
	require.ErrorIs(t, err, models.ErrOptions)
	require.ErrorContains(t, err, `batch has no heuristic "auto"; it has greedy, local-search`)
}

func TestCancelledRunKeepsOnlyItsStart(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := chapter().Solve(cancelled, models.Options{Method: "cp"})
	require.NoError(t, err)
	require.Equal(t, search.Unknown, result.Status)
	require.Nil(t, result.Bound)

	result, err = chapter().Solve(cancelled, models.Options{Method: "cp", Start: chapterSchedule()})
	require.NoError(t, err)
	require.Equal(t, search.Feasible, result.Status)
	require.Equal(t, 12, *result.Objective)
}

func TestProgressEndsAtTheResult(t *testing.T) {
	var last models.Progress
	problemtest.Proves(t, 12, chapter(), models.Options{Method: "cp", OnProgress: func(p models.Progress) { last = p }})
	require.Equal(t, []int{12, 12}, []int{*last.Objective, *last.Bound})
}

func TestGenerateIsRepeatableAndValid(t *testing.T) {
	options := GenerateOptions{Jobs: 200, Capacity: 40, MinSize: 5, MaxSize: 9, Families: 3, Seed: 4}
	in, err := Generate(options)
	require.NoError(t, err)
	require.NoError(t, in.Validate())
	for _, job := range in.Jobs {
		require.True(t, 5 <= job.Size && job.Size <= 9 && job.Duration <= job.Due, "%+v", job)
	}
	again, _ := Generate(options)
	require.Equal(t, in, again)

	_, err = Generate(GenerateOptions{Jobs: 5, MaxSize: 11})
	require.ErrorIs(t, err, models.ErrOptions)
}
