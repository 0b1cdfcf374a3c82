package search

import (
	"context"
	"slices"
	"time"

	"github.com/cpsolve/cpsolve/cp"
)

// levelShare is the part of the time and the nodes that an objective may use up, unproved,
// before those after it get their turn.
const levelShare = 0.8

// levels solves a model whose objectives come in order of priority. It minimises each in turn,
// while those before it are held at the best values found.
type levels struct {
	model      *cp.Model
	options    Options
	objectives []cp.IntVar
	proved     int // how many of the first objectives are
	result     Result
}

func solveInOrder(ctx context.Context, m *cp.Model, options Options) (Result, error) {
	began := time.Now()
	if err := options.validate(solving); err != nil {
		return Result{}, err
	}
	ctx, cancel := options.limit(ctx)
	defer cancel()
	first, _ := m.Objective()
	l := &levels{model: m, options: options, objectives: append([]cp.IntVar{first}, m.TieBreaks()...)}
	for level := 0; ; {
		stage, err := l.solve(ctx, level)
		if err != nil {
			return Result{}, err
		}
		if l.proved == len(l.objectives) || stage.Complete && l.result.Stats.Solutions == 0 || l.over(ctx) {
			break
		}
		// After the last, or while there is no solution, what time is left goes to the first again.
		if level++; level == len(l.objectives) && options.Gap > 0 {
			break
		} else if level == len(l.objectives) || l.result.Stats.Solutions == 0 {
			level = l.proved
		}
	}
	if l.result.Stats.Solutions > 0 {
		l.result.Status, l.result.Complete = Feasible, l.proved == len(l.objectives)
		if l.result.Complete {
			l.result.Status = Optimal
		}
	}
	l.result.Stats.Elapsed = time.Since(began)
	return l.result, nil
}

// over reports whether a limit of the whole search has been reached.
func (l *levels) over(ctx context.Context) bool {
	o, stats := &l.options, &l.result.Stats
	deadline, timed := ctx.Deadline()
	return ctx.Err() != nil || timed && time.Until(deadline) < time.Millisecond || o.NodeLimit > 0 && stats.Nodes >= o.NodeLimit ||
		stats.Solutions > 0 && (stats.Solutions == o.SolutionLimit || o.Target != nil && l.result.Objective <= *o.Target)
}

// solve minimises one objective.
func (l *levels) solve(ctx context.Context, level int) (Result, error) {
	o, m, stats := l.options, l.model, &l.result.Stats
	share := 1.0
	if level+1 < len(l.objectives) {
		share = levelShare
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	o.TimeLimit, o.SolutionLimit, o.OnSolution = 0, 0, func(v cp.Solution) { l.take(v, stop) }
	if deadline, timed := ctx.Deadline(); timed {
		o.TimeLimit = max(time.Duration(share*float64(time.Until(deadline))), 1)
	}
	if o.NodeLimit > 0 {
		o.NodeLimit = max(int(share*float64(o.NodeLimit-stats.Nodes)), 1)
	}
	if stats.Solutions > 0 {
		o.Start, o.Cutoff = l.result.Solution.Literals(), nil
	}
	if level > 0 {
		m = m.Without()
		m.Minimize(l.objectives[level])
		o.held, o.Members, o.Target, o.OnBound = l.objectives[:level], nil, nil, nil
		for _, x := range o.held {
			m.Add(x.AtMost(l.result.Solution.Value(x)))
		}
	}
	stage, err := execute(ctx, m, o, solving, (*run).solve)
	stats.Nodes, stats.Failures = stats.Nodes+max(stage.Stats.Nodes, 1), stats.Failures+stage.Stats.Failures
	stats.Propagations += stage.Stats.Propagations
	if level == 0 {
		if l.result.Status == "" || stage.Bound > l.result.Bound {
			l.result.Bound = stage.Bound
		}
		l.result.Status, l.result.Complete = stage.Status, stage.Complete
	}
	if level == l.proved && stage.Status == Optimal {
		l.proved++
	}
	return stage, err
}

// take keeps a solution if it is the best so far.
func (l *levels) take(v cp.Solution, stop func()) {
	r := &l.result
	if r.Stats.Solutions > 0 && (r.Stats.Solutions == l.options.SolutionLimit || slices.Compare(v.Values(l.objectives...), r.Solution.Values(l.objectives...)) >= 0) {
		return
	}
	r.Solution, r.Objective, r.Stats.Solutions = v, v.Value(l.objectives[0]), r.Stats.Solutions+1
	if l.options.OnSolution != nil {
		l.options.OnSolution(v)
	}
	if r.Stats.Solutions == l.options.SolutionLimit {
		stop()
	}
}
