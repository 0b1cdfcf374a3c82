package driver

import (
	"context"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
)

// Helpers are the methods among which a parameter of a search chooses. The chosen one shares
// the search's board, so its schedules and bounds cut the search short.
type Helpers[I, S any] struct {
	Name, Summary string // of the parameter
	// Default names a quick one of the Methods, or else something that the search does itself.
	Default string
	Methods []Method[I, S]
}

// Heuristics returns the helpers behind the parameter "heuristic".
func Heuristics[I, S any](fallback string, methods ...Method[I, S]) Helpers[I, S] {
	return Helpers[I, S]{"heuristic", "gives the search schedules to beat, and takes its own parameters", fallback, methods}
}

// Param returns the parameter. It takes "none" too.
func (h Helpers[I, S]) Param() Param {
	choices, brings := []string{h.Default}, map[string][]Param{}
	for _, method := range h.Methods {
		if brings[method.Name] = method.Params; method.Name != h.Default {
			choices = append(choices, method.Name)
		}
	}
	param := Choice(h.Name, h.Summary, h.Default, append(choices, "none")...)
	param.brings = brings
	return param
}

// Start runs the helper that the settings name, if any. A slow one becomes a member of the
// board, after the default has run so that the search has something to start from.
func (h Helpers[I, S]) Start(ctx context.Context, in I, settings Settings, board *portfolio.Board[S]) error {
	settings.Workers = 1
	member := func(name string) (run portfolio.Member[S], slow bool) {
		for _, method := range h.Methods {
			if method.Name == name {
				return func(ctx context.Context, board *portfolio.Board[S]) error {
					return method.Run(ctx, in, settings.with(method.Params, settings.others), board)
				}, method.Slow
			}
		}
		return func(context.Context, *portfolio.Board[S]) error { return nil }, false
	}
	chosen, slow := member(settings.Choice(h.Name))
	if !slow {
		return chosen(ctx, board)
	}
	quick, _ := member(h.Default)
	err := quick(ctx, board)
	board.Go(chosen)
	return err
}
