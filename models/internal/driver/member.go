package driver

import (
	"cmp"
	"context"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/internal/base/portfolio"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/search"
)

// Heuristic returns one of a problem's heuristics as a member of a search on a user's model.
// It offers each better solution in the form that hint gives it, for the search to complete.
// Its bounds stay behind, since the model may have another objective.
func (p *Problem[I, S]) Heuristic(in I, among Helpers[I, S], options models.Options, hint func(S) []cp.Literal) (search.Member, error) {
	options.Method = cmp.Or(options.Method, among.Default)
	return p.member(in, among, options, func(to *search.Portfolio, before, now portfolio.Outcome[S]) (err error) {
		if now.Upper < before.Upper {
			_, err = to.Offer(hint(now.Best))
		}
		return err
	})
}

// Prover returns one of a problem's bounds as a member of a search on a user's model.
func (p *Problem[I, S]) Prover(in I, among Helpers[I, S], options models.Options) (search.Member, error) {
	return p.member(in, among, options, func(to *search.Portfolio, before, now portfolio.Outcome[S]) error {
		if now.Lower > before.Lower {
			to.Prove(now.Lower)
		}
		return nil
	})
}

// member runs a method on a board of its own, whose solutions need not suit the user's model.
// At the end of each turn it passes on what has changed there, and lets the search go on.
func (p *Problem[I, S]) member(
	in I, among Helpers[I, S], options models.Options, pass func(to *search.Portfolio, before, now portfolio.Outcome[S]) error,
) (search.Member, error) {
	options.Workers = 1 // a member holds one of the search's
	method, settings, err := choose(p.Name, among.Name, among.Methods, options)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, to *search.Portfolio) error {
		before := portfolio.Outcome[S]{Lower: portfolio.NoBound, Upper: portfolio.Infinity}
		_, last, err := p.run(ctx, in, method, settings, options, func(now portfolio.Outcome[S]) error {
			err := pass(to, before, now)
			before = now
			to.Yield() // if the search has ended, so has ctx
			return err
		})
		if err != nil || ctx.Err() != nil {
			return err
		}
		return pass(to, before, last)
	}, nil
}
