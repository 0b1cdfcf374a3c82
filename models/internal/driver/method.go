package driver

import (
	"cmp"
	"context"
	"strings"

	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
)

// Method is one way to solve or bound instances of type I, with solutions of type S.
type Method[I, S any] struct {
	Name, Summary string
	Params        []Param
	Run           Func[I, S]
	// Slow marks a method that may go on for long. As one of the [Helpers] of a search, it runs
	// beside that search rather than before it.
	Slow bool
}

// Func is the first member of a portfolio, and starts any others with board.Go.
// The instance is valid, and the board may already hold a start.
type Func[I, S any] = func(ctx context.Context, in I, settings Settings, board *portfolio.Board[S]) error

// Describe lists methods for users.
func Describe[I, S any](methods []Method[I, S]) []models.Method {
	described := make([]models.Method, len(methods))
	for i, method := range methods {
		described[i] = models.Method{Name: method.Name, Summary: method.Summary, Params: []models.Param{}}
		for _, param := range method.Params {
			described[i].Params = append(described[i].Params, param.Param)
		}
	}
	return described
}

// choose finds the method that the options name, and checks them against it. Kind is what the
// methods are called in an error, as in "batch has no heuristic".
func choose[I, S any](problem, kind string, methods []Method[I, S], options models.Options) (Method[I, S], Settings, error) {
	if options.Workers < 0 || options.TimeLimit < 0 || options.NodeLimit < 0 || !(options.Gap >= 0) {
		return Method[I, S]{}, Settings{}, badOption("workers, limits and the gap cannot be negative")
	}
	name := cmp.Or(options.Method, "auto")
	var names []string
	for _, method := range methods {
		if method.Name == name {
			settings := Settings{Workers: portfolio.Workers(options.Workers), Seed: options.Seed, gap: options.Gap}
			return method, settings.with(method.Params, options.Params), check(name, method.Params, options.Params)
		}
		names = append(names, method.Name)
	}
	return Method[I, S]{}, Settings{}, badOption("%s has no %s %q; it has %s", problem, kind, name, strings.Join(names, ", "))
}
