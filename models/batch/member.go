package batch

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cpsolve/cpsolve/cp"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/internal/packing"
	"github.com/cpsolve/cpsolve/search"
)

// Heuristic returns the method greedy (the default) or local-search as a member for
// [search.Options], with the parameters, seed and limits that the options give it.
//
// It knows the instance but not the rules added to the model. The search takes the batches of
// each of its better schedules, unless they break those rules.
func (m *Model) Heuristic(options models.Options) (search.Member, error) {
	return problem.Heuristic(m.instance, heuristics, options, m.encode)
}

// encode numbers the batches of a plan as [Model.BreakSymmetry] wants them.
func (m *Model) encode(p plan) (literals []cp.Literal) {
	batchOf, order := make([]int, len(m.Batches)), m.instance.largestFirst()
	for k, jobs := range p {
		for _, j := range jobs {
			batchOf[j] = k
		}
	}
	for k, places := range packing.Group(len(order), func(i int) int { return batchOf[order[i]] }) {
		for _, i := range places {
			literals = append(literals, m.Batches[order[i]].Equal(k))
		}
	}
	return literals
}

// Bound returns a bound of Daste, Guéret and Lahlou, colgen (the default) or mip-relaxation, as a
// member for [search.Options]. It holds whatever rules are added to the model, as long as
// none is taken away and the search minimises Lateness.
func (m *Model) Bound(options models.Options) (search.Member, error) {
	options.Method = cmp.Or(options.Method, colgenMethod.Name)
	member, err := problem.Prover(m.instance, cpBounds, options)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, p *search.Portfolio) error {
		if objective, sense := m.Objective(); objective != m.Lateness || sense != cp.Minimize {
			return fmt.Errorf("%w: %s bounds the lateness, which the model no longer minimises", models.ErrOptions, options.Method)
		}
		return member(ctx, p)
	}, nil
}
