package minizinc

import (
	"context"
	"slices"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/flatzinc"
	"github.com/cpsolve/cpsolve/cp"
)

// Many models put a task on every machine that it may choose, with a demand or a duration that is
// zero unless it does. This file makes optional tasks of those, and alternatives where exactly one
// is chosen, so that the search for schedules sees the choice. Models say that in many ways, so it
// matches no patterns: it assumes a choice, and looks at what propagation makes of it.

const (
	// probingPerConstraint bounds the work of that, so that translation stays linear.
	probingPerConstraint = 50_000
	// maxDurations is how many variables are tried as the duration of a task.
	maxDurations = 4
	// maxVariablesPerUse is up to how many variables for each task on a resource a model is taken
	// for a schedule. In one with more, the search for schedules takes time from better ones.
	maxVariablesPerUse = 20
)

// prober asks what follows from the model without its resources.
type prober struct {
	*translator
	solver *cp.Solver
	store  *cp.Store
	budget int

	scales    cache[cp.IntVar, int]
	switches  cache[cp.IntVar, cp.IntVar]
	durations map[cp.IntVar][]cp.IntVar
}

// way is one of the optional tasks that have one start.
type way struct {
	length    int
	present   cp.IntVar
	condition cp.Literal // the same as present, in the variables that the prober knows
}

func (t *translator) findOptionalTasks(ctx context.Context) {
	if t.err != nil || !t.mostlyTasks() || !slices.ContainsFunc(t.resources, t.mayHaveChoices) {
		return
	}
	ctx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	solver, err := cp.NewSolver(ctx, t.model.Without())
	if err != nil {
		return // it is for the search to report
	}
	if solver.OnStall(giveUp); !solver.Assume() {
		return
	}
	p := prober{translator: t, solver: solver, store: solver.Store(), budget: solver.Work() + probingPerConstraint*len(t.file.Constraints)}
	p.durations = t.addends()
	var starts []cp.IntVar
	ways := map[cp.IntVar][]way{}
	for _, r := range t.resources {
		t.begin(r.item, r.line)
		for i := range r.uses {
			u := &r.uses[i]
			if w, optional := p.unscale(u, r.strict); optional && !slices.Contains(ways[u.start], w) {
				if ways[u.start] == nil {
					starts = append(starts, u.start)
				}
				ways[u.start] = append(ways[u.start], w)
			}
		}
	}
	for _, start := range starts {
		p.declareWays(start, ways[start])
	}
}

func (t *translator) mostlyTasks() bool {
	uses := 0
	for _, r := range t.resources {
		uses += len(r.uses)
	}
	return len(t.file.Variables) <= maxVariablesPerUse*uses
}

func (t *translator) mayHaveChoices(r resource) bool {
	return slices.ContainsFunc(r.uses, func(u use) bool {
		return u.present != t.constant(1) || t.mayVanish(u.demand) || t.mayVanish(u.length)
	})
}

func (t *translator) mayVanish(v flatzinc.Value) bool {
	return isScalarVar(v) && t.declaredRange(v).Min == 0
}

// probe calls look under some assumptions, unless they are refuted. It reports whether one of the
// two has happened, and not that the prober has given up.
func (p *prober) probe(look func(), assumptions ...cp.Literal) (answered bool) {
	if p.solver.Work() > p.budget {
		return false
	}
	p.solver.Push()
	defer p.solver.Pop()
	if p.solver.Assume(assumptions...) {
		look()
	}
	return p.solver.Err() == nil
}

// scaleOf returns the one positive value that a variable can have, or 0 if it may have several.
func (p *prober) scaleOf(x cp.IntVar) int {
	return p.scales.get(x, func() (scale int) {
		p.probe(func() {
			if p.store.Fixed(x) {
				scale = p.store.Min(x)
			}
		}, x.AtLeast(1))
		return scale
	})
}

// unscale turns a demand or a length that switches a task off into its presence. It reports
// whether the task is then optional, and of a fixed length.
func (p *prober) unscale(u *use, strict bool) (w way, optional bool) {
	control := u.present
	for _, amount := range [...]*flatzinc.Value{&u.demand, &u.length} {
		if strict || !p.mayVanish(*amount) { // on a strict machine, a length of zero is not absence
			continue
		}
		switch x := p.intVar(*amount); {
		case p.store.Fixed(x):
			*amount = flatzinc.Value(p.store.Min(x))
		case (control == p.constant(1) || control == x) && p.scaleOf(x) > 0:
			control, u.present, *amount = x, p.switchOf(*amount), flatzinc.Value(p.scaleOf(x))
		}
	}
	optional = control != p.constant(1) && control != p.constant(0) && u.demand != 0 && u.length.Kind() == flatzinc.Int && u.length >= 0
	return way{u.length.Number(), u.present, control.AtLeast(1)}, optional
}

// switchOf returns a boolean that says whether a variable is positive.
func (p *prober) switchOf(v flatzinc.Value) cp.IntVar {
	x := p.intVar(v)
	if p.declaredRange(v).Max == 1 {
		return x
	}
	return p.switches.get(x, func() cp.IntVar {
		on := p.model.Bool()
		p.add(cp.Or(x.AtLeast(1)).Iff(on.True()))
		return on.IntVar
	})
}

// declareWays makes the ways of a start alternatives, if exactly one of them is present. If not, it
// gives each a task that is always there, since the model's precedences hold either way.
func (p *prober) declareWays(start cp.IntVar, ways []way) {
	durations, exclusive := p.exactlyOne(ways, slices.Clone(p.durations[start]))
	if len(ways) < 2 || !exclusive {
		for _, w := range ways {
			p.task(start, p.constant(w.length), p.constant(1))
		}
		return
	}
	lengths := each(ways, func(w way) int { return w.length })
	var duration cp.IntVar
	switch shortest, longest := slices.Min(lengths), slices.Max(lengths); {
	case shortest == longest:
		duration = p.constant(shortest)
	case len(durations) > 0:
		duration = durations[0]
	default:
		duration = p.model.Int(shortest, longest)
	}
	for i, task := range p.model.Alternatives(p.task(start, duration, p.constant(1)), lengths) {
		p.add(cp.Or(ways[i].condition).Iff(task.Present.True()))
		p.tasks.values[taskKey{start, p.constant(lengths[i]), ways[i].present}] = task
	}
}

// exactlyOne reports whether just one of the ways is present in every solution, and which of some
// variables then have its length.
func (p *prober) exactlyOne(ways []way, candidates []cp.IntVar) (durations []cp.IntVar, proved bool) {
	conditions := each(ways, func(w way) cp.Literal { return w.condition })
	proved = true
	answered, possible := p.probe(func() { proved = false }, opposites(conditions)...), false
	for i := 0; i < len(ways) && answered && proved; i++ {
		answered = p.probe(func() {
			for k, other := range conditions {
				proved = proved && (k == i || p.store.Holds(other.Not()))
			}
			candidates = slices.DeleteFunc(candidates, func(x cp.IntVar) bool { return !p.store.Holds(x.Equal(ways[i].length)) })
			possible = true
		}, conditions[i])
	}
	return candidates, answered && proved && possible
}

// addends returns, for each variable, the first few that short sums add to it. The duration of a
// task is among those of its start, if the model has a precedence from its end.
func (t *translator) addends() map[cp.IntVar][]cp.IntVar {
	addends := map[cp.IntVar][]cp.IntVar{}
	for _, c := range t.file.Constraints {
		if c.Name != "int_lin_le" && c.Name != "int_lin_eq" || len(t.array(c.Args[1])) != 3 {
			continue
		}
		coefficients, vars := t.array(c.Args[0]), each(t.array(c.Args[1]), t.intVar)
		for i, x := range vars {
			for k, y := range vars {
				if k != i && coefficients[k] == coefficients[i] && len(addends[x]) < maxDurations && !slices.Contains(addends[x], y) {
					addends[x] = append(addends[x], y)
				}
			}
		}
	}
	return addends
}
