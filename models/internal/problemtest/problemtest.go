// Package problemtest has the tests that every ready-made problem must pass. They name a method
// and its parameters in words, as in "cp heuristic=beam width=3".
package problemtest

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// Options returns the options that some words stand for, with one worker.
func Options(words string) models.Options {
	fields := strings.Fields(words)
	options := models.Options{Method: fields[0], Params: map[string]string{}, Workers: 1}
	for _, field := range fields[1:] {
		name, value, _ := strings.Cut(field, "=")
		options.Params[name] = value
	}
	return options
}

// Must returns what a generator or a NewModel gives, and panics at its error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Solve solves an instance without an error.
func Solve(t testing.TB, in models.Instance, options models.Options) models.Result {
	t.Helper()
	result, err := in.Solve(t.Context(), options)
	require.NoError(t, err, "%+v %+v", options, in)
	return result
}

// Bound returns the bound of a method.
func Bound(t testing.TB, in models.Instance, words string) int {
	t.Helper()
	result, err := in.Bound(t.Context(), Options(words))
	require.NoError(t, err, "%s %+v", words, in)
	require.NotNil(t, result.Bound, "%s %+v", words, in)
	return *result.Bound
}

// Proves requires a proof that the optimum is want.
func Proves(t testing.TB, want int, in models.Instance, options models.Options) {
	t.Helper()
	result := Solve(t, in, options)
	require.Equal(t, search.Optimal, result.Status, "%+v %+v", options, in)
	require.Equal(t, want, *result.Objective, "%+v %+v", options, in)
}

// ModelProves requires that a search of a model proves the optimum to be want, and that the
// schedule which the model spells out is valid and has that objective.
func ModelProves(t testing.TB, want int, in models.Instance, m *cp.Model, spell func(cp.Solution) models.Schedule, options search.Options) {
	t.Helper()
	result, err := search.Solve(t.Context(), m, options)
	require.NoError(t, err, "%+v", in)
	require.Equal(t, search.Optimal, result.Status, "%+v", in)
	checked, err := in.Check(spell(result.Solution))
	require.NoError(t, err, "%+v", in)
	require.Equal(t, []int{want, want, want}, []int{result.Bound, result.Objective, checked}, "%+v", in)
}

// OnBoard runs a part of a method on its own.
func OnBoard[S any](t testing.TB, member func(*portfolio.Board[S])) portfolio.Outcome[S] {
	t.Helper()
	outcome, err := portfolio.Run(t.Context(), portfolio.Config[S]{Workers: 1}, func(_ context.Context, b *portfolio.Board[S]) error {
		member(b)
		return nil
	})
	require.NoError(t, err)
	return outcome
}

// Agrees requires that the exact methods prove an optimum that was found by other means, and that
// the heuristics' schedules and all bounds lie on the right side of it.
func Agrees(t testing.TB, optimum int, in models.Instance, exact, heuristics, bounds []string) {
	t.Helper()
	for _, words := range exact {
		Proves(t, optimum, in, Options(words))
	}
	for _, words := range heuristics {
		result := Solve(t, in, Options(words))
		require.LessOrEqual(t, *result.Bound, optimum, "%s %+v", words, in)
		require.GreaterOrEqual(t, *result.Objective, optimum, "%s %+v", words, in)
	}
	for _, words := range bounds {
		require.LessOrEqual(t, Bound(t, in, words), optimum, "%s %+v", words, in)
	}
}

// WorkersAgree requires that a method proves the same optimum on any number of workers.
func WorkersAgree(t testing.TB, in models.Instance, words string, workers ...int) {
	t.Helper()
	options := Options(words)
	want := *Solve(t, in, options).Objective
	for _, options.Workers = range workers {
		Proves(t, want, in, options)
	}
}

// Repeats requires that each method gives the same result twice, on one worker and within so many nodes.
func Repeats(t testing.TB, in models.Instance, nodes int, methods ...string) {
	t.Helper()
	for _, words := range methods {
		options := Options(words)
		options.NodeLimit = nodes
		first, second := Solve(t, in, options), Solve(t, in, options)
		first.Seconds = second.Seconds
		require.Equal(t, first, second, words)
	}
}

// KeepsItsStart requires that no method returns worse than an optimal start, even if it has no time at all.
func KeepsItsStart(t testing.TB, in models.Instance, methods func() (solve, bound []models.Method)) {
	t.Helper()
	best := Solve(t, in, Options("auto"))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	solvers, _ := methods()
	for _, method := range solvers {
		for _, ctx := range []context.Context{t.Context(), cancelled} {
			result, err := in.Solve(ctx, models.Options{Method: method.Name, Start: best.Schedule, NodeLimit: 1})
			require.NoError(t, err)
			require.Equal(t, *best.Objective, *result.Objective, method.Name)
		}
	}
}

// Feeds requires that a heuristic hands its best schedule to a model that has no other rule:
// as the only member that looks for one, and as the helper of cp.
func Feeds(t testing.TB, in models.Instance, m *cp.Model, member func(models.Options) (search.Member, error), words string, nodes int) {
	t.Helper()
	options := Options(words)
	options.NodeLimit = nodes
	want := *Solve(t, in, options).Objective
	result, err := search.Bound(t.Context(), m, search.Options{Workers: 1, Members: []search.Member{Must(member(options))}})
	require.NoError(t, err, words)
	require.Equal(t, want, result.Objective, words)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	helped := Options("cp heuristic=" + words)
	helped.NodeLimit = 1_000_000
	helped.OnProgress = func(p models.Progress) {
		if p.Objective != nil && *p.Objective <= want {
			cancel()
		}
	}
	require.LessOrEqual(t, *Must(in.Solve(ctx, helped)).Objective, want, words)
}
